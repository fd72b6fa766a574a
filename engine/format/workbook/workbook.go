// Package workbook adds Excel workbooks and named encodings to what the package
// format reads. They are too large for the page, which leaves them to the server.
package workbook

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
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
	r := sheetReader{file: file, texts: numbersTypedAsText(file)}
	if r.book, err = readBook(file); err != nil {
		return nil, damaged(err)
	}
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
