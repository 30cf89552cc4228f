// Package pdffile reads the objects of a PDF: its cross-reference tables,
// object streams, filters, encryption and tree of pages.
//
// Every loop and allocation is charged to a budget of steps. Once the budget
// is spent all values are null, so the caller must check it before it trusts a result.
package pdffile

import (
	"bytes"
	"errors"
	"fmt"
)

const (
	// MaxPages is far above the longest homework.
	MaxPages = 500
	// Loading an object may load another, such as its length or the stream that holds it.
	maxLoadDepth = 16
	// Viewers look this far into a file for its header.
	maxHeaderOffset = 1024
	// What it costs to remember an object or where it is.
	objectSteps = 10
)

// The errors are worded for the student who handed the file in.
var (
	ErrDamaged  = errors.New("the PDF is damaged; export it again")
	ErrPassword = errors.New("the PDF is locked with a password; save it without one")
	ErrPages    = fmt.Errorf("the PDF is over the limit of %d pages", MaxPages)
)

// A File is an open PDF.
type File struct {
	data      []byte
	spend     func(steps int) bool
	trailer   Value
	locations map[int]location
	objects   map[int]Value
	packs     map[int]map[int]*Scanner // for each object stream, where its objects start
	cipher    *decrypter
	loadDepth int
}

// Open reads a PDF's tables, or rebuilds them if they are wrong.
// The function spend takes steps from the budget and reports whether there were enough.
func Open(data []byte, spend func(steps int) bool) (*File, error) {
	header := bytes.Index(data[:min(len(data), maxHeaderOffset)], []byte("%PDF-"))
	if header < 0 {
		return nil, ErrDamaged
	}
	f := &File{data: data[header:], spend: spend}
	f.reset()
	complete := f.readTables()
	if complete && f.locationsHold() {
		err := f.unlock()
		if err != nil || f.Catalog().Key("Pages").Kind == Dict {
			return f, err
		}
	}
	f.reset()
	return f, f.rebuildTables()
}

func (f *File) reset() {
	f.trailer, f.cipher = Value{}, nil
	f.locations, f.objects, f.packs = map[int]location{}, map[int]Value{}, map[int]map[int]*Scanner{}
}

// Catalog returns the root of the document.
func (f *File) Catalog() Value { return f.trailer.Key("Root") }

func (f *File) scannerAt(offset int) *Scanner {
	if offset < 0 || offset > len(f.data) {
		offset = len(f.data)
	}
	return &Scanner{data: f.data, at: offset, spend: f.spend, file: f}
}

// resolve returns the object that a value refers to, or else the value. Its
// text is charged each time, since many objects may share one long string.
func (f *File) resolve(v Value) Value {
	object := f.load(v)
	if f != nil && !f.spend(len(object.Text)/bytesPerStep) {
		return Value{}
	}
	return object
}

func (f *File) load(v Value) Value {
	if v.Kind != reference {
		return v
	}
	if f == nil || f.loadDepth > maxLoadDepth || !f.spend(1) {
		return Value{}
	}
	number := v.Int()
	object, loaded := f.objects[number]
	at, listed := f.locations[number]
	if loaded || !listed || at.free {
		return object
	}
	f.spend(objectSteps)
	f.objects[number] = Value{} // An object that needs itself finds null.
	f.loadDepth++
	if at.pack == 0 {
		object = f.readObject(f.scannerAt(at.offset))
	} else if s := f.unpack(at.pack)[number]; s != nil {
		object = s.value(0)
	}
	f.loadDepth--
	if object.Kind == end {
		object = Value{}
	}
	f.objects[number] = object
	return object
}

// objectHeader reads "12 0 obj".
func (s *Scanner) objectHeader() (objectID, bool) {
	start := s.at
	number, generation := s.token(), s.token()
	s.skipSpace()
	ok := number.Kind == Number && generation.Kind == Number && bytes.HasPrefix(s.data[s.at:], []byte("obj"))
	if ok {
		s.at += len("obj")
	}
	s.spend(3*tokenSteps + (s.at-start)/bytesPerStep)
	return objectID{number.Int(), generation.Int()}, ok
}

// readObject reads an object with its header, and with its data if it is a stream.
func (f *File) readObject(s *Scanner) Value {
	id, ok := s.objectHeader()
	if !ok {
		return Value{}
	}
	if f.cipher != nil {
		s.owner = id
	}
	object := s.value(0)
	start := s.at
	s.skipSpace()
	f.spend((s.at - start) / bytesPerStep)
	rest, isStream := bytes.CutPrefix(f.data[s.at:], []byte("stream"))
	if object.Kind != Dict || !isStream {
		return object
	}
	rest = bytes.TrimPrefix(bytes.TrimPrefix(rest, []byte("\r")), []byte("\n"))
	length := f.streamLength(rest, object.Key("Length").Int())
	if length >= 0 {
		object.parts.stream, object.parts.owner = rest[:length], id
		s.at = len(f.data) - len(rest) + length
	}
	return object
}

// streamLength checks a stream's stated length, and finds the real one if that is wrong.
func (f *File) streamLength(rest []byte, stated int) int {
	const slack = 16
	closer := []byte("endstream")
	if stated >= 0 && stated <= len(rest) && bytes.Contains(rest[stated:min(stated+slack, len(rest))], closer) {
		return stated
	}
	data, _, found := bytes.Cut(rest, closer)
	f.spend(len(data) / bytesPerStep)
	if !found {
		return -1
	}
	return len(data)
}

// unpack returns a scanner at the start of each object of an object stream.
func (f *File) unpack(number int) map[int]*Scanner {
	if objects, ok := f.packs[number]; ok {
		return objects
	}
	objects := map[int]*Scanner{}
	f.packs[number] = objects
	pack := f.resolve(Value{Kind: reference, Number: float64(number)})
	data, err := pack.Data()
	if err != nil {
		return nil
	}
	index, first := NewScanner(data, f.spend), pack.Key("First").Int()
	for range pack.Key("N").Int() {
		f.spend(objectSteps)
		member, offset := index.value(0), index.value(0)
		at := first + offset.Int()
		if offset.Kind != Number || at < 0 || at > len(data) {
			break
		}
		objects[member.Int()] = &Scanner{data: data, at: at, spend: f.spend, file: f}
	}
	return objects
}

// Pages returns the dictionaries of the pages, in order.
func (f *File) Pages() ([]Value, error) {
	var pages []Value
	seen := map[Value]bool{}
	for stack := []Value{f.Catalog().Key("Pages")}; len(stack) > 0; {
		node := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		kids := node.Key("Kids")
		if node.Kind != Dict || seen[kids] || !f.spend(objectSteps*(1+kids.Len())) {
			return nil, ErrDamaged
		}
		if kids.Kind == Array {
			seen[kids] = true
		} else {
			pages = append(pages, node)
		}
		if len(pages) > MaxPages {
			return nil, ErrPages
		}
		for i := kids.Len() - 1; i >= 0; i-- {
			stack = append(stack, kids.Index(i))
		}
	}
	return pages, nil
}

// Inherited returns an entry of a page or a form field, or else of its nearest ancestor that has it.
func (v Value) Inherited(name string) Value {
	for range maxNesting {
		if entry := v.Key(name); entry.Kind != Null || v.Kind != Dict {
			return entry
		}
		v = v.Key("Parent")
	}
	return Value{}
}
