//go:build js && wasm

package app

import (
	"encoding/json"
	"strconv"
	"strings"
	"time"

	"paretoscope/server/api"
	"paretoscope/wasm/internal/dom"
	"paretoscope/wasm/internal/state"
)

const (
	// leadEvery is the least time between two views that a presenter sends.
	leadEvery = 250 * time.Millisecond
	// longestBreak is the longest pause within one presentation. After it, the
	// last run's audience is not told of the next run, whose link is not theirs.
	longestBreak = 30 * time.Minute
)

// presentation is the page's part in one: leading it, or following it.
type presentation struct {
	sending bool     // a view is on its way, or was sent a moment ago
	sent    api.View // with the id of its run

	hangUp func()    // stops hearing from the presenter
	heard  *api.View // what the presenter shows; nil until that is known
}

func viewRoute(id string) string { return runRoute(id) + "/view" }

// lead sends the view to the audience, if this browser presents a run of its own.
func (p *page) lead() {
	if !p.Ready() || !p.View.Present || p.presentation.sending || !dom.Focused() {
		return
	}
	own, owned := p.Own(p.Run.ID)
	view := p.View
	view.Present = false
	shown := api.View{Run: own.ID, Fragment: strings.TrimPrefix(view.Fragment(p.Run.Objectives), "#")}
	previous := p.lastPresented()
	if !owned || shown == p.presentation.sent && (previous == own.ID || previous == "") {
		return
	}
	p.presentation.sending = true
	write(p, "PUT", viewRoute(own.ID), own.Token, api.View{Fragment: shown.Fragment}, func(_ struct{}, err *refusal) {
		pause := retryDelay
		if err == nil {
			p.presentation.sent, pause = shown, leadEvery
			p.store.Prefer(state.PreferPresented, strconv.FormatInt(time.Now().Unix(), 10)+" "+own.ID)
			if left, ok := p.Own(previous); ok && previous != own.ID { // its audience comes along
				write(p, "PUT", viewRoute(left.ID), left.Token, shown, func(struct{}, *refusal) {})
			}
		} else if err.status != 0 && err.status < statusServerError {
			p.presentation.sent = shown // the same view would be refused again
			p.store.Prefer(state.PreferPresented, "")
			p.complain("The audience cannot follow: " + err.Message)
		}
		dom.After(pause, func() {
			p.presentation.sending = false
			p.lead()
		})
	})
}

// lastPresented returns the id of the run that any of this browser's tabs has
// just presented, or "".
func (p *page) lastPresented() string {
	seconds, id, _ := strings.Cut(p.store.Preference(state.PreferPresented), " ")
	if time.Since(time.Unix(int64(whole(seconds)), 0)) > longestBreak {
		return ""
	}
	return id
}

// joinAudience follows the presenter of a run or, if join is false, nobody.
func (p *page) joinAudience(join bool, id string) {
	if hangUp := p.presentation.hangUp; hangUp != nil {
		hangUp()
	}
	p.presentation.hangUp, p.presentation.heard, p.Audience = nil, nil, state.NotInAudience
	if join && !state.NotAnID(id) {
		p.Audience = state.Following
		p.hearPresenter(id)
	}
}

func (p *page) hearPresenter(id string) {
	receive := func(_, data string) {
		var shown api.View
		if heard := p.presentation.heard; json.Unmarshal([]byte(data), &shown) == nil && (heard == nil || shown != *heard) {
			p.presentation.heard = &shown
			p.showPresentersView()
		}
	}
	p.presentation.hangUp = dom.Stream(p.Base+viewRoute(id)+"/events", []string{api.EventView}, receive, func(bool) {})
}

func (p *page) showPresentersView() {
	shown := p.presentation.heard
	if p.Audience != state.Following || shown == nil {
		return
	}
	if !state.NotAnID(shown.Run) && shown.Run != p.Run.ID {
		p.addressing.cancel()
		dom.ReplaceAddress(p.RunPath(shown.Run) + state.FollowQuery + "#" + shown.Fragment)
		p.followAddress()
	} else if p.fragment = shown.Fragment; p.Ready() {
		p.readView()
	}
	p.viewChanged()
}

// toggleFollowing lets one of the audience look about, or rejoin the presenter.
func (p *page) toggleFollowing() {
	if p.Audience == state.Following {
		p.Audience = state.Exploring
		return
	}
	p.Audience = state.Following
	p.showPresentersView()
}
