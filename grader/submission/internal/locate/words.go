package locate

import (
	"slices"
	"strings"

	"rexgrade/grader/internal/lazy"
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

// mostLists bounds the work on one line.
const mostLists = 20

// The phrases that name a side.
const (
	inWords  = `in|inside|accept(?:ed|s|ing)?|members?|belongs?(?: to)?|match(?:es|ed|ing)?|valid|positive|yes|true|included|generated|examples?`
	outWords = `out|outside|reject(?:ed|s|ing)?|(?:non-?\s?|not (?:an? )?|(?:do|does|is|are)(?: not|n't|n’t) )(?:` + inWords + `)|invalid|negative|no|false|excluded|counter-?examples?`
	filling  = `(?:(?:the|this|of|by|language|it|regexp?|words?|strings?|examples?|that|which|are|is|two|three|some|both|all|in|to)\b|L(?:\([^()]*\)|_?\d|\b))`
	sideName = `(?:\b(?:(` + outWords + `)|(` + inWords + `))\b|([∉✗✘❌]|\\notin\b)|([∈✓✔✅]|\\in\b))(?:\s*` + filling + `)*`
)

var (
	// namedBefore is the start of a list, as in "Not in L:".
	namedBefore = lazy.Regexp(`(?i)(?:^|[;.,]\s*|\s)\(?(?:` + filling + `\s+)*?` + sideName + `\)?(?:\s*\(\d\))?\s*[:=]`)
	// namedFirst starts a line, as in "Accepts a, ab".
	namedFirst = lazy.Regexp(`(?i)^(?:` + filling + `\s+)*?` + sideName + `(?:\s+[-–—])?(?:\s+|\??$)`)
	// namedAfter ends a list, as in "a, ab ∈ L" or "b: rejected".
	namedAfter = lazy.Regexp(`(?i)\s*(?:[:=→(]|->|\s[-–—])?\s*(?:\b(?:is an?|is|are|both|all)\s+)*` + sideName +
		`\)?(?:\s*[.,;]|\s*$|\s+(?:and|but|while)\b)(?:\s*(?:and|but|while)\b)?`)
	// deniedAfter ends a list that is on the other side from the one before it, as in "but b and bb are not."
	deniedAfter = lazy.Regexp(`(?i)\s(?:are|is|do|does)(?: not|n't|n’t)\.?$`)
	// negation turns around the side that follows it, as in "Words that can never be generated:".
	negation = lazy.Regexp(`(?i)(?:\b(?:not|never|cannot|fails?|neither)\b|n['’]t\b)[\pL ]*$`)
	// listItem is a word in quotes, the empty word by its name, a remark in brackets, or anything else up to a space or a comma.
	listItem = lazy.Regexp(`"[^"]*"|“[^”]*”|(?i:(?:the )?empty (?:string|word))|\([^()]*\pL{3}[^()]*\)|[^\s,]+`)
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
	markers := namedBefore().FindAllStringSubmatchIndex(l.text[start:], mostLists)
	if markers == nil {
		return listsInSentence(l.between(start, len(l.text)), alphabet)
	}
	lists := listsInSentence(l.between(start, start+markers[0][0]), alphabet)
	for i, m := range markers {
		list, name := wordList{sideOf(m), l.between(start+m[1], len(l.text))}, start+max(m[2], m[4], m[6], m[8])
		if negation().MatchString(l.text[start:name]) {
			list.side = sideOut
		}
		if i > 0 {
			// What looks like the start of the name may be the last word of the list before it.
			end, before := start+m[0], &lists[len(lists)-1]
			if lead := strings.Fields(strings.Trim(l.text[end:name], ";.,(")); len(lead) > 0 && isWordOver(alphabet, lead[0]) || alphabet.Has(rune(l.text[end])) && l.text[end] == '.' {
				end = name
			}
			before.stretch = l.between(before.start, max(end, before.start))
		}
		lists = append(lists, list)
	}
	return lists
}

// listsInSentence returns the lists in a text without a colon before them, such as "a, ab ∈ L" or "Accepts a".
func listsInSentence(at stretch, alphabet *regex.Alphabet) (lists []wordList) {
	from := at.start
	for _, m := range namedAfter().FindAllStringSubmatchIndex(at.text(), mostLists) {
		if words := at.line.between(from, at.start+m[0]); isListOfWords(words.text(), alphabet) {
			lists = append(lists, wordList{sideOf(m), words})
		}
		from = at.start + m[1]
	}
	if end := deniedAfter().FindStringIndex(at.line.text[from:at.end]); lists != nil && end != nil {
		other := map[side]side{sideIn: sideOut, sideOut: sideIn}[lists[len(lists)-1].side]
		if words := at.line.between(from, from+end[0]); isListOfWords(words.text(), alphabet) {
			lists = append(lists, wordList{other, words})
		}
	}
	if m := namedFirst().FindStringSubmatchIndex(at.text()); lists == nil && m != nil {
		if words := at.line.between(at.start+m[1], at.end); words.start == words.end || isListOfWords(words.text(), alphabet) {
			lists = append(lists, wordList{sideOf(m), words})
		}
	}
	return lists
}

func isWordOver(alphabet *regex.Alphabet, text string) bool {
	_, ok := alphabet.Encode(text)
	return ok
}

// isListOfWords reports whether a text has words over an alphabet, and no prose.
func isListOfWords(text string, alphabet *regex.Alphabet) bool {
	items := listItem().FindAllString(text, -1)
	return items != nil && !slices.ContainsFunc(items, func(item string) bool {
		isWord := isWordOver(alphabet, strings.Trim(item, "{}.;'`$"))
		isOther := looksLikeWord(strings.TrimRight(item, "?!;")) && !slices.Contains([]string{"and", "eps", "epsilon", "lambda", "EMP"}, item) || strings.ContainsAny(item, "*|∪:"+document.Unread)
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
	var unread, prose []stretch
	open := noSide
	for i, l := range lines {
		lists, rest := f.listsIn(problem, l), l.between(l.body, len(l.text))
		if l.node.opening == l && l.node.problem < 0 && rest.start == rest.end {
			rest = l.between(l.bareBody, len(l.text)) // a word such as 1 was taken for a label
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
			if !l.isComment && l.node.opening != l && hasExample(rest.text(), alphabet) {
				prose = append(prose, rest)
			}
		default:
			last := lists[len(lists)-1]
			open = noSide
			if last.start == last.end || strings.HasSuffix(last.text(), ",") {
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
	if prose != nil {
		answer.doubt(f.doubt("this line may have more of the words, and was not graded", prose[0]))
	}
	return answer
}

// hasExample reports whether a sentence has a word of several symbols, or the empty word.
func hasExample(text string, alphabet *regex.Alphabet) bool {
	return slices.ContainsFunc(strings.Fields(text), func(word string) bool {
		word = strings.Trim(word, `,.;:"'“”{}`)
		return word == "ε" || len(word) > 1 && isWordOver(alphabet, word)
	})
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
	if m := namedFirst().FindStringSubmatchIndex(cell.heading); m != nil && m[1] == len(cell.heading) && !strings.HasSuffix(cell.heading, "?") {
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
var reason = lazy.Regexp(`,?\s+(?:because|since|as|#|//|[-–—] \pL{3})(?:\s|\pL|$)`)

// writeWords writes a list as it is typed, without its braces and the remarks in it.
func (f *file) writeWords(out *speller, alphabet *regex.Alphabet, list stretch) {
	if at := reason().FindStringIndex(list.text()); at != nil && !isWordOver(alphabet, strings.Fields(strings.TrimLeft(list.text()[at[0]:], ","))[0]) {
		list.end = list.start + at[0]
	}
	if text := strings.TrimRight(list.text(), "."); strings.HasPrefix(text, "{") && strings.HasSuffix(text, "}") && !alphabet.Has('{') {
		list = list.line.between(list.start+1, list.start+len(text)-1)
	}
	from := list.start
	for _, at := range listItem().FindAllStringIndex(list.text(), -1) {
		item := stretch{list.line, list.start + at[0], list.start + at[1]}
		isRemark := strings.HasPrefix(item.text(), "(") && strings.HasSuffix(item.text(), ")") && !alphabet.Has('(') && len(item.text()) > len("(ab)")
		namesEmpty := strings.Contains(strings.ToLower(item.text()), "empty ") && !strings.ContainsAny(item.text(), `"“(`)
		if !isRemark && !namesEmpty {
			continue
		}
		out.writeAsTyped(stretch{list.line, from, item.start})
		from = item.end
		if namesEmpty {
			out.write("ε")
		}
	}
	out.writeAsTyped(stretch{list.line, from, list.end})
}
