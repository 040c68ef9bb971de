package table

import (
	"errors"
	"testing"

	"example.com/cutplan/cmd/cutplan/internal/reading"
	"example.com/cutplan/internal/measure"
)

func TestBuildingSettlesUnitsAndPeriods(t *testing.T) {
	src := Source{Name: "gate.csv", Data: []byte("Name,Length (mm),Qty,Due\nPost,1840.4,6,2027-01-04\nRail,975,8,2027-01-05")}
	opt := Options{Stock: []string{"6m@30", "4m:1@0"}}
	r, err := Load(src, opt, Overrides{})
	example{want: "Post=1840.4x6,0 Rail=975x0,8 | S1=6000@30 S2=4000x1,0@0 | mm [2027-01-04,2027-01-05]"}.judge(t, r, err)
	opt.Unit, opt.Round, opt.GroupBy = "cm", "1", "week"
	r, err = Load(src, opt, Overrides{Kerf: "3mm"})
	example{want: "Post=184x6 Rail=98x8 | S1=600@30 S2=400x1@0 | cm kerf=0.3 [2027-W01]"}.judge(t, r, err)
	if unit := r.Reading.Lists[0].FirstUnit; unit != measure.Millimetre {
		t.Errorf("the list is said to state %v", unit)
	}
}

func TestADoubtComesWithTheReadingSoFar(t *testing.T) {
	from, err := Read(Source{Name: "gate.csv", Data: []byte("Sets,Qty,Length\n4,2,1150")}, bars(), Overrides{})
	if _, isDoubt := errors.AsType[*reading.Error](err); !isDoubt || len(from.Lists) != 1 || from.Lists[0].First(reading.Length) != 2 {
		t.Errorf("got %+v, %v", from, err)
	}
}
