package pdffile

import (
	"bytes"
	"compress/flate"
	"encoding/ascii85"
	"errors"
	"io"
	"slices"
	"strings"
)

const (
	// What it costs to start a filter: an inflater clears tables of about 40 KiB.
	filterSteps = 400
	// Output is charged to the budget in pieces of this many bytes.
	chunkBytes = 4096
)

// Data returns the decoded bytes of a stream.
func (v Value) Data() ([]byte, error) {
	if !v.IsStream() {
		return nil, ErrDamaged
	}
	f, data := v.parts.file, v.parts.stream
	if f.cipher != nil {
		f.spend(len(data) / bytesPerStep)
		data = f.cipher.decrypt(data, v.parts.owner)
	}
	parameters := v.Key("DecodeParms").Items()
	for i, filter := range v.Key("Filter").Items() {
		if !f.spend(filterSteps + len(data)/bytesPerStep) {
			return nil, ErrDamaged
		}
		var options Value
		if i < len(parameters) {
			options = parameters[i]
		}
		var err error
		data, err = f.decode(data, filter.Text, options)
		if err != nil {
			return nil, err
		}
	}
	return data, nil
}

func (f *File) decode(data []byte, filter string, options Value) ([]byte, error) {
	const zlibHeader = 2
	switch filter {
	case "FlateDecode":
		if len(data) <= zlibHeader {
			return nil, nil
		}
		// The checksum is not read: some writers get it wrong, and viewers do not mind.
		data, err := f.readAll(flate.NewReader(bytes.NewReader(data[zlibHeader:])))
		if err != nil {
			return nil, err
		}
		return f.unpredict(data, options)
	case "LZWDecode":
		return f.unpredict(f.decodeLZW(data, options.Key("EarlyChange") != Value{Kind: Number}), options)
	case "ASCII85Decode":
		data, _, _ = bytes.Cut(bytes.TrimPrefix(data, []byte("<~")), []byte("~"))
		return f.readAll(ascii85.NewDecoder(bytes.NewReader(data)))
	case "ASCIIHexDecode":
		return decodeHex(data), nil
	case "Crypt":
		return data, nil
	}
	return nil, ErrDamaged
}

func (f *File) readAll(r io.Reader) ([]byte, error) {
	var out bytes.Buffer
	for {
		n, err := io.CopyN(&out, r, chunkBytes)
		enough := f.spend(int(n) / bytesPerStep)
		if errors.Is(err, io.EOF) {
			return out.Bytes(), nil
		}
		if err != nil || !enough {
			return nil, ErrDamaged
		}
	}
}

// decodeHex ignores all but digits. A last digit without a partner is followed by 0.
func decodeHex(digits []byte) []byte {
	out := make([]byte, 0, len(digits)/2+1)
	high := true
	for _, c := range digits {
		digit := strings.IndexByte("0123456789abcdef", c|0x20)
		switch {
		case digit < 0 || c < '0':
			continue
		case high:
			out = append(out, byte(digit<<4))
		default:
			out[len(out)-1] |= byte(digit)
		}
		high = !high
	}
	return out
}

// decodeLZW is needed because compress/lzw cannot widen its codes one code early, as PDF does by default.
func (f *File) decodeLZW(data []byte, early bool) []byte {
	const clearCode, endCode, firstCode, narrowest, widest = 256, 257, 258, 9, 12
	var out []byte
	var starts []int // where the output of each code since the last clearCode starts
	bits, held, width := 0, 0, narrowest
	for _, b := range data {
		bits, held = bits<<8&0xffffff|int(b), held+8
		if held < width {
			continue
		}
		held -= width
		code := bits >> held & (1<<width - 1)
		if code == clearCode {
			starts, width = starts[:0], narrowest
			continue
		}
		entry, start := code-firstCode, len(out)
		if code == endCode || entry >= len(starts) {
			break
		}
		starts = append(starts, start)
		if code < clearCode {
			out = append(out, byte(code))
		} else {
			// An entry is the output of one code and the first byte of the next.
			out = append(out, out[starts[entry]:starts[entry+1]]...)
			out = append(out, out[starts[entry+1]])
		}
		if !f.spend(1 + (len(out)-start)/bytesPerStep) {
			return nil
		}
		next := endCode + len(starts)
		if early {
			next++
		}
		if next >= 1<<width && width < widest {
			width++
		}
	}
	return out
}

// unpredict undoes PNG's row filters, for the one byte a pixel that streams other than images have.
func (f *File) unpredict(data []byte, options Value) ([]byte, error) {
	const firstPNG = 10
	predictor, columns := options.Key("Predictor").Int(), max(options.Key("Columns").Int(), 1)
	if predictor <= 1 {
		return data, nil
	}
	if predictor < firstPNG || columns >= len(data) || !f.spend(len(data)/bytesPerStep) {
		return nil, ErrDamaged
	}
	out, above := make([]byte, 0, len(data)), make([]byte, columns)
	for row := range slices.Chunk(data, columns+1) {
		left, corner := 0, 0
		for i, b := range row[1:] {
			up := int(above[i])
			above[i] = b + byte(predict(row[0], left, up, corner))
			left, corner = int(above[i]), up
		}
		out = append(out, above[:len(row)-1]...)
	}
	return out, nil
}

func predict(method byte, left, up, corner int) int {
	switch method {
	case 1:
		return left
	case 2:
		return up
	case 3:
		return (left + up) / 2
	case 4:
		distance := func(n int) int { return max(left+up-corner-n, n-left-up+corner) }
		return slices.MinFunc([]int{left, up, corner}, func(a, b int) int { return distance(a) - distance(b) })
	}
	return 0
}
