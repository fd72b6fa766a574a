// Package standalone lays out the single HTML file that holds the page and one
// run. The command line and the page itself both write it through here.
package standalone

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"io"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/format"
	"paretoscope/engine/run"
	"paretoscope/internal/caption"
)

const (
	// ProgramAsset names the asset that holds the page's program as HTML elements.
	ProgramAsset = "standalone.txt"
	// ProgramAttribute marks each of those elements, so that a file can copy them.
	ProgramAttribute = "data-program"
	// ContentID is the id of the element whose text Decode reads.
	ContentID = "saved-run"
)

// mostSkipped is how many skipped steps a file keeps, as a run's log does.
const mostSkipped = 10_000

// Content is all that differs from one file to the next.
type Content struct {
	Run     run.Record   `json:"run"`
	View    string       `json:"view"` // what follows the "#" of a link
	Methods []run.Method `json:"methods"`
	// Sheets holds the cells of each workbook among the run's data, by its name.
	Sheets map[string][]format.Sheet `json:"sheets,omitempty"`
}

// IsWorkbook reports whether a data file needs code that the page lacks.
func IsWorkbook(f run.File) bool { return bytes.HasPrefix(f.Bytes, []byte("PK")) }

// Write writes a file. Program is the text of ProgramAsset.
func Write(w io.Writer, program string, c Content) error {
	// A run's id is the permission to read it on its server.
	r := &c.Run
	r.ID, r.Parent, r.Trace = "", "", shortened(r.Trace)
	encoded, err := encode(c)
	if err != nil {
		return err
	}
	title := caption.Title(r.Model, r.Objectives)
	label, promise := caption.Describe(r, caption.Found{Points: len(r.Points), Pieces: len(r.Pieces), Candidates: len(r.Candidates)})
	return h.Doctype(h.HTML(h.Lang("en"),
		h.Head(
			h.Meta(h.Charset("utf-8")),
			h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
			h.Meta(h.Name("color-scheme"), h.Content("light dark")),
			h.TitleEl(g.Text(title+" · Paretoscope")),
			g.Raw(program),
			h.Script(h.Type("text/plain"), h.ID(ContentID), g.Raw(encoded)),
		),
		h.Body(h.Div(h.ID("app"), h.Main(h.Class("splash"),
			h.H1(g.Text(title)),
			h.P(g.Text(caption.Aims(r.Objectives)+". "+label+". "+promise)),
			h.P(g.Text("If no chart appears, open this file in a web browser.")),
		))),
	)).Render(w)
}

func shortened(steps []run.Step) (kept []run.Step) {
	skipped := 0
	for _, step := range steps {
		if step.Outcome == run.OutcomeSkipped {
			if skipped++; skipped > mostSkipped {
				continue
			}
		}
		kept = append(kept, step)
	}
	return kept
}

// encode packs the content as base64, in which nobody's text can be markup.
func encode(c Content) (string, error) {
	var packed bytes.Buffer
	zipped := gzip.NewWriter(&packed)
	if err := json.NewEncoder(zipped).Encode(c); err != nil {
		return "", err
	}
	err := zipped.Close()
	return base64.StdEncoding.EncodeToString(packed.Bytes()), err
}

// Decode reads the text of a file's ContentID element.
func Decode(encoded string) (c Content, err error) {
	zipped, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(encoded)))
	if err == nil {
		err = json.NewDecoder(zipped).Decode(&c)
	}
	return c, err
}
