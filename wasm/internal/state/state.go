// Package state holds all that the page knows, and the changes to it that need
// no browser.
package state

import "paretoscope/internal/caption"

// State is the whole page. The views are functions of it.
type State struct {
	Site
	Dark bool

	// Draft is the model being written, and Reading what the parser made of it.
	Draft   Draft
	Reading Reading
	// Editing says that the editor shows the draft, and not the run's model.
	Editing    bool
	ModelShown bool
	Starting   bool // a new run is on its way to the server

	Drafts []Draft // newest first
	Owned  []Owned // newest first

	Run   *Run // nil on the home page
	View  View
	Trail []*Run // the runs that Run zooms into, outermost first
	// Comparison holds the runs that View.Compared names.
	Comparison []*Run
	Playing    bool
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

// RunPath returns the path of a run's page.
func (s Site) RunPath(id string) string { return s.Base + "/r/" + id }

// A Notice is a passing message. A bad one stays until it is dismissed.
type Notice struct {
	Text string
	Bad  bool
}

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
	return caption.Title(s.Run.Model, s.Run.Objectives) + " · Paretoscope"
}

// Link returns the address of the run as it is shown now, for sharing. The
// suffix is "" or "/embed".
func (s *State) Link(suffix string) string {
	view := s.View
	view.Present = false
	return s.Origin + s.RunPath(s.Run.ID) + suffix + view.Fragment(s.Run.Objectives)
}
