package submission

import (
	"maps"
	"slices"
	"strings"
)

// maxPartsText stops gathering the parts of an answer that is already over the limit of text.
const maxPartsText = 256 << 10

// neededParts returns the parts whose names occur in a body, each after those that it needs in turn.
func (f *textFile) neededParts(problem int, user *entry, body []line) []*entry {
	if f.partNames == nil {
		f.partNames = slices.Sorted(maps.Keys(f.parts))
	}
	names := f.partNames
	var needed []*entry
	seen, size := map[*entry]bool{user: true}, 0
	var visit func(user *entry, body []line)
	visit = func(user *entry, body []line) {
		for _, l := range body {
			if size += len(l.text); size > maxPartsText || f.budget < 0 {
				return
			}
			text := f.dictionary(problem).uncommented(l).text
			f.budget -= len(names) * (1 + len(text)/256)
			for _, name := range names {
				if !strings.Contains(text, name) {
					continue
				}
				if part := f.definition(problem, name, user); part != nil && !seen[part] {
					seen[part] = true
					visit(part, part.body)
					needed = append(needed, part)
				}
			}
		}
	}
	visit(user, body)
	// A part that is defined again shadows the first, so those above keep the file's order.
	if !slices.ContainsFunc(needed, func(part *entry) bool { return len(f.parts[part.label]) > 1 }) {
		return needed
	}
	slices.SortStableFunc(needed, func(a, b *entry) int { return a.whole.number - b.whole.number })
	return needed
}

// definition returns the entry that a name means in another: the latest above
// it. A name that cannot be symbols may also be defined below, or after a
// colon, or be that of another answer.
func (f *textFile) definition(problem int, name string, user *entry) (found *entry) {
	_, couldBeSymbols := f.problems[problem].Alphabet().Encode(name)
	f.budget -= len(f.parts[name])
	for _, e := range f.parts[name] {
		above, declared := e.whole.number <= user.whole.number, e.separator == '=' && e.problem < 0
		if e != user && (above && declared || !couldBeSymbols && (declared || len(name) > 1) && (above || found == nil)) {
			found = e
		}
	}
	return found
}
