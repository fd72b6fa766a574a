package run

import "time"

// A Record is a run as a server keeps it: what was asked, and the result so far.
type Record struct {
	Result
	ID      string    `json:"id"`
	Model   string    `json:"model"`
	Options Options   `json:"options"`
	Parent  string    `json:"parent,omitempty"`
	Created time.Time `json:"created"`
	// Position is a queued run's place in line, from 1.
	Position int `json:"position,omitempty"`
	// PointCount and CandidateCount hold even where the lists are left out.
	PointCount     int `json:"point_count"`
	CandidateCount int `json:"candidate_count,omitempty"`
}
