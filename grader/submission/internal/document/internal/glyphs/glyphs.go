// Package glyphs finds what is on each page of a PDF: characters with their
// positions, and the rules, highlights and pictures around them.
//
// Lengths are in points, with y growing upwards.
package glyphs

import (
	"errors"

	"rexgrade/grader/submission/internal/document/internal/pdffile"
)

// Unknown is the text of a glyph whose character is not known.
const Unknown = "\ufffc"

// ErrSteps is returned when the budget is spent.
var ErrSteps = errors.New("the PDF is over the limit of steps to read")

// A Face is a set of facts about a font.
type Face uint8

// The facts.
const (
	Math Face = 1 << iota
	Monospace
	Bold
)

// A Glyph is one mark of a font. Spaces are not glyphs.
type Glyph struct {
	Text string
	// X and Y are the start of the glyph on its baseline, once the page is turned to make the glyph upright.
	X, Y        float64
	Width, Size float64
	// Reach is how much higher than a plain bracket a big one reaches.
	Reach float64
	// Angle is the direction of the writing, in degrees anticlockwise.
	Angle int16
	Face  Face
	// Invisible is true if the glyph is not painted, like the text that OCR lays over a scan.
	Invisible bool
	White     bool
}

// Right returns where the glyph ends.
func (g Glyph) Right() float64 { return g.X + g.Width }

// A Page has everything in the order in which it is painted.
type Page struct {
	Bounds Box
	Glyphs []Glyph
	// Rules are thin horizontal and vertical lines.
	Rules []Box
	// Highlights are areas filled with a colour, and Shades those filled with anything but white.
	Highlights, Shades []Box
	Images             []Box
	// Drawings are groups of curves: diagrams, handwriting, and letters turned into outlines.
	Drawings []Drawing
}

// A Drawing is a group of curves that touch or nearly touch.
type Drawing struct {
	Box
	Curves int
}

// A reader holds what the pages of one file share.
type reader struct {
	spend func(steps int) bool
	fonts map[pdffile.Value]*font
	forms map[pdffile.Value][]byte
	err   error
}

// Read returns the pages of a PDF. The function spend takes steps from the
// budget and reports whether there were enough.
func Read(data []byte, spend func(steps int) bool) ([]Page, error) {
	r := &reader{spend: spend, fonts: map[pdffile.Value]*font{}, forms: map[pdffile.Value][]byte{}}
	pages, err := r.readPages(data)
	if !spend(0) {
		return nil, ErrSteps
	}
	return pages, err
}

func (r *reader) readPages(data []byte) ([]Page, error) {
	file, err := pdffile.Open(data, r.spend)
	if err != nil {
		return nil, err
	}
	dictionaries, err := file.Pages()
	if err != nil {
		return nil, err
	}
	pages := make([]Page, len(dictionaries))
	for i, dictionary := range dictionaries {
		r.readPage(dictionary, &pages[i])
		if r.err != nil {
			return nil, r.err
		}
	}
	return pages, nil
}

func (r *reader) readPage(dictionary pdffile.Value, page *Page) {
	page.Bounds = boxOf(dictionary.Inherited("MediaBox"))
	if page.Bounds.Width() == 0 || page.Bounds.Height() == 0 {
		page.Bounds = Box{Right: 612, Top: 792} // US Letter
	}
	if dictionary.Lost("Contents") {
		r.err = pdffile.ErrDamaged
	}
	var content []byte
	for _, stream := range dictionary.Key("Contents").Items() {
		content = append(append(content, r.data(stream)...), '\n')
	}
	r.newPainter(page).run(content, dictionary.Inherited("Resources"))
	for _, annotation := range dictionary.Key("Annots").Items() {
		r.newPainter(page).annotate(annotation)
	}
}

// data decodes a stream without which text would be lost.
func (r *reader) data(stream pdffile.Value) []byte {
	data, err := stream.Data()
	if err != nil {
		r.err = err
	}
	if !r.spend(1 + len(data)/bytesPerStep) {
		return nil
	}
	return data
}
