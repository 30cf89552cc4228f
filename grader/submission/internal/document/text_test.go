package document

import (
	"strings"
	"testing"
)

var (
	textCases = [][2]string{
		{"Title\n=====\n\n  q1: a*  \n-----\n", "heading1 Title\ntext q1: a*"},
		{"q1: `a*` or $b^*$, not ^a$|^b$\n```text\nab\n```", "text q1: `a*` or $b^*$, not ^a$|^b$\ncode ab"},
		{"| p | a | note |\n|---|---|---|\n| q1 | a\\|b | |", "row ‖p‖a‖note\nrow ‖q1‖a|b‖"},
		{"| q1 | a|b |", "row ‖q1‖a|b"},
		{"q1: a\n   | b | c |", "text q1: a\ntext | b | c |"},
		{"\xff\xfea\x00\r\x00b\x00", "text a\ntext b"},
		{strings.Repeat("a\n", maxTextLines+2), "over the limit of 50,000 lines"},
	}
	yamlCases = [][2]string{
		{"---\nq1: [ab]*a\nq2: 'a''b'\nq3: ~\nq4: |\n  x = a\n  x*\n", "text q1: [ab]*a\ntext q2: a'b\ntext q3:\ntext q4:\ntext x = a\ntext x*"},
		{"q1: \"x = a\\nx*\"\nq2: \"a\\cup \\epsilon\"", "text q1:\ntext x = a\ntext x*\ntext q2: \"a\\cup \\epsilon\""},
	}
	jsonCases = [][2]string{
		{`{"all": {"q1": "a\u222ab", "q2": 010, "q3": null, "q4": "\*"}}`, "text q1: a∪b\ntext q2: 010\ntext q3:\ntext q4: \\*"},
	}
	jflapCases = [][2]string{
		{"<structure><type>re</type><expression> a+! </expression></structure>", "value `a+!`"},
		{`<structure type="regex"><structure type="input_alph"><symbol>a</symbol></structure><structure type="exp"><exp>a*</exp></structure></structure>`, "value `a*`"},
		{`<structure type="pda"></structure>`, "of type pda (a pushdown automaton)"},
		{"<structure><type>re", "the JFLAP file is damaged"},
	}
)

func TestTypedFormats(t *testing.T) {
	expectOutlines(t, readText, textCases)
	expectOutlines(t, readYAML, yamlCases)
	expectOutlines(t, readJSON, jsonCases)
	expectOutlines(t, readJFLAP, jflapCases)
}

func TestFormatsAreToldByContentsFirst(t *testing.T) {
	for _, c := range [][3]string{
		{"a.txt", "\\documentclass{article}\\begin{document}$a\\cup b$\\end{document}", "text $a∪ b$"},
		{"a.txt", "<p>a<sup>*</sup></p>", "text a^*"},
		{"a.tex", "q1: a\nq2: b", "text q1: a\ntext q2: b"},
		{"a.xml", "<structure><type>re</type><expression>a</expression></structure>", "value `a`"},
		{"a.txt", "\x89PNG", "the file is a PNG image"},
		{"a.doc", "\xd0\xcf\x11\xe0", "the file is a Word document in the old format"},
		{"a.txt", "\x01\x00\x00\x02\x03\x00\x00\x04", "the file is not text"},
	} {
		expectOutlines(t, func(s source) ([]Block, error) {
			read, err := Read(c[0], s.data, s.budget)
			return read.Blocks, err
		}, [][2]string{{c[1], c[2]}})
	}
}

func FuzzTypedFormats(f *testing.F) {
	for _, cases := range [][][2]string{textCases[:len(textCases)-1], yamlCases, jsonCases, jflapCases} {
		for _, c := range cases {
			f.Add(c[0])
		}
	}
	f.Fuzz(func(t *testing.T, data string) {
		for _, read := range []reader{readText, readYAML, readJSON, readJFLAP} {
			expectWellFormed(t, read, data)
		}
	})
}
