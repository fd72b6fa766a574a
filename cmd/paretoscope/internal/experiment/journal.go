package experiment

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"paretoscope/engine/run"
)

// A record is what a finished trial measured.
type record struct {
	trial
	Status  run.Status `json:"status"`
	Points  int        `json:"points"`
	Solves  int        `json:"solves"`
	Seconds float64    `json:"seconds"`
	// Only a representation has these, and Uniformity needs two points.
	Coverage   *float64 `json:"coverage,omitempty"`
	Uniformity *float64 `json:"uniformity,omitempty"`
}

// A journal is a file of records, one line of JSON each, from which an
// interrupted experiment resumes.
type journal struct {
	file    *os.File
	records map[trial]record
}

func openJournal(path string) (*journal, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	j := &journal{file: file, records: map[trial]record{}}
	if err := j.load(); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return j, nil
}

func (j *journal) load() error {
	data, err := io.ReadAll(j.file)
	if err != nil {
		return err
	}
	number := 0
	for line := range bytes.Lines(data) {
		number++
		var r record
		err := json.Unmarshal(line, &r)
		switch {
		case !bytes.HasSuffix(line, []byte("\n")): // the process died while it wrote
			return j.file.Truncate(int64(len(data) - len(line)))
		case len(bytes.TrimSpace(line)) == 0:
		case err != nil:
			return fmt.Errorf("%s:%d: this is not the record of a run (%w); delete the line to repeat that run", j.file.Name(), number, err)
		default:
			j.records[r.trial] = r
		}
	}
	return nil
}

func (j *journal) add(r record) error {
	j.records[r.trial] = r
	return json.NewEncoder(j.file).Encode(r)
}
