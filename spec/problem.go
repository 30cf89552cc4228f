package spec

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"rexgrade/grader/automaton"
	"rexgrade/spec/internal/predicate"
)

// maxProperties lets a word's violations be one bit each in a machine word.
const maxProperties = 60

var (
	problemKeys = slices.Concat([]string{
		"id", "title", "description", "aliases", "points", "predicate", "properties",
		"ignore", "solution", "automaton", "accept", "reject",
		"answer", "solution_file", "given", "given_file", "max_states", "max_size", "complete", "count",
	}, settingKeys)
	// modelKeys give a problem's language as a regexp or an automaton.
	modelKeys    = []string{"solution", "solution_file", "automaton", "given", "given_file"}
	propertyKeys = []string{"name", "expr", "weight", "hint"}
)

// defaults are what an assignment sets for all its problems.
type defaults struct {
	settings Settings
	kind     Kind
	// hasAlphabet is true if the assignment has the key, even with a fault in it.
	hasAlphabet bool
}

func hasAny(keys map[string]*yaml.Node, names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return keys[name] != nil })
}

func (r *reader) problem(n *yaml.Node, inherited defaults, names map[string]*Problem) *Problem {
	before := len(r.faults)
	keys := r.mapping(n, "a problem", problemKeys)
	if keys == nil {
		return nil
	}
	misspelt := len(r.faults) > before
	p := &Problem{
		ID: r.text(keys["id"], "id"), Place: r.place(n), Points: 10, Settings: r.settings(keys, inherited.settings), node: n,
	}
	p.Title, p.Description = r.prose(keys["title"], "title", p), r.prose(keys["description"], "description", p)
	if keys["id"] == nil {
		r.fault(n, "the problem has no id")
	} else {
		r.claim(keys["id"], "id", p, names)
	}
	for _, alias := range r.scalars(keys["aliases"], "aliases") {
		p.Aliases = append(p.Aliases, alias.Value)
		r.claim(alias, "alias", p, names)
	}
	if points := keys["points"]; points != nil {
		p.Points = math.Round(100*r.number(points, "points", 1e6)) / 100
	}
	p.Form = r.form(keys, p.ID, inherited.kind)
	p.places = map[string]Place{
		"given":      r.place(cmp.Or(keys["given"], keys["given_file"], n)),
		"max_states": r.place(cmp.Or(keys["max_states"], n)),
		"count":      r.place(cmp.Or(keys["count"], n)),
	}
	r.properties(keys, p)
	if ignore := keys["ignore"]; ignore != nil {
		p.Ignore = r.predicate(ignore, "ignore")
	}
	hasLanguage := hasAny(keys, "predicate", "properties") || hasAny(keys, modelKeys...)
	if !hasLanguage && p.Kind != KindManual && !misspelt {
		r.fault(n, "problem %s has no predicate, properties or solution", p.ID)
	}
	if !hasLanguage && p.Kind == KindManual && p.Alphabet() == nil {
		p.Notation.Alphabet = r.placeholderAlphabet(keys, p)
	}
	if p.Alphabet() == nil {
		if !inherited.hasAlphabet && keys["alphabet"] == nil {
			r.fault(n, "problem %s has no alphabet, and the assignment gives none", p.ID)
		}
		return p
	}
	r.enumeration(n, p)
	p.Accept, p.Reject = r.examples(keys["accept"], "accept", p), r.examples(keys["reject"], "reject", p)
	r.solution(keys, p)
	if !hasLanguage && p.Kind == KindManual {
		r.placeholderLanguage(p)
	}
	if len(p.Properties) == 0 {
		inLanguage := &Predicate{Place: p.SolutionPlace, DFA: p.Solution, Reach: automaton.Always}
		p.Properties = []*Property{{Name: "is in the language", Weight: 1, Predicate: inLanguage}}
	}
	return p
}

// claim reserves a name that answers may go by.
func (r *reader) claim(n *yaml.Node, what string, p *Problem, names map[string]*Problem) {
	key := Key(n.Value)
	switch other := names[key]; {
	case n.Kind != yaml.ScalarNode:
	case key == "" || strings.ContainsAny(strings.TrimSpace(n.Value), ":=\n") || strings.HasPrefix(key, "#"):
		r.fault(n, "the %s %q cannot label an answer: it is blank, starts with #, or holds : or =", what, n.Value)
	case other != nil && other != p:
		r.fault(n, "duplicate %s %q: it already names the problem on line %d", what, n.Value, other.Place.Line)
	default:
		names[key] = p
	}
}

func (r *reader) enumeration(n *yaml.Node, p *Problem) {
	if p.MaxLength < 0 {
		p.MaxLength = longestWithin(p.Alphabet(), defaultEnumerated)
	} else if most := longestWithin(p.Alphabet(), maxEnumerated); p.MaxLength > most {
		r.fault(n, "max_length %d is over the limit of 5,000,000 strings, which is length %d for the alphabet of %s", p.MaxLength, most, p.ID)
	}
}

func (r *reader) properties(keys map[string]*yaml.Node, p *Problem) {
	if n := keys["predicate"]; n != nil {
		if keys["properties"] != nil {
			r.fault(n, "problem %s has both predicate and properties, and predicate is short for one property", p.ID)
		}
		// The predicate's text could give the answer away, so it is not the name.
		p.Properties = []*Property{{Name: "is in the language", Weight: 1, Predicate: r.predicate(n, "predicate")}}
	}
	list, weight := keys["properties"], 0.0
	for i, n := range r.sequence(list, "properties") {
		before := len(r.faults)
		keys := r.mapping(n, "a property", propertyKeys)
		property := &Property{Name: r.prose(keys["name"], "name", p), Hint: r.prose(keys["hint"], "hint", p), Weight: 1}
		if property.Name == "" {
			property.Name = fmt.Sprintf("property %d", i+1)
		}
		if keys["weight"] != nil {
			property.Weight = r.number(keys["weight"], "weight", 1e6)
		}
		if keys["expr"] != nil {
			property.Predicate = r.predicate(keys["expr"], "expr")
		} else if len(r.faults) == before {
			r.fault(n, "the property has no expr")
		}
		p.Properties, weight = append(p.Properties, property), weight+property.Weight
	}
	switch {
	case list == nil || list.Kind != yaml.SequenceNode:
	case len(list.Content) > maxProperties:
		r.fault(list, "problem %s is over the limit of %d properties", p.ID, maxProperties)
	case weight == 0 && (len(list.Content) > 0 || !hasAny(keys, modelKeys...)):
		r.fault(list, "problem %s has no property with a weight above 0", p.ID)
	}
}

func (r *reader) predicate(n *yaml.Node, key string) *Predicate {
	if !r.isText(n, key) {
		return nil
	}
	program, err := predicate.Compile(n.Value)
	if err != nil {
		if n.LineComment != "" {
			err.Message += " (YAML takes what follows # as a comment; quotes around the predicate keep it)"
		}
		r.faults = append(r.faults, Fault{r.placeIn(n, err.Offset), strings.ReplaceAll(err.Message, "\n", " ")})
		return nil
	}
	return &Predicate{Source: n.Value, Place: r.place(n), program: program}
}

func (r *reader) examples(n *yaml.Node, key string, p *Problem) []Example {
	var examples []Example
	for _, item := range r.scalars(n, key) {
		word := item.Value
		if word == "ε" && !p.Alphabet().Has('ε') {
			word = ""
		}
		examples = append(examples, Example{word, r.place(item)})
	}
	return examples
}
