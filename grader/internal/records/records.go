// Package records splits CSV. Unlike encoding/csv it tells where each field
// is, so that one can be replaced and the rest kept to the byte, and a stray
// quote spoils only its own field, never the rows below.
package records

import "strings"

// A Field is a cell of a CSV text.
type Field struct {
	Text string
	// Start and End are its bytes in the source, quotes included.
	Start, End int
	// Unclosed is true if it opens a quote that it does not close.
	Unclosed bool
}

// Split returns the records of a CSV text.
func Split(source string, separator byte) [][]Field {
	var records [][]Field
	var record []Field
	ends := string([]byte{separator, '\r', '\n'})
	for at := 0; at < len(source) || len(record) > 0; {
		field := readField(source, at, ends)
		record, at = append(record, field), field.End+1
		if field.End < len(source) && source[field.End] == separator {
			continue
		}
		if strings.HasPrefix(source[field.End:], "\r\n") {
			at++
		}
		records, record = append(records, record), nil
	}
	return records
}

func readField(source string, start int, ends string) Field {
	opening := start
	for opening < len(source) && source[opening] == ' ' {
		opening++
	}
	quoted := strings.HasPrefix(source[opening:], `"`)
	for at := opening + 1; quoted; at++ {
		i := strings.IndexByte(source[at:], '"')
		if i < 0 {
			break
		}
		at += i + 1
		if strings.HasPrefix(source[at:], `"`) {
			continue
		}
		if rest := strings.TrimLeft(source[at:], " "); rest == "" || strings.IndexByte(ends, rest[0]) >= 0 {
			return Field{Text: strings.ReplaceAll(source[opening+1:at-1], `""`, `"`), Start: start, End: len(source) - len(rest)}
		}
		break
	}
	end := len(source)
	if i := strings.IndexAny(source[start:], ends); i >= 0 {
		end = start + i
	}
	text := source[start:end]
	return Field{Text: text, Start: start, End: end, Unclosed: quoted && strings.Count(text, `"`) == 1}
}
