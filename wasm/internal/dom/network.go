//go:build js && wasm

package dom

import "syscall/js"

// A Request goes to the page's own server. Package net/http would add a
// megabyte to the module.
type Request struct {
	Method, URL string
	Header      map[string]string
	Body        []byte
}

// A Response has the Status 0 if the server could not be reached.
type Response struct {
	Status int
	Body   []byte
	header js.Value
}

// Header returns one of the response's headers, or "".
func (r Response) Header(name string) string {
	if r.Status == 0 || !r.header.Call("has", name).Bool() {
		return ""
	}
	return r.header.Call("get", name).String()
}

// Fetch sends a request, and calls done with the whole response.
func Fetch(request Request, done func(Response)) {
	headers := map[string]any{}
	for name, value := range request.Header {
		headers[name] = value
	}
	options := map[string]any{"method": request.Method, "headers": headers}
	if request.Body != nil {
		options["body"] = toJS(request.Body)
	}
	await(window.Call("fetch", request.URL, options), func(response js.Value, ok bool) {
		if !ok {
			done(Response{})
			return
		}
		await(response.Call("arrayBuffer"), func(body js.Value, ok bool) {
			if !ok {
				done(Response{})
				return
			}
			done(Response{Status: response.Get("status").Int(), Body: fromBuffer(body), header: response.Get("headers")})
		})
	})
}

// Stream follows the named server-sent events until stop is called. When the
// connection breaks it calls broken, which learns whether the stream will itself
// try again from the last event.
func Stream(url string, names []string, receive func(name, data string), broken func(retrying bool)) (stop func()) {
	onEvent := js.FuncOf(func(_ js.Value, args []js.Value) any {
		receive(args[0].String(), args[1].String())
		return nil
	})
	onBreak := js.FuncOf(func(_ js.Value, args []js.Value) any {
		broken(args[0].Bool())
		return nil
	})
	end := glue.Call("follow", url, listToJS(names), onEvent, onBreak)
	return func() {
		end.Invoke()
		onEvent.Release()
		onBreak.Release()
	}
}
