package draft

import "slices"

// A change is all the edits since the last Commit or Undo.

// journal is what it takes to undo a change.
type journal struct {
	before   Totals
	changed  []int    // places in Objects
	saved    []Object // what was there; it may be longer, to keep its memory
	bookings []booking
}

type booking struct {
	tally int
	count int64
}

// Before is the totals before the change.
func (d *Draft) Before() Totals {
	if len(d.journal.changed) == 0 {
		return d.Now
	}
	return d.journal.before
}

// Changed is the places in Objects that the change has touched, and what was there before.
// Both are valid until the change ends.
func (d *Draft) Changed() (places []int, before []Object) {
	return d.journal.changed, d.journal.saved[:len(d.journal.changed)]
}

// touch saves object n before its first edit, and returns it.
func (d *Draft) touch(n int) *Object {
	j, o := &d.journal, &d.Objects[n]
	if slices.Contains(j.changed, n) {
		return o
	}
	if len(j.changed) == 0 {
		j.before = d.Now
	}
	if len(j.saved) == len(j.changed) {
		j.saved = append(j.saved, Object{})
	}
	j.saved[len(j.changed)].Set(o)
	j.changed = append(j.changed, n)
	d.Work += int64(40 + len(j.changed) + 2*len(o.Runs))
	return o
}

// Commit keeps the change.
func (d *Draft) Commit() {
	j := &d.journal
	for _, n := range j.changed {
		if d.Objects[n].Count == 0 && !slices.Contains(d.free[max(0, len(d.free)-len(j.changed)):], n) {
			d.free = append(d.free, n)
		}
	}
	j.changed, j.bookings = j.changed[:0], j.bookings[:0]
}

// Undo takes the change back.
func (d *Draft) Undo() {
	j, before := &d.journal, d.Before()
	for _, b := range j.bookings {
		d.add(b.tally, -b.count)
	}
	for k, n := range j.changed {
		o, saved := &d.Objects[n], &j.saved[k]
		if d.runs != nil && o.Count > 0 {
			d.lengthen(o, -o.Count)
		}
		if d.runs != nil && saved.Count > 0 {
			d.lengthen(saved, saved.Count)
		}
		*o, *saved = *saved, *o
	}
	d.Now = before
	d.Commit()
}

// freePlace is a place in Objects that holds none. It may move the others in memory.
func (d *Draft) freePlace() int {
	for _, n := range d.journal.changed {
		if d.Objects[n].Count == 0 {
			return n
		}
	}
	for len(d.free) > 0 {
		n := d.free[len(d.free)-1]
		d.free = d.free[:len(d.free)-1]
		if d.Objects[n].Count == 0 {
			return n
		}
	}
	d.Objects = append(d.Objects, Object{})
	return len(d.Objects) - 1
}

// Add adds a copy of some objects that are not the draft's own, and returns its place.
// If they are empty, the change must go on to give them pieces.
func (d *Draft) Add(o *Object) int {
	n := d.freePlace()
	d.touch(n).Set(o)
	d.bookAll(o, o.Count)
	d.total(o, 1)
	return n
}

// Remove takes out all the objects of place n.
func (d *Draft) Remove(n int) {
	o := d.touch(n)
	d.total(o, -1)
	d.bookAll(o, -o.Count)
	o.Count = 0
}

// Split returns a place with just so many of the objects of place n. The others stay there.
func (d *Draft) Split(n int, count int64) int {
	if d.Objects[n].Count == count {
		return n
	}
	part := d.freePlace()
	all, some := d.touch(n), d.touch(part)
	d.total(all, -1)
	some.Set(all)
	all.Count, some.Count = all.Count-count, count
	d.total(all, 1)
	d.total(some, 1)
	return part
}

// Shift moves the objects of place n to another period.
func (d *Draft) Shift(n, period int) {
	o := d.touch(n)
	d.total(o, -1)
	d.bookAll(o, -o.Count)
	o.Period = period
	d.bookAll(o, o.Count)
	d.total(o, 1)
}

// Put is [Geometry.Put] for each of the objects of place n.
func (d *Draft) Put(n, strip, item int, most int64) int64 {
	o := d.touch(n)
	d.total(o, -1)
	count := d.Geometry.Put(o, strip, item, most)
	d.book(d.ItemTally(item, o.Period), count*o.Count)
	d.total(o, 1)
	return count
}

// Take is [Geometry.Take] for each of the objects of place n. Empty ones are not cut.
func (d *Draft) Take(n int, taken func(run int, r Run) int64) {
	o := d.touch(n)
	d.total(o, -1)
	d.Geometry.Take(o, func(run int, r Run) int64 {
		r.Count = taken(run, r)
		if r.Count > 0 {
			d.book(d.ItemTally(int(r.Item), o.Period), -o.Copies(r)*o.Count)
		}
		return r.Count
	})
	if len(o.Runs) == 0 {
		d.bookAll(o, -o.Count)
		o.Count = 0
	}
	d.total(o, 1)
}
