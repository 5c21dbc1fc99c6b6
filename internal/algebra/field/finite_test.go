package field

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"matroiddb/internal/algebra/integer"
	"matroiddb/internal/testkit"
)

func TestConwayPolynomialsAreThoseOfGAP(t *testing.T) {
	limit := uint64(1 << 13)
	if testkit.IsLong() {
		limit = MaxConwayOrder
	}
	var script strings.Builder
	var fields []Field
	for p := uint64(2); p*p <= limit; p = integer.NextPrime(p) {
		for degree, q := 1, p; q <= limit; degree, q = degree+1, q*p {
			fields = append(fields, must(Finite(q)))
			fmt.Fprintf(&script, "Print(List(CoefficientsOfUnivariatePolynomial(ConwayPolynomial(%d,%d)),IntFFE),\";\");\n", p, degree)
		}
	}
	gap := exec.CommandContext(t.Context(), testkit.Program(t, "gap"), "-q", "-A")
	gap.Stdin = strings.NewReader(script.String())
	answers := strings.Split(strings.Join(strings.Fields(string(must(gap.Output()))), ""), ";")
	if len(answers) != len(fields)+1 {
		t.Fatalf("GAP answers %q", answers)
	}
	for i, k := range fields {
		if got := strings.ReplaceAll(fmt.Sprint(k.Modulus().coefficients), " ", ","); got != answers[i] {
			t.Errorf("%v: GAP has the coefficients %s", k, answers[i])
		}
	}
}

func TestConwayRoot(t *testing.T) {
	for _, c := range []struct {
		order uint64
		of    []uint64
	}{{7, []uint64{7}}, {64, []uint64{2, 4, 8, 64}}, {625, []uint64{5, 25, 625}}} {
		for _, q := range c.of {
			root := must(ConwayRoot(must(Finite(c.order)), q))
			modulus := must(Finite(q)).Modulus().integers().reduce(root.Field())
			if !modulus.At(root).IsZero() || !primitivityTest(q)(root) {
				t.Errorf("Z(%d) in GF(%d) is %v", q, c.order, root)
			}
		}
	}
	own := must(Extension(t.Context(), IntPolynomial(must(Finite(3)), 1, 0, 1), "i"))
	for k, q := range map[Field]uint64{own: 9, must(Finite(8)): 4, must(Finite(9)): 6, Rationals: 2, must(Finite(1 << 22)): 4} {
		if root, err := ConwayRoot(k, q); err == nil {
			t.Errorf("Z(%d) in %v is %v", q, k, root)
		}
	}
}

func TestNthGivesEveryElement(t *testing.T) {
	for _, q := range []uint64{2, 27, 131} {
		k, seen := must(Finite(q)), map[string]bool{}
		for i := range q {
			seen[Nth(k, i).String()] = true
		}
		if uint64(len(seen)) != q {
			t.Errorf("%v has %d elements", k, len(seen))
		}
	}
}
