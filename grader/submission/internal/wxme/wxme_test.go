package wxme

import (
	"os"
	"strings"
	"testing"
)

const boxText = `#lang fsm
;; λ and ε in a comment, "quoted" \ back
(define A (singleton-regexp "a"))
` + " " + `
(define any (λ (x y) (kleenestar-regexp (union-regexp x y)))) ; a long line, longer than the seventy-odd columns at which the format wraps its strings
 #<image>` + " " + `
(define ENDS-WITH-A
	(concat-regexp (any A (singleton-regexp "b")) A))
`

// older is a file in the style of version 8, with a long string in pieces, a
// style, and a text box. Version 9 numbers such strings, and can use one again.
const older = `#reader(lib"read.ss""wxme")WXME0109 ## 
#| a comment |#
 2 7 #"wxtext\0" 3 1 8 #"wxmedia\0" 4 1 1 6 #"wxloc\0"
 0 0 2 0 1 #"\0" 0 75 1 #"\0" 0 12 90 -1 90 -1 3 -1 0 1 0 1 0 0 0 0 0 0 0 0 0 0 0 255 255 255 1 -1
 0 3
 0 0 3 6 (0 #"(a" #" \316\273)") 0
 1 0 1 1 5 5 5 5 1 1 1 1 -1 -1 -1 -1 0 0 0 0 0 0 1 0 0 3 1 #"x" 0 0 1 4.0 5.0 0
 0 0 3 6 0 0
 0`

func box(t testing.TB) []byte {
	data, err := os.ReadFile("testdata/box.rkt")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestText(t *testing.T) {
	for data, want := range map[string]string{string(box(t)): boxText, older: "(a λ) #<text-box> (a λ)"} {
		if got, err := Text([]byte(data)); !Is([]byte(data)) || err != nil || string(got) != want {
			t.Errorf("got %q, %v, want %q", got, err, want)
		}
	}
}

func TestAFileCutShortIsNotReadInPart(t *testing.T) {
	data := box(t)
	if _, err := Text(data[:len(data)-100]); err == nil || !strings.Contains(err.Error(), "cut short") {
		t.Errorf("got %v", err)
	}
}

func FuzzText(f *testing.F) {
	f.Add(box(f))
	f.Add([]byte(older))
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, err := Text(data); err != nil && text != nil || len(text) > maxText+8*len(data) {
			t.Fatalf("got %d bytes and %v", len(text), err)
		}
	})
}
