package diagram

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// An Arrow is the moves from one state to another, as they are drawn and written.
type Arrow struct {
	From, To int
	Moves    []int
}

// Arrows returns the diagram's arrows, in the order of their first moves.
func (d *Diagram) Arrows() (arrows []Arrow) {
	positions := map[[2]int]int{}
	for i, m := range d.Moves {
		pair := [2]int{m.From, m.To}
		if _, known := positions[pair]; !known {
			positions[pair], arrows = len(arrows), append(arrows, Arrow{From: m.From, To: m.To})
		}
		arrows[positions[pair]].Moves = append(arrows[positions[pair]].Moves, i)
	}
	return arrows
}

// String returns the diagram as text. [Parse] reads it, without doubts, as the same states
// in the same order, with the same moves. A state that has an earlier one's name gets a prime.
func (d *Diagram) String() string {
	names, arrows := d.spellNames(), d.Arrows()
	var b strings.Builder
	list := func(key string, isListed func(State) bool) {
		b.WriteString("\n" + key)
		for i, s := range d.States {
			if isListed(s) {
				b.WriteString(" " + names[i])
			}
		}
	}
	list("start:", func(s State) bool { return s.Starts })
	list("accept:", func(s State) bool { return s.Accepts })
	if !d.impliesStates(arrows) {
		list("states:", func(State) bool { return true })
	}
	for _, a := range arrows {
		labels := d.choices(a)
		if !d.Alphabet.Has(',') {
			labels = []string{strings.Join(labels, ",")}
		}
		for _, label := range labels {
			b.WriteString("\n" + names[a.From] + " " + label + " -> " + names[a.To])
		}
	}
	return b.String()[1:]
}

// impliesStates reports whether the start states and then the arrows name all the states in order,
// and the arrows leave none out.
func (d *Diagram) impliesStates(arrows []Arrow) bool {
	mentions, hasArrow := d.Starts(), make([]bool, len(d.States))
	for _, a := range arrows {
		mentions = append(mentions, a.From, a.To)
		hasArrow[a.From], hasArrow[a.To] = true, true
	}
	next := 0
	for _, state := range mentions {
		if state > next {
			return false
		}
		next = max(next, state+1)
	}
	return next == len(d.States) && (len(arrows) == 0 || !slices.Contains(hasArrow, false))
}

// spellNames returns a different name for each state, in quotes if it could be misread.
func (d *Diagram) spellNames() []string {
	names, isTaken, alike := make([]string, len(d.States)), map[string]bool{}, map[string]int{}
	for _, s := range d.States {
		isTaken[s.Name] = true
		alike[fold(s.Name)]++
	}
	uses := map[string]int{}
	for i, s := range d.States {
		name := s.Name
		for n := uses[s.Name]; n > 0 && isTaken[name]; n++ {
			name = s.Name + "'" + strings.TrimPrefix(strconv.Itoa(n), "1")
		}
		uses[s.Name]++
		isTaken[name] = true
		names[i] = name
		if alike[fold(name)] > 1 || !isPlainName(name) {
			names[i] = strconv.Quote(name)
		}
	}
	return names
}

func isPlainName(name string) bool {
	for i, r := range name {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && (i == 0 || !strings.ContainsRune("_-'", r)) {
			return false
		}
	}
	return name != "" && !strings.Contains(name, "--") && plainName(name) == name && !isNone(name) && !isFiller(name)
}
