package practice

import (
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"slices"

	"rexgrade/grader"
	"rexgrade/spec"
)

// maxRequest holds an answer at its limit of text.
const maxRequest = 512 << 10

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
		http.Error(w, fmt.Sprintf("The request is over the limit of %d KiB.", maxRequest>>10), http.StatusRequestEntityTooLarge)
		return
	case err != nil || problem < 0:
		http.Error(w, "The request is not JSON that names a problem of this assignment.", http.StatusBadRequest)
		return
	}
	var answered response
	address, _, _ := net.SplitHostPort(r.RemoteAddr) // all odd addresses may share one share
	passed := s.gate.pass(r.Context(), address, func() { answered, err = s.answer(r.Context(), problem, asked) })
	switch {
	case !passed:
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
