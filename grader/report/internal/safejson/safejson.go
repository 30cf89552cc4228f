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
	if _, err := fmt.Fprintf(w, "%s%s", head, key); err != nil {
		return err
	}
	if err := writeStudents(w, r.Students); err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "\n%s", tail)
	return err
}

// writeStudents encodes a few students on each core at a time, into buffers that it uses again.
func writeStudents(w io.Writer, students []grader.Student) error {
	const few = 64
	buffers := make([]bytes.Buffer, runtime.GOMAXPROCS(0))
	for next := 0; next < len(students); {
		var workers errgroup.Group
		for i := range buffers {
			out, first, end := &buffers[i], next, min(next+few, len(students))
			next = end
			out.Reset()
			workers.Go(func() error { return encodeStudents(out, students[first:end], first == 0) })
		}
		if err := workers.Wait(); err != nil {
			return err
		}
		for i := range buffers {
			if _, err := buffers[i].WriteTo(w); err != nil {
				return err
			}
		}
	}
	return nil
}

func encodeStudents(out *bytes.Buffer, students []grader.Student, isFirst bool) error {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	for i := range students {
		if i > 0 || !isFirst {
			out.WriteByte(',')
		}
		out.WriteByte('\n')
		line.Reset()
		if err := encoder.Encode(&students[i]); err != nil {
			return err
		}
		out.Write(inert(bytes.TrimSpace(line.Bytes())))
	}
	return nil
}

// marshal returns JSON in which nothing can steer a terminal or a CI log.
func marshal[T any](value T, indent string) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetIndent("", indent)
	if err := encoder.Encode(value); err != nil {
		return nil, err
	}
	return inert(out.Bytes()), nil
}

// inert escapes what could steer a terminal or a CI log in some JSON.
func inert(data []byte) []byte {
	// These are the first bytes of all the characters that encoding/json leaves in and should not.
	if !slices.ContainsFunc([]byte("#\x7f\xc2\xd8\xe2"), func(b byte) bool { return bytes.IndexByte(data, b) >= 0 }) {
		return data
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
	return safe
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
