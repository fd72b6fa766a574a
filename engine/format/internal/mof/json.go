package mof

import (
	"encoding/json"
	"errors"
	"strings"

	"paretoscope/engine/format/internal/numeral"
	"paretoscope/engine/format/internal/source"
)

// A jsonValue is a piece of the source's text that is valid JSON.
type jsonValue struct {
	text string
	at   int
}

// jsonDocument checks that the text is JSON, once the spaces and minus signs
// that a PDF leaves outside strings have been mended.
func (r reader) jsonDocument() (jsonValue, error) {
	var mended strings.Builder
	mended.Grow(len(r.Text))
	depth, quoted, escaped := 0, false, false
	for at, char := range r.Text {
		switch {
		case escaped:
			escaped = false
		case quoted:
			quoted, escaped = char != '"', char == '\\'
		case char == '"':
			quoted = true
		case char == '{' || char == '[':
			if depth++; depth > source.MaxNesting {
				return jsonValue{}, r.Errorf(at, "the JSON is nested deeper than the limit of %d levels", source.MaxNesting)
			}
		case char == '}' || char == ']':
			depth--
		case char != '\n' && source.IsBlank(char):
			char = ' '
		case numeral.IsMinus(char):
			char = '-'
		}
		mended.WriteRune(char)
	}
	r.Text = mended.String()
	var syntax *json.SyntaxError
	if err := json.Unmarshal([]byte(r.Text), &struct{}{}); errors.As(err, &syntax) {
		return jsonValue{}, r.Errorf(max(int(syntax.Offset)-1, 0), "this is not valid JSON: %v", err)
	}
	text := strings.TrimLeft(r.Text, " \n")
	return jsonValue{text, len(r.Text) - len(text)}, nil
}

// each visits the elements of an array, or the members of an object.
func (v jsonValue) each(visit func(key string, member jsonValue) error) error {
	decoder := json.NewDecoder(strings.NewReader(v.text))
	opening, err := decoder.Token()
	var raw json.RawMessage
	for err == nil && decoder.More() {
		key := ""
		if opening == json.Delim('{') {
			name, _ := decoder.Token()
			key, _ = name.(string)
		}
		if err = decoder.Decode(&raw); err == nil {
			end := int(decoder.InputOffset())
			err = visit(key, jsonValue{v.text[end-len(raw) : end], v.at + end - len(raw)})
		}
	}
	return err
}

// unmarshal fills in a struct, and words a mismatch without Go's type names.
func (r reader) unmarshal(v jsonValue, into any) error {
	err := json.Unmarshal([]byte(v.text), into)
	var mismatch *json.UnmarshalTypeError
	switch {
	case err == nil:
		return nil
	case !errors.As(err, &mismatch):
		return r.Errorf(v.at, "this has text where a number belongs")
	case mismatch.Field == "":
		return r.Errorf(v.at, "expected a JSON object, found a JSON %s", mismatch.Value)
	}
	return r.Errorf(v.at+max(int(mismatch.Offset)-1, 0), "%s cannot be a JSON %s", source.Show(mismatch.Field), mismatch.Value)
}
