package page

import (
	"strings"
	"testing"
)

func TestTheRulesOfSetUpsReachThePlan(t *testing.T) {
	two := typed("Length,Qty\n500,2\n300,3", "1000").with(Settings{"overproduction": {"true"}})
	rolls := typed("Width,Rolls,Qty tolerance\n250,41,±5%", "1000")
	for _, c := range []struct {
		form Form
		want string
	}{
		{two, "2 set-ups"},
		{two.with(Settings{"setup-cost": {"5000"}}), "1 set-up"},
		{two.with(Settings{"min-run": {"3"}}), "runs of at least 3 bars"},
		{rolls, "Buy 11 bars"},
		{rolls.with(Settings{"under-delivery": {"true"}}), "Buy 10 bars"},
	} {
		shown, err := Show(c.form, solved(t, c.form), "")
		_, body, _ := strings.Cut(shown.HTML, "</style>")
		if header, _, _ := strings.Cut(body, "</header>"); err != nil || !strings.Contains(header, c.want) || aFlag.MatchString(header) {
			t.Errorf("%v: %v, %s", c.form.Settings, err, header)
		}
	}
}
