package submission

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"rexgrade/grader/submission/internal/wxme"
	"rexgrade/grader/text"
)

const (
	maxFile = 8 << 20
	// maxFiles and maxArchiveDepth bound the work of reading one submission.
	maxFiles        = 10_000
	maxArchiveDepth = 3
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

var signatures = []struct{ prefix, format string }{
	{"%PDF-", "a PDF"}, {`{\rtf`, "an RTF document"}, {"\xd0\xcf\x11\xe0", "a Word or other Office document"},
	{"\x89PNG", "a PNG image"}, {"\xff\xd8\xff", "a JPEG image"}, {"GIF87a", "a GIF image"}, {"GIF89a", "a GIF image"},
	{"II*\x00", "a TIFF image"}, {"MM\x00*", "a TIFF image"}, {"Rar!\x1a", "a RAR archive"}, {"7z\xbc\xaf", "a 7-Zip archive"},
	{"\x1f\x8b", "a gzip archive"}, {"\xfd7zXZ", "an xz archive"},
}

var formatsByExtension = map[string]string{
	".pdf": "a PDF", ".doc": "a Word document", ".docx": "a Word document", ".rtf": "an RTF document",
	".odt": "an OpenDocument text", ".pages": "a Pages document", ".xlsx": "an Excel workbook", ".pptx": "a PowerPoint file",
	".png": "a PNG image", ".jpg": "a JPEG image", ".jpeg": "a JPEG image", ".gif": "a GIF image", ".heic": "a HEIC image",
	".bmp": "a BMP image", ".webp": "a WebP image", ".tif": "a TIFF image", ".tiff": "a TIFF image", ".svg": "an SVG image", ".tar": "a tar archive",
}

// foreignFormat names the format of a document that cannot be read, or returns "".
func foreignFormat(extension string, data []byte) string {
	byName := formatsByExtension[extension]
	for _, s := range signatures {
		if bytes.HasPrefix(data, []byte(s.prefix)) && (s.prefix[0] != 0xd0 || byName == "") {
			return s.format
		}
	}
	if byName == "" && isZip(data) && bytes.Contains(data, []byte("word/document.xml")) {
		return formatsByExtension[".docx"]
	}
	return byName
}

// answerExtensions are those of the files that students write answers in.
var answerExtensions = []string{"", ".txt", ".text", ".md", ".markdown", ".yaml", ".yml", ".json", ".html", ".htm", ".re", ".regex", ".rkt", ".jff"}

// readFile collects the answers in a file of any format.
func (c *collector) readFile(f file, depth int) {
	if f.isFolder || c.refusal.Fault != "" {
		return
	}
	named := c.ofFile(f.name)
	if named < 0 && len(c.problems) > 1 {
		named = c.ofFolder(f.name)
	}
	if f.fault != "" {
		c.unreadable(f.path, named, f.fault)
		return
	}
	if c.files++; c.files > maxFiles || c.spent() {
		c.refusal = Answer{Fault: "the submission is over the limit of 10,000 files, or of steps to read them", Place: Place{File: f.path}}
		return
	}
	data, whole, err := f.readAll(maxFile)
	c.budget -= len(data) / 32
	extension := strings.ToLower(path.Ext(f.name))
	switch format := foreignFormat(extension, data); {
	case err != nil:
		c.unreadable(f.path, named, fmt.Sprintf("the file cannot be read: %v", err))
	case format != "":
		c.unreadable(f.path, named, "the file is "+format+", which cannot be read; answers are read from plain text, .rkt and .jff files")
	case bytes.HasPrefix(data, []byte("\x7fELF")) && strings.HasPrefix(path.Base(f.name), "rexgrade"):
	case !whole:
		c.unreadable(f.path, named, "the file is over the limit of 8 MiB")
	case isZip(data) || extension == ".zip":
		c.readArchive(f, data, named, depth)
	case wxme.Is(data):
		if data, err = wxme.Text(data); err != nil {
			c.unreadable(f.path, named, "the file cannot be read: "+err.Error())
		} else {
			c.readProgram(f.path, text.Decode(data))
		}
	default:
		c.budget -= len(data) / 4
		c.readDecoded(f, text.Decode(data), extension, named)
	}
}

var (
	programStart   = regexp.MustCompile(`(?m)^[ \t]*(?:#lang\s|\(define\s)`)
	htmlStart      = regexp.MustCompile(`(?i)^\s*<(?:!doctype html|html|p[ >]|div[ >]|body)`)
	assignmentKeys = regexp.MustCompile(`(?ms)^\s*"?problems"?\s*:.*\bid"?\s*:`)
	// ownReport recognises what check --out leaves in a student's folder.
	ownReport = regexp.MustCompile(`^(?:\{\s*"(?:version": ?1,\s*"assignment|schema": ?"classroom50|score": ?[0-9.]+,\s*"output)"?|<\?xml[^>]*>\s*<testsuites|.* — .*\n═+\n\n.*\n[✓✗!–] |<!-- rexgrade |<!doctype html>\s*<!-- rexgrade )`)
)

func (c *collector) readDecoded(f file, source, extension string, named int) {
	meant := slices.Contains(answerExtensions, extension) && !isReadme(f.name)
	if named < 0 && len(c.problems) == 1 && meant && !strings.EqualFold(path.Base(f.name), "LICENSE") {
		named = 0
	}
	c.quiet = !meant
	head := source[:min(len(source), 4096)]
	isYAML, opensBrace := extension == ".yaml" || extension == ".yml", strings.HasPrefix(strings.TrimSpace(head), "{")
	switch {
	case strings.ContainsRune(head, 0):
		c.unreadable(f.path, named, "the file is not text")
	case (isYAML || extension == ".json") && assignmentKeys.MatchString(source):
	case (strings.ContainsAny(head[:min(len(head), 1)], "{<") || strings.Contains(head, "\n═")) && ownReport.MatchString(head):
	case extension == ".jff" || strings.Contains(head, "<structure"):
		c.readJFLAP(f.path, source, named)
	case slices.Contains([]string{".rkt", ".scm", ".ss"}, extension) && strings.Contains(source, "(define"),
		!isReadme(f.name) && strings.Contains(source, "(define") && programStart.MatchString(source):
		c.readProgram(f.path, source)
	case extension == ".html" || extension == ".htm" || strings.Contains(head, "<") && htmlStart.MatchString(head):
		c.readText(f.path, htmlText(source), named, nil)
	case opensBrace && (extension == ".json" || isYAML), strings.Contains(head, `"`) && !isReadme(f.name) && jsonLine.MatchString(head):
		c.readJSON(f.path, source, named)
	case isYAML:
		c.readText(f.path, source, named, decodeYAML)
	default:
		c.readText(f.path, source, named, nil)
	}
}

// ofFolder returns the problem that a file's folder is named after, or -1.
func (n *names) ofFolder(name string) int {
	if folder := path.Dir(name); folder != "." && !isReadme(name) {
		return n.ofFile(folder)
	}
	return -1
}

func (c *collector) readArchive(f file, data []byte, named, depth int) {
	if depth == maxArchiveDepth {
		c.unreadable(f.path, named, "the archive is over the limit of 3 archives inside each other")
		return
	}
	files, _, err := listZip(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		c.unreadable(f.path, named, err.Error())
		return
	}
	for _, inner := range files {
		inner.path = f.path + "/" + inner.path
		c.readFile(inner, depth+1)
	}
}
