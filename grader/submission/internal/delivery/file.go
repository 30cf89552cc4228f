package delivery

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// A File is a member of a folder or an archive.
type File struct {
	// Path names it in messages. Name is the student's own name for it, without a platform's additions.
	Path, Name string
	// Fault says why it cannot be opened.
	Fault string
	// IsFolder marks a folder, which is listed so that an empty one is not lost.
	IsFolder bool
	open     func() (io.ReadCloser, error)
}

// unnamed stands for the name of a file that the student did not name, and so is never named after a problem.
const unnamed = ":"

// OnDisk returns the file at a path.
func OnDisk(path string) File {
	return File{Path: filepath.ToSlash(path), Name: filepath.Base(path), open: opener(path)}
}

// InMemory returns a file with these contents.
func InMemory(name string, data []byte) File {
	return File{Path: name, Name: name, open: func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(data)), nil }}
}

// ReadAll returns a file's contents, or only their start if they are over a limit.
func (f File) ReadAll(limit int64) (data []byte, whole bool, err error) {
	switch {
	case f.Fault != "":
		return nil, false, errors.New(f.Fault)
	case f.IsFolder:
		return nil, false, errors.New("this is a folder")
	}
	r, err := f.open()
	if err != nil {
		return nil, false, cause(err)
	}
	var buffer bytes.Buffer
	if file, isOnDisk := r.(*os.File); isOnDisk {
		if info, err := file.Stat(); err == nil {
			buffer.Grow(int(min(info.Size(), limit)) + bytes.MinRead) // so that one read is enough
		}
	}
	_, err = buffer.ReadFrom(io.LimitReader(r, limit+1))
	return buffer.Bytes(), int64(buffer.Len()) <= limit, cause(errors.Join(err, r.Close()))
}

// edited returns a file whose contents pass through edit when they are read.
// Contents over the limit stay as they are, for the reader to refuse.
func (f File) edited(limit int64, edit func([]byte) []byte) File {
	original := f
	f.open = func() (io.ReadCloser, error) {
		data, whole, err := original.ReadAll(limit)
		if err != nil {
			return nil, err
		}
		if whole {
			data = edit(data)
		}
		return io.NopCloser(bytes.NewReader(data)), nil
	}
	return f
}

// cause drops the path from an error, as messages give their own.
func cause(err error) error {
	var onPath *fs.PathError
	if errors.As(err, &onPath) {
		return onPath.Err
	}
	return err
}
