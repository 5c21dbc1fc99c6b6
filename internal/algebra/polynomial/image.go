package polynomial

// imagePrime is the characteristic in which polynomials over Z are sampled. Products of residues fit a word.
const imagePrime = 1<<31 - 1

// haveCoprimeImages is a quick proof that two polynomials in one variable, given by their coefficients, have no common
// factor in which that variable occurs. It maps the coefficients to a prime field. If a leading coefficient survives,
// then a common factor keeps its degree, and divides both images. False proves nothing.
func (r Ring) haveCoprimeImages(f, g []Polynomial) bool {
	prime, attempts := uint64(imagePrime), uint64(1)
	if r.IsField() {
		prime, attempts = r.Characteristic(), 3 // A small field has many unlucky points.
	}
	if prime > imagePrime {
		return false
	}
	for seed := range attempts {
		r.Spend(len(f) * len(g))
		u, v := r.image(f, prime, seed), r.image(g, prime, seed)
		if len(u) < len(f) && len(v) < len(g) {
			continue
		}
		for len(v) > 0 {
			u, v = v, imageRemainder(u, v, prime)
		}
		if len(u) == 1 {
			return true
		}
	}
	return false
}

// image evaluates each coefficient at a point that depends on the seed alone.
func (r Ring) image(coefficients []Polynomial, prime, seed uint64) []uint64 {
	values := make([]uint64, len(coefficients))
	for k, p := range coefficients {
		r.Spend(p.Len())
		for _, t := range p.terms {
			_, residue := t.coefficient.QuoRem(Uint(prime))
			value := uint64(residue.small + int64(prime))
			for variable := range t.monomial.width() {
				mixed := (seed<<8 + uint64(variable) + 1) * 0x9e3779b97f4a7c15
				coordinate := (mixed ^ mixed>>29) * 0xbf58476d1ce4e5b9 >> 33
				for range t.monomial.exponent(variable) {
					value = value * coordinate % prime
				}
			}
			values[k] = (values[k] + value) % prime
		}
	}
	return trimZeros(values)
}

// imageRemainder overwrites u with a multiple, by a unit, of its remainder by v.
func imageRemainder(u, v []uint64, prime uint64) []uint64 {
	for len(u) >= len(v) {
		shift, top := len(u)-len(v), prime-u[len(u)-1]
		for k := range u {
			u[k] *= v[len(v)-1]
			if k >= shift {
				u[k] += top * v[k-shift]
			}
			u[k] %= prime
		}
		u = trimZeros(u)
	}
	return u
}

func trimZeros(u []uint64) []uint64 {
	for len(u) > 0 && u[len(u)-1] == 0 {
		u = u[:len(u)-1]
	}
	return u
}
