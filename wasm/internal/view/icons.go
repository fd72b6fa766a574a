package view

import (
	"fmt"
	"strings"

	qrcode "github.com/skip2/go-qrcode"
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// icons holds outlines on a grid of 20 by 20.
var icons = map[string]string{
	"back":     "M12 5l-5 5 5 5",
	"check":    "M4.5 10.5l3.5 3.5 7.5-8",
	"close":    "M5 5l10 10M15 5L5 15",
	"code":     "M7 6l-4 4 4 4M13 6l4 4-4 4",
	"dice":     "M4 4h12v12H4zM7.3 7.3h.1M12.7 12.7h.1M10 10h.1",
	"down":     "M5 8l5 5 5-5",
	"download": "M10 3v10M6 9l4 4 4-4M4 17h12",
	"fit":      "M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4",
	"edit":     "M4 16l1-4 8-8 3 3-8 8zM11 6l3 3",
	"first":    "M5 5v10M14 5l-5 5 5 5",
	"forward":  "M8 5l5 5-5 5",
	"help":     "M10 2.5a7.5 7.5 0 1 0 .01 0zM8 8a2 2 0 1 1 3 1.7c-.7.5-1 .8-1 1.5M10 14h.01",
	"last":     "M15 5v10M6 5l5 5-5 5",
	"link":     "M8 12l4-4M9 5.5l1-1a3.9 3.9 0 0 1 5.5 5.5l-1 1M11 14.5l-1 1A3.9 3.9 0 0 1 4.5 10l1-1",
	"list":     "M4 5h12M4 10h12M4 15h8",
	"moon":     "M16.5 12A7 7 0 1 1 8 3.5 6 6 0 0 0 16.5 12z",
	"pause":    "M7 4v12M13 4v12",
	"pin":      "M7 3h6M8 3v5l-3 4h10l-3-4V3M10 12v5",
	"play":     "M6 4l10 6-10 6z",
	"present":  "M3 4h14v9H3zM10 13v4M7 17h6",
	"print":    "M6 7V3h8v4M6 14H3V7h14v7h-3M6 11h8v6H6z",
	"shrink":   "M9 3.5a5.5 5.5 0 1 0 .01 0zM13 13l4 4M7 9h4",
	"share":    "M10 12V3M7 6l3-3 3 3M4 10v7h12v-7",
	"stop":     "M5 5h10v10H5z",
	"sun":      "M10 7a3 3 0 1 0 .01 0zM10 2v2M10 16v2M2 10h2M16 10h2M4.3 4.3l1.5 1.5M14.2 14.2l1.5 1.5M4.3 15.7l1.5-1.5M14.2 5.8l1.5-1.5",
	"trash":    "M4 6h12M8 6V3h4v3M6 6l.5 11h7L14 6",
	"upload":   "M10 13V3M6 7l4-4 4 4M4 17h12",
	"zoom":     "M9 3.5a5.5 5.5 0 1 0 .01 0zM13 13l4 4M7 9h4M9 7v4",
}

func drawing(class, viewBox string, children ...g.Node) g.Node {
	return h.SVG(h.Class(class), g.Attr("viewBox", viewBox), g.Group(children))
}

func outline(d string, more ...g.Node) g.Node { return g.El("path", g.Attr("d", d), g.Group(more)) }

func icon(name string) g.Node {
	return drawing("icon", "0 0 20 20", h.Aria("hidden", "true"), outline(icons[name]))
}

func logo() g.Node {
	return drawing("logo", "0 0 32 32", h.Aria("hidden", "true"),
		g.El("rect", h.Width("32"), h.Height("32"), g.Attr("rx", "8")),
		outline("M8.5 8.5h0M15.5 10.5h0M23.5 23.5h0"), outline("M21.5 16.5h0", h.Class("chosen")))
}

// lastQR spares encoding one link again for every frame.
var lastQR struct {
	link string
	node g.Node
}

func qrCode(link string) g.Node {
	if link != lastQR.link {
		lastQR.link, lastQR.node = link, encodeQR(link)
	}
	return lastQR.node
}

func encodeQR(link string) g.Node {
	code, err := qrcode.New(link, qrcode.Low)
	if err != nil {
		return hint("This link is too long for a QR code.")
	}
	var d strings.Builder
	rows := code.Bitmap()
	for y, row := range rows {
		for x, dark := range row {
			if dark {
				fmt.Fprintf(&d, "M%d %dh1v1h-1z", x, y)
			}
		}
	}
	return drawing("qr", fmt.Sprintf("0 0 %d %d", len(rows), len(rows)),
		h.Role("img"), h.Aria("label", "QR code of the link"), outline(d.String()))
}
