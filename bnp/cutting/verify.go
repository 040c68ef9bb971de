package cutting

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
)

// Costs are the exact costs of a plan.
type Costs struct {
	Objective     Decimal // Cutting + ItemHolding + ObjectHolding + Lateness + GivingUp + SetUps
	Cutting       Decimal // of all objects cut, under the job's objective
	Waste         Decimal // length or area cut that is in no piece, kerf and trim included
	ItemHolding   Decimal
	ObjectHolding Decimal
	Objects       int64 // how many are cut

	Lateness Decimal // the late costs of the pieces owed
	GivingUp Decimal // the unmet costs of the pieces given up

	// These three are lengths, or areas. One that has too many digits for a
	// Decimal is rounded down; every cost is exact.
	UnmetSize Decimal // of the pieces given up
	OwedSize  Decimal // of the pieces owed, summed over the ends of the periods
	HeldSize  Decimal // of the pieces in store, summed likewise

	SetUps Decimal // the job's SetupCost, once for each set-up
}

// Verify checks the plan as EvaluatePlan does, and then that its objective is
// its cost and that its bound and status agree with that. If the plan
// counts its patterns, that count must be right. It proves neither bound. A plan
// whose status is Infeasible or Unknown has nothing to check, and so never passes.
func Verify(job Job, plan Plan) (Costs, error) {
	if plan.Status != Optimal && plan.Status != Feasible {
		return Costs{}, cmp.Or(job.Validate(), wrongPlan("the status is %q, so there are no cuts to verify", plan.Status))
	}
	costs, err := EvaluatePlan(job, plan)
	// A best-effort plan may meet its bound while what it leaves out is still unproven.
	mayBeUnproven := plan.Mode == BestEffort && plan.Status == Feasible
	switch {
	case err != nil:
		return Costs{}, err
	case plan.Objective != costs.Objective:
		return Costs{}, wrongPlan("the cuts cost %s, but the objective says %s", costs.Objective, plan.Objective)
	case plan.Bound.Cmp(plan.Objective) > 0:
		return Costs{}, wrongPlan("the bound %s is above the objective %s", plan.Bound, plan.Objective)
	case (plan.Status == Optimal) != (plan.Bound == plan.Objective) && !mayBeUnproven:
		return Costs{}, wrongPlan("the status is %q, but the bound is %s and the objective is %s", plan.Status, plan.Bound, plan.Objective)
	}
	if err := checkPatterns(job, plan); err != nil {
		return Costs{}, err
	}
	return costs, nil
}

// Evaluate checks that the cuts obey every rule of the job, and returns their
// costs. A broken rule gives an error that matches ErrWrongPlan and names the
// cut (counted from 1), the row or the period. An invalid job, or a total too
// large for a Decimal, gives an [*InputError].
//
// It takes time in proportion to rows × periods plus the size of the cuts.
func Evaluate(job Job, cuts []Cut) (Costs, error) {
	return EvaluatePlan(job, Plan{Cuts: cuts})
}

// EvaluatePlan is Evaluate for a plan that may give pieces up. It reads only the
// plan's Cuts, Unmet and Mode. Under BestEffort every item may be late or given up
// at no cost, and the plan is wrong if the job has costs of its own for either.
func EvaluatePlan(job Job, plan Plan) (Costs, error) {
	job, err := job.Normalize()
	if err != nil {
		return Costs{}, err
	}
	if plan.Mode == BestEffort {
		if err := allowShortfall(job.Items); err != nil {
			return Costs{}, err
		}
	}
	l := newLedger(job)
	for n, cut := range plan.Cuts {
		if err := l.enter(cut); err != nil {
			return Costs{}, wrongPlan("cut %d: %v", n+1, err)
		}
	}
	for n, entry := range plan.Unmet {
		if err := l.giveUp(entry); err != nil {
			return Costs{}, wrongPlan("unmet %d: %v", n+1, err)
		}
	}
	if err := cmp.Or(l.holdItems(), l.holdObjects(), l.checkCapacity(), l.checkResources()); err != nil {
		return Costs{}, err
	}
	if err := l.enterSetups(plan.Cuts); err != nil {
		return Costs{}, err
	}
	return l.costs()
}

// allowShortfall lets the items of a normalised job be late or given up at no cost.
func allowShortfall(items []Item) error {
	free := new(Decimal)
	for i := range items {
		item := &items[i]
		if item.LateCost != nil || item.UnmetCost != nil {
			return wrongPlan("the mode is %q, but item %q has a late_cost or an unmet_cost", BestEffort, item.Name)
		}
		item.LateCost, item.UnmetCost = free, free
	}
	return nil
}

// ledger adds up a plan. Lengths and costs are integers of any size, in units of
// 10⁻¹⁸. Counts are int64, and none can overflow while pieces does not.
type ledger struct {
	job         Job // normalised
	periods     int
	stockByName map[string]int
	itemByName  map[string]int

	taken, made     []int64 // objects cut and pieces made, at [row × periods + t]
	objects, pieces int64   // in the whole plan, with the pieces that were in store
	givenUp         map[cell]int64

	cutting, waste, itemHolding, objectHolding, lateness, givingUp, setups sum
	unmetSize, owedSize, heldSize                                          sum

	used   sum     // of one object of the current cut
	length big.Int // of that object
}

// cell is a row in a period, both counted from 0.
type cell struct{ row, period int }

func newLedger(job Job) *ledger {
	periods := job.Periods()
	l := &ledger{
		job:         job,
		periods:     periods,
		stockByName: make(map[string]int, len(job.Stock)),
		itemByName:  make(map[string]int, len(job.Items)),
		taken:       make([]int64, len(job.Stock)*periods),
		made:        make([]int64, len(job.Items)*periods),
		givenUp:     make(map[cell]int64),
	}
	for k, s := range job.Stock {
		l.stockByName[s.Name] = k
	}
	for i, it := range job.Items {
		l.itemByName[it.Name] = i
		l.pieces += it.InStore
	}
	return l
}

// enter checks one cut by itself, and books what it takes, makes and costs.
func (l *ledger) enter(cut Cut) error {
	k, known := l.stockByName[cut.Stock]
	switch {
	case !known:
		return fmt.Errorf("the job has no stock named %q", cut.Stock)
	case cut.Period < 1 || cut.Period > l.periods:
		return l.noSuchPeriod(cut.Period)
	case cut.Period < l.job.Stock[k].AvailableFrom:
		return fmt.Errorf("%q is cut in period %d, but its available_from is %d",
			cut.Stock, cut.Period, l.job.Stock[k].AvailableFrom)
	case cut.Count < 1:
		return fmt.Errorf("the count must be positive, not %d", cut.Count)
	case len(cut.Pieces) == 0:
		return fmt.Errorf("no piece is cut from %q", cut.Stock)
	}
	stock := &l.job.Stock[k]
	l.used.total.SetInt64(0)
	var pieces int64
	for _, piece := range cut.Pieces {
		item, err := l.enterPiece(cut, stock, piece)
		if err != nil {
			return err
		}
		l.used.add(piece.Count, item.Length)
		pieces += piece.Count
		l.waste.add(-cut.Count*piece.Count, item.Size())
	}
	var err error
	if l.job.HasSheets() {
		err = l.checkLayout(cut, stock)
	} else {
		err = l.checkFit(stock, pieces)
	}
	if err != nil {
		return err
	}
	l.taken[k*l.periods+cut.Period-1] += cut.Count
	l.objects += cut.Count
	l.waste.add(cut.Count, stock.Size())
	switch {
	case l.job.Objective == Cost:
		l.cutting.add(cut.Count, *stock.Cost)
	case l.job.Objective == NewStock && !stock.Offcut:
		l.cutting.add(cut.Count, stock.Size())
	}
	return nil
}

func (l *ledger) noSuchPeriod(period int) error {
	return fmt.Errorf("there is no period %d in a job of %s", period, plural(l.periods, "period"))
}

func (l *ledger) enterPiece(cut Cut, stock *Stock, piece Piece) (*Item, error) {
	i, known := l.itemByName[piece.Item]
	if !known {
		return nil, fmt.Errorf("the job has no item named %q", piece.Item)
	}
	item := &l.job.Items[i]
	made, fits := product(cut.Count, piece.Count)
	switch {
	case piece.Count < 1:
		return nil, fmt.Errorf("the count of %q must be positive, not %d", item.Name, piece.Count)
	case item.Material != stock.Material:
		return nil, fmt.Errorf("item %q is of material %q, but stock %q is of %q", item.Name, item.Material, stock.Name, stock.Material)
	case !fits || made > math.MaxInt64-l.pieces:
		return nil, fmt.Errorf("the plan has more than %d pieces", int64(math.MaxInt64))
	}
	l.pieces += made
	l.made[i*l.periods+cut.Period-1] += made
	return item, nil
}

// checkFit requires used + (pieces − 1) × kerf + 2 × trim ≤ length, and that what
// remains after one more kerf is within max_leftover.
func (l *ledger) checkFit(stock *Stock, pieces int64) error {
	if limit := int64(l.job.MaxPiecesOf(*stock)); limit > 0 && pieces > limit {
		return fmt.Errorf("%d pieces come from one object, but max_pieces is %d", pieces, limit)
	}
	l.used.add(pieces-1, l.job.Kerf)
	l.used.add(2, l.job.TrimOf(*stock))
	if l.used.total.Cmp(stock.Length.units(&l.length)) > 0 {
		return fmt.Errorf("the pieces do not fit: with kerf and trim they need %s, but %q is %s long", formatUnits(&l.used.total), stock.Name, stock.Length)
	}
	if most := l.job.MaxLeftover; most != nil {
		l.used.add(1, l.job.Kerf)
		leftover := new(big.Int).Sub(&l.length, &l.used.total)
		if leftover.Cmp(most.units(new(big.Int))) > 0 {
			return fmt.Errorf("%s of %q is left over, but max_leftover is %s", formatUnits(leftover), stock.Name, *most)
		}
	}
	return nil
}

func (l *ledger) costs() (Costs, error) {
	switch l.job.Objective {
	case Waste:
		l.cutting.total.Set(&l.waste.total)
	case Objects:
		l.cutting.add(l.objects, Int(1))
	case Cost, NewStock: // added up cut by cut
	}
	objective := new(big.Int).Add(&l.itemHolding.total, &l.objectHolding.total)
	objective.Add(objective, &l.cutting.total)
	objective.Add(objective, &l.lateness.total)
	objective.Add(objective, &l.givingUp.total)
	objective.Add(objective, &l.setups.total)

	var failure error
	decimal := func(name string, units *big.Int) Decimal {
		d, err := fromUnits(units)
		if err != nil && failure == nil {
			failure = pastLimit("", "the plan's %s: %v", name, err)
		}
		return d
	}
	costs := Costs{
		Objective:     decimal("objective", objective),
		Cutting:       decimal("cutting cost", &l.cutting.total),
		Waste:         decimal("waste", &l.waste.total),
		ItemHolding:   decimal("item holding cost", &l.itemHolding.total),
		ObjectHolding: decimal("object holding cost", &l.objectHolding.total),
		Objects:       l.objects,
		Lateness:      decimal("late cost", &l.lateness.total),
		GivingUp:      decimal("unmet cost", &l.givingUp.total),
		SetUps:        decimal("set-up cost", &l.setups.total),
		UnmetSize:     roundDown(&l.unmetSize.total),
		OwedSize:      roundDown(&l.owedSize.total),
		HeldSize:      roundDown(&l.heldSize.total),
	}
	if failure != nil {
		return Costs{}, failure
	}
	return costs, nil
}

// sum is a running total in units of 10⁻¹⁸.
type sum struct {
	total      big.Int
	each, term big.Int // scratch
}

func (s *sum) add(count int64, amount Decimal) {
	if count != 0 && amount.coef != 0 {
		s.total.Add(&s.total, s.term.Mul(amount.units(&s.each), big.NewInt(count)))
	}
}
