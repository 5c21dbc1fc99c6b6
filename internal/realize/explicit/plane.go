package explicit

import (
	"context"
	"errors"
	"iter"
	"math/bits"
	"slices"

	"matroiddb/internal/algebra/field"
	"matroiddb/internal/algebra/points"
	"matroiddb/internal/arrangement"
	"matroiddb/internal/matroid"
)

// In a small plane there is little room, so most placements fail and an answer takes many steps. There the atoms are
// put on points directly, which is far quicker than a search in the moduli space.
const (
	maxPlaneOrder = 19
	planeWords    = (maxPlaneOrder*maxPlaneOrder+maxPlaneOrder)/64 + 1

	// planeWork bounds the number of times that a line narrows an atom's choices. It is about a second of one core.
	planeWork = 200_000_000
)

// A pointSet is a set of points of a small plane.
type pointSet [planeWords]uint64

func (s *pointSet) add(point int)    { s[point/64] |= 1 << (point % 64) }
func (s *pointSet) remove(point int) { s[point/64] &^= 1 << (point % 64) }

// keep leaves the points that are in t if inside is true, and else those that are not.
func (s *pointSet) keep(t *pointSet, inside bool) {
	var flip uint64
	if !inside {
		flip = ^flip
	}
	for i := range s {
		s[i] &= t[i] ^ flip
	}
}

func (s *pointSet) len() (count int) {
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

// min returns the first point, or -1 if there is none.
func (s *pointSet) min() int {
	for i, word := range s {
		if word != 0 {
			return 64*i + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// A plane is PG(2,q). Line i has the coordinates of point i, so lines[i] also holds the lines through point i.
type plane struct {
	field   field.Field
	vectors []arrangement.Vector // the first four are the standard frame
	lines   []pointSet
}

func newPlane(k field.Field) plane {
	elements := make([]field.Element, field.Order(k))
	for i := range elements {
		elements[i] = field.Nth(k, uint64(i))
	}
	sums, products := table(elements, field.Element.Add), table(elements, field.Element.Mul)
	coordinates := [][3]int{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 1}}
	for y := range elements {
		for z := range elements {
			for _, v := range [][3]int{{0, 1, z}, {1, y, z}} {
				if !slices.Contains(coordinates, v) {
					coordinates = append(coordinates, v)
				}
			}
		}
	}
	p := plane{field: k, lines: make([]pointSet, len(coordinates))}
	for i, u := range coordinates {
		p.vectors = append(p.vectors, arrangement.Vector{elements[u[0]], elements[u[1]], elements[u[2]]})
		for j, v := range coordinates {
			if sums[sums[products[u[0]][v[0]]][products[u[1]][v[1]]]][products[u[2]][v[2]]] == 0 {
				p.lines[i].add(j)
			}
		}
	}
	return p
}

// table writes an operation out on the indices of the elements.
func table(elements []field.Element, operation func(x, y field.Element) field.Element) (t [maxPlaneOrder][maxPlaneOrder]int) {
	for i, x := range elements {
		for j, y := range elements {
			t[i][j] = slices.IndexFunc(elements, operation(x, y).Equal)
		}
	}
	return t
}

// join returns the points on the line through two different points.
func (p plane) join(first, second int) *pointSet {
	both := p.lines[first]
	both.keep(&p.lines[second], true)
	return &p.lines[both.min()]
}

// embed finds a representation of m by exhaustive search. It fails as points.Search does.
//
// Each atom has a set of choices, which the line through each two placed atoms narrows, and the atom with the fewest
// goes next. Two symmetries are used. A projective map takes any frame to the standard one. And atoms on the same long
// coatoms can be swapped, so a point that has failed for one of them is no choice for the others.
func (p plane) embed(ctx context.Context, m matroid.Matroid) (arrangement.Arrangement, error) {
	e := embedding{plane: p, ctx: ctx, atoms: m.Atoms(), frame: frame(m), choices: make([][]pointSet, m.N()+1)}
	for i := range e.choices {
		e.choices[i] = make([]pointSet, m.N())
	}
	for atom := range m.N() {
		for other := range m.N() {
			e.coatoms[atom][other] = m.Join(atom, other)
		}
		for point := range p.vectors {
			e.choices[0][atom].add(point)
		}
		e.twins[atom] = m.Atoms()
		for _, coatom := range m.LongCoatoms() {
			if !coatom.Has(atom) {
				coatom = ^coatom
			}
			e.twins[atom] &= coatom
		}
	}
	if err := e.extend(0); err != nil {
		return arrangement.Arrangement{}, err
	}
	a := arrangement.Arrangement{Field: p.field}
	for _, point := range e.points[:m.N()] {
		a.Vectors = append(a.Vectors, p.vectors[point])
	}
	return a, nil
}

// frame returns four atoms in general position, or a basis if m is a near-pencil. Atoms of low degree come first:
// they lie on the most long coatoms, and so narrow the choices most.
func frame(m matroid.Matroid) []int {
	atoms, degrees := slices.Collect(m.Atoms().All()), m.Degrees()
	slices.SortStableFunc(atoms, func(a, b int) int { return degrees[a] - degrees[b] })
	var largest []int
	for chosen := range generalPosition(m, nil, atoms) {
		if len(chosen) > len(largest) {
			largest = chosen
		}
		if len(largest) == 4 {
			break
		}
	}
	return largest
}

// generalPosition yields the ways to extend the chosen atoms by later ones from the rest, with no three on a coatom.
func generalPosition(m matroid.Matroid, chosen, rest []int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if !yield(chosen) {
			return
		}
		for i, atom := range rest {
			later := slices.DeleteFunc(slices.Clone(rest[i+1:]), func(next int) bool {
				return slices.ContainsFunc(chosen, func(earlier int) bool { return !m.IsBasis(earlier, atom, next) })
			})
			for longer := range generalPosition(m, append(slices.Clip(chosen), atom), later) {
				if !yield(longer) {
					return
				}
			}
		}
	}
}

// An embedding is the state of embed.
type embedding struct {
	plane
	ctx     context.Context
	atoms   matroid.Set
	frame   []int
	coatoms [matroid.MaxAtoms][matroid.MaxAtoms]matroid.Set // through each two atoms
	twins   [matroid.MaxAtoms]matroid.Set

	points  [matroid.MaxAtoms]int
	choices [][]pointSet // for each number of placed atoms, and each other atom
	work    int
}

// extend places the remaining atoms.
func (e *embedding) extend(placed matroid.Set) error {
	rest, depth := e.atoms&^placed, placed.Len()
	if rest == 0 {
		return nil
	}
	choices := e.choices[depth]
	if depth < len(e.frame) {
		return e.place(placed, e.frame[depth], depth)
	}
	atom, fewest := 0, len(e.vectors)+1
	for other := range rest.All() {
		// Twins share their choices, so one of them has only as many as the others leave.
		if count := choices[other].len() - (e.twins[other] & rest).Len(); count < fewest {
			atom, fewest = other, count
		}
	}
	for ; fewest >= 0; fewest-- {
		point := choices[atom].min()
		if err := e.place(placed, atom, point); !errors.Is(err, points.ErrNoPoint) {
			return err
		}
		for twin := range (e.twins[atom] & rest).All() {
			choices[twin].remove(point)
		}
	}
	return points.ErrNoPoint
}

// place puts an atom on a point, and goes on.
func (e *embedding) place(placed matroid.Set, atom, point int) error {
	rest, depth := e.atoms&^placed.With(atom), placed.Len()
	if e.work += (depth + 1) * (rest.Len() + 1); e.work > planeWork {
		return points.ErrGaveUp
	}
	if err := e.ctx.Err(); err != nil {
		return err
	}
	e.points[atom] = point
	choices := e.choices[depth+1]
	for other := range rest.All() {
		choices[other] = e.choices[depth][other]
		choices[other].remove(point)
	}
	for earlier := range placed.All() {
		line := e.join(point, e.points[earlier])
		for other := range rest.All() {
			choices[other].keep(line, e.coatoms[atom][earlier].Has(other))
		}
	}
	return e.extend(placed.With(atom))
}
