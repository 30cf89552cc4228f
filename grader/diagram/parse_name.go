package diagram

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxSetDepth is how deep sets of states nest: the accepting states of a subset construction are a set of sets.
const maxSetDepth = 3

var (
	subscript      = regexp.MustCompile(`^(\pL)_(\d+'*)$|_\{(\w+)\}`)
	plainSpellings = strings.NewReplacer("₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9",
		"′", "'", "’", "'")
)

// plainName spells q_0, q_{0} and q₀ as q0.
func plainName(name string) string {
	isASCIIWord := !strings.ContainsFunc(name, func(r rune) bool { return r >= utf8.RuneSelf || !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if isASCIIWord {
		return name
	}
	name = plainSpellings.Replace(name)
	if strings.Contains(name, "_") {
		return subscript.ReplaceAllString(name, "$1$2$3")
	}
	return name
}

// isNone reports whether a name stands for no state at all, unless it has moves of its own.
func isNone(name string) bool {
	return slices.Contains([]string{"∅", "ø", "⌀", "φ", "ϕ", "{}", "-", "--", "---", "–", "—", "−", "/", "none", "(none)", "nil", "null", "n/a", "empty",
		`\emptyset`, `\varnothing`}, strings.ToLower(name))
}

func isFiller(word string) bool { return word == "and" || word == "or" || word == "&" }

// fold returns what is left of a name without its case and the marks around it.
func fold(name string) string {
	return strings.ToLower(strings.TrimFunc(name, func(r rune) bool { return r != '\'' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }))
}

// nameOf returns the name that an item of a list spells. A subset has one name, whatever the order of its members.
func nameOf(item field) string {
	if item.isWrappedIn(`""`) {
		if name, err := strconv.Unquote(item.text); err == nil {
			return name
		}
		return item.text[1 : len(item.text)-1]
	}
	if !item.isWrappedIn("{}") && !item.isWrappedIn("[]") && !item.isWrappedIn("()") {
		return plainName(item.text)
	}
	var members []string
	for _, member := range item.inside().items() {
		members = append(members, plainName(member.text))
	}
	if item.text[0] != '(' {
		slices.SortFunc(members, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
	}
	if members == nil {
		return "∅"
	}
	return item.text[:1] + strings.Join(members, ",") + item.text[len(item.text)-1:]
}

// A mention is a place where the text names a state.
type mention struct {
	name string
	at   field
}

func (m mention) isQuoted() bool { return m.at.isWrappedIn(`""`) }

// mentions returns the states in a list. What is in braces is one state if the
// states that have moves are subsets, and otherwise it is a list itself.
func (b *builder) mentions(list field, depth int) (found []mention) {
	for _, item := range list.items() {
		m := mention{nameOf(item), item}
		switch {
		case m.isQuoted() || b.isSource[m.name] && !isFiller(m.name):
			found = append(found, m)
		case isNone(m.name) && b.isSource["∅"]:
			found = append(found, mention{"∅", item})
		case isNone(m.name) || isFiller(m.name):
		case b.isSource["{"+m.name+"}"]:
			found = append(found, mention{"{" + m.name + "}", item})
		case depth < maxSetDepth && b.isList(item):
			found = append(found, b.mentions(item.inside(), depth+1)...)
		default:
			found = append(found, m)
		}
	}
	return found
}

func (b *builder) isList(item field) bool {
	if !item.isWrappedIn("{}") && !item.isWrappedIn("[]") && !item.isWrappedIn("()") {
		return false
	}
	members := item.inside().items()
	hasSet := slices.ContainsFunc(members, func(member field) bool { return strings.ContainsAny(member.text[:1], "{[(") })
	hasOther := slices.ContainsFunc(members, func(member field) bool { return !b.isSource[nameOf(member)] })
	return !b.nameBrackets[item.text[0]] || hasSet || !hasOther
}
