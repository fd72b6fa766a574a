package highs

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"paretoscope/engine/internal/solver"
)

// The clock is synctest's, so these take no time and never vary.
func TestTunerFindsTheFastestEffort(t *testing.T) {
	const ms, queries = time.Millisecond, 100
	for name, c := range map[string]struct {
		takes       [3]time.Duration
		first, want effort
	}{
		"quick queries stay bare":    {[3]time.Duration{5 * ms, 30 * ms, 80 * ms}, bare, bare},
		"slow ones may too":          {[3]time.Duration{900 * ms, 3000 * ms, 5000 * ms}, bare, bare},
		"cuts pay":                   {[3]time.Duration{900 * ms, 300 * ms, 500 * ms}, bare, light},
		"only full effort finishes":  {[3]time.Duration{time.Hour, time.Hour, 5000 * ms}, bare, full},
		"a large model that is easy": {[3]time.Duration{20 * ms, 60 * ms, 90 * ms}, light, bare},
	} {
		synctest.Test(t, func(t *testing.T) {
			tuner, began := tuner{favourite: c.first}, time.Now()
			for range queries {
				_, err := tuner.solve(t.Context(), func(ctx context.Context, e effort) (solver.Answer, error) {
					select {
					case <-ctx.Done():
					case <-time.After(c.takes[e]):
					}
					return solver.Answer{}, ctx.Err()
				}, func() time.Duration { return time.Since(began) })
				if err != nil {
					t.Fatal(err)
				}
			}
			if spent, least := time.Since(began), queries*c.takes[c.want]; tuner.favourite != c.want || spent > least*5/4 {
				t.Errorf("%s: favours %d after %v, want %d and about %v", name, tuner.favourite, spent, c.want, least)
			}
		})
	}
}
