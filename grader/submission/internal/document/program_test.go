package document

import (
	"fmt"
	"strings"
	"testing"
)

var pythonCases = withBackticks([][2]string{
	{"#!/bin/python\nimport re\n# Problem 1\nq1 = re.compile(\"^a*$\")  # mine\nq2: str = r'\\d'", "comment Problem 1\nvalue <q1> ´^a*$´\ncomment mine\nvalue <q2> ´\\d´"},
	{`q = '\w\\.\x41\u03b5\''`, `value <q> ´\w\.Aε'´`},
	{`q = '\bab'`, "value <q> ´\bab´⁇"},
	{"q = ('a'  # one\n  r'b*'\n  + \"c\")\n'''Part 2\n  x'''", "value <q> ´ab*c´\ncomment one\ncomment Part 2\ncomment x"},
	{"answers = {'q1': 'a', 2: 'b', 'q3': {'regex': 'c'}}\nanswers['q4'] = answers['q1'] + '*'",
		"value <q1> ´a´\nvalue <2> ´b´\nheading7 q3\nvalue <regex> ´c´\nheading7\nvalue <q4> ´a*´"},
	{"d = '[01]'\nn = 2\na = rf'{d}{{{n}}}'\nb = '{}|{x}'.format(d, x='e')\nc = '(%s)%%%d' % (d, n)\ne = '|'.join([d, 'x' * 2])",
		"value <d> ´[01]´\nvalue <a> ´[01]{2}´\nvalue <b> ´[01]|e´\nvalue <c> ´([01])%2´\nvalue <e> ´[01]|xx´"},
	{"a = f'x{g(1)}'\nb = 'x' + y\nc = 'x' if y else 'z'", "value <a> ´x" + Unread + "´⁇\nvalue <b> ´x" + Unread + "´⁇\nvalue <c> ´x" + Unread + "´⁇"},
	{"def q1(s):\n    \"\"\"Ends in a.\"\"\"\n    pattern = r'b*a'\n    assert re.fullmatch(pattern, s)\n\n# Next\ndef q2():\n    return 'a'\nq3 = q2() + 'b'",
		"heading7 q1\ncomment Ends in a.\nvalue <pattern> ´b*a´\nheading7\ncomment Next\nheading7 q2\nvalue <q2> ´a´\nheading7\nvalue <q3> ´ab´"},
	{"def q1(s):\n  return bool(re.match('a*$', s))", "heading7 q1\nvalue <q1> ´a*$´\nheading7"},
	{"p = 'a'\ndef f(p):\n  q = p + '*'", "value <p> ´a´\nheading7 f\nvalue <q> ´" + Unread + "*´⁇\nheading7"},
	{"p = r'''(?P<n> a | b ) # letters\n  [ #] \\ '''\nre.compile(p, re.X)", "value <p> ´(a|b)[ #] ´"},
	{"a = re.compile('a', re.I)\nb = '(?i)b'\nc = re.search('c$', s)\nd = '(?<=x)'", "value <a> ´(?i)a´\nvalue <b> ´(?i)b´\nvalue <c> ´c$´⁇\nvalue <d> ´(?<=x)´"},
	{"import re as r\nw = 'aab'\nm = 'well done'\nprint('(a|b)*', m, sep='|')\ntests = ['a', 'b']\nr.fullmatch(string=w, pattern='a*b')\nr.findall('c', w)",
		"value ´a*b´\nvalue ´c´"},
	{"q = 'a'\nq += 'b'\nq = '(' + q + ')*'\nr = 'a'\nfor x in y:\n  r += 'b'", "value <q> ´(ab)*´\nvalue <r> ´ab´⁇"},
	{"a, b = 'x', 'y'\nall = [r'a*', '(a|b)*']", "value <a> ´x´\nvalue <b> ´y´\nvalue <all> ´a*´\nvalue <all> ´(a|b)*´"},
	{"q1 = re.compile('a*'\nq2 = 'b\n)]\nq3 = 'c'", "value <q1> ´a*´\nvalue <q2> ´b´⁇\nvalue <q3> ´c´"},
	{"mine = ['a*', 'a|b']\ninputs = ['1*2']\ncheck('q1', r'b*')", "value <mine> ´a*´\nvalue <mine> ´a|b´\nvalue <q1> ´b*´"},
	{"q1 = re.compile('a*'\nq2 = 'b'", "value <q1> ´a*´\nvalue <q2> ´b´"},
	{"q = 'ab' * 40000", "value <q> ´" + Unread + "´⁇"},
	{"q = " + strings.Repeat("(", maxProgramDepth) + "'a'", "nested more than 64 deep"},
})

var javaCases = withBackticks([][2]string{
	{"/**\n * Problem 1\n */\nclass A {\n static final String Q1 = \"\\\\d\" +\n \"a*\";\n Pattern q2 = Pattern.compile(A.Q1 + '|', Pattern.CASE_INSENSITIVE);\n}",
		"comment Problem 1\nvalue <Q1> ´\\da*´\nvalue <q2> ´(?i)\\da*|´"},
	{"boolean q1(String s) throws E {\n if (s == null) { return false; }\n return s.matches(\"a*\"); // done\n}\nString q2 = \"b\";",
		"heading7 q1\nvalue <q1> ´a*´\ncomment done\nheading7\nvalue <q2> ´b´"},
	{"String q = \"\"\"\n    a|\\\n     b\"\"\";\nm.put(\"q2\", String.format(\"(%s)*\", q));", "value <q> ´a| b´\nvalue <q2> ´(a| b)*´"},
	{`String w = "ab"; System.out.println("is " + Pattern.matches("(?<x>a)b", w));`, "value ´(a)b´"},
})

var javaScriptCases = withBackticks([][2]string{
	{"// 1.\nconst q1 = /^[/]a\\/$/g\nlet half = n / 2 / m, q2: RegExp = new RegExp('\\\\d' + q1.source, 'i')", "comment 1.\nvalue <q1> ´^[/]a/$´\nvalue <q2> ´(?i)\\d^[/]a/$´"},
	{"const d = '[01]'\nexport default { q1: ´${d}*´, 'q2': String.raw´\\d${d}´, q3: '\\d' }", "value <d> ´[01]´\nvalue <q1> ´[01]*´\nvalue <q2> ´\\d[01]´\nvalue <q3> ´d´⁇"},
	{"function q1(s: string): boolean {\n return /^a*$/.test(s)\n}\nconst q2 = s => /b/.test(s)\nexports.q3 = (s) => { return 'c' }\nconst q4 = () => 'd'",
		"heading7 q1\nvalue <q1> ´^a*$´\nheading7\nvalue <q2> ´b´⁇\nheading7 q3\nvalue <q3> ´c´\nheading7\nvalue <q4> ´d´"},
	{"// a\n/a*/\n// b\nverify(/b/, ['b'])\nconsole.log(x ? 'y' : 'n')", "comment a\nvalue ´a*´\ncomment b\nvalue ´b´"},
})

func TestPython(t *testing.T)     { expectOutlines(t, readPython, pythonCases) }
func TestJava(t *testing.T)       { expectOutlines(t, readJava, javaCases) }
func TestJavaScript(t *testing.T) { expectOutlines(t, readJavaScript, javaScriptCases) }

func TestProgramDialects(t *testing.T) {
	for _, c := range []struct {
		read reader
		code string
		want Dialect
	}{
		{readPython, "q = 'a+b'", AnyDialect}, {readPython, "import os, re\nq = 'a+b'", Pattern},
		{readJava, `String q = "a+b";`, AnyDialect}, {readJava, `String q = "a+b"; s.matches(q);`, Pattern},
		{readJavaScript, "q = 'a+b'", AnyDialect}, {readJavaScript, "q = /a+b/", Pattern},
	} {
		blocks, err := readWith(c.read, c.code)
		if err != nil || len(blocks) != 1 || blocks[0].Dialect != c.want {
			t.Errorf("%q: got %+v and the error %v, want the dialect %d", c.code, blocks, err, c.want)
		}
	}
}

// firstSpanPlaces lists the place of the first span of each block that has one.
func firstSpanPlaces(blocks []Block) string {
	var places []Place
	for _, b := range blocks {
		if len(b.Spans) > 0 {
			places = append(places, b.Spans[0].Place)
		}
	}
	return fmt.Sprint(places)
}

func TestProgramPlaces(t *testing.T) {
	blocks, _ := readWith(readMarkdown, "1. ```py\n   é = r'a' # b\n   c = 'a\\\\'\n   ```")
	if got, want := firstSpanPlaces(blocks), "[{0 2 10} {0 2 15} {0 3 0}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func FuzzSourceCode(f *testing.F) {
	for _, cases := range [][][2]string{pythonCases, javaCases, javaScriptCases} {
		for _, c := range cases {
			f.Add(c[0])
		}
	}
	f.Fuzz(func(t *testing.T, data string) {
		for _, read := range []reader{readPython, readJava, readJavaScript} {
			expectWellFormed(t, read, data)
		}
	})
}
