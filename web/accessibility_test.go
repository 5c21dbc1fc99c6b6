package web_test

import (
	_ "embed"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"matroiddb/internal/query"
	"matroiddb/internal/testkit"
)

//go:embed testdata/accessibility.js
var findFaults string

func TestAccessibility(t *testing.T) {
	testkit.Long(t)
	browser, s := startChromium(t), newSite(t, upTo11(), basePath, query.Options{MaxN: 12})

	t.Run("every page", func(t *testing.T) {
		b := openTab(browser, t, s)
		for _, address := range append([]string{identifyAddress("123 (145")}, everyPage...) {
			b.visit(address)
			for _, width := range []int64{1280, 390} {
				b.do(chromedp.EmulateViewport(width, 900))
				for _, scheme := range []string{"light", "dark"} {
					b.prefer(scheme)
					if faults := evaluate[[]string](b, findFaults); len(faults) > 0 {
						t.Errorf("%s, %d wide, %s:\n%s", address, width, scheme, strings.Join(faults[:min(len(faults), 5)], "\n"))
					}
				}
			}
		}
	})

	t.Run("the check finds faults", func(t *testing.T) {
		b := openTab(browser, t, s)
		b.visit("/about")
		faults := evaluate[[]string](b, `
			document.querySelector("main").innerHTML = '<h3 id="main">pale</h3><input tabindex="2"><img><svg width="5000"></svg>';
			document.querySelector("h3").style.color = "#bbb";`+findFaults)
		for _, rule := range []string{"label", "name", "picture", "order", "id", "heading", "overflow", "contrast"} {
			if !slices.ContainsFunc(faults, func(fault string) bool { return strings.HasPrefix(fault, rule+":") }) {
				t.Errorf("no fault of the kind %s was found", rule)
			}
		}
	})

	t.Run("focus order", func(t *testing.T) {
		b := openTab(browser, t, s)
		for _, address := range []string{"/", "/identify", "/m/" + fanoKey} {
			b.visit(address)
			stops := evaluate[int](b, `(window.stops = [...document.querySelectorAll(
				"a, button, summary, input, select, textarea, [tabindex]")].filter((e) => e.checkVisibility())).length`)
			for range stops {
				b.do(chromedp.KeyEvent(kb.Tab))
				if fault := evaluate[string](b, `((next) => document.activeElement === next && getComputedStyle(next).outlineStyle !== "none"
					? "" : next.outerHTML)(stops.shift())`); fault != "" {
					t.Fatalf("%s: the focus does not go visibly to %s", address, fault)
				}
			}
		}
	})
}
