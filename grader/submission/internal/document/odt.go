package document

import (
	"fmt"
	"strings"
)

// maxODTRepeats bounds how often a space, a cell or a row may be repeated by a count. A line has room for about 200 spaces.
const maxODTRepeats = 1000

// odtPrefixes has the namespaces that are read. The names in any other, such as MathML's, have no prefix.
var odtPrefixes = map[string]string{
	"urn:oasis:names:tc:opendocument:xmlns:office:1.0":  "office:",
	"urn:oasis:names:tc:opendocument:xmlns:text:1.0":    "text:",
	"urn:oasis:names:tc:opendocument:xmlns:style:1.0":   "style:",
	"urn:oasis:names:tc:opendocument:xmlns:table:1.0":   "table:",
	"urn:oasis:names:tc:opendocument:xmlns:drawing:1.0": "draw:",
}

type odtReader struct {
	flow
	archive *officeArchive
	styles  odtStyles
	lists   odtLists
	// floating are the frames and shapes that are read after the paragraph that they are anchored in.
	floating []*markup
	// deletions are the ids of the tracked changes that delete text, and inDeletion that of the one being passed.
	deletions  map[string]bool
	inDeletion string
	// afterSpace is true where white space in the XML adds no space to the text.
	afterSpace bool
}

// readODT reads the body of an OpenDocument text.
func readODT(s source) ([]Block, error) {
	r := &odtReader{flow: flow{source: s}, deletions: map[string]bool{}}
	r.archive = &officeArchive{flow: &r.flow, format: "OpenDocument text", prefixes: odtPrefixes}
	r.archive.open()
	if len(r.archive.part("META-INF/manifest.xml").descendants("encryption-data")) > 0 {
		return nil, fmt.Errorf("the %s has a password: save it without one", r.archive.format)
	}
	content := r.archive.part("content.xml")
	body := content.child("office:body").child("office:text")
	if body == nil {
		r.archive.damaged("it has no text part")
		return r.result()
	}
	named := r.archive.part("styles.xml").child("office:styles")
	automatic := content.child("office:automatic-styles")
	r.styles = newODTStyles(&r.flow, content.child("office:font-face-decls"), named, automatic)
	r.lists = newODTLists(named, automatic)
	for _, change := range body.child("text:tracked-changes").all("text:changed-region") {
		r.deletions[change.attribute("id")] = change.child("text:deletion") != nil
	}
	r.blockElements(body, 0)
	return r.result()
}

// blockElements reads the paragraphs, lists and tables in an element that is inside so many lists.
func (r *odtReader) blockElements(parent *markup, level int) {
	for m := range parent.elements() {
		r.blockElement(m, level)
	}
}

func (r *odtReader) blockElement(m *markup, level int) {
	if !r.visit(m) {
		return
	}
	switch m.name {
	case "text:p", "text:h":
		r.paragraph(m, level)
	case "text:list":
		r.list(m, r.lists.start(m), 0)
	case "text:numbered-paragraph":
		r.numberedParagraph(m)
	case "table:table":
		r.tableRows(m, Block{Level: level})
	case "text:section":
		if m.attribute("display") != "none" {
			r.blockElements(m, level)
		}
	case "text:change-start", "text:change-end":
		r.markChange(m)
	default:
		if strings.HasPrefix(m.name, "draw:") {
			r.floating = append(r.floating, m)
			r.readFloating()
		}
	}
}

func (r *odtReader) paragraph(p *markup, level int) {
	r.place.Line++
	if r.label.text != "" {
		r.label.place = r.place
	}
	style := r.styles.named("paragraph", p.attribute("style-name"))
	model := Block{Level: level}
	if p.name == "text:h" {
		model = Block{Kind: Heading, Level: min(max(p.number("outline-level", 1), 1), maxOfficeLevels)}
	}
	if p.name == "text:h" && level == 0 && style.list == "" && p.attribute("is-list-header") != "true" {
		r.startItem(r.lists.headingLabel(p, model.Level-1), model.Level)
	}
	r.afterSpace = true
	style.background = ""
	r.inlineElements(p, style)
	r.endParagraph(model)
	if model.Kind == Heading {
		r.endItem()
	}
	r.readFloating()
}

// repeats returns the count in an attribute, or 0 if it is over the limit or the budget.
func (r *odtReader) repeats(m *markup, attribute string) int {
	count := max(m.number(attribute, 1), 1)
	if count > maxODTRepeats {
		r.fail(fmt.Errorf("the %s is over the limit of %d repeats of a space, a cell or a row", r.archive.format, maxODTRepeats))
	}
	if count > 1 && !r.spend(count*(1+m.size()/4)) {
		return 0
	}
	return count
}

// tableRows reads the rows of a table, or of a group in it, into Rows like the model.
func (r *odtReader) tableRows(group *markup, model Block) {
	for m := range group.elements() {
		before := len(r.blocks)
		switch m.name {
		case "table:table-header-rows":
			r.tableRows(m, Block{Level: model.Level, Header: true, Continues: model.Continues})
		case "table:table-rows", "table:table-row-group":
			r.tableRows(m, model)
		case "table:table-row":
			for range r.repeats(m, "number-rows-repeated") {
				r.tableRow(m, model)
				model.Continues = true
			}
		}
		model.Continues = model.Continues || len(r.blocks) > before
	}
}

func (r *odtReader) tableRow(m *markup, model Block) {
	if !r.visit(m) {
		return
	}
	row := r.startRow()
	for cell := range m.elements() {
		if cell.name != "table:table-cell" && cell.name != "table:covered-table-cell" {
			continue
		}
		for range r.repeats(cell, "number-columns-repeated") {
			if !r.visit(cell) {
				return
			}
			if cell.name == "table:table-cell" {
				r.blockElements(cell, model.Level)
			}
			r.endCell(&row, 1)
		}
	}
	r.endRow(row, model)
}
