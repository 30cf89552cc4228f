package submission

import (
	"io"

	"rexgrade/grader/submission/internal/delivery"
)

// A file is one of a student's files, as the collector reads it. Its fields are those of a delivery.File.
type file struct {
	path, name, fault string
	isFolder          bool
	readAll           func(limit int64) (data []byte, whole bool, err error)
}

// A student is the files of one submission, not yet read.
type student struct {
	Submission
	files []file
}

func filesOf(delivered ...delivery.File) []file {
	files := make([]file, len(delivered))
	for i, f := range delivered {
		files[i] = file{path: f.Path, name: f.Name, fault: f.Fault, isFolder: f.IsFolder, readAll: f.ReadAll}
	}
	return files
}

func isZip(data []byte) bool { return delivery.IsZip(data) }

// listZip returns the files in a student's archive, and the names of its clutter.
func listZip(r io.ReaderAt, size int64) (files []file, clutter []string, err error) {
	members, clutter, err := delivery.ListZip(r, size)
	return filesOf(members...), clutter, err
}

// ReadFile returns the contents of one of a class's files, as it was handed in. The source is the class's, and
// the path is one of a Submission's Files or the File of a Place. For a sheet of responses it is the whole sheet.
// No link is followed, and nothing outside the source is read.
func ReadFile(source, path string) ([]byte, error) {
	return delivery.ReadFile(source, path, maxArchiveDepth)
}
