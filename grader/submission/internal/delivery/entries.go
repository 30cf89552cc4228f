package delivery

import (
	"path"
	"strings"
)

// An entry is a file or a folder at the top of a delivery.
type entry struct {
	name     string
	isFolder bool
	// files are the file itself, or the folder and all that is in it. Each Name starts with the entry's.
	files []File
}

// entriesOf gathers files by the first level of their names.
func entriesOf(files []File) []entry {
	type key struct {
		name     string
		isFolder bool
	}
	entries := make([]entry, 0, len(files))
	index := make(map[key]int, len(files))
	for _, f := range files {
		top, _, isNested := strings.Cut(f.Name, "/")
		k := key{top, isNested || f.IsFolder}
		i, seen := index[k]
		if !seen {
			i = len(entries)
			index[k] = i
			entries = append(entries, entry{name: k.name, isFolder: k.isFolder})
		}
		entries[i].files = append(entries[i].files, f)
	}
	return entries
}

// path names the entry in messages.
func (e entry) path() string {
	first := e.files[0]
	return strings.TrimSuffix(first.Path, first.Name[len(e.name):])
}

// renamed returns the entry's files as they would be named if the entry had the student's own name for it.
func (e entry) renamed(own string) []File {
	files := make([]File, 0, len(e.files))
	for _, f := range e.files {
		f.Name = path.Join(own, strings.TrimPrefix(f.Name[len(e.name):], "/"))
		if f.Name != "" || !f.IsFolder {
			files = append(files, f)
		}
	}
	return files
}

func (e entry) isReadme() bool {
	const readme = "readme"
	return !e.isFolder && len(e.name) >= len(readme) && strings.EqualFold(e.name[:len(readme)], readme)
}
