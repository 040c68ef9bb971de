package page

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/cmd/cutplan/internal/table"
)

// jobFileVersion is that of the format, which docs/page.md describes.
const jobFileVersion = 1

// JobFile is one job with its stock and its last plan, as it is saved to a file.
type JobFile struct {
	Version int `json:"cutplan_job"`
	Form
	Plan *KeptPlan `json:"plan,omitempty"`
}

// KeptPlan is a job's last plan.
type KeptPlan struct {
	Plan    string       `json:"plan"`              // as JSON text; empty if the search found none
	Stopped cutting.Stop `json:"stopped,omitempty"` // why the search was ended from outside
	Form    *Form        `json:"form,omitempty"`    // for which it was made, if the job has changed since
}

func isJobFile(file table.Source) bool {
	text := bytes.TrimLeft(file.Data, "\ufeff \t\r\n")
	return bytes.HasPrefix(text, []byte("{")) && bytes.Contains(text, []byte(`"cutplan_job"`))
}

// ReadJobFile reads a saved job. It refuses a field that it does not know, which could be a rule of the job.
func ReadJobFile(data []byte) (saved JobFile, err error) {
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	var head struct {
		Version int `json:"cutplan_job"`
	}
	err = json.Unmarshal(data, &head)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return saved, fmt.Errorf("line %d: %w", 1+bytes.Count(data[:syntax.Offset], []byte("\n")), err)
	}
	switch {
	case err != nil || head.Version < 1:
		return saved, errors.New(`this is not a saved job, which has "cutplan_job": 1`)
	case head.Version > jobFileVersion:
		return saved, fmt.Errorf("this job is of version %d, and needs a newer page", head.Version)
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&saved); err != nil {
		return saved, err
	}
	saved.fillIn()
	if saved.Plan != nil && saved.Plan.Form != nil {
		saved.Plan.Form.fillIn()
	}
	return saved, nil
}

// fillIn gives the script a table to type in wherever a form has none.
func (f *Form) fillIn() {
	if len(f.Stock) == 0 {
		f.Stock = []Source{{}}
	}
	f.List.fillIn(BlankTables().Bars)
	for n := range f.Stock {
		f.Stock[n].fillIn(BlankTables().Stock)
	}
}

func (s *Source) fillIn(blank Source) {
	if len(s.Sheets) == 0 && len(s.Data) == 0 && strings.TrimSpace(s.Text) == "" {
		*s = blank
	}
	for i := range s.Sheets {
		sheet := &s.Sheets[i]
		if len(sheet.Rows) == 0 {
			sheet.Rows = append(sheet.Rows, rowOf())
		}
		for n := range sheet.Rows {
			if sheet.Rows[n].Cells == nil {
				sheet.Rows[n].Cells = rowOf().Cells
			}
		}
	}
}

// lineStart finds where a line of a saved job begins. Within a JSON string, each of these quotes would have a backslash.
var lineStart = regexp.MustCompile(`\{"cells":|"(settings|list|stock)":[\[{]|"plan":\{`)

// Bytes writes the file, with a line for each row.
func (saved JobFile) Bytes() ([]byte, error) {
	saved.Version = jobFileVersion
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(saved)
	return lineStart.ReplaceAll(text.Bytes(), []byte("\n$0")), err
}
