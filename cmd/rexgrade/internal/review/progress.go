package review

import (
	"encoding/json"
	"path/filepath"
	"slices"
)

const (
	// progressSuffix and lockSuffix end the names of the hidden files beside the decisions.
	progressSuffix, lockSuffix = ".progress", ".lock"
	// maxSteps is how many steps can be undone. It is more than a class of 200 takes.
	maxSteps = 500
)

// progress is what the page remembers beside the decisions. No score depends on it.
type progress struct {
	// Accepted are the keys of the single mistakes whose suggested scores were accepted all at once.
	Accepted []string `json:"accepted,omitempty"`
	// Steps are those that can be undone, oldest first.
	Steps []step `json:"steps,omitempty"`
}

// A step is what one key press has decided.
type step struct {
	// Key is that of the item that was decided on, and Title names it.
	Key      string   `json:"key"`
	Title    string   `json:"title"`
	Changes  []change `json:"changes,omitempty"`
	Accepted []string `json:"accepted,omitempty"`
}

// besideDecisions returns the path of a hidden file that belongs to a decisions file, by whatever link that is named.
func besideDecisions(decisions, suffix string) string {
	target, err := filepath.EvalSymlinks(decisions)
	if err != nil {
		target = decisions
	}
	return filepath.Join(filepath.Dir(target), "."+filepath.Base(target)+suffix)
}

// parseProgress reads the progress file. One that is damaged counts as empty.
func parseProgress(source []byte) progress {
	var p progress
	err := json.Unmarshal(source, &p)
	if err != nil {
		return progress{}
	}
	return p
}

// with returns the progress after a step.
func (p progress) with(s step) progress {
	kept := p.Steps[max(0, len(p.Steps)-maxSteps+1):]
	return progress{Accepted: slices.Concat(p.Accepted, s.Accepted), Steps: slices.Concat(kept, []step{s})}
}

// last returns the latest step, if there is one.
func (p progress) last() (step, bool) {
	if len(p.Steps) == 0 {
		return step{}, false
	}
	return p.Steps[len(p.Steps)-1], true
}

// withoutLast returns the progress before its latest step.
func (p progress) withoutLast() progress {
	last, _ := p.last()
	undone := setOf(last.Accepted)
	accepted := slices.DeleteFunc(slices.Clone(p.Accepted), func(key string) bool { return undone[key] })
	return progress{Accepted: accepted, Steps: p.Steps[:len(p.Steps)-1]}
}

func setOf(keys []string) map[string]bool {
	set := make(map[string]bool, len(keys))
	for _, key := range keys {
		set[key] = true
	}
	return set
}
