// Package explicit finds a matrix that represents a matroid over a given field, or proves that there is none.
//
// The representations over a field are the points of the moduli space with coordinates in it. Real and complex ones
// are given exactly, over a number field: a system over Z that has a real or a complex solution has an algebraic one.
package explicit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"matroiddb/internal/algebra/field"
	"matroiddb/internal/algebra/points"
	"matroiddb/internal/arrangement"
	"matroiddb/internal/matroid"
	"matroiddb/internal/realize"
)

// Realization is the answer to whether a matroid has a representation over one field.
type Realization struct {
	Exists *bool  // nil if that is undecided
	Reason string // a sentence

	// Arrangement is a representation, if Exists is true. Its matroid has been recomputed. For RR and CC its field
	// is QQ or a number field.
	Arrangement arrangement.Arrangement
	// Root is the real number that the generator of that number field stands for. It is set only for RR.
	Root *field.RealRoot
}

// The limits on a search, in the units of points.Search. The full one is about a second of one core.
const (
	fullWork = 10_000_000
	// glanceWork is spent on looking for rational entries where algebraic ones would do.
	glanceWork = 100_000
)

// Over answers for m, given its analysis with the same labels, or nil if that failed. The answer is the same on every
// machine, unless the context ends, which leaves it undecided.
func Over(ctx context.Context, m matroid.Matroid, analysis *realize.Analysis, f Field) Realization {
	if reason, ok := obstacle(m, analysis, f); ok {
		return Realization{Exists: new(false), Reason: reason}
	}
	if analysis == nil || analysis.Moduli == nil {
		return Realization{Reason: "The moduli space, in which a representation would be sought, is not known."}
	}
	search := points.Search{System: analysis.Moduli.System(), Field: f.base, Work: glanceWork}
	var found Realization
	err := points.ErrGaveUp
	if f.extensions != points.None {
		found, err = find(ctx, m, analysis.Moduli, search, f)
	}
	if err != nil {
		search.Extensions, search.Work = f.extensions, fullWork
		found, err = find(ctx, m, analysis.Moduli, search, f)
	}
	switch {
	case errors.Is(err, points.ErrNoPoint):
		return Realization{Exists: new(false), Reason: exhausted(f)}
	case err != nil && f == Complexes:
		return Realization{Reason: fmt.Sprintf("There is a representation in characteristic 0, but no matrix was found: %v.", err)}
	case err != nil:
		return Realization{Reason: fmt.Sprintf("No point of the moduli space over %v was found, and none was ruled out: %v.", f, err)}
	}
	if recomputed, err := found.Arrangement.Matroid(); err != nil || !recomputed.Equal(m) {
		return Realization{Reason: "The matrix at a point of the moduli space has another matroid, which is a fault of this program."}
	}
	found.Exists, found.Reason = new(true), found.describe()
	return found
}

// obstacle returns a reason against a representation that needs no search, and whether there is one.
func obstacle(m matroid.Matroid, analysis *realize.Analysis, f Field) (string, bool) {
	switch p := f.base.Characteristic(); {
	case analysis == nil:
	case !analysis.Representable():
		return "The matroid has no representation over any field.", true
	case !analysis.Characteristics.Has(p):
		return fmt.Sprintf("The matroid has no representation in characteristic %d: its characteristics are %v.",
			p, analysis.Characteristics), true
	}
	q := field.Order(f.base)
	if q == 0 {
		return "", false
	}
	// A largest coatom has no more atoms than the degree of an atom outside it, so degrees are the sharper test.
	degrees := m.Degrees()
	if degree := slices.Max(degrees); uint64(degree-1) > q {
		return fmt.Sprintf("Atom %d lies in %d coatoms, but a point of the plane over %v lies on only %d lines.",
			slices.Index(degrees, degree)+1, degree, f, q+1), true
	}
	return "", false
}

func exhausted(f Field) string {
	switch f {
	case Rationals:
		return "The equations of the moduli space have no rational solution that its inequations allow."
	case Reals:
		return "The equations of the moduli space have no real solution that its inequations allow."
	}
	return fmt.Sprintf("An exhaustive search shows that the moduli space has no point over %v.", f)
}

func (r Realization) describe() string {
	k := r.Arrangement.Field
	where := ""
	if r.Root != nil {
		low, high := r.Root.Interval()
		where = fmt.Sprintf(", where %s is the real root between %s and %s", k.Variable(), low.RatString(), high.RatString())
	}
	return fmt.Sprintf("The matrix has its entries in %v%s, and its matroid was recomputed exactly.", k, where)
}

// find returns the representation at the first point of the search, or for RR at the one that draws best.
func find(ctx context.Context, m matroid.Matroid, moduli *realize.Moduli, search points.Search, f Field) (Realization, error) {
	var best Realization
	bestSpread := -1.0
	for point, err := range search.Points(ctx) {
		if err != nil {
			if bestSpread < 0 || ctx.Err() != nil {
				return Realization{}, err
			}
			break
		}
		a := arrangementAt(moduli, point)
		if f != Reals {
			return Realization{Arrangement: a}, nil
		}
		for _, candidate := range embeddings(a) {
			if spread := spread(m, candidate.Approximate()); spread > bestSpread*clearGain {
				best, bestSpread = candidate, spread
			}
		}
	}
	return best, nil
}

func arrangementAt(moduli *realize.Moduli, point points.Point) arrangement.Arrangement {
	a := arrangement.Arrangement{Field: point.Field}
	for atom := range moduli.Matrix[0] {
		var v arrangement.Vector
		for i, entry := range moduli.Column(atom) {
			v[i] = point.Value(entry)
		}
		a.Vectors = append(a.Vectors, smallest(v))
	}
	return a
}

// smallest returns a multiple of v that is short to write. In characteristic 0 it has no fractions.
func smallest(v arrangement.Vector) arrangement.Vector {
	k := v[0].Field()
	if k.Characteristic() != 0 {
		return v.Normalized()
	}
	multiples := []arrangement.Vector{v.Normalized(), v}
	for i, w := range multiples {
		multiples[i] = w.Scale(field.Embed(k, field.Rational(field.Primitive(w[:]...))))
	}
	size := func(w arrangement.Vector) int { return field.Bits(w[0]) + field.Bits(w[1]) + field.Bits(w[2]) }
	return slices.MinFunc(multiples, func(u, w arrangement.Vector) int { return size(u) - size(w) })
}
