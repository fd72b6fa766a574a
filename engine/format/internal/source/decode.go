package source

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// notText lists the openings of files that people may try, and what to do instead.
var notText = []struct{ magic, advice string }{
	{"PK\x03\x04", "this is a zip archive or an Excel workbook, not text; unpack an archive, and import a workbook as a file"},
	{"\xd0\xcf\x11\xe0", "this is an old (.xls) or password-protected Office file; save it as .xlsx or CSV, without a password"},
	{"%PDF-", "this is a PDF; copy the model's text out of it"},
	{`{\rtf`, "this is a rich-text (RTF) document; save it as plain text"},
	{"BZh9", "this file is packed with bzip2; unpack it, or pack it with gzip"},
	{"\xfd7zXZ", "this file is packed with xz; unpack it, or pack it with gzip"},
	{"7z\xbc\xaf", "this is a 7-Zip archive; unpack it"},
	{"\x1f\x8b", "this file is gzipped twice; unpack it once"},
}

// Decode unpacks and decodes a file. It is the one place where bytes become text.
func Decode(data []byte, given encoding.Encoding, limit int) (*File, error) {
	src := &File{}
	if len(data) > limit {
		return nil, Errorf("the file is larger than the limit of %s", byteSize(limit))
	}
	if bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		var err error
		if data, err = gunzip(data, limit); err != nil {
			return nil, err
		}
		src.Packing = append(src.Packing, "gzipped")
	}
	for _, kind := range notText {
		if bytes.HasPrefix(data, []byte(kind.magic)) {
			return nil, Errorf("%s", kind.advice)
		}
	}
	if err := src.transcode(data, given); err != nil {
		return nil, err
	}
	if at := strings.IndexByte(src.Text, 0); at >= 0 {
		return nil, src.Errorf(at, "the file holds a zero byte (NUL), which text does not; remove it, or give an LP, MPS, MathOptFormat, CSV or .xlsx file")
	}
	return src, nil
}

// transcode sets the text from a file's bytes. What the file says of its
// encoding outranks the one given.
func (s *File) transcode(data []byte, given encoding.Encoding) error {
	enc, name := markedEncoding(data)
	data, marked := bytes.CutPrefix(data, []byte("\ufeff"))
	if enc == nil && given != nil && !marked {
		enc, name = given, fmt.Sprint(given)
	}
	switch {
	case enc != nil:
		decoded, err := enc.NewDecoder().Bytes(data)
		if err != nil {
			return Errorf("the file is not in the encoding %s: %v", name, err)
		}
		s.Text, s.Packing = tidyLines(string(decoded)), append(s.Packing, name)
		if at := strings.IndexRune(s.Text, utf8.RuneError); at >= 0 {
			s.Notef(at, "some bytes here mean nothing in %s; if names look wrong, choose another encoding", name)
		}
	case utf8.Valid(data):
		s.Text = tidyLines(string(data))
	default:
		text, first := fromWindows1252(data)
		s.Text, s.Packing = tidyLines(text), append(s.Packing, "Windows-1252")
		if !strings.HasPrefix(text, `\ENCODING=ISO-8859-1`) { // as CPLEX declares
			s.Notef(len(tidyLines(text[:first])), "the text here is not UTF-8, so it was read as Windows-1252 (Western European); if names look wrong, choose the file's encoding")
		}
	}
	return nil
}

// fromWindows1252 decodes text that is not valid UTF-8, and returns the offset
// of the first character that shows it. If most of it is UTF-8, as after edits
// in two programs, that part stays as it is.
func fromWindows1252(data []byte) (text string, first int) {
	mostlyUTF8 := 0
	for _, r := range string(data) {
		if r == utf8.RuneError {
			mostlyUTF8--
		} else if r >= utf8.RuneSelf {
			mostlyUTF8++
		}
	}
	var b strings.Builder
	first = Nowhere
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 || size > 1 && mostlyUTF8 < 0 {
			if r, size = charmap.Windows1252.DecodeByte(data[0]), 1; first == Nowhere {
				first = b.Len()
			}
		}
		b.WriteRune(r)
		data = data[size:]
	}
	return b.String(), first
}

func gunzip(data []byte, limit int) ([]byte, error) {
	r, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(r, int64(limit)+1))
	}
	if err != nil {
		return nil, Errorf("the gzip file is damaged or cut short: %v", err)
	}
	if len(data) > limit {
		return nil, Errorf("the file unpacks to more than the limit of %s", byteSize(limit))
	}
	return data, nil
}

func byteSize(n int) string {
	if n%(1<<20) == 0 {
		return fmt.Sprintf("%d MiB", n>>20)
	}
	return fmt.Sprintf("%d bytes", n)
}

// markedEncoding returns the wide encoding that a file's first bytes give away, if
// any: by a byte-order mark, or by the zero that UTF-16 sets beside ASCII.
func markedEncoding(data []byte) (encoding.Encoding, string) {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32"
	case starts("\xff\xfe"), starts("\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16"
	}
	var zeros [2]int // at even and at odd offsets
	opening := data[:min(len(data), 200)]
	for i, b := range opening {
		if b == 0 {
			zeros[i%2]++
		}
	}
	if slices.Max(zeros[:]) <= len(opening)/4 || slices.Min(zeros[:]) > len(opening)/20 {
		return nil, ""
	}
	if zeros[0] > zeros[1] {
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16"
	}
	return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16"
}

// tidyLines gives every line the same end, and drops byte-order marks, the
// end-of-file mark of DOS, and the fence around code copied from a chat.
func tidyLines(text string) string {
	text = strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x1a")
	for _, end := range []string{"\r\r\n", "\r\n", "\r", "\u0085", "\u2028", "\u2029"} {
		text = strings.ReplaceAll(text, end, "\n")
	}
	if fence, rest, _ := strings.Cut(text, "\n"); strings.HasPrefix(fence, "```") {
		text = "\n" + strings.TrimSuffix(strings.TrimRightFunc(rest, IsBlank), "```")
	}
	return text
}
