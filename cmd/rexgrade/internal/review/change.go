package review

import (
	"cmp"
	"encoding/json"
	"errors"
	"strings"

	"rexgrade/grader/decisions"
	"rexgrade/spec"
)

// A change replaces one entry of the decisions file. Nil stands for no entry.
type change struct {
	Before *decisions.Entry `json:"before,omitempty"`
	After  *decisions.Entry `json:"after,omitempty"`
}

// stampOf returns a text that changes whenever one of the entries does.
func stampOf(entries ...*decisions.Entry) string {
	encoded, _ := json.Marshal(entries) // an entry has only texts and finite numbers
	return keyOf(string(encoded))
}

// isEmpty reports whether the change leaves the entry as it is.
func (c change) isEmpty() bool { return stampOf(c.Before) == stampOf(c.After) }

func (c change) reversed() change { return change{Before: c.After, After: c.Before} }

// madeTo returns a file with the change made.
func (c change) madeTo(file *decisions.File) (*decisions.File, error) {
	if c.After == nil {
		return file.Remove(*c.Before)
	}
	return file.Put(*c.After)
}

// fits reports whether the entry is still as the change expects to find it.
func (c change) fits(now snapshot) bool {
	subject := cmp.Or(c.Before, c.After)
	if subject == nil {
		return false
	}
	if subject.Like != "" {
		return stampOf(c.Before) == stampOf(ifFound(now.file.Mistake(subject.Problem, subject.Like)))
	}
	return stampOf(c.Before) == stampOf(ifFound(now.file.Own(now.result, subject.Student, subject.Problem)))
}

func ifFound(entry decisions.Entry, found bool) *decisions.Entry {
	if !found {
		return nil
	}
	return &entry
}

// withoutPlaces drops the line numbers from the faults of a file that was never written.
func withoutPlaces(err error) error {
	var faults spec.Faults
	if !errors.As(err, &faults) {
		return err
	}
	var messages []string
	for _, fault := range faults {
		messages = append(messages, fault.Message)
	}
	return errors.New(strings.Join(messages, "; "))
}
