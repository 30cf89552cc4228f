package main

import (
	"archive/zip"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"rexgrade/grader"
)

const homework = "../../assignments/homework.yaml"

func needsBundles(t *testing.T) {
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		t.Skip("a bundle runs on linux/amd64")
	}
	if testing.Short() {
		t.Skip("compressing the binary is slow")
	}
}

// publish writes a platform's bundle, which carries this test's own binary, and returns its path.
func publish(t *testing.T, platform string, flags ...string) string {
	needsBundles(t)
	t.Parallel()
	out := filepath.Join(t.TempDir(), "bundle")
	var stderr strings.Builder
	if code := run(append([]string{"publish", homework, "--for", platform, "--out", out}, flags...), io.Discard, &stderr); code != 0 {
		t.Fatal(stderr.String())
	}
	return out
}

func handIn(folder, student string) {
	must(0, os.MkdirAll(folder, 0o777))
	must(0, os.WriteFile(filepath.Join(folder, "answers.txt"), must(os.ReadFile("../../submissions_example/"+student+".txt")), 0o666))
}

// runIn runs a platform's command, and returns its output and whether it passed.
func runIn(folder string, env []string, command ...string) (string, bool) {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir, cmd.Env = folder, append(env, "PATH="+os.Getenv("PATH"), "GORACE=atexit_sleep_ms=0")
	output, err := cmd.CombinedOutput()
	return string(output), err == nil
}

func TestGitHubBundle(t *testing.T) {
	repo := publish(t, "github")
	var workflow struct {
		Jobs map[string]struct{ Steps []struct{ Run string } }
	}
	must(0, yaml.Unmarshal(must(os.ReadFile(filepath.Join(repo, ".github/workflows/rexgrade.yml"))), &workflow))
	summary := filepath.Join(t.TempDir(), "summary.md")
	push := func() (string, bool) {
		return runIn(repo, []string{"GITHUB_STEP_SUMMARY=" + summary, "TMPDIR=" + t.TempDir()}, "bash", "-ec", workflow.Jobs["check"].Steps[1].Run)
	}
	if output, passed := push(); passed || strings.Count(output, "is missing::") != 5 || strings.Contains(output, "::warning") {
		t.Errorf("the starter repo gave\n%s", output)
	}
	handIn(repo, "student-01")
	if output, passed := push(); !passed || !strings.Contains(string(must(os.ReadFile(summary))), "Total 50 / 50") {
		t.Errorf("right answers gave\n%s", output)
	}
	if held := must(os.ReadDir(filepath.Join(repo, ".rexgrade"))); len(held) != 1 || held[0].Name() != "rexgrade.gz" {
		t.Errorf("after two runs, the checkout holds %v", held)
	}
}

func TestABundleOfEveryKind(t *testing.T) {
	needsBundles(t)
	t.Parallel()
	const mixed = "../../assignments/mixed/"
	repo := t.TempDir()
	var stderr strings.Builder
	if code := run([]string{"publish", mixed + "assignment.yaml", "--for", "gitlab", "--out", repo}, io.Discard, &stderr); code != 0 {
		t.Fatal(stderr.String())
	}
	readme, form := string(must(os.ReadFile(filepath.Join(repo, "README.md")))), string(must(os.ReadFile(filepath.Join(repo, "answers.txt"))))
	for _, want := range []string{"    q a -> r", "#   q a -> r", "Hand in: An NFA with at most 3 states", "from what is given in: to-regexp, smallest, examples"} {
		if !strings.Contains(readme+form+stderr.String(), want) {
			t.Errorf("the bundle and its warnings lack %q", want)
		}
	}
	statuses := func() (all string) {
		var stdout strings.Builder
		run([]string{"check", filepath.Join(repo, "assignment.yaml"), repo, "--format", "json"}, &stdout, io.Discard)
		var result grader.Result
		must(0, json.Unmarshal([]byte(stdout.String()), &result))
		for _, a := range result.Students[0].Answers {
			all += string(a.Status) + " "
		}
		return all + strings.Join(result.Students[0].Warnings, "\n")
	}
	if got := statuses(); got != strings.Repeat("missing ", 7) {
		t.Errorf("the form as it comes gives %s", got)
	}
	for answer := range strings.SplitSeq(string(must(os.ReadFile(mixed+"submissions/student-01.txt"))), "\n\n") {
		id, _, _ := strings.Cut(answer, ":")
		form = strings.Replace(form, "\n"+id+":", "\n"+answer, 1)
	}
	must(0, os.WriteFile(filepath.Join(repo, "answers.txt"), []byte(form), 0o666))
	if got := statuses(); got != strings.Repeat("correct ", 6)+"unscored " {
		t.Errorf("the form with right answers gives %s", got)
	}
}

func TestPublishingWarnsOfSolutionsAndOfAnOldBinary(t *testing.T) {
	needsBundles(t)
	t.Parallel()
	repo := t.TempDir()
	old := filepath.Join(repo, ".rexgrade/rexgrade")
	must(0, writeInFolder(old, 0o755, []byte("an earlier binary")))
	var stderr strings.Builder
	code := run([]string{"publish", homework, "--for", "github", "--out", repo}, io.Discard, &stderr)
	for _, want := range []string{old + " is left from an earlier bundle", "holds the solutions to", "bin-nums"} {
		if code != 0 || !strings.Contains(stderr.String(), want) {
			t.Errorf("exit %d, without %q in\n%s", code, want, stderr.String())
		}
	}
}

func TestGitLabBundle(t *testing.T) {
	repo := publish(t, "gitlab", "--min-score", "50")
	var pipeline map[string]struct{ Script []string }
	must(0, yaml.Unmarshal(must(os.ReadFile(filepath.Join(repo, ".gitlab-ci.yml"))), &pipeline))
	for student, want := range map[string]bool{"student-02": true, "student-04": false} {
		handIn(repo, student)
		output, passed := runIn(repo, []string{"TMPDIR=" + t.TempDir()}, "sh", "-ec", strings.Join(pipeline["check"].Script, "\n"))
		if passed != want || strings.Count(string(must(os.ReadFile(filepath.Join(repo, "report.xml")))), "<failure") != 4 {
			t.Errorf("%s gave\n%s", student, output)
		}
	}
}

func TestGradescopeBundle(t *testing.T) {
	archive := must(zip.OpenReader(publish(t, "gradescope", "--visibility", "after_published")))
	root := t.TempDir()
	must(0, os.CopyFS(filepath.Join(root, "source"), archive))
	must(0, archive.Close())
	must(0, os.Rename(filepath.Join(root, "source/run_autograder"), filepath.Join(root, "run_autograder")))
	if output, passed := runIn(root, nil, "bash", "source/setup.sh"); !passed {
		t.Fatal(output)
	}
	grade := func(score float64, tests int) {
		t.Helper()
		var results struct {
			Score float64
			Tests []struct{ Visibility string }
		}
		output, passed := runIn(root, nil, "./run_autograder")
		must(0, json.Unmarshal(must(os.ReadFile(filepath.Join(root, "results/results.json"))), &results))
		if !passed || results.Score != score || len(results.Tests) != tests || tests > 0 && results.Tests[0].Visibility != "after_published" {
			t.Errorf("got %+v\n%s", results, output)
		}
	}
	grade(0, 5)
	handIn(filepath.Join(root, "submission/hw3"), "student-02")
	grade(28.1, 5)
	must(0, os.Remove(filepath.Join(root, "source/rexgrade")))
	grade(0, 0)
}

func TestClassroom50Bundle(t *testing.T) {
	if _, err := exec.LookPath("python3"); err != nil && os.Getenv("CI") == "" {
		t.Skip("there is no python3")
	}
	bundle, checkout := publish(t, "classroom50"), t.TempDir()
	handIn(checkout, "student-02")
	must(0, os.Chmod(filepath.Join(bundle, "rexgrade"), 0o644))
	must(0, os.Mkdir(filepath.Join(checkout, "result.json"), 0o777))
	env := []string{"CLASSROOM=theory", "ASSIGNMENT=hw3", "USERNAME=student-02", "SUBMISSION_TAG=submit/1", "COMMIT_URL=commit", "RELEASE_URL=release"}
	if output, passed := runIn(checkout, env, "python3", filepath.Join(bundle, "autograder.py")); !passed {
		t.Fatal(output)
	}
	var result struct {
		Schema, Classroom, Assignment, Owner, Submission, Review string
		Score                                                    int
		Most                                                     int `json:"max-score"`
	}
	must(0, json.Unmarshal(must(os.ReadFile(filepath.Join(checkout, "result.json"))), &result))
	if got := string(must(json.Marshal(result))); got != `{"Schema":"classroom50/result/v1","Classroom":"theory","Assignment":"hw3",`+
		`"Owner":"student-02","Submission":"submit/1","Review":"commit","Score":27,"max-score":50}` {
		t.Error(got)
	}
}

func TestABundleNeedsTheRightBinary(t *testing.T) {
	var stderr strings.Builder
	code := run([]string{"publish", homework, "--for", "github", "--binary", homework, "--out", t.TempDir()}, io.Discard, &stderr)
	if code != exitFailed || !strings.Contains(stderr.String(), "is not rexgrade for linux/amd64") {
		t.Errorf("got %d, %s", code, stderr.String())
	}
}
