package reading

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// ruleCase is a table, and what one rule must propose for it.
type ruleCase struct {
	rule rule
	// The tables, with | between rows. If there is a second, after " <- ", it is the stock.
	tables   string
	settings Settings // Stock says that the rule is to look at the stock
	want     string
}

var (
	panels  = Settings{Panels: true}
	onStock = Settings{Stock: true}
)

var ruleCases = []ruleCase{
	{byFlags, "A,B,C|1,2,3", Settings{Columns: map[Role][]string{Length: {"2"}, Sets: {"none"}}}, "B Length given"},
	{lengthByHeader, "Length,Cut length,Width|700,710,40", Settings{},
		"Cut length Length specific; Length Length exact"},
	{slitWidth, "Width (mm),Length (m)|125,7000", Settings{Measured: true}, "Width (mm) Length certain"},
	{feetAndInches, "Feet,Inches|7,8|3,11", Settings{}, "Feet Length certain; Inches Inches of the length certain"},
	{sumOfLegs, "A,B,Total length,Qty|300,1300,1580,4|200,900,1090,2", Settings{},
		"Total length Length certain with a warning"},
	{lengthOfAll, "Length,Qty,Length req|700,4,2800|900,2,1800", Settings{}, "Length req Not used confirmed"},
	{sizeOfStock, "Bar length,Length|6000,700|6000,900", Settings{}, "Bar length Not used confirmed"},
	{lengthByCells, "Hyd,Nifer|1840,6|975,8", Settings{}, "Hyd Length likely with a warning"},
	{lengthByCells, "Hyd,Lled|1840,600|975,800", Settings{}, "Hyd Length possible; Lled Length possible"},
	{byPosition, "Post,1840,6|Rail,975,8", Settings{}, "B Length likely with a warning; C Quantity likely"},
	{sidesByHeader, "Width,Height,Depth|560,720,18", panels, "Height, Width Size exact"},
	{sizeInOneCell, "Size,Qty|720x560,2", panels, "Size Size confirmed"},
	{sidesByCells, "Zorb,Quel,Qty|720,560,2", panels, "Zorb, Quel Size likely with a warning"},
	{turning, "Length,Width,Ignore grain|720,560,no", panels, "Ignore grain May turn hinted"},
	{unreadableSize, "Length (yd),Qty|7,2", Settings{}, "refuse"},
	{rollsOrBars, "Width,Length,Rolls|730,5000,4", Settings{}, "Width Length rival"},
	{widthAlone, "Width,Thickness,Qty|45,45,6", Settings{}, "ask --length-column A"},
	{cutBesideSize, "Width,Tube cut|1200,1165|900,865", Settings{}, "Tube cut Length rival"},
	{longerLength, "Length,Zorb|700,720|900,930", Settings{}, "Zorb Length rival"},
	{otherSizes, "Length,Width,Cut length,Cut width|722,561,720,560", panels, "Size caveat"},
	{stockAmongPieces, "Key,Length,Qty|S,6100,5|P,1740,6", Settings{}, "ask --skip-rows 2"},
	{quantityByHeader, "Length,Qty,Clip qty|700,4,2", Settings{}, "Qty Quantity exact"},
	{productOfCounts, "Members,Each,Bars,Length|4,6,24,1850|2,3,6,5200", Settings{}, "Bars Quantity confirmed"},
	{productOfCounts, "Length,Qty,Cap qty,No of clips,Z31|1450,3,2,3,6|2100,1,2,4,8", Settings{}, ""},
	{multipliedQuantity, "Length,Qty,Total qty|700,2,6|900,1,5", Settings{},
		"Total qty Quantity specific with a warning"},
	{secondSide, "Width,Height,Qty|462,662,3", Settings{}, "ask --length-column A"},
	{deductions, "Width,Deduction,Qty|1200,-30,2", Settings{}, "ask --ignore-column B"},
	{deductions, "Width,Deduction,Length|1200,30,1170", Settings{}, "Deduction Not used confirmed"},
	{countPerAssembly, "Truss qty,Per truss,Length|6,2,4215", Settings{}, "Per truss Quantity specific"},
	{sumOfCounts, "Length,North,South,Total|900,4,3,7|700,1,5,6", Settings{}, "Total Quantity likely with a warning"},
	{countOfPairs, "Length,Bars each way|2300,8", Settings{}, "ask --quantity-column B --add-column B"},
	{countAmongWords, "Length,Options|900,{Stk/3}", Settings{}, "ask --quantity-column none"},
	{secondOrder, "Length,Qty,Brace length,Brace qty|1200,4,830,2", Settings{},
		"ask --ignore-column C --ignore-column D"},
	{bothHands, "Length,Qty LH,Qty RH|700,2,1", Settings{},
		"Qty LH Quantity specific; Qty RH Added to the quantity specific with a warning"},
	{quantityByCells, "Length,Nifer|700,4|900,2", Settings{}, "Nifer Quantity possible"},
	{leastQuantity, "Length,Min qty,Max qty|1840,25,27", Settings{}, "Min qty Quantity hinted"},
	{orderByAmount, "Width (mm),Weight (kg)|125,3200", Settings{}, "Weight (kg) Weight or run ordered lastResort"},
	{quantitiesBySize, "Length,D10,D13|700,4,|900,,2", Settings{},
		"D10, D13 One material's quantity certain with a warning"},
	{quantitiesByPeriod, "Length,D1,D2|700,4,|900,,2", Settings{}, "D1, D2 One period's quantity certain"},
	{offcutMarks, "Length|700 <- Length,Kind|6000,New|900,Remnant", onStock, "Kind Is an offcut confirmed"},
	{countInName, "Part,Length|Post (x4),700|Rail,900", Settings{}, "Part Quantity likely with a warning"},
	{factorsOfQuantity, "Members,Each,Bars,Length|4,6,24,1850|2,3,6,5200", Settings{},
		"Members Not used confirmed; Each Not used confirmed"},
	{numberOfSets, "Members,No. in each,Length|4,6,1850", Settings{}, "Members Number of sets likely with a warning"},
	{numberOfSets, "Sets,Qty,Length|4,6,1850", Settings{}, "Sets Number of sets possible"},
	{lateCosts, "Length,Qty,Late cost|2900,10,6", Settings{}, "Late cost Late cost certain"},
	{lateCosts, "Length,Qty,Delay penalty per day|2900,10,6", Settings{},
		"Delay penalty per day Late cost certain with a warning"},
	{lateCosts, "Length,Qty,Late,Cost|2900,10,6,4", Settings{}, ""},
	{unmetCosts, "Length,Qty,Buy-in price|2900,10,60", Settings{}, "Buy-in price Unmet cost certain"},
	{ownTrim, "Length|700 <- Length,Trim (mm)|6000,25", onStock, "Trim (mm) Trim certain with a warning"},
	{ownTrim, "Length|700 <- Length,Trim|6000,25", Settings{Stock: true, Trim: "25"}, "Trim Trim certain"},
	{ownTrim, "Length|700 <- Length,Trim,Trim right|6000,25,10", onStock, ""},
	{ownKnives, "Width|700 <- Width,Max knives|2650,4", onStock, "Max knives Most pieces from one certain with a warning"},
	{ownKnives, "Width|700 <- Width,Max pieces|2650,4", onStock, "Max pieces Most pieces from one certain"},
	{ownKnives, "Width|700 <- Width,Max knives|2650,4", Settings{Stock: true, MaxPieces: "6"}, ""},
	{machineTimes, "Width|700 <- Machine,Width,Minutes each,Minutes per period|A,2650,4,480", onStock,
		"Minutes each Minutes for one certain; Minutes per period Minutes in a period certain; Machine Machine certain"},
	{machineTimes, "Width|700 <- Machine,Width|A,2650", onStock, ""},
	{setupRules, "Width|700 <- Width,Set-up cost|2650,120", onStock, "Set-up cost Not used certain with a warning"},
	{lowerLimits, "Width,Rolls,Min rolls|700,41,39", Settings{UnderDelivery: true}, "Min rolls Less allowed confirmed"},
	{lowerLimits, "Width,Rolls,Min rolls|700,41,39", Settings{}, ""},
	{alreadyCut, "Length,Qty,Already cut|2900,10,6", Settings{}, "Already cut Already cut certain"},
	{alreadyCut, "Length,Qty,In stock|2900,10,6", Settings{}, "In stock Already cut certain with a warning"},
	{alreadyCut, "Length,Qty,Already cut,Remaining|2900,10,6,4|700,5,2,3", Settings{},
		"Already cut Already cut certain; Remaining Not used certain"},
	{alreadyCut, "Length,Ordered,Already cut,Qty|2900,10,6,4|700,5,2,3", Settings{}, ""},
	{alreadyCut, "Length,Qty,In stock|2900,10,6|2900,8,6", Settings{}, ""},
	{countDone, "Length,Qty,Made|2900,10,6", Settings{}, "ask --quantity-column B"},
	{unitOfCount, "Width (mm),Qty,Unit|125,3200,kg", Settings{}, "Unit Unit exact"},
	{unitOfAmount, "Width (mm),Weight,Unit|125,3200,kg", Settings{}, "Unit Unit exact"},
	{heavyCounts, "Width,Qty,Gauge|125,3200,2", Settings{}, "ask --amount-unit kg"},
	{besideSpread, "Length,Week 1,Week 2,Zorb|700,4,2,3", Settings{}, "ask --period-columns B:C"},
	{uncountedPanels, "Name,Size|Side,720x560x2", panels, "ask --quantity-column none"},
	{finishedSizes, "Finished length,Finished width|720,560", panels, "Not used caveat"},
	{edgeBanding, "Length,Width,Edge 1|720,560,ABS", panels, "Edge 1 Edge banding specific with a warning"},
	{notesByHeader, "Name,Length,Qty,Customer|Post,1840,6,Ash", Settings{}, "Customer Note for the labels hinted"},
	{tolerances, "Length,Tol,Qty,Overrun %|1840,±0.5,25,10", Settings{},
		"Tol Not used lastResort; Overrun % Extra allowed, in % exact"},
	{unknownMaximum, "Length,Qty,Name,Zorb|700,20,a,22|800,10,b,11|900,30,c,30", Settings{},
		"ask --max-quantity-column D"},
	{stockFigures, "Width (mm),Kg|125,3200 <- Width (mm),Coil weight (t)|1250,10", onStock,
		"Coil weight (t) Weight of one exact"},
	{rowSwitches, "Length,Use,Status|700,yes,cancelled|900,no,open", Settings{},
		"Use Read if yes hinted; Status Leave out if yes confirmed"},
	{dueDates, "Length,Week,Year|700,12,2027", Settings{}, "Week Date or period partial; Year Year exact"},
	{prices, "Length|700 <- Length,Price|6000,30", onStock, "Price Price exact"},
	{unitOfLength, "Length,Unit|70,cm", Settings{}, "Unit Unit exact"},
	{materialByHeader, "Length,Grade,Profile|700,S355,IPE200", Settings{},
		"Grade Material exact; Profile Material exact"},
	{names, "Pos,Name,Length|1,Post,700", Settings{}, "Name Name lastResort; Pos Name lastResort"},
	{unweighedOrder, "Width (mm),Weight (kg)|125,3200", Settings{}, "ask --quantity-column none"},
	{sharedColumns, "Coating,Length|plain,1700|epoxy,820 <- Length,Coating|1720,epoxy", Settings{},
		"Coating Material confirmed with a warning"},
	{dimensions, "Length,Qty,Dia|700,4,12|900,2,16", Settings{}, "Dia Material likely with a warning"},
	{sections, "Name,Length|Leg SHS 50x3,700|Rail RHS 80x40x3,900", Settings{},
		"Name Material, within the text likely with a warning"},
	{sections, "Name,Length,Width|Side (19.0),720,560|Rear (5.0),700,500", panels,
		"Name Material, within the text likely with a warning"},
	{substances, "Length,Colour|700,white|900,black", Settings{}, "Colour Material likely with a warning"},
	{oneThickness, "Length,Width,Thickness|720,560,18", panels, "Thickness Material hinted"},
	{possibleMaterials, "Length,Qty,Zorb|700,2,KX|800,1,KX|900,3,QZ", Settings{}, "Zorb Material possible"},
	{unknownCounts, "Length,Qty,Name,Zorb|700,20,a,1|800,10,b,3", Settings{}, "Zorb Not used caveat"},
	{shopRules, "Width|700 <- Width,Qty,Knives fitted,Clamp|2650,9,4,25", Settings{Stock: true, Trim: "20"},
		"Clamp Not used caveat; ask --max-pieces 4"},
	{countInStore, "Length,Qty,In stock|2900,10,250", Settings{}, "In stock Already cut caveat"},
	{withdrawnNames, "Name,Length|Stay (cancelled),700", Settings{}, "ask --skip-rows 2"},
	{twoRevisions, "Mark,Rev,Length|B1,A,700|B1,B,750", Settings{}, "ask --skip-rows 2"},
	{countAsPiece, "length:,900|qty:,4", Settings{}, "ask --skip-rows 2"},
	{partAboveHeader, "Beam,2310,4|Name,Length,Qty|Post,1840,6", Settings{}, "ask --skip-rows 1"},
	{repeatedByTitle, "Sets: 3|Name,Length,Qty|Post,1840,6", Settings{}, "ask --sets-column none"},
	{repeatedByHeading, "Name,Length,Qty|Gate (x3)|Post,1840,6", Settings{}, "ask --sets-column none"},
	{parentRows, "Item,Length,Qty|2,,3|2.1,1840,6", Settings{}, "ask --skip-rows 2"},
}

func nameOfRule(r rule) string {
	return strings.TrimPrefix(filepath.Ext(runtime.FuncForPC(reflect.ValueOf(r).Pointer()).Name()), ".")
}

func (c ruleCase) inputs() (inputs []Input) {
	for i, text := range strings.Split(c.tables, " <- ") {
		settings := c.settings
		settings.Stock = i > 0
		inputs = append(inputs, Input{sheetOf("table.csv", strings.ReplaceAll(text, "|", "\n")), &settings})
	}
	return inputs
}

// describe writes each proposal as its columns, its role and its strength.
func describe(all []proposal) string {
	strengths := strings.Fields("caveat possible rival lastResort likely hinted partial exact specific confirmed" +
		" certain given")
	var parts []string
	for _, p := range all {
		text := fmt.Sprint(p.cols, " ", cmp.Or(p.role.use().Label, "Size"), " ", strengths[p.strength])
		switch {
		case p.question != nil && p.question.Choices != nil:
			text = "ask " + strings.Join(p.question.Choices[0].Args(), " ")
		case p.question != nil:
			text = "refuse"
		case p.strength > caveat && !p.warning.IsZero():
			text += " with a warning"
		}
		parts = append(parts, strings.TrimSpace(strings.ReplaceAll(text, `"`, "")))
	}
	return strings.Join(parts, "; ")
}

// replacing returns the rounds with each rule passed through a function.
func replacing(rounds []round, replace func(rule) rule) []round {
	for _, r := range rounds {
		for i := range r {
			r[i].rule = replace(r[i].rule)
		}
	}
	return rounds
}

func TestEachRule(t *testing.T) {
	for _, c := range ruleCases {
		t.Run(nameOfRule(c.rule), func(t *testing.T) {
			got := "not reached"
			watch := func(r rule) rule {
				return func(g *grid) []proposal {
					before := fmt.Sprint(g.Columns, g.headings, len(g.parts), g.Assumptions)
					all := r(g)
					if after := fmt.Sprint(g.Columns, g.headings, len(g.parts), g.Assumptions); after != before {
						t.Errorf("%s changes the table", nameOfRule(r))
					}
					if nameOfRule(r) == nameOfRule(c.rule) && g.Stock == c.settings.Stock {
						got = describe(all)
					}
					return all
				}
			}
			_, err := read(c.inputs(), replacing(ownRounds(), watch), replacing(jointRounds(), watch))
			if got != c.want {
				t.Errorf("%s: got %q, want %q; the reading ends with %v", c.tables, got, c.want, err)
			}
		})
	}
}

func TestEveryRuleHasACase(t *testing.T) {
	replacing(append(ownRounds(), jointRounds()...), func(r rule) rule {
		if !slices.ContainsFunc(ruleCases, func(c ruleCase) bool { return nameOfRule(c.rule) == nameOfRule(r) }) {
			t.Errorf("%s has no case", nameOfRule(r))
		}
		return r
	})
}

// Where several questions are open, the order decides only which is asked first.
func TestTheOrderOfRulesChangesNoRole(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	shuffled := func(rounds []round) []round {
		for _, r := range rounds {
			random.Shuffle(len(r), reflect.Swapper(r))
		}
		return rounds
	}
	outcome := func(tables []*Table, err error) string {
		return fmt.Sprint(rolesOf(tables[0]), rolesOf(tables[len(tables)-1]), err == nil)
	}
	for _, c := range ruleCases {
		want := outcome(Read(c.inputs()))
		for range 5 {
			if got := outcome(read(c.inputs(), shuffled(ownRounds()), shuffled(jointRounds()))); got != want {
				t.Errorf("%s: got %s, want %s", c.tables, got, want)
			}
		}
	}
}

func TestResolver(t *testing.T) {
	says := func(col int, role Role, s strength) rule {
		return func(g *grid) []proposal { return propose(role, s, "of a test", g.cols[col]).assumed().alone() }
	}
	for _, c := range []struct {
		name    string
		rules   []rule
		flagged map[Role][]string
		want    string // the column of sets and the number of warnings, or the choices
	}{
		{"the stronger wins", []rule{says(0, Sets, likely), says(1, Sets, exact)}, nil, "1 1"},
		{"a tie is a question", []rule{says(0, Sets, exact), says(1, Sets, exact)}, nil, "A B"},
		{"a copy is no tie", []rule{says(1, Sets, exact), says(2, Sets, exact)}, nil, "1 1"},
		{"a possibility lapses", []rule{says(0, Sets, possible), says(1, Sets, likely)}, nil, "1 1"},
		{"or is asked about", []rule{says(0, Sets, possible)}, nil, "A none"},
		{"a rival is asked about", []rule{says(0, Sets, rival), says(1, Sets, exact)}, nil, "A B"},
		{"unless the cells confirm", []rule{says(0, Sets, rival), says(1, Sets, confirmed)}, nil, "1 1"},
		{"another use ends a doubt", []rule{says(0, Sets, rival), says(0, Date, exact)}, nil, "-1 1"},
		{"a caveat only warns", []rule{says(0, Sets, caveat)}, nil, "-1 1"},
		{"none silences all", []rule{says(0, Sets, certain), says(1, Sets, rival)}, map[Role][]string{Sets: {"none"}},
			"-1 0"},
	} {
		g, _ := survey(Input{sheetOf("list.csv", "Length,Size,Width\n7,8,8"), &Settings{Columns: c.flagged}})
		r := make(round, len(c.rules))
		for i := range r {
			r[i].rule = c.rules[i]
		}
		err := resolve(g, []round{r})
		got := fmt.Sprint(g.First(Sets), len(g.Assumptions))
		if question, ok := errors.AsType[*Error](err); ok {
			got = question.Choices[0].Set[0].Value + " " + question.Choices[1].Set[0].Value
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}
