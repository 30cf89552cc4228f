package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"rexgrade/cmd/rexgrade/internal/bundle"
	"rexgrade/grader/report"
)

type publishFlags struct {
	bundle.Options
	out string
}

func publishCommand() *cobra.Command {
	var f publishFlags
	cmd := &cobra.Command{
		Use:   "publish ASSIGNMENT",
		Short: "Write the students' copy of an assignment, or a platform's whole bundle",
		Example: `  rexgrade publish hw.yaml --out students.yaml
  rexgrade publish hw.yaml --for github --out starter-repo
  rexgrade publish hw.yaml --for gradescope --out autograder.zip`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.StringVar(&f.out, "out", "", "write to this `PATH`; a bundle goes to a folder, or to a name that ends in .zip")
	flags.StringVar(&f.Platform, "for", "", "write the bundle of this `PLATFORM`: "+strings.Join(bundle.Platforms, ", "))
	flags.StringVar(&f.Binary, "binary", "", "the `PATH` of a static linux/amd64 rexgrade for the bundle (default: this one)")
	flags.Float64Var(&f.MinScore, "min-score", 100, "have a repo's CI pass from this `PERCENT` of the points on")
	flags.StringVar(&f.Visibility, "visibility", "visible", "when Gradescope shows the tests: visible, after_due_date, after_published or hidden")
	choices(cmd, "for", bundle.Platforms...)
	return cmd
}

func (f *publishFlags) run(cmd *cobra.Command, path string) error {
	if f.Platform != "" && f.out == "" {
		return errors.New("--for needs --out PATH for the bundle")
	}
	if err := errors.Join(checkPercent(f.MinScore), report.Options{Visibility: f.Visibility}.Validate(true), protect(f.out, path)); err != nil {
		return err
	}
	assignment, _, err := load(path)
	if err != nil {
		return err
	}
	if err := protect(f.out, assignment.Files...); err != nil {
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
	}
	files, warnings, err := bundle.Build(assignment, published, f.Options)
	if err != nil {
		return err
	}
	warn(cmd, warnings...)
	if f.Platform == "gradescope" || strings.EqualFold(filepath.Ext(f.out), ".zip") {
		return writeWhole(f.out, 0o666, func(w io.Writer) error { return bundle.Zip(w, files) })
	}
	return f.writeFolder(cmd, files, append([]string{path}, assignment.Files...))
}

func (f *publishFlags) writeFolder(cmd *cobra.Command, files []bundle.File, inputs []string) error {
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
