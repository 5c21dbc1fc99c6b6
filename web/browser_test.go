package web_test

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"matroiddb/internal/testkit"
)

// basePath is that of the site in the browser, so that a link or a script that forgets it shows.
const basePath = "/db"

// startChromium returns the context of a browser that lasts as long as the test.
func startChromium(t *testing.T) context.Context {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testkit.Program(t, "chromium")),
		chromedp.DisableGPU, chromedp.WSURLReadTimeout(time.Minute), chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-background-networking", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 { // Chromium does not start as root with its sandbox
		options = append(options, chromedp.NoSandbox)
	}
	ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	return ctx
}

// tab is a visitor of a site. Its test fails if anything is written to the console, as a breach of the policy is.
type tab struct {
	t    *testing.T
	ctx  context.Context
	home string
}

func openTab(browser context.Context, t *testing.T, s http.Handler) tab {
	server := httptest.NewServer(http.StripPrefix(basePath, s))
	t.Cleanup(server.Close)
	ctx, closeTab := chromedp.NewContext(browser)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithTimeout(ctx, 3*time.Minute)
	messages := chromedp.Console(ctx)
	var listening sync.WaitGroup
	listening.Go(func() {
		for message, err := range messages {
			if err != nil {
				return
			}
			// The browser also logs the status of a page that refuses a text, which the tests check themselves.
			if message.Source != "network" || !strings.Contains(message.URL, "/identify?") {
				t.Errorf("console: %s (%s)", message.Text, message.URL)
			}
		}
	})
	t.Cleanup(func() { stop(); listening.Wait(); closeTab() })
	b := tab{t, ctx, server.URL + basePath}
	b.do(chromedp.EmulateViewport(1280, 900))
	return b
}

type step = chromedp.Action[chromedp.Void]

func (b tab) do(steps ...step) {
	b.t.Helper()
	b.must(chromedp.Do(b.ctx, steps...))
}

func (b tab) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

// load takes a step that leads to a page, and returns its status.
func (b tab) load(s step) int64 {
	b.t.Helper()
	response, err := chromedp.RunResponse(b.ctx, s)
	b.must(err)
	return response.Status
}

func (b tab) visit(address string) { b.t.Helper(); b.load(chromedp.Navigate(b.home + address)) }

func (b tab) follow(selector chromedp.CSS) {
	b.t.Helper()
	if status := b.load(chromedp.Click(selector)); status != http.StatusOK {
		b.t.Fatalf("%s leads to status %d", selector, status)
	}
}

func (b tab) write(selector chromedp.CSS, keys string) {
	b.t.Helper()
	b.do(chromedp.SendKeys(selector, keys))
}

func evaluate[T any](b tab, script string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	b.must(err)
	return value
}

func (b tab) sees(selector, phrase string) {
	b.t.Helper()
	if text := evaluate[string](b, fmt.Sprintf("document.querySelector(%q)?.innerText ?? ''", selector)); !strings.Contains(text, phrase) {
		b.t.Errorf("%s lacks %q: %.500s", selector, phrase, text)
	}
}

func (b tab) isAt(address string) {
	b.t.Helper()
	if got := evaluate[string](b, "location.href"); got != b.home+address {
		b.t.Errorf("the address is %s, want %s", got, b.home+address)
	}
}

func (b tab) disableScripts() {
	_, err := chromedp.Call(b.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	b.must(err)
}

func (b tab) prefer(scheme string) {
	_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
	})
	b.must(err)
}
