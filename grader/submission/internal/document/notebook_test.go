package document

import (
	"strings"
	"testing"
)

var notebookCases = withBackticks([][2]string{
	{`{"nbformat": 4, "cells": [
		{"cell_type": "code", "source": ["!pip install it's\n", "d = '[01]'"], "outputs": [{"text": ["q9 = 'x'"]}]},
		{"cell_type": "markdown", "source": "## 1\r\n$a^*$ ![](attachment:a.png)", "attachments": {"a.png": {}}},
		{"cell_type": "code", "source": ["def f():\n", "  return d + '*'"]},
		{"cell_type": "raw", "source": ["*a*"]},
		{"cell_type": "code", "source": ["(a|b)*"]},
		{"cell_type": "code", "source": ["%%markdown\n", "**2**"]}]}`,
		"value <d> ´[01]´\nheading2 1\ntext $a^*$ " + Unread + "\nheading7 f\nvalue <f> ´[01]*´\nheading7\ntext *a*\ncode ´(a|b)*´\ntext 2"},
	{`{"nbformat": 3, "worksheets": [{"cells": [{"cell_type": "heading", "level": 2, "source": ["One"]},
		{"cell_type": "code", "language": "python", "input": ["q = 'a'"]}]}]}`, "heading2 One\nvalue <q> ´a´"},
	{`{"metadata": {"kernelspec": {"language": "javascript"}}, "cells": [{"cell_type": "code", "source": "q = /a/"}]}`, "value <q> ´a´"},
	{`{"metadata": {"language_info": {"name": "R"}}, "cells": [{"cell_type": "code", "source": "q <- 1"}]}`, "code ´q <- 1´"},
	{`{"cells": [`, "the notebook is damaged"},
	{`{}`, "the notebook is damaged"},
})

func TestNotebook(t *testing.T) { expectOutlines(t, readNotebook, notebookCases) }

func TestNotebookPlaces(t *testing.T) {
	blocks, _ := readWith(readNotebook, notebookCases[0][0])
	if got, want := firstSpanPlaces(blocks), "[{1 2 6} {2 1 4} {2 2 0} {3 1 5} {3 2 0} {4 1 1} {5 1 1} {6 2 3}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestNotebookLimit(t *testing.T) {
	tooLong := `{"cells": [` + strings.Repeat("{},", maxNotebookCells) + "{}]}"
	expectOutlines(t, readNotebook, [][2]string{{tooLong, "more than 10000 cells"}})
}

func FuzzNotebook(f *testing.F) {
	for _, c := range notebookCases {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, data string) { expectWellFormed(t, readNotebook, data) })
}
