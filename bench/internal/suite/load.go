package suite

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"example.com/cutplan/bnp/cutting"
)

// Load reads a folder with an optima.csv, or a file with one job and its answer
// on each line, as JSON.
func Load(name string) ([]Case, error) {
	info, err := os.Stat(name)
	if err != nil {
		return nil, err
	}
	parse := parseLines
	if info.IsDir() {
		name, parse = filepath.Join(name, "optima.csv"), parseOptima
	}
	data, err := readText(name)
	if err != nil {
		return nil, err
	}
	cases, err := parse(name, data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return cases, nil
}

var (
	lineEnd   = regexp.MustCompile(` *\r\n?| +\n`)
	separator = regexp.MustCompile(`[,;\t]`)
)

// readText returns a file in UTF-8, whatever its byte-order mark and line ends.
func readText(name string) ([]byte, error) {
	data, err := os.ReadFile(name)
	if err == nil {
		data, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	}
	return lineEnd.ReplaceAll(data, []byte("\n")), err
}

func parseLines(name string, data []byte) ([]Case, error) {
	family := strings.TrimSuffix(filepath.Base(name), filepath.Ext(name))
	var cases []Case
	for n, line := range bytes.Split(data, []byte("\n")) {
		if len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		c, err := parseLine(line)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", n+1, err)
		}
		c.Name, c.Family = strings.TrimSpace(fmt.Sprintf("%s:%d %s", family, n+1, c.Job.Name)), family
		cases = append(cases, c)
	}
	return cases, nil
}

func parseLine(line []byte) (Case, error) {
	var record struct {
		Answer
		Job      json.RawMessage `json:"job"`
		Patterns *float64        `json:"patterns"`
	}
	if err := json.Unmarshal(line, &record); err != nil {
		return Case{}, err
	}
	if record.Job == nil {
		return Case{}, errors.New(`no "job"`)
	}
	job, err := cutting.ReadJob(bytes.NewReader(record.Job))
	known := record.Known()
	known.Patterns = record.Patterns
	return Case{Job: &job, Known: known}, cmp.Or(err, checkStatus(record.Status))
}

func checkStatus(s cutting.Status) error {
	switch s {
	case "", cutting.Optimal, cutting.Feasible, cutting.Infeasible, cutting.Unknown, Unbounded:
		return nil
	default:
		return fmt.Errorf("%q is not a status", s)
	}
}

func parseOptima(name string, data []byte) ([]Case, error) {
	reader := csv.NewReader(bytes.NewReader(data))
	if first := separator.Find(data); first != nil {
		reader.Comma = rune(first[0])
	}
	records, err := reader.ReadAll()
	if err != nil {
		return nil, err
	}
	if len(records) == 0 {
		return nil, errors.New("the file is empty")
	}
	header := records[0]
	for n := range header {
		header[n] = strings.ToLower(strings.TrimSpace(header[n]))
	}
	has := func(column string) bool { return slices.Contains(header, column) }
	if hasAnswers := has("status") || has("lower") && has("upper"); !has("file") || !hasAnswers {
		return nil, errors.New("the header must name the columns file, lower and upper, or file, status and objective")
	}
	var cases []Case
	for n, cells := range records[1:] {
		if strings.Join(cells, "") == "" {
			continue
		}
		c, err := row{header, cells}.load(filepath.Dir(name))
		if err != nil {
			return nil, fmt.Errorf("row %d: %w", n+2, err)
		}
		cases = append(cases, c)
	}
	return cases, nil
}

// row is one row of an optima.csv.
type row struct{ header, cells []string }

func (r row) text(column string) string {
	if n := slices.Index(r.header, column); n >= 0 {
		return strings.TrimSpace(r.cells[n])
	}
	return ""
}

// number stores a cell in *dst, unless it is empty.
func (r row) number(column string, dst **float64) error {
	text := r.text(column)
	if text == "" {
		return nil
	}
	v, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return fmt.Errorf("%s: %q is not a number", column, text)
	}
	*dst = &v
	return nil
}

func (r row) known() (Known, error) {
	answer := Answer{Status: cutting.Status(strings.ToLower(r.text("status")))}
	if err := cmp.Or(checkStatus(answer.Status), r.number("objective", &answer.Objective)); err != nil {
		return Known{}, err
	}
	k := answer.Known()
	err := cmp.Or(r.number("lower", &k.Lower), r.number("upper", &k.Upper), r.number("lp", &k.Relaxed), r.number("patterns", &k.Patterns))
	if k.Upper != nil {
		k.Status = cutting.Feasible
	}
	return k, err
}

func (r row) load(dir string) (Case, error) {
	name := r.text("file")
	known, err := r.known()
	if err != nil {
		return Case{}, err
	}
	c := Case{Name: name, Family: familyOf(dir, name), Path: filepath.Join(dir, name), Known: known}
	data, err := os.ReadFile(c.Path)
	if err != nil {
		return Case{}, err
	}
	if strings.EqualFold(path.Ext(name), ".mps") {
		return c, nil
	}
	job, err := cutting.ReadJob(bytes.NewReader(data))
	if err != nil {
		return Case{}, fmt.Errorf("%s: %w", name, err)
	}
	c.Job = &job
	return c, nil
}

var numbered = regexp.MustCompile(`^(.+)-\d+\.\w+$`)

// familyOf is a file's subfolder, else the "c1" of "c1-07.json", else its folder.
func familyOf(dir, name string) string {
	if sub := path.Dir(name); sub != "." {
		return sub
	}
	if m := numbered.FindStringSubmatch(name); m != nil {
		return m[1]
	}
	return filepath.Base(dir)
}
