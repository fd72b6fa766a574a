package web

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"io"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine"
	"paretoscope/engine/format"
	"paretoscope/engine/format/workbook"
	"paretoscope/engine/run"
	"paretoscope/internal/standalone"
)

// loader is the script that unpacks the other assets in a standalone file.
const loader = "loader.js"

var errNotBuilt = errors.New("this binary was built without its page; run make in the repository to build one that has it")

// WriteStandalone writes one HTML file that is the page of a run that has ended,
// and needs no server and no network. The run's Model is its text, in the model
// language or MathProg, and its Trace gives the replay. View is what follows the
// "#" of a link, or "".
func WriteStandalone(w io.Writer, r *run.Record, view string) error {
	program, err := standaloneProgram(embedded)
	if err != nil {
		return err
	}
	content := standalone.Content{Run: *r, View: strings.TrimPrefix(view, "#"), Methods: engine.Methods(), Sheets: map[string][]format.Sheet{}}
	for _, f := range r.Options.Data {
		if standalone.IsWorkbook(f) {
			content.Sheets[f.Name], _ = workbook.Sheets(f.Bytes, format.Options{}) // if it is damaged, the model did not read it
		}
	}
	return standalone.Write(w, program, content)
}

// standaloneProgram writes every asset as an element, beside their loader and a
// policy that allows nothing else.
func standaloneProgram(files fs.FS) (string, error) {
	script, err := unzipped(files, "built/"+loader+".gz")
	if err != nil {
		return "", errNotBuilt
	}
	part := g.Attr(standalone.ProgramAttribute, "")
	hash := sha256.Sum256(script)
	elements := g.Group{h.Meta(part, g.Attr("http-equiv", "Content-Security-Policy"),
		h.Content(standalonePolicy(base64.StdEncoding.EncodeToString(hash[:]))))}

	paths, _ := fs.Glob(files, "built/*.gz") // the pattern is well formed
	for _, file := range paths {
		name := strings.TrimSuffix(path.Base(file), ".gz")
		if name == loader {
			continue
		}
		data, _ := fs.ReadFile(files, file) // just listed
		elements = append(elements, h.Script(part, h.Type("text/plain"), h.Data("asset", name),
			h.Data("type", contentTypes[path.Ext(name)]), h.Data("size", strconv.Itoa(len(data))), g.Raw(base85(data))))
	}
	var html strings.Builder
	err = append(elements, h.Script(part, h.Type("module"), g.Raw(string(script)))).Render(&html)
	return html.String(), err
}

// base85 writes four bytes as five digits, where base64 would make the file
// 0.3 MB larger. The digits run from "(" to "}" without "<", so they cannot end a
// script element. The last group is filled with zeros.
func base85(data []byte) string {
	text := make([]byte, 0, len(data)/4*5+5)
	for chunk := range slices.Chunk(data, 4) {
		var group [4]byte
		copy(group[:], chunk)
		n := binary.LittleEndian.Uint32(group[:])
		for range 5 {
			digit := '(' + byte(n%85)
			if digit >= '<' {
				digit++
			}
			text, n = append(text, digit), n/85
		}
	}
	return string(text)
}

func unzipped(files fs.FS, name string) ([]byte, error) {
	data, err := fs.ReadFile(files, name)
	if err != nil {
		return nil, err
	}
	reader, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(reader)
}
