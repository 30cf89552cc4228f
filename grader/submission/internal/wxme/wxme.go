// Package wxme reads the program text out of DrRacket's editor format, in
// which it saves a file that holds a comment box or an image.
//
// A file lists its classes of snips and of data, and then holds one editor:
// styles, and the snips in order. Snips of text are built in. Any other snip
// says how many items it takes, so it can be skipped.
package wxme

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

const (
	prefix = `#reader(lib"read.ss""wxme")`
	// oldestVersion is the first that is written as text, from 2006.
	oldestVersion = 8
	// maxDepth bounds editors inside editors.
	maxDepth = 50
	// maxText stops one shared string from being repeated without end.
	maxText = 8 << 20
)

// Is reports whether a file is in the editor format.
func Is(data []byte) bool {
	return bytes.HasPrefix(bytes.TrimPrefix(data, []byte(prefix)), []byte("WXME01"))
}

// Text returns the program in a file. A comment box becomes a space, and an
// image or other snip becomes a datum such as #<image>.
func Text(data []byte) ([]byte, error) {
	data = bytes.TrimPrefix(bytes.TrimPrefix(data, []byte(prefix)), []byte("WXME01"))
	digits, rest, ok := bytes.Cut(data, []byte(" ##"))
	version, err := strconv.Atoi(string(digits))
	if !ok || err != nil || version < oldestVersion {
		return nil, errors.New("it is in a version of DrRacket's editor format that cannot be read")
	}
	f := file{stream: stream{data: rest, shared: map[int][]byte{}}, version: version, styleLists: map[int]bool{}}
	f.times(func() {
		f.snipClasses = append(f.snipClasses, class{f.name(), f.number()})
		f.skip(1)
	})
	f.times(func() { f.dataClasses = append(f.dataClasses, f.name()) })
	text := f.editor(0)
	if f.broken {
		return nil, fmt.Errorf("it is in DrRacket's editor format (version %d), and is damaged or cut short", version)
	}
	return text, nil
}

type class struct {
	name    string
	version int
}

type file struct {
	stream
	version     int
	snipClasses []class
	dataClasses []string
	styleLists  map[int]bool
	copied      int
}

func (f *file) name() string {
	name := f.text()
	return strings.TrimSuffix(string(name[:min(len(name), 200)]), "\x00")
}

func (f *file) editor(depth int) (text []byte) {
	if depth > maxDepth {
		f.fail()
	}
	sized := func() { f.skip(f.number()) }
	f.times(sized)
	f.styles()
	f.times(func() {
		f.skip(1)
		sized()
	})
	f.times(func() { text = append(text, f.snip(depth)...) })
	if depth > 0 {
		f.times(sized)
	}
	return text
}

// styles passes over a list of styles, which is written out only the first time that it is used.
func (f *file) styles() {
	id := f.number()
	if f.styleLists[id] {
		return
	}
	f.styleLists[id] = true
	attributes := 28
	if f.version >= 11 {
		attributes += 4 // colours gained an alpha channel
	}
	for n := f.number(); n > 1 && !f.broken; n-- {
		f.skip(3) // base style, name
		if joined := f.number() != 0; joined {
			f.skip(1)
		} else {
			f.skip(3 + attributes) // family, face
		}
	}
}

func (f *file) snip(depth int) (text []byte) {
	index := f.number()
	if index < 0 || index >= len(f.snipClasses) {
		f.fail()
		return nil
	}
	switch c := f.snipClasses[index]; c.name {
	case "wxtext", "wxtab":
		f.skip(2) // style, flags
		text = f.text()
		f.copied += len(text)
		if f.copied > maxText {
			f.fail()
		}
	case "wxmedia":
		f.skip(15 + min(max(c.version-1, 0), 3)) // style, geometry
		f.editor(depth + 1)
		text = []byte(" #<text-box> ")
	default:
		f.skip(f.number())
		switch {
		case strings.Contains(c.name, "comment"):
			return []byte(" ")
		case strings.Contains(c.name, "image"):
			return []byte(" #<image> ")
		case strings.Contains(c.name, "collapsed"), strings.Contains(c.name, "sexp"):
			return []byte(" #<collapsed-expression> ")
		}
		return []byte(" #<box> ")
	}
	for index := f.number(); index != 0; index = f.number() {
		if index > 0 && index <= len(f.dataClasses) && f.dataClasses[index-1] == "wxloc" {
			f.skip(2)
		} else {
			f.skip(f.number())
		}
	}
	return text
}
