package practice

import (
	"bytes"
	"errors"
	"io"
	"net"
	"net/http"

	"rexgrade/cmd/rexgrade/internal/practice/engine"
)

// ask returns the handler of one of the engine's operations.
func (s *server) ask(operation string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		// A slow sender must not hold a place at the gate, and yet only a few large requests may be in memory.
		small := int64(engine.Limit("check"))
		source := http.MaxBytesReader(w, r.Body, int64(engine.Limit(operation)))
		var body bytes.Buffer
		_, err := body.ReadFrom(io.LimitReader(source, small+1))
		var reply []byte
		answer := func() {
			if err == nil {
				_, err = body.ReadFrom(source)
			}
			if err == nil {
				reply, err = s.engine.Ask(r.Context(), operation, body.Bytes())
			} else {
				err = errors.Join(engine.ErrRequest, err)
			}
		}
		var tooLarge *http.MaxBytesError
		address, _, _ := net.SplitHostPort(r.RemoteAddr) // all odd addresses may share one share
		passed := s.gate.pass(r.Context(), address, answer)
		switch {
		case errors.As(err, &tooLarge):
			http.Error(w, engine.TooLarge(operation), http.StatusRequestEntityTooLarge)
		case !passed:
			w.Header().Set("Retry-After", "1")
			http.Error(w, "The server is busy.", http.StatusServiceUnavailable)
		case r.Context().Err() != nil:
		case errors.Is(err, engine.ErrRequest):
			http.Error(w, "The request is not JSON that names a problem of this assignment.", http.StatusBadRequest)
		case err != nil:
			// The message may tell of the solution, so only the instructor gets it.
			s.warn(err.Error())
			http.Error(w, "The assignment has a fault, which the server has reported. It is not your answer's.", http.StatusInternalServerError)
		default:
			w.Header().Set("Content-Type", "application/json")
			_, _ = w.Write(append(reply, '\n')) // it fails only if the browser has gone
		}
	}
}
