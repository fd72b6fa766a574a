package browsertest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"paretoscope/engine/run"
	"paretoscope/server/api"
)

func TestCandidatesAndTheGap(t *testing.T) {
	link, send := scripted(t, shelves)
	b := open(t, link)
	shelving := func(wide, narrow float64) run.Point {
		return run.Point{Objectives: []float64{3*wide + narrow, 5*wide + 2*narrow}, Variables: map[string]float64{"wide": wide, "narrow": narrow}}
	}
	progress := func(seconds, share float64, limit ...[]float64) {
		send(api.EventProgress, api.Progress{Status: run.Running, Progress: run.Progress{Stats: run.Stats{Seconds: seconds}, Gap: &run.Gap{Share: share, Limit: limit}}})
	}
	band := func() int { n, _, _ := b.painted(0xf4, 0xdd, 0xd3); return n }

	send(api.EventCandidates, api.Candidates{Candidates: []run.Point{shelving(0, 0), shelving(0, 3), shelving(2, 0), shelving(3, 0)}})
	progress(1, 0.5, []float64{9, 9}, []float64{3, 0})
	b.waitText("#gap", "within 50%")
	wide := band()
	if b.count("#within-gap") > 0 {
		t.Error("a run of one second is said to look long")
	}
	send(api.EventPoints, api.Points{Points: []run.Point{shelving(1, 0), shelving(0, 0)}})
	send(api.EventCandidates, api.Candidates{Retired: [][]float64{{3, 6}, {0, 0}}})
	progress(12, 0.2222, []float64{9, 15}, []float64{0, 0})
	b.waitText("#gap", "within 23%")
	b.waitText("#measures", "Points 2 Candidates 2")
	if narrow := band(); narrow < 1000 || narrow > wide/2 {
		t.Errorf("the band goes from %d pixels to %d", wide, narrow)
	}
	b.audit()

	b.click("#tab-table")
	b.click("#candidates tr:last-child")
	b.waitText("#point", "candidate")
	b.waitText("#variables", "wide 3")
	b.audit()
	if got, want := string(b.export("csv")), "books,cost,wide,narrow,kind,piece\n0,0,0,0,point,\n3,5,1,0,point,\n6,10,2,0,candidate,\n9,15,3,0,candidate,\n"; got != want {
		t.Errorf("the CSV is %q", got)
	}

	b.click("#within-gap")
	b.waitText(".trail", "within 1%")
	if got := result(t, b.waitAddress("/r/")).Options.Gap; got != 0.01 {
		t.Errorf("the new run asks for a gap of %v", got)
	}
}

// conflicts is a set packing whose first point would take hours to prove.
func conflicts() string {
	const items, pairs = 400, 6000
	random := rand.New(rand.NewPCG(1, 1))
	var text strings.Builder
	for _, name := range []string{"profit", "jobs"} {
		fmt.Fprintf(&text, "\nmax %s: 0", name)
		for j := range items {
			fmt.Fprintf(&text, " + %d x%d", 1+random.IntN(99), j)
		}
	}
	text.WriteString("\nst")
	for range pairs {
		two := random.Perm(items)
		fmt.Fprintf(&text, "\n x%d + x%d <= 1", two[0], two[1])
	}
	text.WriteString("\nbin")
	for j := range items {
		fmt.Fprintf(&text, " x%d", j)
	}
	return text.String()
}

func TestAHardModelFillsTheChartAndKeepsItsCandidates(t *testing.T) {
	b := open(t, shared(t).url)
	b.write(conflicts())
	b.click("#solve")
	b.waitText("#measures", "Candidates")
	b.waitText("#gap", "true front")
	b.click("#stop")
	b.waitEnd()
	stopped := result(t, b.waitAddress("/r/"))
	if stopped.Status != run.Stopped || len(stopped.Candidates) == 0 || stopped.Quality == nil || stopped.Quality.Gap == nil {
		t.Fatalf("%s, with %d candidates and the quality %+v", stopped.Status, len(stopped.Candidates), stopped.Quality)
	}
	b.reload()
	b.waitEnd()
	b.waitText("#measures", fmt.Sprint("Candidates ", len(stopped.Candidates)))
	b.audit()
	b.click("#tab-table")
	b.click("#candidates tr:last-child")
	b.waitText("#point", "candidate")
	b.waitText("#variables", "x")
}

// The solutions between a linear program's corners are mixes, which no step finds.
func TestTheReplayOfAGapShowsItsCandidates(t *testing.T) {
	const blend = "max a: x\nmax b: y\nst\n x + 2 y <= 20\n 2 x + y <= 20\n"
	b := open(t, shared(t).start(t, blend, run.Options{Gap: 0.01}))
	b.waitEnd()
	b.click("#tab-replay")
	b.waitText("#step", "Step 1 of")
	b.waitText(".key", "Candidate")
	b.audit()
	b.eventually(func() (bool, string) {
		n, _, _ := b.painted(0x24, 0x57, 0xd6)
		return n > 100, fmt.Sprint("the solutions cover ", n, " pixels")
	})
}
