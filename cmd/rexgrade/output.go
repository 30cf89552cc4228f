package main

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"golang.org/x/term"

	"rexgrade/grader/report"
)

// terminalWidth returns the width of the terminal that w is, or false.
func terminalWidth(w io.Writer) (int, bool) {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0, false
	}
	width, _, _ := term.GetSize(int(file.Fd())) // 0 means the default
	return width, true
}

// forScreen fits the options to w, if that is a terminal.
func forScreen(w io.Writer, o report.Options) report.Options {
	width, isTerminal := terminalWidth(w)
	o.Width, o.Color = width, isTerminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	return o
}

func buffered(w io.Writer, write func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(w, 64<<10)
	if err := write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

func content(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

var errInterrupted = errors.New("interrupted")

// An interruptible writer fails once a signal is waiting.
type interruptible struct {
	signals chan os.Signal
	io.Writer
}

func (w interruptible) Write(data []byte) (int, error) {
	if len(w.signals) > 0 {
		return 0, errInterrupted
	}
	return w.Writer.Write(data)
}

// writeWhole writes a file whole or not at all: to a new file beside it, which
// takes its place only when it is safely on the disk.
func writeWhole(path string, mode fs.FileMode, write func(io.Writer) error) error {
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		target = path
	}
	previous, err := os.Stat(target)
	if err == nil && !previous.Mode().IsRegular() {
		device, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(buffered(device, write), device.Close())
	}
	if err == nil {
		mode = previous.Mode().Perm() | mode&0o111
	}
	// A signal is held back only until the temporary file is gone, and is never lost.
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	err = replaceFile(target, mode, signals, write)
	signal.Stop(signals)
	var onPath *fs.PathError
	if errors.As(err, &onPath) {
		err = onPath.Err // its path is the temporary one
	}
	switch {
	case err != nil:
		return fmt.Errorf("%s was not written, and any earlier file is as it was: %w", path, err)
	case len(signals) > 0:
		return errInterrupted
	}
	return nil
}

func replaceFile(target string, mode fs.FileMode, signals chan os.Signal, write func(io.Writer) error) error {
	name := filepath.Join(filepath.Dir(target), ".rexgrade-"+rand.Text()+".tmp")
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	err = cmp.Or(buffered(interruptible{signals, file}, write), file.Sync(), file.Close())
	if err == nil && len(signals) > 0 {
		err = errInterrupted
	}
	if err == nil {
		err = os.Rename(name, target)
	}
	if err != nil {
		_ = os.Remove(name) // the first error is the one to report
	}
	return err
}

// writeInFolder is writeWhole for a file whose folder may not be there yet.
func writeInFolder(path string, mode fs.FileMode, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return writeWhole(path, mode, content(data))
}
