package experiment

import (
	"math"
	"slices"

	"paretoscope/engine/generate"
	"paretoscope/engine/run"
)

// A Report sets the results of a plan beside the paper's.
type Report struct {
	rows []row
	// HideTimes leaves out the seconds, so that what remains is the same on
	// every machine.
	HideTimes bool
}

// A row sums up a series.
type row struct {
	Series
	instances   int  // how many ran
	ofInstances int  // how many the paper's figures stand on
	sampled     bool // some run said that it may have lost points
	ours, paper figures
}

// comparable reports whether both sets of figures stand on the same instances.
func (r *row) comparable() bool { return r.instances == r.ofInstances }

func (p *Plan) report(records map[trial]record) *Report {
	report := &Report{}
	everything := Plan{Instances: generate.Instances}
	for _, s := range p.Series {
		var done []record
		for _, t := range p.trialsOf(s) {
			if r, ok := records[t]; ok {
				done = append(done, r)
			}
		}
		if len(done) == 0 {
			continue
		}
		report.rows = append(report.rows, row{
			Series: s, instances: len(done), ofInstances: len(everything.trialsOf(s)),
			sampled: slices.ContainsFunc(done, func(r record) bool { return r.Status == run.Sampled }),
			ours:    summarize(done), paper: paperFigures(s),
		})
	}
	return report
}

func summarize(records []record) (f figures) {
	var samples [measures][]float64
	for _, r := range records {
		for m, x := range map[measure]*float64{
			points:         new(float64(r.Points)),
			solvesPerPoint: new(float64(r.Solves) / float64(r.Points)),
			seconds:        &r.Seconds,
			coverage:       r.Coverage,
			uniformity:     r.Uniformity,
		} {
			if x != nil {
				samples[m] = append(samples[m], *x)
			}
		}
	}
	for m, sample := range samples {
		f[m] = mean(sample)
	}
	f[pointsDeviation], f[secondsDeviation] = deviation(samples[points]), deviation(samples[seconds])
	return f
}

// mean is NaN for an empty sample.
func mean(sample []float64) float64 {
	sum := 0.0
	for _, x := range sample {
		sum += x
	}
	return sum / float64(len(sample))
}

// deviation is the population standard deviation, as in the paper.
func deviation(sample []float64) float64 {
	centre := mean(sample)
	squares := make([]float64, len(sample))
	for i, x := range sample {
		squares[i] = (x - centre) * (x - centre)
	}
	return math.Sqrt(mean(squares))
}
