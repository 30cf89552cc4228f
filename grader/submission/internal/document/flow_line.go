package document

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// flowTabColumns is how far a tab at the start of a line indents it.
const flowTabColumns = 4

// flowLine makes a block like the model from the runs of one line.
func flowLine(runs []flowRun, model Block) Block {
	block := model
	runs = flowSpellScripts(runs, 0)
	for len(runs) > 0 {
		text := strings.TrimLeftFunc(runs[0].text, unicode.IsSpace)
		margin := strings.TrimSuffix(runs[0].text, text)
		block.Indent += utf8.RuneCountInString(margin) + strings.Count(margin, "\t")*(flowTabColumns-1)
		runs[0].text = text
		if text != "" {
			break
		}
		runs = runs[1:]
	}
	for len(runs) > 0 {
		last := &runs[len(runs)-1]
		last.text = strings.TrimRightFunc(last.text, unicode.IsSpace)
		if last.text != "" {
			break
		}
		runs = runs[:len(runs)-1]
	}
	if len(runs) == 0 {
		return block
	}
	if block.Kind == Paragraph && !slices.ContainsFunc(runs, func(r flowRun) bool { return !r.displayed }) {
		block.Kind = Math
	}
	block.Spans, block.Place = flowSpans(runs), runs[0].place
	return block
}

// flowSpans joins the neighbouring runs that are set alike.
func flowSpans(runs []flowRun) []Span {
	var spans []Span
	for len(runs) > 0 {
		first, end := runs[0], 1
		for end < len(runs) && first.joins(runs[end]) {
			end++
		}
		text := strings.ReplaceAll(flowText(runs[:end]), "\u00a0", " ")
		spans = append(spans, Span{
			Text: norm.NFC.String(text), Style: first.style, Boxed: first.boxed,
			Typed: first.typed, Doubt: first.doubt, Place: first.place,
		})
		runs = runs[end:]
	}
	return spans
}

func (r flowRun) joins(next flowRun) bool {
	return r.style == next.style && r.boxed == next.boxed && r.doubt == next.doubt && r.typed == "" && next.typed == ""
}

func flowText(runs []flowRun) string {
	var text strings.Builder
	for _, r := range runs {
		text.WriteString(r.text)
	}
	return text.String()
}

// flowSpellScripts replaces each stretch of runs that is inside more than depth
// scripts by one run that spells it. It drops empty runs, which serve to end a script.
func flowSpellScripts(runs []flowRun, depth int) []flowRun {
	spelled := make([]flowRun, 0, len(runs))
	afterSubscript := false
	for len(runs) > 0 {
		next, end, script := runs[0], 1, ""
		if len(next.scripts) > depth {
			script = next.scripts[depth : depth+1]
			for end < len(runs) && strings.HasPrefix(runs[end].scripts, next.scripts[:depth+1]) {
				end++
			}
			next = flowScript(script, flowSpellScripts(runs[:end], depth+1), spelled)
		}
		runs = runs[end:]
		if next.text == "" {
			continue
		}
		// R₁ before 0 is not R₁₀.
		first, _ := utf8.DecodeRuneInString(next.text)
		if afterSubscript && (unicode.IsLetter(first) || unicode.IsDigit(first)) {
			next.text = " " + next.text
		}
		afterSubscript = script == flowLowered && !strings.HasSuffix(next.text, " ")
		spelled = append(spelled, next)
	}
	return spelled
}

// flowScript spells the runs of a script as one. It takes the style of the run
// before it, so that a star is never parted from the code or the box that it belongs to.
func flowScript(script string, inner, before []flowRun) flowRun {
	if len(inner) == 0 {
		return flowRun{}
	}
	run := inner[0]
	run.text, run.typed = flowText(inner), ""
	for _, r := range inner {
		run.doubt = cmp.Or(run.doubt, r.doubt)
	}
	text := strings.TrimSpace(run.text)
	if text == "" || text == Unread {
		return run
	}
	trailing := run.text[len(strings.TrimRightFunc(run.text, unicode.IsSpace)):]
	switch script {
	case flowOverlined:
		run.text = `\overline{` + text + "}" + trailing
		return run
	case flowRaised:
		text = raised(text)
	case flowLowered:
		text = lowered(text)
	}
	if len(before) > 0 {
		base := before[len(before)-1]
		run.style, run.boxed, run.emphasized = base.style, base.boxed, false
		if strings.HasSuffix(base.text, flowRaised) {
			text = strings.TrimPrefix(text, flowRaised)
		}
	}
	run.text = text + trailing
	return run
}

// flowCharacters returns text on one line, without the characters that show
// nothing. The italic and bold letters of a formula become plain ones.
func flowCharacters(text string, style Style) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\r' || r == '\u0085' || r == '\u2028' || r == '\u2029':
			return ' '
		case r == '\u00ad' || r == '\u200b' || r == '\ufeff' || r >= '\u2060' && r <= '\u2064':
			return -1
		case style == Formula && (r >= '𝐀' && r <= '𝟿' || r == 'ℎ'):
			plain, _ := utf8.DecodeRuneInString(norm.NFKC.String(string(r)))
			return plain
		}
		return r
	}, text)
}
