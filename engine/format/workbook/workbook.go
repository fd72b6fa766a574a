// Package workbook adds Excel workbooks and named encodings to what the package
// format reads. They are too large for the page, which leaves them to the server.
package workbook

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"paretoscope/engine/format"
)

// Read reads a table from an Excel workbook (.xlsx), and hands any other file
// to format.Read. An error is always a *format.Error.
func Read(data []byte, opts format.Options) (*format.Reading, error) {
	return ReadContext(context.Background(), data, opts)
}

// ReadContext is Read with a context, as format.ReadContext is. A MathProg
// model may read the workbooks among its data.
func ReadContext(ctx context.Context, data []byte, opts format.Options) (*format.Reading, error) {
	opts.Workbook = func(data []byte) ([]format.Sheet, error) { return Sheets(data, opts) }
	if !bytes.HasPrefix(data, []byte("PK\x03\x04")) || len(data) > opts.ByteLimit() {
		return format.ReadContext(ctx, data, opts)
	}
	sheets, err := Sheets(data, opts)
	if err != nil {
		return nil, err
	}
	return format.ReadSheets(sheets, opts)
}

// Sheets returns the cells of a workbook's visible sheets, and of the one that
// opts.Table names. An error is always a *format.Error.
func Sheets(data []byte, opts format.Options) ([]format.Sheet, error) {
	sheets, err := readSheets(data, opts)
	if err != nil {
		return nil, &format.Error{Message: err.Error()}
	}
	return sheets, nil
}

func readSheets(data []byte, opts format.Options) (sheets []format.Sheet, err error) {
	defer func() {
		if fault := recover(); fault != nil { // excelize trusts the indices in a file
			sheets, err = nil, damaged(fault)
		}
	}()
	limit := int64(opts.ByteLimit())
	if err := checkArchive(data, limit); err != nil {
		return nil, err
	}
	// With both limits equal, nothing is unpacked to disk.
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: limit, UnzipXMLSizeLimit: limit})
	if err != nil {
		return nil, damaged(err)
	}
	defer file.Close()
	if err := checkSheets(file); err != nil {
		return nil, damaged(err)
	}
	r := sheetReader{file: file, texts: numbersTypedAsText(file)}
	for _, name := range file.GetSheetList() {
		if visible, _ := file.GetSheetVisible(name); !visible && !strings.EqualFold(name, opts.Table.Sheet) {
			continue
		}
		sheet, err := r.read(name)
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, sheet)
	}
	return sheets, nil
}

func damaged(cause any) error {
	return fmt.Errorf("the workbook is damaged or cut short (%v); save it again as .xlsx or CSV", cause)
}

// checkArchive goes by the sizes that the archive declares, which zip's reader then enforces.
func checkArchive(data []byte, limit int64) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return damaged(err)
	}
	room := uint64(limit)
	for _, part := range archive.File {
		if part.UncompressedSize64 > room {
			return fmt.Errorf("the workbook unpacks to more than the limit of %d bytes", limit)
		}
		room -= part.UncompressedSize64
	}
	if !slices.ContainsFunc(archive.File, func(part *zip.File) bool { return strings.HasSuffix(strings.ToLower(part.Name), "workbook.xml") }) {
		return errors.New("this zip archive is not an Excel workbook; unpack it, or save an OpenDocument, Numbers or .xlsb file as .xlsx or CSV")
	}
	return nil
}

// checkSheets finds faulty XML, at which excelize would end a sheet without a word.
func checkSheets(file *excelize.File) (err error) {
	file.Pkg.Range(func(name, part any) bool {
		if !strings.HasPrefix(fmt.Sprint(name), "xl/worksheets/") || !strings.HasSuffix(fmt.Sprint(name), ".xml") {
			return true
		}
		content, _ := part.([]byte)
		decoder := xml.NewDecoder(bytes.NewReader(content))
		decoder.CharsetReader = file.CharsetReader
		for err == nil {
			_, err = decoder.Token()
		}
		if errors.Is(err, io.EOF) {
			err = nil
		}
		return err == nil
	})
	return err
}

// typedNumber finds text such as 1.234 in a workbook's XML.
var typedNumber = regexp.MustCompile(`t(?: [^<>]*)?>\s*([-+]?\d{1,3}\.\d{3})\s*</`)

// numbersTypedAsText returns the texts that look like a stored number and may
// mean another. Excelize gives a cell's type only by loading its whole sheet,
// empty cells included, which no limit here would bound.
func numbersTypedAsText(file *excelize.File) map[string]bool {
	texts := map[string]bool{}
	file.Pkg.Range(func(_, part any) bool {
		content, _ := part.([]byte)
		for _, match := range typedNumber.FindAllSubmatch(content, -1) {
			texts[string(match[1])] = true
		}
		return true
	})
	return texts
}

type sheetReader struct {
	file  *excelize.File
	texts map[string]bool
	cells int // in all sheets so far
}

func (r *sheetReader) read(name string) (format.Sheet, error) {
	sheet := format.Sheet{Name: name}
	rows, err := r.file.Rows(name)
	if err != nil {
		return sheet, damaged(err)
	}
	defer rows.Close()
	for rows.Next() {
		texts, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return sheet, damaged(err)
		}
		if r.cells += max(len(texts), 1); r.cells > format.MaxCells {
			return sheet, fmt.Errorf("the workbook has more than the limit of %d cells", format.MaxCells)
		}
		cells := make([]format.Cell, len(texts))
		for j, text := range texts {
			cells[j] = r.cell(text)
		}
		sheet.Rows = append(sheet.Rows, cells)
	}
	if err := rows.Error(); err != nil {
		return sheet, damaged(err)
	}
	return sheet, nil
}

// cell gives a fraction the 15 digits that Excel shows, so that the formula
// =0.1+0.2 is 0.3 here as it is there.
func (r *sheetReader) cell(text string) format.Cell {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || r.texts[text] || strings.Trim(text, "0123456789.eE+-") != "" {
		return format.Cell{Text: text}
	}
	if x != math.Trunc(x) {
		text = strconv.FormatFloat(x, 'g', 15, 64)
	}
	return format.Cell{Text: text, Number: true}
}
