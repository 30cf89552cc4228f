package practice

import (
	"context"
	"encoding/json"
	"errors"
	"html/template"
	"math/rand/v2"
	"net"
	"net/http"
	"slices"
	"strings"

	"rexgrade/grader"
	"rexgrade/grader/automaton"
	"rexgrade/grader/regex"
	"rexgrade/grader/report"
	"rexgrade/grader/submission"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

const (
	// maxRequest holds a regexp at its limit of text.
	maxRequest = 512 << 10
	// maxTried bounds the word that a student tries.
	maxTried = 1000
)

type request struct {
	Problem string `json:"problem"`
	Answer  string `json:"answer"`
	// Word, if not nil, is a word to try.
	Word *string `json:"word"`
}

type response struct {
	Status grader.Status `json:"status"`
	Score  float64       `json:"score"`
	HTML   string        `json:"html"`
	Tried  string        `json:"tried"`
}

func (s *site) check(w http.ResponseWriter, r *http.Request) {
	var asked request
	var tooLarge *http.MaxBytesError
	err := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxRequest)).Decode(&asked)
	problem := slices.IndexFunc(s.assignment.Problems, func(p *spec.Problem) bool { return p.ID == asked.Problem })
	switch {
	case errors.As(err, &tooLarge):
		http.Error(w, "The request is over the limit of 512 KiB.", http.StatusRequestEntityTooLarge)
		return
	case err != nil || problem < 0:
		http.Error(w, "The request is not JSON that names a problem of this assignment.", http.StatusBadRequest)
		return
	}
	var answered response
	address, _, _ := net.SplitHostPort(r.RemoteAddr) // all odd addresses may share one share
	switch {
	case !s.gate.pass(r.Context(), address, func() { answered, err = s.answer(r.Context(), problem, asked) }):
		w.Header().Set("Retry-After", "1")
		http.Error(w, "The server is busy.", http.StatusServiceUnavailable)
	case r.Context().Err() != nil:
	case err != nil:
		// The message may tell of the solution, so only the instructor gets it.
		s.warn(err.Error())
		http.Error(w, "The assignment has a fault, which the server has reported. It is not your answer's.", http.StatusInternalServerError)
	default:
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(answered) // it fails only if the browser has gone
	}
}

// entry returns an answer as the page's download has it. Reading it from
// there is what makes the page and grade agree.
func entry(id, answer string) string {
	answer = strings.TrimSpace(text.Decode([]byte(answer)))
	if !strings.Contains(answer, "\n") {
		return id + ": " + answer + "\n"
	}
	return id + ":\n    " + strings.ReplaceAll(answer, "\n", "\n    ") + "\n"
}

func (s *site) answer(ctx context.Context, problem int, asked request) (response, error) {
	p := s.assignment.Problems[problem]
	work := submission.Parse(s.assignment, "", []byte(entry(p.ID, asked.Answer)))
	given := work.Answers[problem]
	clear(work.Answers)
	work.Answers[problem] = given
	result, err := s.grader.Grade(ctx, submission.Class{Students: []submission.Submission{work}}, grader.Options{Jobs: 1, Hints: true})
	if err != nil {
		return response{}, err
	}
	student := result.ForStudent(result.Students[0]).Students[0]
	a := &student.Answers[problem]
	details, err := report.AnswerHTML(p, a)
	if err != nil {
		return response{}, err
	}
	tree := a.Tree()
	view := struct {
		Details         template.HTML
		Words, Warnings []string
	}{Details: details, Words: someWords(tree, p)}
	for _, warning := range student.Warnings {
		if _, remark, placed := strings.Cut(warning, ": "); placed {
			view.Warnings = append(view.Warnings, remark)
		}
	}
	var out strings.Builder
	err = s.templates.ExecuteTemplate(&out, "result", view)
	answered := response{Status: a.Status, Score: a.Score, HTML: out.String()}
	if asked.Word != nil {
		answered.Tried = try(tree, p, *asked.Word)
	}
	return answered, err
}

// someWords returns a few short words that a regexp generates.
func someWords(tree *regex.Regexp, p *spec.Problem) []string {
	const tries, most, reps, steps = 40, 8, 3, 100_000
	g, err := regex.NewGenerator(tree, p.Alphabet(), rand.NewPCG(0, 0))
	if err != nil {
		return nil
	}
	var words []string
	g.MaxReps = min(reps, p.MaxReps)
	for i := 0; i < tries && len(words) < most && g.Steps() < steps; i++ {
		if word := g.Text(); !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	slices.SortStableFunc(words, func(a, b string) int { return len(a) - len(b) })
	return words
}

// try says whether a regexp makes a word and, where the feedback allows, whether it should.
func try(tree *regex.Regexp, p *spec.Problem, typed string) string {
	if typed == "ε" && !p.Alphabet().Has('ε') {
		typed = ""
	}
	word, ok := p.Alphabet().Encode(typed)
	switch {
	case !ok:
		return "That is not a word over the alphabet " + p.Alphabet().String() + "."
	case len(word) > maxTried:
		return "That word is over the limit of 1,000 symbols."
	}
	var sentences []string
	if tree != nil {
		steps := 5_000_000
		if nfa, err := automaton.NewNFA(tree, p.Alphabet()); err == nil {
			if accepted, decided := nfa.Accepts(word, &steps); decided {
				sentences = append(sentences, map[bool]string{true: "Your regexp makes ", false: "Your regexp does not make "}[accepted]+text.Word(typed)+".")
			}
		}
	}
	if p.Feedback >= spec.FeedbackWords {
		sentences = append(sentences, membership(p, typed))
	}
	return strings.Join(sentences, " ")
}

func membership(p *spec.Problem, word string) string {
	if p.Ignore != nil {
		if ignored, _, _ := p.Ignore.Holds(word); ignored {
			return "It counts neither way."
		}
	}
	for _, property := range p.Properties {
		switch holds, _, failure := property.Holds(word); {
		case failure != nil:
			return "The assignment cannot tell whether it is in the language."
		case !holds && len(p.Properties) > 1:
			return "It is not in the language: it breaks “" + property.Name + "”."
		case !holds:
			return "It is not in the language."
		}
	}
	return "It is in the language."
}
