package server

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	"paretoscope/engine/run"
	"paretoscope/server/api"
)

const sharedOut = `param total;
var x integer >= 0;
var y integer >= 0;
maximize a: x;
maximize b: y;
s.t. room: x + y <= total;
`

func TestDataAndParametersTravelWithARun(t *testing.T) {
	onBothStores(t, func(t *testing.T, store string) {
		p := serve(t, store)
		const data = `"data": {"plan.dat": "param total := 2;"}`
		fromData, fromSet := p.post(sharedOut, data), p.post(sharedOut, data+`, "set": {"total": 4}`)
		_, front := line(3)
		watch(t, fromData, p).completes(p, front)
		_, front = line(5)
		watch(t, fromSet, p).completes(p, front)
		want := run.Options{Data: run.Files{{Name: "plan.dat", Text: "param total := 2;"}}, Set: run.Parameters{"total": "4"}}
		if r := p.get(fromSet); r.Model != sharedOut || !reflect.DeepEqual(r.Options, want) {
			t.Errorf("the link has the options %+v and the model\n%s", r.Options, r.Model)
		}
	})
}

func TestAFaultInMathProgHasItsPlace(t *testing.T) {
	t.Parallel()
	p := serve(t, sqlite(t), "--max-model-size=20kB")
	const data = `"data": {"plan.dat": "\nparam totla := 2;"}`
	for _, r := range []reply{p.send("POST", runs, asking(sharedOut, data)), p.importing(sharedOut, ", "+data)} {
		if got := decode[api.Failure](p, r, 400).Error; got.File != "plan.dat" || got.Line != 2 || got.Column != 7 {
			t.Errorf("got %+v, want plan.dat:2:7", got)
		}
	}
	p.expect(p.send("POST", runs, asking(strings.Replace(sharedOut, "x + y", "x + z", 1), `"set": {"total": 1}`)), 400, `"line":6,"column":16`)
	p.expect(p.send("POST", runs, asking(sharedOut, `"set": {"total": 1}, "primary": "c"`)), 400, "primary")
	p.expect(p.send("POST", runs, asking(sharedOut, `"data": {"big.dat": "`+strings.Repeat(" ", 20_000)+`"}`)), 413, "limit of 20 kB")
	files, err := json.Marshal(make(run.Files, 101))
	check(t, err)
	p.expect(p.send("POST", runs, asking(sharedOut, `"data": `+string(files))), 413, "at most 100 data files")
}

// These limits can only be met by a child, which shows that one does the expanding.
func TestMathProgIsExpandedWithinLimits(t *testing.T) {
	t.Parallel()
	const large = "param total := sum {i in 1..3000, j in 1..3000} (i + j) mod 2;"
	model := strings.Replace(sharedOut, "param total;", large, 1)
	var inUTF16 strings.Builder
	for _, unit := range utf16.Encode([]rune(model)) {
		inUTF16.Write([]byte{byte(unit), 0})
	}
	plain, _ := line(2)
	for flag, text := range map[string]string{"--max-read-time=1ms": "limit of 1ms", "--max-memory=1MB": "limit of 1.0 MB of memory"} {
		p := serve(t, sqlite(t), flag)
		p.expect(p.send("POST", runs, asking(model, "")), 413, text)
		p.expect(p.send("POST", runs, asking(inUTF16.String(), "")), 413, text)
		p.expect(p.importing(model, ""), 413, text)
		if left := p.solvers(); len(left) > 0 {
			t.Error("these children live on:", left)
		}
		p.post(plain, "")
	}
}

func TestATableImportsAsAShortModelWithItsData(t *testing.T) {
	t.Parallel()
	p := serve(t, sqlite(t))
	const answers = `, "short": true, "objectives": [{"name": "Value", "sense": "max"}, {"name": "Risk", "sense": "min"}],
		"table": {"limits": [{"column": "Cost", "relation": "<=", "value": "1500"}]}`
	imported := decode[api.Imported](p, p.importing("Item,Value,Risk,Cost\nDesk,5,2,1200\nLamp,3,1,700\n", answers), 200)
	if strings.Contains(imported.Model, "Lamp") || len(imported.Data) != 1 {
		t.Fatalf("got %+v, want the items in a data file alone", imported)
	}
	data, err := json.Marshal(imported.Data)
	check(t, err)
	watch(t, p.post(imported.Model, `"data": `+string(data)), p).completes(p, [][]float64{{0, 0}, {3, 1}, {5, 2}})
}
