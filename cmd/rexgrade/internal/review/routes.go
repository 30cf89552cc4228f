package review

import (
	"embed"
	"encoding/json"
	"errors"
	"html/template"
	"io"
	"net/http"
	"strconv"
	"strings"

	"rexgrade/grader/report"
	"rexgrade/grader/text"
)

// maxForm is far above the size of a regexp and a comment that a person has typed.
const maxForm = 1 << 20

//go:embed assets
var assets embed.FS

var templates = template.Must(template.New("").
	Funcs(template.FuncMap{"shown": text.Printable, "number": number, "plural": plural, "description": report.DescriptionHTML}).
	ParseFS(assets, "assets/*.html"))

func number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(count) + " " + noun + "s"
}

// render returns a part of the page. The template escapes all of a student's text.
func render[View viewData](name string, view View) (string, error) {
	var out strings.Builder
	err := templates.ExecuteTemplate(&out, name, view)
	return out.String(), err
}

// viewData is what the templates show.
type viewData interface {
	*Config | answerView | mistakeView | fileView | []pairView | finishView
}

// A conflict is a refusal to write over what someone else has written.
type conflict string

func (c conflict) Error() string { return string(c) }

// A route answers a request. Its error is shown to the instructor.
type route func(http.ResponseWriter, *http.Request) error

func (serve route) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	err := serve(w, r)
	var refusal conflict
	switch {
	case errors.As(err, &refusal):
		http.Error(w, text.Printable(err.Error()), http.StatusConflict)
	case err != nil:
		http.Error(w, text.Printable(err.Error()), http.StatusUnprocessableEntity)
	}
}

func (s *site) routes() http.Handler {
	mux := http.NewServeMux()
	for pattern, serve := range map[string]route{
		"GET /{$}":           s.servePage,
		"GET /report.css":    serveStylesheet,
		"GET /assets/{name}": serveAsset,
		"GET /queue":         s.serveQueue,
		"GET /item/{key}":    s.serveItem,
		"GET /file/{key}":    s.serveFile,
		"GET /pairs":         s.servePairs,
		"GET /finish":        s.serveFinish,
		"GET /export/{name}": s.serveExport,
		"POST /try":          s.serveTry,
		"POST /decide":       s.serveDecide,
		"POST /accept-rest":  s.serveAcceptRest,
		"POST /undo":         s.serveUndo,
		"POST /gradebook":    s.serveGradebook,
	} {
		mux.Handle(pattern, serve)
	}
	return mux
}

func (s *site) servePage(w http.ResponseWriter, _ *http.Request) error {
	page, err := render("page", s.Config)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_, err = io.WriteString(w, page)
	return err
}

func serveStylesheet(w http.ResponseWriter, _ *http.Request) error {
	w.Header().Set("Content-Type", "text/css; charset=utf-8")
	_, err := io.WriteString(w, report.Stylesheet())
	return err
}

func serveAsset(w http.ResponseWriter, r *http.Request) error {
	name := r.PathValue("name")
	if strings.HasSuffix(name, ".js") { // Windows may have registered another type, and modules would not load
		w.Header().Set("Content-Type", "text/javascript; charset=utf-8")
	}
	http.ServeFileFS(w, r, assets, "assets/"+name)
	return nil
}

// jsonReply returns the encoder of a reply.
func jsonReply(w http.ResponseWriter) *json.Encoder {
	w.Header().Set("Content-Type", "application/json")
	return json.NewEncoder(w)
}

// A fragment is a part of the page.
type fragment struct {
	HTML string `json:"html"`
}

func replyFragment[View viewData](w http.ResponseWriter, name string, view View) error {
	html, err := render(name, view)
	if err != nil {
		return err
	}
	return jsonReply(w).Encode(fragment{html})
}
