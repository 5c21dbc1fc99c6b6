package field

import (
	"errors"
	"slices"
	"testing"
)

func TestAdjunctions(t *testing.T) {
	gauss, cubic := numberField(t, 1, 0, 1), numberField(t, -1, 0, 0, 2)
	for _, c := range []struct {
		f       Polynomial
		degrees []int // of the fields of the roots
	}{
		{IntPolynomial(gauss, 5), nil},
		{IntPolynomial(Rationals, -1, 0, 0, 1).Pow(2), []int{1, 2}},
		{IntPolynomial(gauss, 4, 0, 1), []int{2, 2}},
		{IntPolynomial(gauss, 1, 0, 0, 0, 1), []int{4, 4}},
		{NewPolynomial(gauss, gauss.Generator(), gauss.Int(3)).Pow(2), []int{2}},
		{IntPolynomial(cubic, -1, 0, 0, 2), []int{3, 6}},
		{NewPolynomial(cubic, cubic.Generator(), cubic.One(), cubic.Int(3)), []int{6}},
	} {
		k := c.f.Field()
		var degrees []int
		for _, a := range must(c.f.Adjunctions(t.Context(), "b")) {
			large := a.Root.Field()
			degrees = append(degrees, large.Degree())
			image := tabulate(large, c.f.Degree()+1, func(i int) Element { return a.Embed(c.f.Coefficient(i)) })
			if !image.At(a.Root).IsZero() || !k.Modulus().At(a.Embed(k.Generator())).IsZero() {
				t.Errorf("%v over %v: %v in %v is no root", c.f, k, a.Root, large)
			}
		}
		if !slices.Equal(degrees, c.degrees) {
			t.Errorf("%v over %v gives fields of the degrees %v, not %v", c.f, k, degrees, c.degrees)
		}
	}
	if _, err := X(gauss).Pow(40).Sub(IntPolynomial(gauss, 3)).Adjunctions(t.Context(), "b"); !errors.Is(err, ErrTooLarge) {
		t.Errorf("degree 80: %v", err)
	}
}
