//go:build js && wasm

package dom

import "syscall/js"

// InWorker reports whether this copy of the program runs in one of the page's
// workers, which are threads without a document.
func InWorker() bool { return document.IsUndefined() }

// Serve makes the worker answer the questions of Ask.
func Serve(answer func(question []float64) []float64) {
	window.Get("jobs").Set("measure", js.FuncOf(func(_ js.Value, args []js.Value) any {
		return numbersToJS(answer(numbersFromJS(args[0])))
	}))
}

// Ask puts a question to a worker. The answer is nil if there is no worker.
func Ask(question []float64, done func(answer []float64)) {
	await(glue.Get("measurer").Call("ask", numbersToJS(question)), func(answer js.Value, ok bool) {
		if !ok {
			done(nil)
			return
		}
		done(numbersFromJS(answer))
	})
}

// ServeReadings makes the worker answer a Reader.
func ServeReadings(read func(source []byte) []byte) {
	window.Get("jobs").Set("read", js.FuncOf(func(_ js.Value, args []js.Value) any {
		return toJS(read(fromBuffer(args[0].Get("buffer"))))
	}))
}

// A Reader is a worker that reads models, one after another. It starts when it
// is first needed.
type Reader struct{ worker js.Value }

// NewReader returns a Reader with a thread of its own.
func NewReader() Reader { return Reader{glue.Call("newWorker", "read")} }

// Read calls done with the worker's answer, or with nil if it failed or was cancelled.
func (r Reader) Read(source []byte, done func(reading []byte)) {
	await(r.worker.Call("ask", toJS(source)), func(answer js.Value, ok bool) {
		if !ok {
			done(nil)
			return
		}
		done(fromBuffer(answer.Get("buffer")))
	})
}

// Cancel ends the thread at once, if it is at work.
func (r Reader) Cancel() { r.worker.Call("cancel") }
