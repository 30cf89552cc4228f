package submission

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"rexgrade/grader/submission/internal/locate"
)

const maxUnpacked = 1 << 30

const linkFault = "this is a link, and links are not followed"

// isClutter reports a name that a system, an editor or a tool leaves behind.
func isClutter(name string) bool {
	lower := strings.ToLower(name)
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || strings.HasSuffix(name, "~") ||
		strings.HasPrefix(name, "#") && strings.HasSuffix(name, "#") ||
		slices.Contains([]string{"__macosx", "thumbs.db", "desktop.ini", "__pycache__", "node_modules"}, lower) ||
		slices.Contains([]string{".bak", ".swp", ".swo", ".orig", ".zo", ".dep"}, path.Ext(lower))
}

// listFolder returns what is in a folder at any depth, less the clutter. It
// also returns the clutter of the top two levels, as the class may be inside one folder.
func listFolder(root string) (files []file, clutter []string, err error) {
	var walk func(folder string) error
	walk = func(folder string) error {
		entries, err := os.ReadDir(filepath.Join(root, folder))
		for _, entry := range entries {
			name := path.Join(folder, entry.Name())
			shown := name
			if !utf8.ValidString(name) {
				shown = fromCodePage(name, charmap.Windows1252)
			}
			f := file{path: shown, name: shown, isFolder: entry.IsDir()}
			switch {
			case isClutter(entry.Name()):
				if !strings.Contains(folder, "/") {
					clutter = append(clutter, shown)
				}
				continue
			case entry.IsDir():
				if err := walk(name); err != nil {
					f.isFolder, f.fault = false, fmt.Sprintf("the folder cannot be read: %v", cause(err))
					f.path, f.name = f.path+"/", f.name+"/"
				}
			case entry.Type()&fs.ModeSymlink != 0:
				f.fault = linkFault
			case !entry.Type().IsRegular():
				f.fault = "this is not an ordinary file"
			default:
				f.open = opener(filepath.Join(root, name))
			}
			files = append(files, f)
		}
		return err
	}
	err = walk("")
	return files, clutter, err
}

func opener(path string) func() (io.ReadCloser, error) {
	return func() (io.ReadCloser, error) { return os.Open(path) }
}

func fromCodePage(name string, page *charmap.Charmap) string {
	decoded, _ := page.NewDecoder().String(name) // a code page decodes every byte
	return decoded
}

func isZip(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06"))
}

// listZip is listFolder for an archive.
func listZip(r io.ReaderAt, size int64) (files []file, clutter []string, err error) {
	archive, err := zip.NewReader(r, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, nil, fmt.Errorf("the zip archive is damaged: %w", err)
	}
	var unpacked uint64
	for _, entry := range archive.File {
		// The reader fails on an entry that is larger than it says.
		if unpacked += min(entry.UncompressedSize64, maxUnpacked+1); unpacked > maxUnpacked {
			return nil, nil, fmt.Errorf("unpacked, the archive is over the limit of 1 GiB (at %s)", locate.Brief(entry.Name))
		}
		name := entry.Name
		if !utf8.ValidString(name) {
			name = fromCodePage(name, charmap.CodePage437)
		}
		name = strings.ReplaceAll(name, `\`, "/")
		f := file{open: entry.Open, isFolder: strings.HasSuffix(name, "/") || entry.Mode().IsDir()}
		f.path = path.Clean("/" + name)[1:]
		levels := strings.Split(f.path, "/")
		first := slices.IndexFunc(levels, isClutter)
		if first == len(levels)-1 && first < 2 {
			clutter = append(clutter, f.path)
		}
		if f.name = f.path; f.path == "" || first >= 0 {
			continue
		}
		const encrypted = 1
		if entry.Mode()&fs.ModeSymlink != 0 {
			f.fault = linkFault
		} else if entry.Flags&encrypted != 0 {
			f.fault = "the file is locked with a password"
		}
		files = append(files, f)
	}
	slices.SortStableFunc(files, func(a, b file) int { return strings.Compare(a.path, b.path) })
	return files, clutter, nil
}
