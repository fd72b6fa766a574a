package store

import (
	"bytes"
	"context"
	"encoding/json"
	"slices"
	"strconv"
	"strings"
)

// An Entry is a run.Entry without its progress. Its parts stay JSON, since the
// server only passes them on.
type Entry struct {
	Seq       int64           `json:"-"` // its place in the log, from 1
	Point     json.RawMessage `json:"point,omitempty"`
	Withdrawn json.RawMessage `json:"withdrawn,omitempty"`
	Pieces    json.RawMessage `json:"pieces,omitempty"`
	Candidate json.RawMessage `json:"candidate,omitempty"`
	Retired   json.RawMessage `json:"retired,omitempty"`
	Step      json.RawMessage `json:"step,omitempty"`
	Answer    json.RawMessage `json:"answer,omitempty"`
}

// partColumns are the columns that hold an entry's parts, in the order of Entry.parts.
var partColumns = []string{"point", "withdrawn", "pieces", "candidate", "retired", "step", "answer"}

func (e *Entry) parts() []*json.RawMessage {
	return []*json.RawMessage{&e.Point, &e.Withdrawn, &e.Pieces, &e.Candidate, &e.Retired, &e.Step, &e.Answer}
}

// Size is what the entry adds to the stored size, which is 0 if it is empty.
func (e Entry) Size() int64 {
	size := 0
	for _, part := range e.parts() {
		size += len(*part)
	}
	if size == 0 {
		return 0
	}
	return int64(entryBytes + size)
}

// Gain is what the entry adds to the number of points.
func (e Entry) Gain() int {
	return min(len(e.Point), 1) - min(len(e.Withdrawn), 1)
}

// candidateGain is what the entry adds to the number of candidates.
func (e Entry) candidateGain() int {
	retired := max(bytes.Count(e.Retired, []byte("["))-1, 0) // a list of lists of numbers
	return min(len(e.Candidate), 1) - retired
}

// A Log names the first entries of a solve's log. They never change.
type Log struct{ Solve, Length int64 }

// A Selection is some parts of the entries that have any of them.
type Selection struct {
	columns []string
	perPage int
}

// The selections from a log, one for each of its uses. A page of changes becomes
// a few events, which a browser parses in one go, so those pages are the shortest.
var (
	Whole   = Selection{partColumns, 2000}
	Changes = Selection{[]string{"point", "withdrawn", "pieces", "candidate", "retired"}, 500}
	Steps   = Selection{[]string{"step"}, 2000}
)

// pageBytes ends a page of large entries early.
const pageBytes = 256 << 10

// Page reads a selection from the entries that follow the entry after. The next
// page follows last, which is log.Length on the final page.
func (s *Store) Page(ctx context.Context, log Log, selected Selection, after int64) (page []Entry, last int64, err error) {
	var e Entry
	var size int64
	into := []any{&e.Seq}
	for _, column := range selected.columns {
		into = append(into, (*[]byte)(e.parts()[slices.Index(partColumns, column)]))
	}
	columns := strings.Join(selected.columns, ", ")
	last = log.Length
	err = s.each(ctx, `
		SELECT seq, `+columns+` FROM entries
		WHERE solve = $1 AND seq > $2 AND seq <= $3 AND coalesce(`+columns+`, NULL) IS NOT NULL ORDER BY seq LIMIT $4`,
		[]any{log.Solve, after, log.Length, selected.perPage}, into,
		func() bool {
			page, size = append(page, e), size+e.Size()
			full := size >= pageBytes || len(page) == selected.perPage
			if full {
				last = e.Seq
			}
			return !full
		})
	if err == nil && last == log.Length {
		// A log that was deleted meanwhile must not pass for one that ends here.
		err = s.get(ctx, `SELECT id FROM solves WHERE id = $1`, []any{log.Solve}, new(int64))
	}
	return page, last, err
}

// Walk visits a selection from every entry in order. It holds no connection while
// visit runs, so a slow visitor delays nobody.
func (s *Store) Walk(ctx context.Context, log Log, selected Selection, visit func(Entry) error) error {
	for after := int64(0); after < log.Length; {
		page, last, err := s.Page(ctx, log, selected, after)
		if err != nil {
			return err
		}
		for _, e := range page {
			if err := visit(e); err != nil {
				return err
			}
		}
		after = last
	}
	return nil
}

// rowsPerInsert is kept low because the SQLite driver binds parameters in
// quadratic time.
const rowsPerInsert = 25

// appendLog adds entries to the log of the locked solve.
func (t *tx) appendLog(entries []Entry) error {
	v := &t.solve
	for group := range slices.Chunk(entries, rowsPerInsert) {
		args := []any{v.id}
		bind := func(value any) string {
			args = append(args, value)
			return "$" + strconv.Itoa(len(args))
		}
		rows := make([]string, len(group))
		for i, e := range group {
			v.entries, v.points, v.bytes = v.entries+1, v.points+e.Gain(), v.bytes+e.Size()
			v.candidates += e.candidateGain()
			values := []string{"$1", bind(v.entries)}
			for _, part := range e.parts() {
				values = append(values, bind(orNull(*part)))
			}
			rows[i] = "(" + strings.Join(values, ", ") + ")"
		}
		err := t.exec(`INSERT INTO entries (solve, seq, `+strings.Join(partColumns, ", ")+`) VALUES `+strings.Join(rows, ", "), args...)
		if err != nil {
			return err
		}
	}
	return nil
}

func orNull(part json.RawMessage) any {
	if len(part) == 0 {
		return nil
	}
	return string(part)
}

// visitParts visits one column of the given entries, in the order given. Like
// Walk, it holds no connection meanwhile.
func (s *Store) visitParts(ctx context.Context, solve int64, column string, seqs []int64, visit func(json.RawMessage) error) error {
	for group := range slices.Chunk(seqs, entriesPerRead) {
		parts, err := s.readParts(ctx, solve, column, group)
		if err != nil {
			return err
		}
		for _, seq := range group {
			if parts[seq] == nil {
				return ErrNotFound // deleted meanwhile
			}
			if err := visit(parts[seq]); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *Store) readParts(ctx context.Context, solve int64, column string, seqs []int64) (map[int64]json.RawMessage, error) {
	list := make([]string, len(seqs))
	for i, seq := range seqs {
		list[i] = strconv.FormatInt(seq, 10)
	}
	parts := make(map[int64]json.RawMessage, len(seqs))
	var seq int64
	var part []byte
	err := s.each(ctx, `SELECT seq, `+column+` FROM entries WHERE solve = $1 AND seq IN (`+strings.Join(list, ",")+`)`,
		[]any{solve}, []any{&seq, &part}, func() bool {
			parts[seq] = part
			return true
		})
	return parts, err
}
