package review

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"os"
	"sync"

	"rexgrade/grader"
	"rexgrade/grader/decisions"
)

// A snapshot is the class as the files on the disk decide it. It never changes.
type snapshot struct {
	// version counts the snapshots, so that the page can tell when there is a new one.
	version int
	// source and progressSource are the contents of the two files.
	source, progressSource []byte
	// fault is what is wrong with source. The file, result and queue are then the last good ones.
	fault    error
	file     *decisions.File
	result   *grader.Result
	queue    *queue
	progress progress
}

// A store keeps a snapshot in step with the disk.
type store struct {
	*Config
	mutex  sync.Mutex
	latest snapshot
}

// readIfThere returns the contents of a file, and nothing if there is no such file.
func readIfThere(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return data, err
}

// read returns the class as it is decided now.
func (s *store) read(ctx context.Context) (snapshot, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.refresh(ctx)
}

// refresh is read for a caller that holds the mutex.
func (s *store) refresh(ctx context.Context) (snapshot, error) {
	source, err := readIfThere(s.Decisions)
	if err != nil {
		return snapshot{}, err
	}
	progressSource, _ := readIfThere(besideDecisions(s.Decisions, progressSuffix)) // no score depends on it
	next := s.latest
	isEdited := next.version == 0 || !bytes.Equal(source, next.source)
	if !isEdited && bytes.Equal(progressSource, next.progressSource) {
		return next, nil
	}
	if isEdited {
		file, fault := decisions.Parse(s.Assignment, s.Decisions, source)
		if fault == nil {
			fault = s.apply(ctx, &next, file)
		}
		next.source, next.fault = source, fault
	}
	if ctx.Err() != nil {
		return snapshot{}, ctx.Err()
	}
	next.progressSource, next.progress = progressSource, parseProgress(progressSource)
	return s.publish(next), nil
}

// apply has a snapshot show the decisions in a file, unless they have a fault.
func (s *store) apply(ctx context.Context, next *snapshot, file *decisions.File) error {
	result, err := file.Apply(ctx, s.Grader, s.Automatic, grader.Options{})
	if err != nil {
		return err
	}
	next.source, next.file, next.result, next.queue = file.Bytes(), file, result, newQueue(s.Automatic, result)
	return nil
}

func (s *store) publish(next snapshot) snapshot {
	next.version = s.latest.version + 1
	s.latest = next
	return next
}
