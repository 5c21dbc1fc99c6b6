package notation

import (
	"slices"

	"matroiddb/internal/fault"
	"matroiddb/internal/matroid"
	"matroiddb/internal/notation/syntax"
)

// mostFlats is a little more than any matroid here has.
const mostFlats = matroid.MaxAtoms * matroid.MaxAtoms

// readFlats reads Sage's circuit closures, or flats: lists of sets, each under the rank of its sets.
func (r *reader) readFlats(record syntax.Phrase, fields []entry, d description) (Reading, error) {
	if err := d.stateKind(KindCoatoms, record); err != nil {
		return Reading{}, err
	}
	if err := d.checkNoField(KindCoatoms, record); err != nil {
		return Reading{}, err
	}
	c, err := newCollection(record, &d)
	if err != nil {
		return Reading{}, err
	}
	var ranks []int
	for _, field := range fields {
		rank, err := r.collectFlats(c, field)
		if err != nil {
			return Reading{}, err
		}
		ranks = append(ranks, slices.Repeat([]int{rank}, len(c.sets)-len(ranks))...)
	}
	if err := c.finish(); err != nil {
		return Reading{}, err
	}
	b, spanned := allTriples(len(c.labels)), false
	for i, flat := range c.sets {
		b.bound(flat, ranks[i])
		spanned = spanned || flat == c.all()
	}
	s, err := b.simplify(c.labels, record)
	if err != nil {
		return Reading{}, err
	}
	if !spanned {
		for frame := range b.frames() {
			return Reading{}, record.Errorf(fault.WrongRank,
				"%s holds no circuit, so the rank is more than 3, unless the whole ground set is listed under 3", c.labels.format(frame))
		}
	}
	return d.reading(s, c.labels, KindCoatoms, "flats by rank", record)
}

// collectFlats adds the sets of one rank.
func (r *reader) collectFlats(c *collection, field entry) (rank int, err error) {
	if rank, err = field.name.Integer(); err != nil {
		return 0, err
	}
	if rank < 0 || rank > 3 {
		return 0, field.name.Errorf(fault.WrongRank, "there is a flat of rank %d, and only matroids of rank 3 are supported", rank)
	}
	list := r.resolve(field.value)
	if err := r.step(list); err != nil {
		return 0, err
	}
	c.d.rows = list.Rows()
	err = c.each(list, func(set matroid.Set, _ syntax.Phrase) bool {
		c.sets = append(c.sets, set)
		return len(c.sets) <= mostFlats
	})
	if len(c.sets) > mostFlats {
		err = list.Errorf(fault.TooLarge, "no matroid of rank 3 on %d atoms has so many flats", matroid.MaxAtoms)
	}
	return rank, err
}
