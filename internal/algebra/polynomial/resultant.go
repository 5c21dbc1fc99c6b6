package polynomial

import "slices"

// Resultant returns the resultant of p and q with respect to a variable: the determinant of Sylvester's matrix.
// It is 0 if p or q is.
func (r Ring) Resultant(p, q Polynomial, variable int) Polynomial {
	if p.IsZero() || q.IsZero() {
		return Polynomial{}
	}
	_, resultant := r.subresultants(p.Coefficients(variable), q.Coefficients(variable))
	return resultant
}

// subresultants runs Euclid's algorithm on two lists of coefficients, and returns the last remainder that is not 0,
// and the resultant. Each pseudo-remainder is divided by the factor that Collins and Brown showed it to have, which
// leaves a minor of Sylvester's matrix: so the coefficients stay small, and no gcd of them is needed.
func (r Ring) subresultants(f, g []Polynomial) (last []Polynomial, resultant Polynomial) {
	bothOdd := func() bool { return len(f)%2 == 0 && len(g)%2 == 0 }
	negative := false
	if len(f) < len(g) {
		f, g, negative = g, f, bothOdd()
	}
	leading, minor := unity, unity
	nextMinor := func(leading Polynomial, drop int) Polynomial {
		if drop == 0 {
			return minor
		}
		return r.Quotient(r.Pow(leading, drop), r.Pow(minor, drop-1))
	}
	for len(g) > 1 {
		drop := len(f) - len(g)
		negative = negative != bothOdd()
		remainder := r.pseudoRemainder(f, g)
		if len(remainder) == 0 {
			return g, Polynomial{}
		}
		factor := r.Mul(leading, r.Pow(minor, drop))
		for k := range remainder {
			remainder[k] = r.Quotient(remainder[k], factor)
		}
		f, g, leading = g, remainder, g[len(g)-1]
		minor = nextMinor(leading, drop)
	}
	if resultant = nextMinor(g[0], len(f)-1); negative {
		resultant = r.Sub(Polynomial{}, resultant)
	}
	return g, resultant
}

// pseudoRemainder returns the remainder by g of f times the leading coefficient of g to the power deg f - deg g + 1.
func (r Ring) pseudoRemainder(f, g []Polynomial) []Polynomial {
	f = slices.Clone(f)
	leading := g[len(g)-1]
	for shift := len(f) - len(g); shift >= 0; shift-- {
		top := f[len(f)-1]
		f = f[:len(f)-1]
		for k := range f {
			if k < shift {
				f[k] = r.Mul(leading, f[k])
			} else {
				f[k] = r.Determinant(leading, top, g[k-shift], f[k])
			}
		}
	}
	for len(f) > 0 && f[len(f)-1].IsZero() {
		f = f[:len(f)-1]
	}
	return f
}
