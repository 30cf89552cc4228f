package spec

import (
	"cmp"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"
)

const (
	// defaultCount is how many words of each sort a problem asks for unless it says.
	defaultCount = 2
	// maxCount is far more words than anyone asks a student to list.
	maxCount = 100
	// maxLimit bounds max_states and max_size, and is above what any answer may have.
	maxLimit = 1_000_000
)

var (
	kinds     = []Kind{KindRegexp, KindDFA, KindNFA, KindWords, KindManual}
	countKeys = []string{"in", "out"}
	// formKeys are the keys that fit only some kinds of answer.
	formKeys = map[string][]Kind{
		"max_states": {KindDFA, KindNFA},
		"max_size":   {KindRegexp},
		"complete":   {KindDFA},
		"count":      {KindWords},
	}
)

// name returns the kind as an assignment file spells it.
func (k Kind) name() string { return cmp.Or(string(k), "regexp") }

func kindNames(kinds []Kind) []string {
	names := make([]string, len(kinds))
	for i, kind := range kinds {
		names[i] = kind.name()
	}
	return names
}

// kind reads the key answer. It reports false if the kind is not known, after a fault.
func (r *reader) kind(n *yaml.Node, inherited Kind) (kind Kind, known bool) {
	if n == nil {
		return inherited, true
	}
	before := len(r.faults)
	kind = kinds[r.choice(n, "answer", kindNames(kinds)...)]
	return kind, len(r.faults) == before
}

// form reads what a problem asks of an answer besides its language.
func (r *reader) form(keys map[string]*yaml.Node, id string, inherited Kind) Form {
	kind, known := r.kind(keys["answer"], inherited)
	form := Form{Kind: kind}
	if !known {
		return form
	}
	fitting := map[string]*yaml.Node{}
	for key, fits := range formKeys {
		if slices.Contains(fits, kind) {
			fitting[key] = keys[key]
		} else if keys[key] != nil {
			r.fault(keys[key], "%s goes with answer: %s, and problem %s has answer: %s", key, strings.Join(kindNames(fits), " or "), id, kind.name())
		}
	}
	if n := fitting["max_states"]; n != nil {
		r.maxStates(n, &form)
	}
	if n := fitting["max_size"]; n != nil {
		form.MaxSize = r.integer(n, "max_size", 1, maxLimit)
	}
	if n := fitting["complete"]; n != nil {
		form.Complete = r.choice(n, "complete", "false", "true") == 1
	}
	if kind == KindWords {
		form.WordsIn, form.WordsOut = r.count(fitting["count"])
	}
	return form
}

func (r *reader) maxStates(n *yaml.Node, form *Form) {
	if strings.EqualFold(n.Value, "minimal") {
		form.Minimal = form.Kind == KindDFA
		if !form.Minimal {
			r.fault(n, "max_states: minimal goes with answer: dfa; for an NFA, give the number of states")
		}
		return
	}
	before := len(r.faults)
	states := r.integer(n, "max_states", 1, maxLimit)
	if len(r.faults) == before {
		form.MaxStates = states
	} else if form.Kind == KindDFA {
		r.faults = r.faults[:before]
		r.fault(n, "max_states must be minimal or a whole number from 1 to %d, and is %q", maxLimit, n.Value)
	}
}

// count reads how many words in the language and outside it are asked for. A sort that a count leaves out is not asked for.
func (r *reader) count(n *yaml.Node) (in, out int) {
	if n == nil {
		return defaultCount, defaultCount
	}
	before := len(r.faults)
	keys := r.mapping(n, "count", countKeys)
	if keys["in"] != nil {
		in = r.integer(keys["in"], "in", 0, maxCount)
	}
	if keys["out"] != nil {
		out = r.integer(keys["out"], "out", 0, maxCount)
	}
	if in+out == 0 && len(r.faults) == before {
		r.fault(n, "count asks for no words; {in: %d, out: %[1]d} asks for %[1]d of each sort", defaultCount)
	}
	return in, out
}
