package polynomial

import (
	"context"
	"errors"
	"fmt"
	"math"

	"matroiddb/internal/algebra/integer"
)

// The reasons, beside the end of its context, for which a computation gives up.
var (
	ErrWorkLimit = errors.New("the polynomial arithmetic passed its work limit")
	ErrDegree    = fmt.Errorf("%w: a degree passed %d", ErrWorkLimit, MaxDegree)
)

// Ring does arithmetic with polynomials over Z or over a prime field, on one goroutine.
//
// Over F_p the coefficients are the residues nearest to 0, and arguments must be in that form; see Reduce.
type Ring struct {
	modulus Integer
	*workspace
}

// A workspace counts the work of one computation and holds its scratch memory.
type workspace struct {
	ctx        context.Context
	work       int64
	limit      int64
	checkpoint int64 // the work at which the limit and the context are next looked at
	scratch    [2][]term
}

// pollInterval is the work between two looks at the context: about a millisecond.
const pollInterval = 1 << 15

// An interruption unwinds the stack up to Compute, which spares every sum and product an error result.
type interruption struct{ error }

// Integers returns the polynomials over Z, with no limit on the work.
func Integers() Ring {
	return Ring{workspace: &workspace{ctx: context.Background(), limit: math.MaxInt64, checkpoint: math.MaxInt64}}
}

// Compute calls f with the polynomials over Z. It abandons f, and returns the reason, once the context ends or the
// work passes the limit. A unit of work is one operation on a term, so the limit is the same on every machine.
func Compute(ctx context.Context, limit int64, f func(Ring)) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case interruption:
			err = cause.error
		default:
			panic(cause)
		}
	}()
	f(Ring{workspace: &workspace{ctx: ctx, limit: limit}})
	return nil
}

// Try runs f as a part of the computation that may take only so much work, and reports whether it came to its end.
func (r Ring) Try(limit int64, f func(Ring)) bool {
	part := r
	err := Compute(r.ctx, min(limit, r.limit-r.work), func(inner Ring) {
		part.workspace = inner.workspace
		f(part)
	})
	r.work += part.work
	r.poll()
	return err == nil
}

// largeFactoring is the work charged for factoring a number past a machine word.
const largeFactoring = 1 << 20

// PrimeFactors returns the primes that divide n ≠ 0, in increasing order. It ends the computation if they are out of
// reach.
func (r Ring) PrimeFactors(n Integer) []uint64 {
	r.Spend(n.cost())
	if n.large != nil {
		r.Spend(largeFactoring)
	}
	primes, err := integer.PrimeFactors(r.ctx, n.Abs().view())
	if err != nil {
		panic(interruption{err})
	}
	return primes
}

// Spend counts work that is done on behalf of the computation.
func (w *workspace) Spend(work int) {
	if w.work += int64(work); w.work > w.checkpoint {
		w.poll()
	}
}

func (w *workspace) poll() {
	if w.ctx.Err() != nil {
		panic(interruption{context.Cause(w.ctx)})
	}
	if w.work > w.limit {
		panic(interruption{ErrWorkLimit})
	}
	w.checkpoint = min(w.work+pollInterval, w.limit)
}

// Modulo returns the polynomials over F_p for a prime p, or over Z for 0, within the same computation.
func (r Ring) Modulo(p uint64) Ring { return Ring{Uint(p), r.workspace} }

// Characteristic returns p over F_p, and 0 over Z.
func (r Ring) Characteristic() uint64 {
	if r.modulus.large != nil {
		return r.modulus.large.Uint64()
	}
	return uint64(r.modulus.small)
}

// IsField reports whether the coefficients lie in a prime field.
func (r Ring) IsField() bool { return !r.modulus.IsZero() }

// Reduce returns the image in r of a polynomial over Z.
func (r Ring) Reduce(p Polynomial) Polynomial {
	if !r.IsField() {
		return p
	}
	return r.Scale(p, one)
}

func (r Ring) residue(a Integer) Integer {
	if r.IsField() {
		_, a = a.QuoRem(r.modulus)
	}
	return a
}

// divideCoefficient returns a/b for b ≠ 0, and whether that exists.
func (r Ring) divideCoefficient(a, b Integer) (quotient Integer, exact bool) {
	if !r.IsField() || b == one {
		return a.Divide(b)
	}
	inverse, _ := b.bezout(r.modulus)
	return r.residue(a.Mul(inverse)), true
}
