// Package api holds the JSON of the HTTP routes, for the server and the page.
package api

import "paretoscope/engine/run"

// NewRun is the body of POST /api/v1/runs.
type NewRun struct {
	Model   string      `json:"model"`
	Options run.Options `json:"options"`
	// Parent is the id of the run that this one came from, by a zoom or by a
	// change to the model or its data.
	Parent string `json:"parent,omitempty"`
}

// Created answers POST /api/v1/runs.
type Created struct {
	ID    string `json:"id"`
	URL   string `json:"url"`
	Token string `json:"token"` // stops, continues or deletes the run
}

// Run answers GET /api/v1/runs/{id}. With ?points=false its points, pieces and
// candidates are left out, for a client that takes them from the event stream.
type Run = run.Record

// Continue is the body of POST /api/v1/runs/{id}/continue, which gives a
// stopped run more time. Its event stream then goes on from where it ended.
type Continue struct {
	TimeLimit run.Duration `json:"time_limit,omitempty"`
}

// Trace answers GET /api/v1/runs/{id}/trace?from=N with a page of the run's
// steps. Next is the from of the following page, or 0 on the last.
type Trace struct {
	Steps []run.Step `json:"steps"`
	Next  int        `json:"next,omitempty"`
}

// A View is what a run's presenter shows, for those who follow along. It is the
// body of PUT /api/v1/runs/{id}/view, the answer to GET, and the data of each
// view event. Until the presenter sets one, it is empty.
type View struct {
	// Fragment is the part of the presenter's link after the #.
	Fragment string `json:"fragment"`
	// Run is the id of another run, if the presenter has moved on to one.
	Run string `json:"run,omitempty"`
}

// Failure is the body of every 4xx and 5xx answer.
type Failure struct {
	Error Error `json:"error"`
}

// An Error says what went wrong and, for a fault in a model, where.
type Error struct {
	Message string `json:"message"`
	// File names the data file that the fault is in. It is empty for the model itself.
	File   string `json:"file,omitempty"`
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
}

// KeyHeader carries the key of a server that restricts who may start runs.
// Without the right one, starting a run is refused with 401.
const KeyHeader = "X-Paretoscope-Key"

// VersionHeader carries the server's build on every answer.
const VersionHeader = "X-Paretoscope-Version"
