package document

import (
	"bytes"
	"compress/zlib"
	"encoding/ascii85"
	"fmt"
	"strings"
	"testing"
)

const (
	pdfCourier   = "<< /Subtype /Type1 /BaseFont /Courier /Encoding /WinAnsiEncoding >>"
	pdfCatalog   = "<< /Type /Catalog /Pages 2 0 R >>"
	pdfOneAnswer = "BT /F1 12 Tf 72 500 Td (a*) Tj ET"
)

// pdfOfObjects numbers its objects from 1. The first is the catalog.
func pdfOfObjects(objects ...string) string {
	var text, table strings.Builder
	text.WriteString("%PDF-1.4\n")
	for i, object := range objects {
		fmt.Fprintf(&table, "%010d 00000 n \n", text.Len())
		fmt.Fprintf(&text, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	const ending = "%sxref\n0 %d\n0000000000 65535 f \n%strailer\n<< /Root 1 0 R >>\nstartxref\n%d\n%%%%EOF\n"
	return fmt.Sprintf(ending, &text, len(objects)+1, &table, text.Len())
}

func pdfStream(entries, data string) string {
	return fmt.Sprintf("<< %s /Length %d >>\nstream\n%s\nendstream", entries, len(data), data)
}

// pdfOfPage has one page. The first of the other objects is number 5, the font F1, and the next is the XObject X.
func pdfOfPage(entries, content string, others ...string) string {
	return pdfOfStream(entries, pdfStream("", content), others...)
}

func pdfOfStream(entries, stream string, others ...string) string {
	page := "<< /Contents 4 0 R /Resources << /Font << /F1 5 0 R >> /XObject << /X 6 0 R >> >> " + entries + " >>"
	return pdfOfObjects(append([]string{pdfCatalog, "<< /Kids [3 0 R] >>", page, stream}, others...)...)
}

// pdfOfPages has a page for each content stream, with Courier as F1.
func pdfOfPages(contents ...string) string {
	objects, kids := []string{pdfCatalog, ""}, ""
	for _, content := range contents {
		kids += fmt.Sprintf("%d 0 R ", len(objects)+1)
		objects = append(objects, fmt.Sprintf("<< /Parent 2 0 R /Contents %d 0 R >>", len(objects)+2), pdfStream("", content))
	}
	objects[1] = "<< /Kids [" + kids + "] /MediaBox [0 0 612 792] /Resources << /Font << /F1 " + pdfCourier + " >> >> >>"
	return pdfOfObjects(objects...)
}

func pdfDeflate(data string) string {
	var out bytes.Buffer
	w, _ := zlib.NewWriterLevel(&out, zlib.BestSpeed)
	_, _ = w.Write([]byte(data))
	_ = w.Close()
	return out.String()
}

func TestPDFFilters(t *testing.T) {
	deflated := pdfDeflate(pdfOneAnswer)
	encoded := make([]byte, ascii85.MaxEncodedLen(len(deflated)))
	encoded = encoded[:ascii85.Encode(encoded, []byte(deflated))]
	filtered := func(filters, data string) string {
		return pdfOfStream("", pdfStream("/Filter "+filters, data), pdfCourier)
	}
	// The example of LZW in the PDF standard, between the two ends of a string.
	parts := pdfOfObjects(pdfCatalog, "<< /Kids [3 0 R] >>", "<< /Contents [4 0 R 5 0 R 6 0 R] /Resources << /Font << /F1 "+pdfCourier+" >> >> >>",
		pdfStream("", "BT /F1 12 Tf 72 500 Td (\\"), pdfStream("/Filter /LZWDecode", "\x80\x0b\x60\x50\x22\x0c\x0c\x85\x01"), pdfStream("", ") Tj ET"))
	expectOutlines(t, readPDF, [][2]string{
		{filtered("[/ASCII85Decode /FlateDecode]", string(encoded)+"~>"), "text a*"},
		{filtered("/ASCIIHexDecode", fmt.Sprintf("%X>", pdfOneAnswer)), "text a*"},
		{parts, "text -----A---B" + Unread},
		{filtered("/FlateDecode", deflated[:len(deflated)/2]), "the PDF is damaged"},
		{filtered("/Unheard", "x"), "the PDF is damaged"},
	})
}

func TestPDFDamage(t *testing.T) {
	good, packed := pdfOfPages(pdfOneAnswer), pdfSample(t, "line")
	table := strings.Index(good, "xref")
	expectOutlines(t, readPDF, [][2]string{
		{"junk before\n" + good, "text a*"},
		{strings.ReplaceAll(good, "\n", "\r\n"), "text a*"},
		{strings.Replace(good, "/Length 33", "/Length 4 0 R", 1), "text a*"},
		{strings.Replace(good, "/Root", fmt.Sprint("/Prev ", table, " /Root"), 1), "text a*"},
		{packed[:strings.LastIndex(packed, "startxref")], "text 1.  (a|b)*"},
		{good[:table-20], "the PDF is damaged"},
		{strings.Replace(good, "/Contents 4", "/Contents 9", 1), "the PDF is damaged"},
		{"not one", "the PDF is damaged"},
		{pdfOfObjects(pdfCatalog, "<< /Kids [2 0 R] >>"), "the PDF is damaged"},
		{pdfOfObjects(pdfCatalog, strings.Repeat("[", 1e5)), "the PDF is damaged"},
	})
}

func TestPDFLimits(t *testing.T) {
	const steps = "over the limit of steps"
	form := func(content string) string { return pdfStream("/Subtype /Form", content) }
	repeated := func(setup, content string) string {
		return pdfOfPage("", "/F1 12 Tf "+setup+strings.Repeat("/X Do ", 5000), pdfCourier, form(strings.Repeat(content, 5000)))
	}
	mapped := "<< /ToUnicode 6 0 R >>"
	for name, c := range map[string][2]string{
		"pages":       {pdfOfPages(make([]string, 501)...), "the PDF is over the limit of 500 pages"},
		"forms":       {pdfOfPage("", "/X Do", pdfCourier, form("/X Do /X Do")), "the PDF is over the limit of 16 drawings"},
		"inflation":   {pdfOfStream("", pdfStream("/Filter /FlateDecode", pdfDeflate(strings.Repeat(" ", 100<<20)))), steps},
		"ranges":      {pdfOfPage("", pdfOneAnswer, mapped, pdfStream("", "beginbfrange "+strings.Repeat("<0000> <FFFFFFFF> <0041> ", 999))), steps},
		"glyphs":      {repeated("", "(abcdefghijklmnopqrstuvwxyz) Tj "), steps},
		"rules":       {repeated("", "0 0 9 9 re S "), steps},
		"states":      {pdfOfPage("", strings.Repeat("q ", 3e6)), steps},
		"arrays":      {pdfOfPage("", "["+strings.Repeat("1 ", 3e6)), steps},
		"dictionary":  {pdfOfPage("", "["+strings.Repeat("<</a 1>>", 1e6)), steps},
		"small words": {pdfOfPage("", "/F1 .01 Tf 72 700 Td "+strings.Repeat("(a) Tj .001 -.006 Td ", 1e5), pdfCourier), steps},
	} {
		t.Run(name, func(t *testing.T) { expectOutlines(t, readPDF, [][2]string{c}) })
	}
}

func FuzzPDF(f *testing.F) {
	for _, name := range []string{"line", "encrypted-rc4-40", "encrypted-aes-128"} {
		f.Add(pdfSample(f, name))
	}
	f.Add(pdfOfPages(pdfOneAnswer, pdfOneAnswer))
	f.Add(pdfOfPage("/Annots [<< /Subtype /FreeText /Rect [0 0 9 9] /Contents (a) /AP << /N 6 0 R >> >>]", pdfOneAnswer+" /X Do",
		"<< /Subtype /Type3 /FontMatrix [1 0 0 1 0 0] /FirstChar 42 /Widths [5] /Encoding << /Differences [42 /a42 /uni0041] >> >>",
		pdfStream("/Subtype /Form /BBox [0 0 9 9]", "(a) Tj")))
	f.Add(pdfOfPage("", pdfOneAnswer, "<< /Subtype /Type0 /ToUnicode 6 0 R /Encoding 6 0 R /DescendantFonts [<< /BaseFont /CambriaMath /W [1 [4] 2 9 4] >>] >>",
		pdfStream("", "begincodespacerange <00> <FF> beginbfrange <20> <7F> <0020> <80> <81> [<41> <42>] begincidchar <61> 1")))
	f.Add(pdfOfPage("", pdfOneAnswer, "<< /BaseFont /CMEX10 /FontDescriptor << /FontFile 6 0 R >> >>", pdfStream("", "/Encoding dup 97 /parenlefttp put def")))
	f.Fuzz(func(t *testing.T, data string) { expectWellFormed(t, readPDF, data) })
}

func FuzzPDFContent(f *testing.F) {
	f.Add(`BT /F1 12 Tf 72 500 Td [(a) -600 (b)] TJ /F1 8 Tf 5 Ts (2) Tj -2 Ts (i) Tj /F2 9 Tf (6\3) Tj /F3 9 Tf (0B@\1) Tj ET`)
	f.Add(`72 490 50 30 re 122 490 50 30 re S 1 1 0 rg 72 495 20 12 re f BT /F1 9 Tf 75 509 Td (a) Tj 0 -9 Td (b) Tj 60 0 Td (c) Tj ET`)
	f.Add(`BT /F1 12 Tf 72 500 Td (left one) Tj 0 -14 Td (left two) Tj 200 14 Td (right one) Tj 0 -14 Td (right two) Tj ET 72 504 m 120 504 l S`)
	f.Add(`q 9 0 0 9 80 500 cm BI ID x EI Q /A <</ActualText (b)>> BDC /F1 9 Tf 0 1 -1 0 99 99 Tm (a) Tj EMC 1 2 m 3 4 5 6 7 8 c f`)
	f.Fuzz(func(t *testing.T, content string) {
		fonts := "/F1 " + pdfCourier + " /F2 << /BaseFont /CMSY10 >> /F3 << /BaseFont /CMEX10 >>"
		page := "<< /Contents 4 0 R /Resources << /Font << " + fonts + " >> >> >>"
		expectWellFormed(t, readPDF, pdfOfObjects(pdfCatalog, "<< /Kids [3 0 R] >>", page, pdfStream("", content)))
	})
}
