package main

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/mattn/go-runewidth"
	"github.com/rogpeppe/go-internal/testscript"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"rexgrade": main}) }

// TestScripts runs the transcripts in testdata/script. In them, $ROOT is the
// repository, "exits N args" runs rexgrade and wants that exit code, and
// "fits" wants the last output to be no wider than 80 columns.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", must(filepath.Abs("../..")))
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				code := 0
				var exit *exec.ExitError
				if err := ts.Exec("rexgrade", args[1:]...); errors.As(err, &exit) {
					code = exit.ExitCode()
				} else {
					ts.Check(err)
				}
				if strconv.Itoa(code) != args[0] {
					ts.Fatalf("the exit code is %d", code)
				}
			},
			"fits": func(ts *testscript.TestScript, _ bool, _ []string) {
				for line := range strings.SplitSeq(ts.ReadFile("stdout"), "\n") {
					if runewidth.StringWidth(line) > 80 {
						ts.Fatalf("this line is too wide: %s", line)
					}
				}
			},
		},
	})
}

func TestAFailedWriteLeavesTheEarlierFile(t *testing.T) {
	for want, write := range map[error]func(io.Writer) error{
		syscall.ENOSPC: func(w io.Writer) error {
			must(w.Write(make([]byte, 1<<20)))
			return syscall.ENOSPC
		},
		errInterrupted: func(w io.Writer) (err error) {
			if must(os.FindProcess(os.Getpid())).Signal(os.Interrupt) != nil {
				return errInterrupted // Windows cannot send one
			}
			for err == nil {
				_, err = w.Write(make([]byte, 1<<10))
			}
			return err
		},
	} {
		folder := t.TempDir()
		path := filepath.Join(folder, "grades.csv")
		must(0, os.WriteFile(path, []byte("earlier"), 0o666))
		if err := writeWhole(path, 0o666, write); !errors.Is(err, want) || string(must(os.ReadFile(path))) != "earlier" || len(must(os.ReadDir(folder))) != 1 {
			t.Errorf("got %v, want %v, and the folder as it was", err, want)
		}
	}
}
