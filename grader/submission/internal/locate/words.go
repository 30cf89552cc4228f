package locate

import (
	"regexp"
	"slices"
	"strings"

	"rexgrade/grader/regex"
	"rexgrade/grader/submission/internal/document"
)

// A side says whether words are in the language.
type side string

const (
	noSide  side = ""
	sideIn  side = "in"
	sideOut side = "out"
)

// A wordList is words that a student puts on one side. It is empty if the words are on the lines below.
type wordList struct {
	side side
	stretch
}

// The phrases that name a side.
const (
	inWords  = `in|inside|accept(?:ed|s|ing)?|members?|belongs?(?: to)?|match(?:es|ed|ing)?|valid|positive|yes|true|included|generated|examples?`
	outWords = `out|outside|reject(?:ed|s|ing)?|(?:non-?\s?|not (?:an? )?|(?:do|does|is|are)(?: not|n't|n’t) )(?:` + inWords + `)|invalid|negative|no|false|excluded|counter-?examples?`
	filling  = `(?:the|this|of|by|language|L(?:\([^()]*\)|_?\d)?|it|regexp?|words?|strings?|examples?|that|which|are|is|two|three|some|\d|both|all|in|to)`
	sideName = `(?:` + filling + `\s+)*?(?:\b(?:(` + outWords + `)|(` + inWords + `))\b|([∉✗✘❌]|\\notin\b)|([∈✓✔✅]|\\in\b))(?:\s*` + filling + `\b\)?)*`
	// sideAfter has no "examples", "two" or digits after it, which would be the start of the next list.
	sideAfter = `(?:(?:is|are|both|all|an?)\s+)*(?:\b(?:(` + outWords + `)|(` + inWords + `))\b|([∉✗✘❌]|\\notin\b)|([∈✓✔✅]|\\in\b))` +
		`(?:\s*(?:(?:the|this|of|by|in|language|it)\b|L(?:\([^()]*\)|_?\d|\b)))*`
)

var (
	// namedBefore is the start of a list, as in "Not in L:".
	namedBefore = regexp.MustCompile(`(?i)(?:^|[;.,]\s*|\s)\(?` + sideName + `\)?\s*[:=]`)
	// namedFirst starts a line, as in "Accepts a, ab".
	namedFirst = regexp.MustCompile(`(?i)^(?:it |the language )?` + strings.Replace(sideName, `(?:\s*`+filling, `(?:\s*`+strings.Replace(filling, `|\d|`, `|`, 1), 1) + `(?:\s+[-–—])?(?:\s+|$)`)
	// namedAfter ends a list, as in "a, ab ∈ L" or "b: rejected".
	namedAfter = regexp.MustCompile(`(?i)\s*(?:[:=→(]|->|\s[-–—])?\s*` + sideAfter + `\)?(?:\s*[.,;]|\s*$|\s+(?:and|but|while)\b)(?:\s*(?:and|but|while)\b)?`)
	// listItem is a word in quotes, the empty word by its name, a remark in brackets, or anything else up to a space or a comma.
	listItem = regexp.MustCompile(`"[^"]*"|“[^”]*”|(?i:(?:the )?empty (?:string|word))|\([^()]*\pL{3}[^()]*\)|[^\s,]+`)
)

// sideOf returns the side that a pattern with the groups of sideName has found.
func sideOf(m []int) side {
	if m[2] >= 0 || m[6] >= 0 {
		return sideOut
	}
	return sideIn
}

// listsIn returns the lists of words on a line that names their sides.
func (f *file) listsIn(problem int, l *line) []wordList {
	const mostLists = 20
	if l.isComment || len(l.text) > maxSentence || l.block.Kind == document.Value && strings.Contains(l.text, "\n") {
		return nil
	}
	*f.budget -= lineSteps + surveySteps*len(l.text)
	alphabet := f.problems[problem].Alphabet()
	start := l.body
	// In "a: accepted" the word looks like a label.
	if n := l.node; n.opening == l && n.problem < 0 && n.numbering != bullets && !strings.ContainsAny(n.marks, ".)") {
		start = l.bareBody
	}
	text := l.text[start:]
	var lists []wordList
	for _, m := range namedBefore.FindAllStringSubmatchIndex(text, mostLists) {
		if last := len(lists) - 1; last >= 0 {
			lists[last].stretch = trimmedStretch(l, lists[last].start, max(start+m[0], lists[last].start))
		}
		lists = append(lists, wordList{sideOf(m), trimmedStretch(l, start+m[1], len(l.text))})
	}
	if lists != nil {
		return lists
	}
	from := start
	for _, m := range namedAfter.FindAllStringSubmatchIndex(text, mostLists) {
		if words := trimmedStretch(l, from, start+m[0]); isListOfWords(words.text(), alphabet) {
			lists = append(lists, wordList{sideOf(m), words})
		}
		from = start + m[1]
	}
	if m := namedFirst.FindStringSubmatchIndex(text); lists == nil && m != nil {
		if words := trimmedStretch(l, start+m[1], len(l.text)); words.start == words.end || isListOfWords(words.text(), alphabet) {
			lists = append(lists, wordList{sideOf(m), words})
		}
	}
	return lists
}

// isListOfWords reports whether a text has words over an alphabet, and no prose.
func isListOfWords(text string, alphabet *regex.Alphabet) bool {
	items := listItem.FindAllString(text, -1)
	return items != nil && !slices.ContainsFunc(items, func(item string) bool {
		_, isWord := alphabet.Encode(strings.Trim(item, "{}.;'`$"))
		isOther := looksLikeWord(item) && !slices.Contains([]string{"and", "eps", "epsilon", "lambda", "EMP"}, item) || strings.ContainsAny(item, "*|∪:"+document.Unread)
		return !isWord && isOther && !strings.ContainsAny(item, " \"“") && item[0] != '('
	})
}

// wordsIn returns the example words among some lines, as the lines "in:" and "out:".
func (f *file) wordsIn(problem int, lines []*line) (answer Answer) {
	alphabet := f.problems[problem].Alphabet()
	if i := slices.IndexFunc(lines, func(l *line) bool { return l.block.Kind == document.Value && strings.Contains(l.text, "\n") }); i >= 0 {
		return f.textIn(lines[i : i+1])
	}
	var all []wordList
	var unread []stretch
	open := noSide
	for i, l := range lines {
		lists, rest := f.listsIn(problem, l), trimmedStretch(l, l.body, len(l.text))
		if l.node.opening == l && l.node.problem < 0 && rest.start == rest.end {
			rest = trimmedStretch(l, l.bareBody, len(l.text)) // a word such as 1 was taken for a label
		}
		isList := lists == nil && !l.isComment && isListOfWords(rest.text(), alphabet) && (l.node.opening != l || l.node.problem < 0)
		switch own := f.sideOfCell(problem, lines, i); {
		case isList && own != noSide:
			lists = []wordList{{own, rest}}
		case isList && open != noSide && l.column == 0:
			lists = []wordList{{open, rest}}
		case isList:
			unread = append(unread, rest)
		case lists == nil:
			open = noSide
		default:
			last := lists[len(lists)-1]
			if open = noSide; last.start == last.end || strings.HasSuffix(last.text(), ",") {
				open = last.side
			}
		}
		all, l.used = append(all, lists...), l.used || lists != nil
	}
	all = slices.DeleteFunc(all, func(list wordList) bool { return list.start == list.end })
	if len(all) == 0 {
		return f.unsortedWords(unread)
	}
	answer.Place = f.place(all[0].stretch)
	f.doubtPosition(&answer, all[0].stretch)
	f.spellWords(alphabet, all, &answer)
	if unread != nil {
		d := f.doubt("nothing says whether these words are in the language, so they were not graded", unread[0])
		d.EvenIfCorrect = true
		answer.doubt(d)
	}
	return answer
}

// unsortedWords returns words that are on neither side as they are, so that grading says how to write them.
func (f *file) unsortedWords(lists []stretch) (answer Answer) {
	out := speller{file: f, answer: &answer}
	for _, list := range lists {
		out.writeLine("", list)
		answer.Place = f.place(lists[0])
	}
	answer.Text = out.text.String()
	return answer
}

// sideOfCell returns the side that another cell of a row names, or else the heading of the cell's column.
func (f *file) sideOfCell(problem int, lines []*line, i int) side {
	const nearby = 4 // cells
	cell := lines[i]
	if cell.column == 0 {
		return noSide
	}
	for _, other := range lines[max(i-nearby, 0):min(i+nearby, len(lines))] {
		if other.block != cell.block || other == cell {
			continue
		}
		if lists := f.listsIn(problem, other); len(lists) == 1 && lists[0].start == lists[0].end {
			return lists[0].side
		}
	}
	if m := namedFirst.FindStringSubmatchIndex(cell.heading); m != nil && m[1] == len(cell.heading) {
		return sideOf(m)
	}
	return noSide
}

func (f *file) spellWords(alphabet *regex.Alphabet, lists []wordList, answer *Answer) {
	out := speller{file: f, answer: answer}
	for _, s := range []side{sideIn, sideOut} {
		if s == sideOut {
			out.write("\n")
		}
		out.write(string(s) + ":")
		separator := " "
		for _, list := range lists {
			if list.side == s {
				out.write(separator)
				f.writeWords(&out, alphabet, list.stretch)
				separator = ", "
			}
		}
	}
	answer.Text = out.text.String()
}

// reason starts the explanation after a list of words.
var reason = regexp.MustCompile(`,?\s+(?:because|since|as|#|//|[-–—] \pL{3})(?:\s|\pL|$)`)

// writeWords writes a list as it is typed, without its braces and the remarks in it.
func (f *file) writeWords(out *speller, alphabet *regex.Alphabet, list stretch) {
	isWord := func(text string) bool {
		_, ok := alphabet.Encode(text)
		return ok
	}
	if at := reason.FindStringIndex(list.text()); at != nil && !isWord(strings.Fields(strings.TrimLeft(list.text()[at[0]:], ","))[0]) {
		list.end = list.start + at[0]
	}
	if text := strings.TrimRight(list.text(), "."); strings.HasPrefix(text, "{") && strings.HasSuffix(text, "}") && !alphabet.Has('{') {
		list = trimmedStretch(list.line, list.start+1, list.start+len(text)-1)
	}
	from := list.start
	for _, at := range listItem.FindAllStringIndex(list.text(), -1) {
		item := stretch{list.line, list.start + at[0], list.start + at[1]}
		isRemark := strings.HasPrefix(item.text(), "(") && strings.HasSuffix(item.text(), ")") && !alphabet.Has('(') && len(item.text()) > len("(ab)")
		namesEmpty := strings.Contains(strings.ToLower(item.text()), "empty ") && !strings.ContainsAny(item.text(), `"“(`)
		if !isRemark && !namesEmpty {
			continue
		}
		out.writeAsTyped(stretch{list.line, from, item.start})
		if from = item.end; namesEmpty {
			out.write("ε")
		}
	}
	out.writeAsTyped(stretch{list.line, from, list.end})
}
