package review

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"
)

const (
	// maxAttempts is how often an edit is made anew, when the file changes while it is being made.
	maxAttempts = 3
	// A lock that is older than lockLife was left by a process that died: no save takes so long.
	lockLife = 30 * time.Second
	lockPoll = 20 * time.Millisecond
)

// An edit is the changes to make to a snapshot's decisions, and the progress that follows them.
type edit struct {
	changes  []change
	progress progress
	// check, if not nil, can refuse the outcome before it is written.
	check func(snapshot) error
}

var errEditedMeanwhile = conflict("the decisions file keeps changing, so nothing was saved; try again")

// save makes an edit on top of what is on the disk, and returns when the outcome is there.
func (s *store) save(ctx context.Context, plan func(snapshot) (edit, error)) (snapshot, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	unlock, err := acquireLock(ctx, besideDecisions(s.Decisions, lockSuffix))
	if err != nil {
		return snapshot{}, fmt.Errorf("%s cannot be written, so nothing was saved: %w", s.Decisions, err)
	}
	defer unlock()
	for range maxAttempts {
		saved, err := s.attempt(ctx, plan)
		if !errors.Is(err, errEditedMeanwhile) {
			return saved, err
		}
	}
	return snapshot{}, errEditedMeanwhile
}

func (s *store) attempt(ctx context.Context, plan func(snapshot) (edit, error)) (snapshot, error) {
	now, err := s.refresh(ctx)
	if err != nil {
		return snapshot{}, err
	}
	if now.fault != nil {
		return snapshot{}, conflict("nothing was saved, as the decisions file has a fault: " + now.fault.Error())
	}
	e, err := plan(now)
	if err != nil {
		return snapshot{}, err
	}
	next, err := s.outcome(ctx, now, e)
	if err != nil {
		return snapshot{}, fmt.Errorf("nothing was saved: %w", withoutPlaces(err))
	}
	if len(e.changes) > 0 {
		err = s.replaceDecisions(now.source, next.source)
	}
	if err != nil {
		return snapshot{}, err
	}
	err = s.writeProgress(&next, e.progress)
	if err != nil && len(e.changes) == 0 {
		return snapshot{}, err
	}
	if err != nil {
		s.Warn("the decision is saved, but undo may not reach it: " + err.Error())
	}
	return s.publish(next), nil
}

// outcome returns the snapshot that an edit leads to. It writes nothing.
func (s *store) outcome(ctx context.Context, now snapshot, e edit) (snapshot, error) {
	if len(e.changes) == 0 {
		return now, nil
	}
	file, next := now.file, now
	for _, c := range e.changes {
		changed, err := c.madeTo(file)
		if err != nil {
			return snapshot{}, err
		}
		file = changed
	}
	err := s.apply(ctx, &next, file)
	if err == nil && e.check != nil {
		err = e.check(next)
	}
	return next, err
}

// replaceDecisions writes the file unless it has changed. An editor takes no lock, so it looks at the last moment.
func (s *store) replaceDecisions(expected, source []byte) error {
	return s.WriteWhole(s.Decisions, func(w io.Writer) error {
		current, err := readIfThere(s.Decisions)
		if err != nil {
			return err
		}
		if !bytes.Equal(current, expected) {
			return errEditedMeanwhile
		}
		_, err = w.Write(source)
		return err
	})
}

func (s *store) writeProgress(next *snapshot, p progress) error {
	source, err := json.Marshal(p)
	if err != nil {
		return err
	}
	err = s.WriteWhole(besideDecisions(s.Decisions, progressSuffix), func(w io.Writer) error {
		_, err := w.Write(source)
		return err
	})
	if err == nil {
		next.progressSource, next.progress = source, p
	}
	return err
}

// acquireLock waits until no other rexgrade is saving. The lock is a folder, which every system makes atomically.
func acquireLock(ctx context.Context, path string) (unlock func(), err error) {
	for ctx.Err() == nil {
		err := os.Mkdir(path, 0o777)
		if err == nil {
			return func() { _ = os.Remove(path) }, nil // a lock that stays is taken over in time
		}
		if !errors.Is(err, fs.ErrExist) {
			return nil, err
		}
		info, err := os.Lstat(path)
		if err == nil && time.Since(info.ModTime()).Abs() > lockLife {
			err = os.Remove(path)
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		time.Sleep(lockPoll)
	}
	return nil, ctx.Err()
}
