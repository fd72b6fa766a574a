package cover

import (
	"math"
	"slices"
)

// solveGame returns the mix of rows whose least entry is greatest, the mix of columns whose
// greatest entry is least, and that entry. It is the simplex method on the columns' linear
// program, for a few rows. It overwrites them.
func solveGame(rows [][]float64) (rowMix, columnMix []float64, value float64) {
	const tolerance, maxPivots = 1e-9, 100
	n, shift := len(rows[0]), math.Inf(-1)
	for _, row := range rows {
		shift = max(shift, 1-slices.Min(row)) // makes every entry positive
	}
	// Each line holds the columns, then the slacks, and last the right side.
	tail := func(one int) []float64 {
		cells := make([]float64, len(rows)+1)
		cells[one], cells[len(rows)] = 1, 1
		return cells
	}
	for i, row := range rows {
		for j := range row {
			row[j] += shift
		}
		rows[i] = append(row, tail(i)...)
	}
	costs := append(slices.Repeat([]float64{-1}, n), make([]float64, len(rows)+1)...)
	last, basic := len(costs)-1, slices.Repeat([]int{n}, len(rows))
	for range maxPivots {
		entering := slices.Index(costs, slices.Min(costs[:last]))
		leaving := -1
		for i, row := range rows {
			if row[entering] > tolerance && (leaving < 0 || row[last]/row[entering] < rows[leaving][last]/rows[leaving][entering]) {
				leaving = i
			}
		}
		if costs[entering] > -tolerance || leaving < 0 {
			break
		}
		pivot := rows[leaving]
		basic[leaving] = entering
		for i, row := range append(slices.Clip(rows), costs) {
			if factor := row[entering] / pivot[entering]; i != leaving {
				for j, entry := range pivot {
					row[j] -= factor * entry
				}
			}
		}
	}
	for _, dual := range costs[n:last] {
		rowMix = append(rowMix, max(dual, 0)/costs[last])
	}
	columnMix = make([]float64, n)
	for i, j := range basic {
		if j < n {
			columnMix[j] = max(rows[i][last]/rows[i][j], 0) / costs[last]
		}
	}
	return rowMix, columnMix, 1/costs[last] - shift
}
