package reading

// scope is the kinds of table that a rule is for. A table must be of them all.
type scope uint16

const (
	ofBars scope = 1 << iota
	ofPanels
	ofPieces
	ofStock
	headed
	unheaded
	withQuantity // the rules have found a column of quantities
	withGuesses  // no setting says what the materials are

	ofAll scope = 0
)

func (g *grid) scope() scope {
	either := func(is bool, yes, no scope) scope {
		if is {
			return yes
		}
		return no
	}
	quantity := g.one(Quantity)
	return either(g.Panels, ofPanels, ofBars) | either(g.Stock, ofStock, ofPieces) |
		either(g.header != nil, headed, unheaded) | either(guessesMaterial(g), withGuesses, 0) |
		either(quantity != nil && quantity.Source != FromSettings, withQuantity, 0)
}

// round is the rules that can be weighed together.
type round []struct {
	scope scope
	rule  rule
}

func (r round) proposals(g *grid) (all []proposal) {
	is := g.scope()
	for _, each := range r {
		if each.scope&^is == 0 {
			all = append(all, each.rule(g)...)
		}
	}
	return all
}

// ownRounds settle what a table can by itself, and stock beside its lists.
func ownRounds() []round {
	return []round{{
		{ofAll, byFlags},
		{headed | ofPieces, lateCosts},
		{headed | ofPieces, unmetCosts},
		{headed | ofStock, ownTrim},
		{ofBars | headed | ofStock, ownKnives},
		{headed | ofStock, machineTimes},
		{ofBars | headed, setupRules},
	}, { // the size
		{ofBars | headed, lengthByHeader},
		{ofBars | headed, slitWidth},
		{ofBars | headed, feetAndInches},
		{ofBars | headed, sumOfLegs},
		{ofBars | headed, lengthOfAll},
		{ofBars | headed | ofPieces, sizeOfStock},
		{ofBars | headed, lengthByCells},
		{ofBars | unheaded, byPosition},
		{ofPanels, sidesByHeader},
		{ofPanels, sizeInOneCell},
		{ofPanels, sidesByCells},
		{ofPanels, turning},
	}, { // the count, and doubts about the size
		{ofAll, unreadableSize},
		{ofBars | headed, rollsOrBars},
		{ofBars | headed, widthAlone},
		{ofBars | headed | ofPieces, cutBesideSize},
		{ofBars | headed | ofPieces, longerLength},
		{ofBars | headed | ofPieces, secondSide},
		{headed | ofPieces, deductions},
		{ofPanels | headed | ofPieces, otherSizes},
		{ofPieces, stockAmongPieces},
		{ofPanels | unheaded, byPosition},
		{headed, quantityByHeader},
		{headed, productOfCounts},
		{headed, multipliedQuantity},
		{headed | ofPieces, bothHands},
		{headed | ofPieces, countPerAssembly},
		{headed | ofPieces, sumOfCounts},
		{headed, quantityByCells},
		{headed | ofPieces, leastQuantity},
		{headed, orderByAmount},
		{headed, quantitiesBySize},
		{headed, quantitiesByPeriod},
		{headed | ofStock, offcutMarks},
	}, { // what changes the count
		{ofPieces, countInName},
		{headed, factorsOfQuantity},
		{ofBars | headed | ofPieces, secondOrder},
		{headed | ofPieces, numberOfSets},
		{headed | ofPieces, alreadyCut},
		{headed | withQuantity, countDone},
		{headed | withQuantity, unitOfCount},
		{ofPieces, unitOfAmount},
		{headed | withQuantity | ofPieces, heavyCounts},
		{headed, besideSpread},
	}, { // the details
		{ofPanels, uncountedPanels},
		{ofPieces, countAmongWords},
		{headed | withQuantity | ofPieces, countOfPairs},
		{ofPanels | ofPieces, finishedSizes},
		{ofPanels | ofPieces, edgeBanding},
		{headed | ofPieces, tolerances},
		{headed | ofPieces, lowerLimits},
		{headed | ofPieces, unknownMaximum},
		{headed | ofStock, stockFigures},
		{ofAll, rowSwitches},
		{ofAll, dueDates},
		{headed, prices},
		{ofAll, unitOfLength},
		{headed, materialByHeader},
		{ofAll, names},
	}}
}

// jointRounds need the other side of the job.
func jointRounds() []round {
	return []round{{
		{ofPieces, unweighedOrder},
		{ofAll, sharedColumns},
	}, {
		{withGuesses, dimensions},
		{withGuesses, sections},
		{withGuesses, substances},
		{withGuesses | ofPanels | ofPieces, oneThickness},
	}, { // what is left
		{withGuesses, possibleMaterials},
		{withGuesses | ofPieces, unknownCounts},
		{headed, shopRules},
		{headed | ofPieces, countInStore},
		{ofPieces, withdrawnNames},
		{ofPieces, twoRevisions},
		{ofAll, partAboveHeader},
		{unheaded, countAsPiece},
		{ofPieces, repeatedByTitle},
		{ofPieces, repeatedByHeading},
		{ofPieces, parentRows},
	}, { // what travels with a piece, though it changes no cut
		{headed | ofPieces, notesByHeader},
	}}
}
