package enumerate

import (
	"math/bits"

	"matroiddb/internal/enumerate/tree"
	"matroiddb/internal/matroid"
)

// span is a part of the tree of least lists. An edge is the coatom that it appends, except that the only edge from the
// root is the empty set, and leads to the empty list.
type span = tree.Span[matroid.Set]

// generator is the tree-iterator of the least lists that may lead to a matroid of the goal.
type generator struct {
	*goal
	list    leastList
	started bool // it has left the root
	levels  [maxCoatoms + 1]level
	triples []triple // the levels' candidates
	steps   uint64
}

// level is what the generator knows of the list of one length.
type level struct {
	profile *profile
	triples int  // how many the list has
	rigid   bool // the prefix has no automorphism, so any triples make a least list
	gains   [MaxAtoms]int8

	// open gives, for each atom, the others that a later coatom may still join it to.
	open [MaxAtoms]uint32

	start, end int // generator.triples[start:end] may still be added
}

func newGenerator(goal *goal) *generator {
	g := &generator{goal: goal}
	g.list.init(goal.atoms)
	g.levels[0].profile = goal.root
	for atom := range goal.atoms {
		g.levels[0].open[atom] = uint32(matroid.FirstAtoms(goal.atoms).Without(atom))
	}
	return g
}

func (g *generator) level() *level { return &g.levels[len(g.list.coatoms)] }

func (g *generator) matroid() matroid.Matroid { return matroid.Unchecked(g.atoms, g.list.coatoms) }

func (g *generator) leaf() Leaf {
	if g.level().rigid {
		return Leaf{Matroid: g.matroid(), Automorphisms: 1}
	}
	return Leaf{Matroid: g.matroid(), Automorphisms: g.list.automorphisms()}
}

// work measures what has been done so far, the same on every machine, in steps of about a nanosecond.
func (g *generator) work() uint64 { return g.steps + 2*g.list.work }

func (g *generator) Children(edges []matroid.Set) []matroid.Set {
	if !g.started {
		return append(edges, 0)
	}
	if g.level().triples > 0 {
		return g.appendTriples(edges)
	}
	edges = g.appendLarge(edges)
	if g.listTriples() {
		edges = g.appendTriples(edges)
	}
	return edges
}

func (g *generator) Descend(coatom matroid.Set) tree.Kind {
	g.steps += 30
	switch coatom.Len() {
	case 0:
		g.started = true
		return g.leafKind(g.level()) | tree.Branch
	case 3:
		return g.addTriple(coatom)
	default:
		return g.addLarge(coatom)
	}
}

func (g *generator) Ascend() {
	if len(g.list.coatoms) == 0 {
		g.started = false
		return
	}
	g.list.pop()
}

func (g *generator) Stratum(coatom matroid.Set) int {
	switch position := len(g.list.coatoms); coatom.Len() {
	case 0:
		return 0
	case 3:
		return 2*position + 1
	default:
		return 2*position + 2
	}
}

// leafKind returns Leaf if the list of the level is a matroid of the goal.
func (g *generator) leafKind(l *level) tree.Kind {
	if l.profile.triples>>l.triples&1 == 0 {
		return tree.DeadEnd
	}
	if g.balanced {
		for _, gain := range l.gains[:g.atoms] {
			if gain < g.gain[l.profile.weight+l.triples] {
				return tree.DeadEnd
			}
		}
	}
	return tree.Leaf
}

// missing returns how many more triples make the next vector of the goal, or 0 if none do.
func (l *level) missing() int {
	later := l.profile.triples >> l.triples >> 1
	if later == 0 {
		return 0
	}
	return bits.TrailingZeros64(later) + 1
}
