package cutting

import (
	"bytes"
	"cmp"
	"strings"
)

// lineReader reads the benchmark text layouts, one line of numbers at a time:
//
//	BPPLIB cutting stock   m; L; m × "length demand"
//	BPPLIB bin packing     n; L; n × "length"
//	several stock lengths  K; K × "length supply cost"; m; m × "length demand"
//
// Every number is checked as it is read, so an error has the current line.
type lineReader struct {
	rest  []byte
	read  int      // lines consumed, blank ones included
	line  int      // of words
	words [][]byte // the current line; empty at the end of the file
}

func parseBenchmark(text []byte) (Job, error) {
	r := lineReader{rest: text}
	job, err := r.job()
	if err != nil {
		return Job{}, onLine(r.line, err)
	}
	return job, nil
}

// next moves to the next line that is not blank.
func (r *lineReader) next() {
	const mostWords = 4 // one more than any layout has
	r.words = r.words[:0]
	for len(r.words) == 0 && len(r.rest) > 0 {
		end := 0
		for end < len(r.rest) && r.rest[end] != '\n' && r.rest[end] != '\r' {
			end++
		}
		r.read++
		for word := range bytes.FieldsSeq(r.rest[:end]) {
			r.line = r.read
			if r.words = append(r.words, word); len(r.words) == mostWords {
				break
			}
		}
		if bytes.HasPrefix(r.rest[end:], []byte("\r\n")) {
			end++
		}
		r.rest = r.rest[min(end+1, len(r.rest)):]
	}
}

func (r *lineReader) job() (Job, error) {
	r.next()
	if len(r.words) != 1 || !isDigit(r.words[0][0]) {
		return Job{}, invalid("", `this is not a job: JSON starts with "{" and a benchmark file with a line of one count, but found %q`, r.current())
	}
	rows, err := r.rowCount(0)
	if err != nil {
		return Job{}, err
	}
	if len(r.words) > 1 {
		return r.severalLengths(rows)
	}
	return r.oneLength(rows)
}

func (r *lineReader) oneLength(itemRows int) (Job, error) {
	if err := cmp.Or(checkSize(1+itemRows, 1), r.expect("the stock length", 1)); err != nil {
		return Job{}, err
	}
	length, err := parseLength(r.words[0])
	if err != nil {
		return Job{}, within("stock[0]", err)
	}
	r.next()
	items, err := r.items(itemRows, len(r.words) != 1)
	return Job{Stock: []Stock{{Length: length}}, Items: items, Objective: Objects}, err
}

func (r *lineReader) severalLengths(stockRows int) (Job, error) {
	job := Job{Objective: Cost}
	for k := range stockRows {
		stock, err := r.stock()
		if err != nil {
			return Job{}, within(index("stock", k), err)
		}
		job.Stock = append(job.Stock, stock)
		r.next()
	}
	if err := r.expect("the number of items after "+plural(stockRows, "stock row"), 1); err != nil {
		return Job{}, err
	}
	itemRows, err := r.rowCount(stockRows)
	if err != nil {
		return Job{}, err
	}
	job.Items, err = r.items(itemRows, true)
	return job, err
}

// rowCount consumes a line that says how many rows follow.
func (r *lineReader) rowCount(rowsBefore int) (int, error) {
	n, err := parseCount(r.words[0])
	switch {
	case err != nil:
		return 0, within("number of rows", err)
	case n < 1:
		return 0, invalid("number of rows", "must be at least 1, not %d", n)
	}
	rows := int(min(n, maxRows+1))
	if err := checkSize(rowsBefore+rows, 1); err != nil {
		return 0, err
	}
	r.next()
	return rows, nil
}

func (r *lineReader) stock() (Stock, error) {
	if err := r.expect("a length, a supply and a cost", 3); err != nil {
		return Stock{}, err
	}
	length, badLength := parseLength(r.words[0])
	supply, badSupply := parseCount(r.words[1])
	cost, badCost := parseDecimal(r.words[2])
	return Stock{Length: length, Supply: []int64{supply}, Cost: &cost}, cmp.Or(
		badLength,
		within("supply", cmp.Or(badSupply, checkCount(supply))),
		within("cost", cmp.Or(badCost, checkAmount(cost))),
	)
}

// items reads the rest of the file.
func (r *lineReader) items(rows int, withDemand bool) ([]Item, error) {
	items := make([]Item, 0, min(rows, len(r.rest)/2+1))
	for i := range rows {
		if len(r.words) == 0 {
			return nil, invalid("", "the file ends after %d of its %s; is it cut short?", i, plural(rows, "item"))
		}
		item, err := r.item(withDemand)
		if err != nil {
			return nil, within(index("items", i), err)
		}
		items = append(items, item)
		r.next()
	}
	if len(r.words) > 0 {
		return nil, invalid("", "the file announces %s, but goes on with %q", plural(rows, "item"), r.current())
	}
	return items, nil
}

func (r *lineReader) item(withDemand bool) (Item, error) {
	if !withDemand {
		length, err := parseLength(r.words[0])
		return Item{Length: length, Demand: []int64{1}}, cmp.Or(r.expect("a length alone, as for the first item", 1), err)
	}
	if err := r.expect("a length and a demand", 2); err != nil {
		return Item{}, err
	}
	length, badLength := parseLength(r.words[0])
	demand, badDemand := parseCount(r.words[1])
	return Item{Length: length, Demand: []int64{demand}}, cmp.Or(badLength, within("demand", cmp.Or(badDemand, checkCount(demand))))
}

// expect requires the current line to have so many words.
func (r *lineReader) expect(what string, words int) error {
	switch len(r.words) {
	case words:
		return nil
	case 0:
		return invalid("", "expected %s, but the file ends; is it cut short?", what)
	}
	return invalid("", "expected %s, but found %q", what, r.current())
}

// current returns the start of the current line, for a message.
func (r *lineReader) current() string {
	words := make([]string, len(r.words))
	for n, word := range r.words {
		words[n] = excerpt(word)
	}
	return strings.Join(words, " ")
}

func parseLength(word []byte) (Decimal, error) {
	length, err := parseDecimal(word)
	return length, within("length", cmp.Or(err, checkLength(length)))
}
