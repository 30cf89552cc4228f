package document

import (
	"fmt"
	"strings"
	"testing"
)

const odtNamespaces = ` xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"` +
	` xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0" xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0"` +
	` xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0" xmlns:draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0"`

const odtTestStyles = `
<style:style style:name="Up" style:family="text"><style:text-properties style:text-position="super 58%"/></style:style>
<style:style style:name="Heir" style:family="text" style:parent-style-name="Up"/>
<style:style style:name="Down" style:family="text"><style:text-properties style:text-position="-33% 58%"/></style:style>
<style:style style:name="Struck" style:family="text"><style:text-properties style:text-line-through-style="solid"/></style:style>
<style:style style:name="Marked" style:family="text"><style:text-properties fo:background-color="#ffff00"/></style:style>
<style:style style:name="Code" style:family="paragraph"><style:text-properties style:font-name="Liberation Mono"/></style:style>
<text:outline-style><text:outline-level-style text:level="2" style:num-prefix="Problem " style:num-format="1"/></text:outline-style>
<text:list-style style:name="L">
<text:list-level-style-number text:level="1" style:num-format="1" style:num-suffix="."/>
<text:list-level-style-number text:level="2" style:num-format="a" style:num-suffix=")" text:display-levels="2"/>
<text:list-level-style-bullet text:level="3" text:bullet-char="•"/>
</text:list-style>`

const odtTestFormula = `<math xmlns="http://www.w3.org/1998/Math/MathML" display="block"><msup><mi>a</mi><mtext>*</mtext></msup></math>`

func odtParts(body, styles, formula string) map[string]string {
	return map[string]string{
		"content.xml": "<office:document-content" + odtNamespaces + "><office:body><office:text>" + body +
			"</office:text></office:body></office:document-content>",
		"styles.xml":           "<office:document-styles" + odtNamespaces + "><office:styles>" + styles + "</office:styles></office:document-styles>",
		"Object 1/content.xml": formula,
	}
}

var readODTBody = officeReader(readODT, func(body string) string { return officeZip(odtParts(body, odtTestStyles, odtTestFormula)) })

func odtP(content ...string) string { return "<text:p>" + strings.Join(content, "") + "</text:p>" }

func odtSpan(style, text string) string {
	return `<text:span text:style-name="` + style + `">` + text + "</text:span>"
}

func odtItems(attributes string, items ...string) string {
	return "<text:list " + attributes + "><text:list-item>" + strings.Join(items, "</text:list-item><text:list-item>") + "</text:list-item></text:list>"
}

func odtFrame(anchor, content string) string {
	return `<draw:frame text:anchor-type="` + anchor + `">` + content + "</draw:frame>"
}

const odtA, odtL = "<text:p>a</text:p>", `text:style-name="L" `

var odtCases = [][2]string{
	{odtP("0", odtSpan("Up", "1"), odtSpan("Heir", "2"), "R", odtSpan("Down", "1"), odtSpan("Struck", "x"), "|", odtSpan("Marked", "b")), "text 0^{12}R_1|⟦b⟧"},
	{`<text:p text:style-name="Code"> a  <text:s text:c="2"/>b<text:tab/>c<text:line-break/>d</text:p>`, "text `a   b\tc`\ntext `d`"},
	{odtP("a<office:annotation>", odtA, "</office:annotation><text:note>1</text:note><text:a>b</text:a>"), "text ab"},
	{`<text:tracked-changes><text:changed-region text:id="c"><text:deletion>` + odtA + `</text:deletion></text:changed-region></text:tracked-changes>` +
		odtP(`b<text:change-start text:change-id="c"/>x<text:change-end text:change-id="c"/><text:change-start text:change-id="d"/>c`), "text bc"},
	{`<text:h text:outline-level="1">a</text:h><text:h text:outline-level="2">b</text:h><text:section><text:h text:outline-level="2"/></text:section>`,
		"heading1 a\nheading2 <Problem 1> b\nitem2 <Problem 2>"},
	{odtItems(odtL, odtA+odtA+odtItems("", odtA, odtA+odtItems("", odtA)), odtA+odtItems("", odtA)),
		"item1 <1.> a\ntext1 a\nitem2 <1.a)> a\nitem2 <1.b)> a\nitem3 <-> a\nitem1 <2.> a\nitem2 <2.a)> a"},
	{odtItems(odtL+`xml:id="x"`, odtA, odtA) + odtItems(odtL, odtA) + odtItems(odtL+`text:continue-list="x"`, odtItems("", odtA), odtA) +
		odtItems(odtL+`text:continue-numbering="true"`, odtA), "item1 <1.> a\nitem1 <2.> a\nitem1 <1.> a\nitem2 <2.a)> a\nitem1 <3.> a\nitem1 <4.> a"},
	{"<text:list " + odtL + "><text:list-header>" + odtA + `</text:list-header><text:list-item text:start-value="5">` + odtA + "</text:list-item></text:list>",
		"text1 a\nitem1 <5.> a"},
	{`<text:numbered-paragraph text:list-id="x" ` + odtL + ">" + odtA + "</text:numbered-paragraph>", "item1 <1.> a"},
	{`<table:table><table:table-row><table:table-cell table:number-columns-repeated="2">` + odtA + "</table:table-cell><table:covered-table-cell/></table:table-row>" +
		"<table:table-row><table:table-cell>" + odtA + odtA + "</table:table-cell><table:table-cell/></table:table-row></table:table>", "row ‖a‖a‖\ntext a\ntext a"},
	{odtP("q1: ", odtFrame("as-char", `<draw:object xlink:href="./Object 1"/><draw:image/>`), " ", odtFrame("as-char", "<draw:image/>")), "text q1: $a^*$ " + Unread},
	{odtP("b", odtFrame("paragraph", "<draw:text-box>"+odtA+"</draw:text-box>"), odtFrame("paragraph", `<draw:object xlink:href="Object 1/"/>`), "c"),
		"text bc\ntext a\nmath $a^*$"},
	{odtP(odtFrame("as-char", `<draw:object><math><semantics><msup><mi>a</mi><mrow/></msup>`+
		`<annotation encoding="StarMath 5.0">a^{*}</annotation></semantics></math></draw:object>`)), "text $a$⁇"},
	{odtP(fmt.Sprintf(`<text:s text:c="%d"/>`, maxODTRepeats+1)), "is over the limit of 1000 repeats"},
}

func TestODT(t *testing.T) { expectOutlines(t, readODTBody, odtCases) }

func TestODTArchives(t *testing.T) {
	expectOutlines(t, readODT, [][2]string{
		{"PK", "the OpenDocument text is damaged: it is not a whole zip archive"},
		{officeZip(nil), "the OpenDocument text is damaged: it has no text part"},
		{officeZip(map[string]string{"META-INF/manifest.xml": "<manifest><file-entry><encryption-data/></file-entry></manifest>"}), "has a password"},
	})
}

func TestODTRepeatsInsideRepeatsEnd(t *testing.T) {
	table := odtA
	for range 5 {
		table = `<table:table><table:table-row table:number-rows-repeated="1000"><table:table-cell>` + table + "</table:table-cell></table:table-row></table:table>"
	}
	expectOutlines(t, readODTBody, [][2]string{{table, ErrSteps.Error()}})
}

// FuzzODT reads its first string both as a body and as a whole file.
func FuzzODT(f *testing.F) {
	for _, c := range odtCases {
		f.Add(c[0], odtTestStyles, odtTestFormula)
	}
	f.Add(officeZip(odtParts(odtA, "", "")), "", "")
	f.Fuzz(func(t *testing.T, body, styles, formula string) {
		expectWellFormed(t, readODT, body)
		expectWellFormed(t, readODT, officeZip(odtParts(body, styles, formula)))
	})
}
