package web_test

import (
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"matroiddb/internal/progress"
	"matroiddb/internal/query"
	"matroiddb/internal/testkit"
)

func TestJourneys(t *testing.T) {
	testkit.Long(t)
	browser, s := startChromium(t), newSite(t, upTo14(), basePath, query.Options{MaxN: 14})
	for name, journey := range map[string]func(tab){
		"filter down to the example on 14 atoms": filterToTheExample,
		"paste Fano":                             pasteFano,
		"mend a bad paste":                       mendABadPaste,
		"upload a file":                          uploadAFile,
		"follow the proof":                       followTheProof,
		"browse without scripts":                 browseWithoutScripts,
		"highlight":                              highlight,
	} {
		t.Run(name, func(t *testing.T) { journey(openTab(browser, t, s)) })
	}

	t.Run("watch the ingest", func(t *testing.T) {
		tracker := new(progress.Tracker)
		tracker.Start()
		b := openTab(browser, t, newSite(t, upTo11(), basePath, query.Options{MaxN: 11, Ingest: tracker}))
		b.visit("/")
		b.sees("#ingest", "0% done")
		tracker.End(nil)
		evaluate[bool](b, `new Promise((resolve) =>
			setInterval(() => document.querySelector("#ingest").innerText.includes("Finished") && resolve(true), 100))`)
		b.sees("#ingest", "Finished, with 236 matroids stored.")
	})
}

func filterToTheExample(b tab) {
	b.visit("/")
	if examples := evaluate[int](b, `document.querySelectorAll(".gallery li").length`); examples != 6 {
		b.t.Errorf("the home page has %d examples", examples)
	}
	b.follow(`nav a[href$="/browse"]`)
	b.follow(`#by-n a[href$="n=14"]`)
	b.sees("#verdict", "783,280 stored matroids")
	b.follow(`#by-free a[href*="divisional"]`)
	b.sees("#verdict", "Exactly 781,795 matroids")
	b.follow(`#by-inductively_free a[href*="inductively_free=false"]`)
	b.follow(`#by-representable a[href*="representable=true"]`)
	b.sees("#verdict", "Exactly 1 matroid.")
	if !evaluate[bool](b, `(async (image) => (await image.decode(), image.naturalWidth > 0))(document.querySelector(".thumbnail"))`) {
		b.t.Error("the thumbnail is not shown")
	}
	b.follow(".matroids tbody th a")
	b.isAt("/m/" + paper14Key)
	b.sees("#characteristics", "all except 2, 5")
	b.follow(`a[href*="over=GF%289%29"]`)
	b.sees("#realization", "the columns of this matrix represent it")
	b.sees("#bibtex", "url = {"+b.home+"/m/"+paper14Key+"}")
	b.do(chromedp.Click(chromedp.CSS("#cite button")))
	evaluate[bool](b, `new Promise((resolve) =>
		setInterval(() => document.querySelector("#cite button").innerText !== "Copy" && resolve(true), 20))`)
}

func pasteFano(b tab) {
	b.visit("/")
	b.write("#text", "abf ace adg bcd beg cfg def")
	b.load(chromedp.KeyEvent(kb.Enter))
	b.sees("#reading", "It is in the database.")
	b.sees("#relabeling", "a ↦")
	b.follow("#entry")
	b.isAt("/m/" + fanoKey)
	b.sees("h1", "Fano")
}

func mendABadPaste(b tab) {
	b.visit("/identify")
	b.write("#text", "[[1,2,3],[1,4,5],\n[2,4,6},[3,5,6]]")
	if status := b.load(chromedp.Click(chromedp.CSS(".paste button"))); status != http.StatusBadRequest {
		b.t.Errorf("status %d", status)
	}
	b.sees("#problem", "line 2, column 7")
	b.do(chromedp.KeyEvent("]")) // in place of the wrong bracket, which is selected
	b.follow(".paste button")
	b.sees("h1", "M(K4)")
}

func uploadAFile(b tab) {
	path := filepath.Join(b.t.TempDir(), "arrangement.txt")
	b.must(os.WriteFile(path, []byte("x*y*z*(x+y+z)\r\n"), 0o600))
	b.visit("/identify")
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{path}))
	b.follow(".paste button")
	b.sees("#reading", "It is not stored")
	b.sees("#arrangement", "Your arrangement is not free")
	b.sees("h1", "U(3,4)")
}

func followTheProof(b tab) {
	b.visit("/")
	b.follow(`nav a[href$="/proof"]`)
	for _, step := range [][2]string{
		{"split", "Exactly 783,280"}, {"representable", "Exactly 1,574"}, {"not_inductively_free", "Exactly 174"},
		{"strongly_balanced", "Exactly 64"}, {"not_uniquely_representable", "This empty list is a proof."},
	} {
		b.follow(`a[href$="/proof/14"]`)
		b.sees("#verdict", "Holds.")
		b.follow(chromedp.CSS("#" + step[0] + " a"))
		b.sees("#verdict", step[1])
		b.follow(`nav a[href$="/proof"]`)
	}
	b.follow(`a[href$="/proof/9"]`)
	b.follow(".gallery a")
	b.isAt("/m/" + hesseKey)
	b.sees("#freeness", "none in characteristic 3")
}

func browseWithoutScripts(b tab) {
	b.disableScripts()
	b.visit("/browse")
	b.write("#by-n input", "9..10")
	b.follow("#by-n button")
	b.isAt("/browse?n=9..10")
	b.follow("#verdict a")
	b.sees("#verdict", "Exactly 52 matroids.")
	b.follow(`a[rel~="next"]`)
	b.do(chromedp.Click(chromedp.CSS("#by-exponents summary")))
	b.follow(`#by-exponents a[href*="1,4,4"]`)
	b.follow(`#by-strongly_balanced a[href*="strongly_balanced=true"]`)
	b.follow(".matroids tbody th a")
	b.write("#over", "GF(25)")
	b.follow("#representations button")
	b.sees("#realization", "the columns of this matrix represent it")
	if evaluate[bool](b, `document.querySelector(".copier") !== null`) {
		b.t.Error("the script ran")
	}
}

func highlight(b tab) {
	expect := func(want ...string) {
		b.t.Helper()
		got := evaluate[[]string](b, `[...document.querySelectorAll(".drawing .lit title")].map((title) => title.textContent)`)
		if slices.Sort(got); !slices.Equal(got, want) {
			b.t.Errorf("lit are %q, want %q", got, want)
		}
	}
	b.visit("/m/" + fanoKey)
	b.do(chromedp.Focus(chromedp.CSS("#drawing .choices li:last-child a")), chromedp.KeyEvent(kb.Tab))
	expect("atom 1", "atom 2", "atom 3", "coatom {1, 2, 3}")
	b.do(chromedp.Click(chromedp.CSS(`.drawing [data-atom="7"] circle`)))
	expect("atom 7", "coatom {1, 6, 7}", "coatom {2, 5, 7}", "coatom {3, 4, 7}")
	b.do(chromedp.Click(chromedp.CSS("h1")))
	expect()
	b.do(chromedp.Click(chromedp.CSS("#supersolvable [data-atoms]")))
	expect("atom 1", "atom 2", "atom 3")
}
