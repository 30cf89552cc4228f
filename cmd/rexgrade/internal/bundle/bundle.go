// Package bundle builds what a course platform needs to run rexgrade on
// students' work: the students' copy, a binary and the platform's entry point.
package bundle

import (
	"archive/zip"
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"
	"text/template"
	"time"

	"rexgrade/grader/report"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

// Platforms are those that there is a bundle for.
var Platforms = []string{"github", "gitlab", "gradescope", "classroom50"}

// Options says which bundle to build.
type Options struct {
	Platform string
	// Binary is the path of the rexgrade to carry. The default is the running one.
	Binary     string
	MinScore   float64
	Visibility string
	// Wasm, if not nil, is the compressed grader for browsers. A GitHub repository then also deploys the practice site.
	Wasm []byte
}

// A File is a file of a bundle.
type File struct {
	Name string
	Data []byte
	Mode fs.FileMode
	// Editable is true if someone may have made the file their own since it was last written.
	Editable bool
}

const plain, executable = 0o644, 0o755

//go:embed templates
var templates embed.FS

// Build returns a bundle's files, given the students' copy of the assignment.
func Build(a *spec.Assignment, published []byte, o Options) (files []File, warnings []string, err error) {
	if !slices.Contains(Platforms, o.Platform) {
		return nil, nil, fmt.Errorf("unknown platform %q; the platforms are %s", o.Platform, strings.Join(Platforms, ", "))
	}
	binary, warnings, err := readBinary(o)
	if err != nil {
		return nil, nil, err
	}
	carried, tooLarge, err := binaryFile(binary, o.Platform)
	if err != nil {
		return nil, nil, err
	}
	solved, err := solutionWarnings(a)
	if err != nil {
		return nil, nil, err
	}
	warnings = slices.Concat(warnings, tooLarge, solved, givenWarnings(a))
	all := template.Must(template.New("").Funcs(template.FuncMap{
		"description": report.DescriptionText,
		"word":        text.Word, "task": task, "lines": func(s string) []string { return strings.Split(s, "\n") },
	}).ParseFS(templates, "templates/*"))
	render := func(source, name string, mode fs.FileMode, editable bool) {
		var out bytes.Buffer
		err = errors.Join(err, all.ExecuteTemplate(&out, source+".tmpl", page{a, o}))
		files = append(files, File{name, out.Bytes(), mode, editable})
	}
	switch o.Platform {
	case "gradescope":
		render("setup.sh", "setup.sh", executable, false)
		render("run_autograder", "run_autograder", executable, false)
	case "classroom50":
		render("autograder.py", "autograder.py", executable, false)
	default:
		render(o.Platform+".yml", map[string]string{"github": ".github/workflows/rexgrade.yml", "gitlab": ".gitlab-ci.yml"}[o.Platform], plain, false)
		render("answers.txt", "answers.txt", plain, true)
		render("README.md", "README.md", plain, true)
	}
	if o.Wasm != nil {
		render("pages.yml", ".github/workflows/pages.yml", plain, false)
		files = append(files, File{Name: ".rexgrade/rexgrade.wasm.gz", Data: o.Wasm, Mode: plain})
	}
	return append(files, File{Name: "assignment.yaml", Data: published, Mode: plain}, carried), warnings, err
}

// isRepository reports whether a platform's bundle is the template of the students' repositories.
func isRepository(platform string) bool { return platform == "github" || platform == "gitlab" }

// Zip writes files as an archive. The same files always give the same bytes.
func Zip(w io.Writer, files []File) error {
	archive := zip.NewWriter(w)
	for _, f := range files {
		header := &zip.FileHeader{Name: f.Name, Method: zip.Deflate, Modified: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)}
		header.SetMode(f.Mode)
		entry, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := entry.Write(f.Data); err != nil {
			return err
		}
	}
	return archive.Close()
}
