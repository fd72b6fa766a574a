//go:build js && wasm

// Package app runs the page. It changes the state in answer to the person and
// the server, and then shows it again.
package app

import (
	"encoding/json"
	"runtime/debug"
	"strings"
	"time"

	"paretoscope/engine/format"
	"paretoscope/internal/standalone"
	"paretoscope/server/api"
	"paretoscope/wasm/internal/chart"
	"paretoscope/wasm/internal/dom"
	"paretoscope/wasm/internal/state"
	"paretoscope/wasm/internal/view"
)

// page is the state, and what the running page needs besides.
type page struct {
	state.State
	store        state.Store
	version      string
	accessKey    string
	actions      map[string]action
	readers      readers
	presentation presentation
	saved        standalone.Content // what an offline page holds

	// following stops the following of each run that is shown.
	following map[*state.Run]func()
	started   api.Run    // the run that this page last started, until it is followed
	fetching  *state.Run // whose steps are on their way
	// comparing is the cardinality of the comparison that this page is starting, or 0.
	comparing int
	withKey   func() // what to try again once there is an access key
	drag      *drag
	fragment  string      // of the link, until the run is loaded and it can be read
	viewKept  *state.View // what this tab last gave My work of the run

	edits, addressing, playback, noticing timer
	// holding keeps the page as it is while the first points of a run are expected.
	holding timer

	// What the browser shows now.
	frameAsked  bool
	html        string
	picture     chart.Picture
	editor      editorContent
	noticeShown state.Notice
}

// Start takes over the page.
func Start() {
	// The heap is small and each collection stops the page, so collect less often.
	debug.SetGCPercent(400)

	p := &page{version: dom.Setting("version"), following: map[*state.Run]func(){}}
	p.Base = dom.Setting("base")
	p.store = state.Store{Storage: dom.Storage{}, Base: p.Base}
	p.readers = readers{ofDraft: dom.NewReader(), ofRuns: dom.NewReader(), sheets: map[string][]format.Sheet{}}
	p.actions = p.actionTable()
	if saved := dom.Content(standalone.ContentID); saved != "" {
		p.openSaved(saved)
	} else {
		_ = json.Unmarshal([]byte(dom.Setting("methods")), &state.Methods) // package web wrote it
		p.accessKey = p.store.Preference(state.PreferKey)
		p.followAddress()
	}
	p.readStore()
	p.reopenDraft()

	dom.Listen(p.act)
	dom.WatchFiles(p.receiveFiles)
	p.show()
	p.warmUp()
}

// changed has the state shown in the next frame. Every callback that changes
// the state ends with it.
func (p *page) changed() {
	if !p.frameAsked && p.holding.pending == nil {
		p.frameAsked = true
		dom.NextFrame(p.show)
	}
}

func (p *page) show() {
	p.frameAsked = false
	p.fetchSteps()
	p.prepareEditor()
	p.prepareResult()
	if html := view.Page(&p.State); html != p.html {
		p.html = html
		dom.SetTitle(p.Title())
		dom.Patch(html)
	}
	if p.Notice.Bad && p.Notice != p.noticeShown {
		dom.Reveal("notice")
	}
	p.noticeShown = p.Notice
	p.syncEditor()
	p.drawChart()
}

func (p *page) drawChart() {
	size := dom.ChartSize()
	if !p.Ready() || size.X == 0 || size.Y == 0 {
		return
	}
	picture, err := chart.New(&p.State, size).Picture()
	if err != nil {
		p.complain("The chart cannot be drawn: " + err.Error())
	} else if !picture.Equal(p.picture) {
		p.picture = picture
		dom.ShowTip("", chart.Pixel{})
		dom.Draw(picture)
	}
}

// tell shows a passing message.
func (p *page) tell(text string) {
	p.Notice = state.Notice{Text: text}
	p.after(&p.noticing, 3*time.Second+time.Duration(len(text))*30*time.Millisecond, func() { p.Notice, p.Copied = state.Notice{}, "" })
}

// complain shows a message until the person does something else.
func (p *page) complain(text string) {
	p.noticing.cancel()
	if notice := (state.Notice{Text: text, Bad: true}); notice != p.Notice {
		p.Notice = notice
		p.changed()
	}
}

// retract takes back a complaint that opens with these words, once its cause is gone.
func (p *page) retract(opening string) {
	if p.Notice.Bad && strings.HasPrefix(p.Notice.Text, opening) {
		p.Notice = state.Notice{}
	}
}

func (p *page) dropComplaint() { p.retract("") }

func (p *page) readStore() {
	theme := p.store.Preference(state.PreferTheme)
	p.Dark = theme == "dark" || theme == "" && dom.PrefersDark()
	dom.SetDark(p.Dark)
	// A framed page offers nothing that a hidden click could misuse.
	if p.CanSolve() {
		p.Drafts, p.Owned = p.store.Drafts(), p.store.Runs()
	}
}

func (p *page) toggleTheme() {
	p.Dark = !p.Dark
	p.store.Prefer(state.PreferTheme, map[bool]string{true: "dark", false: "light"}[p.Dark])
	dom.SetDark(p.Dark)
}
