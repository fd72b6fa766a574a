//go:build js && wasm

package dom

import (
	"syscall/js"

	"paretoscope/wasm/internal/chart"
)

func echarts() js.Value { return glue.Get("chart") }

// ChartSize returns the room that the page gives its chart, which may be none.
func ChartSize() chart.Pixel {
	surface := echarts().Get("element")
	return chart.Pixel{X: surface.Get("clientWidth").Float(), Y: surface.Get("clientHeight").Float()}
}

// Draw shows a picture as the page's chart.
func Draw(p chart.Picture) { echarts().Call("draw", pictureToJS(p)) }

// SavePicture downloads a picture. Its name ends in .png or .svg.
func SavePicture(p chart.Picture, name string) { echarts().Call("save", pictureToJS(p), name) }

// DrawForPaper makes a picture the one that is printed in the chart's place.
func DrawForPaper(p chart.Picture) { echarts().Call("drawForPaper", pictureToJS(p)) }

// Print opens the browser's dialog for printing. That blocks, so it waits for its own turn.
func Print() { echarts().Call("print") }

// ShowTip shows html beside a place on the chart, or nothing if it is empty.
func ShowTip(html string, at chart.Pixel) { echarts().Call("showTip", html, at.X, at.Y) }

func pictureToJS(p chart.Picture) map[string]any {
	data := make([]any, len(p.Data))
	for i, numbers := range p.Data {
		data[i] = numbersToJS(numbers)
	}
	return map[string]any{"option": p.Option, "data": data, "width": p.Size.X, "height": p.Size.Y}
}
