package submission

import (
	"archive/zip"
	"bytes"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"rexgrade/spec"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var homework = must(spec.Parse("homework.yaml", []byte(`
problems:
  - {id: ends-with-a, title: "Warm-up: words that end with a", aliases: [q1], alphabet: ab, solution: (a|b)*a}
  - {id: bin-nums, aliases: ["2"], alphabet: "01", solution: "0"}
  - {id: marks, alphabet: "a-z#=", solution: a}
`)))

// summary shows each answer's text, or ! and its fault, with the reasons for review that hold whatever
// its verdict after ⁇, and then the warnings after ?.
func summary(s Submission) string {
	var parts []string
	for _, a := range s.Answers {
		if a.Fault != "" {
			parts = append(parts, "!"+a.Place.String()+": "+a.Fault)
		} else {
			parts = append(parts, strings.ReplaceAll(a.Text, "\n", " / ")+a.Note)
		}
		for _, r := range a.Review {
			if r.EvenIfCorrect || a.Text == "" && a.Fault == "" {
				parts[len(parts)-1] += " ⁇" + r.Place.String() + ": " + r.Reason
			}
		}
	}
	return strings.TrimSuffix(strings.Join(append(parts, ""), " ; ")+strings.Join(slices.Insert(slices.Clone(s.Warnings), 0, ""), "?"), " ; ")
}

// matches reports whether got is want, in which … stands for any text.
func matches(got, want string) bool {
	pieces := strings.Split(want, "…")
	rest, ok := strings.CutPrefix(got, pieces[0])
	for _, piece := range pieces[1:] {
		if piece == "" {
			return ok
		}
		var found bool
		_, rest, found = strings.Cut(rest, piece)
		ok = ok && found
	}
	return ok && rest == ""
}

func readOne(name, data string) Submission {
	return Parse(homework, name, []byte(data))
}

func zipped(files map[string]string) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		must(must(archive.Create(name)).Write([]byte(files[name])))
	}
	must(0, archive.Close())
	return out.String()
}

func folder(t *testing.T, files map[string]string) string {
	root := t.TempDir()
	for name, data := range files {
		path := filepath.Join(root, name)
		must(0, os.MkdirAll(filepath.Dir(path), 0o777))
		must(0, os.WriteFile(path, []byte(data), 0o666))
	}
	return root
}

func jflap(kind, expression string) string {
	return `<?xml version="1.0" encoding="UTF-8" standalone="no"?><structure>&#13;` + "\n<type>" + kind + "</type>\n<expression>" + expression + "</expression></structure>"
}

var savedFiles = [][3]string{
	{"a.txt", "Homework 3\nName: Student One\nDate: 2026-10-01\n\n  Ends With A : b*a\u00a0\nBIN_NUMS = 0|1  # done\n", "b*a ; 0|1 ; "},
	{"a.txt", "1. ends-with-a: a\nProblem 2: 010\n3) Marks (the last one): a#b  # a comment\n", "a ; 010 ; a#b"},
	{"a.txt", "Q1 := a // or b\n2: 0 ; zero\nmarks: #|ab=ba\n", "a ; 0 ; #|ab=ba"},
	{"a.txt", "q1: a#b\n", "a#b ;  ; "},
	{"a.txt", "Warm-up: words that end with a: b*a\n", "b*a ;  ; "},
	{"a.txt", "q1: (a|\n   b)* # any\n\n   # the end\n   a\nbin-nums:\n  0\n", "(a| /   b)* /   a ; 0 ; "},
	{"a.txt", "q1: b*a\n   because it ends with a\n", "b*a ;  ;  ; ?a.txt:2:4: ignored as a remark…"},
	{"a.txt", "q1:\nb*a\nbin-nums:\n\nmarks:   # to do\n", "b*a ;  ; "},
	{"a.txt", "x = a\nq1: x*\nx = 0\ny = x x\nbin-nums: y\n", "x = a / x* ; x = 0 / y = x x / y ; "},
	{"a.txt", "q1: any a\nany = (a|b)*\n", "any = (a|b)* / any a ;  ; "},
	{"a.txt", "q1:\n    x = a\n      | b\n    x* a\nbin-nums: x\n", "x = a /   | b / x* a ; x ; "},
	{"a.txt", "q1: a\nends-with-a: a\nbin-nums: 0\nbin-nums: 1\n", "a ; !a.txt:4:11: there are two different answers to bin-nums: 1 here, and 0 at a.txt:3:11 ; "},
	{"a.txt", "q1: a\nbin-num: 0|1\nq7 = 01\n(0|1)*\n", `a ;  ⁇a.txt:2:10: 0|1 was not graded…?a.txt:2:1: "bin-num" is not a problem…?a.txt:3:1: "q7"…?a.txt:4:1: this line names no problem…`},
	{"a.txt", "q1: a|\nb*a\n", "a| /   b*a ;  ; "},
	{"a.txt", "# q1: b\nI did not get to it.\n", " ;  ;  ; ?no answer to any problem was found"},
	{"a.md", "# Homework\n- q1: `a*`\n* **bin-nums:** `0`\n> 3. **marks**: a\n", "a* ; 0 ; a"},
	{"a.md", "## ends-with-a\nWords that end with it.\n```text\nb*a\n```\n## 2. bin-nums\n`0`\n", "b*a ; 0 ; "},
	{"a.md", "| Problem | Answer |\n|---|---|\n| q1 | `(a\\|b)*a` |\n| bin-nums | 0 |\n", "(a|b)*a ; 0 ; "},
	{"a.yaml", "---\nname: One\nq1: [ab]*a\n\"bin-nums\": 010 # ten\nmarks: 'a''#'\n", "[ab]*a ; 010 ; a'#"},
	{"a.yml", "answers:\n  q1: \"a\\u222ab\"\n  bin-nums: |\n    x = 0\n    x x\n  marks: ~\n", "a∪b ; x = 0 / x x ; "},
	{"a.yaml", "any: (a|b)*\nq1: any a\n", "any = (a|b)* / any a ;  ; "},
	{"a.json", `{"name": "One", "answers": {"q1": "(a|\u03b5)\\*", "bin-nums": 010, "marks": null}}`, `(a|ε)\* ; 010 ; `},
	{"a.json", "{\n \"q1\": \"a\\cup b\",\n \"bin-nums\": [01]{1,2},\n \"marks\": \"x = a\\nx x\"\n}", `a\cup b ; [01]{1,2} ; x = a / x x`},
	{"a.txt", "// mine\n```json\n{\n \"q1\": \"a\",\n \"2\": \"0\"\n}\n```", "a ; 0 ; "},
	{"a.html", "<p>q1:\n(a|b)<sup>*</sup>a<s>b</s></p><ul><li>bin-nums:&nbsp;0<sup>12</sup>1<br>marks: <img data-equation-content='a^*'></li></ul>", "(a|b)^*a ; 0^{12}1 ; a^*"},
	{"bin-nums.txt", "Homework 3\nName: One\nbit = 0|1\n\n1 bit*\n", " ; bit = 0|1 / 1 bit* ; "},
	{"Bin_Nums-2.txt", "010", " ; 010 ; "},
	{"bin-nums.txt", "012", " ; 012 ; "},
	{"q1.md", "CS 301 [A]\n\n- `b*a`", "b*a ;  ; "},
	{"a.md", "q1: `b*a` (because it must end so)\n2: `0`.\nmarks: a -- Done", "b*a ; 0 ; a"},
	{"q1.txt", "R = b*a", "b*a ;  ; "},
	{"q1.txt", "Answer: b*a", "b*a ;  ; "},
	{"q1.txt", "a*\nb*\n", "b* ⁇q1.txt:1:1: a* could also be the answer… ;  ; "},
	{"marks.txt", "# a comment, here\n#a*", " ;  ; #a*"},
	{"q1/answer.txt", "b*a", "b*a ;  ; "},
	{"q1.jff", jflap("re", "(a+!)*"), "(a+ε)* ;  ; "},
	{"q1.jff", jflap("pda", ""), "!q1.jff: the JFLAP file is of type pda (a pushdown automaton)… ;  ;  ; ?…"},
	{"a.jff", jflap("re", "a"), "!a.jff: the JFLAP file is not named after a problem…"},
	{"a.rkt", "#lang fsm\n(define Q1 (singleton-regexp \"a\"))\n(define (ends-with-a w) #t)\n(define BIN (empty-regexp))\n(define MARKS 3)",
		"a ; no definition is named BIN-NUMS; the regexps that the file defines are Q1, BIN ; !a.rkt:5: MARKS is 3, which is not a regexp"},
	{"a.txt", "%PDF-1.7", "!a.txt: the PDF…"},
	{"a.docx", zipped(map[string]string{"word/document.xml": "q1: a"}), "!a.docx: the Word document is damaged…"},
	{"a.pdf", "%PDF-1.4", "!a.pdf: the PDF…"},
	{"a.txt", "q1: <i x=y.z=a>", "<i x=y.z=a> ; …"},
	{"a.txt", `{\rtf1 q1: a}`, "!a.txt: the file is an RTF document…"},
	{"q1.png", "\x89PNG", "!q1.png: the file is a PNG image… ;  ;  ; ?…"},
	{"a.zip", zipped(map[string]string{"hw/inner.zip": zipped(map[string]string{"q1.txt": "a"}), "hw/q1.txt~": "b", "__MACOSX/._x": "\x00"}), "a ;  ; "},
	{"a.zip", "PK\x03\x04 cut short", "!a.zip: the zip archive is damaged…"},
	{"a.zip", zipped(map[string]string{"README.md": "q1: words that end with a\nbin-nums: 0|1\nmarks: a*", "answers.txt": "q1: a\nbin-nums:\n"}),
		"a ;  ⁇a.zip/README.md:2:11: the problem's entry is blank, but this could be its answer ; a*"},
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for _, c := range savedFiles {
		if got := summary(readOne(c[0], c[1])); !matches(got, c[2]) {
			t.Errorf("%s %.200q\n got %s\nwant %s", c[0], c[1], got, c[2])
		}
	}
}

func TestPlacesAreInTheStudentsFile(t *testing.T) {
	a := readOne("a.md", "é = ε|c # a part\n\n- **q1**: é a\n     | d\n").Answers[0]
	for symbol, want := range map[string]string{"c": "a.md:1:7", "a": "a.md:3:13", "d": "a.md:4:8"} {
		before, _, _ := strings.Cut(a.Text, symbol)
		if at := utf8.RuneCountInString(before); a.Locate(at, at+1).String() != want {
			t.Errorf("%s in %q is at %v, want %s", symbol, a.Text, a.Locate(at, at+1), want)
		}
	}
}

func TestLimits(t *testing.T) {
	nested := "q1: a"
	for range 4 {
		nested = zipped(map[string]string{"a.zip": nested})
	}
	for want, data := range map[string]string{
		"8 MiB":        "q1: " + strings.Repeat("a", 8<<20),
		"50,000 lines": strings.Repeat("q1: a\n", 50_002),
		"3 archives":   nested,
	} {
		if got := readOne("a.txt", data).Answers[0].Fault; !strings.Contains(got, want) {
			t.Errorf("got %q, want the limit of %s", got, want)
		}
	}
}

func FuzzAnswerFile(f *testing.F) {
	for _, c := range savedFiles {
		f.Add(c[0], c[1])
	}
	f.Fuzz(func(t *testing.T, name, data string) {
		for _, a := range readOne(name, data).Answers {
			if strings.HasPrefix(a.Fault, "internal error") {
				t.Fatal(a.Fault)
			}
			if place := a.Locate(0, 1); a.Text != "" && (place.Line < 0 || !strings.HasPrefix(place.File, name) || !utf8.ValidString(a.Text)) {
				t.Fatalf("%q is at %v", a.Text, place)
			}
		}
	})
}
