package review

import (
	"errors"
	"fmt"
	"net/http"
	"slices"
)

const (
	errGone    = conflict("this item is no longer in the queue, as the decisions have changed")
	errChanged = conflict("nothing was saved, as the entry on this was changed in the file or in another tab. " +
		"The page now shows it; save again to replace it")
)

// An item is an answer or a mistake, as the page opens it.
type item struct {
	// Kind is answer or mistake.
	Kind string `json:"kind"`
	HTML string `json:"html"`
	Form form   `json:"form"`
}

func (s *site) serveItem(w http.ResponseWriter, r *http.Request) error {
	now, err := s.store.read(r.Context())
	if err != nil {
		return err
	}
	key := r.PathValue("key")
	at, isAnswer := s.answers[key]
	var opened item
	switch m := now.queue.byKey[key]; {
	case isAnswer:
		opened, err = s.openAnswer(r.Context(), now, at)
	case m != nil:
		opened, err = s.openMistake(r.Context(), now, m)
	default:
		err = errGone
	}
	if err != nil {
		return err
	}
	return jsonReply(w).Encode(opened)
}

// saveAndReply makes an edit, and sends the queue once that is on the disk.
func (s *site) saveAndReply(w http.ResponseWriter, r *http.Request, plan func(snapshot) (edit, error)) error {
	saved, err := s.store.save(r.Context(), plan)
	if err != nil {
		return err
	}
	return jsonReply(w).Encode(saved.listing())
}

func (s *site) serveDecide(w http.ResponseWriter, r *http.Request) error {
	f, err := readForm(w, r)
	if err != nil {
		return err
	}
	return s.saveAndReply(w, r, func(now snapshot) (edit, error) {
		at, isAnswer := s.answers[f.Key]
		if isAnswer {
			return s.decideAnswer(now, at, f)
		}
		m := now.queue.byKey[f.Key]
		if m == nil {
			return edit{}, errGone
		}
		return s.decideMistake(r.Context(), now, m, f)
	})
}

// editOf returns the edit that takes a step. It is refused unless the decisions then reach the step's item.
func editOf(now snapshot, taken step, reaches func(snapshot) bool) edit {
	taken.Changes = slices.DeleteFunc(taken.Changes, change.isEmpty)
	if len(taken.Changes) == 0 {
		return edit{progress: now.progress}
	}
	check := func(next snapshot) error {
		if !reaches(next) {
			return fmt.Errorf("the entry on %s would not apply once it is read back", taken.Title)
		}
		return nil
	}
	return edit{changes: taken.Changes, progress: now.progress.with(taken), check: check}
}

// serveAcceptRest settles the open mistakes that one student has made. They keep their automatic scores, which need no entries.
func (s *site) serveAcceptRest(w http.ResponseWriter, r *http.Request) error {
	return s.saveAndReply(w, r, func(now snapshot) (edit, error) {
		var keys []string
		for _, mistake := range now.mistakeRows() {
			if mistake.Size == 1 && !mistake.Done {
				keys = append(keys, mistake.Key)
			}
		}
		if len(keys) == 0 {
			return edit{}, errors.New("no single mistake is open")
		}
		taken := step{Key: keys[0], Title: plural(len(keys), "single mistake"), Accepted: keys}
		return edit{progress: now.progress.with(taken)}, nil
	})
}

// serveUndo takes back the latest step, which the form names. A step whose
// entries have changed since is forgotten, so that the earlier ones stay in reach.
func (s *site) serveUndo(w http.ResponseWriter, r *http.Request) error {
	f, err := readForm(w, r)
	if err != nil {
		return err
	}
	var refusal error
	saved, err := s.store.save(r.Context(), func(now snapshot) (edit, error) {
		last, found := now.progress.last()
		if !found {
			return edit{}, errors.New("there is nothing to undo")
		}
		if last.Key != f.Key {
			return edit{}, conflict("nothing was undone, as another tab has decided on " + last.Title + " since")
		}
		undo := edit{progress: now.progress.withoutLast()}
		for _, c := range last.Changes {
			undo.changes = append(undo.changes, c.reversed())
		}
		refusal = nil
		if slices.ContainsFunc(undo.changes, func(c change) bool { return !c.fits(now) }) {
			undo.changes = nil
			refusal = conflict("the entry on " + last.Title + " has been changed since, so it stays. Undo again for the step before")
		}
		return undo, nil
	})
	if err != nil {
		return err
	}
	if refusal != nil {
		return refusal
	}
	return jsonReply(w).Encode(saved.listing())
}
