package web_test

import (
	"bytes"
	"mime/multipart"
	"net/http"
	"strings"
	"testing"

	"matroiddb/internal/notation"
	"matroiddb/internal/testkit"
)

// paste sends the form of the Identify page, with a file unless that is nil.
func (s site) paste(fields map[string]string, file []byte) page {
	var body bytes.Buffer // writing to it cannot fail
	form := multipart.NewWriter(&body)
	for name, value := range fields {
		_ = form.WriteField(name, value)
	}
	if file != nil {
		part, _ := form.CreateFormFile("file", "matroid.txt")
		_, _ = part.Write(file)
	}
	_ = form.Close()
	return s.send(http.MethodPost, "/identify", form.FormDataContentType(), &body)
}

func TestAPasteGetsAnAddress(t *testing.T) {
	s := smallSite(t)
	utf16 := []byte("\xff\xfe1\x002\x003\x00\r\x00\n\x001\x004\x005\x00")
	for want, p := range map[string]page{
		"/identify?n=6&text=123%0A145": s.paste(map[string]string{"text": "123\r\n145", "n": "6", "field": ""}, nil),
		"/identify?text=123%0A145":     s.paste(map[string]string{"text": "replaced by the file"}, utf16),
		"/identify?text=a%2Bb%26c":     s.send(http.MethodPost, "/identify", "application/x-www-form-urlencoded", strings.NewReader("text=a%2Bb%26c")),
		"/identify":                    s.paste(nil, nil),
	} {
		if got := p.Header().Get("Location"); got != want {
			t.Errorf("led to %q, want %s", got, want)
		}
	}
}

func TestALongPasteIsAnsweredInPlace(t *testing.T) {
	s := smallSite(t)
	p := s.paste(map[string]string{"text": testkit.Pappus + strings.Repeat("\n", 5000)}, nil)
	p.says("reading", "It is not stored", "too long for an address")
	s.open(p.link("reading", "This link"), http.StatusOK).says("main", "Pappus")
	s.open(p.link("drawing", "Grid"), http.StatusOK).says("drawing", "A dot marks")
	s.open(attribute(p.byID("api"), "href"), http.StatusOK)
}

func TestBadUploads(t *testing.T) {
	s := smallSite(t)
	for _, c := range []struct {
		file   []byte
		status int
		phrase string
	}{
		{bytes.Repeat([]byte("1"), notation.MaxBytes+1), http.StatusRequestEntityTooLarge, "1 MiB"},
		{bytes.Repeat([]byte("1"), 5*notation.MaxBytes), http.StatusRequestEntityTooLarge, "1 MiB"},
		{[]byte("PK\x03\x04\x00\x00\x00\x00archive"), http.StatusBadRequest, "not a text file"},
		{[]byte{}, http.StatusBadRequest, "empty"},
	} {
		p := s.paste(nil, c.file)
		if p.says("problem", c.phrase); p.Code != c.status {
			t.Errorf("%s: status %d, want %d", c.phrase, p.Code, c.status)
		}
	}
}

func TestAnErrorKeepsTheTextAndPointsAtThePlace(t *testing.T) {
	s := smallSite(t)
	text := "\n[[α,β,γ],\n [α,δ,ε}]"
	p := s.open(identifyAddress(text), http.StatusBadRequest)
	p.says("problem", "line 3, column 8")
	if kept := rawText(p.byID("text")); kept != text {
		t.Errorf("the form holds %q", kept)
	}
	if marks := elements(p.root, "mark"); len(marks) != 1 || rawText(marks[0]) != "}" {
		t.Errorf("the place is not marked in %s", p.text("problem"))
	}

	if gap := s.open(identifyAddress("[[1,2,3],[1,5,6]]"), http.StatusUnprocessableEntity); attribute(gap.byID("n"), "aria-invalid") == "" {
		t.Error("the field that would settle the matter is not marked")
	}
	s.open("/identify?text=123+145&feild=QQ", http.StatusBadRequest).says("problem", `did you mean "field"`)
	s.open("/identify?text=123+145&n=5&n=6", http.StatusBadRequest).says("problem", "give it once")
	s.open("/identify?text=123+145&simplify=yes", http.StatusBadRequest).says("problem", "simplify")
	s.open(identifyAddress(paper14Key), http.StatusNotFound).says("problem", "no matroid with the key")
	s.open(identifyAddress("0111111111"), http.StatusOK).says("reading", "colex")
}

func TestIdentifyTellsWhetherAnArrangementIsFree(t *testing.T) {
	s := smallSite(t)
	const affinePlane = "1 1 1 1 1 1 1 1 1\n0 0 0 1 1 1 2 2 2\n0 1 2 0 1 2 0 1 2"
	s.open(identifyAddress("x*y*z*(x-y)*(x-z)*(y-z)"), http.StatusOK).says("arrangement", "is free over ℚ, with exponents (1, 2, 3)")
	p := s.open(identifyAddress(affinePlane)+"&as=matrix&field=GF(3)", http.StatusOK)
	p.says("arrangement", "is not free over 𝔽3")
	if got := attribute(p.byID("entry"), "href"); got != "/m/"+hesseKey {
		t.Errorf("its entry is %s", got)
	}
}

func TestLabelsAreMappedAndStayText(t *testing.T) {
	s := smallSite(t)
	p := s.open(identifyAddress(`{"coatoms": [["lone", "<blink>"], ["<blink>", "\\input{x}", "a&b"]]}`), http.StatusOK)
	p.says("relabeling", "lone ↦ 4", "<blink> ↦", "a&b ↦")
	p = s.open(p.link("reading", "with your labels"), http.StatusOK)
	if p.says("drawing", "<blink>"); len(elements(p.root, "blink")) > 0 {
		t.Error("a label became an element")
	}
	if svg := s.open(p.link("drawing", "SVG"), http.StatusOK).Body.String(); !strings.Contains(svg, "&lt;blink&gt;") || strings.Contains(svg, "<blink") {
		t.Errorf("the SVG is %s", svg)
	}
	if tikz := s.open(p.link("drawing", "TikZ"), http.StatusOK).Body.String(); !strings.Contains(tikz, "lone") || strings.Contains(tikz, `\input`) {
		t.Errorf("the TikZ is %s", tikz)
	}
}

func TestEverySampleIsRead(t *testing.T) {
	s, read := smallSite(t), 0
	for _, start := range []string{"/", "/identify"} {
		for _, a := range elements(s.get(start).root, "a") {
			if address := attribute(a, "href"); strings.HasPrefix(address, "/identify?") {
				s.open(address, http.StatusOK).says("invariants", "Tutte polynomial")
				read++
			}
		}
	}
	if read < 9 {
		t.Errorf("there are only %d samples", read)
	}
}
