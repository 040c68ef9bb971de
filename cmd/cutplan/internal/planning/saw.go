package planning

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/reading"
)

// sawName is the resource that the flags of a Saw set.
const sawName = "saw"

// Saw is the flags that limit a period's work by the time that it takes.
type Saw struct {
	SawMinutes    string `placeholder:"N" help:"The saw's minutes in a period: a number, one for each period (480,480,240), or none."`
	ObjectMinutes string `placeholder:"N" help:"Minutes that each object takes, as for loading it."`
	PieceMinutes  string `placeholder:"N" help:"Minutes that each piece takes."`
}

// apply sets the job's resource of that name, and what every row uses of it.
func (s Saw) apply(job *cutting.Job) error {
	isSaw := func(r cutting.Resource) bool { return r.Name == sawName }
	switch {
	case s == Saw{}:
		return nil
	case reading.IsNone(s.SawMinutes):
		job.Resources = slices.DeleteFunc(job.Resources, isSaw)
		ofStock, ofItems := usesOf(job)
		for _, uses := range append(ofStock, ofItems...) {
			delete(*uses, sawName)
		}
		return nil
	case s.SawMinutes == "" && !slices.ContainsFunc(job.Resources, isSaw):
		return reading.Refuse(reading.InSetting("saw-minutes", ""),
			"this is missing; the minutes of an object or a piece need those of a period")
	case s.ObjectMinutes == "" && s.PieceMinutes == "" && !slices.ContainsFunc(job.Resources, isSaw):
		return reading.Refuse(reading.InSetting("saw-minutes", ""),
			"nothing takes any time yet; give %s, %s or both",
			phrase.Setting{Name: "object-minutes"}, phrase.Setting{Name: "piece-minutes"})
	case s.SawMinutes != "":
		capacity, err := s.capacity(job.Periods())
		if err != nil {
			return err
		}
		job.Resources = slices.DeleteFunc(job.Resources, isSaw)
		job.Resources = append(job.Resources, cutting.Resource{Name: sawName, Capacity: capacity})
	}
	ofStock, ofItems := usesOf(job)
	return cmp.Or(setUses(ofStock, "object-minutes", s.ObjectMinutes), setUses(ofItems, "piece-minutes", s.PieceMinutes))
}

func (s Saw) capacity(periods int) (list []cutting.Decimal, err error) {
	for word := range strings.SplitSeq(s.SawMinutes, ",") {
		minutes, err := parseMinutes("saw-minutes", word)
		if err != nil {
			return nil, err
		}
		list = append(list, minutes)
	}
	if len(list) > 1 && len(list) != periods {
		return nil, reading.Refuse(reading.InSetting("saw-minutes", ""),
			"this has %d values, but the job's periods number %d", len(list), periods)
	}
	return list, nil
}

// uses is what one row takes of each resource.
type uses = map[string]cutting.Decimal

func usesOf(job *cutting.Job) (stock, items []*uses) {
	for k := range job.Stock {
		stock = append(stock, &job.Stock[k].Uses)
	}
	for i := range job.Items {
		items = append(items, &job.Items[i].Uses)
	}
	return stock, items
}

func setUses(rows []*uses, flag, text string) error {
	if text == "" {
		return nil
	}
	minutes, err := parseMinutes(flag, text)
	if err != nil {
		return err
	}
	for _, row := range rows {
		own := uses{}
		maps.Copy(own, *row)
		own[sawName] = minutes
		*row = own
	}
	return nil
}

func parseMinutes(flag, text string) (cutting.Decimal, error) {
	minutes, err := cutting.ParseDecimal(strings.TrimSpace(text))
	if err != nil || minutes.Sign() < 0 {
		return minutes, reading.Refuse(reading.InSetting(flag, ""),
			"%s is not a number of minutes, such as 480 or 1.5", cells.Quote(text))
	}
	return minutes, nil
}
