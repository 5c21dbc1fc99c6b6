package polynomial

import "slices"

// GCD returns the normalized greatest common divisor, which is 0 only if all the polynomials are.
func (r Ring) GCD(polynomials ...Polynomial) Polynomial {
	var divisor Polynomial
	for _, p := range polynomials { // The shortest is the likeliest to end the search early.
		if !p.IsZero() && (divisor.IsZero() || p.Len() < divisor.Len()) {
			divisor = p
		}
	}
	divisor = r.Normalize(divisor)
	for _, p := range polynomials {
		if p.IsZero() || divisor.IsUnit() {
			continue
		}
		if _, exact := r.Divide(p, divisor); !exact {
			divisor = r.gcd(p, divisor)
		}
	}
	return divisor
}

// gcd takes two polynomials other than 0, and reads them as polynomials in one variable. By Gauss's lemma their gcd is
// that of all their coefficients, times the primitive part of the last remainder in Euclid's algorithm. Usually there
// is a variable in which that remainder is quickly seen to be constant.
func (r Ring) gcd(p, q Polynomial) Polynomial {
	if p.IsConstant() || q.IsConstant() {
		if r.IsField() {
			return unity
		}
		return p.Content().GCD(q.Content()).Polynomial()
	}
	variables := cheapestVariables(p, q)
	for _, variable := range variables {
		f, g := p.Coefficients(variable), q.Coefficients(variable)
		if len(f) == 1 || len(g) == 1 || r.haveCoprimeImages(f, g) {
			return r.GCD(slices.Concat(f, g)...)
		}
	}
	f, g := p.Coefficients(variables[0]), q.Coefficients(variables[0])
	content := r.GCD(slices.Concat(f, g)...)
	last, _ := r.subresultants(f, g)
	if len(last) == 1 {
		return content
	}
	return r.Normalize(r.Mul(content, r.Quotient(r.fromCoefficients(last, variables[0]), r.GCD(last...))))
}

// cheapestVariables lists the variables that occur, by the number of steps that Euclid's algorithm takes in them.
func cheapestVariables(p, q Polynomial) (variables []int) {
	m, n := p.degrees(), q.degrees()
	for variable := max(m.width(), n.width()) - 1; variable >= 0; variable-- {
		if m.exponent(variable)+n.exponent(variable) > 0 {
			variables = append(variables, variable)
		}
	}
	steps := func(variable int) int { return min(m.exponent(variable), n.exponent(variable)) }
	slices.SortStableFunc(variables, func(v, w int) int { return steps(v) - steps(w) })
	return variables
}

func (r Ring) fromCoefficients(coefficients []Polynomial, variable int) (p Polynomial) {
	for k, coefficient := range coefficients {
		p = r.addMultiple(p, term{one, power(variable, k)}, coefficient)
	}
	return p
}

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

// Radical returns the normalized product of the different irreducible factors of p ≠ 0, constants left out.
func (r Ring) Radical(p Polynomial) Polynomial {
	p, _ = r.Primitive(p)
	if p.TotalDegree() <= 1 {
		return p
	}
	for variable := range p.Width() {
		derivative := r.Derivative(p, variable)
		if derivative.IsZero() {
			continue
		}
		// The gcd holds every repeated factor, and the quotient has none.
		common := r.GCD(p, derivative)
		simple, others := r.Quotient(p, common), r.Radical(common)
		return r.Mul(simple, r.Quotient(others, r.GCD(simple, others)))
	}
	// Every derivative vanishes, so every exponent is a multiple of the characteristic, and p is such a power.
	root := slices.Clone(p.terms)
	for i, t := range p.terms {
		for variable := range t.monomial.width() {
			root[i].monomial = root[i].monomial.with(variable, t.monomial.exponent(variable)/int(r.Characteristic()))
		}
	}
	return r.Radical(Polynomial{root})
}

// LowestTerms divides homogeneous coordinates by their gcd, and by the unit that normalizes the first that is not 0.
// It overwrites the slice and returns it.
func (r Ring) LowestTerms(coordinates []Polynomial) []Polynomial {
	first := slices.IndexFunc(coordinates, func(p Polynomial) bool { return !p.IsZero() })
	if first < 0 {
		return coordinates
	}
	divisor, leading := r.GCD(coordinates...), coordinates[first].Leading()
	if !r.IsField() {
		leading = Int(int64(leading.Sign()))
	}
	if leading != one {
		divisor = r.Scale(divisor, leading)
	}
	for i, p := range coordinates {
		coordinates[i] = r.Quotient(p, divisor)
	}
	return coordinates
}
