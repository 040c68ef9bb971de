package reading

import "example.com/cutplan/cmd/cutplan/internal/phrase"

// A rule looks at a table and proposes. It changes nothing.
type rule func(*grid) []proposal

// proposal is a rule's word on some columns: that they have a role, that they may
// have one, or with no role that they are harmless.
type proposal struct {
	cols     columns
	role     Role
	strength strength
	evidence string // a clause about the columns: its header says so
	source   Source
	value    string // the code that a setting picks out among the cells

	warning  phrase.Text // goes beside the verdict, if the proposal is taken or is a caveat
	question *Error      // is asked in place of the resolver's own
	vacant   bool        // the question or the caveat holds only if no column has the role
}

// strength is how far a proposal can be trusted.
type strength uint8

const (
	// These three are never taken, and lapse once their columns are explained otherwise.
	caveat   strength = iota // say what was passed over
	possible                 // ask, if no column has the role
	rival                    // ask, even if a header gives the role to another column

	lastResort
	likely // by the cells alone
	// By the header alone, from a hint to a word that could mean nothing else.
	hinted
	partial
	exact
	specific

	confirmed // by a header and the cells together
	certain
	given // by a setting
)

func propose(role Role, s strength, evidence string, cols ...*column) proposal {
	return proposal{cols: cols, role: role, strength: s, evidence: evidence, source: FromCells}
}

// byHeader proposes a role for each column, as surely as its header names it.
func byHeader(role Role, cols columns) (all []proposal) {
	for _, c := range cols {
		p := propose(role, max(c.rank, hinted), "its header says so", c)
		p.source = FromHeader
		all = append(all, p)
	}
	return all
}

// forEach makes the same proposal for each column.
func forEach(role Role, s strength, evidence string, cols columns) (all []proposal) {
	for _, c := range cols {
		all = append(all, propose(role, s, evidence, c))
	}
	return all
}

func (p proposal) alone() []proposal { return []proposal{p} }

func columnsOf(all []proposal) (cols columns) {
	for _, p := range all {
		cols = append(cols, p.cols...)
	}
	return cols
}

// warn says what to put beside the verdict.
func (p proposal) warn(format string, args ...any) proposal {
	p.warning = phrase.Of(format, args...)
	return p
}

// assumed warns with the role and its evidence.
func (p proposal) assumed() proposal {
	return p.warn("%s is taken as %s, since %s", p.cols, p.role.use().noun, p.evidence)
}

// ask proposes a question in the rule's own words, which no setting of a role silences.
func ask(question *Error) []proposal { return askAbout(0, question) }

// askAbout proposes a question that a setting of the role settles, and so does
// any other use of the columns.
func askAbout(role Role, question *Error, cols ...*column) []proposal {
	return []proposal{{cols: cols, role: role, strength: rival, question: question}}
}

// remark proposes a warning, on the same terms.
func remark(role Role, cols columns, format string, args ...any) []proposal {
	return proposal{cols: cols, role: role, strength: caveat}.warn(format, args...).alone()
}
