package mathml_test

import (
	"html/template"
	"regexp"
	"strings"
	"testing"

	"matroiddb/web/mathml"
)

var (
	spacing = regexp.MustCompile(` (?:stretchy|lspace|rspace|form|class)="[^"]*"`)
	brief   = strings.NewReplacer(
		"<span><math>", "«", "</math></span>", "»", "</math><wbr><math>", "|", "<mo>\u2062</mo>", "",
		"<mi>", "", "</mi>", "", "<mn>", "", "</mn>", "", "<mo>", "", "</mo>", "",
	)
)

// shape keeps the structure of the markup, with «» around a formula and | where it may be broken.
func shape(markup template.HTML) string {
	return brief.Replace(spacing.ReplaceAllString(string(markup), ""))
}

func TestSetting(t *testing.T) {
	for _, c := range []struct {
		set        func(string) template.HTML
		text, want string
	}{
		{mathml.Formula, "t^3 - 14*t^2 + 55*t", "«<msup>t3</msup>|−14<msup>t2</msup>|+55t»"},
		{mathml.Formula, "-a + 1 = 0", "«−a|+1|=0»"},
		{mathml.Formula, "(t - 1)(t - 4)^2", "«(t−1)(t−4<msup>)2</msup>»"},
		{mathml.Formula, "m2 = 3 + 2*6", "«<msub>m2</msub>|=3|+2⋅6»"},
		{mathml.Formula, "1/2*a - 3/10", "«<mfrac>12</mfrac>a|−<mfrac>310</mfrac>»"},
		{mathml.Formula, "x12^10", "«<msup><msub>x12</msub>10</msup>»"},
		{mathml.Formula, "GF(2)[a]/(a^2+a+1)", "«<msub>𝔽2</msub>[a]/(<msup>a2</msup>+a+1)»"},
		{mathml.Formula, "QQ", "«ℚ»"},
		{mathml.Formula, `<b onclick="x">&`, "«&lt;bonclick|=&#34;x&#34;&gt;&amp;»"},

		{mathml.Sentence, "Atom 7 is on a line, at (b : -1 : a*b) for some a.", "Atom 7 is on a line, at «(b:−1:ab)» for some «a»."},
		{mathml.Sentence, "It gives -a + 1 ≠ 0 over GF(4).", "It gives «−a|+1|≠0» over «<msub>𝔽4</msub>»."},
		{mathml.Sentence, "It is Abe's, in {5,8}, a 3-line <i>.", "It is Abe&#39;s, in {5,8}, a 3-line &lt;i&gt;."},

		{mathml.Definition, "a set on at most a coatoms", "a set on at most <var>a</var> coatoms"},
		{mathml.Definition, "(−1)^|S| t^(3 − k) < 1", "(−1)<sup>|<var>S</var>|</sup> <var>t</var><sup>3 − k</sup> &lt; 1"},
	} {
		if got := shape(c.set(c.text)); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestSignsKeepTheirForm(t *testing.T) {
	got := string(mathml.Formula("-a - 1"))
	if prefix, infix := strings.Index(got, `form="prefix"`), strings.Index(got, `form="infix"`); prefix < 0 || infix < prefix {
		t.Errorf("want a prefix minus and then an infix one: %s", got)
	}
}

func TestMatrix(t *testing.T) {
	got := shape(mathml.Matrix([][]string{{"1", "a - 1"}}))
	want := "<math><mtable><mtr><mtd><mtext>1</mtext></mtd><mtd><mtext>2</mtext></mtd></mtr>" +
		"<mtr><mtd><mrow>1</mrow></mtd><mtd><mrow>a−1</mrow></mtd></mtr></mtable></math>"
	if got != want {
		t.Errorf("got %s", got)
	}
}
