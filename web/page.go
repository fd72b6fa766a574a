package web

import (
	"encoding/json"
	"io"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine"
	"paretoscope/engine/run"
	"paretoscope/internal/caption"
)

const (
	product = "Paretoscope"
	tagline = "See every best trade-off of an integer program with several objectives, choose one, and share the link."
)

// A Page is what the server knows of a page before the browser takes over.
type Page struct {
	Base string // the site's path prefix: "" or "/x"
	URL  string // the page's absolute address, for link previews
	// Run is nil on the home page and for an unknown link. Its points may be
	// left out.
	Run      *run.Record
	Points   int // how many points Run has
	NotFound bool
	Embed    bool // the view for framing in another site
}

// WritePage writes a page's HTML. It holds a title and a summary for link
// previews, which people also read while the WebAssembly module loads.
func WritePage(w io.Writer, p Page) error {
	heading, summary := p.describe()
	title := product
	if heading != product {
		title = heading + " · " + product
	}
	return h.Doctype(h.HTML(h.Lang("en"),
		h.Head(
			h.Meta(h.Charset("utf-8")),
			h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
			h.Meta(h.Name("color-scheme"), h.Content("light dark")),
			h.TitleEl(g.Text(title)),
			h.Meta(h.Name("description"), h.Content(summary)),
			preview("site_name", product), preview("type", "website"),
			preview("title", heading), preview("description", summary), preview("url", p.URL),
			// The link is the permission to read a run, so it stays out of search engines.
			g.If(p.Run != nil, h.Meta(h.Name("robots"), h.Content("noindex"))),
			g.If(isBuilt(), p.assets()),
		),
		h.Body(h.Div(h.ID("app"), h.Data("base", p.Base), h.Data("version", Version()), methods(),
			h.Main(h.Class("splash"), h.H1(g.Text(heading)), h.P(g.Text(summary)), loading()),
		)),
	)).Render(w)
}

func (p Page) describe() (heading, summary string) {
	switch {
	case p.NotFound:
		return "No run has this link", "It may have been deleted, or the link may be cut short."
	case p.Run == nil:
		return product, tagline
	}
	label, promise := caption.Status(p.Run, p.Points)
	return caption.Title(p.Run.Model, p.Run.Objectives), caption.Aims(p.Run.Objectives) + ". " + label + ". " + promise
}

// methods tells the page what its menus offer.
func methods() g.Node {
	list, _ := json.Marshal(engine.Methods()) // it holds only strings
	return h.Data("methods", string(list))
}

func preview(property, content string) g.Node {
	return h.Meta(g.Attr("property", "og:"+property), h.Content(content))
}

func (p Page) assets() g.Node {
	address := func(name string) string { return p.Base + "/" + assetPath(name) }
	return g.Group{
		h.Link(h.Rel("icon"), h.Href(address("icon.svg"))),
		h.Link(h.Rel("manifest"), h.Href(p.Base+"/manifest.webmanifest")),
		h.Link(h.Rel("stylesheet"), h.Href(address("app.css"))),
		h.Link(h.Rel("preload"), h.As("fetch"), h.CrossOrigin("anonymous"), h.Href(address("app.wasm"))),
		h.Script(h.Type("module"), h.Src(address("app.js"))),
	}
}

func loading() g.Node {
	if !isBuilt() {
		return h.P(g.Text("This binary was built without its page. Run make in the repository to build one that has it. The API works as it is."))
	}
	return g.Group{
		h.P(h.ID("loading"), h.Role("status"), h.Progress(h.Aria("label", "Loading")), g.Text("Loading…")),
		h.NoScript(g.Text("The chart needs JavaScript and WebAssembly.")),
	}
}
