package document

import (
	"bytes"
	"errors"
	"path"
	"strings"
)

// docxParagraphSteps is what the style and number of a paragraph cost to work out.
const docxParagraphSteps = 20

// docxPrefixes has both the Transitional and the Strict namespaces. The names in any other have no prefix.
var docxPrefixes = map[string]string{
	"http://schemas.openxmlformats.org/wordprocessingml/2006/main": "w:",
	"http://purl.oclc.org/ooxml/wordprocessingml/main":             "w:",
	"http://schemas.openxmlformats.org/officeDocument/2006/math":   "m:",
	"http://purl.oclc.org/ooxml/officeDocument/math":               "m:",
}

// docxOldSignature starts a .doc file, and also a .docx that has a password.
const docxOldSignature = "\xd0\xcf\x11\xe0"

type docxReader struct {
	flow
	styles    docxStyles
	numbering docxNumbering
	// floating are the text boxes and pictures that are read after the paragraph that they are anchored in.
	floating []*markup
	// fields has an entry for each open field, which is true until its instruction ends.
	fields []bool
}

// readDocx reads the body of a Word document.
func readDocx(s source) ([]Block, error) {
	if bytes.HasPrefix(s.data, []byte(docxOldSignature)) {
		return nil, errors.New("the Word document has a password or is in the old .doc format: save it as .docx without a password")
	}
	r := &docxReader{flow: flow{source: s}}
	archive := &officeArchive{flow: &r.flow, format: "Word document", prefixes: docxPrefixes}
	archive.open()
	main := docxRelated(archive, "")["officeDocument"]
	body := archive.part(main).child("w:body")
	if body == nil {
		archive.damaged("it has no text part")
		return r.result()
	}
	related := docxRelated(archive, main)
	r.styles = newDocxStyles(archive.part(related["styles"]))
	r.numbering = newDocxNumbering(archive.part(related["numbering"]), r.styles)
	r.story(body)
	return r.result()
}

// docxRelated returns the parts that a part refers to, by the last word of their types. The part "" is the archive itself.
func docxRelated(archive *officeArchive, part string) map[string]string {
	folder, name := path.Split(part)
	related := map[string]string{}
	for _, relationship := range archive.part(folder + "_rels/" + name + ".rels").all("Relationship") {
		kind, target := path.Base(relationship.attribute("Type")), relationship.attribute("Target")
		if related[kind] != "" || relationship.attribute("TargetMode") == "External" {
			continue
		}
		if !strings.HasPrefix(target, "/") {
			archive.flow.spend(len(folder) / 16)
			target = folder + target
		}
		related[kind] = target
	}
	return related
}

// story reads the paragraphs and tables of the body, a cell or a text box.
func (r *docxReader) story(m *markup) {
	r.blockElements(m)
	r.endParagraph(Block{})
	r.readFloating()
}

func (r *docxReader) blockElements(parent *markup) {
	for _, m := range r.unwrapped(parent) {
		switch m.name {
		case "w:p":
			r.paragraph(m)
		case "w:tbl":
			r.endParagraph(Block{})
			r.table(m)
		case "w:altChunk":
			r.place.Line++
			r.write(Unread, flowFormat{})
			r.endParagraph(Block{})
		case "m:oMathPara", "m:oMath", "w:r":
			r.paragraph(&markup{children: []*markup{m}})
		}
	}
}

// unwrapped returns the children of an element as they are with all tracked
// changes accepted, and with the content of each wrapper in its place.
func (r *docxReader) unwrapped(parent *markup) []*markup {
	if !r.visit(parent) {
		return nil
	}
	var children []*markup
	for m := range parent.elements() {
		switch m.name {
		case "w:del", "w:moveFrom":
		case "w:ins", "w:moveTo", "w:customXml", "w:smartTag", "w:hyperlink", "w:fldSimple", "w:dir", "w:bdo":
			children = append(children, r.unwrapped(m)...)
		case "w:sdt":
			if !docxIsOn(m.child("w:sdtPr").child("w:showingPlcHdr")) {
				children = append(children, r.unwrapped(m.child("w:sdtContent"))...)
			}
		case "AlternateContent":
			choice := m.child("Choice")
			if choice == nil {
				choice = m.child("Fallback")
			}
			children = append(children, r.unwrapped(choice)...)
		default:
			children = append(children, m)
		}
	}
	r.spend(len(children))
	return children
}

func (r *docxReader) paragraph(p *markup) {
	r.place.Line++
	properties := p.child("w:pPr")
	named := r.styles.named(properties.child("w:pStyle").attribute("val"))
	style := named.with(docxParagraphStyle(properties))
	if !r.spend(docxParagraphSteps) || style.isContents {
		return
	}
	r.fields = r.fields[:0]
	r.inlineElements(p, docxContext{style: named, flowFormat: flowFormat{boxed: style.frame == docxOn}})

	// Without its mark, a paragraph runs on into the next and has no number.
	mark := properties.child("w:rPr")
	isHidden := named.with(docxRunStyle(mark)).hidden == docxOn && len(r.runs) == 0
	if mark.child("w:del") != nil || mark.child("w:moveFrom") != nil || isHidden {
		return
	}
	label, level := r.numbering.next(style)
	r.spend(len(label))
	r.startItem(label, level)
	model := Block{Level: level}
	if style.rank() > 0 {
		model = Block{Kind: Heading, Level: style.rank()}
	}
	r.endParagraph(model)
	r.endItem()
	r.readFloating()
}

func (r *docxReader) readFloating() {
	floating := r.floating
	r.floating = nil
	for _, m := range floating {
		if m.name == "w:txbxContent" {
			r.story(m)
			continue
		}
		r.write(Unread, flowFormat{})
		r.endParagraph(Block{})
	}
}

func (r *docxReader) table(table *markup) {
	continues := false
	for _, tr := range r.unwrapped(table) {
		properties := tr.child("w:trPr")
		if tr.name != "w:tr" || properties.child("w:del") != nil {
			continue
		}
		row := r.startRow()
		skipped := properties.child("w:gridBefore").number("val", 0)
		if skipped > 0 {
			r.endCell(&row, skipped)
		}
		for _, cell := range r.unwrapped(tr) {
			if cell.name == "w:tc" {
				r.story(cell)
				r.endCell(&row, cell.child("w:tcPr").child("w:gridSpan").number("val", 1))
			}
		}
		r.endRow(row, Block{Header: docxIsOn(properties.child("w:tblHeader")), Continues: continues})
		continues = true
	}
}
