// Package state holds all that the page knows, and the changes to it that need
// no browser.
package state

import (
	"cmp"
	"net/netip"
	"net/url"
	"strings"

	"paretoscope/internal/caption"
)

// State is the whole page. The views are functions of it.
type State struct {
	Site
	Dark bool

	// Draft is the model being written, and Reading what the parser made of it.
	Draft   Draft
	Reading Reading
	Editor  Editor
	// Editing says that the editor shows the draft, and not the run's model.
	Editing    bool
	ModelShown bool
	Starting   bool // a new run is on its way to the server
	// Refusal says why the draft was not solved, until the draft or its form changes.
	Refusal string

	Drafts []Draft // newest first
	Owned  []Owned // newest first

	Run   *Run // nil on the home page
	View  View
	Trail []*Run // the runs that Run zooms into, outermost first
	// Comparison holds the runs that View.Compared names.
	Comparison []*Run
	Playing    bool
	Revealed   bool // the replay shows the points that are still to find
	Audience   Audience
	Decision

	Dialog   Dialog // nil if none is open
	Notice   Notice
	Copied   string // what was just put on the clipboard
	Outdated bool   // the server has a newer page
}

// A Site is where the page is served.
type Site struct {
	Origin string
	Base   string // the path prefix: "" or "/x"
	Embed  bool   // the page is the view for framing
	// Offline says that the page is a file that holds one run, and has no server.
	Offline bool
}

// CanSolve reports whether the page may start runs.
func (s Site) CanSolve() bool { return !s.Embed && !s.Offline }

// Local reports whether the site's address leads to it only on this computer.
func (s Site) Local() bool {
	origin, err := url.Parse(s.Origin)
	if err != nil {
		return false
	}
	if address, err := netip.ParseAddr(origin.Hostname()); err == nil {
		return address.IsLoopback() || address.IsUnspecified()
	}
	return strings.HasSuffix("."+origin.Hostname(), ".localhost")
}

// RunPath returns the path of a run's page.
func (s Site) RunPath(id string) string { return s.Base + "/r/" + id }

// A Notice is a passing message. A bad one stays until the person does
// something else.
type Notice struct {
	Text string
	Bad  bool
}

// FollowQuery makes a run's link join the audience of whoever presents it.
const FollowQuery = "?follow"

// Audience says whether the page shows what a presenter shows.
type Audience int

// The parts that a page may play in a presentation.
const (
	NotInAudience Audience = iota
	Following
	Exploring // it has joined, but looks at the run in its own way
)

// A Dialog is the state of a modal dialog. Package view has a view of each.
type Dialog any

type (
	// ShareDialog offers the link, its QR code and the code for embedding.
	ShareDialog struct{}
	// ExportDialog offers the files.
	ExportDialog struct{}
	// LibraryDialog lists this browser's runs and drafts.
	LibraryDialog struct{}
	// SyntaxDialog is a guide to the model language.
	SyntaxDialog struct{}
	// MeasuresDialog explains the measures.
	MeasuresDialog struct{}
	// KeyDialog asks for the key of a server that restricts who may start runs.
	KeyDialog struct{ Refused bool }
	// DeleteDialog asks before a run or a draft is deleted.
	DeleteDialog struct {
		ID, Title string
		IsRun     bool
	}
)

// Ready reports whether there is a run to show.
func (s *State) Ready() bool { return s.Run != nil && s.Run.Loaded }

// Own returns this browser's record of a run, if it started the run.
func (s *State) Own(id string) (Owned, bool) {
	for _, o := range s.Owned {
		if o.ID == id {
			return o, true
		}
	}
	return Owned{}, false
}

// Title names the page.
func (s *State) Title() string {
	if !s.Ready() {
		return "Paretoscope"
	}
	return cmp.Or(s.View.Title, caption.Title(s.Run.Model, s.Run.Objectives)) + " · Paretoscope"
}

// Link returns the address of the run as it is shown now, for sharing. The
// suffix is "" or "/embed".
func (s *State) Link(suffix string) string {
	view := s.View.Shared()
	return s.Origin + s.RunPath(s.Run.ID) + suffix + view.Fragment(s.Run.Objectives)
}
