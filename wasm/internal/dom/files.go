//go:build js && wasm

package dom

import "syscall/js"

// A File was dropped on the page, or chosen in a file field.
type File struct {
	Name string
	Size int
	file js.Value
}

// WatchFiles calls receive with the files that the person hands over at once,
// and the id of the field that they were chosen in, or "" if they were dropped.
func WatchFiles(receive func(files []File, field string)) {
	glue.Call("watchFiles", js.FuncOf(func(_ js.Value, args []js.Value) any {
		files := make([]File, args[0].Length())
		for i := range files {
			file := args[0].Index(i)
			files[i] = File{Name: file.Get("name").String(), Size: file.Get("size").Int(), file: file}
		}
		receive(files, args[1].String())
		return nil
	}))
}

// Read calls done with the file's bytes, or with false if it cannot be read.
func (f File) Read(done func(data []byte, ok bool)) {
	await(f.file.Call("arrayBuffer"), func(buffer js.Value, ok bool) {
		if !ok {
			done(nil, false)
			return
		}
		done(fromBuffer(buffer), true)
	})
}

// Download saves data as a file.
func Download(name, mediaType string, data []byte) {
	glue.Call("download", name, mediaType, toJS(data))
}
