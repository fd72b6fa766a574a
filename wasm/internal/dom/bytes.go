//go:build js && wasm

package dom

import (
	"syscall/js"
	"unsafe"
)

func toJS(data []byte) js.Value {
	array := window.Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

func fromBuffer(buffer js.Value) []byte {
	array := window.Get("Uint8Array").New(buffer)
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

func listToJS(texts []string) []any {
	list := make([]any, len(texts))
	for i, text := range texts {
		list[i] = text
	}
	return list
}

// Numbers cross as their bytes, which WebAssembly and Float64Array lay out alike.
func bytesOf(numbers []float64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(numbers))), 8*len(numbers))
}

func numbersToJS(numbers []float64) js.Value { return toJS(bytesOf(numbers)) }

func numbersFromJS(array js.Value) []float64 {
	numbers := make([]float64, array.Length()/8)
	js.CopyBytesToGo(bytesOf(numbers), array)
	return numbers
}
