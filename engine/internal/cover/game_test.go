package cover

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretoscope/engine/internal/vector"
)

// Two mixes that each hold the other player to the value prove it.
func TestBothMixesOfAGameReachItsValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		rows := make([][]float64, 1+random.IntN(5))
		copies, columns := make([][]float64, len(rows)), make([][]float64, 1+random.IntN(12))
		for i := range rows {
			for j := range columns {
				entry := float64(random.IntN(9) - 4) // with many ties
				rows[i], copies[i], columns[j] = append(rows[i], entry), append(copies[i], entry), append(columns[j], entry)
			}
		}
		rowMix, columnMix, value := solveGame(copies)
		least, most := math.Inf(1), math.Inf(-1)
		for _, column := range columns {
			least = min(least, vector.Dot(rowMix, column))
		}
		for _, row := range rows {
			most = max(most, vector.Dot(columnMix, row))
		}
		total := func(mix []float64) float64 { return vector.Dot(mix, slices.Repeat([]float64{1}, len(mix))) }
		if max(math.Abs(least-value), math.Abs(most-value), math.Abs(total(rowMix)-1), math.Abs(total(columnMix)-1)) > 1e-9 {
			t.Fatalf("%v: the mixes %v and %v give %v and %v, for a value of %v", rows, rowMix, columnMix, least, most, value)
		}
	}
}
