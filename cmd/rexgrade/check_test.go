package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// start runs rexgrade until the test ends, and returns a function that waits for a line with a text in it.
func start(t *testing.T, args ...string) (await func(text string) string) {
	cmd := exec.CommandContext(t.Context(), "rexgrade", args...)
	lines := bufio.NewScanner(must(cmd.StdoutPipe()))
	must(0, cmd.Start())
	watchdog := time.AfterFunc(3*time.Minute, func() { _ = cmd.Process.Kill() })
	t.Cleanup(func() {
		watchdog.Stop()
		_ = cmd.Wait()
	})
	return func(text string) string {
		t.Helper()
		for lines.Scan() {
			if strings.Contains(lines.Text(), text) {
				return lines.Text()
			}
		}
		t.Fatalf("rexgrade %s ended without saying %q", args[0], text)
		return ""
	}
}

func TestWatch(t *testing.T) {
	answers := filepath.Join(t.TempDir(), "answers.txt")
	must(0, os.WriteFile(answers, []byte("bin-nums: 0"), 0o666))
	await := start(t, "check", homework, answers, "--watch")
	await("with 0 of 5 correct")
	must(0, os.WriteFile(answers, []byte("bin-nums: 0|1Σ*"), 0o666))
	await("with 1 of 5 correct")
}
