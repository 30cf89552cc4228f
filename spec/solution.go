package spec

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"

	"rexgrade/grader/automaton"
	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
)

// A model is a regexp or an automaton that the instructor wrote: a solution, or what students are given.
type model struct {
	text   string
	place  Place
	dfa    *automaton.DFA
	doubts []string
	// One of tree and diagram is set, unless the model is a table.
	tree    *regex.Regexp
	diagram *diagram.Diagram
	// positions has the points at which the states were drawn, by name, or is nil.
	positions map[string]diagram.Point
}

// A refusal is why a text is not a model, with the offset in characters of the place at fault.
type refusal struct {
	message string
	offset  int
}

// solution reads the keys that give a problem's language as a regexp or an automaton.
func (r *reader) solution(keys map[string]*yaml.Node, p *Problem) {
	solution := r.model(keys, "solution", p)
	if table := keys["automaton"]; table != nil {
		if hasAny(keys, "solution", "solution_file") {
			r.fault(table, "problem %s has both solution and automaton, and one stands for the other", p.ID)
		}
		solution = &model{place: r.place(table), dfa: r.automaton(table, p.Alphabet())}
	}
	if given := r.model(keys, "given", p); given != nil {
		p.Given, p.GivenPositions, p.given = given.text, given.positions, given
		if solution == nil {
			solution = given
		}
	}
	if solution != nil {
		p.Solution, p.SolutionPlace, p.SolutionDoubts = solution.dfa, solution.place, solution.doubts
		p.SolutionTree = solution.tree
	}
}

// modelNames has what a message calls the model under each key.
var modelNames = map[string]string{"solution": "the solution", "given": "given"}

// model reads the model under a key, or in the file that the key names when it ends in _file.
// It returns nil if there is none, and after a fault.
func (r *reader) model(keys map[string]*yaml.Node, key string, p *Problem) *model {
	inline, fileKey := keys[key], key+"_file"
	n := cmp.Or(inline, keys[fileKey])
	if inline != nil && keys[fileKey] != nil {
		r.fault(keys[fileKey], "problem %s has both %s and %s, and one stands for the other", p.ID, key, fileKey)
	}
	if n == nil || !r.isText(n, key) {
		return nil
	}
	source := diagram.Source{Text: n.Value}
	if inline == nil {
		var err error
		source, err = r.readFile(n.Value)
		if err != nil {
			r.fault(n, "%s %s cannot be read: %v", fileKey, n.Value, err)
			return nil
		}
	}
	m, refused := parseModel(source, p.Notation)
	switch {
	case refused != nil && inline != nil:
		r.faults = append(r.faults, Fault{r.placeIn(n, refused.offset), "in " + modelNames[key] + ", " + refused.message})
	case refused != nil:
		r.fault(n, "in %s, at %q, %s", n.Value, lineAt(source.Text, refused.offset), refused.message)
	case m.dfa == nil:
		r.fault(n, "the automaton of %s is over the limit of 100,000 states", modelNames[key])
	default:
		m.text, m.place, m.doubts = trimmed(source.Text), r.place(n), append(source.Doubts, m.doubts...)
		m.positions = source.Positions
		return m
	}
	return nil
}

// trimmed drops the blank space after a model, unless it is a symbol after a backslash.
func trimmed(text string) string {
	short := strings.TrimRight(text, " \t\r\n")
	if strings.HasSuffix(short, `\`) {
		return strings.TrimRight(text, "\r\n")
	}
	return short
}

// lineAt returns the start of the line that has the character at an offset.
func lineAt(text string, offset int) string {
	const longest = 60
	before := string([]rune(text)[:min(offset, utf8.RuneCountInString(text))])
	line, _, _ := strings.Cut(text[strings.LastIndexByte(before, '\n')+1:], "\n")
	return fmt.Sprintf("%.*s", longest, line)
}

// readFile reads a file that the assignment names, from the assignment's own folder.
func (r *reader) readFile(name string) (diagram.Source, error) {
	if r.folder == "" {
		return diagram.Source{}, errors.New("the assignment was not loaded from a folder")
	}
	path := filepath.FromSlash(name)
	if !filepath.IsAbs(path) {
		path = filepath.Join(r.folder, path)
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return diagram.Source{}, errors.New("it is not a plain file")
	}
	file, err := os.Open(path)
	if err != nil {
		return diagram.Source{}, err
	}
	r.files = append(r.files, path)
	source, err := diagram.ReadSource(path, file)
	return source, errors.Join(err, file.Close())
}

// parseModel reads a regexp or an automaton. The model has no DFA if that is over the limit of states.
func parseModel(source diagram.Source, notation regex.Notation) (*model, *refusal) {
	text := source.Text
	if source.IsAutomaton || diagram.IsRatherText(text) {
		return parseAutomaton(text, notation.Alphabet)
	}
	m, refused := parseRegexp(text, notation)
	if refused != nil && diagram.IsText(text) {
		return parseAutomaton(text, notation.Alphabet)
	}
	return m, refused
}

func parseRegexp(text string, notation regex.Notation) (*model, *refusal) {
	notation.Basic = false // the rule is for students
	// Students may put /…/ around a regexp. In a solution, a slash that can be a symbol is one.
	escape := ""
	if notation.Alphabet.Has('/') && strings.HasPrefix(text, "/") {
		escape = `\`
	}
	r, err := regex.Parse(escape+text, notation)
	var refused *regex.Error
	if errors.As(err, &refused) {
		return nil, &refusal{refused.Message, max(refused.Start-len(escape), 0)}
	}
	m := &model{tree: r, doubts: r.Doubts()}
	if dfa, err := automaton.Compile(r, notation.Alphabet); err == nil {
		m.dfa = dfa
	}
	return m, nil
}

func parseAutomaton(text string, alphabet *regex.Alphabet) (*model, *refusal) {
	d, err := diagram.Parse(text, alphabet)
	var refused *diagram.Error
	if errors.As(err, &refused) {
		return nil, &refusal{refused.Message, refused.Start}
	}
	m := &model{doubts: d.Doubts, diagram: d}
	if dfa, err := d.NFA().DFA(automaton.MaxStates); err == nil {
		m.dfa = dfa
	}
	return m, nil
}
