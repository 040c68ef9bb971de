package cutting

import (
	"cmp"
	"slices"
)

// This file reads and checks what travels with a piece: its notes and its banding.

var (
	noteShape    = shape{required: 2, fields: []string{"name", "text"}}
	bandingShape = shape{fields: []string{"length1", "length2", "width1", "width2", "finished_length", "finished_width"}}
)

func (r *jobReader) notes() (notes []Note, err error) {
	err = r.list(func(n int) error {
		if n == maxNotes {
			return tooManyNotes()
		}
		var note Note
		err := r.object(&noteShape, func(field string) (err error) {
			switch field {
			case "name":
				note.Name, err = r.str()
			case "text":
				note.Text, err = r.str()
			}
			return err
		})
		notes = append(notes, note)
		return err
	})
	return notes, err
}

func (r *jobReader) banding() (*Banding, error) {
	var b Banding
	err := r.object(&bandingShape, func(field string) (err error) {
		switch field {
		case "length1":
			b.Length1, err = r.str()
		case "length2":
			b.Length2, err = r.str()
		case "width1":
			b.Width1, err = r.str()
		case "width2":
			b.Width2, err = r.str()
		case "finished_length":
			b.FinishedLength, err = r.width()
		case "finished_width":
			b.FinishedWidth, err = r.width()
		}
		return err
	})
	return &b, err
}

func tooManyNotes() error {
	return pastLimit("", "the job is past the limit of %d different names of notes", maxNotes)
}

func checkNotes(notes []Note) error {
	if len(notes) > maxNotes {
		return tooManyNotes()
	}
	for n, note := range notes {
		err := cmp.Or(within("name", checkText(note.Name)), within("text", checkText(note.Text)))
		switch {
		case err != nil:
		case note.Name == "":
			err = invalid("name", "is empty")
		case slices.ContainsFunc(notes[:n], func(other Note) bool { return other.Name == note.Name }):
			err = invalid("name", "the item has another note named %q", excerpt(note.Name))
		}
		if err != nil {
			return within(index("", n), err)
		}
	}
	return nil
}

// checkNoteNames limits the names, as each is a column in a report.
func (j *Job) checkNoteNames() error {
	var names []string
	for i := range j.Items {
		for _, note := range j.Items[i].Notes {
			if !slices.Contains(names, note.Name) {
				names = append(names, note.Name)
			}
		}
		if len(names) > maxNotes {
			return within(index("items", i), within("notes", tooManyNotes()))
		}
	}
	return nil
}

func (j *Job) checkBanding(it *Item) error {
	b := it.Banding
	if b == nil {
		return nil
	}
	if !j.HasSheets() {
		return invalid("", "is for panels cut from sheets, but the rows have no width")
	}
	return cmp.Or(
		within("length1", checkText(b.Length1)),
		within("length2", checkText(b.Length2)),
		within("width1", checkText(b.Width1)),
		within("width2", checkText(b.Width2)),
		within("finished_length", checkFinished(b.FinishedLength)),
		within("finished_width", checkFinished(b.FinishedWidth)),
	)
}

// checkFinished allows a side shorter than the one that is cut, since an edge may be milled before it is banded.
func checkFinished(side Decimal) error {
	if side.Sign() == 0 {
		return nil
	}
	return checkLength(side)
}
