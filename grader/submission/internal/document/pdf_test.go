package document

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The PDFs in testdata/pdf are remade by make.sh there.
func pdfSample(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", "pdf", name+".pdf"))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestPDFFromTeX(t *testing.T) {
	want := strings.Join([]string{
		`heading1 1  Definitions`,
		`text 1. $(0 + 1)^*1(01)^+ ∪ ε ∪ ∅$`,
		`text 2. The first answer is $Σ^*a^{12}b | λ$, as we saw.`,
		`text 3. $(a|b)^*(ab)^{2}[c]^*(d)^+$`,
		`text 4. $R_1^* = a^{n^{2}}b^{k_1} · ∅ ≠ R′$`,
		"text 5. `[a-z]+(_|\\.)\\d{2}*` or a*b",
		`text 6. ⟦$(ab)^*$⟧ and ⟦ba⟧`,
		`text 7. $\overline{(a^*b)} ∩ \overline{a}b ∩ \overline{c}$`,
		`text 8. $0(0 ∪ 1)^*$ and $(a|b)^+$`,
		`text 9. Café, naïve, ends_with, underlined`,
		`text 10. $(a|b)^* c$`,
		`row ‖Problem‖Answer`, `row ‖1a‖$a^*|b$`, `row ‖1b‖`,
		`text Left one is $a^*$`, `text Left two is $b^*$`, `text Right one is $c^*$`, `text Right two is $d^*$`,
	}, "\n")
	for _, name := range []string{"pdflatex-unmapped", "pdflatex-lmodern", "pdflatex-bitmaps", "xelatex"} {
		t.Run(name, func(t *testing.T) { expectOutlines(t, readPDF, [][2]string{{pdfSample(t, name), want}}) })
	}
	// OpenType maths fonts have a dot of their own.
	expectOutlines(t, readPDF, [][2]string{{pdfSample(t, "lualatex"), strings.Replace(want, "·", "⋅", 1)}})
}

func TestPDFFromWordProcessorAndBrowser(t *testing.T) {
	want := strings.Join([]string{
		"heading1 Definitions",
		"text 1. (0|1)^*1(01)^+0^{12}",
		"text 2. R_1 = a*b* | ε",
		"text 3. The answer is `[a-z]+ \\d{2}` here",
		"text 4. ab*⁇ ⟦ba*⟧",
		"text 5. underlined and plain",
		"row ‖Problem‖Answer", "row ‖1a‖a^*|b",
		"heading2 Problem 2", "text The end",
	}, "\n")
	expectOutlines(t, readPDF, [][2]string{{pdfSample(t, "libreoffice"), want}, {pdfSample(t, "chromium"), want}})
}

func TestPDFEncryption(t *testing.T) {
	for _, method := range []string{"rc4-40", "rc4-128", "aes-128", "aes-256"} {
		expectOutlines(t, readPDF, [][2]string{{pdfSample(t, "encrypted-"+method), "text 1.  (a|b)*"}})
	}
	expectOutlines(t, readPDF, [][2]string{{pdfSample(t, "locked"), "the PDF is locked with a password"}})
}

func TestPDFOperators(t *testing.T) {
	var cases [][2]string
	for _, c := range [][2]string{
		{`BT /F1 12 Tf 72 500 Td (\(x|y\)) Tj /F1 8 Tf 5 Ts (2) Tj /F1 12 Tf 0 Ts (*) Tj ET`, "text (x|y)^{2}*"},
		{`BT /F1 12 Tf 72 500 Td (a) Tj 4 Ts (12) Tj 0 Ts (b) Tj ET`, "text a^{12}b"},
		{`BT /F1 12 Tf 72 500 Td [(a) -20 (b) -600 (c) -1800 (d)] TJ ET`, "text ab c   d"},
		{`BT /F1 12 Tf 14 TL 72 500 Td (a) Tj T* (b) Tj (c) ' 14.4 0 (d e) " ET`, "text a\ntext b\ntext c\ntext d   e"},
		{`BT /F1 12 Tf 50 Tz 72 500 Td (ab) Tj 7.2 0 Td 100 Tz 7.2 Tc (cd) Tj ET`, "text abc d"},
		{`q 2 0 0 2 0 0 cm BT /F1 6 Tf 36 240 Td (low) Tj ET Q BT /F1 12 Tf 72 500 Td (high) Tj ET`, "text high\ntext low"},
		{`BT /F1 12 Tf 0 1 -1 0 100 72 Tm (a) Tj /F1 8 Tf 5 Ts (3) Tj 0 Ts /F1 12 Tf 0 -20 Td (b) Tj ET`, "text a^{3}\ntext b"},
		{`BT /F1 12 Tf 72 500 Td (\101\
\051) Tj <62 6> Tj ET % comment`, "text A)b`"},
		// A script that is painted last, and a line that is painted twice to look bold.
		{`BT /F1 12 Tf 72 500 Td (a) Tj 12 0 Td (b) Tj /F1 8 Tf -4.8 5 Td (2) Tj ET`, "text a^{2}b"},
		{`BT /F1 12 Tf 72 500 Td (aab) Tj ET BT 72 500 Td (aab) Tj ET`, "text aab"},
		{`BT /F1 12 Tf 72 500 Td (aab) Tj ET BT 72.3 500 Td (aab) Tj ET`, "text aab"},
		{`BT /F1 12 Tf 72 500 Td (ab) Tj ET BT 72 500 Td (cd) Tj ET`, "text acbd⁇"},
		{`BT /F1 12 Tf 72 500 Td (a) Tj /Span <</ActualText <FEFF03B5>>> BDC (e) Tj EMC ET`, "text aε"},
		{`BT /F1 12 Tf 72 500 Td (a\001b) Tj ET`, "text a" + Unread + "b"},
		{`BT /F1 12 Tf 72 500 Td 3 Tr (a*) Tj ET`, "text a*⁇"},
		{`BT /F1 12 Tf 72 500 Td (a) Tj 1 g (b) Tj ET`, "text ab⁇"},
		{`0 0 612 792 re f 1 g BT /F1 12 Tf 72 500 Td (ab) Tj ET`, "text ab"},
		{`BT /F1 12 Tf 72 500 Td (ab) Tj ET 69 495 20 17 re S`, "text ⟦ab⟧"},
		{"BT /F1 12 Tf 72 500 Td (a b) Tj ET q 6 0 0 8 80 500 cm BI /W 1 /H 1 ID (\xffEI\xff\nEI Q", "text a" + Unread + "b"},
		{"BT /F1 12 Tf 72 500 Td (1.) Tj ET 200 0 0 100 72 380 cm BI ID x EI", "text 1.\ntext " + Unread},
		{"612 0 0 792 0 0 cm BI ID x EI", "the PDF has no text, only pictures of it"},
		{`BT /F9 12 Tf 72 500 Td (ab) Tj ET`, "the PDF does not say which characters"},
		{"", "the PDF has no text"},
		// Answers beside their questions are not a second column.
		{`BT /F1 12 Tf 72 500 Td (first one) Tj 200 0 Td (a*b*) Tj -200 -14 Td (second one) Tj 200 0 Td (b*a*) Tj ET`,
			"text first one        a*b*\ntext second one        b*a*"},
	} {
		cases = append(cases, [2]string{pdfOfPages(c[0]), c[1]})
	}
	expectOutlines(t, readPDF, cases)
}

func TestPDFFonts(t *testing.T) {
	composite := func(name string) string {
		return "/Subtype /Type0 /Encoding /Identity-H /ToUnicode 6 0 R /DescendantFonts [<< /BaseFont /" + name + " /DW 500 /W [1 [400] 2 9 450] >>]"
	}
	var cases [][2]string
	for _, c := range []struct{ font, cmap, text, want string }{
		{"/BaseFont /Symbol", "", `(\123\52\310\145)`, "$Σ∗∪ε$"},
		{"/BaseFont /ABCDEF+CMSY10", "", `(\133\73\152)`, "$∪∅|$"},
		{"/BaseFont /Times-Roman /Encoding << /Differences [1 /f_i /eacute /uni03B5 /g77] >>", "", `(\1\2\3\4)`, "fiéε" + Unread},
		{"/BaseFont /Helvetica /Encoding /MacRomanEncoding", "", `(\216\245)`, "é•"},
		{composite("Arial"), "1 beginbfrange <0001> <0002> <0061> <0003> <0004> [<FB01> <E000>] endbfrange", "<00010002000300040005>", "abfi" + Unread + Unread},
		{composite("SymbolMT"), "2 beginbfchar <0001> <F065> <0002> <F0C8> endbfchar", "<00010002>", "$ε∪$"},
		{composite("CambriaMath"), "2 beginbfchar <073D> <D835DC4ED835DC4E> <073E> <D835DC4ED835DC4E> endbfchar", "<073D073E073F>", "$abc$"},
		{composite("CambriaMath"), "3 beginbfchar <0001> <D835DC4ED835DC4E> <0002> <D835DC4ED835DC4E> <0003> <D835DC50D835DC50> endbfchar",
			"<000100020003>", "$" + Unread + Unread + "c$"},
	} {
		content := "BT /F1 12 Tf 72 500 Td " + c.text + " Tj ET"
		cases = append(cases, [2]string{pdfOfPage("", content, "<< "+c.font+" >>", pdfStream("", c.cmap)), "text " + c.want})
	}
	expectOutlines(t, readPDF, cases)
}

func TestPDFFormsAndAnnotations(t *testing.T) {
	const line = "BT /F1 12 Tf 72 500 Td (1. ab) Tj ET "
	form := pdfStream("/Subtype /Form /BBox [0 0 100 20] /Resources << /Font << /F1 5 0 R >> >>", "BT /F1 12 Tf 0 5 Td (a*) Tj ET")
	annotated := func(entries string) string {
		return pdfOfPage("/Annots [<< "+entries+" >>]", line, pdfCourier, form)
	}
	expectOutlines(t, readPDF, [][2]string{
		{pdfOfPage("", line+"1 0 0 1 72 480 cm /X Do", pdfCourier, form), "text 1. ab\ntext a*"},
		{annotated("/Subtype /FreeText /Rect [72 470 172 490] /AP << /N 6 0 R >>"), "text 1. ab\ntext a*"},
		{annotated("/Subtype /FreeText /Rect [72 450 172 490] /Contents (b*\\r| a)"), "text `1. ab`\ntext b*\ntext | a"},
		{annotated("/Subtype /Widget /Parent << /FT /Tx /V <FEFF03B5> >> /Rect [72 470 172 490]"), "text `1. ab`\ntext ε"},
		{annotated("/Subtype /FreeText /F 2 /Rect [72 470 172 490] /Contents (b)"), "text 1. ab"},
		{annotated("/Subtype /Ink /Rect [72 400 172 490]"), "text 1. ab\ntext " + Unread},
		{annotated("/Subtype /Highlight /QuadPoints [93 510 108 510 93 497 108 497]"), "text 1. ⟦ab⟧"},
		{annotated("/Subtype /StrikeOut /QuadPoints [93 510 108 510 93 497 108 497]"), "text 1. ab⁇"},
	})
}

func TestPDFRunningLines(t *testing.T) {
	page := func(n int) string {
		return fmt.Sprintf("BT /F1 12 Tf 72 750 Td (Homework) Tj 0 -42 Td (Problem %d) Tj 0 -30 Td (a*) Tj 200 -640 Td (Page %d of 2) Tj ET", n, n)
	}
	expectOutlines(t, readPDF, [][2]string{{pdfOfPages(page(1), page(2)), "text Problem 1\ntext a*\ntext Problem 2\ntext a*"}})
}

func TestPDFPlacesAndParagraphs(t *testing.T) {
	full := strings.Repeat("ab|", 21)
	blocks, err := readWith(readPDF, pdfOfPages("", "BT /F1 12 Tf 72 500 Td ("+full+") Tj 24 -14 Td (bbb) Tj -24 -30 Td (a) Tj ET"))
	var got []string
	for _, b := range blocks {
		got = append(got, fmt.Sprint(b.Place.Page, b.Place.Line, b.Indent, b.Continues, b.Wrapped))
	}
	if want := "2 1 0 false true, 2 2 4 true false, 2 3 0 false false"; err != nil || strings.Join(got, ", ") != want {
		t.Errorf("got %q (error %v), want %s", got, err, want)
	}
}

func TestPDFLongHomeworkFitsTheBudget(t *testing.T) {
	page := "BT /F1 10 Tf 12 TL 72 700 Td " + strings.Repeat("["+strings.Repeat("(word) -600 ", 15)+"] TJ T* ", 50) + "ET"
	var pages []string
	for range 40 {
		pages = append(pages, page)
	}
	budget := testBudget / 3
	blocks, err := readPDF(source{data: []byte(pdfOfPages(pages...)), budget: &budget})
	if errors.Is(err, ErrSteps) || len(blocks) != 40*50 {
		t.Errorf("got %d blocks (error %v)", len(blocks), err)
	}
}
