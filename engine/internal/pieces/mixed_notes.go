package pieces

import (
	"encoding/json"

	"paretoscope/engine/internal/driver"
)

// A mixedNote is a line of the mixed search's log.
type mixedNote struct {
	// Frame and Domain come with the first note.
	Frame  *frame    `json:"frame,omitempty"`
	Domain *interval `json:"domain,omitempty"`
	// Vertices are those that no earlier note holds.
	Vertices []loggedVertex `json:"vertices,omitempty"`
	Settled  []interval     `json:"settled,omitempty"`
	// Margin is that of the proof, if it is wider than usual.
	Margin   float64   `json:"margin,omitempty"`
	Reopened *interval `json:"reopened,omitempty"`
}

type loggedVertex struct {
	X      *solution `json:"x"`
	Left   float64   `json:"left"`
	Right  float64   `json:"right"`
	Proven bool      `json:"proven,omitempty"`
}

// record logs a note with the new vertices of some assignments, and acts on it. It returns the count of repairs.
func (m *mixedSearch) record(sum *driver.WeightedSum, note mixedNote, assignments []*assignment) int {
	m.Lock()
	defer m.Unlock()
	for _, a := range assignments {
		for _, v := range a.chain() {
			if !m.logged[v.solution] {
				m.logged[v.solution] = true
				note.Vertices = append(note.Vertices, loggedVertex{v.solution, v.left, v.right, m.proven[v.solution]})
			}
		}
	}
	m.Pieces.Note(driver.Note{Sum: sum, Data: note})
	m.apply(note)
	return m.repairs
}

func (m *mixedSearch) apply(note mixedNote) {
	for _, part := range note.Settled {
		m.settled = union(m.settled, part)
	}
	if note.Reopened != nil {
		var settled []interval
		for _, part := range m.settled {
			settled = append(settled, part.without([]interval{*note.Reopened})...)
		}
		m.settled = settled
		m.repairs++
	}
	m.widest = max(m.widest, note.Margin)
	open := 0.0
	for _, part := range m.domain.without(m.settled) {
		open += part.width()
	}
	m.Advance(1 - open/max(m.domain.width()-2, flat))
}

// resume takes in the notes of earlier attempts, and checks their solutions again.
func (m *mixedSearch) resume() error {
	for _, data := range m.Pieces.Notes() {
		var note mixedNote
		if json.Unmarshal(data, &note) != nil {
			return errMisfit
		}
		if note.Frame != nil && note.Domain != nil {
			m.frame, m.domain = *note.Frame, *note.Domain
		}
		if !(min(m.Units[0], m.Units[1]) > 0) {
			return errMisfit
		}
		for _, v := range note.Vertices {
			s, err := m.restored(v.X)
			if err != nil {
				return err
			}
			a := m.assignment(s)
			m.restoreVertex(a, vertex{m.knot(s.z), s, v.Left, v.Right}, v.Proven)
		}
		m.apply(note)
	}
	return nil
}

// restoreVertex adds a vertex whatever its slopes, since it was one when it was logged.
func (m *mixedSearch) restoreVertex(a *assignment, v vertex, proven bool) {
	before := a.chain()
	after := before.inserted(v)
	if a.known.Store(&after); len(before) == 0 {
		m.pool = append(m.pool, a)
	}
	kept := after.best((v.left + v.right) / 2).solution
	m.logged[v.solution], m.proven[kept] = true, m.proven[kept] || proven
}
