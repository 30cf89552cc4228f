package document

import (
	"slices"
	"strings"
)

// htmlTeXDelimiters maps what opens a formula to what closes it. MathJax looks for these in a page's text.
var htmlTeXDelimiters = map[string]string{`\(`: `\)`, `\[`: `\]`, "$$": "$$"}

var htmlTeXSpaces = strings.NewReplacer("\n", " ", "\u00a0", " ")

// readTypedTeX replaces the TeX in the paragraph's plain text by what it shows.
func (r *htmlReader) readTypedTeX() {
	if !slices.ContainsFunc(r.runs, func(run flowRun) bool { return strings.ContainsAny(run.text, `\$`) }) {
		return
	}
	runs, place := r.runs, r.place
	r.runs = nil
	for len(runs) > 0 {
		end := slices.IndexFunc(runs, func(run flowRun) bool { return run.style != Plain || run.scripts != "" || run.doubt != "" })
		if end < 0 {
			end = len(runs)
		}
		r.readPlainRuns(runs[:end])
		next := min(end+1, len(runs))
		r.runs = append(r.runs, runs[end:next]...)
		runs = runs[next:]
	}
	r.place = place
}

// readPlainRuns adds runs to the paragraph, with their formulas read.
func (r *htmlReader) readPlainRuns(runs []flowRun) {
	text := flowText(runs)
	for {
		start, end := r.findTeX(text)
		if start < 0 {
			r.runs = append(r.runs, runs...)
			return
		}
		var before, formula []flowRun
		before, runs = htmlCutRuns(runs, start)
		formula, runs = htmlCutRuns(runs, end-start)
		r.runs = append(r.runs, before...)

		typed := text[start:end]
		format := formula[0].flowFormat
		format.displayed = !strings.HasPrefix(typed, `\(`)
		r.place = formula[0].place
		r.writeTeX(htmlTeXSpaces.Replace(typed[2:len(typed)-2]), typed, format)
		text = text[end:]
	}
}

// findTeX returns the bounds of the first formula in a text, with its delimiters, or -1.
func (r *htmlReader) findTeX(text string) (start, end int) {
	for start = 0; start+2 <= len(text); start++ {
		if text[start] != '\\' && text[start] != '$' {
			continue
		}
		closer := htmlTeXDelimiters[text[start:start+2]]
		if closer == "" {
			if text[start] == '\\' {
				start++ // The next character is escaped.
			}
			continue
		}
		inside, _, closed := strings.Cut(text[start+2:], closer)
		if !r.spend(1 + len(inside)/4) {
			break
		}
		// Two answers that each hold a $$ are not one formula.
		firstLine, _, isBroken := strings.Cut(inside, "\n")
		standsAlone := strings.TrimSpace(firstLine) == "" && (start == 0 || text[start-1] == '\n')
		isWhole := !isBroken || standsAlone || strings.Contains(firstLine, `\begin`)
		if closed && isWhole {
			return start, start + len(inside) + 4
		}
	}
	return -1, -1
}

// htmlCutRuns splits runs after so many bytes of their text.
func htmlCutRuns(runs []flowRun, length int) (before, after []flowRun) {
	for length > 0 {
		first := runs[0]
		if len(first.text) > length {
			first.text, runs[0].text = first.text[:length], first.text[length:]
			return append(before, first), runs
		}
		before, runs, length = append(before, first), runs[1:], length-len(first.text)
	}
	return before, runs
}
