package diagram

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

const bars = "|│┃║"

// A splitter parts a line of a table into cells. It returns nil if the line has none of its separators.
type splitter func(line field) []field

func splitAt(line field, separators string) (cells []field) {
	if !strings.ContainsAny(line.text, separators) {
		return nil
	}
	start := 0
	for i, r := range line.text {
		if strings.ContainsRune(separators, r) && !strings.HasSuffix(line.text[:i], `\`) {
			cells, start = append(cells, line.slice(start, i)), i+utf8.RuneLen(r)
		}
	}
	return append(cells, line.from(start))
}

func splitAtBars(line field) []field {
	cells := splitAt(line, bars)
	if len(cells) > 2 && cells[0].text == "" && cells[len(cells)-1].text == "" {
		return cells[1 : len(cells)-1]
	}
	return cells
}

func splitAtTabs(line field) []field { return splitAt(line, "\t") }

func splitAtCommas(line field) []field {
	if !strings.Contains(line.text, ",") {
		return nil
	}
	return line.split(isComma)
}

// splitAtSpaces keeps together a list such as "q0, q1", and a state and its marks.
func splitAtSpaces(line field) (cells []field) {
	for _, word := range line.split(func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(bars, r) }) {
		last := len(cells) - 1
		continuesList := last >= 0 && len(cells[last].text) > 1 && strings.HasSuffix(cells[last].text, ",")
		if continuesList || last == 0 && (isMarks(cells[0]) || isMarks(word)) {
			cells[last] = line.slice(cells[last].start-line.start, word.end()-line.start)
		} else {
			cells = append(cells, word)
		}
	}
	return cells
}

// padding is TeX around a state that marks nothing.
const padding = `\$|\\(?:space|q?quad|[,; ])`

var tablePatterns = sync.OnceValue(func() (p struct{ before, after, column, corner, rule, start, accept, yes, input, target *regexp.Regexp }) {
	const (
		signs = arrowHead + `|[>▶►▷←↔*∗⋆★]|\^\{?[*∗]\}?|\\\*|\\ast|\\star|` + padding
		words = startWords + `|` + acceptWords
		noted = `[(\[]\s*(?:` + words + `|[SFA])(?:\s*(?:,|/|&|and)\s*(?:` + words + `|[FA]))?(?: state)?\s*[)\]]`
	)
	p.before = regexp.MustCompile(`^(?:` + signs + `|(?i:` + noted + `\s|(?:` + words + `):?\s))`)
	p.after = regexp.MustCompile(`(?:` + signs + `|<-+|(?i:\s` + noted + `|\((?:` + words + `)\)|\s(?:` + words + `))|:)$`)
	p.column = regexp.MustCompile(`^(?:(?i:(?:next state )?(?:on |for |with )?(?:input|symbol|read|on|x\s*=)\s*[:=]?\s*)(` + shortLabel + `)|` +
		function + `\([^,()]*,\s*(` + shortLabel + `)\)|(` + shortLabel + `|\\(?:var)?epsilon|\\lambda|\{.*\}))$`)
	p.corner = regexp.MustCompile(`(?i)^(?:(?:` + headingWords + `|q|d|from)\b|[δΔ∆𝛿Σ][\w']?|[/\\ ])*$`)
	p.rule = regexp.MustCompile(`^[-–—=_+|:\s─-╿]*$`)
	p.start = regexp.MustCompile(`(?i)^(?:is )?` + startWords + someStates + `\??$`)
	p.accept = regexp.MustCompile(`(?i)^(?:is )?` + acceptWords + someStates + `\??$|^F\?$`)
	p.yes = regexp.MustCompile(`(?i)^(?:y|yes|true|t|1|x|[✓✔☑✅*∗→]|` + words + `)$`)
	p.input = regexp.MustCompile(`(?i)^(?:(?:input|symbol|reads?|label|on|char(?:acter)?|letter)\s*)+$`)
	p.target = regexp.MustCompile(`(?i)^(?:to|next|new|target|destination|goes to|result(?:ing)?|δ.*)` + someStates + `$`)
	return p
})

// A marked is a cell that names a state, with its marks read.
type marked struct {
	name            field
	starts, accepts bool
}

// readMarks takes the marks off both sides of a state's name.
func readMarks(cell field) (m marked) {
	const mostMarks = 16
	for range mostMarks {
		mark := tablePatterns().before.FindString(cell.text)
		if mark != "" {
			cell = cell.from(len(mark))
		} else {
			mark = tablePatterns().after.FindString(cell.text)
			cell = cell.slice(0, len(cell.text)-len(mark))
		}
		if mark == "" {
			break
		}
		m.note(strings.ToLower(strings.TrimSpace(mark)))
	}
	m.name = cell
	return m
}

func (m *marked) note(mark string) {
	has := func(parts ...string) bool {
		for _, part := range parts {
			if strings.Contains(mark, part) {
				return true
			}
		}
		return false
	}
	accepts := has("*", "∗", "⋆", "★", `\ast`, `\star`, "←", "↔", "accept", "final", "end", "terminal", "f)", "a)", "f]", "a]")
	starts := has("start", "init", "begin", "↔", "(s", "[s") || !accepts && !has("$", ":", "space", "quad", ",", ";") && mark != `\`
	m.starts, m.accepts = m.starts || starts, m.accepts || accepts
}

func isMarks(cell field) bool {
	m := readMarks(cell)
	return m.name.text == "" && (m.starts || m.accepts)
}

// columnLabel returns the label that heads a column, as in "a", "input a" or "δ(q, a)".
func columnLabel(cell field) (field, bool) {
	if cell.isWrappedIn("$$") {
		cell = cell.inside()
	}
	m := cell.match(tablePatterns().column)
	if m == nil || strings.ContainsAny(cell.text, "δΔ∆𝛿") && m[3].text != "" {
		return field{}, false
	}
	for _, label := range m[1:] {
		if label.text != "" {
			return label, true
		}
	}
	return field{}, false
}
