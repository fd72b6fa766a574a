package engine_test

import (
	"cmp"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

// A plant meets part of a demand, at a cost and with emissions for each unit, once it is built.
type plant struct{ capacity, build, cost, emits float64 }

// An investment is the choice of plants. The last needs no building: it is the
// demand left unmet, at a penalty.
type investment struct {
	plants []plant
	demand float64
}

func (d dice) investment() investment {
	amount, price := math.Pow10(d.IntN(7)), math.Pow10(d.IntN(6))
	v := investment{demand: d.between(40, 90) * amount}
	for range 3 {
		v.plants = append(v.plants, plant{
			d.between(30, 70) * amount, d.between(100, 900) * amount * price, d.between(500, 9000) * price / 100, d.between(5, 120) / 100,
		})
	}
	v.plants = append(v.plants, plant{capacity: v.demand, cost: max(200*price, math.Pow10(3*d.IntN(4)))})
	return v
}

// model states the investment. If linear, every plant stands already.
func (v investment) model(linear, totals bool) *model.Model {
	m := new(model.Model)
	var cost, emissions, supply []model.Term
	for _, p := range v.plants {
		out := addVariable(m, 0, endless, false)
		cost, supply = append(cost, times(p.cost, out)), append(supply, times(1, out))
		if p.build == 0 {
			continue
		}
		emissions = append(emissions, times(p.emits, out))
		built := addVariable(m, 0, 1, true)
		if linear {
			m.Variables[built].Lower = 1
		}
		cost = append(cost, times(p.build, built))
		addRow(m, -endless, 0, times(1, out), times(-p.capacity, built))
	}
	addRow(m, v.demand, v.demand, supply...)
	if totals {
		total := addVariable(m, 0, endless, false)
		addRow(m, 0, 0, append(cost, times(-1, total))...)
		cost = []model.Term{times(1, total)}
	}
	addObjective(m, model.Minimize, cost...)
	addObjective(m, model.Minimize, emissions...)
	return m
}

// cheapest returns the least cost within a cap on emissions. For given plants it is
// the best bound over all prices of emissions, and the best price makes two plants tie.
func (v investment) cheapest(linear bool, emissions float64) float64 {
	prices := []float64{0}
	for _, p := range v.plants {
		for _, q := range v.plants {
			if p.emits > q.emits && q.cost > p.cost {
				prices = append(prices, (q.cost-p.cost)/(p.emits-q.emits))
			}
		}
	}
	least := endless
	for built := range 8 {
		if linear && built != 7 {
			continue
		}
		var open []plant
		fixed, bound := 0.0, 0.0
		for i, p := range v.plants {
			if i == 3 || built>>i&1 == 1 {
				open, fixed = append(open, p), fixed+p.build
			}
		}
		for _, price := range prices {
			slices.SortFunc(open, func(p, q plant) int { return cmp.Compare(p.cost+price*p.emits, q.cost+price*q.emits) })
			value, left := -price*emissions, v.demand
			for _, p := range open {
				value, left = value+min(left, p.capacity)*(p.cost+price*p.emits), left-min(left, p.capacity)
			}
			bound = max(bound, value)
		}
		least = min(least, fixed+bound)
	}
	return least
}

func TestNumericsInvestmentsInLargeUnits(t *testing.T) {
	eachSeed(t, 30, func(t *testing.T, d dice) {
		v, linear := d.investment(), d.seed%3 == 0
		m := v.model(linear, d.IntN(2) == 0)
		for i := range m.Constraints {
			if factor := math.Pow10(d.IntN(10)); d.IntN(4) == 0 && !slices.ContainsFunc(m.Constraints[i].Terms, func(t model.Term) bool {
				return math.Abs(t.Coefficient)*factor >= 1e15
			}) {
				rescaleRow(&m.Constraints[i], func(x float64) float64 { return x * factor })
			}
		}
		options := run.Options{Points: 6}
		if d.seed%5 == 0 {
			options = run.Options{}
		}
		result, points := solveModel(t, m, options)
		if want := map[bool]run.Status{true: run.Representation, false: run.Sampled}[options.Points > 0]; result.Status != want || len(points) < 6 {
			t.Fatalf("%s with %d points: %s%s", result.Status, len(points), result.Message, spelled(m))
		}
		const slight = 1e-6
		for _, z := range points {
			least, most := v.cheapest(linear, z[1]*(1+slight)+slight), v.cheapest(linear, max(0, z[1]*(1-slight)))
			if z[0] < least*(1-slight) || v.cheapest(linear, z[1]*(1+1e-13))*(1+slight) < z[0] && z[0] > most {
				t.Fatalf("%v should cost from %v to %v%s", z, least, most, spelled(m))
			}
		}
		if best := v.cheapest(linear, 2*v.demand); math.Abs(result.Ideal[0]-best) > slight*best {
			t.Errorf("the least cost is %v, not %v%s", best, result.Ideal[0], spelled(m))
		}
	})
}

// Projects cost up to 10¹², to the cent, and their costs are an objective and a limit.
func TestNumericsProjectsInLargeUnits(t *testing.T) {
	eachSeed(t, 10, func(t *testing.T, d dice) {
		const n = 7
		m := new(model.Model)
		var cost []model.Term
		for j := range n {
			addVariable(m, 0, 1, true)
			cost = append(cost, times(math.Round(math.Pow(10, 11+2*d.Float64()))/100, j))
		}
		addObjective(m, model.Minimize, cost...)
		addObjective(m, model.Maximize, d.terms(n, 1, 40)...)
		addRow(m, -endless, 1e11, cost...)
		result, got := solveModel(t, m, run.Options{})
		if want := fixture.Enumerate(m); !result.Status.Succeeded() || !samePoints(got, want, 1e-13) {
			t.Errorf("%s (%s)\n got %v\nwant %v%s", result.Status, result.Message, got, want, spelled(m))
		}
	})
}

// Far limits that never bind leave the front as it is with near ones, and so does moving every variable far away.
func TestNumericsHugeIntegerRanges(t *testing.T) {
	eachSeed(t, 16, func(t *testing.T, d dice) {
		const n = 3
		m := new(model.Model)
		for range n {
			addVariable(m, 0, 15, true)
		}
		addRow(m, d.between(10, 30), endless, d.terms(n, 2, 9)...)
		addRow(m, d.between(1, 9), endless, append(d.terms(n-1, -2, 5), times(5, n-1))...)
		addObjective(m, model.Minimize, d.terms(n, 1, 9)...)
		addObjective(m, model.Minimize, d.terms(n, 1, 9)...)
		front, far := fixture.Enumerate(m), math.Pow10(9+d.IntN(4))
		for j := range n {
			m.Variables[j].Upper = endless
		}
		switch all := d.terms(n, 1, 1); d.seed % 4 {
		case 0:
			addRow(m, -endless, far, all...)
		case 1:
			addRow(m, -endless, 0, append(all, times(-far, addVariable(m, 0, 1, true)))...)
		case 2:
			for j := range n {
				m.Variables[j].Upper = far
			}
		default:
			shift := slices.Repeat([]float64{far}, n)
			for j := range n {
				m.Variables[j].Lower = far
			}
			for i := range m.Constraints {
				m.Constraints[i].Lower += sumAt(m.Constraints[i].Terms, shift)
			}
			for k := range m.Objectives {
				m.Objectives[k].Constant = -sumAt(m.Objectives[k].Terms, shift)
			}
		}
		expectWholeFront(t, m, run.Options{Solver: run.SolverHiGHS}, front)
	})
}

func TestNumericsAppliedModelsDoNotFail(t *testing.T) {
	files, err := filepath.Glob(filepath.Join(fixture.Shared(t, "real/applied"), "*.lp*"))
	if err != nil || len(files) == 0 {
		t.Fatalf("no models: %v", err)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			data, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			if name := filepath.Base(file); name != "dist.lp.gz" && name != "egypt.lp.gz" {
				fixture.Long(t)
			}
			if result, points := solveModel(t, readModel(t, string(data)), run.Options{}); !result.Status.Succeeded() && result.Status != run.Stopped || len(points) < 2 {
				t.Errorf("%s with %d points: %s", result.Status, len(points), result.Message)
			}
		})
	}
}
