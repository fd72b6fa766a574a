package format_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine"
	"paretoscope/engine/format"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

// TestOtherToolsFiles reads every file, and solves those with a published front.
// What the writers make of each must mean the same.
func TestOtherToolsFiles(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(fixture.Shared(t, "files"), "*"))
	for _, path := range paths {
		if strings.HasSuffix(path, ".front") {
			continue
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			m := mustRead(t, string(data), format.Options{})
			checkRoundTrips(t, m)

			published, err := os.ReadFile(strings.TrimSuffix(strings.TrimSuffix(path, filepath.Ext(path)), ".mof") + ".front")
			if os.IsNotExist(err) {
				return
			}
			want := fixture.Front(t, published)
			result, err := engine.Solve(t.Context(), m, run.Options{Threads: 1}, nil)
			if err != nil {
				t.Fatal(err)
			}
			var got [][]float64
			for _, p := range result.Points {
				got = append(got, p.Objectives)
			}
			slices.SortFunc(got, slices.Compare)
			if result.Status != run.Complete || !slices.EqualFunc(got, want, slices.Equal) {
				t.Errorf("%s with %v, want %v", result.Status, got, want)
			}
		})
	}
}
