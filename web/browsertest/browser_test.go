package browsertest

import (
	"context"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

var sharedBrowser context.Context

// classroom is a name that leads Chromium to this computer. A page there is
// served as on a local network: over plain HTTP, and so not a secure context.
const classroom = "classroom.test"

func chromium(t testing.TB) context.Context {
	t.Helper()
	if sharedBrowser != nil {
		return sharedBrowser
	}
	names := []string{os.Getenv("CHROME"), "chromium", "chromium-browser", "google-chrome"}
	i := slices.IndexFunc(names, func(name string) bool { _, err := exec.LookPath(name); return err == nil })
	if i < 0 {
		lacking(t, "there is no Chromium; install it, or set CHROME")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(names[i]), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP "+classroom+" 127.0.0.1"),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.WSURLReadTimeout(patience))
	allocator, endAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, endBrowser := chromedp.NewContext(allocator)
	afterAll = append(afterAll, endBrowser, endAllocator)
	must(t, chromedp.Do(ctx))
	sharedBrowser = ctx
	return ctx
}

// A tab is a page in a browser profile of its own. Any error or warning in its
// console fails the test, and a breach of the page's policy is such an error.
type tab struct {
	t         testing.TB
	ctx       context.Context
	downloads string

	networkOK bool

	mu      sync.Mutex
	console []chromedp.ConsoleMessage
}

// open loads an address, and waits for the page to take over.
func open(t testing.TB, url string) *tab {
	t.Helper()
	b := newTab(t)
	b.visit(url)
	return b
}

func newTab(t testing.TB) *tab {
	t.Helper()
	b := attach(t, chromedp.WithNewBrowserContext())
	profile := chromedp.FromContext(b.ctx).BrowserContextID
	_, err := chromedp.CallBrowser(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllow, BrowserContextID: profile, DownloadPath: b.downloads})
	must(t, err)
	_, err = chromedp.CallBrowser(b.ctx, browser.SetPermission, browser.SetPermissionParams{
		Permission: &browser.PermissionDescriptor{Name: "clipboard-read"}, Setting: browser.PermissionSettingGranted, BrowserContextID: profile})
	must(t, err)
	return b
}

// sibling opens another tab in the same profile, with its storage and its connections.
func (b *tab) sibling() *tab {
	b.t.Helper()
	return attach(b.t, chromedp.WithExistingBrowserContext(chromedp.FromContext(b.ctx).BrowserContextID))
}

func attach(t testing.TB, profile chromedp.ContextOption) *tab {
	t.Helper()
	b := &tab{t: t, downloads: t.TempDir()}
	ctx, end := chromedp.NewContext(chromium(t), profile)
	b.ctx = ctx
	messages, read := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(read)
		for m, err := range messages {
			if err != nil {
				return
			}
			b.mu.Lock()
			b.console = append(b.console, m)
			b.mu.Unlock()
		}
	}()
	t.Cleanup(func() {
		end()
		<-read
		for _, m := range b.console {
			if m.Type != "debug" && (m.Source != "network" || !b.networkOK) {
				t.Errorf("console %s: %s %s", m.Type, m.Text, m.URL)
			}
		}
	})

	must(t, chromedp.Do(ctx))
	_, err := chromedp.Call(ctx, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	must(t, err)
	b.do(chromedp.EmulateViewport(1440, 900))
	return b
}

// expectInConsole waits for one message, which then does not fail the test.
func (b *tab) expectInConsole(text string) {
	b.t.Helper()
	b.eventually(func() (bool, string) {
		b.mu.Lock()
		defer b.mu.Unlock()
		i := slices.IndexFunc(b.console, func(m chromedp.ConsoleMessage) bool { return strings.Contains(m.Text, text) })
		if i >= 0 {
			b.console = slices.Delete(b.console, i, i+1)
		}
		return i >= 0, "the console never said " + text
	})
}

// expectFailedRequests is for a test in which the server refuses, or goes away.
func (b *tab) expectFailedRequests() *tab {
	b.networkOK = true
	return b
}

func (b *tab) visit(url string) {
	b.t.Helper()
	if strings.Contains(url, "#") {
		b.do(chromedp.Navigate("about:blank")) // or only the fragment might change
	}
	b.do(chromedp.Navigate(url))
	b.waitFor("#frame")
}

func (b *tab) reload() {
	b.t.Helper()
	b.do(chromedp.Reload())
	b.waitFor("#frame")
}
