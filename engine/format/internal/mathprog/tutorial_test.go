package mathprog_test

import (
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"paretoscope/engine/format"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

func TestTheTutorialsStepsRead(t *testing.T) {
	var blocks []string
	for _, block := range regexp.MustCompile("(?ms)^```(?:mathprog|csv).*?\n(.*?)^```").FindAllStringSubmatch(readFile(t, filepath.Join(fixture.Root(t), "docs", "tutorial.md")), -1) {
		blocks = append(blocks, block[1])
	}
	text, data, table, statement, logic := blocks[0], blocks[1], blocks[2], blocks[3], blocks[4]
	read := func(text string, files ...run.File) *format.Reading {
		reading, err := format.Read([]byte(text), format.Options{Data: files})
		if err != nil || reading.Notes != nil {
			t.Fatalf("%s\ngives %+v, %v", text, reading, err)
		}
		return reading
	}
	first := read(text, run.File{Name: "towns.dat", Text: data})
	if again := read(strings.Replace(text, "var ", statement+"var ", 1), run.File{Name: "towns.csv", Text: table}); !reflect.DeepEqual(first.Model, again.Model) {
		t.Error("the table gives another model than the data file")
	}
	if n := len(read(text + logic + "data;\n" + data).Model.Objectives); n != 3 {
		t.Errorf("the last step has %d objectives", n)
	}
}
