package run

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A File is data that comes with a MathProg model: a data section, or a table
// that the model reads by this name.
type File struct {
	Name string `json:"name"`
	// Text holds a file that is UTF-8, and Bytes any other, such as a workbook.
	Text  string `json:"text,omitempty"`
	Bytes []byte `json:"bytes,omitempty"`
}

// Files is a list that JSON may also give as an object from names to texts.
type Files []File

// UnmarshalJSON reads a list of files, or an object from names to texts.
func (f *Files) UnmarshalJSON(data []byte) error {
	var texts map[string]string
	if json.Unmarshal(data, &texts) == nil {
		*f = nil
		for _, name := range slices.Sorted(maps.Keys(texts)) {
			*f = append(*f, File{Name: name, Text: texts[name]})
		}
		return nil
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if decoder.Decode((*[]File)(f)) != nil {
		return fmt.Errorf(`data: expected files such as [{"name": "plan.dat", "text": "…"}], found %.40s`, data)
	}
	return nil
}

// Parameters gives scalar parameters their values, as typed.
type Parameters map[string]string

// UnmarshalJSON reads an object of numbers and strings, or a list of "NAME=VALUE".
func (p *Parameters) UnmarshalJSON(data []byte) error {
	var pairs []string
	var values map[string]json.RawMessage
	if json.Unmarshal(data, &pairs) != nil && json.Unmarshal(data, &values) != nil {
		return fmt.Errorf(`set: expected values such as {"budget": 500}, found %.40s`, data)
	}
	*p = Parameters{}
	for _, pair := range pairs {
		name, value, ok := strings.Cut(pair, "=")
		if !ok {
			return fmt.Errorf("set: expected NAME=VALUE, found %.40q", pair)
		}
		(*p)[name] = value
	}
	for name, raw := range values {
		var value string
		if _, err := parseNumber(string(raw)); err == nil {
			value = string(raw)
		} else if json.Unmarshal(raw, &value) != nil {
			return fmt.Errorf("set: expected a number or a string for %.40q, found %.40s", name, raw)
		}
		(*p)[name] = value
	}
	return nil
}
