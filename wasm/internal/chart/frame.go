package chart

import (
	"fmt"
	"math"
	"strconv"
	"unicode/utf8"

	"paretoscope/engine/model"
	"paretoscope/internal/caption"
	"paretoscope/wasm/internal/state"
)

// A scale maps an objective's values to pixels.
type scale struct {
	state.Interval
	from, to float64 // the pixels of Low and High
	least    float64 // the least step between ticks
}

// scaleOf fits all that is drawn of objective k, with a margin.
func (s scene) scaleOf(k int) scale {
	extent := state.Interval{Low: 0, High: 1}
	if len(s.Front.Points) > 0 {
		extent = s.Front.Extent[k]
	}
	if ideal := s.ideal(); ideal != nil {
		extent = extent.Including(ideal[k])
	}
	// A limit far beyond the solutions would crowd them into a corner, so its band runs out of the frame.
	low, high := extent.At(-limitRoom), extent.At(1+limitRoom)
	for _, corner := range s.limit() {
		if low < high {
			extent = extent.Including(min(max(corner[k], low), high))
		} else {
			extent = extent.Including(corner[k])
		}
	}
	for _, other := range s.others {
		extent = extent.Including(other.Front.Extent[k].Low).Including(other.Front.Extent[k].High)
	}
	fitted := fit(extent)
	if len(s.Front.Cells()) > 0 {
		fitted.least = 0
	}
	return fitted
}

// limitRoom is how far, as a share of the solutions' range, the frame grows to hold the proven limit.
const limitRoom = 0.3

func fit(extent state.Interval) scale {
	margin := 0.05 * (extent.High - extent.Low)
	if margin == 0 {
		margin = max(1.5, 0.05*math.Abs(extent.High))
	}
	s := scale{Interval: state.Interval{Low: extent.Low - margin, High: extent.High + margin}}
	if extent.Low == math.Round(extent.Low) && extent.High == math.Round(extent.High) && extent.High-extent.Low != 1 {
		s.least = 1
	}
	return s
}

// ideal returns the ideal point, if there is one to draw. That of a zoomed run
// may lie far from its region.
func (s scene) ideal() []float64 {
	if len(s.Ideal) != len(s.Objectives) || s.Zoomed() || len(s.Front.Points) == 0 {
		return nil
	}
	return s.Ideal
}

func (s scale) spanning(from, to float64) scale {
	s.from, s.to = from, to
	return s
}

func (s scale) pixel(x float64) float64 { return s.from + s.Share(x)*(s.to-s.from) }

// clamped is pixel for a value that may lie off the scale, or be infinite.
func (s scale) clamped(x float64) float64 { return s.pixel(max(s.Low, min(x, s.High))) }

// between returns the values between two pixels, with no more digits than a
// pixel can tell apart.
func (s scale) between(a, b float64) state.Interval {
	digit := math.Pow(10, math.Floor(math.Log10((s.High-s.Low)/math.Abs(s.to-s.from))))
	value := func(pixel float64) float64 {
		return rounded(s.At(max(0, min((pixel-s.from)/(s.to-s.from), 1))), max(digit, s.least*min(1, 100*digit)))
	}
	return state.Interval{Low: min(value(a), value(b)), High: max(value(a), value(b))}
}

// rounded returns the multiple of step nearest to x, free of binary round-off.
func rounded(x, step float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(math.Round(x/step)*step, 'g', 14, 64), 64) // just written
	return x
}

// ticks returns round values on the scale, n at most.
func (s scale) ticks(n int) []float64 {
	step := math.Pow(10, math.Floor(math.Log10((s.High-s.Low)/float64(n))))
	for _, factor := range []float64{2, 2.5, 2} {
		if (s.High-s.Low)/step > float64(n) {
			step *= factor
		}
	}
	step = max(step, s.least)
	var ticks []float64
	for i := range n + 1 {
		if x := rounded((math.Ceil(s.Low/step)+float64(i))*step, step); x <= s.High {
			ticks = append(ticks, x)
		}
	}
	return ticks
}

// labelWidth estimates the width of the scale's widest tick.
func (s scene) labelWidth(of scale) float64 {
	width := 0.0
	for _, x := range of.ticks(12) {
		width = max(width, s.widthOf(caption.Number(x)))
	}
	return width
}

// A frame is a box with the view's X objective along it, and its Y objective up it.
type frame struct {
	box
	x, y   scale
	kx, ky int
}

// frameIn fits a frame, its ticks and its titles into a box.
func (s scene) frameIn(outer box, x, y scale) frame {
	b := box{outer.left + 3*s.unit + s.labelWidth(y), outer.top, outer.right - max(1.5*s.unit, s.labelWidth(x)/2), outer.bottom - 4*s.unit}
	b.right, b.bottom = max(b.right, b.left+1), max(b.bottom, b.top+1)
	return frame{b, x.spanning(b.left, b.right), y.spanning(b.bottom, b.top), s.View.X, s.View.Y}
}

func (f frame) place(point []float64) Pixel {
	return Pixel{f.x.pixel(point[f.kx]), f.y.pixel(point[f.ky])}
}

func (f frame) coordinates(xy, point []float64) []float64 {
	return append(xy, point[f.kx], point[f.ky])
}

func (f frame) reach(point []float64, from Pixel) (float64, Pixel) {
	at := f.place(point)
	return at.Distance(from), at
}

// boxOf returns the part of the frame that a region covers.
func (f frame) boxOf(r state.Region) box {
	return box{f.x.clamped(r.X.Low), f.y.clamped(r.Y.High), f.x.clamped(r.X.High), f.y.clamped(r.Y.Low)}
}

// drawAxes draws a frame's axes, with titles that say which way is better.
func (c *canvas) drawAxes(f frame) {
	c.addFrame(f)
	c.write(Pixel{(f.left + f.right) / 2, f.bottom + 2.9*c.unit},
		label{text: c.title(f.kx, c.Objectives[f.kx].Sense, f.width()), colour: c.ink, bold: true})
	c.write(Pixel{f.left - c.labelWidth(f.y) - 1.8*c.unit, (f.top + f.bottom) / 2},
		label{text: c.title(f.ky, c.Objectives[f.ky].Sense, f.height()), colour: c.ink, bold: true, upright: true})
}

// title names objective k on an axis that runs with or against it. Without
// enough room it gives up the word "better", then the end of the name, but
// never the arrow.
func (s scene) title(k int, along model.Sense, room float64) string {
	name, forms := s.Objectives[k].Name, [2]string{"%s   ·   better →", "%s →"}
	if along == model.Minimize {
		forms = [2]string{"← better   ·   %s", "← %s"}
	}
	if s.widthOf(name)+6*s.unit <= room {
		return fmt.Sprintf(forms[0], name)
	}
	return fmt.Sprintf(forms[1], shortened(name, max(int(room/s.widthOf("n")), 4)))
}

func shortened(text string, letters int) string {
	if utf8.RuneCountInString(text) <= letters {
		return text
	}
	return string([]rune(text)[:letters-1]) + "…"
}
