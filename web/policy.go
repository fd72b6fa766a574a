package web

// Policy returns the Content-Security-Policy of a page. It allows nothing
// inline, nothing from another origin, and no code made from strings. Only the
// view for embedding may be framed.
func Policy(embed bool) string {
	ancestors := "'none'"
	if embed {
		ancestors = "*"
	}
	return "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; " +
		"img-src 'self'; font-src 'self'; connect-src 'self'; manifest-src 'self'; " +
		"base-uri 'none'; form-action 'none'; frame-ancestors " + ancestors
}

// standalonePolicy allows a standalone file its loader, which has this hash, and
// what that unpacks. It allows no request.
func standalonePolicy(hash string) string {
	return "default-src 'none'; script-src 'sha256-" + hash + "' blob: 'wasm-unsafe-eval'; worker-src blob:; style-src blob:; " +
		"img-src blob:; font-src blob:; connect-src blob:; base-uri 'none'; form-action 'none'"
}
