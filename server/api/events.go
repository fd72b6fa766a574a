package api

import "paretoscope/engine/run"

// The names of the events of GET /api/v1/runs/{id}/events.
const (
	EventPoints     = "points"
	EventWithdrawn  = "withdrawn"
	EventPieces     = "pieces"
	EventCandidates = "candidates"
	EventProgress   = "progress"
	EventDone       = "done"
)

// EventView is the one event of GET /api/v1/runs/{id}/view/events. Its data is a View.
const EventView = "view"

// Points is the data of a points event: points that join the front.
type Points struct {
	Points []run.Point `json:"points"`
}

// Withdrawn is the data of a withdrawn event: the objective values of earlier
// points that leave the front, after a solver error was repaired.
type Withdrawn struct {
	Objectives [][]float64 `json:"objectives"`
}

// Pieces is the data of a pieces event. In order, each replaces any earlier
// piece with its ID, and one with no corners only removes that. The points at
// their corners may come in the events that follow. A stream that is resumed may
// repeat a piece.
type Pieces struct {
	Pieces []run.Piece `json:"pieces"`
}

// Candidates is the data of a candidates event. First the candidates with the
// objective values in Retired leave, if the client has them. Then Candidates
// join, each in place of any with the same values, since a stream that is
// resumed may repeat one.
type Candidates struct {
	Retired    [][]float64 `json:"retired"`
	Candidates []run.Point `json:"candidates"`
}

// Progress is the data of a progress event. Every stream opens with one.
type Progress struct {
	run.Progress
	Status   run.Status `json:"status"`
	Position int        `json:"position,omitempty"`
	// Message is set while a fault on the server holds the run up.
	Message string `json:"message,omitempty"`
}

// Done is the data of the done event, which ends the stream.
type Done struct {
	Status  run.Status   `json:"status"`
	Message string       `json:"message"`
	Method  string       `json:"method,omitempty"`
	Ideal   []float64    `json:"ideal,omitempty"`
	Quality *run.Quality `json:"quality,omitempty"`
	Stats   run.Stats    `json:"stats"`

	Conflict *run.Conflict `json:"conflict,omitempty"`
	Grows    []string      `json:"grows,omitempty"`
}
