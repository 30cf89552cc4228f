package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"rexgrade/cmd/rexgrade/internal/bundle"
	"rexgrade/cmd/rexgrade/internal/site"
	"rexgrade/grader/report"
)

// forSite is what --for takes besides the platforms.
const forSite = "site"

type publishFlags struct {
	bundle.Options
	out, wasm   string
	bank, pages bool
}

func publishCommand() *cobra.Command {
	var f publishFlags
	cmd := &cobra.Command{
		Use:   "publish ASSIGNMENT",
		Short: "Write the students' copy of an assignment, a practice site, or a platform's bundle",
		Example: `  rexgrade publish hw.yaml --out students.yaml
  rexgrade publish hw.yaml --for site --out practice
  rexgrade publish --bank --out practice
  rexgrade publish hw.yaml --for github --pages --out starter-repo
  rexgrade publish hw.yaml --for gradescope --out autograder.zip`,
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args) },
	}
	targets := append(slices.Clone(bundle.Platforms), forSite)
	flags := cmd.Flags()
	flags.StringVar(&f.out, "out", "", "write to this `PATH`; a site or a bundle goes to a folder, or to a name that ends in .zip")
	flags.StringVar(&f.Platform, "for", "", "write a static site, or the bundle of a `PLATFORM`: "+strings.Join(targets, ", "))
	flags.BoolVar(&f.bank, "bank", false, "write the whole bank of exercises as a site, in place of an assignment")
	flags.BoolVar(&f.pages, "pages", false, "with --for github, add a workflow that deploys the site to GitHub Pages")
	flags.StringVar(&f.wasm, "wasm", "", "the `FILE` rexgrade.wasm for a site (default: beside this binary, or built from a clone)")
	flags.StringVar(&f.Binary, "binary", "", "the `PATH` of a static linux/amd64 rexgrade for the bundle (default: this one)")
	flags.Float64Var(&f.MinScore, "min-score", 100, "have a repo's CI pass from this `PERCENT` of the points on")
	flags.StringVar(&f.Visibility, "visibility", "visible", "when Gradescope shows the tests: visible, after_due_date, after_published or hidden")
	choices(cmd, "for", targets...)
	return cmd
}

func (f *publishFlags) validate(cmd *cobra.Command, args []string) error {
	switch {
	case f.bank && (len(args) > 0 || f.Platform != forSite):
		return errors.New("--bank writes a site of the whole bank, and takes no assignment and no other platform")
	case !f.bank && len(args) != 1:
		return fmt.Errorf("usage: %s", cmd.UseLine())
	case f.Platform != "" && f.Platform != forSite && !slices.Contains(bundle.Platforms, f.Platform):
		return fmt.Errorf("unknown platform %q; the platforms are %s, %s", f.Platform, strings.Join(bundle.Platforms, ", "), forSite)
	case f.Platform == forSite && f.out == "":
		return errors.New("a site needs --out FOLDER")
	case f.Platform != "" && f.out == "":
		return errors.New("--for needs --out PATH for the bundle")
	case f.pages && f.Platform != "github":
		return errors.New("--pages adds to the bundle of --for github")
	case f.wasm != "" && f.Platform != forSite && !f.pages:
		return errors.New("--wasm is for a site: --for site, or --for github --pages")
	}
	return errors.Join(checkPercent(f.MinScore), report.Options{Visibility: f.Visibility}.Validate(true), protect(f.out, args...))
}

func (f *publishFlags) run(cmd *cobra.Command, args []string) error {
	if f.bank && f.Platform == "" {
		f.Platform = forSite
	}
	if err := f.validate(cmd, args); err != nil {
		return err
	}
	if f.bank {
		return f.writeSite(cmd, site.BuildBank, nil)
	}
	assignment, _, err := load(args[0])
	if err != nil {
		return err
	}
	inputs := append(args, assignment.Files...)
	if err := protect(f.out, inputs...); err != nil {
		return err
	}
	published, giveaways, err := assignment.Publish()
	if err != nil {
		return err
	}
	for _, giveaway := range giveaways {
		warn(cmd, giveaway.Error())
	}
	switch {
	case f.Platform == "" && f.out == "":
		return content(published)(cmd.OutOrStdout())
	case f.Platform == "":
		return writeWhole(f.out, 0o666, content(published))
	case f.Platform == forSite:
		return f.writeSite(cmd, func(wasm []byte) ([]bundle.File, error) { return site.Build(published, wasm) }, inputs)
	case f.pages:
		f.Wasm, err = f.loadWasm(cmd)
	}
	if err != nil {
		return err
	}
	files, warnings, err := bundle.Build(assignment, published, f.Options)
	if err != nil {
		return err
	}
	warn(cmd, warnings...)
	return f.write(cmd, files, inputs)
}

func (f *publishFlags) loadWasm(cmd *cobra.Command) ([]byte, error) {
	return site.Wasm{Path: f.wasm, Version: version, Tell: func(news string) { say(cmd.ErrOrStderr(), "%s", news) }}.Load(cmd.Context())
}

func (f *publishFlags) writeSite(cmd *cobra.Command, build func(wasm []byte) ([]bundle.File, error), inputs []string) error {
	wasm, err := f.loadWasm(cmd)
	if err != nil {
		return err
	}
	files, err := build(wasm)
	if err == nil && !f.isZip() {
		err = site.CheckFolder(f.out, files)
	}
	if err == nil {
		err = f.write(cmd, files, inputs)
	}
	if err == nil {
		say(cmd.ErrOrStderr(), "Wrote the site to %s. Put it on any web server, under any path.", f.out)
	}
	return err
}

func (f *publishFlags) isZip() bool {
	return f.Platform == "gradescope" || strings.EqualFold(filepath.Ext(f.out), ".zip")
}

func (f *publishFlags) write(cmd *cobra.Command, files []bundle.File, inputs []string) error {
	if f.isZip() {
		return writeWhole(f.out, 0o666, func(w io.Writer) error { return bundle.Zip(w, files) })
	}
	for _, file := range files {
		if err := protect(filepath.Join(f.out, file.Name), inputs...); err != nil {
			return err
		}
	}
	for _, file := range files {
		path := filepath.Join(f.out, file.Name)
		if kept, err := os.ReadFile(path); err == nil && file.Editable {
			if string(kept) != string(file.Data) {
				warn(cmd, path+" is already there, and was left as it is")
			}
		} else if err := writeInFolder(path, file.Mode, file.Data); err != nil {
			return err
		}
	}
	warn(cmd, bundle.Leftovers(f.out, f.Platform)...)
	return nil
}
