package delivery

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

// maxUnpacked bounds what one archive holds, far above the photos of a large class.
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

// ListFolder returns what is in a folder at any depth, less the clutter. It
// also returns the clutter of the top two levels, as the class may be inside one folder.
func ListFolder(root string) (files []File, clutter []string, err error) {
	var walk func(folder string) error
	walk = func(folder string) error {
		entries, err := os.ReadDir(filepath.Join(root, folder))
		for _, entry := range entries {
			name := path.Join(folder, entry.Name())
			shown := name
			if !utf8.ValidString(name) {
				shown = fromCodePage(name, charmap.Windows1252)
			}
			f := File{Path: shown, Name: shown, IsFolder: entry.IsDir()}
			switch {
			case isClutter(entry.Name()):
				if !strings.Contains(folder, "/") {
					clutter = append(clutter, shown)
				}
				continue
			case entry.IsDir():
				err := walk(name)
				if err != nil {
					f.IsFolder, f.Fault = false, fmt.Sprintf("the folder cannot be read: %v", cause(err))
					f.Path, f.Name = f.Path+"/", f.Name+"/"
				}
			case entry.Type()&fs.ModeSymlink != 0:
				f.Fault = linkFault
			case !entry.Type().IsRegular():
				f.Fault = "this is not an ordinary file"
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

// IsZip reports whether data starts as a zip archive does.
func IsZip(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06"))
}

// ListZip is ListFolder for an archive.
func ListZip(r io.ReaderAt, size int64) (files []File, clutter []string, err error) {
	archive, err := zip.NewReader(r, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, nil, fmt.Errorf("the zip archive is damaged: %w", err)
	}
	var unpacked uint64
	for _, entry := range archive.File {
		// The reader fails on an entry that is larger than it says.
		unpacked += min(entry.UncompressedSize64, maxUnpacked+1)
		if unpacked > maxUnpacked {
			return nil, nil, fmt.Errorf("unpacked, the archive is over the limit of %d GiB (at %s)", maxUnpacked>>30, locate.Brief(entry.Name))
		}
		name := entry.Name
		if !utf8.ValidString(name) {
			name = fromCodePage(name, charmap.CodePage437)
		}
		name = strings.ReplaceAll(name, `\`, "/")
		f := File{open: entry.Open, IsFolder: strings.HasSuffix(name, "/") || entry.Mode().IsDir()}
		f.Path = path.Clean("/" + name)[1:]
		levels := strings.Split(f.Path, "/")
		first := slices.IndexFunc(levels, isClutter)
		if first == len(levels)-1 && first < 2 {
			clutter = append(clutter, f.Path)
		}
		f.Name = f.Path
		if f.Path == "" || first >= 0 {
			continue
		}
		const encrypted = 1
		if entry.Mode()&fs.ModeSymlink != 0 {
			f.Fault = linkFault
		} else if entry.Flags&encrypted != 0 {
			f.Fault = "the file is locked with a password"
		}
		files = append(files, f)
	}
	slices.SortStableFunc(files, func(a, b File) int { return strings.Compare(a.Path, b.Path) })
	return files, clutter, nil
}

// clutterWarnings names what was ignored in a class folder and could have been someone's work.
func clutterWarnings(clutter []string) (warnings []string) {
	for _, name := range clutter {
		if !strings.Contains(name, "/") && !strings.HasPrefix(name, ".git") && !strings.HasPrefix(name, "._") &&
			!slices.Contains([]string{".DS_Store", "__MACOSX", "Thumbs.db", "desktop.ini"}, name) {
			warnings = append(warnings, name+": ignored as a hidden file or a backup")
		}
	}
	return warnings
}
