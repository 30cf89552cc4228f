package delivery

import (
	"bytes"
	"fmt"
	"io/fs"
	"strings"

	"rexgrade/grader/submission/internal/document"
)

// ReadFile returns the contents of the file that has a Path in a source, inside at most depth of the students' archives.
// It looks the path up in the source's listing, so it opens nothing that grading would not.
func ReadFile(source, path string, depth int) (data []byte, err error) {
	err = list(source, func(l listing) error {
		if l.sheet != nil && l.sheet.Name == path {
			data, err = readWhole(*l.sheet, maxSheet)
		} else {
			data, err = find(l.files, path, depth)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		return nil
	})
	return data, err
}

func find(files []File, path string, depth int) ([]byte, error) {
	for _, f := range files {
		if f.Path == path && !f.IsFolder {
			return readWhole(f, document.MaxBinary)
		}
	}
	for _, f := range files {
		below, isInside := strings.CutPrefix(path, f.Path+"/")
		if !isInside || f.IsFolder || depth == 0 {
			continue
		}
		data, err := readWhole(f, document.MaxBinary)
		if err != nil {
			return nil, err
		}
		members, _, err := ListZip(bytes.NewReader(data), int64(len(data)))
		if err != nil {
			return nil, err
		}
		return find(members, below, depth-1)
	}
	return nil, fs.ErrNotExist
}

// readWhole returns a file's contents. It is an error if they are over the limit.
func readWhole(f File, limit int64) ([]byte, error) {
	data, whole, err := f.ReadAll(limit)
	if err != nil {
		return nil, err
	}
	if !whole {
		return nil, fmt.Errorf("the file is over the limit of %d MiB", limit>>20)
	}
	return data, nil
}
