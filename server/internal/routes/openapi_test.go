package routes

import (
	"log/slog"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/prometheus/client_golang/prometheus"

	"paretoscope/engine"
	"paretoscope/engine/format"
	"paretoscope/engine/run"
	"paretoscope/server/api"
)

// The tests of package server also check each answer against the description.

func description(t *testing.T) *openapi3.T {
	t.Helper()
	doc, err := openapi3.NewLoader().LoadFromData(Description())
	if err == nil {
		err = doc.Validate(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func TestOpenAPIListsExactlyTheRoutes(t *testing.T) {
	var served, described []string
	for pattern := range newServer(t.Context(), nil, Settings{}, slog.Default(), prometheus.NewRegistry()).routes() {
		served = append(served, strings.NewReplacer("{$}", "", "...", "").Replace(pattern))
	}
	for path, item := range description(t).Paths.Map() {
		for method := range item.Operations() {
			described = append(described, method+" "+path)
		}
	}
	slices.Sort(served)
	slices.Sort(described)
	if !slices.Equal(served, described) {
		t.Errorf("served    %q\ndescribed %q", served, described)
	}
}

func TestOpenAPIListsExactlyTheKeys(t *testing.T) {
	schemas := description(t).Components.Schemas
	for name, value := range map[string]any{
		"NewRun": api.NewRun{}, "Created": api.Created{}, "Run": api.Run{}, "Continue": api.Continue{},
		"Trace": api.Trace{}, "Error": api.Error{}, "ProgressEvent": api.Progress{}, "PointsEvent": api.Points{},
		"WithdrawnEvent": api.Withdrawn{}, "DoneEvent": api.Done{}, "Options": run.Options{}, "Range": run.Range{},
		"Objective": run.Objective{}, "Point": run.Point{}, "Quality": run.Quality{}, "Stats": run.Stats{}, "Step": run.Step{},
		"PiecesEvent": api.Pieces{}, "CandidatesEvent": api.Candidates{}, "View": api.View{}, "Import": api.Import{}, "Imported": api.Imported{},
		"Piece": run.Piece{}, "Corner": run.Corner{}, "Gap": run.Gap{}, "Conflict": run.Conflict{}, "Remedy": run.Remedy{}, "File": run.File{},
		"Sheet": format.Sheet{}, "Cell": format.Cell{},
	} {
		var keys []string
		for _, field := range reflect.VisibleFields(reflect.TypeOf(value)) {
			// A run's trace has a route of its own.
			if key, _, _ := strings.Cut(field.Tag.Get("json"), ","); key != "" && key != "-" && key != "trace" {
				keys = append(keys, key)
			}
		}
		slices.Sort(keys)
		if described := slices.Sorted(maps.Keys(schemas[name].Value.Properties)); !slices.Equal(keys, described) {
			t.Errorf("%s has the keys %q, and is described with %q", name, keys, described)
		}
	}
}

func TestOpenAPIListsTheEnginesMethods(t *testing.T) {
	want := []any{run.MethodAuto}
	for _, method := range engine.Methods() {
		want = append(want, method.Name)
	}
	if got := description(t).Components.Schemas["Options"].Value.Properties["method"].Value.Enum; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
