package method

import (
	"slices"

	"paretoscope/engine/internal/driver"
	"paretoscope/engine/internal/pieces"
	"paretoscope/engine/internal/program"
	"paretoscope/engine/internal/search"
)

// piecesApply reports whether a model's front may hold segments or faces, and exactPieces finds them.
func piecesApply(p *program.Program) bool {
	continuous := slices.ContainsFunc(p.Scales, func(s program.Scale) bool { return s.Continuous })
	return continuous && (len(p.Scales) == 2 || len(p.Scales) == 3 && !slices.Contains(p.Problem.Integer, true))
}

// exactPieces gives the whole front of a model with continuous variables, as points
// and pieces; see package pieces. It supports linear programs with two or three
// objectives, and mixed-integer programs with two.
func exactPieces(s *search.Search) error {
	s.Unsampled = true
	if slices.Contains(s.Problem.Integer, true) {
		return pieces.Mixed(s)
	}
	unbounded, err := pieces.Linear(s)
	if err == nil && unbounded != "" {
		return &driver.UnboundedError{Objective: unbounded}
	}
	return err
}
