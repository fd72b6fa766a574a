package view

import (
	"math"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/phrase"
	"paretoscope/wasm/internal/state"
)

// alternatives lists the nearest solutions that are better in some objective.
func alternatives(sel state.Selection, point state.Point) g.Node {
	others := sel.Alternatives(point)
	if len(others) == 0 {
		return nil
	}
	return h.Details(h.ID("alternatives"), h.Summary(g.Text("Nearest alternatives")),
		h.Ul(h.Class("alternatives"), g.Map(others, func(other state.Point) g.Node {
			return h.Li(h.Button(h.Type("button"), onClick("focus", state.Spell(other.Objectives)),
				tradeLine(sel.Objectives, "Better", 1, point, other), tradeLine(sel.Objectives, "Worse", -1, point, other),
				swaps(sel.Variables(), sel.Swaps(point, other))))
		})))
}

// tradeLine lists the objectives that get better, for a sign of 1, or worse.
func tradeLine(objectives []run.Objective, title string, sign float64, from, to state.Point) g.Node {
	var phrases []string
	for k, o := range objectives {
		if difference := to.Objectives[k] - from.Objectives[k]; sign*difference*o.Sense.Sign() > 0 {
			phrases = append(phrases, o.Name+"\u00a0"+signed(difference))
		}
	}
	verdict := map[bool]string{true: "better", false: "worse"}[sign > 0]
	return h.Span(h.Class("trade"), h.Span(h.Class("hint"), g.Text(title+" ")), h.Span(h.Class(verdict), g.Text(phrase.List(phrases))))
}

func signed(difference float64) string {
	if difference > 0 {
		return "+" + readable(significant(difference, 9))
	}
	return readable(significant(difference, 9))
}

// swaps shows the items that come in, those that go out, and the quantities that change.
func swaps(vs state.Variables, all []state.Swap) g.Node {
	const most = 8
	order := func(s state.Swap) float64 {
		if s.Binary() {
			return s.From
		}
		return 2
	}
	slices.SortStableFunc(all, func(a, b state.Swap) int { return int(order(a) - order(b)) })
	return h.Span(h.Class("swaps"), g.Map(all[:min(len(all), most)], func(s state.Swap) g.Node {
		class, text := "swap", vs.Label(s.Name)+" "+rough(s.From)+" → "+rough(s.To)
		if s.Binary() && s.To != 0 {
			class, text = "swap in", "+\u00a0"+vs.Label(s.Name)
		} else if s.Binary() {
			class, text = "swap out", "−\u00a0"+vs.Label(s.Name)
		}
		return g.Group{h.Span(h.Class(class), g.Text(text)), g.Text(" ")}
	}), g.If(len(all) > most, h.Span(h.Class("hint"), g.Textf("and %d more", len(all)-most))))
}

// onPiece lets a point slide along its piece, and says what moving costs there.
func onPiece(s *state.State, sel state.Selection, point state.Point) g.Node {
	rates := sel.Front.Exchanges(point.Objectives)
	body := g.Group{
		slider(s, sel, point),
		g.If(len(rates) > 0, h.Ul(h.ID("rates"), h.Class("rates"), g.Map(rates, func(e state.Exchange) g.Node { return rate(sel.Objectives, e) }))),
	}
	if len(sel.Switches()) > 0 {
		body = append(body, h.Details(h.ID("switches"), h.Summary(g.Text("Where the choices switch")),
			h.Ul(h.Class("alternatives"), each(sel.Objectives, func(k int, _ run.Objective) g.Node { return switchToward(sel, k, point) }))))
	}
	return body
}

func slider(s *state.State, sel state.Selection, point state.Point) g.Node {
	piece, ok := sel.Front.PieceAt(point.Objectives, s.Sliding)
	if !ok || len(sel.Objectives) != 2 {
		return nil
	}
	k := sel.View.X
	span := state.Cell{Corners: piece.Corners}.Span(state.Objective(k))
	return h.Input(h.ID("slide"), h.Class("slide"), h.Type("range"), h.Max(strconv.Itoa(state.SlideSteps)), onInput("slide", strconv.Itoa(piece.ID)),
		h.Value(strconv.Itoa(int(math.Round(state.SlideSteps*span.Share(point.Objectives[k]))))),
		h.Aria("label", "Slide along the front"), h.Aria("valuetext", sel.Objectives[k].Name+" "+readable(point.Objectives[k])))
}

func rate(objectives []run.Objective, e state.Exchange) g.Node {
	gain, loss := objectives[e.Gain], objectives[e.Loss]
	got, verb, preposition := " gained ", "takes ", " off "
	if gain.Sense == model.Minimize {
		got = " saved "
	}
	if loss.Sense == model.Minimize {
		verb, preposition = "adds ", " to "
	}
	return h.Li(g.Text("Each unit of "+gain.Name+got+verb), h.Strong(number(significant(e.Rate, 4))), g.Text(preposition+loss.Name+"."))
}

// switchToward says what changes first on the way to better values of objective k.
func switchToward(sel state.Selection, k int, point state.Point) g.Node {
	next, ok := sel.SwitchToward(k, point.Objectives)
	if !ok {
		return nil
	}
	o := sel.Objectives[k]
	side := map[model.Sense]string{model.Maximize: " above ", model.Minimize: " below "}[o.Sense]
	return h.Li(h.Button(h.Type("button"), onClick("focus", state.Spell(sel.Front.Entered(next).Objectives)),
		h.Span(g.Text("With "+o.Name+side), h.Strong(number(next.Before.Objectives[k]))),
		swaps(sel.Variables(), sel.Switched(next.Before, next.After))))
}
