// Package caption puts a run into plain words, for the page and for the link
// previews that the server writes.
package caption

import (
	"slices"
	"strconv"
	"strings"

	"paretoscope/engine/model"
	"paretoscope/engine/run"
	"paretoscope/internal/phrase"
)

const longestTitle = 70

// Title names a model by the first sentence of the comment that opens it, or
// else by its objectives.
func Title(text string, objectives []run.Objective) string {
	title := firstSentence(text)
	if title == "" {
		names := make([]string, len(objectives))
		for k, o := range objectives {
			names[k] = o.Name
		}
		title = strings.Join(names, " vs ")
	}
	if title == "" {
		return "Untitled model"
	}
	if runes := []rune(title); len(runes) > longestTitle {
		return strings.TrimSpace(string(runes[:longestTitle-1])) + "…"
	}
	return title
}

func firstSentence(text string) string {
	text = strings.TrimSpace(text)
	if comment, ok := strings.CutPrefix(text, "/*"); ok {
		comment, _, _ = strings.Cut(comment, "*/")
		text = "#" + strings.TrimLeft(comment, "* \t\r\n")
	}
	if comment, ok := strings.CutPrefix(text, "//"); ok {
		text = "#" + comment
	}
	line, _, _ := strings.Cut(text, "\n")
	if !strings.HasPrefix(line, "#") && !strings.HasPrefix(line, `\`) {
		return ""
	}
	sentence, _, _ := strings.Cut(strings.Trim(line, "#\\* \t\r"), ". ")
	if slices.ContainsFunc(strings.Fields(sentence), func(word string) bool { return strings.Count(word, "/") > 1 }) {
		return "" // it gives the file's source, and would make a poor title
	}
	return strings.TrimSuffix(sentence, ".")
}

// Aims says what a model wants: "Maximise profit and minimise hours".
func Aims(objectives []run.Objective) string {
	aims := make([]string, len(objectives))
	for k, o := range objectives {
		aims[k] = "maximise " + o.Name
		if o.Sense == model.Minimize {
			aims[k] = "minimise " + o.Name
		}
	}
	return strings.Replace(phrase.List(aims), "m", "M", 1)
}

// Count writes "1 point" or "20,000 points".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(float64(n)) + " " + noun
}

// Number writes x with commas between thousands. It keeps every digit of a
// whole number, and twelve of any other, which hides binary round-off.
func Number(x float64) string {
	if x != float64(int64(x)) {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 12, 64), 64)
	}
	digits, negative := strings.CutPrefix(strconv.FormatFloat(x, 'f', -1, 64), "-")
	whole, _, _ := strings.Cut(digits, ".")
	for at := len(whole) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	if negative && x != 0 {
		return "−" + digits
	}
	return digits
}
