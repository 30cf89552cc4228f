package document

import (
	"slices"
	"strings"
)

// The steps that the work of a flow costs, as measured.
const (
	flowElementSteps = 6
	flowRunSteps     = 20
	flowBlockSteps   = 30
)

// maxFlowColumns bounds the cells that one cell of a table stands for. Word allows 63 columns.
const maxFlowColumns = 256

// flowBullet is the label of an item with any bullet.
const flowBullet = "-"

// A flow makes blocks of the formatted text that the readers of HTML, Word and
// OpenDocument write to it, a paragraph at a time.
type flow struct {
	source source
	blocks []Block
	// runs are the paragraph so far.
	runs []flowRun
	// label is that of a list's item that has no line yet.
	label flowLabel
	place Place
	err   error
}

// A flowLabel is the number or bullet of an item.
type flowLabel struct {
	text  string
	level int
	place Place
}

// A flowRun is text in one format. The text "\n" is a line break.
type flowRun struct {
	text string
	flowFormat
	typed string
	place Place
}

// A flowFormat is how text is set.
type flowFormat struct {
	style Style
	// scripts has a flowRaised, flowLowered or flowOverlined for each that the text is inside, outermost first.
	scripts    string
	boxed      bool
	hidden     bool
	emphasized bool
	displayed  bool // in a formula that is set on lines of its own
	doubt      string
}

const (
	flowRaised    = "^"
	flowLowered   = "_"
	flowOverlined = "-"
)

// inside returns the format of a script within text of this format.
func (f flowFormat) inside(script string) flowFormat {
	f.scripts += script
	return f
}

// fail records the first error, which ends the reading.
func (f *flow) fail(err error) {
	if f.err == nil {
		f.err = err
	}
}

// spend charges steps, and reports whether the reading goes on.
func (f *flow) spend(steps int) bool {
	if !f.source.spend(steps) {
		f.fail(ErrSteps)
	}
	return f.err == nil
}

// visit charges for looking at an element, and reports whether to read it.
func (f *flow) visit(m *markup) bool {
	return m != nil && f.spend(flowElementSteps+len(m.attributes)+len(m.children))
}

// result returns the blocks, or the error that ended the reading.
func (f *flow) result() ([]Block, error) {
	if f.err != nil {
		return nil, f.err
	}
	return f.blocks, nil
}

// write adds text to the line.
func (f *flow) write(text string, format flowFormat) {
	// The text is copied once more for each script that it is inside.
	steps := (flowRunSteps + len(text)/2) * (1 + len(format.scripts))
	if f.spend(steps) && !format.hidden {
		f.runs = append(f.runs, flowRun{text: flowCharacters(text, format.style), flowFormat: format, place: f.place})
	}
}

// writeCollapsed adds text in which each stretch of white space counts as one space, or as none at the start of a line.
func (f *flow) writeCollapsed(text string, format flowFormat) {
	text = markupCollapse(text)
	if len(f.runs) == 0 || strings.HasSuffix(f.runs[len(f.runs)-1].text, " ") || f.runs[len(f.runs)-1].text == "\n" {
		text = strings.TrimPrefix(text, " ")
	}
	if text != "" {
		f.write(text, format)
	}
}

// breakLine starts another line of the paragraph.
func (f *flow) breakLine(format flowFormat) {
	if f.spend(flowRunSteps) && !format.hidden {
		f.runs = append(f.runs, flowRun{text: "\n", place: f.place})
	}
}

// startItem gives the next line a label.
func (f *flow) startItem(label string, level int) {
	f.endItem()
	f.label = flowLabel{flowCharacters(label, Plain), level, f.place}
}

// endItem makes a block of an item that has nothing but its label.
func (f *flow) endItem() {
	if f.label.text != "" {
		f.add(Block{Kind: Item, Place: f.label.place})
	}
}

// endParagraph makes a block like the model of each line that was written.
func (f *flow) endParagraph(model Block) {
	runs := f.runs
	for len(runs) > 0 && f.err == nil {
		end := slices.IndexFunc(runs, func(r flowRun) bool { return r.text == "\n" })
		if end < 0 {
			end = len(runs)
		}
		line := flowLine(runs[:end], model)
		runs = runs[min(end+1, len(runs)):]
		if len(line.Spans) == 0 {
			// An empty line parts two paragraphs to the eye.
			model.Continues = model.Continues && model.Kind == Code
			continue
		}
		if line.Kind == Math {
			line.Continues = line.Continues && f.blocks[len(f.blocks)-1].Spans[0].Style == Formula
		}
		f.add(line)
		model.Continues = true
		if model.Kind == Heading {
			model.Kind, model.Level = Paragraph, 0
		}
	}
	f.runs = f.runs[:0]
}

// add appends a block, with the label that waits for one.
func (f *flow) add(block Block) {
	if f.label.text != "" {
		block.Label = f.label.text
		if block.Kind != Heading {
			block.Kind, block.Level = Item, f.label.level
		}
	}
	f.label = flowLabel{}
	f.spend(flowBlockSteps)
	f.blocks = append(f.blocks, block)
}

// A flowRow is a row of a table whose cells are being written.
type flowRow struct {
	start int   // the index of its first block
	ends  []int // the index after each cell's blocks
}

func (f *flow) startRow() flowRow {
	f.endItem()
	return flowRow{start: len(f.blocks)}
}

// endCell ends a cell that is so many columns wide.
func (f *flow) endCell(row *flowRow, columns int) {
	f.endItem()
	for range min(max(columns, 1), maxFlowColumns) {
		f.spend(1)
		row.ends = append(row.ends, len(f.blocks))
	}
}

// endRow replaces the blocks of the cells by a Row like the model. They stay as
// they are if the row has one cell only, or a cell with more than a line of text.
func (f *flow) endRow(row flowRow, model Block) {
	if len(row.ends) < 2 || len(f.blocks) == row.start {
		return
	}
	cells := make([][]Span, len(row.ends))
	start := row.start
	for i, end := range row.ends {
		if end == start {
			continue
		}
		line := f.blocks[start]
		if end > start+1 || line.Kind == Row || line.Kind == Heading {
			return
		}
		cells[i] = flowCell(line)
		start = end
	}
	model.Kind, model.Cells, model.Place = Row, cells, f.blocks[row.start].Place
	model.Continues = model.Continues && row.start > 0 && f.blocks[row.start-1].Kind == Row
	f.blocks = append(f.blocks[:row.start], model)
}

// flowCell returns the spans of a line, after its number if it has one.
func flowCell(line Block) []Span {
	if line.Label == "" || line.Label == flowBullet {
		return line.Spans
	}
	label := Span{Text: line.Label, Place: line.Place}
	if len(line.Spans) > 0 {
		label.Text += " "
	}
	return append([]Span{label}, line.Spans...)
}
