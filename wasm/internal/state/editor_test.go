package state

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"paretoscope/engine/run"
	"paretoscope/server/api"
)

const atOdds = "max a: x\nmin b: y\nst\n spare: y <= 9\n need: x + y >= 5\n cap: y <= 1\nbounds\n x <= 2\n"

func TestAReadingSurvivesTheWayFromTheWorker(t *testing.T) {
	job := Unpack[Job](Pack(Job{Source: Source{Text: atOdds}}))
	sent := job.Read()
	got := Unpack[Reading](Pack(sent))
	if !reflect.DeepEqual(got.Model, sent.Model) || !math.IsInf(got.Model.Variables[1].Upper, 1) || got.ConstraintOrigin(1).Line != 5 {
		t.Errorf("got %+v", got)
	}
	if fault := Unpack[Reading](Pack(Read("max a: x +"))).Fault; fault == nil || fault.Line != 1 {
		t.Errorf("the fault is %+v", fault)
	}
	if got := Unpack[Reading](nil); got.Model != nil || got.Fault != nil {
		t.Errorf("a worker that failed gave %+v", got)
	}
}

func TestAConflictIsMarkedOnlyInTheModelThatHasIt(t *testing.T) {
	s := &State{Run: &Run{}, Editing: true, Draft: Draft{Text: atOdds}, Reading: Read(atOdds)}
	s.Run.Describe(api.Run{Model: atOdds, Result: run.Result{Conflict: &run.Conflict{Rows: []int{2, 1}, Bounds: []string{"x"}}}})
	lines := func() (lines []int) {
		for _, m := range s.Marks() {
			if m.Kind == MarkConflict {
				lines = append(lines, m.Line)
			}
		}
		return lines
	}
	if got := lines(); !slices.Equal(got, []int{5, 6, 8}) {
		t.Errorf("the marked lines are %v", got)
	}
	s.Draft.Edit("", "\n"+atOdds)
	if got := lines(); got != nil {
		t.Errorf("after an edit, the marked lines are %v", got)
	}
}

func TestEditingADraftLeavesItsExampleAlone(t *testing.T) {
	example := run.Files{{Name: "a.dat", Text: "param p := 1;"}, {Name: "b.csv"}}
	d := Draft{Data: example}
	d.Edit("a.dat", "param p := 2;")
	d.Detach("b.csv")
	if example[0].Text != "param p := 1;" || example[1].Name != "b.csv" || len(d.Data) != 1 || d.Data[0].Text != "param p := 2;" {
		t.Errorf("the example has %v, and the draft %v", example, d.Data)
	}
}

func TestATableIsShownWhateverSeparatesIt(t *testing.T) {
	for _, text := range []string{"a,b\n\"1,5\",2\n3,4", "\ufeffa;b\r\n1,5;2\r\n3;4", "a\tb\r1,5\t2\r3\t4"} {
		rows, more := TableRows(NewFile("t.csv", []byte(text)).Text, 2)
		if !reflect.DeepEqual(rows, [][]string{{"a", "b"}, {"1,5", "2"}}) || !more {
			t.Errorf("%q shows as %q, %v", text, rows, more)
		}
	}
}

func TestOnlyThisComputersAddressesAreLocal(t *testing.T) {
	for origin, want := range map[string]bool{
		"http://127.0.0.1:8080": true, "http://localhost": true, "http://[::1]:80": true, "http://0.0.0.0:8080": true,
		"http://192.168.1.20:8080": false, "https://localhost.example.org": false,
	} {
		if got := (Site{Origin: origin}).Local(); got != want {
			t.Errorf("%s is local: %v", origin, got)
		}
	}
}
