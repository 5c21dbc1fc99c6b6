package notation

import (
	"errors"
	"slices"
	"strings"

	"matroiddb/internal/fault"
	"matroiddb/internal/matroid"
	"matroiddb/internal/notation/syntax"
)

// readSets reads a collection as the kind that was stated. If none was, it is coatoms, unless it is triples that
// overlap in two atoms.
func (r *reader) readSets(c *collection, d description) (Reading, error) {
	if len(c.labels) == 0 && d.kind != KindBases {
		return Reading{}, settledBy("n", c.list.Errorf(fault.Ambiguous, "the list is empty, so the number of atoms is not known; give n"))
	}
	kind, s, err := d.kind, simplification{}, error(nil)
	switch kind {
	case KindNonbases:
		s, err = c.asNonbases(d.nonspanning)
	case KindBases:
		s, err = c.asBases()
	case KindCircuits:
		s, err = c.asCircuits()
	default:
		kind = KindCoatoms
		if s, err = c.asCoatoms(); d.kind == "" && (err != nil || !s.isSimple()) && c.areOverlappingTriples() {
			kind, s, err = c.asTriples(err, d.simplify)
		}
	}
	if failure, ok := errors.AsType[*fault.Error](err); ok && d.kind == "" {
		return Reading{}, r.withLineEndsHint(c.withKindHint(failure), c.list)
	} else if err != nil {
		return Reading{}, err
	}
	if err := c.checkLabels(kind); err != nil {
		return Reading{}, r.withLineEndsHint(err, c.list)
	}
	one := map[Kind]string{KindCoatoms: "coatom", KindNonbases: "nonbasis", KindBases: "basis", KindCircuits: "circuit"}[kind]
	return d.reading(s, c.labels, kind, counted(len(c.sets), one, string(kind)), c.list)
}

// checkLabels refuses labels that leave the number of atoms in doubt, and a first line that may be a title.
func (c *collection) checkLabels(kind Kind) *fault.Error {
	if missing, found := c.labels.gap(); found && c.d.n == 0 && kind != KindBases && !c.coverAllPairs() {
		return settledBy("n", c.list.Errorf(fault.Ambiguous,
			"the label %d is in no set: it may be an atom on no long coatom, or no atom; give n, the number of atoms", missing))
	}
	if c.d.kind != "" {
		return nil
	}
	for i, label := range c.labels {
		if !isLong(label) {
			continue
		}
		if j := slices.IndexFunc(c.labels[:i], func(other string) bool { return strings.EqualFold(label, other) }); j >= 0 {
			return settledBy("as", c.list.Errorf(fault.Ambiguous,
				"%s and %s may be one atom or two; spell them alike, or give as=%s", c.labels[j], label, kind))
		}
	}
	if line, found := c.strayLine(); found && !c.bracketed {
		return settledBy("as", c.locate(line).Errorf(fault.Ambiguous,
			"this line may be a title or the set %s; put # before a title, or give as=coatoms", c.labels.format(line)))
	}
	return nil
}

// strayLine finds a set with labels of its own that are unlike the others: words among numbers or letters, or words
// in a set that meets no other.
func (c *collection) strayLine() (set matroid.Set, found bool) {
	var seen, shared, long, numbers matroid.Set
	for _, set := range c.sets {
		seen, shared = seen|set, shared|seen&set
	}
	for element, label := range c.labels {
		if isLong(label) {
			long = long.With(element)
		} else if isDigits(label) {
			numbers = numbers.With(element)
		}
	}
	for _, set := range c.sets {
		isApart := set&shared == 0 && (set&long != 0 || set&numbers == 0 && numbers != 0 && numbers.Contains(seen&^set))
		if isApart || set&long&^shared != 0 && 2*long.Len() < seen.Len() {
			return set, true
		}
	}
	return 0, false
}

func (c *collection) coverAllPairs() bool {
	var joined [matroid.MaxAtoms]matroid.Set
	for _, set := range c.sets {
		for element := range set.All() {
			joined[element] |= set
		}
	}
	return !slices.ContainsFunc(joined[:len(c.labels)], func(s matroid.Set) bool { return s != c.all() })
}

func (c *collection) all() matroid.Set { return matroid.FirstAtoms(len(c.labels)) }

// withKindHint points to another reading, if the sets of a bare list fail as coatoms.
func (c *collection) withKindHint(err *fault.Error) *fault.Error {
	if err.Code != fault.NotAMatroid {
		return err
	}
	size := c.sets[0].Len()
	if _, circuitsErr := c.asCircuits(); circuitsErr == nil {
		err.Detail += "; if these are circuits, give as=circuits"
	} else if len(c.sets) >= 3 && (size == 3 || len(c.sets) == 3) && c.firstOfOtherSize(size, size) < 0 {
		err.Detail += "; if this is a matrix, give as=matrix"
	}
	return err
}

// firstOfOtherSize returns the index of the first set whose size is outside the bounds, or -1.
func (c *collection) firstOfOtherSize(least, most int) int {
	return slices.IndexFunc(c.sets, func(s matroid.Set) bool { return s.Len() < least || s.Len() > most })
}

func (c *collection) errorAt(set matroid.Set, code fault.Code, format string, args ...any) error {
	return c.locate(set).Errorf(code, format, args...)
}

func (c *collection) asCoatoms() (simplification, error) {
	coatoms := c.sets
	if slices.Contains(coatoms, 0) && slices.Contains(coatoms, c.all()) { // all the flats
		coatoms = slices.DeleteFunc(slices.Clone(coatoms), func(s matroid.Set) bool { return !s.Several() || s == c.all() })
	}
	if len(c.labels) < 3 {
		return simplification{}, c.list.Errorf(fault.WrongRank, "rank 3 takes at least 3 atoms, but the labels are only %s",
			c.labels.format(c.all()))
	}
	if i := slices.IndexFunc(coatoms, func(s matroid.Set) bool { return !s.Several() }); i >= 0 {
		if c.firstOfOtherSize(1, 1) < 0 {
			return simplification{}, c.list.Errorf(fault.WrongRank, "each coatom has one atom, so the rank is 2")
		}
		return simplification{}, c.errorAt(coatoms[i], fault.NotAMatroid, "%s has fewer than two atoms, so it is no coatom",
			c.labels.format(coatoms[i]))
	}
	if slices.Contains(coatoms, c.all()) && c.firstOfOtherSize(len(c.labels), len(c.labels)) < 0 {
		return simplification{}, c.list.Errorf(fault.WrongRank,
			"all the atoms lie in the one coatom %s, so the rank is 2; if there are more atoms, give n", c.labels.format(c.all()))
	}
	first, second, overlap := firstOverlap(coatoms)
	if !overlap {
		m, err := matroid.New(len(c.labels), coatoms)
		return simplification{matroid: m}, err
	}
	if s, ok := c.asHyperplanes(); ok {
		return s, nil
	}
	return simplification{}, c.errorAt(second, fault.NotAMatroid, "the coatoms %s and %s share %s, but two atoms lie in only one coatom",
		c.labels.format(first), c.labels.format(second), c.labels.format(first&second))
}

// firstOverlap finds two different sets with two elements in common, in one pass.
func firstOverlap(sets []matroid.Set) (first, second matroid.Set, found bool) {
	var joined [matroid.MaxAtoms]matroid.Set
	var seen []matroid.Set // at most one for each pair
	for i, set := range sets {
		isNew := true
		for element := range set.All() {
			isNew = isNew && joined[element]&set == 0
			joined[element] |= set.Without(element)
		}
		if isNew {
			seen = append(seen, set)
			continue
		}
		if j := slices.IndexFunc(seen, func(s matroid.Set) bool { return (s & set).Several() }); seen[j] != set {
			return seen[j], sets[i], true
		}
	}
	return 0, 0, false
}

// asHyperplanes reads the whole list of hyperplanes of a matroid that is not simple. The bases would be the triples
// that lie in none of the sets. It is enough that they make a matroid whose hyperplanes are just these sets.
func (c *collection) asHyperplanes() (simplification, bool) {
	if len(c.sets) > mostFlats || !c.coverAllPairs() {
		return simplification{}, false
	}
	b := allTriples(len(c.labels))
	for _, set := range c.sets {
		b.bound(set, 2)
	}
	s, err := b.simplify(c.labels, syntax.Phrase{})
	if err != nil {
		return s, false
	}
	listed := slices.Compact(slices.Sorted(slices.Values(c.sets)))
	var hyperplanes []matroid.Set
	for coatom := range s.matroid.Coatoms() {
		hyperplane := s.loops
		for atom := range coatom.All() {
			hyperplane |= s.classes[atom]
		}
		hyperplanes = append(hyperplanes, hyperplane)
	}
	slices.Sort(hyperplanes)
	return s, slices.Equal(listed, hyperplanes)
}

func (c *collection) areOverlappingTriples() bool {
	if c.firstOfOtherSize(3, 3) >= 0 {
		return false
	}
	_, _, overlap := firstOverlap(c.sets)
	return overlap
}

// asTriples chooses between nonbases and bases. At most one of them gives a simple matroid.
func (c *collection) asTriples(asCoatoms error, simplify bool) (Kind, simplification, error) {
	nonbases, nonbasesErr := c.asNonbases(false)
	bases, basesErr := c.asBases()
	switch {
	case nonbasesErr == nil && basesErr == nil && simplify:
		return "", bases, settledBy("as", c.list.Errorf(fault.Ambiguous,
			"the triples are the nonbases of one matroid and the bases of another; give as=nonbases or as=bases"))
	case basesErr == nil && (nonbasesErr != nil || bases.isSimple()):
		return KindBases, bases, nil
	case nonbasesErr == nil:
		return KindNonbases, nonbases, nil
	}
	if err, ok := errors.AsType[*fault.Error](asCoatoms); ok {
		err.Detail += "; nor are the triples the nonbases or the bases of a matroid"
		return "", bases, err
	}
	return "", bases, nonbasesErr
}

// checkTriples refuses bases or nonbases that are not triples. If they have one size, that is the rank.
func (c *collection) checkTriples(kind Kind) error {
	i := c.firstOfOtherSize(3, 3)
	if i < 0 {
		return nil
	}
	set := c.sets[i]
	if c.firstOfOtherSize(set.Len(), set.Len()) < 0 {
		return c.errorAt(set, fault.WrongRank, "the %s have %d elements, so the rank is %[2]d and not 3", kind, set.Len())
	}
	return c.errorAt(set, fault.NotAMatroid, "%s has %d elements, but %s of rank 3 have three", c.labels.format(set), set.Len(), kind)
}

func (c *collection) asBases() (simplification, error) {
	if len(c.sets) == 0 {
		return simplification{}, c.list.Errorf(fault.NotAMatroid, "the list of bases is empty")
	}
	if err := c.checkTriples(KindBases); err != nil {
		return simplification{}, err
	}
	b := noTriples(len(c.labels))
	for _, basis := range c.sets {
		b.add(basis)
	}
	return b.simplify(c.labels, c.list)
}

func (c *collection) asNonbases(nonspanning bool) (simplification, error) {
	if !nonspanning {
		if err := c.checkTriples(KindNonbases); err != nil {
			return simplification{}, err
		}
	} else if err := c.checkCircuitSizes(3, "a circuit that does not span"); err != nil {
		return simplification{}, err
	}
	return c.withoutCircuits().simplify(c.labels, c.list)
}

func (c *collection) checkCircuitSizes(most int, what string) error {
	switch i := c.firstOfOtherSize(1, most); {
	case i < 0:
		return nil
	case c.sets[i] == 0:
		return c.errorAt(0, fault.NotAMatroid, "the empty set is no circuit")
	default:
		return c.errorAt(c.sets[i], fault.WrongRank, "%s is %s and has %d elements, so the rank is more than 3",
			c.labels.format(c.sets[i]), what, c.sets[i].Len())
	}
}

// withoutCircuits returns the triples that hold none of the sets.
func (c *collection) withoutCircuits() triples {
	b := allTriples(len(c.labels))
	for _, circuit := range slices.Compact(slices.Sorted(slices.Values(c.sets))) {
		if circuit.Len() <= 3 {
			b.bound(circuit, circuit.Len()-1)
		}
	}
	return b
}

// asCircuits needs them all. The small ones give the bases; the others must be the sets of four that hold no small one.
func (c *collection) asCircuits() (simplification, error) {
	if err := c.checkCircuitSizes(4, "a circuit"); err != nil {
		return simplification{}, err
	}
	b := c.withoutCircuits()
	s, err := b.simplify(c.labels, c.list)
	if err != nil {
		return s, err
	}
	listed := make(map[matroid.Set]bool, len(c.sets))
	for _, circuit := range c.sets {
		listed[circuit] = true
	}
	for _, circuit := range c.sets {
		for part := (circuit - 1) & circuit; part != 0; part = (part - 1) & circuit {
			if listed[part] {
				return s, c.errorAt(circuit, fault.NotAMatroid, "the circuit %s holds the smaller circuit %s",
					c.labels.format(circuit), c.labels.format(part))
			}
		}
	}
	for frame := range b.frames() {
		if !listed[frame] {
			return s, c.missingCircuit(frame)
		}
	}
	return s, nil
}

// missingCircuit explains a set of four that holds no circuit: the rank is higher, or the list is no matroid's.
func (c *collection) missingCircuit(frame matroid.Set) error {
	const hint = "if only the circuits of three atoms are listed, give them as nonbases"
	const affordable = 128 // the test of elimination is cubic
	circuits := c.sets
	for i, first := range circuits[:min(len(circuits), affordable)] {
		for _, second := range circuits[:i] {
			rest := (first | second).Without((first & second).Min())
			if first != second && first&second != 0 && len(circuits) <= affordable && !slices.ContainsFunc(circuits, rest.Contains) {
				return c.errorAt(first, fault.NotAMatroid, "the circuits %s and %s meet, so %s must hold a circuit, but it holds none; %s",
					c.labels.format(second), c.labels.format(first), c.labels.format(rest), hint)
			}
		}
	}
	return c.list.Errorf(fault.WrongRank, "%s holds no circuit, so the rank is more than 3; %s", c.labels.format(frame), hint)
}
