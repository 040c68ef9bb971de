package proof_test

import (
	"cmp"
	"context"
	"maps"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/internal/brute"
	"example.com/cutplan/bnp/internal/modeltest"
)

// tiny are fresh proofs for jobs whose answers brute force has confirmed.
var tiny = sync.OnceValue(func() (all []solved) {
	r := rand.New(rand.NewPCG(7, 11))
	for n := range 520 {
		job := brute.QuickJob(r)
		if n >= 400 {
			job = brute.SheetJob(r)
		} else if n%2 == 0 {
			job = brute.WithShopRules(r, job)
		}
		all = append(all, proven(job))
	}
	return all
})

// weeklyBars and weeklySheets are like tiny, for jobs with stores, backlogs and resources.
var (
	weeklyBars   = weekly(brute.QuickJob)
	weeklySheets = weekly(brute.SheetJob)
)

func weekly(draw func(*rand.Rand) cutting.Job) func() []solved {
	return sync.OnceValue(func() (all []solved) {
		r := rand.New(rand.NewPCG(7, 19))
		for range 200 {
			job := draw(r)
			job.Items = job.Items[:min(3, len(job.Items))] // a backlog slows brute force down
			job.Overproduction = job.Overproduction && len(job.Items) == 1
			all = append(all, proven(brute.WithWeeklyRules(r, job)))
		}
		return all
	})
}

// withSetUps is like tiny, for jobs with set-ups.
var withSetUps = sync.OnceValue(func() (all []solved) {
	r := rand.New(rand.NewPCG(7, 21))
	for range 150 {
		all = append(all, proven(brute.SetUpJob(r)))
	}
	return all
})

func proven(job cutting.Job) solved {
	var text strings.Builder
	plan := must(bnp.Solve(context.Background(), job, bnp.Settings{Workers: 1, Proof: &text})).Plan
	optimum, feasible := brute.Optimum(job)
	if feasible != (plan.Status == cutting.Optimal) || feasible && optimum != plan.Objective.Float64() {
		panic("the solver is wrong on " + show(job))
	}
	must(check(job, plan, text.String()))
	return solved{show(job), job, plan, text.String()}
}

// feasible are the stored and the tiny proofs whose plans refute any higher bound.
func feasible() []solved {
	all := slices.Concat(stored(), tiny(), weeklyBars(), weeklySheets(), withSetUps())
	return slices.DeleteFunc(all, func(s solved) bool { return s.plan.Status != cutting.Optimal })
}

func plus(d cutting.Decimal, hundredths int64) cutting.Decimal {
	return must(cutting.DecimalFromRat(new(big.Rat).Add(d.Rat(), big.NewRat(hundredths, 100))))
}

func TestAHigherBoundFails(t *testing.T) {
	t.Parallel()
	for _, s := range feasible() {
		for _, plan := range []cutting.Plan{claim(plus(s.plan.Objective, 1)), {Status: cutting.Infeasible}} {
			_, err := check(s.job, plan, s.text)
			if e := refusal(t, err, s.name); e.Rule != "end" {
				t.Errorf("%s: %v", s.name, err)
			}
		}
	}
}

// easings change one field each.
func easings(r *rand.Rand) map[string]func(*cutting.Job) {
	item := func(j *cutting.Job) *cutting.Item { return &j.Items[r.IntN(len(j.Items))] }
	stock := func(j *cutting.Job) *cutting.Stock { return &j.Stock[r.IntN(len(j.Stock))] }
	less := func(d *cutting.Decimal, by int64) {
		if d != nil && plus(*d, -by).Sign() >= 0 {
			*d = plus(*d, -by)
		}
	}
	more := func(counts []int64, by int64) {
		if t := r.IntN(3); t < len(counts) {
			counts[t] = max(0, counts[t]+by)
		}
	}
	cheaper := func(rates []cutting.Decimal) {
		if t := r.IntN(3); t < len(rates) {
			less(&rates[t], 50)
		}
	}
	return map[string]func(*cutting.Job){
		"Job.Stock": func(j *cutting.Job) {
			s := *stock(j)
			if s.Length = cutting.Int(9 + r.Int64N(14)); len(j.Stock) < 3 {
				j.Stock = append(j.Stock, s)
			}
		},
		"Job.Items": func(j *cutting.Job) { j.Items = j.Items[:max(1, len(j.Items)-1)] },
		"Job.Alpha": func(j *cutting.Job) { less(&j.Alpha, 50) },
		"Job.Beta":  func(j *cutting.Job) { less(&j.Beta, 50) },
		"Job.Objective": func(j *cutting.Job) {
			j.Objective = []cutting.Objective{cutting.Waste, cutting.Cost, cutting.Objects, cutting.NewStock}[r.IntN(4)]
		},
		"Job.Overproduction": func(j *cutting.Job) { j.Overproduction = j.Overproduction || len(j.Items) <= 2 },
		"Job.Kerf":           func(j *cutting.Job) { less(&j.Kerf, 100) },
		"Job.Trim":           func(j *cutting.Job) { less(&j.Trim, 50) },
		"Job.MaxPieces":      func(j *cutting.Job) { j.MaxPieces += min(j.MaxPieces, 1) },
		"Job.Capacity":       func(j *cutting.Job) { more(j.Capacity, 1) },
		"Job.MaxLeftover":    func(j *cutting.Job) { less(j.MaxLeftover, -50) },
		"Stock.Length":       func(j *cutting.Job) { less(&stock(j).Length, -100) },
		"Stock.Supply":       func(j *cutting.Job) { more(stock(j).Supply, 1) },
		"Stock.Cost":         func(j *cutting.Job) { less(stock(j).Cost, 50) },
		"Stock.HoldingCost":  func(j *cutting.Job) { cheaper(stock(j).HoldingCost) },
		"Stock.Material":     func(j *cutting.Job) { stock(j).Material = item(j).Material },
		"Stock.Offcut":       func(j *cutting.Job) { stock(j).Offcut = true },
		"Item.Length":        func(j *cutting.Job) { it := item(j); it.Length = cutting.Int(max(3, int64(it.Length.Float64())-1)) },
		"Item.Demand":        func(j *cutting.Job) { more(item(j).Demand, -1) },
		"Item.HoldingCost":   func(j *cutting.Job) { cheaper(item(j).HoldingCost) },
		"Item.Material":      func(j *cutting.Job) { item(j).Material = stock(j).Material },
		"Job.FirstCut": func(j *cutting.Job) {
			if j.HasSheets() {
				j.FirstCut = cutting.EitherWay
			}
		},
		"Stock.Width": func(j *cutting.Job) {
			if j.HasSheets() {
				less(&stock(j).Width, -100)
			}
		},
		"Item.Width": func(j *cutting.Job) {
			if it := item(j); it.Width.Float64() >= 4 {
				less(&it.Width, 100)
			}
		},
		"Item.Rotate": func(j *cutting.Job) { item(j).Rotate = j.HasSheets() },
		"Item.Extra": func(j *cutting.Job) {
			if extra := item(j).Extra; extra != nil {
				*extra++
			}
		},
	}
}

// weeklyEasings are easings for the fields of stores, backlogs and resources.
func weeklyEasings(r *rand.Rand) map[string]func(*cutting.Job) {
	item := func(j *cutting.Job) *cutting.Item { return &j.Items[r.IntN(len(j.Items))] }
	stock := func(j *cutting.Job) *cutting.Stock { return &j.Stock[r.IntN(len(j.Stock))] }
	less := func(d cutting.Decimal) cutting.Decimal {
		if d.Sign() == 0 {
			return d
		}
		return plus(d, -50)
	}
	// cheaper lowers a price, or allows at a price what was forbidden.
	cheaper := func(price *cutting.Decimal) *cutting.Decimal {
		if price == nil {
			return new(cutting.Int(2))
		}
		return new(less(*price))
	}
	lighter := func(j *cutting.Job, uses map[string]cutting.Decimal) {
		for _, resource := range j.Resources {
			if use, ok := uses[resource.Name]; ok {
				uses[resource.Name] = less(use)
			}
		}
	}
	return map[string]func(*cutting.Job){
		"Job.LateCost":  func(j *cutting.Job) { j.LateCost = cheaper(j.LateCost) },
		"Job.UnmetCost": func(j *cutting.Job) { j.UnmetCost = cheaper(j.UnmetCost) },
		"Job.Resources": func(j *cutting.Job) {
			j.Resources = nil
			for k := range j.Stock {
				j.Stock[k].Uses = nil
			}
			for i := range j.Items {
				j.Items[i].Uses = nil
			}
		},
		"Resource.Capacity": func(j *cutting.Job) {
			for _, resource := range j.Resources {
				t := r.IntN(len(resource.Capacity))
				resource.Capacity[t] = plus(resource.Capacity[t], 50)
			}
		},
		"Stock.AvailableFrom": func(j *cutting.Job) {
			s := stock(j)
			s.AvailableFrom = max(0, s.AvailableFrom-1)
		},
		"Stock.Trim": func(j *cutting.Job) {
			s := stock(j)
			s.Trim = new(less(j.TrimOf(*s)))
		},
		"Stock.Uses":   func(j *cutting.Job) { lighter(j, stock(j).Uses) },
		"Item.Uses":    func(j *cutting.Job) { lighter(j, item(j).Uses) },
		"Item.InStore": func(j *cutting.Job) { item(j).InStore++ },
		"Item.LateCost": func(j *cutting.Job) {
			it := item(j)
			it.LateCost = cheaper(cmp.Or(it.LateCost, j.LateCost))
		},
		"Item.UnmetCost": func(j *cutting.Job) {
			it := item(j)
			it.UnmetCost = cheaper(cmp.Or(it.UnmetCost, j.UnmetCost))
		},
	}
}

// setUpEasings are easings for the fields of a machine.
func setUpEasings(r *rand.Rand) map[string]func(*cutting.Job) {
	return map[string]func(*cutting.Job){
		"Job.SetupCost": func(j *cutting.Job) {
			if j.SetupCost.Sign() > 0 {
				j.SetupCost = plus(j.SetupCost, -50)
			}
		},
		"Job.MinRun": func(j *cutting.Job) { j.MinRun = max(0, j.MinRun-1) },
		"Stock.MaxPieces": func(j *cutting.Job) {
			s := &j.Stock[r.IntN(len(j.Stock))]
			s.MaxPieces += min(s.MaxPieces, 1)
		},
	}
}

func TestEveryFieldIsEased(t *testing.T) {
	eased := easings(nil)
	maps.Copy(eased, weeklyEasings(nil))
	maps.Copy(eased, setUpEasings(nil))
	eased["Job.Stages"] = stageEasings[0].ease
	ofReports := []string{"Name", "Label", "Unit", "PeriodLabels", "Notes", "Banding"}
	for _, row := range []any{cutting.Job{}, cutting.Stock{}, cutting.Item{}, cutting.Resource{}} {
		kind := reflect.TypeOf(row)
		for field := range kind.Fields() {
			name := kind.Name() + "." + field.Name
			if eased[name] == nil && !slices.Contains(ofReports, field.Name) {
				t.Errorf("nothing eases %s", name)
			}
		}
	}
}

func TestAnEasedJobFails(t *testing.T) {
	t.Parallel()
	checkEasedJobsFail(t, tiny(), easings)
}

func TestAnEasedWeeklyJobOfBarsFails(t *testing.T) {
	t.Parallel()
	checkEasedJobsFail(t, weeklyBars(), weeklyEasings)
}

func TestAnEasedWeeklyJobOfSheetsFails(t *testing.T) {
	t.Parallel()
	checkEasedJobsFail(t, weeklySheets(), weeklyEasings)
}

func TestAnEasedJobWithSetUpsFails(t *testing.T) {
	t.Parallel()
	checkEasedJobsFail(t, withSetUps(), setUpEasings)
}

// checkEasedJobsFail requires that true proofs are refused once their jobs have cheaper plans.
func checkEasedJobsFail(t *testing.T, proofs []solved, steps func(*rand.Rand) map[string]func(*cutting.Job)) {
	eased := steps(rand.New(rand.NewPCG(8, 11)))
	for _, name := range slices.Sorted(maps.Keys(eased)) {
		refused := 0
		for _, s := range proofs {
			job, cheaper := ease(s, eased[name])
			if !cheaper {
				continue
			}
			plan := cutting.Plan{Status: cutting.Infeasible}
			if s.plan.Status == cutting.Optimal {
				plan = claim(s.plan.Bound)
			}
			_, err := check(job, plan, s.text)
			_ = refusal(t, err, show(job))
			refused++
			if refused > modeltest.Rounds(20) {
				break
			}
		}
		if refused < 3 {
			t.Errorf("easing %s gave a cheaper plan only %d times", name, refused)
		}
	}
}

// ease changes a copy of the job by small steps, until brute force finds a cheaper plan.
func ease(s solved, step func(*cutting.Job)) (job cutting.Job, cheaper bool) {
	job = parse(s.name)
	for range 4 {
		before := show(job)
		if step(&job); job.Validate() != nil {
			break
		} else if show(job) == before {
			continue
		}
		if optimum, feasible := brute.Optimum(job); feasible && (s.plan.Status == cutting.Infeasible || optimum < s.plan.Bound.Float64()) {
			return job, true
		}
	}
	return job, false
}

// garble changes, drops, repeats or swaps a line, or some of its words.
func garble(r *rand.Rand, lines []string) []string {
	a, b := r.IntN(len(lines)), r.IntN(len(lines))
	words, others := strings.Fields(lines[a]), strings.Fields(lines[b])
	at := r.IntN(len(words))
	switch n, err := strconv.ParseInt(words[at], 10, 64); r.IntN(8) {
	case 0:
		return slices.Delete(lines, a, min(a+1, len(lines)-1))
	case 1:
		return slices.Insert(lines, a, lines[b])
	case 2:
		lines[a], lines[b] = lines[b], lines[a]
		return lines
	case 3:
		words[at] = others[r.IntN(len(others))]
	default:
		if err == nil {
			words[at] = strconv.FormatInt([]int64{n + 1, n - 1, -n, 2 * n, n / 2, 0, 1<<62 - 1, 1 - 1<<62}[r.IntN(8)], 10)
		}
	}
	lines[a] = strings.Join(words, " ")
	return lines
}

// greedier raises the cutoffs and the counts, so that the cheapest plans are left for the
// other lines to get rid of.
func greedier(text string) (lines []string) {
	all := strings.Split(text, "\n")
	for _, line := range all[1 : len(all)-2] {
		if words := strings.Fields(line); words[0] == "cutoff" || words[0] == "count" {
			line = words[0] + " " + words[1] + " " + strconv.FormatInt(must(strconv.ParseInt(words[2], 10, 64))+1, 10)
		}
		lines = append(lines, line)
	}
	return lines
}

func TestAGarbledProofFails(t *testing.T) {
	t.Parallel()
	r, tried, ended := rand.New(rand.NewPCG(9, 11)), 0, 0
	for _, s := range feasible() {
		for range modeltest.Rounds(10) {
			lines, repairs := greedier(s.text), 20
			if len(lines) > 500 {
				repairs = 1
			}
			for range 1 + r.IntN(3) {
				lines = garble(r, lines)
			}
			// A line that is refused is taken out, so that the others are tried too.
			for tried++; repairs > 0; repairs-- {
				text := header + strings.Join(append(lines, "end\n"), "\n")
				_, err := check(s.job, claim(plus(s.plan.Objective, 1)), text)
				e := refusal(t, err, s.name+"\n"+text)
				if e.Rule == "end" {
					ended++
					break
				}
				lines = slices.Delete(lines, int(e.Line)-2, int(e.Line)-1)
			}
		}
	}
	if ended < tried*3/4 {
		t.Errorf("only %d of %d proofs were read to the end", ended, tried)
	}
}

// FuzzCheck claims a little more than the optimum, so any text must be refused.
func FuzzCheck(f *testing.F) {
	jobs := []solved{{job: bars, plan: cutting.Plan{Objective: cutting.Int(11)}}, {job: weeks, plan: cutting.Plan{Objective: cutting.Int(2)}}}
	add := func(job cutting.Job, short string) {
		f.Add(uint8(job.Periods()-1), whole(short))
	}
	for _, c := range wrongLines {
		add(c.job, c.short)
	}
	for _, c := range rightProofs {
		add(c.job, c.short)
	}
	for _, s := range stored() {
		if len(s.text) < 5000 && s.plan.Status == cutting.Optimal {
			f.Add(uint8(len(jobs)), s.text)
			f.Add(uint8(len(jobs)), packed(s.text))
			f.Add(uint8(len(jobs)), whole(strings.Join(greedier(s.text), "\n")))
			jobs = append(jobs, s)
		}
	}
	f.Fuzz(func(t *testing.T, job uint8, text string) {
		s := jobs[int(job)%len(jobs)]
		_, err := check(s.job, claim(plus(s.plan.Objective, 1)), text)
		_ = refusal(t, err, text)
	})
}
