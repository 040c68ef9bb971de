package cells

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"io"
	"path"
	"strings"

	"example.com/cutplan/bnp/cutting"
)

// census counts what a workbook holds, by its XML tags alone. excelize builds
// every cell up to the last of each row in memory, so a small file can ask for
// gigabytes; the census finds that out first, at the speed of unpacking.
type census struct {
	rows, cells, merges, others int
	widest                      int  // the last column with a value
	formulas                    bool // some cell has a formula
	bareFormulas                bool // and one has no value element at all

	col      int  // of the current cell
	filled   bool // the current row has a value
	awaiting bool // the current cell has a formula, and no value so far
}

func takeCensus(src Source) (census, error) {
	var c census
	archive, err := zip.NewReader(bytes.NewReader(src.Data), int64(len(src.Data)))
	if err != nil {
		return c, damaged(src, err)
	}
	var size uint64
	isWorkbook := false
	for _, f := range archive.File {
		// archive/zip fails a part that is longer than it claims.
		if size += min(f.UncompressedSize64, maxUnpackedBytes+1); size > maxUnpackedBytes {
			return c, tooLarge(src.Title(), maxUnpackedBytes>>20, "MiB for an unpacked workbook")
		}
		isWorkbook = isWorkbook || strings.HasSuffix(strings.ToLower(f.Name), "workbook.xml")
	}
	if !isWorkbook {
		return c, refuse(src.Title(), "this is not an xlsx workbook; save it as xlsx or CSV")
	}
	reader := bufio.NewReaderSize(nil, 64<<10)
	for _, f := range archive.File {
		if !strings.EqualFold(path.Ext(f.Name), ".xml") || strings.HasSuffix(f.Name, "calcChain.xml") {
			continue
		}
		part, err := f.Open()
		if err != nil {
			return c, damaged(src, err)
		}
		reader.Reset(part)
		if err := errors.Join(c.count(reader, src.Title()), part.Close()); errors.Is(err, cutting.ErrLimit) {
			return c, err
		} else if err != nil {
			return c, damaged(src, err)
		}
	}
	return c, nil
}

func (c *census) count(r *bufio.Reader, file string) error {
	for {
		tag, err := r.ReadSlice('<')
		c.see(tag)
		switch {
		case c.rows > MaxRows:
			return tooLarge(file, MaxRows, "rows")
		case c.widest > MaxColumns:
			return tooLarge(file, MaxColumns, "columns")
		case c.cells > maxCells || c.others > maxCells:
			return tooLarge(file, maxCells, "cells")
		case c.merges > maxMerges:
			return tooLarge(file, maxMerges, "merged ranges")
		case errors.Is(err, io.EOF):
			return nil
		case err != nil && !errors.Is(err, bufio.ErrBufferFull):
			return err
		}
	}
}

// see counts one tag, given from after its opening bracket.
func (c *census) see(tag []byte) {
	start, end := 0, 0
	for ; end < len(tag) && tag[end] > ' ' && tag[end] != '>' && tag[end] != '/'; end++ {
		if tag[end] == ':' {
			start = end + 1
		}
	}
	switch string(tag[start:end]) {
	case "": // a closing tag
	case "row":
		c.col, c.filled = 0, false
		c.cells++
	case "c":
		col := max(columnOf(tag), c.col+1)
		c.cells += col - c.col
		c.col, c.bareFormulas, c.awaiting = col, c.bareFormulas || c.awaiting, false
	case "f":
		c.formulas, c.awaiting = true, c.col > 0
	case "v", "is":
		if !c.filled {
			c.rows++
		}
		c.filled, c.awaiting, c.widest = true, false, max(c.widest, c.col)
	case "mergeCell":
		c.merges++
	case "t": // text, counted with its cell or its shared string
	default:
		c.others++
		c.bareFormulas, c.awaiting = c.bareFormulas || c.awaiting, false
	}
	if c.awaiting && bytes.HasPrefix(tag, []byte("/c>")) {
		c.bareFormulas = true
	}
}

// columnOf returns the column in a cell's r attribute, counted from 1, or 0.
func columnOf(tag []byte) int {
	i := bytes.Index(tag, []byte(" r="))
	if i < 0 {
		return 0
	}
	col := 0
	for i += len(` r="`); i < len(tag) && tag[i] >= 'A' && col < 1<<16; i++ {
		col = col*26 + int(tag[i]&31)
	}
	return col
}
