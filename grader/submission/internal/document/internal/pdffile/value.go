package pdffile

import (
	"strings"
	"unicode/utf16"
)

// A Kind is the type of a Value.
type Kind uint8

// The kinds of value.
const (
	Null Kind = iota
	Number
	String
	Name
	Keyword // an operator of a content stream, true, false, or a stray delimiter
	Array
	Dict // also a stream, which is a dictionary with data
	reference
	end // the end of a scanner's input
)

// A Value is a PDF object. Asking a value for what it lacks gives the zero
// Value, which is null. Values that are == are the same object.
type Value struct {
	Kind   Kind
	Number float64
	Text   string // the bytes of a String, Name or Keyword
	parts  *parts
}

// parts is the inside of an array, a dictionary or a stream.
type parts struct {
	file    *File // resolves references; nil in a content stream
	items   []Value
	entries map[string]Value
	stream  []byte // as stored: encrypted and compressed
	owner   objectID
}

// An objectID names the object that a string or stream is in, which is part of its key.
type objectID struct{ number, generation int }

// Key returns an entry of a dictionary.
func (v Value) Key(name string) Value {
	if v.Kind != Dict {
		return Value{}
	}
	return v.parts.file.resolve(v.parts.entries[name])
}

// Lost reports whether an entry of a dictionary refers to an object that is not in the file.
func (v Value) Lost(name string) bool {
	return v.Kind == Dict && v.parts.entries[name].Kind == reference && v.Key(name).Kind == Null
}

// Len returns the length of an array.
func (v Value) Len() int {
	if v.Kind != Array {
		return 0
	}
	return len(v.parts.items)
}

// Index returns an item of an array.
func (v Value) Index(i int) Value {
	if i < 0 || i >= v.Len() {
		return Value{}
	}
	return v.parts.file.resolve(v.parts.items[i])
}

// Items returns the items of an array, or else the value alone unless it is null.
func (v Value) Items() []Value {
	if v.Kind == Null {
		return nil
	}
	if v.Kind != Array {
		return []Value{v}
	}
	if v.parts.file == nil {
		return v.parts.items
	}
	if !v.parts.file.spend(v.Len()) {
		return nil
	}
	items := make([]Value, v.Len())
	for i := range items {
		items[i] = v.Index(i)
	}
	return items
}

// Int returns a number without its fraction.
func (v Value) Int() int { return int(v.Number) }

// IsStream reports whether the value has data.
func (v Value) IsStream() bool { return v.Kind == Dict && v.parts.stream != nil }

// Is reports whether the value is the given keyword.
func (v Value) Is(keyword string) bool { return v.Kind == Keyword && v.Text == keyword }

// Unicode decodes a string that is meant for people, such as the value of a form field.
func (v Value) Unicode() string {
	if rest, ok := strings.CutPrefix(v.Text, "\xfe\xff"); ok {
		return UTF16(rest)
	}
	if rest, ok := strings.CutPrefix(v.Text, "\xef\xbb\xbf"); ok {
		return strings.ToValidUTF8(rest, "\ufffd")
	}
	// PDFDocEncoding is Latin-1 but for these, from 0x80.
	differing := []rune("•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\ufffd€")
	runes := make([]rune, len(v.Text))
	for i := range runes {
		runes[i] = rune(v.Text[i])
		if at := int(v.Text[i]) - 0x80; at >= 0 && at < len(differing) {
			runes[i] = differing[at]
		}
	}
	return string(runes)
}

// UTF16 decodes big-endian UTF-16. A first byte without a partner is a unit by itself.
func UTF16(data string) string {
	if len(data)%2 == 1 {
		data = "\x00" + data
	}
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = uint16(data[2*i])<<8 | uint16(data[2*i+1])
	}
	return string(utf16.Decode(units))
}
