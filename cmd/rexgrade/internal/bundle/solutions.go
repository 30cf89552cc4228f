package bundle

import (
	"cmp"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"slices"
	"strings"

	"rexgrade/assignments"
	"rexgrade/cmd/rexgrade/internal/starter"
	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
	"rexgrade/spec"
)

// testWords is how many of the shortest words, and how many probes, a solution
// is tried on where a problem has no automaton to compare it with.
const testWords = 2000

// An exercise is a problem whose solution the binary holds.
type exercise struct {
	// command is what gives a student the solution.
	command  string
	solution *automaton.DFA
}

// solutionWarnings names the problems of an assignment that the binary's own exercises solve.
func solutionWarnings(a *spec.Assignment) ([]string, error) {
	exercises, err := embeddedExercises()
	if err != nil {
		return nil, err
	}
	var solved []string
	for _, p := range a.Problems {
		if p.Kind == spec.KindManual {
			continue
		}
		i := slices.IndexFunc(exercises, func(e exercise) bool { return solves(e.solution, p) })
		if i >= 0 {
			solved = append(solved, fmt.Sprintf("%s (%s)", p.ID, exercises[i].command))
		}
	}
	if len(solved) == 0 {
		return nil, nil
	}
	return []string{"the bundle's binary, like every rexgrade, holds the solutions to these problems, and gives them to any student: " +
		strings.Join(solved, ", ")}, nil
}

// givenWarnings names the problems whose given the binary's commands turn into an answer.
func givenWarnings(a *spec.Assignment) []string {
	var ids []string
	for _, p := range a.Problems {
		if p.Given != "" && p.Kind != spec.KindManual {
			ids = append(ids, p.ID)
		}
	}
	if len(ids) == 0 {
		return nil
	}
	return []string{"the bundle's binary, like every rexgrade, has the commands convert and gen, which can work out answers from what is given in: " +
		strings.Join(ids, ", ")}
}

// embeddedExercises returns the exercises of the bank and of the starter.
func embeddedExercises() ([]exercise, error) {
	names, err := fs.Glob(assignments.Files, "*.yaml")
	if err != nil {
		return nil, err
	}
	var all []exercise
	for _, name := range names {
		data, err := assignments.Files.ReadFile(name)
		if err != nil {
			return nil, err
		}
		topic, err := spec.Parse(name, data)
		if err != nil {
			return nil, err
		}
		for _, p := range topic.Problems {
			all = append(all, exercise{"rexgrade init --from " + p.ID, p.Solution})
		}
	}
	files, err := starter.Files(nil, spec.KindRegexp)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(files, func(f starter.File) bool { return f.Name == starter.Assignment })
	example, err := spec.Parse(starter.Assignment, files[i].Data)
	if err != nil {
		return nil, err
	}
	for _, p := range example.Problems {
		// A problem without a solution is solved in the example student's answers.
		all = append(all, exercise{"rexgrade init", cmp.Or(p.Solution, p.Language)})
	}
	return slices.DeleteFunc(all, func(e exercise) bool { return e.solution == nil }), nil
}

// solves reports whether a solution has a problem's alphabet, in any order, and its language.
func solves(solution *automaton.DFA, p *spec.Problem) bool {
	ours, theirs := slices.Sorted(slices.Values(p.Alphabet().Symbols())), slices.Sorted(slices.Values(solution.Alphabet().Symbols()))
	if !slices.Equal(ours, theirs) {
		return false
	}
	language := cmp.Or(p.Language, p.Solution)
	if language != nil && sameLanguage(solution, language) {
		return true
	}
	// An automaton may say anything about an ignored word, so a difference from it proves nothing.
	if language == nil || p.Ignore != nil {
		return passesTests(solution, p, language)
	}
	return false
}

// sameLanguage walks two automata side by side. Their alphabets may order the same symbols differently.
func sameLanguage(a, b *automaton.DFA) bool {
	type pair struct{ a, b int }
	seen, queue := map[pair]bool{{}: true}, []pair{{}}
	for ; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		if a.Final(at.a) != b.Final(at.b) {
			return false
		}
		for i, symbol := range a.Alphabet().Symbols() {
			j, _ := b.Alphabet().Index(symbol)
			next := pair{a.Step(at.a, byte(i)), b.Step(at.b, j)}
			if !seen[next] {
				seen[next] = true
				queue = append(queue, next)
			}
		}
	}
	return true
}

// passesTests reports whether no test word tells a solution from a problem. The problem's language may be nil.
func passesTests(solution *automaton.DFA, p *spec.Problem, language *automaton.DFA) bool {
	differs := func(word regex.Word) bool {
		has, counts := judge(p, language, solution.Alphabet().Decode(word))
		return counts && has != solution.Accepts(word)
	}
	tried := 0
	for word := range solution.Alphabet().Words() {
		if differs(word) {
			return false
		}
		tried++
		if tried == testWords {
			break
		}
	}
	for word := range solution.Probes(testWords, rand.New(rand.NewPCG(1, 1))) {
		if differs(word) {
			return false
		}
	}
	return true
}

// judge reports whether a problem has a word. The word does not count if it is ignored, or a predicate fails on it.
func judge(p *spec.Problem, language *automaton.DFA, word string) (has, counts bool) {
	if p.Ignore != nil {
		ignored, _, failure := p.Ignore.Holds(word)
		if ignored || failure != nil {
			return false, false
		}
	}
	if language != nil {
		encoded, _ := language.Alphabet().Encode(word)
		return language.Accepts(encoded), true
	}
	for _, property := range p.Properties {
		holds, _, failure := property.Holds(word)
		if !holds || failure != nil {
			return false, failure == nil
		}
	}
	return true, true
}
