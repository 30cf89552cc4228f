package document

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
	"unicode/utf8"

	"rexgrade/grader/text"
)

const (
	// maxOfficeBytes bounds the XML unpacked from one document. A page of equations takes about 100 KiB.
	maxOfficeBytes = 16 << 20
	// maxOfficeStyleChain bounds the styles that are based on one another, which may form a ring.
	maxOfficeStyleChain = 20
	// maxOfficeLevels is the most levels that a list has in a word processor.
	maxOfficeLevels = 10
)

// The steps that an archive's work costs, beside one for each byte unpacked.
const (
	officeEntrySteps = 10
	officePartSteps  = 600
	officeTokenSteps = 8
)

// An officeArchive is the zip archive that a word processor saves. Only the parts asked for are unpacked.
type officeArchive struct {
	flow *flow
	// format names the kind of document in errors.
	format string
	// prefixes has the usual prefix of each namespace, whichever the file uses.
	prefixes map[string]string
	files    map[string]*zip.File
	unpacked int
}

// open reads the archive's directory. Like every method, it leaves its error in the flow.
func (a *officeArchive) open() {
	data := a.flow.source.data
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		a.damaged("it is not a whole zip archive")
		return
	}
	a.flow.spend(officeEntrySteps * len(archive.File))
	a.files = map[string]*zip.File{}
	for _, file := range archive.File {
		a.files[officePartName(file.Name)] = file
	}
}

// officePartName returns one spelling for all that name the same part.
func officePartName(name string) string {
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/")))
}

func (a *officeArchive) damaged(reason string) {
	a.flow.fail(fmt.Errorf("the %s is damaged: %s", a.format, reason))
}

// part returns the outermost element of a part, or nil if there is no such part or it cannot be read.
func (a *officeArchive) part(name string) *markup {
	file := a.files[officePartName(name)]
	if file == nil || !a.flow.spend(officePartSteps+int(min(file.CompressedSize64, maxOfficeBytes))) {
		return nil
	}
	data, err := officeUnpack(file, maxOfficeBytes-a.unpacked+1)
	a.unpacked += len(data)
	switch {
	case a.unpacked > maxOfficeBytes:
		a.flow.fail(fmt.Errorf("the %s is over the limit of %d MiB of text and formatting", a.format, maxOfficeBytes>>20))
	case err != nil:
		a.damaged(fmt.Sprintf("its part %.80q cannot be unpacked", file.Name))
	}
	if !a.flow.spend(len(data)) {
		return nil
	}
	root, err := a.parse(data)
	if errors.Is(err, ErrSteps) || errors.Is(err, errMarkupDepth) {
		a.flow.fail(err)
	} else if err != nil {
		a.damaged(fmt.Sprintf("its part %.80q is not well-formed XML", file.Name))
	}
	return root
}

func officeUnpack(file *zip.File, limit int) ([]byte, error) {
	r, err := file.Open()
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)))
	return data, errors.Join(err, r.Close())
}

// parse builds the tree of some XML. Attributes lose their prefixes.
func (a *officeArchive) parse(data []byte) (*markup, error) {
	if !utf8.Valid(data) {
		data = []byte(text.Decode(data))
	}
	decoder := xml.NewDecoder(bytes.NewReader(data))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	decoder.Entity = xml.HTMLEntity
	open := []*markup{{}}
	for a.flow.spend(officeTokenSteps) {
		token, err := decoder.Token()
		if err != nil {
			return nil, err
		}
		parent := open[len(open)-1]
		switch token := token.(type) {
		case xml.StartElement:
			if len(open) > maxMarkupDepth {
				return nil, errMarkupDepth
			}
			element := a.element(token)
			parent.children = append(parent.children, element)
			open = append(open, element)
		case xml.EndElement:
			open = open[:len(open)-1]
			if len(open) == 1 {
				return parent, nil
			}
		case xml.CharData:
			parent.children = append(parent.children, &markup{text: string(token)})
		}
	}
	return nil, ErrSteps
}

func (a *officeArchive) element(start xml.StartElement) *markup {
	a.flow.spend(officeTokenSteps*len(start.Attr) + len(start.Name.Space)/64)
	element := &markup{name: a.prefixes[start.Name.Space] + start.Name.Local}
	for _, attribute := range start.Attr {
		if attribute.Name.Space != "xmlns" {
			element.attributes = append(element.attributes, markupAttribute{attribute.Name.Local, attribute.Value})
		}
	}
	return element
}

// officeCounters are the numbers that the levels of a list have reached.
type officeCounters [maxOfficeLevels]struct {
	number  int
	started bool
}

// set gives a level a number.
func (c *officeCounters) set(level, number int) {
	c[level].number, c[level].started = number, true
}

// advance gives a level its next number, which is start for its first item.
func (c *officeCounters) advance(level, start int) {
	if c[level].started {
		start = c[level].number + 1
	}
	c.set(level, start)
}
