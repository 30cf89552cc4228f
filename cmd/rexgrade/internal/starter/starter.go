// Package starter makes the files of a new assignment, from a commented
// example or from exercises of the bank.
package starter

import (
	"bytes"
	_ "embed" // for the example
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"rexgrade/assignments"
	"rexgrade/spec"
)

// The names of the assignment and of its class folder.
const (
	Assignment = "assignment.yaml"
	Class      = "submissions"
)

var (
	//go:embed head.yaml
	head string
	//go:embed problems.yaml
	exampleProblems string
	//go:embed answers.txt
	exampleAnswers string
)

const answerLine = "answer: %s               # for problems without their own: regexp, dfa, nfa, words or manual\n\n"

// A File is a file to write.
type File struct {
	Name string
	Data []byte
}

// An exercise is a problem of the bank, as it is written there.
type exercise struct {
	ID       string `yaml:"id"`
	Title    string `yaml:"title"`
	Solution string `yaml:"solution"`
	topic    string
	node     *yaml.Node
}

// bank returns the exercises, each with the alphabet of its file if it has none of its own.
func bank() ([]exercise, error) {
	names, err := fs.Glob(assignments.Files, "*.yaml")
	var all []exercise
	for _, name := range names {
		var file struct {
			Alphabet yaml.Node   `yaml:"alphabet"`
			Problems []yaml.Node `yaml:"problems"`
		}
		data, failure := assignments.Files.ReadFile(name)
		err = errors.Join(err, failure, yaml.Unmarshal(data, &file))
		for _, node := range file.Problems {
			e := exercise{topic: strings.TrimSuffix(name, ".yaml"), node: &node}
			err = errors.Join(err, node.Decode(&e))
			if !slices.ContainsFunc(node.Content, func(n *yaml.Node) bool { return n.Value == "alphabet" }) {
				node.Content = slices.Insert(node.Content, 2, &yaml.Node{Kind: yaml.ScalarNode, Value: "alphabet"}, &file.Alphabet)
			}
			all = append(all, e)
		}
	}
	return all, err
}

// List writes the bank's topics with their exercises.
func List(w io.Writer) error {
	all, err := bank()
	var out strings.Builder
	for i, e := range all {
		if i == 0 || e.topic != all[i-1].topic {
			fmt.Fprintf(&out, "%s\n", e.topic)
		}
		fmt.Fprintf(&out, "  %-22s %s\n", e.ID, e.Title)
	}
	if err == nil {
		_, err = io.WriteString(w, out.String())
	}
	return err
}

// Files returns a new assignment with its schema and one student's answers.
// Its problems are the example's, or the exercises and topics that from names.
// They ask for a regexp, a DFA or an NFA.
func Files(from []string, kind spec.Kind) ([]File, error) {
	problems, answers := exampleProblems, exampleAnswers
	var err error
	if len(from) > 0 {
		problems, answers, err = picked(from, kind)
	}
	assignment := head + problems
	if err == nil && kind.IsAutomaton() {
		assignment = strings.TrimSuffix(head, "\n") + fmt.Sprintf(answerLine, kind) + problems
		answers, err = automataFor(assignment)
	}
	if err != nil {
		return nil, err
	}
	return []File{
		{Assignment, []byte(assignment)},
		{Class + "/student-01.txt", []byte(answers)},
		{".assignment.schema.json", []byte(spec.Schema())},
	}, nil
}

func picked(from []string, kind spec.Kind) (problems, answers string, err error) {
	all, err := bank()
	if err != nil {
		return "", "", err
	}
	var nodes []*yaml.Node
	answers = "# An example student, who has handed in the solutions. Change one and grade again.\n"
	for _, name := range from {
		known := false
		for _, e := range all {
			if key := spec.Key(strings.TrimSuffix(name, ".yaml")); key != e.ID && key != e.topic {
				continue
			}
			known = true
			if slices.Contains(nodes, e.node) {
				continue
			}
			solution := " " + strings.TrimSpace(e.Solution)
			if strings.Contains(solution, "\n") {
				solution = strings.ReplaceAll("\n"+solution[1:], "\n", "\n    ")
			}
			nodes, answers = append(nodes, e.node), answers+e.ID+":"+solution+"\n"
		}
		if !known {
			return "", "", fmt.Errorf("the bank has no exercise or topic %q; init --list lists it", name)
		}
	}
	if kind.IsAutomaton() {
		err = reword(nodes)
	}
	var out bytes.Buffer
	encoder := yaml.NewEncoder(&out)
	encoder.SetIndent(2)
	err = errors.Join(err, encoder.Encode(map[string][]*yaml.Node{"problems": nodes}), encoder.Close())
	return out.String(), answers, err
}
