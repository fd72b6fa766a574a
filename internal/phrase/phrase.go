// Package phrase builds the small parts of sentences that the engine and the page share.
package phrase

import "strings"

// List joins phrases as "a, b and c".
func List(phrases []string) string {
	last := len(phrases) - 1
	if last < 1 {
		return strings.Join(phrases, "")
	}
	return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
}
