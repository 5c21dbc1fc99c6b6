// Package singular writes scripts with which the computer algebra system Singular checks verdicts on freeness.
//
// The checking is all in check.sing, which says what it covers. It shares no code with the product, and takes from it
// only the claims, and an order of the atoms that affects nothing but its speed.
package singular

import (
	"bytes"
	"cmp"
	_ "embed" // for the procedures
	"fmt"
	"io"
	"slices"
	"strings"

	"matroiddb/internal/algebra/polynomial"
	"matroiddb/internal/freeness"
	"matroiddb/internal/matroid"
	"matroiddb/internal/realize"
)

//go:embed check.sing
var procedures string

// Claim is a verdict with what it rests on. The matroid, the moduli space and the locus must have the same labels.
type Claim struct {
	Key     string
	Matroid matroid.Matroid
	Moduli  *realize.Moduli
	Verdict freeness.Verdict
	Locus   *freeness.Locus // nil if the verdict is combinatorial
}

// Write writes a script that checks the claims. It writes nothing if one of them has no moduli space.
func Write(w io.Writer, claims []Claim) error {
	if i := slices.IndexFunc(claims, func(c Claim) bool { return c.Moduli == nil }); i >= 0 {
		return fmt.Errorf("the verdict on %s cannot be checked without its moduli space", claims[i].Key)
	}
	var script bytes.Buffer
	script.WriteString(procedures)
	for _, claim := range claims {
		script.WriteString(claim.statements())
	}
	fmt.Fprintf(&script, "\nsummarize(%d);\nquit;\n", len(claims))
	_, err := script.WriteTo(w)
	return err
}

func (c Claim) statements() string {
	var coatoms, columns, atoms []string
	for coatom := range c.Matroid.Coatoms() {
		coatoms = append(coatoms, "intvec("+string(coatom.AppendNumbers(nil, ","))+")")
	}
	order, parameters := constructionOrder(c.Matroid)
	for atom, placed := range order {
		column := c.Moduli.Column(atom)
		columns = append(columns, "["+strings.Join(c.Moduli.Format(column[:]), ", ")+"]")
		atoms = append(atoms, fmt.Sprint(placed+1))
	}
	ideal := func(polynomials []polynomial.Polynomial, otherwise string) string {
		return "ideal(" + cmp.Or(strings.Join(c.Moduli.Format(polynomials), ", "), otherwise) + ")"
	}
	atom, claim := 0, quote(string(c.Verdict))
	if l := c.Locus; l != nil {
		atom = l.Atom
		claim += fmt.Sprintf(`, "characteristics free: %v; nonfree: %v", %s`, l.Free, l.Nonfree, ideal(l.Equations, "0"))
	}
	return fmt.Sprintf(`
ring moduli = integer, (%s), (c, dp);
check(%s,
  list(%s),
  intvec(%s), %d,
  module(%s),
  %s, %s,
  %d, list(%s));
kill moduli;
`,
		strings.Join(slices.Concat(c.Moduli.Variables, []string{"inverse", "witness"}), ", "),
		quote(c.Key),
		strings.Join(coatoms, ", "),
		strings.Join(atoms, ","), parameters,
		strings.Join(columns, ", "),
		ideal(c.Moduli.Equations, "0"), ideal(c.Moduli.Inequations, "1"),
		atom+1, claim)
}

// quote writes a string of Singular, in which only these two characters have a meaning.
func quote(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
}
