package submission

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
)

// A file is an entry of a folder or an archive.
type file struct {
	// path names it in messages. name is the student's own name for it, without a platform's additions.
	path, name string
	open       func() (io.ReadCloser, error)
	// fault says why it cannot be opened.
	fault string
	// isFolder marks a folder, which is listed so that an empty one is not lost.
	isFolder bool
}

func fileOf(name string, data []byte) file {
	return file{path: name, name: name, open: func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(data)), nil }}
}

// readAll returns a file's contents, or only their start if they are over a limit.
func (f file) readAll(limit int64) (data []byte, whole bool, err error) {
	r, err := f.open()
	if err != nil {
		return nil, false, cause(err)
	}
	data, err = io.ReadAll(io.LimitReader(r, limit+1))
	return data, int64(len(data)) <= limit, cause(errors.Join(err, r.Close()))
}

// cause drops the path from an error, as messages give their own.
func cause(err error) error {
	var onPath *fs.PathError
	if errors.As(err, &onPath) {
		return onPath.Err
	}
	return err
}
