// Package safejson writes JSON in which nothing can steer a terminal or a CI log.
package safejson

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"runtime"
	"slices"
	"unicode/utf8"

	"golang.org/x/sync/errgroup"

	"rexgrade/grader"
	"rexgrade/grader/report/internal/summary"
	"rexgrade/grader/text"
)

// WriteResult writes a student to a line, so that a large class is never held twice.
func WriteResult(w io.Writer, r *grader.Result, _ summary.Options) error {
	frame := *r
	frame.Students = []grader.Student{}
	whole, err := marshal(frame, "")
	if err != nil {
		return err
	}
	// A quote inside a string is escaped, so this can only be the key.
	const key = `"students":[`
	head, tail, _ := bytes.Cut(whole, []byte(key))
	before := append(bytes.Clone(head), key...)
	const together = 1024
	for students := range slices.Chunk(r.Students, together) {
		lines := make([][]byte, len(students))
		var workers errgroup.Group
		count := runtime.GOMAXPROCS(0)
		for first := range count {
			workers.Go(func() (err error) {
				for i := first; i < len(students) && err == nil; i += count {
					lines[i], err = marshal(&students[i], "")
				}
				return err
			})
		}
		if err := workers.Wait(); err != nil {
			return err
		}
		for _, line := range lines {
			for _, part := range [...][]byte{before, []byte("\n"), bytes.TrimSpace(line)} {
				if _, err := w.Write(part); err != nil {
					return err
				}
			}
			before = []byte(",")
		}
	}
	_, err = fmt.Fprintf(w, "%s\n%s", bytes.TrimSuffix(before, []byte(",")), tail)
	return err
}

// marshal returns JSON in which nothing can steer a terminal or a CI log.
func marshal[T any](value T, indent string) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetIndent("", indent)
	if err := encoder.Encode(value); err != nil {
		return nil, err
	}
	data := out.Bytes()
	// These are the first bytes of all the characters that encoding/json leaves in and should not.
	if !slices.ContainsFunc([]byte("#\x7f\xc2\xd8\xe2"), func(b byte) bool { return bytes.IndexByte(data, b) >= 0 }) {
		return data, nil
	}
	safe := make([]byte, 0, len(data))
	for i := 0; i < len(data); {
		start := i
		for i < len(data) && data[i] < 0x7f && data[i] != '#' {
			i++
		}
		safe = append(safe, data[start:i]...)
		if i == len(data) {
			break
		}
		r, size := utf8.DecodeRune(data[i:])
		if s := string(r); text.Printable(s) != s || bytes.HasPrefix(data[i:], []byte("##")) {
			safe = fmt.Appendf(safe, `\u%04x`, r)
		} else {
			safe = append(safe, s...)
		}
		i += size
	}
	return safe, nil
}

// WriteIndented writes a value for people to read too.
func WriteIndented[T any](w io.Writer, value T) error {
	data, err := marshal(value, "  ")
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

// WriteChanges writes changed scores, under the version of the result's format.
func WriteChanges(w io.Writer, changes []summary.Change, version int) error {
	return WriteIndented(w, struct {
		Version int              `json:"version"`
		Changes []summary.Change `json:"changes"`
	}{version, append([]summary.Change{}, changes...)})
}
