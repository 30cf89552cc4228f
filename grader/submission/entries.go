package submission

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// An entry is a line of an answer file with the indented lines that continue it.
type entry struct {
	whole line
	// label is what stands before the first : or =, and body what follows. A
	// line without a label is all body.
	label     string
	separator rune
	body      []line
	problem   int // that the label names, or -1
	sure      bool
	used      bool
}

// isPart reports whether the entry could name a part.
func (e *entry) isPart() bool { return e.separator != 0 && len(e.body) > 0 && isName(e.label) }

// labelled returns the entry that a line starts.
func (n *names) labelled(l line) *entry {
	if row := n.tableRow(l); row != nil {
		return row
	}
	e := &entry{whole: l, problem: -1}
	plain := l.unbulleted()
	const mostSeparators = 3 // a title may hold one or two
	for at, tried := 0, 0; tried < mostSeparators; tried++ {
		i := strings.IndexAny(plain.text[at:min(len(plain.text), maxLabel)], ":=：")
		if i < 0 {
			break
		}
		separator, size := utf8.DecodeRuneInString(plain.text[at+i:])
		label := plain.upTo(at + i).text
		at += i + size
		problem, sure := n.find(label)
		if problem >= 0 || e.separator == 0 && !hasOperator(strings.Trim(label, "*")) && !strings.Contains(label, "(?") {
			rest := plain.text[at:]
			if strings.HasPrefix(label, "**") && !strings.HasSuffix(label, "**") {
				rest = strings.TrimPrefix(rest, "**")
			} else if separator == ':' && strings.HasPrefix(rest, "= ") {
				separator, rest = '=', rest[1:]
			}
			e.label, e.separator, e.problem, e.sure = strings.Trim(label, "*`\"'"), separator, problem, sure
			e.body = []line{plain.from(len(plain.text) - len(rest))}
		}
		if problem >= 0 || at >= min(len(plain.text), maxLabel) {
			break
		}
	}
	if e.separator == 0 {
		// A name alone on its line heads the answer below it.
		if e.problem, _ = n.find(plain.text); e.problem >= 0 {
			e.label = plain.text
		} else {
			e.body = []line{l}
		}
	}
	return e
}

var (
	tableRow  = regexp.MustCompile(`^\|([^|]+)\|(.*)\|$`)
	tableRule = regexp.MustCompile(`^\|[-:| ]*-[-:| ]*\|$`)
)

// tableRow returns the entry in a row of a Markdown table, of a problem and its answer, or nil.
func (n *names) tableRow(l line) *entry {
	if !strings.HasPrefix(l.text, "|") {
		return nil
	}
	m := tableRow.FindStringSubmatchIndex(l.text)
	if m == nil {
		return nil
	}
	e := &entry{whole: l, label: strings.TrimSpace(l.text[m[2]:m[3]]), separator: ':'}
	if e.problem, e.sure = n.find(e.label); e.problem < 0 {
		return nil
	}
	cell := l.upTo(m[5])
	cell = cell.from(min(m[4], len(cell.text)))
	cell.text = strings.ReplaceAll(cell.text, `\|`, "|")
	e.body = []line{cell}
	return e
}

// entries groups lines. Comments and rules are left out, but a heading that
// names a problem is not, and nor is a line that is a regexp starting with a symbol such as #.
func (n *names) entries(lines []line, startsRegexp func(line) bool) []*entry {
	var all []*entry
	var open *entry
	for i, l := range lines {
		if isRule := func(l line) bool { return l.text[0] == '|' && tableRule.MatchString(l.text) }; isRule(l) || i+1 < len(lines) && isRule(lines[i+1]) {
			continue // the head of a table
		}
		deeper := open != nil && l.column > open.whole.column
		if l.isRule() && !startsRegexp(l) {
			continue
		}
		if l.isComment() && (!deeper || open.problem < 0 || !n.problems[open.problem].Alphabet().Has(rune(l.text[0]))) && !startsRegexp(l) {
			heading := strings.Trim(strings.TrimLeft(l.text, "#"), " :")
			if problem, _ := n.find(heading); problem >= 0 && strings.HasPrefix(l.text, "#") && !deeper {
				all, open = append(all, &entry{whole: l, label: heading, problem: problem}), nil
			}
			continue
		}
		e := n.labelled(l)
		// Below a problem's label everything indented is its own, named parts too.
		answers, bare := e.separator != 0 && e.problem >= 0, e.separator == 0 && e.problem < 0
		if deeper && !answers && (open.problem >= 0 || bare && (open.separator != 0 || hasOperator(open.whole.text))) {
			open.body = append(open.body, l)
			continue
		}
		all, open = append(all, e), e
	}
	return all
}
