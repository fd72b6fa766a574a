//go:build js && wasm

package dom

import "strings"

// Address returns the page's origin, its path, and what follows its "#".
func Address() (origin, path, fragment string) {
	location := window.Get("location")
	return location.Get("origin").String(), location.Get("pathname").String(),
		strings.TrimPrefix(location.Get("hash").String(), "#")
}

// Query returns the address's query with its "?", or "".
func Query() string { return window.Get("location").Get("search").String() }

// PushAddress changes the address, so that Back returns to the present one.
func PushAddress(address string) { changeAddress("pushState", address) }

// ReplaceAddress changes the address, and leaves the history as it is.
func ReplaceAddress(address string) { changeAddress("replaceState", address) }

// Safari throws when the address changes too often, which the next change mends.
// A frame that was given its HTML has no address to change.
func changeAddress(method, address string) {
	attempt(func() { window.Get("history").Call(method, nil, "", address) })
}

// Reload loads the page again.
func Reload() { window.Get("location").Call("reload") }
