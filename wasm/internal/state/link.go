package state

import (
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"paretoscope/engine/run"
)

// Fragment writes the view as the end of a link, from its "#", or "" for the
// default view. Shared links hold these keys, so none may change its meaning.
// Objectives count from 1, and 0 is none.
func (v View) Fragment(objectives []run.Objective) string {
	usual := NewView(len(objectives)).fields()
	fields := slices.DeleteFunc(v.fields(), func(field string) bool { return slices.Contains(usual, field) })
	if len(fields) == 0 {
		return ""
	}
	return "#" + strings.Join(fields, "&")
}

func (v View) fields() []string {
	fields := []string{
		"view=" + string(v.Tab),
		"axes=" + Spell([]float64{float64(v.X + 1), float64(v.Y + 1), float64(v.Z + 1)}),
		"turn=" + Spell([]float64{v.Yaw, v.Pitch}),
	}
	for k, r := range v.Ranges {
		fields = append(fields, "range"+strconv.Itoa(k+1)+"="+Spell([]float64{r.Low, r.High}))
	}
	for _, pin := range v.Pins {
		fields = append(fields, "pin="+Spell(pin))
	}
	fields = slices.Concat(fields, v.variableFields(), v.explanationFields())
	for k, w := range v.Window {
		if w != Everything() {
			fields = append(fields, "window"+strconv.Itoa(k+1)+"="+Spell([]float64{w.Low, w.High}))
		}
	}
	sort := v.Sort + 1
	if v.Descending {
		sort = -sort
	}
	return append(fields,
		"point="+Spell(v.Focus),
		"rank="+string(v.Ranking),
		"weights="+Spell(v.Weights),
		"wish="+Spell(v.Wish),
		"sort="+strconv.Itoa(sort),
		"page="+strconv.Itoa(v.Page+1),
		"step="+strconv.Itoa(v.Step+1),
		"plane="+Spell([]float64{float64(v.Plane[0] + 1), float64(v.Plane[1] + 1)}),
		"compare="+strings.Join(v.Compared, ","),
		"against="+strings.Join(v.Against, ","),
		"present="+strconv.FormatBool(v.Present),
	)
}

func (v View) variableFields() []string {
	fields := []string{"colour=" + url.QueryEscape(v.Colour)}
	for _, f := range v.Filters {
		fields = append(fields, "only="+Spell([]float64{f.Low, f.High})+","+url.QueryEscape(f.Variable))
	}
	for _, name := range v.Columns {
		fields = append(fields, "column="+url.QueryEscape(name))
	}
	return fields
}

func (v View) explanationFields() []string {
	fields := []string{"title=" + url.QueryEscape(v.Title), "note=" + url.QueryEscape(v.Note), "recommend=" + Spell(v.Recommended)}
	for i, pin := range v.Pins {
		if name := v.PinName(pin); name != "" {
			fields = append(fields, "name"+strconv.Itoa(i+1)+"="+url.QueryEscape(name))
		}
	}
	return fields
}

// ParseView reads what follows a link's "#". It passes over what makes no
// sense, so that a damaged link still opens.
func ParseView(fragment string, objectives []run.Objective) View {
	p := len(objectives)
	v := NewView(p)
	query, _ := url.ParseQuery(fragment) // keeps the fields that it can read
	whole := func(key string) int {
		n, _ := strconv.ParseInt(query.Get(key), 10, 32) // 0 if absent
		return int(n)
	}

	if tab := Tab(query.Get("view")); slices.Contains(Tabs(p), tab) {
		v.Tab = tab
	}
	if axes := parseAxes(query.Get("axes"), 3, p); axes != nil {
		v.X, v.Y, v.Z = axes[0], axes[1], axes[2]
	}
	if axes := parseAxes(query.Get("plane"), 2, p); axes != nil {
		v.Plane = [2]int(axes)
	}
	if turn := parsePoint(query.Get("turn"), 2); turn != nil {
		v.Turn(turn[0]-v.Yaw, turn[1]-v.Pitch)
	}
	v.parseSelection(query)
	v.parseRanking(query)
	v.parseVariables(query)
	v.parseExplanation(query)
	if sort := whole("sort"); sort != 0 && max(sort, -sort) <= p+len(v.Columns) {
		v.Sort, v.Descending = max(sort, -sort)-1, sort < 0
	}
	v.Page, v.Step = max(whole("page"), 1)-1, max(whole("step"), 1)-1
	if ids := strings.Split(query.Get("compare"), ","); len(ids) <= len(ComparedMethods()) && !slices.ContainsFunc(ids, NotAnID) {
		v.Compared = ids
	}
	for id := range strings.SplitSeq(query.Get("against"), ",") {
		v.CompareWith(id)
	}
	v.Present = query.Get("present") == "true"
	return v
}

func (v *View) parseSelection(query url.Values) {
	p := len(v.Ranges)
	for k := range p {
		low, high, _ := strings.Cut(query.Get("range"+strconv.Itoa(k+1)), ",")
		v.Ranges[k] = ParseInterval(low, high)
		if w := parsePoint(query.Get("window"+strconv.Itoa(k+1)), 2); w != nil && Visible(Interval{w[0], w[1]}) {
			v.Magnify(k, Interval{w[0], w[1]})
		}
	}
	v.Focus = parsePoint(query.Get("point"), p)
	for _, text := range query["pin"] {
		if pin := parsePoint(text, p); pin != nil && v.PinLetter(pin) == "" {
			v.TogglePin(pin)
		}
	}
}

func (v *View) parseVariables(query url.Values) {
	v.Colour = query.Get("colour")
	for _, text := range query["only"] {
		if parts := strings.SplitN(text, ",", 3); len(parts) == 3 {
			v.SetFilter(parts[2], ParseInterval(parts[0], parts[1]))
		}
	}
	for _, name := range query["column"] {
		if name != "" && !slices.Contains(v.Columns, name) {
			v.ToggleColumn(name)
		}
	}
}

func (v *View) parseExplanation(query url.Values) {
	v.SetTitle(query.Get("title"))
	v.SetNote(query.Get("note"))
	for i, text := range query["pin"] {
		v.NamePin(parsePoint(text, len(v.Ranges)), query.Get("name"+strconv.Itoa(i+1)))
	}
	v.Recommend(parsePoint(query.Get("recommend"), len(v.Ranges)))
}

func (v *View) parseRanking(query url.Values) {
	p := len(v.Ranges)
	if ranking := Ranking(query.Get("rank")); ranking == ByWeights || ranking == ByWish {
		v.Ranking = ranking
	}
	if weights := parsePoint(query.Get("weights"), p); weights != nil && slices.Min(weights) >= 0 && slices.Max(weights) <= 100 {
		v.Weights = weights
	}
	if wish := ParseNumbers(query.Get("wish"), p); wish != nil {
		v.Wish = wish
	}
}

// parseAxes returns nil unless text names n of p objectives, of which the first
// two differ and are not None.
func parseAxes(text string, n, p int) []int {
	var axes []int
	for _, k := range parsePoint(text, n) {
		if k < 0 || k > float64(p) {
			return nil
		}
		axes = append(axes, int(k)-1)
	}
	if axes == nil || axes[0] == axes[1] || min(axes[0], axes[1]) == None {
		return nil
	}
	return axes
}

// parsePoint returns nil unless text holds n finite numbers.
func parsePoint(text string, n int) []float64 {
	if numbers := ParseNumbers(text, n); !slices.ContainsFunc(numbers, math.IsNaN) {
		return numbers
	}
	return nil
}

// NotAnID reports that text cannot be a run's id, and so must not enter a path.
func NotAnID(text string) bool {
	const alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"
	return text == "" || strings.Trim(text, alphabet) != ""
}
