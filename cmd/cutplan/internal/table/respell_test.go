package table

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/cutplan/bnp/cutting"
)

// habits are one planner's ways of writing a list.
type habits struct {
	rng                       *rand.Rand
	sep, mark, group, dates   string
	metres, unitInCell, fixed bool
}

func pick[T any](rng *rand.Rand, all ...T) T { return all[rng.IntN(len(all))] }

func (h habits) length(tenths int) string {
	places, unit := 1, " mm"
	if h.metres {
		places, unit = 4, " m"
	}
	whole, decimals, _ := strings.Cut(cutting.NewDecimal(int64(tenths), places).String(), ".")
	if len(whole) > 3 && len(whole) < 7 {
		whole = whole[:len(whole)-3] + h.group + whole[len(whole)-3:]
	}
	if h.fixed {
		decimals += "000"[min(3, len(decimals)):]
	}
	if decimals != "" {
		whole += h.mark + decimals
	}
	if h.unitInCell {
		whole += unit
	}
	return whole
}

// respelled returns a random job, and a list that some planner would save for it.
func respelled(seed uint64) (cutting.Job, string) {
	rng := rand.New(rand.NewPCG(seed, 1))
	coin := func() bool { return rng.IntN(2) == 0 }
	h := habits{rng: rng, sep: pick(rng, ",", ";", "\t", "|"), mark: pick(rng, ".", ","), metres: rng.IntN(4) == 0, unitInCell: coin(), fixed: rng.IntN(4) == 0}
	h.group = pick(rng, "", "", " ", "\u00a0", "'", strings.Trim(".,", h.mark))
	h.dates = pick(rng, "2006-01-02", "02/01/2006", "1/2/2006", "02.01.06", "2 Jan 2006", "January 2, 2006", "02-Jan-06", "2006-01-02 15:04:05", "1/2/06 3:04 PM")
	header := pick(rng, []string{"Part", "Length", "Qty", "Due date", "Total length", "Notes"}, []string{"Peça", "Comprimento", "Qtd.", "Entrega", "Comprimento total", "Obs"},
		[]string{"Pieza", "Longitud", "Cantidad", "Fecha", "Longitud total", "Cliente"}, []string{"Repère", "Longueur", "Qté", "Échéance", "Longueur totale", "Remarque"},
		[]string{"Bezeichnung", "Länge", "Anzahl", "Liefertermin", "Gesamtlänge", "Bemerkung"})
	if !h.unitInCell {
		header[1] += fmt.Sprintf(pick(rng, " (%s)", " [%s]", "_%s", " in %s", "/%s"), map[bool]string{true: "m", false: "mm"}[h.metres])
	}
	job := cutting.Job{Stock: []cutting.Stock{{Length: cutting.Int(6000)}}}
	rows, days, total, pieces := [][]string{header}, []int{}, 0, 0
	for i := range 1 + rng.IntN(6) {
		tenths, count, day := (100+rng.IntN(4000))*10+pick(rng, 0, 0, 0, 5), 1+rng.IntN(20), 3*rng.IntN(15)
		date := time.Date(2027, 1, 4+day, 8, 0, 0, 0, time.UTC).Format(h.dates)
		name := pick(rng, "Post", "Long rail", "Brace, left", `2" tie`, "Total station leg", "Mar", fmt.Sprint("P", i), fmt.Sprint(100+i))
		rows = append(rows, []string{name, h.length(tenths), fmt.Sprint(count), date, h.length(tenths * count), pick(rng, "", "ok", "see 1.2", "a;b")})
		if rng.IntN(5) == 0 {
			rows = append(rows, pick(rng, make([]string, 6), header, []string{"Upper floor", "", "", "", "", ""}))
		}
		job.Items = append(job.Items, cutting.Item{Length: cutting.NewDecimal(int64(tenths), 1), Demand: []int64{int64(count), int64(day)}})
		days, total, pieces = append(days, day), total+tenths*count, pieces+count
	}
	if coin() {
		rows = append(rows, []string{pick(rng, "Total", "Summe", "Sous-total"), pick(rng, "", h.length(total)), fmt.Sprint(pieces), "", "", ""})
	}
	slices.Sort(days)
	days = slices.Compact(days)
	for i, item := range job.Items {
		job.Items[i].Demand = make([]int64, len(days))
		job.Items[i].Demand[slices.Index(days, int(item.Demand[1]))] = item.Demand[0]
	}
	return job, pick(rng, "", "Cut list\n\n", "Job 1042"+h.sep+"2027-01-02\nLengths are net\n") + h.save(rows)
}

func (h habits) save(rows [][]string) string {
	order, quoteAll, pad := h.rng.Perm(len(rows[0])), h.rng.IntN(4) == 0, pick(h.rng, "", "", " ")
	recase, end := pick(h.rng, strings.ToUpper, strings.ToLower, strings.Clone), pick(h.rng, "\n", "\r\n", h.sep+"\n")
	var b strings.Builder
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, col := range order {
			if cells[i] = recase(row[col]); quoteAll || strings.ContainsAny(cells[i], h.sep+`"`) {
				cells[i] = `"` + strings.ReplaceAll(cells[i], `"`, `""`) + `"`
			}
		}
		b.WriteString(strings.Join(cells, h.sep+pad) + end)
	}
	return b.String()
}

// In any mix of habits a list gives its job, or asks for one of the two flags that
// settle a value with two readings.
func TestRespelledListsAreNeverMisread(t *testing.T) {
	const lists = 1000
	asked := 0
	for seed := range uint64(lists) {
		job, text := respelled(seed)
		r, err := Load(Source{Name: "-", Data: []byte(text)}, Options{Stock: []string{"6m"}, Unit: "mm"}, Overrides{})
		switch {
		case err != nil && (strings.Contains(err.Error(), "--decimal") || strings.Contains(err.Error(), "--date-order")):
			asked++
		case err != nil && strings.Contains(err.Error(), "could be a part or a total"): // a name with "total", and a quantity that is a sum
		case err != nil:
			t.Errorf("seed %d: %v\n%s", seed, err, text)
		case essence(t, r.Job) != essence(t, job):
			t.Errorf("seed %d: got %s\n%s", seed, outline(r.Job), text)
		}
	}
	if asked > lists/4 {
		t.Errorf("%d of %d lists need a flag", asked, lists)
	}
	t.Logf("%d of %d lists need a flag", asked, lists)
}
