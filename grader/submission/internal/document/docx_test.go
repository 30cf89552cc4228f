package document

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
)

const docxNamespaces = ` xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"` +
	` xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"` +
	` xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"`

const docxTestStyles = `
<w:style w:styleId="Titre2"><w:name w:val="heading 2"/></w:style>
<w:style w:styleId="Problem"><w:basedOn w:val="Titre2"/><w:pPr><w:numPr><w:numId w:val="4"/></w:numPr></w:pPr></w:style>
<w:style w:styleId="Part"><w:pPr><w:numPr><w:numId w:val="4"/></w:numPr></w:pPr></w:style>
<w:style w:styleId="List"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>
<w:style w:styleId="Up"><w:basedOn w:val="Ring"/><w:rPr><w:vertAlign w:val="superscript"/></w:rPr></w:style>
<w:style w:styleId="Ring"><w:basedOn w:val="Up"/></w:style>
<w:style w:styleId="Code"><w:rPr><w:rFonts w:ascii="Courier New"/></w:rPr></w:style>`

var docxTestNumbering = `<w:abstractNum w:abstractNumId="0">` +
	docxLvl(0, "decimal", "%1.", "") + docxLvl(1, "lowerLetter", "(%2)", "") +
	docxLvl(2, "lowerRoman", "%1.%2.%3", `<w:lvlRestart w:val="0"/>`) + docxLvl(3, "bullet", "o", "") +
	docxLvl(4, "upperRoman", "%2-%5", "<w:isLgl/>") + `</w:abstractNum><w:abstractNum w:abstractNumId="1">` +
	docxLvl(0, "decimal", "Problem %1", "") + docxLvl(1, "upperLetter", "%2)", `<w:pStyle w:val="Part"/>`) + `</w:abstractNum>
<w:abstractNum w:abstractNumId="2"><w:numStyleLink w:val="List"/></w:abstractNum>
<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>
<w:num w:numId="2"><w:abstractNumId w:val="0"/></w:num>
<w:num w:numId="3"><w:abstractNumId w:val="0"/><w:lvlOverride w:ilvl="0"><w:startOverride w:val="7"/></w:lvlOverride></w:num>
<w:num w:numId="4"><w:abstractNumId w:val="1"/></w:num>
<w:num w:numId="5"><w:abstractNumId w:val="2"/></w:num>
<w:num w:numId="6"><w:abstractNumId w:val="0"/><w:lvlOverride w:ilvl="0">` + docxLvl(0, "upperRoman", "Q%1", "") + `</w:lvlOverride></w:num>`

func docxLvl(level int, format, pattern, more string) string {
	return fmt.Sprintf(`<w:lvl w:ilvl="%d"><w:start w:val="1"/><w:numFmt w:val="%s"/><w:lvlText w:val="%s"/>%s</w:lvl>`, level, format, pattern, more)
}

func docxParts(body, styles, numbering string) map[string]string {
	return map[string]string{
		"_rels/.rels": `<Relationships><Relationship Type="x/officeDocument" Target="/word/Main.xml"/></Relationships>`,
		"word/_rels/main.xml.rels": `<Relationships><Relationship Type="x/styles" Target="s.xml"/>` +
			`<Relationship Type="x/numbering" Target="../n.xml"/></Relationships>`,
		"word/main.xml": "<w:document" + docxNamespaces + "><w:body>" + body + "</w:body></w:document>",
		"word/s.xml":    "<w:styles" + docxNamespaces + ">" + styles + "</w:styles>",
		"n.xml":         "<w:numbering" + docxNamespaces + ">" + numbering + "</w:numbering>",
	}
}

var readDocxBody = officeReader(readDocx, func(body string) string {
	return officeZip(docxParts(body, docxTestStyles, docxTestNumbering))
})

func docxP(properties string, content ...string) string {
	return "<w:p><w:pPr>" + properties + "</w:pPr>" + strings.Join(content, "") + "</w:p>"
}

func docxR(properties, text string) string {
	return "<w:r><w:rPr>" + properties + "</w:rPr><w:t>" + text + "</w:t></w:r>"
}

func docxItem(list, level int) string {
	return docxP(fmt.Sprintf(`<w:numPr><w:ilvl w:val="%d"/><w:numId w:val="%d"/></w:numPr>`, level, list), docxA)
}

// docxM makes an element of an equation. A part that is not an element becomes a run.
func docxM(name string, parts ...string) string {
	content := ""
	for _, part := range parts {
		if !strings.HasPrefix(part, "<") {
			part = "<m:r><m:t>" + part + "</m:t></m:r>"
		}
		content += part
	}
	return "<m:" + name + ">" + content + "</m:" + name + ">"
}

func docxEquation(parts ...string) string { return docxP("", docxM("oMath", parts...)) }

func docxField(kind string) string { return `<w:r><w:fldChar w:fldCharType="` + kind + `"/></w:r>` }

const docxSuperscript = `<w:vertAlign w:val="superscript"/>`

var (
	docxA, docxB = docxR("", "a"), docxR("", "b")
	docxBox      = "<w:txbxContent>" + docxP("", docxB) + "</w:txbxContent>"
)

var docxTextCases = [][2]string{
	{docxP("", docxR("", "0"), docxR(docxSuperscript, "1"), docxR(`<w:rStyle w:val="Up"/>`, "2"), docxA, docxR(`<w:position w:val="6"/>`, "*")), "text 0^{12}a^*"},
	{docxP("", docxA, docxR(`<w:rStyle w:val="Up"/><w:vertAlign w:val="baseline"/>`, "b"), docxR(`<w:position w:val="1"/>`, "c")), "text abc"},
	{docxP("", `<w:r><w:sym w:font="Symbol" w:char="F0C8"/><w:tab/><w:noBreakHyphen/><w:softHyphen/><w:br/><w:sym w:font="Wingdings" w:char="F04A"/></w:r>`,
		docxR(`<w:rFonts w:ascii="Symbol"/>`, "e\uf053")), "text ∪\t-\ntext " + Unread + "εΣ"},
	{docxP(`<w:pStyle w:val="Code"/>`, docxA) + docxP("", docxR(`<w:highlight w:val="yellow"/>`, "a"), docxR(`<w:bdr w:val="single"/>`, "b"),
		docxR(`<w:shd w:fill="FFFFFF"/>`, "“c”")), "text `a`\ntext ⟦ab⟧“c”"},
	{docxP("", "<w:del>"+docxB+"</w:del><w:ins>"+docxA+"</w:ins><w:moveFrom>"+docxB+"</w:moveFrom>",
		docxR("<w:strike/>", "x"), docxR("<w:vanish/>", "x"), docxR(`<w:strike w:val="0"/>`, "c")), "text ac"},
	{docxP("<w:rPr><w:del/></w:rPr>", docxA) + docxP("", docxB), "text ab"},
	{docxP("", docxField("begin"), "<w:r><w:instrText>REF x</w:instrText></w:r>", docxB, docxField("separate"), docxA, docxField("end"),
		docxField("begin"), `<w:r><w:instrText> EQ \x(a)</w:instrText></w:r>`, docxField("end")), "text a" + Unread},
	{"<w:sdt><w:sdtContent>" + docxP("", "<w:hyperlink>"+docxA+"</w:hyperlink>",
		"<w:sdt><w:sdtPr><w:showingPlcHdr/></w:sdtPr><w:sdtContent>"+docxB+"</w:sdtContent></w:sdt>") + "</w:sdtContent></w:sdt>", "text a"},
	{docxP("", docxA, "<w:r><mc:AlternateContent><mc:Choice><w:drawing><anchor>"+docxBox+"</anchor></w:drawing></mc:Choice>"+
		"<mc:Fallback><w:pict>"+docxBox+"</w:pict></mc:Fallback></mc:AlternateContent></w:r>", docxA), "text aa\ntext b"},
	{docxP("", docxA, "<w:r><w:drawing><inline/></w:drawing><w:object/><w:drawing><anchor/></w:drawing></w:r>", docxB),
		"text a" + Unread + Unread + "b\ntext " + Unread},
}

var docxLayoutCases = [][2]string{
	{docxP(`<w:pStyle w:val="Titre2"/>`, docxA) + docxP(`<w:outlineLvl w:val="0"/>`, docxB) + docxP(`<w:pStyle w:val="TOC1"/>`, docxA), "heading2 a\nheading1 b"},
	{docxItem(1, 0) + docxItem(1, 1) + docxItem(1, 1) + docxItem(1, 2) + docxItem(1, 3) + docxItem(1, 0) + docxItem(1, 1) + docxItem(1, 2) + docxItem(1, 4),
		"item1 <1.> a\nitem2 <(a)> a\nitem2 <(b)> a\nitem3 <1.b.i> a\nitem4 <-> a\nitem1 <2.> a\nitem2 <(a)> a\nitem3 <2.a.ii> a\nitem5 <1-1> a"},
	{docxItem(1, 0) + docxItem(2, 0) + docxItem(3, 0) + docxItem(3, 0) + docxItem(5, 0) + docxItem(6, 0) + docxItem(0, 0),
		"item1 <1.> a\nitem1 <2.> a\nitem1 <7.> a\nitem1 <8.> a\nitem1 <9.> a\nitem1 <QX> a\ntext a"},
	{docxP(`<w:pStyle w:val="Problem"/>`, docxA) + docxP(`<w:pStyle w:val="Part"/>`) + docxP(`<w:pStyle w:val="Part"/>`, docxB),
		"heading2 <Problem 1> a\nitem2 <A)>\nitem2 <B)> b"},
	{docxP(`<w:pStyle w:val="List"/><w:rPr><w:del/></w:rPr>`) + docxItem(1, 0), "item1 <1.> a"},
	{"<w:tbl><w:tr><w:tc>" + docxP(`<w:pStyle w:val="List"/>`) + "</w:tc><w:tc>" + docxP("", docxA) + "</w:tc></w:tr>" +
		"<w:tr><w:trPr><w:del/></w:trPr><w:tc>" + docxItem(1, 0) + "</w:tc></w:tr>" +
		"<w:tr><w:tc>" + docxItem(1, 0) + "</w:tc><w:tc>" + docxP("", docxA) + docxP("", docxB) + "</w:tc></w:tr></w:tbl>",
		"row ‖1.‖a\nitem1 <2.> a\ntext a\ntext b"},
}

var docxEquationCases = [][2]string{
	{docxEquation(docxM("sSup", docxM("e", docxM("d", docxM("e", "𝑎"), docxM("e", "𝑏"))), docxM("sup", "*"))), "text $(a|b)^*$"},
	{docxEquation(docxM("d", `<m:dPr><m:begChr m:val="{"/><m:sepChr m:val=","/><m:endChr/></m:dPr>`, docxM("e", "0"), docxM("e", "1"))), "text ${0,1$"},
	{docxEquation(docxM("d", "<m:dPr><m:ctrlPr><w:del/></m:ctrlPr></m:dPr>", docxM("e", "a", "<m:r><w:del><m:t>b</m:t></w:del></m:r>"))), "text $a$"},
	{docxEquation(docxM("sSup", docxM("e", docxM("sSubSup", docxM("e", "R"), docxM("sub", "1"), docxM("sup", "2"))), docxM("sup", "3"))), "text $R_1^{2}^{3}$"},
	{docxP("", docxA, docxM("oMathPara", docxM("oMath", docxM("eqArr", docxM("e", "R&amp;=a"), docxM("e", "&amp;∪b"))), docxM("oMath", "&amp;"))),
		"text a\nmath $R=a$\nmath $∪b$\nmath $&$"},
	{docxEquation(docxM("bar", `<m:barPr><m:pos m:val="top"/></m:barPr>`, docxM("e", "a")), docxM("borderBox", docxM("e", "b"))), `text $\overline{a}$⟦$b$⟧`},
	{docxEquation(docxM("nary", `<m:naryPr><m:chr m:val="∑"/></m:naryPr>`, docxM("sub"), docxM("sup", "*"), docxM("e", "a")),
		docxM("func", docxM("fName", "f"), docxM("e", "b"))), "text $∑^*af b$"},
	{docxEquation(docxM("f", docxM("num", "a"), docxM("den", "b")), docxM("new", docxM("e", "c"))), `text $\frac{a}{b}\new{c}$`},
}

func TestDocxText(t *testing.T)      { expectOutlines(t, readDocxBody, docxTextCases) }
func TestDocxLayout(t *testing.T)    { expectOutlines(t, readDocxBody, docxLayoutCases) }
func TestDocxEquations(t *testing.T) { expectOutlines(t, readDocxBody, docxEquationCases) }

func TestDocxArchives(t *testing.T) {
	strict := docxParts("", "", "")
	strict["word/main.xml"] = "\ufeff" + `<document xmlns="http://purl.oclc.org/ooxml/wordprocessingml/main"><body><p><r><t>a</t></r>` +
		`<r><rPr><position val="3pt"/></rPr><t>2</t></r></p></body></document>`
	expectOutlines(t, readDocx, [][2]string{
		{officeZip(strict), "text a^{2}"},
		{"PK", "the Word document is damaged: it is not a whole zip archive"},
		{officeZip(nil), "the Word document is damaged: it has no text part"},
		{docxOldSignature, "has a password or is in the old .doc format"},
	})
}

func TestDocxPlacesCountParagraphs(t *testing.T) {
	got, err := readWith(readDocxBody, docxP("")+docxP("", docxA, "<w:r><w:br/><w:tab/></w:r>", docxB))
	at := Place{Line: 2}
	want := []Block{
		{Spans: []Span{{Text: "a", Place: at}}, Place: at},
		{Spans: []Span{{Text: "b", Place: at}}, Indent: flowTabColumns, Continues: true, Place: at},
	}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

// FuzzDocx reads its first string both as a body and as a whole file.
func FuzzDocx(f *testing.F) {
	for _, cases := range [][][2]string{docxTextCases, docxLayoutCases, docxEquationCases} {
		for _, c := range cases {
			f.Add(c[0], docxTestStyles, docxTestNumbering)
		}
	}
	f.Add(officeZip(docxParts(docxP("", docxA), "", "")), "", "")
	f.Fuzz(func(t *testing.T, body, styles, numbering string) {
		expectWellFormed(t, readDocx, body)
		expectWellFormed(t, readDocx, officeZip(docxParts(body, styles, numbering)))
	})
}
