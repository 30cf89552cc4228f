package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"rexgrade/cmd/rexgrade/internal/loopback"
	"rexgrade/cmd/rexgrade/internal/review"
	"rexgrade/grader/report"
	"rexgrade/grader/submission"
)

type reviewFlags struct {
	class              classFlags
	book               report.GradebookOptions
	address, gradebook string
	noOpen             bool
}

func reviewCommand() *cobra.Command {
	var f reviewFlags
	cmd := &cobra.Command{
		Use:   "review ASSIGNMENT SUBMISSIONS",
		Short: "Decide on flagged answers and common mistakes, on a local page",
		Example: `  rexgrade review hw.yaml submissions.zip
  rexgrade review hw.yaml submissions.zip --gradebook export.csv`,
		Args: arguments(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0], args[1]) },
	}
	f.class.addFlags(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.class.decisions, "decisions", "", "keep the decisions in this `FILE` (default: hw.decisions.yaml for hw.yaml)")
	flags.StringVar(&f.address, "addr", "127.0.0.1:0", "listen on this loopback `ADDRESS`")
	flags.StringVar(&f.gradebook, "gradebook", "", "offer to fill in this exported gradebook `FILE`")
	flags.StringVar(&f.book.Column, "column", "", "the `NAME` of the assignment's column in the gradebook")
	flags.BoolVar(&f.book.KeepGrades, "keep-grades", false, "leave every grade that the gradebook already has")
	flags.BoolVar(&f.noOpen, "no-open", false, "do not open a browser")
	return cmd
}

// validateFor finds what is wrong with the flags before any work is done.
func (f *reviewFlags) validateFor(assignmentPath, classPath string) error {
	if !loopback.Is(f.address) {
		return fmt.Errorf("--addr %s is not a loopback address such as 127.0.0.1:8080; the page shows grades, so it stays on this computer", f.address)
	}
	if f.gradebook != "" {
		_, err := os.Stat(f.gradebook)
		if err != nil {
			return err
		}
	}
	return checkDecisionsPath(f.class.decisions, classPath, assignmentPath, f.gradebook)
}

// checkDecisionsPath refuses a decisions file that would replace an input, or be read as a student's work.
func checkDecisionsPath(path, classPath string, otherInputs ...string) error {
	for _, input := range append(otherInputs, classPath) {
		if isSameFile(path, input) {
			return fmt.Errorf("--decisions %s would overwrite the input %s", path, input)
		}
	}
	folder := filepath.Dir(path)
	if isSameFile(folder, classPath) || isInside(folder, classPath) || isInside(path, classPath) {
		return fmt.Errorf("%s would be among the submissions; name a file outside %s with --decisions", path, classPath)
	}
	info, err := os.Stat(path)
	if errors.Is(err, os.ErrNotExist) {
		_, err = os.Stat(folder)
		return err
	}
	if err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("--decisions %s is not a file", path)
	}
	return err
}

func (f *reviewFlags) run(cmd *cobra.Command, assignmentPath, classPath string) error {
	f.class.decisions = cmp.Or(f.class.decisions, decisionsBeside(assignmentPath))
	err := f.validateFor(assignmentPath, classPath)
	if err != nil {
		return err
	}
	config, err := f.configure(cmd, assignmentPath, classPath)
	if err != nil {
		return err
	}
	server, path, err := review.NewServer(cmd.Context(), config)
	if err != nil {
		return err
	}
	listener, err := net.Listen("tcp", f.address)
	if err != nil {
		return err
	}
	if !loopback.Is(listener.Addr().String()) {
		return errors.Join(fmt.Errorf("--addr %s is %v here, which is not a loopback address", f.address, listener.Addr()), listener.Close())
	}
	url := "http://" + listener.Addr().String() + path
	return serveUntilInterrupted(cmd.Context(), server, listener, func() {
		say(cmd.OutOrStdout(), "The review page is at %s", url)
		say(cmd.OutOrStdout(), "Each decision is saved in %s. Ctrl-C stops.", f.class.decisions)
		_, isTerminal := terminalWidth(cmd.OutOrStdout())
		if isTerminal && !f.noOpen {
			go openBrowser(url)
		}
	})
}

// configure reads and grades the class.
func (f *reviewFlags) configure(cmd *cobra.Command, assignmentPath, classPath string) (review.Config, error) {
	assignment, g, err := load(assignmentPath)
	if err != nil {
		return review.Config{}, err
	}
	class, err := f.class.readClass(assignment, classPath)
	if err != nil {
		return review.Config{}, err
	}
	withDefaults := grading{cmd: cmd}
	automatic, err := withDefaults.grade(g, class)
	return review.Config{
		Assignment: assignment, Grader: g, Class: class, Automatic: automatic, Decisions: f.class.decisions,
		WriteWhole: func(path string, write func(io.Writer) error) error { return writeWhole(path, 0o666, write) },
		ReadFile:   func(path string) ([]byte, error) { return submission.ReadFile(classPath, path) },
		PageNames:  pageNames, Gradebook: f.gradebook, GradebookOptions: f.book,
		Command: f.gradeCommandLine(assignmentPath, classPath),
		Warn:    func(problem string) { warn(cmd, problem) },
	}, err
}

// gradeCommandLine returns the command that gives the same grades as the page.
func (f *reviewFlags) gradeCommandLine(assignmentPath, classPath string) string {
	words := []string{"rexgrade", "grade", assignmentPath, classPath, "--decisions", f.class.decisions}
	if f.class.Platform != "" {
		words = append(words, "--platform", f.class.Platform)
	}
	if f.class.IDColumn != "" {
		words = append(words, "--id-column", f.class.IDColumn)
	}
	for i, word := range words {
		words[i] = shellWord(word)
	}
	return strings.Join(words, " ")
}

var plainShellWord = regexp.MustCompile(`^[\pL\pN_./:@+=-]+$`)

// shellWord quotes a word for this system's shell, if it needs that.
func shellWord(word string) string {
	switch {
	case plainShellWord.MatchString(word):
		return word
	case runtime.GOOS == "windows":
		return `"` + word + `"`
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

func openBrowser(url string) {
	opener := exec.Command("xdg-open", url)
	switch runtime.GOOS {
	case "darwin":
		opener = exec.Command("open", url)
	case "windows":
		opener = exec.Command("rundll32", "url.dll,FileProtocolHandler", url)
	}
	_ = opener.Run() // the address has been printed
}
