package delivery

import (
	"path"
	"slices"
	"strings"

	"rexgrade/grader/submission/internal/document"
)

// plainUploads takes each entry to be named after its student.
func plainUploads(entries []entry) []upload {
	stems := make(map[string]int, len(entries)) // counts the files by their entry's name, less a file's extension
	for _, e := range entries {
		for _, f := range e.files {
			if f.Name == e.name {
				stems[strings.TrimSuffix(e.name, path.Ext(e.name))]++
			} else {
				stems[e.name]++
			}
		}
	}
	uploads := make([]upload, len(entries))
	for i, e := range entries {
		id, own := e.name, ""
		if !e.isFolder {
			// Files with one stem are one student's only if they end in known extensions: s.one and s.two are not.
			extension := path.Ext(e.name)
			isShared := stems[strings.TrimSuffix(e.name, extension)] > 1 || stems[e.name] > 0
			if isShared && !isKnownExtension(extension) {
				extension = ""
			}
			id, own = strings.TrimSuffix(e.name, extension), unnamed+extension
		}
		// No platform's owner starts with a slash.
		uploads[i] = upload{Student: Student{ID: id}, owner: "/" + id, files: e.renamed(own)}
	}
	return uploads
}

func isKnownExtension(extension string) bool {
	extension = strings.ToLower(extension)
	return document.Knows(extension) || document.IsForeign(extension) || slices.Contains([]string{".zip", ".csv", ".rkt", ".scm", ".xml"}, extension)
}
