package practice

import (
	"crypto/sha256"
	"encoding/hex"
	"html/template"
	"io"

	"rexgrade/cmd/rexgrade/internal/practice/engine"
	"rexgrade/grader/report"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

// Marker is in every practice page, and tells one from a page that someone else wrote.
const Marker = "<!-- rexgrade practice page -->"

const (
	// ownHostOnly lets a page load nothing from another host, and send nothing to one. Its last directive is open to more sources.
	ownHostOnly = "default-src 'none'; style-src 'self'; connect-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'; script-src 'self'"
	// Policy is that of a static page, which alone runs WebAssembly.
	Policy       = ownHostOnly + " 'wasm-unsafe-eval'"
	serverPolicy = ownHostOnly + "; frame-ancestors 'none'"
)

// Static has the relative URLs of a page that needs no server. Assets is that of a folder. Home may be empty.
type Static struct{ Assets, Wasm, Assignment, Home string }

// WriteStatic writes the page of an assignment for a static site.
func WriteStatic(w io.Writer, a *spec.Assignment, static Static) error {
	view := newPage(a, nil)
	view.Static, view.Policy = static, Policy
	return templates().ExecuteTemplate(w, "page", view)
}

// A page holds only what students may see of an assignment.
type page struct {
	Static
	Marker template.HTML
	// Policy is empty where the server sends it.
	Title, Policy string
	// FilesLimit is the most bytes that may be dropped on the page, and TooLarge says so.
	FilesLimit int
	TooLarge   string
	// Key names the browser's saved answers. It changes with the answers that
	// the page starts from, so that an edited file wins over an older visit.
	Key        string
	Problems   []problemView
	HasRegexps bool
}

type problemView struct {
	ID, Title, Alphabet, Start, Margin string
	Points                             float64
	Accept, Reject                     []string
	Description                        template.HTML
	Kind                               spec.Kind
	// Question is what the problem gives, and the form that it asks for.
	Question template.HTML
	Box      box
	CanTry   bool
}

func examples(list []spec.Example) []string {
	words := make([]string, len(list))
	for i, example := range list {
		words[i] = example.Word
	}
	return words
}

func viewProblem(p *spec.Problem) problemView {
	v := problemView{
		ID: p.ID, Kind: p.Kind, Title: p.Title, Description: report.DescriptionHTML(p), Accept: examples(p.Accept), Reject: examples(p.Reject),
		Question: report.QuestionHTML(p), Box: boxOf(p), CanTry: engine.CanTry(p), Margin: engine.Margin(p),
	}
	// The page cannot score what a person scores, and such a problem's alphabet may be a placeholder.
	if p.Kind != spec.KindManual {
		v.Points, v.Alphabet = p.Points, p.Alphabet().String()
	}
	return v
}

func newPage(a *spec.Assignment, start []submission.Answer) page {
	view, hash := page{Marker: Marker, Title: a.Title, FilesLimit: engine.MaxFiles, TooLarge: engine.TooLarge("read")}, sha256.New()
	for i, p := range a.Problems {
		problem := viewProblem(p)
		view.HasRegexps = view.HasRegexps || p.Kind == spec.KindRegexp
		if i < len(start) {
			problem.Start = engine.Retyped(p, start[i])
			hash.Write([]byte(problem.Start + "\x00"))
		}
		view.Problems = append(view.Problems, problem)
	}
	view.Key = "rexgrade " + a.Title + " " + hex.EncodeToString(hash.Sum(nil)[:6])
	return view
}
