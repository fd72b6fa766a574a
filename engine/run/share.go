package run

import (
	"fmt"
	"strconv"
	"strings"
)

// A Share is a part of a whole, written like "1%" or 0.01.
type Share float64

// UnmarshalText reads "1%" or "0.01".
func (s *Share) UnmarshalText(text []byte) error {
	number, percent := strings.CutSuffix(strings.TrimSpace(string(text)), "%")
	x, err := parseNumber(number)
	if err != nil {
		return fmt.Errorf(`expected a share such as "1%%" or 0.01, found %.40q`, text)
	}
	if percent {
		x /= 100
	}
	*s = Share(x)
	return nil
}

// UnmarshalJSON reads a number, or a string as UnmarshalText does.
func (s *Share) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		return nil
	}
	return s.UnmarshalText([]byte(strings.Trim(string(data), `"`)))
}

// String writes the share as a percentage.
func (s Share) String() string { return strconv.FormatFloat(100*float64(s), 'g', 12, 64) + "%" }
