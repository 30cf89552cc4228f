package submission_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"rexgrade/grader/submission"
)

func TestPreview(t *testing.T) {
	for _, c := range []struct {
		name, data string
		want       submission.Line
	}{
		{"a.md", "# One\r\n\r\n`a*`\r\n", submission.Line{Number: 3, Text: "`a*`"}},
		{"a.svg", "<svg/>", submission.Line{Number: 1, Text: "<svg/>"}},
		{"a.html", "<script>x()</script>\n<p>a<b>b</b></p>", submission.Line{Number: 2, Text: "ab"}},
		{"a.ipynb", `{"cells": [{"cell_type": "markdown", "source": "One"}, {"cell_type": "markdown", "source": "Two"}]}`, submission.Line{Page: 2, Number: 1, Text: "Two"}},
	} {
		lines, err := submission.Preview(c.name, []byte(c.data))
		if err != nil || !slices.Contains(lines, c.want) {
			t.Errorf("%s: got %v, %v, want the line %v", c.name, lines, err, c.want)
		}
	}
}

func TestPreviewOfAWordFile(t *testing.T) {
	data, err := os.ReadFile("../../submissions_example/student-10.docx")
	if err != nil {
		t.Fatal(err)
	}
	lines, err := submission.Preview("a.docx", data)
	if err != nil || !slices.ContainsFunc(lines, func(l submission.Line) bool { return strings.Contains(l.Text, "ATG") }) {
		t.Errorf("got %v, %v", lines, err)
	}
}

func TestPreviewSaysWhyThereIsNoText(t *testing.T) {
	for name, want := range map[string]string{"a.heic": "a HEIC image", "a.bin": "not text"} {
		_, err := submission.Preview(name, []byte("\x01\x02\x03\x00\x00\x00\x00\x00\x04"))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}
