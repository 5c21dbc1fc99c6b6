package enumerate

import (
	"math/bits"

	"matroiddb/internal/enumerate/tree"
	"matroiddb/internal/matroid"
)

// triple is a candidate for a coatom, with its atoms a < b < c.
type triple struct {
	atoms   uint32
	a, b, c uint8
}

// listTriples finds the candidates of a prefix, and reports whether they may be enough.
func (g *generator) listTriples() bool {
	l := g.level()
	l.end = l.start
	if l.missing() == 0 || g.slack(l, &l.open) < 0 {
		return false
	}
	g.triples = g.triples[:l.start]
	for a := range g.atoms {
		for bs := l.open[a] >> a << a; bs != 0; bs &= bs - 1 {
			b := bits.TrailingZeros32(bs)
			for cs := bs & l.open[b]; cs != 0; cs &= cs - 1 {
				c := bits.TrailingZeros32(cs)
				g.triples = append(g.triples, triple{1<<a | 1<<b | 1<<c, uint8(a), uint8(b), uint8(c)})
			}
		}
	}
	l.end = len(g.triples)
	g.steps += 300 + 4*uint64(l.end-l.start)
	return true
}

// slack returns by how much the open pairs exceed the need, counted in atoms of triples. It is negative if they fall short.
func (g *generator) slack(l *level, open *[MaxAtoms]uint32) int {
	missing := l.missing()
	gain := g.gain[l.profile.weight+l.triples+missing]
	room, short := 0, 0
	for atom, partners := range open[:g.atoms] {
		triples := bits.OnesCount32(partners) / 2
		room += triples
		short |= triples + int(l.gains[atom]-gain)
	}
	if short < 0 {
		return -1
	}
	return room - 3*missing
}

// appendTriples appends, in order, the triples that may come next.
func (g *generator) appendTriples(edges []matroid.Set) []matroid.Set {
	l := g.level()
	candidates := g.triples[l.start:l.end]
	var followers uint32
	if !l.rigid {
		followers = uint32(g.list.followers())
	}
	missing := l.missing()
	if missing == 1 {
		for _, t := range candidates {
			if t.atoms&followers>>1&^t.atoms == 0 {
				edges = append(edges, matroid.Set(t.atoms))
			}
		}
		return edges
	}
	var open [MaxAtoms]uint32
	for _, t := range candidates {
		open[t.a] |= t.atoms
		open[t.b] |= t.atoms
		open[t.c] |= t.atoms
	}
	for atom := range open {
		open[atom] &^= 1 << atom
	}
	g.steps += 40 + 2*uint64(len(candidates))
	slack := g.slack(l, &open)
	gain := g.gain[l.profile.weight+l.triples+missing]
	for i := 0; slack >= 0 && i <= len(candidates)-missing; i++ {
		t := candidates[i]
		if t.atoms&followers>>1&^t.atoms == 0 {
			edges = append(edges, matroid.Set(t.atoms))
		}
		if next := candidates[i+1]; next.a == t.a && next.b == t.b {
			continue
		}
		for _, atom := range [2]uint8{t.a, t.b} {
			open[atom] &= open[atom] - 1
			left := bits.OnesCount32(open[atom])
			slack -= left & 1
			if int8(left/2)+l.gains[atom] < gain {
				return edges
			}
		}
	}
	return edges
}

func (g *generator) addTriple(coatom matroid.Set) tree.Kind {
	length := len(g.list.coatoms)
	parent, l := &g.levels[length], &g.levels[length+1]
	l.profile, l.triples, l.gains = parent.profile, parent.triples+1, parent.gains
	l.rigid = parent.rigid || parent.triples == 0 && g.list.isRigid()

	atoms, i := uint32(coatom), parent.start
	for g.triples[i].atoms != atoms {
		i++
	}
	t := g.triples[i]
	l.gains[t.a]++
	l.gains[t.b]++
	l.gains[t.c]++
	kind := g.leafKind(l)

	if missing := l.missing(); missing > 0 {
		later := g.triples[i+1 : parent.end]
		g.triples = append(g.triples[:parent.end], later...)
		kept, end := g.triples[parent.end:], 0
		for _, u := range later {
			kept[end] = u
			if shared := u.atoms & atoms; shared&(shared-1) == 0 {
				end++
			}
		}
		g.steps += uint64(len(later))
		l.start, l.end = parent.end, parent.end+end
		if end >= missing {
			kind |= tree.Branch
		}
	}
	switch {
	case kind == tree.DeadEnd:
	case l.rigid:
		g.list.coatoms = append(g.list.coatoms, coatom)
	case !g.list.push(coatom):
		return tree.DeadEnd
	}
	return kind
}
