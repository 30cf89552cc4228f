package document

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"rexgrade/grader/text"
)

// maxNotebookCells is far above the few hundred cells of a long notebook.
const maxNotebookCells = 10_000

// What reading a notebook costs, in steps.
const (
	notebookJSONBytes = 2  // bytes of JSON that are decoded in one step
	notebookLineSteps = 10 // for each comma of the JSON, since it may part two lines or two cells
)

// A notebookFile is a Jupyter notebook. Version 4 has Cells, and version 3 has Worksheets.
type notebookFile struct {
	Cells      []notebookCell
	Worksheets []struct{ Cells []notebookCell }
	Metadata   struct {
		Kernelspec   struct{ Language string }
		LanguageInfo struct{ Name string } `json:"language_info"`
	}
}

type notebookCell struct {
	Type   string `json:"cell_type"`
	Source notebookText
	// Only version 3 has these: a code cell's text and language, and a heading cell's rank.
	Input    notebookText
	Language string
	Level    int
}

// A notebookText is stored as one string, or as a list of its lines.
type notebookText string

// UnmarshalJSON reads either form.
func (t *notebookText) UnmarshalJSON(data []byte) error {
	lines := make([]string, 1)
	var err error
	if data[0] == '[' {
		err = json.Unmarshal(data, &lines)
	} else {
		err = json.Unmarshal(data, &lines[0])
	}
	*t = notebookText(text.Decode([]byte(strings.Join(lines, ""))))
	return err
}

// readNotebook reads a Jupyter notebook. A place's Page is the number of its cell.
func readNotebook(s source) ([]Block, error) {
	cells, language, err := notebookCells(s)
	if err != nil {
		return nil, err
	}
	code, err := notebookCode(s, cells, language)
	if err != nil {
		return nil, err
	}
	var all []Block
	for i, cell := range cells {
		blocks := code[i]
		switch {
		case cell.Type == "markdown":
			blocks, err = markdownBlocks(s, string(cell.Source))
		case cell.Type != "code":
			blocks, err = notebookLines(s, string(cell.Source), Paragraph, Plain)
		case !slices.ContainsFunc(blocks, func(b Block) bool { return b.Kind != Comment }):
			blocks, err = notebookUnnamed(s, string(cell.Source), blocks, language)
		}
		if err != nil {
			return nil, err
		}
		movePlaces(blocks, func(at Place) Place { return Place{Page: i + 1, Line: at.Line, Column: at.Column} })
		all = append(all, blocks...)
	}
	return all, nil
}

// notebookCells gives the cells in the form of version 4, and their language, which is nil if there is no reader for it.
func notebookCells(s source) ([]notebookCell, *programLanguage, error) {
	content := s.text()
	enough := s.spend(len(content)/notebookJSONBytes + strings.Count(content, ",")*notebookLineSteps)
	if !enough {
		return nil, nil, ErrSteps
	}
	var file notebookFile
	err := json.Unmarshal([]byte(content), &file)
	if err != nil || file.Cells == nil && file.Worksheets == nil {
		return nil, nil, errors.New("the notebook is damaged; open it in Jupyter and save it again")
	}
	cells := file.Cells
	for _, sheet := range file.Worksheets {
		cells = append(cells, sheet.Cells...)
	}
	if len(cells) > maxNotebookCells {
		return nil, nil, fmt.Errorf("the notebook has more than %d cells", maxNotebookCells)
	}
	language := cmp.Or(file.Metadata.LanguageInfo.Name, file.Metadata.Kernelspec.Language)
	for i := range cells {
		language = cmp.Or(language, cells[i].Language)
		cells[i].normalize()
	}
	return cells, programLanguageNamed(cmp.Or(language, "python")), nil
}

// normalize turns a cell of version 3, or one that a %% line gives another type, into its plain form.
func (c *notebookCell) normalize() {
	const lowestHeading = 6
	c.Source = cmp.Or(c.Source, c.Input)
	magic, rest, _ := strings.Cut(string(c.Source), "\n")
	magic = strings.TrimSpace(magic)
	switch {
	case c.Type == "heading":
		c.Type = "markdown"
		c.Source = notebookText(strings.Repeat("#", min(max(c.Level, 1), lowestHeading))+" ") + c.Source
	case c.Type == "code" && (magic == "%%markdown" || magic == "%%latex"):
		c.Type, c.Source = "markdown", notebookText("\n"+rest)
	}
}

// notebookCode reads the code cells as one program, since a cell may use the variables of those above. It gives each cell's blocks.
func notebookCode(s source, cells []notebookCell, language *programLanguage) ([][]Block, error) {
	byCell := make([][]Block, len(cells))
	if language == nil {
		return byCell, nil
	}
	var code strings.Builder
	linesBefore := make([]int, len(cells)+1)
	for i, cell := range cells {
		linesBefore[i+1] = linesBefore[i]
		if cell.Type != "code" {
			continue
		}
		for line := range strings.SplitSeq(string(cell.Source), "\n") {
			if !notebookIsCommand(line) {
				code.WriteString(line)
			}
			code.WriteByte('\n')
			linesBefore[i+1]++
		}
	}
	blocks, err := programBlocks(s, code.String(), language)
	for n, b := range blocks {
		next, _ := slices.BinarySearch(linesBefore, b.Place.Line)
		cell := next - 1
		movePlaces(blocks[n:n+1], func(at Place) Place { return Place{Line: at.Line - linesBefore[cell], Column: at.Column} })
		byCell[cell] = append(byCell[cell], blocks[n])
	}
	return byCell, err
}

// notebookIsCommand reports whether a line is for Jupyter or the shell, as %time and !pip are.
func notebookIsCommand(line string) bool {
	command := strings.TrimLeft(line, "%!")
	return command != line && command != "" && 'a' <= command[0] && command[0] <= 'z'
}

// notebookUnnamed deals with a code cell in which no string has a name. It gives
// lines of code if the language is unknown, or if the cell is a bare regexp.
func notebookUnnamed(s source, code string, comments []Block, language *programLanguage) ([]Block, error) {
	bare := strings.TrimSpace(code)
	isRegexp := len(comments) == 0 && strings.ContainsAny(bare, "|*") && !strings.ContainsAny(bare, "\n=.,\"'") && !strings.Contains(bare, "import")
	if language == nil || isRegexp {
		return notebookLines(s, code, Code, Monospace)
	}
	return comments, nil
}

// notebookLines gives a block for each line that is not blank, as it is typed.
func notebookLines(s source, content string, kind Kind, style Style) ([]Block, error) {
	var blocks []Block
	number, continues := 0, false
	for line := range strings.Lines(content) {
		enough := s.spend(markdownBlockSteps)
		if !enough {
			return nil, ErrSteps
		}
		number++
		typed := strings.TrimLeft(line, " \t")
		at := Place{Line: number, Column: len(line) - len(typed) + 1}
		typed = strings.TrimRight(typed, " \t\n")
		if typed != "" {
			spans := []Span{{Text: typed, Style: style, Place: at}}
			blocks = append(blocks, Block{Kind: kind, Spans: spans, Indent: markdownIndent(line), Continues: continues, Place: at})
		}
		continues = typed != ""
	}
	return blocks, nil
}

// movePlaces changes every place in blocks that were read from a part of a file.
func movePlaces(blocks []Block, move func(Place) Place) {
	for i := range blocks {
		b := &blocks[i]
		b.Place = move(b.Place)
		for _, spans := range append([][]Span{b.Spans}, b.Cells...) {
			for n := range spans {
				spans[n].Place = move(spans[n].Place)
			}
		}
	}
}
