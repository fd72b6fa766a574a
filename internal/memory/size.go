package memory

import (
	"fmt"
	"math"

	"github.com/dustin/go-humanize"
)

// A Size is a number of bytes, as a flag spells it.
type Size int64

// UnmarshalText reads a size such as 500MB.
func (s *Size) UnmarshalText(text []byte) error {
	n, err := humanize.ParseBytes(string(text))
	if err != nil || n > math.MaxInt64 {
		return fmt.Errorf("expected a size such as 500MB or 4GiB, found %q", text)
	}
	*s = Size(n)
	return nil
}
