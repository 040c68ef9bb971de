package reading

import (
	"slices"

	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/words"
)

// The rules for the columns that describe the machine on which a row of stock is cut.

// These are whole headers.
const (
	mostPiecesHeaders words.List = " maxpieces maximumpieces mostpieces piecesmax maxpcs maxstrips maxslits "
	knivesHeaders     words.List = " knives maxknives maximumknives knivesmax noofknives numberofknives messer maxmesser" +
		" messeranzahl couteaux maxcouteaux cuchillas maxcuchillas facas maxfacas coltelli maxcoltelli "
	machineHeaders  words.List = " machine slitter winder saw line maschine maquina macchina "
	minutesHeaders  words.List = " minuteseach minutesperobject minutesperroll minutesperbar minutesperjumbo minutespercoil "
	capacityHeaders words.List = " minutesperperiod minutesaperiod minutesavailable availableminutes machineminutes "

	setupCostHeaders words.List = " setupcost setupcosts costpersetup changeovercost costperchangeover" +
		" rustkosten ruestkosten "
	minRunHeaders words.List = " minrun minimumrun shortestrun minsets "
)

func withHeader(g *grid, headers words.List) columns {
	return g.free().where(func(c *column) bool { return headers.Has(c.key()) && !isPercentage(c.text) })
}

// ownKnives takes the most pieces from each row of stock. A limit for the whole job
// is an answer about this column too, and so is left to shopRules.
func ownKnives(g *grid) []proposal {
	cols := withHeader(g, mostPiecesHeaders+knivesHeaders).where((*column).isWhole)
	if len(cols) != 1 || g.settings.MaxPieces != "" {
		return nil
	}
	p := propose(Knives, certain, "its header says so", cols[0])
	if knivesHeaders.Has(cols[0].key()) {
		p = p.warn("%s is taken as the most pieces from one object, with no knife set aside for the trim", cols)
	}
	return p.alone()
}

// machineTimes takes what one object takes of a machine's minutes, what a period has of them, and the machine's name.
func machineTimes(g *grid) []proposal {
	const evidence = "its header says so"
	each, available := withHeader(g, minutesHeaders), withHeader(g, capacityHeaders)
	has := func(role Role, cols columns) bool {
		return !g.settings.denies(role) && (len(cols) > 0 || g.settings.gives(role))
	}
	if !has(Minutes, each) || !has(MachineMinutes, available) {
		return nil
	}
	return slices.Concat(
		forEach(Minutes, certain, evidence, each),
		forEach(MachineMinutes, certain, evidence, available),
		forEach(Machine, certain, evidence, withHeader(g, machineHeaders)),
	)
}

// setupRules keeps a set-up's cost from passing for a price, and a least run for a quantity.
// Each holds for a whole job, so only a flag gives it.
func setupRules(g *grid) (all []proposal) {
	for _, rule := range []struct {
		flag, given string
		headers     words.List
	}{{"setup-cost", g.settings.SetupCost, setupCostHeaders}, {"min-run", g.settings.MinRun, minRunHeaders}} {
		for _, c := range withHeader(g, rule.headers) {
			p := propose(0, certain, "it is a rule for the whole job", c)
			if !c.holds(func(text string) bool { return rough(text) == rough(rule.given) }) {
				p = p.warn("%s is not used: %s gives one value for the whole job", c, phrase.Setting{Name: rule.flag})
			}
			all = append(all, p)
		}
	}
	return all
}
