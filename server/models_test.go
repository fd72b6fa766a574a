package server

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

// slowly makes a run last long enough to be interrupted.
const slowly = `"solver": "highs"`

// randomRows returns rows of coefficients, each row as a sum, and the section
// that makes their variables binary.
func randomRows(seed, rows, items, largest int) (coefficients [][]int, sums []string, binaries string) {
	random := rand.New(rand.NewPCG(uint64(seed), 1))
	for range rows {
		row, terms := make([]int, items), make([]string, items)
		for j := range row {
			row[j] = 1 + random.IntN(largest)
			terms[j] = fmt.Sprintf("%d x%d", row[j], j)
		}
		coefficients, sums = append(coefficients, row), append(sums, strings.Join(terms, " + "))
	}
	binaries = "binary\n"
	for j := range items {
		binaries += fmt.Sprintf(" x%d", j)
	}
	return coefficients, sums, binaries
}

// knapsack returns a model with two objectives, and its front by dynamic programming.
func knapsack(seed, items int) (model string, front [][]float64) {
	rows, sums, binaries := randomRows(seed, 3, items, 60)
	capacity := 15 * items
	within := make([][][]float64, capacity+1) // the front for each capacity
	for w := range within {
		within[w] = [][]float64{{0, 0}}
	}
	for j, weight := range rows[2] {
		for w := capacity; w >= weight; w-- {
			for _, p := range within[w-weight] {
				within[w] = append(within[w], []float64{p[0] + float64(rows[0][j]), p[1] + float64(rows[1][j])})
			}
			slices.SortFunc(within[w], func(a, b []float64) int { return slices.Compare(b, a) })
			best := -1.0
			within[w] = slices.DeleteFunc(within[w], func(p []float64) bool {
				dominated := p[1] <= best
				best = max(best, p[1])
				return dominated
			})
		}
	}
	return fmt.Sprintf("max a: %s\nmax b: %s\nsubject to\n%s <= %d\n%s", sums[0], sums[1], sums[2], capacity, binaries), within[capacity]
}

// line returns a model whose n points are all cheap to find.
func line(n int) (model string, front [][]float64) {
	for x := range n {
		front = append(front, []float64{float64(x), float64(n - 1 - x)})
	}
	return fmt.Sprintf("max a: x\nmax b: y\nsubject to\nx + y <= %d\ninteger\nx y", n-1), front
}

// endless returns a model that keeps giving points for hours.
func endless(seed int) string { return manyObjectives(seed, 6, 60) }

func manyObjectives(seed, objectives, items int) string {
	_, sums, binaries := randomRows(seed, objectives+1, items, 1000)
	var model strings.Builder
	for k, sum := range sums[1:] {
		fmt.Fprintf(&model, "max z%d: %s\n", k, sum)
	}
	return fmt.Sprintf("%ssubject to\n%s <= %d\n%s", &model, sums[0], 250*items, binaries)
}

// barren returns a market split problem, whose first subproblem lasts for hours.
func barren() string {
	_, sums, binaries := randomRows(1, 8, 70, 99)
	return "max a: x0\nmax b: x1\nsubject to\n" + strings.Join(sums, " = 1750\n") + " = 1750\n" + binaries
}

func workshop(t testing.TB) (model string, front [][]float64) {
	return string(fixture.Case(t, "workshop.lp")), fixture.Front(t, fixture.Case(t, "workshop.front"))
}

func values(points []run.Point) (front [][]float64) {
	for _, p := range points {
		front = append(front, p.Objectives)
	}
	return front
}

// sameFront fails if a point is missing, extra or there twice.
func sameFront(t testing.TB, got, want [][]float64) {
	t.Helper()
	got, want = slices.SortedFunc(slices.Values(got), slices.Compare), slices.SortedFunc(slices.Values(want), slices.Compare)
	if !slices.EqualFunc(got, want, slices.Equal) {
		t.Fatalf("got %d points %.500s\nwant %d points %.500s", len(got), fmt.Sprint(got), len(want), fmt.Sprint(want))
	}
}
