package cutting

import (
	"bytes"
	"encoding/json"
	"fmt"
)

type jobJSON struct {
	Name           string           `json:"name,omitzero"`
	Unit           string           `json:"unit,omitzero"`
	PeriodLabels   []string         `json:"period_labels,omitempty"`
	Stock          []rowJSON        `json:"stock"`
	Items          []rowJSON        `json:"items"`
	Alpha          Decimal          `json:"alpha,omitzero"`
	Beta           Decimal          `json:"beta,omitzero"`
	Objective      Objective        `json:"objective,omitzero"`
	Overproduction bool             `json:"overproduction,omitzero"`
	Kerf           Decimal          `json:"kerf,omitzero"`
	Trim           Decimal          `json:"trim,omitzero"`
	MaxPieces      int              `json:"max_pieces,omitzero"`
	MaxLeftover    *Decimal         `json:"max_leftover,omitzero"`
	Capacity       perPeriod[int64] `json:"capacity,omitzero"`
	FirstCut       Direction        `json:"first_cut,omitzero"`
	Stages         stagesJSON       `json:"stages,omitzero"`
	LateCost       *Decimal         `json:"late_cost,omitzero"`
	UnmetCost      *Decimal         `json:"unmet_cost,omitzero"`
	Resources      []resourceJSON   `json:"resources,omitempty"`
	SetupCost      Decimal          `json:"setup_cost,omitzero"`
	MinRun         int64            `json:"min_run,omitzero"`
}

type resourceJSON struct {
	Name     string             `json:"name"`
	Capacity perPeriod[Decimal] `json:"capacity"`
}

type rowJSON struct {
	Name        string             `json:"name,omitzero"`
	Label       string             `json:"label,omitzero"`
	Length      Decimal            `json:"length"`
	Width       Decimal            `json:"width,omitzero"`
	Rotate      bool               `json:"rotate,omitzero"`
	Supply      perPeriod[int64]   `json:"supply,omitzero"`
	Demand      perPeriod[int64]   `json:"demand,omitzero"`
	Extra       *int64             `json:"extra,omitzero"`
	Cost        *Decimal           `json:"cost,omitzero"`
	HoldingCost perPeriod[Decimal] `json:"holding_cost,omitzero"`
	Material    string             `json:"material,omitzero"`
	Offcut      bool               `json:"offcut,omitzero"`

	AvailableFrom int                `json:"available_from,omitzero"`
	Trim          *Decimal           `json:"trim,omitzero"`
	MaxPieces     int                `json:"max_pieces,omitzero"`
	InStore       int64              `json:"in_store,omitzero"`
	LateCost      *Decimal           `json:"late_cost,omitzero"`
	UnmetCost     *Decimal           `json:"unmet_cost,omitzero"`
	Uses          map[string]Decimal `json:"uses,omitempty"`
	Notes         []Note             `json:"notes,omitempty"`
	Banding       *Banding           `json:"banding,omitzero"`
}

type planJSON struct {
	Status        Status     `json:"status"`
	Mode          string     `json:"mode,omitzero"`
	Stages        stagesJSON `json:"stages,omitzero"`
	Objective     *Decimal   `json:"objective,omitzero"`
	Bound         *Decimal   `json:"bound,omitzero"`
	Patterns      *int64     `json:"patterns,omitzero"`
	PatternsBound *int64     `json:"patterns_bound,omitzero"`
	Reason        string     `json:"reason,omitzero"`
	Stopped       Stop       `json:"stopped,omitzero"`
	Warnings      []string   `json:"warnings,omitempty"`
	Unmet         []Unmet    `json:"unmet,omitempty"`
	Cuts          []Cut      `json:"cuts"`
}

// perPeriod writes a single value as a lone number: a list of one would claim
// that the job has one period.
type perPeriod[T int64 | Decimal] []T

func (p perPeriod[T]) MarshalJSON() ([]byte, error) {
	if len(p) == 1 {
		return json.Marshal(p[0])
	}
	return json.Marshal([]T(p))
}

// anyStagesWord is how a file spells AnyStages.
const anyStagesWord = "any"

type stagesJSON int

func (s stagesJSON) MarshalJSON() ([]byte, error) {
	if s == AnyStages {
		return json.Marshal(anyStagesWord)
	}
	return json.Marshal(int(s))
}

// MarshalJSON writes the job as ReadJob reads it, without the fields that have
// their zero value.
func (j Job) MarshalJSON() ([]byte, error) {
	out := jobJSON{
		Name: j.Name, Unit: j.Unit, PeriodLabels: j.PeriodLabels,
		Stock: make([]rowJSON, len(j.Stock)), Items: make([]rowJSON, len(j.Items)),
		Alpha: j.Alpha, Beta: j.Beta, Objective: j.Objective, Overproduction: j.Overproduction,
		Kerf: j.Kerf, Trim: j.Trim, MaxPieces: j.MaxPieces, MaxLeftover: j.MaxLeftover, Capacity: j.Capacity,
		FirstCut: j.FirstCut, Stages: stagesJSON(j.Stages), LateCost: j.LateCost, UnmetCost: j.UnmetCost,
		SetupCost: j.SetupCost, MinRun: j.MinRun,
	}
	for _, r := range j.Resources {
		out.Resources = append(out.Resources, resourceJSON{Name: r.Name, Capacity: r.Capacity})
	}
	for k, s := range j.Stock {
		out.Stock[k] = rowJSON{
			Name: s.Name, Label: s.Label, Length: s.Length, Width: s.Width,
			Supply: s.Supply, Cost: s.Cost, HoldingCost: s.HoldingCost, Material: s.Material, Offcut: s.Offcut,
			AvailableFrom: s.AvailableFrom, Trim: s.Trim, MaxPieces: s.MaxPieces, Uses: s.Uses,
		}
	}
	for i, it := range j.Items {
		out.Items[i] = rowJSON{
			Name: it.Name, Label: it.Label, Length: it.Length, Width: it.Width, Rotate: it.Rotate,
			Demand: it.Demand, Extra: it.Extra, HoldingCost: it.HoldingCost, Material: it.Material,
			InStore: it.InStore, LateCost: it.LateCost, UnmetCost: it.UnmetCost, Uses: it.Uses,
			Notes: it.Notes, Banding: it.Banding,
		}
	}
	return marshal(out)
}

// MarshalJSON writes the plan as ReadPlan reads it. The objective appears only
// with cuts to match, and the bound unless the job is infeasible.
//
// A struct that embeds a Plan inherits this method, and so writes none of its
// own fields. Give the plan a named field instead.
func (p Plan) MarshalJSON() ([]byte, error) {
	out := planJSON{
		Status: p.Status, Mode: p.Mode, Patterns: p.Patterns, PatternsBound: p.PatternsBound,
		Reason: p.Reason, Stopped: p.Stopped, Warnings: p.Warnings, Unmet: p.Unmet, Cuts: p.Cuts,
		Stages: stagesJSON(p.Stages),
	}
	if p.Status == Optimal || p.Status == Feasible {
		out.Objective = &p.Objective
	}
	if p.Status != Infeasible {
		out.Bound = &p.Bound
	}
	if out.Cuts == nil {
		out.Cuts = []Cut{}
	}
	return marshal(out)
}

// marshal leaves the escaping of <, > and & to the caller's encoder.
func marshal[T jobJSON | planJSON](value T) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return nil, fmt.Errorf("writing JSON: %w", err)
	}
	return bytes.TrimSpace(out.Bytes()), nil
}

// UnmarshalJSON reads and validates a JSON job as ReadJob does. Null leaves j alone.
func (j *Job) UnmarshalJSON(text []byte) error { return unmarshal(j, text, parseJob) }

// UnmarshalJSON reads a plan as ReadPlan does. Null leaves p alone.
func (p *Plan) UnmarshalJSON(text []byte) error { return unmarshal(p, text, parsePlan) }

func unmarshal[T Job | Plan](into *T, text []byte, parse func([]byte) (T, error)) error {
	if len(text) > maxFileBytes {
		return fileTooLarge()
	}
	if string(text) == "null" {
		return nil
	}
	value, err := parse(text)
	if err == nil {
		*into = value
	}
	return err
}
