package driver

import "paretoscope/engine/run"

// cornerPoint returns a point as users see it. It needs no lock.
func (d *Driver) cornerPoint(p *Point) *run.Point {
	shown := &run.Point{Objectives: d.UserValues(p), Variables: map[string]float64{}}
	for j, value := range d.Values(p.x.fill(make([]float64, len(d.Problem.Lower)))) {
		if v := &d.Model.Variables[j]; value != 0 && !v.Auxiliary {
			shown.Variables[v.Name] = value
		}
	}
	return shown
}
