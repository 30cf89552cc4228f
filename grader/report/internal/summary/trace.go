package summary

import (
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"rexgrade/grader"
	"rexgrade/grader/text"
)

// maxTraceSteps is the most steps that are shown of a trace. A longer one loses its middle.
const maxTraceSteps = 24

// Trace follows a word through an automaton, as in "q0 ─a→ q1 ─b→ {q0, q2}".
func Trace(t *grader.Trace) string {
	if len(t.States) == 0 {
		return ""
	}
	steps, read := []string{stateSet(t.States[0])}, ""
	for i, symbol := range []rune(t.Word) {
		read += string(symbol)
		later := t.States[min(i+1, len(t.States)):]
		if !slices.ContainsFunc(later, func(states []string) bool { return len(states) > 0 }) {
			steps = append(steps, "─"+text.Word(read)+"→ (no move)")
			break
		}
		// In the middle of a move that reads several symbols, the word is in no state.
		if len(later[0]) > 0 {
			steps, read = append(steps, "─"+text.Word(read)+"→ "+stateSet(later[0])), ""
		}
	}
	if len(steps) > maxTraceSteps+1 {
		steps = slices.Concat(steps[:maxTraceSteps/2], []string{"…"}, steps[len(steps)-maxTraceSteps/2:])
	}
	return strings.Join(steps, " ")
}

// TraceOutcome introduces a trace with what becomes of its word.
func TraceOutcome(t *grader.Trace) string {
	if t.Accepted {
		return text.Word(t.Word) + " is accepted"
	}
	return text.Word(t.Word) + " is rejected"
}

func stateSet(names []string) string {
	const most = 8
	shown := make([]string, min(len(names), most))
	for i := range shown {
		shown[i] = StateName(names[i])
	}
	if len(names) == 1 {
		return shown[0]
	}
	if len(names) > most {
		shown = append(shown, "…")
	}
	return "{" + strings.Join(shown, ", ") + "}"
}

// StateName shows a state's name on one line, cut short if it is very long.
func StateName(name string) string {
	const longest = 48
	return runewidth.Truncate(strings.ReplaceAll(name, "\n", "↵"), longest, "…")
}
