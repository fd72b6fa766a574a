package workbook

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Excelize gives a cell's format, formula and merge only by loading its whole
// sheet, empty cells included, which no limit here would bound. So this file
// reads them from the XML.

// A book is what a workbook's own parts say of all its sheets.
type book struct {
	file    *excelize.File
	parts   map[string]string // each sheet's, by its name
	formats []numberFormat    // by style
	// recalculate says that the writer asks for formulas to be calculated on opening.
	recalculate bool
}

func readBook(file *excelize.File) (*book, error) {
	b := &book{file: file, parts: map[string]string{}}
	main := "xl/workbook.xml"
	file.Pkg.Range(func(name, _ any) bool {
		if _, usual := file.Pkg.Load(main); !usual && strings.HasSuffix(strings.ToLower(fmt.Sprint(name)), "workbook.xml") {
			main = fmt.Sprint(name)
		}
		return true
	})
	var contents struct {
		Sheets []struct {
			Name string `xml:"name,attr"`
			ID   string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
		Calculation struct {
			OnLoad string `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
	}
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	var styles styles
	folder, name := path.Split(main)
	if err := errors.Join(b.decode(main, &contents), b.decode(folder+"_rels/"+name+".rels", &links), b.decode(folder+"styles.xml", &styles)); err != nil {
		return nil, err
	}
	targets := map[string]string{}
	for _, link := range links.All {
		target := strings.ReplaceAll(link.Target, `\`, "/")
		if targets[link.ID] = path.Join(folder, target); path.IsAbs(target) {
			targets[link.ID] = target[1:]
		}
	}
	for _, sheet := range contents.Sheets {
		b.parts[sheet.Name] = targets[sheet.ID]
	}
	b.formats = styles.numberFormats()
	b.recalculate, _ = strconv.ParseBool(contents.Calculation.OnLoad)
	return b, nil
}

func (b *book) decoder(part string) *xml.Decoder {
	stored, _ := b.file.Pkg.Load(part)
	content, _ := stored.([]byte)
	decoder := xml.NewDecoder(bytes.NewReader(content))
	decoder.CharsetReader = b.file.CharsetReader
	return decoder
}

// decode leaves into as it is if the part is absent.
func (b *book) decode(part string, into any) error {
	if err := b.decoder(part).Decode(into); !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}

// A position counts from 0.
type position struct{ row, column int }

type area struct{ first, last position }

type formattedCell struct {
	position
	numberFormat
}

type formula struct {
	position
	text   string
	absent bool // it has no result; otherwise that is 0
}

// marks are what a sheet holds besides its values.
type marks struct {
	formatted  []formattedCell
	doubtful   []formula    // with no result, or with 0
	calculated map[int]bool // the columns in which a formula has another result
	merged     []area
}

// uncalculated returns the formulas without a result. A writer that cannot calculate
// may store 0 for each and ask for that to be redone; then none beside it has another.
func (m *marks) uncalculated(recalculate bool) []formula {
	return slices.DeleteFunc(m.doubtful, func(f formula) bool { return !f.absent && (!recalculate || m.calculated[f.column]) })
}

// marks also finds faulty XML, at which excelize would end a sheet without a word.
func (b *book) marks(sheet string) (*marks, error) {
	m := &marks{calculated: map[int]bool{}}
	decoder := b.decoder(b.parts[sheet])
	at := position{-1, -1}
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return m, nil
		}
		switch element, _ := token.(xml.StartElement); element.Name.Local {
		case "row":
			at = position{at.row + 1, -1}
			if number, _ := strconv.Atoi(attribute(element, "r")); number > 0 {
				at.row = number - 1
			}
		case "c":
			at.column++
			if named, ok := positionOf(attribute(element, "r")); ok {
				at.column = named.column
			}
			err = b.markCell(m, at, decoder, element)
		case "mergeCell":
			from, to, _ := strings.Cut(attribute(element, "ref"), ":")
			first, ok := positionOf(from)
			if last, both := positionOf(to); ok && both {
				m.merged = append(m.merged, area{first, last})
			}
		}
		if err != nil {
			return nil, err
		}
	}
}

func (b *book) markCell(m *marks, at position, decoder *xml.Decoder, element xml.StartElement) error {
	var c struct {
		Formula *string `xml:"f"`
		Value   *string `xml:"v"`
	}
	if err := decoder.DecodeElement(&c, &element); err != nil || at.row < 0 {
		return err
	}
	style, _ := strconv.Atoi(attribute(element, "s"))
	if c.Value != nil && style >= 0 && style < len(b.formats) && b.formats[style] != (numberFormat{}) {
		m.formatted = append(m.formatted, formattedCell{at, b.formats[style]})
	}
	kind := attribute(element, "t")
	switch {
	case c.Formula == nil || kind == "inlineStr":
	case c.Value == nil || *c.Value == "" && kind != "str":
		m.doubtful = append(m.doubtful, formula{at, *c.Formula, true})
	case *c.Value == "0" && kind != "s":
		m.doubtful = append(m.doubtful, formula{at, *c.Formula, false})
	default:
		m.calculated[at.column] = true
	}
	return nil
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func positionOf(cell string) (position, bool) {
	column, row, err := excelize.CellNameToCoordinates(cell)
	return position{row - 1, column - 1}, err == nil
}
