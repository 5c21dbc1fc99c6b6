package web_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"matroiddb/internal/notation"
	"matroiddb/internal/query"
	"matroiddb/internal/testkit"
)

func TestEntry(t *testing.T) {
	s := smallSite(t)
	fano := s.open("/m/"+fanoKey, http.StatusOK)
	fano.says("main", "Fano", "representable in characteristic 2 only, and always free")
	fano.says("characteristic_polynomial", "t3−7t2+14t−8=(t−1)(t−2)(t−4)")
	fano.says("automorphism_order", "168")
	s.open(identifyAddress("near-pencil on 4 atoms"), http.StatusOK).says("automorphism_order", "6generators(1 2")
	fano.says("supersolvable", "yes The coatom {1, 2, 3} meets all the others.")
	fano.says("simplicial", "no m2=0≠3")
	fano.says("realization", "Over 𝔽2 the columns")
	fano.says("deletions", "1, 2, 3, 4, 5, 6, 7")
	s.open(fano.link("deletions", ""), http.StatusOK).says("main", "M(K4)")
	fano.says("bibtex", `\texttt{`+fanoKey+"}")
	fano.omits("bibtex", "url", "author", "example.com")
	fano.omits("drawing", "Arrangement")

	hesse := s.open("/m/"+hesseKey+"?view=arrangement", http.StatusOK)
	hesse.says("characteristic_polynomial", "(t−1)(t−4)2")
	hesse.says("divisionally_free", "no No atom has degree 5.")
	hesse.says("arrangements", "Depends on the characteristic.", "where 3=0", "freeall except 3", "not freeonly 3")
	hesse.says("drawing", "no picture with the atoms as lines", "Atoms are points")

	refuted := s.open(identifyAddress("non-Pappus"), http.StatusOK)
	refuted.says("representations", "Why no field represents it", "(1:0:0)", "So no field represents the matroid.")
	refuted.says("freeness", "No representation.")
	s.open(identifyAddress("near-pencil on 5 atoms"), http.StatusOK).says("deletions", "has rank 2")
	s.open(identifyAddress("U(3,16)"), http.StatusOK).says("representations", "too many to show here")
	s.open(identifyAddress("U(3,3)"), http.StatusOK).says("inductively_free", "yes It is the triangle.")
}

func TestTheReaderPicksAField(t *testing.T) {
	s := smallSite(t)
	for over, phrase := range map[string]string{
		"":       "Over ℂ the columns of this matrix represent it. The entries lie in ℚ[a]/(",
		"RR":     "There is no representation over ℝ.",
		"GF(2)":  "There is no representation over 𝔽2.",
		"GF(4)":  "The entries lie in 𝔽2[a]/(a2+a+1)",
		"GF(10)": "prime power",
	} {
		s.open("/m/"+hesseKey+"?over="+over, http.StatusOK).says("realization", phrase)
	}
	s.open(identifyAddress("H3")+"&over=RR", http.StatusOK).says("realization", "the root between")
}

func TestCodeAndPermanentLinkGiveTheSameMatroid(t *testing.T) {
	s := smallSite(t)
	for _, name := range []string{"AG(2,3)", "Pappus", "U(3,5)"} {
		p := s.open(identifyAddress(name), http.StatusOK)
		addresses := []string{attribute(p.byID("permanent"), "href")}
		for _, block := range elements(p.byID("code"), "pre") {
			addresses = append(addresses, identifyAddress(rawText(block)))
		}
		if len(addresses) != 1+len(notation.Formats) {
			t.Errorf("%s has %d pieces of code", name, len(addresses)-1)
		}
		for _, address := range addresses {
			s.open(address, http.StatusOK).says("cite", p.text("bibtex"))
		}
	}
}

func TestEveryStoredMatroidHasAPage(t *testing.T) {
	testkit.Long(t)
	s := smallSite(t)
	keys := strings.Fields(s.get("/matroids/export?format=keys").Body.String())
	if len(keys) != 236 {
		t.Fatalf("there are %d keys", len(keys))
	}
	for _, key := range keys {
		s.open("/m/"+key+"?view=grid", http.StatusOK).omits("main", "undecided", "<nil>", "%!")
	}
}

func TestAMatroidWithoutAKeyStillHasAPage(t *testing.T) {
	testkit.Long(t)
	s := newSite(t, upTo11(), "", query.Options{Budget: time.Second})
	text := notation.Colex.Append(nil, testkit.SteinerSystem(t))
	p := s.paste(map[string]string{"text": string(text), "as": "colex"}, nil)
	if p.Code != http.StatusOK {
		t.Fatalf("status %d: %s", p.Code, p.text("problem"))
	}
	p.says("reading", "whether it is stored is undecided")
	p.says("automorphism_order", "undecided")
	p.says("cite", "Without a key")
	p.says("deletions", "Work out all")
}

func TestAStoredMatroidNeedsNoTimeForItsVerdicts(t *testing.T) {
	p := newSite(t, upTo11(), "", query.Options{Budget: time.Nanosecond}).open("/m/"+hesseKey, http.StatusOK)
	p.says("main", "Not all the evidence was recomputed")
	p.says("representable", "yes")
	p.omits("realization", "There is no representation over ℂ")
}
