package review

import (
	"net/http"
	"strconv"

	"github.com/mattn/go-runewidth"

	"rexgrade/grader"
	"rexgrade/grader/text"
)

// maxNote is as much of a regexp as a row of the list can show.
const maxNote = 32

// A listing is the queue as the page lists it.
type listing struct {
	Version int `json:"version"`
	// Fault is what is wrong with the decisions file.
	Fault    string `json:"fault"`
	Answers  []row  `json:"answers"`
	Mistakes []row  `json:"mistakes"`
	// LastKey and LastTitle are those of the step that undo would take back.
	LastKey   string `json:"lastKey"`
	LastTitle string `json:"lastTitle"`
}

// A row is one item of a listing.
type row struct {
	Key   string `json:"key"`
	Title string `json:"title"`
	Note  string `json:"note"`
	// Name is a mistake's diagnosis.
	Name string `json:"name,omitempty"`
	// Size is how many students have made a mistake.
	Size int  `json:"size,omitempty"`
	Done bool `json:"done,omitempty"`
}

func (now snapshot) listing() listing {
	last, _ := now.progress.last()
	l := listing{Version: now.version, Answers: []row{}, Mistakes: now.mistakeRows(), LastKey: last.Key, LastTitle: last.Title}
	if now.fault != nil {
		l.Fault = text.Printable(now.fault.Error())
	}
	for _, at := range now.queue.answers {
		answer := at.in(now.result)
		l.Answers = append(l.Answers, row{
			Key: answerKey(now.result, at), Title: text.Printable(now.result.Students[at.student].ID), Note: answer.Problem, Done: hasOwnEntry(answer),
		})
	}
	return l
}

// namedMistakes is how far down the listing a single student's mistake has its diagnosis. Each takes a few milliseconds.
const namedMistakes = 300

// nameOf returns the name of an answer's diagnosis, or "".
func nameOf(a *grader.Answer) string {
	d := a.Diagnose()
	if d == nil {
		return ""
	}
	return text.Printable(d.Name)
}

func (now snapshot) mistakeRows() []row {
	accepted := setOf(now.progress.Accepted)
	rows := make([]row, 0, len(now.queue.mistakes))
	for _, m := range now.queue.mistakes {
		typical := m.spellings(now.result)[0][0].in(now.result)
		name := ""
		if len(m.members) > 1 || len(rows) < namedMistakes {
			name = nameOf(typical)
		}
		rows = append(rows, row{
			Key: m.key, Title: typical.Problem, Note: text.Printable(runewidth.Truncate(typical.Regexp, maxNote, "…")), Name: name, Size: len(m.members),
			Done: m.isDecided(now.result) || len(m.members) == 1 && accepted[m.key],
		})
	}
	return rows
}

// serveQueue sends the listing, unless the page has that version already.
func (s *site) serveQueue(w http.ResponseWriter, r *http.Request) error {
	now, err := s.store.read(r.Context())
	if err != nil {
		return err
	}
	if r.URL.Query().Get("have") == strconv.Itoa(now.version) {
		w.WriteHeader(http.StatusNoContent)
		return nil
	}
	return jsonReply(w).Encode(now.listing())
}
