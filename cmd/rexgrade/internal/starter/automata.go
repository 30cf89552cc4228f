package starter

import (
	"cmp"
	_ "embed" // for the wording
	"fmt"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
	"rexgrade/spec"
)

//go:embed automata.yaml
var automatonWording []byte

const automatonAnswers = `# An example student, whose answers are right. Change one and grade again.
# Under a problem's name come the start state, the accepting states, and a line for each move.
`

// reword makes the descriptions and hints of some exercises fit an automaton.
func reword(exercises []*yaml.Node) error {
	var document yaml.Node
	if err := yaml.Unmarshal(automatonWording, &document); err != nil {
		return err
	}
	var pairs []string
	for _, n := range document.Content[0].Content {
		pairs = append(pairs, n.Value)
	}
	replacer := strings.NewReplacer(pairs...)
	for todo := slices.Clone(exercises); len(todo) > 0; todo = append(todo[1:], todo[0].Content...) {
		if todo[0].Kind != yaml.MappingNode {
			continue
		}
		for pair := range slices.Chunk(todo[0].Content, 2) {
			if pair[0].Value == "description" || pair[0].Value == "hint" {
				pair[1].Value = replacer.Replace(pair[1].Value)
			}
		}
	}
	return nil
}

// automataFor returns an answer file with a right automaton for each problem of an assignment.
func automataFor(assignment string) (string, error) {
	a, err := spec.Parse(Assignment, []byte(assignment))
	if err != nil {
		return "", err
	}
	var written struct{ Problems []exercise }
	if err := yaml.Unmarshal([]byte(assignment), &written); err != nil {
		return "", err
	}
	answers := automatonAnswers
	for i, p := range a.Problems {
		d, err := automatonFor(p, written.Problems[i].Solution)
		if err != nil {
			return "", fmt.Errorf("%s: %w", p.ID, err)
		}
		answers += "\n" + p.ID + ":\n  " + strings.ReplaceAll(d.String(), "\n", "\n  ") + "\n"
	}
	return answers, nil
}

// automatonFor returns the NFA of a problem's solution if it has one and asks for an NFA, and otherwise its minimal DFA.
func automatonFor(p *spec.Problem, solution string) (*diagram.Diagram, error) {
	if p.Kind == spec.KindDFA || solution == "" {
		return diagram.OfDFA(cmp.Or(p.Solution, p.Language).Minimize(), false), nil
	}
	// As in an assignment, a slash that can be a symbol does not open /…/.
	if p.Alphabet().Has('/') && strings.HasPrefix(solution, "/") {
		solution = `\` + solution
	}
	tree, err := regex.Parse(solution, p.Notation)
	if err != nil {
		return nil, err
	}
	return diagram.OfRegexp(tree, p.Alphabet())
}
