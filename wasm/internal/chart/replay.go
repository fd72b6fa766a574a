package chart

import (
	"math"
	"slices"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

// replay shows one step of a run: its bounds, what it rules out and the point
// it finds, over what the earlier steps did.
type replay struct {
	scene
	frame frame
	// revealed shows the points that later steps find.
	revealed bool
	missed   [][]float64 // points of the front that no weighted sum reaches
}

// mostRegions is how many earlier steps keep their shading.
const mostRegions = 1500

func newReplay(s scene) replay {
	s.View.X, s.View.Y = s.Plane(s.View)
	// The scales hold every step's bounds, so that they stay still.
	scaleOf := func(k int) scale {
		if len(s.Front.Points) == 0 {
			return s.scaleOf(k)
		}
		extent := s.Front.Extent[k]
		if ideal := s.ideal(); ideal != nil {
			extent = extent.Including(ideal[k])
		}
		// A bound far beyond the front is drawn at the edge, and not to scale.
		near := state.Interval{Low: extent.At(-1), High: extent.At(2)}
		for _, step := range s.Steps {
			if bound := step.Epsilon[k]; bound != nil && near.Holds(*bound) {
				extent = extent.Including(*bound)
			}
		}
		return fit(extent)
	}
	outer := box{top: 2 * s.unit, right: s.size.X, bottom: s.size.Y}
	return replay{scene: s, frame: s.frameIn(outer, scaleOf(s.View.X), scaleOf(s.View.Y))}
}

// showing adds what the teacher has asked to see besides the steps.
func (r replay) showing(s *state.State) replay {
	r.revealed = s.Revealed
	r.missed, _ = s.Missed()
	return r
}

// atEnd reports whether the last step is shown. By then the whole result is
// known, even the parts that no step names.
func (r replay) atEnd() bool { return r.CurrentStep() == len(r.Steps)-1 }

func (r replay) draw(c *canvas) {
	f, now := r.frame, r.CurrentStep()
	c.drawAxes(f)
	var found, ahead, candidates []float64
	foundAtAll := r.FoundBy(len(r.Steps) - 1)
	for i, isFound := range r.FoundBy(now) {
		switch p := r.Front.Points[i]; {
		case p.Candidate && (isFound || !foundAtAll[i]): // heuristics find most, and take no steps
			candidates = f.coordinates(candidates, p.Objectives)
		case isFound || r.atEnd():
			found = f.coordinates(found, p.Objectives)
		case r.revealed:
			ahead = f.coordinates(ahead, p.Objectives)
		}
	}
	if r.revealed || r.atEnd() {
		c.polylines(projection{f.place, f.coordinates}.outlines(r.Front.Cells()), lineStyle(map[bool]string{true: r.accent, false: r.faded}[r.atEnd()], 2, 1))
	}
	c.dots(ahead, r.faded, len(r.Front.Points))
	c.rings(candidates, r.accent, c.dotSize(len(r.Front.Points)))
	c.dots(found, r.accent, len(r.Front.Points))
	for _, point := range r.missed[:min(len(r.missed), mostRegions)] {
		c.circle(f.place(point), max(0.15, min(0.4, 3/math.Sqrt(float64(len(r.missed)))))*r.unit, stroke(r.accent, 1.5))
	}
	c.drawIdeal(f.place)
	if now < 0 {
		return
	}

	var earlier [][]Pixel
	for _, step := range r.Steps[max(now-mostRegions, 0):now] {
		if areas, lasting := r.ruledOut(step); lasting {
			earlier = append(earlier, areas...)
		}
	}
	r.drawStep(c, r.Steps[now])
	// This covers the step's own shading, so that only what is new stands out.
	c.shadeAreas(earlier, pen{Fill: r.grid})
}

// shadeAreas fills clockwise polygons evenly, however they overlap. It is one polygon
// that goes to each along the chart's edge and comes back the same way.
func (c *canvas) shadeAreas(areas [][]Pixel, p pen) {
	var corners []Pixel
	for _, area := range areas {
		if len(area) > 2 {
			edge := Pixel{0, area[0].Y}
			corners = append(append(append(corners, edge), area...), area[0], edge)
		}
	}
	if corners != nil {
		c.polygon(behind, p, corners...)
	}
}

func (r replay) ruledOut(step run.Step) (areas [][]Pixel, lasting bool) {
	if step.Outcome == run.OutcomeNear {
		return nil, true
	}
	f := r.frame
	region, lasting := r.RuledOut(step, f.kx, f.ky)
	areas = [][]Pixel{r.cornersOf(region)}
	if len(step.Objectives) == 2 { // with no objective hidden, the point also settles all that it dominates
		areas = append(areas, r.cornersOf(r.DominatedBy(step.Objectives, f.kx, f.ky)))
		better, _ := r.cutBySum(step)
		areas = append(areas, better)
	}
	return areas, lasting
}

// cornersOf returns nil for a region that is empty.
func (r replay) cornersOf(region state.Region) []Pixel {
	b := r.frame.boxOf(region)
	b = box{math.Round(b.left), math.Round(b.top), math.Round(b.right), math.Round(b.bottom)}
	if b.width() <= 0 || b.height() <= 0 {
		return nil
	}
	return b.corners()
}

// cutBySum cuts the region within a step's bounds along the line on which its
// weighted sum equals the best. It returns the better side, and the line's ends.
func (r replay) cutBySum(step run.Step) (better, line []Pixel) {
	if !state.Weighs(step) {
		return nil, nil
	}
	f := r.frame
	value := func(s scale, pixel float64) float64 { return s.At((pixel - s.from) / (s.to - s.from)) }
	excess := func(p Pixel) float64 { return r.Excess(step, f.kx, f.ky, value(f.x, p.X), value(f.y, p.Y)) }
	bounds, _ := r.RuledOut(run.Step{Epsilon: step.Epsilon, Optimized: state.None}, f.kx, f.ky)
	corners := r.cornersOf(bounds)
	for i, from := range corners {
		to := corners[(i+1)%len(corners)]
		a, b := excess(from), excess(to)
		if a > 0 {
			better = append(better, from)
		}
		if a > 0 != (b > 0) {
			crossing := from.moved(a/(a-b)*(to.X-from.X), a/(a-b)*(to.Y-from.Y))
			better, line = append(better, crossing), append(line, crossing)
		}
	}
	return better, line
}

func (r replay) drawStep(c *canvas, step run.Step) {
	f := r.frame
	areas, _ := r.ruledOut(step)
	c.shadeAreas(areas, pen{Fill: r.highlight, Opacity: 0.24})
	if _, line := r.cutBySum(step); line != nil {
		c.line(above, stroke(r.highlight, 2.5), line...)
	}

	dashed := stroke(r.highlight, 1.5)
	dashed.Dash = []float64{6, 4}
	name := func(k int, align string) label {
		relation := " ≥ "
		if r.Objectives[k].Sense == model.Minimize {
			relation = " ≤ "
		}
		text := r.Objectives[k].Name + relation + caption.Number(*step.Epsilon[k])
		return label{text: text, colour: r.highlight, bold: true, align: align, room: f.width() / 2}
	}
	if bound := step.Epsilon[f.kx]; bound != nil {
		x, align := f.x.clamped(*bound), "left"
		if x > (f.left+f.right)/2 {
			align = "right"
		}
		c.line(above, dashed, Pixel{x, f.top}, Pixel{x, f.bottom})
		c.write(Pixel{x, f.top - 0.8*r.unit}, name(f.kx, align))
	}
	if bound := step.Epsilon[f.ky]; bound != nil {
		y := f.y.clamped(*bound)
		c.line(above, dashed, Pixel{f.left, y}, Pixel{f.right, y})
		c.write(Pixel{f.left + 0.5*r.unit, y - 0.8*r.unit}, name(f.ky, "left"))
	}
	if len(step.Objectives) > 0 {
		at := Pixel{f.x.clamped(step.Objectives[f.kx]), f.y.clamped(step.Objectives[f.ky])}
		c.circle(at, 0.5*r.unit, pen{Fill: r.highlight, Stroke: r.surface, Width: 1.5})
		c.circle(at, 0.95*r.unit, stroke(r.highlight, 2))
	}
}

func (r replay) reach(point []float64, from Pixel) (float64, Pixel) {
	distance, at := r.frame.reach(point, from)
	if distance > 2*r.unit || r.revealed || r.atEnd() {
		return distance, at
	}
	if !slices.ContainsFunc(r.Steps[:r.CurrentStep()+1], func(s run.Step) bool { return slices.Equal(s.Objectives, point) }) {
		distance = math.Inf(1) // it is hidden
	}
	return distance, at
}

func (replay) drag(v state.View, _, _ Pixel) state.View { return v }
