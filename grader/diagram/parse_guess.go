package diagram

import (
	"fmt"
	"slices"
	"strings"
)

// withoutLegend drops the statements such as A = {q0,q1} that only say what a state stands for.
// One whose key is F or Q is a part of the 5-tuple if it lists the automaton's own states.
func (b *builder) withoutLegend(statements []statement) []statement {
	return slices.DeleteFunc(statements, func(s statement) bool {
		if s.key == "" || !b.isSource[s.key] && s.key != "A" || !s.list.isWrappedIn("{}") {
			return false
		}
		listed := b.mentions(s.list, 0)
		return listed != nil && !slices.ContainsFunc(listed, func(m mention) bool { return b.isSource[m.name] }) && hasOther(statements, s)
	})
}

// hasOther reports whether a statement is not needed for its role.
func hasOther(statements []statement, s statement) bool {
	return s.role == roleStates || slices.ContainsFunc(statements, func(other statement) bool {
		return other.role == s.role && other.at != s.at
	})
}

// joinSpellings takes names that differ only in case for one state, as an editor may have
// added the capital. They stay apart if both are declared, or both have a move with one label.
func (b *builder) joinSpellings(statements []statement) {
	if !hasLookAlikes(statements) {
		return
	}
	var order []mention
	uses := map[string]map[string]bool{} // for each name, its labels, and "" if it is declared
	note := func(m mention, use string, counts bool) {
		if uses[m.name] == nil {
			uses[m.name], order = map[string]bool{}, append(order, m)
		}
		if counts {
			uses[m.name][use] = true
		}
	}
	for _, s := range statements {
		if s.role == roleMove || s.role == roleRow {
			note(s.source(), s.label.text, true)
		}
		for _, m := range s.states {
			note(m, "", s.role == roleStates)
		}
	}
	firsts := map[string]mention{}
	for _, m := range order {
		first, found := firsts[fold(m.name)]
		switch {
		case !found:
			firsts[fold(m.name)] = m
		case m.isQuoted() || first.isQuoted() || uses[m.name][""] && uses[first.name][""]:
		case strings.EqualFold(m.name, first.name) && !overlap(uses[m.name], uses[first.name]):
			b.spellings[m.name] = first.name
			b.doubt(fmt.Sprintf("%s and %s were read as the same state.", first.name, m.name))
		default:
			b.doubt(fmt.Sprintf("%s and %s were read as two different states.", first.name, m.name))
		}
	}
}

// hasLookAlikes reports whether any two names differ only in their case or their marks.
func hasLookAlikes(statements []statement) bool {
	names := map[string]string{}
	differs := func(m mention) bool {
		folded := fold(m.name)
		first, found := names[folded]
		if !found {
			names[folded] = m.name
		}
		return found && first != m.name
	}
	return slices.ContainsFunc(statements, func(s statement) bool {
		return (s.role == roleMove || s.role == roleRow) && differs(s.source()) || slices.ContainsFunc(s.states, differs)
	})
}

func overlap(a, b map[string]bool) bool {
	for key := range a {
		if b[key] {
			return true
		}
	}
	return false
}

// inferStart finds the start state of a text that marks none: it is the one in the 5-tuple, or else a table's first row.
func (b *builder) inferStart(statements []statement) {
	for _, s := range statements {
		if s.role != roleTupleStart || len(s.states) != 1 {
			continue
		}
		if i, known := b.positions[b.spelling(s.states[0].name)]; known {
			b.States[i].Starts = true
			return
		}
	}
	if i := slices.IndexFunc(statements, func(s statement) bool { return s.role == roleRow }); i >= 0 {
		first := &b.States[b.state(statements[i].source())]
		first.Starts = true
		b.doubt(fmt.Sprintf("The table marks no start state, so %s, in its first row, was taken as the start.", first.Name))
	}
}

// doubtLooseEnds notes what is more often a slip than meant: no word on accepting states,
// and a start or accepting state that no move touches.
func (b *builder) doubtLooseEnds(statements []statement) {
	if !slices.ContainsFunc(statements, func(s statement) bool { return s.role == roleAccept }) {
		b.doubt(`No state is marked as accepting. Name the accepting states in a line like "accept: q1".`)
	}
	b.doubtMissingRows(statements)
	isUsed := make([]bool, len(b.States))
	for _, m := range b.Moves {
		isUsed[m.From], isUsed[m.To] = true, true
	}
	for _, s := range statements {
		if s.role == roleRow || s.role == roleMove {
			isUsed[b.state(s.source())] = true
		}
		if s.role == roleStates {
			for _, m := range s.states {
				isUsed[b.state(m)] = true
			}
		}
	}
	if i := slices.Index(isUsed, false); i >= 0 && len(b.Moves) > 0 {
		b.doubt(fmt.Sprintf("No move leads to or from %s. Its name may be spelled in two ways.", b.States[i].Name))
	}
}

// doubtMissingRows notes a cell such as q0q1, which names no row of its table and may be meant as a set.
func (b *builder) doubtMissingRows(statements []statement) {
	isDead := func(name string) bool {
		return slices.ContainsFunc([]string{"dead", "trap", "sink", "rej", "err"}, func(word string) bool { return strings.Contains(strings.ToLower(name), word) })
	}
	for _, s := range statements {
		if !s.isCell || s.role != roleMove {
			continue
		}
		for _, m := range s.states {
			if !b.isSource[m.name] && !b.States[b.state(m)].Accepts && !isDead(m.name) {
				b.doubt(fmt.Sprintf("The table has no row for %s, so it was read as a state without moves.", m.name))
				return
			}
		}
	}
}
