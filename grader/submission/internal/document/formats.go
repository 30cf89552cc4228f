package document

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/text"
)

// A Document is a file's blocks.
type Document struct {
	Blocks []Block
	Traits
}

// Traits are what a format says about all of its blocks.
type Traits struct {
	// Typed is true if the text is as it was typed: indentation counts, and comments are still in it.
	Typed bool
	// Markup is true if the text is typed around light markup, so it too may have comments and indentation.
	Markup bool
	// Inferred is true if the text was put together from the positions of glyphs.
	Inferred bool
	// Program is true for source code, in which most strings are no answers.
	Program bool
	// Single is true if the file holds one answer and nothing else, so only its name can say which problem it answers.
	Single bool
}

// A format is a kind of file that can be read.
type format struct {
	extensions []string
	// recognises tells the format by a file's contents, whatever its name. It may be nil.
	recognises func(source) bool
	read       func(source) ([]Block, error)
	// binary formats hold pictures and fonts, and so may be larger.
	binary bool
	Traits
}

// formats are tried in order: first by their contents, and then by their extensions.
var formats = []format{
	{extensions: []string{".pdf"}, recognises: startsWith("%PDF-"), read: readPDF, binary: true, Traits: Traits{Inferred: true}},
	{extensions: []string{".docx", ".docm", ".dotx"}, recognises: zipWith("word/document"), read: readDocx, binary: true},
	{extensions: []string{".odt"}, recognises: zipWith("mimetypeapplication/vnd.oasis.opendocument.text"), read: readODT, binary: true},
	{extensions: []string{".jff", ".jflap"}, recognises: startsLikeJFLAP, read: readJFLAP, Traits: Traits{Single: true}},
	{extensions: []string{".ipynb"}, read: readNotebook, binary: true, Traits: Traits{Markup: true}},
	{extensions: []string{".tex", ".latex", ".ltx", ".tikz"}, recognises: func(s source) bool { return isLaTeX(s.head()) }, read: readLaTeX},
	{extensions: []string{".typ"}, read: readTypst},
	{extensions: []string{".html", ".htm", ".xhtml"}, recognises: startsLikeHTML, read: readHTML, Traits: Traits{Markup: true}},
	{extensions: []string{".py"}, read: readPython, Traits: Traits{Program: true}},
	{extensions: []string{".java"}, read: readJava, Traits: Traits{Program: true}},
	{extensions: []string{".js", ".mjs", ".cjs", ".ts"}, read: readJavaScript, Traits: Traits{Program: true}},
	{recognises: isJSON, read: readJSON, Traits: Traits{Typed: true}},
	{extensions: []string{".yaml", ".yml"}, read: readYAML, Traits: Traits{Typed: true}},
	{extensions: []string{".md", ".markdown", ".mdown", ".rmd", ".qmd"}, read: readMarkdown, Traits: Traits{Markup: true}},
	plainText,
}

// plainText is the format of any other file.
var plainText = format{
	extensions: []string{"", ".txt", ".text", ".json", ".re", ".regex", ".regexp", ".regexes", ".answers", ".ans", ".org", ".rst", ".adoc"},
	read:       readText, Traits: Traits{Typed: true},
}

const (
	// MaxText is the largest file of text that is read.
	MaxText = 8 << 20
	// MaxBinary is the largest of a format that also holds pictures.
	MaxBinary = 64 << 20
	// headSize is how much of a file is looked at to tell its format.
	headSize = 4096
)

func (s source) extension() string { return strings.ToLower(path.Ext(s.name)) }

// head returns the start of a text format.
func (s source) head() string { return text.Decode(s.data[:min(len(s.data), headSize)]) }

func startsWith(signature string) func(source) bool {
	return func(s source) bool { return bytes.HasPrefix(s.data, []byte(signature)) }
}

// zipWith recognises an archive that has a file's name in its directory. A .zip of other files is not one.
func zipWith(name string) func(source) bool {
	return func(s source) bool {
		return bytes.HasPrefix(s.data, []byte("PK\x03\x04")) && s.extension() != ".zip" && bytes.Contains(s.data, []byte(name))
	}
}

func headMatches(signature func() *regexp.Regexp) func(source) bool {
	return func(s source) bool {
		return bytes.IndexByte(s.data[:min(len(s.data), headSize)], '<') >= 0 && signature().MatchString(s.head())
	}
}

var htmlStart = lazy.Regexp(`(?i)^\s*<(?:!doctype html|html|p[ >]|div[ >]|body)`)

// startsLikeHTML recognises HTML, except in Markdown, which may start with some.
func startsLikeHTML(s source) bool { return s.extension() != ".md" && headMatches(htmlStart)(s) }

func formatOf(s source) format {
	for _, f := range formats {
		if f.recognises != nil && f.recognises(s) {
			return f
		}
	}
	for _, f := range formats {
		// A .tex file without any of LaTeX's structure is an answer file with formulas in it.
		if slices.Contains(f.extensions, s.extension()) && (s.extension() != ".tex" || latexStructure().MatchString(s.text())) {
			return f
		}
	}
	return plainText
}

var latexStructure = lazy.Regexp(`\\(?:begin|[a-z]*section|item|paragraph|[a-z]*question|[a-z]*problem|part|newcommand|def|textbf|noindent)\b|\\\\|\\\[`)

// Knows reports whether a file's name ends as that of a format that students answer in.
func Knows(name string) bool {
	return slices.ContainsFunc(formats, func(f format) bool { return slices.Contains(f.extensions, source{name: name}.extension()) })
}

// Limit returns the size of the largest file of that name that is read.
func Limit(name string) int {
	if slices.ContainsFunc(formats, func(f format) bool { return f.binary && slices.Contains(f.extensions, source{name: name}.extension()) }) {
		return MaxBinary
	}
	return MaxText
}

// IsBinary reports whether a file is a document that is not plain text, whether or not it can be read.
func IsBinary(name string, data []byte) bool {
	s := source{name: name, data: data}
	return foreignFormat(s) != "" || slices.ContainsFunc(formats, func(f format) bool {
		return f.binary && (slices.Contains(f.extensions, s.extension()) || f.recognises != nil && f.recognises(s))
	})
}

// Read returns the blocks of a file, in whichever format it is. It takes steps
// from the budget. The error says why the file cannot be read, in words for a student.
func Read(name string, data []byte, budget *int) (Document, error) {
	s := source{name: name, data: data, budget: budget}
	f := formatOf(s)
	if foreign := foreignFormat(s); foreign != "" && (f.recognises == nil || !f.recognises(s)) {
		return Document{}, fmt.Errorf("the file is %s, which cannot be read; type your answers, and save them as text, Word or PDF", foreign)
	}
	if !f.binary && bytes.IndexByte(data, 0) >= 0 && strings.ContainsRune(s.head(), 0) {
		return Document{}, errors.New("the file is not text")
	}
	blocks, err := f.read(s)
	return Document{blocks, f.Traits}, err
}

// ReadText is Read for plain text, whatever it looks like.
func ReadText(data []byte, budget *int) (Document, error) {
	blocks, err := readText(source{data: data, budget: budget})
	return Document{blocks, plainText.Traits}, err
}
