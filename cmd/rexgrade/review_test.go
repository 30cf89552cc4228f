package main

import (
	"bufio"
	"bytes"
	"image"
	"image/png"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// withoutCharacter leaves out the character that chromedp sends even if the page has
// taken the key, which a keyboard does not. It sends none that has a modifier.
func withoutCharacter(event *input.DispatchKeyEventParams) {
	if event.Type == kb.KeyChar {
		event.Modifiers = int64(chromedp.ModifierCtrl)
	}
}

// hit presses one of the review page's keys, and waits until the page has done what that asks.
func (b tab) hit(key string, modifiers ...chromedp.Modifier) {
	b.Helper()
	b.do(chromedp.KeyEvent(key, chromedp.KeyModifiers(modifiers...), withoutCharacter))
	b.await(`document.querySelector("#desk").ariaBusy === "false"`)
}

func writeReviewClass(t *testing.T) string {
	var photo bytes.Buffer
	must(0, png.Encode(&photo, image.NewGray(image.Rect(0, 0, 4, 3))))
	class := t.TempDir()
	for name, text := range map[string]string{
		"student-01.txt":             "bin-nums: 0|1(0|1*\n",
		"student-02/ends-with-a.png": photo.String(),
		"student-02/notes.svg":       `<svg xmlns="http://www.w3.org/2000/svg" onload="top.hacked=1"/>`,
		"student-03.txt":             "bin-nums: (0|1)(0|1)*\nends-with-a: a*\n",
		"student-04.txt":             "bin-nums: (1|0)*(1|0)\nends-with-a: b*a\n",
	} {
		must(0, os.MkdirAll(filepath.Dir(filepath.Join(class, name)), 0o777))
		must(0, os.WriteFile(filepath.Join(class, name), []byte(text), 0o666))
	}
	return class
}

func TestReviewInABrowser(t *testing.T) {
	class, decided := writeReviewClass(t), filepath.Join(t.TempDir(), "hw.decisions.yaml")
	b := openTab(t, regexp.MustCompile(`http\S+`).FindString(start(t, "review", homework, class, "--decisions", decided)("http")))
	isOnDisk := func(text string) bool { return strings.Contains(string(must(os.ReadFile(decided))), text) }

	b.shows("#viewer mark", "0|1(0|1*")
	b.do(chromedp.KeyEvent(kb.Backspace + ")*" + kb.Tab + "1" + kb.Tab + kb.Tab + markup))
	b.shows("#verdict", "9 / 10")
	b.isSound()
	b.hit(kb.Enter)
	b.shows("#status", "Saved: student-01, bin-nums")
	if !isOnDisk("was: 0|1(0|1*\n") || !isOnDisk("read_as: 0|1(0|1)*\n") {
		t.Fatalf("the file has\n%s", must(os.ReadFile(decided)))
	}

	b.await(`document.querySelector("#viewer img")?.naturalWidth === 4`)
	b.hit(kb.Escape)
	b.hit("f")
	b.shows("#viewer .lines", "top.hacked")
	b.isSound()
	b.hit("e")
	b.do(chromedp.KeyEvent("(a|b)*a"))
	b.hit(kb.Enter)
	for must(chromedp.Run(b.ctx, chromedp.Evaluate[bool](`!document.querySelector("#item.mistake")`))) {
		b.hit(kb.Enter)
	}

	b.shows("#title", "a mistake of 2 students")
	b.do(chromedp.KeyEvent("7"))
	b.hit(kb.Enter)
	b.hit("z", chromedp.ModifierCtrl)
	b.shows("#status", "Undone: bin-nums")
	if isOnDisk("score: 7") {
		t.Fatal("undo has left the score in the file")
	}
	b.do(chromedp.KeyEvent("4" + kb.Tab + "Mind the zeroes."))
	b.hit(kb.Enter)
	b.do(chromedp.Reload())
	b.shows("#title", "a mistake of 1 student")
	b.hit(kb.Escape)
	b.hit("a")
	b.shows("#sheet", "a pointer, not evidence")
	b.hit(kb.Enter)
	b.shows("#title", "Everything is reviewed")

	must(0, os.WriteFile(decided, append(must(os.ReadFile(decided)), "late: {deduct: 10%}\nstudents: [{student: student-04, late: 1 day}]\n"...), 0o666))
	b.shows("#sheet", "1 day late")

	var graded strings.Builder
	run([]string{"grade", homework, class, "--decisions", decided, "--format", "csv"}, &graded, io.Discard)
	if !regexp.MustCompile(`(?s)student-01,0,9,.*student-02,10,.*student-03,[\d.]+,4,.*student-04,[\d.]+,4,`).MatchString(graded.String()) {
		t.Fatalf("grade gives\n%s", graded.String())
	}
	downloads := t.TempDir()
	must(chromedp.CallBrowser(b.ctx, cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: downloads}))
	b.do(press(`[data-export="grades.csv"]`, kb.Enter))
	for downloaded := []byte(nil); string(downloaded) != graded.String(); time.Sleep(50 * time.Millisecond) {
		if b.ctx.Err() != nil {
			t.Fatalf("the download is\n%s", downloaded)
		}
		downloaded, _ = os.ReadFile(filepath.Join(downloads, "grades.csv")) // it may not be there yet
	}
}

func TestReviewRefusesToStart(t *testing.T) {
	class, faulty := writeReviewClass(t), filepath.Join(t.TempDir(), "faulty.yaml")
	must(0, os.WriteFile(faulty, []byte("answers:\n  - {student: student-99, problem: gene}\n"), 0o666))
	for want, flags := range map[string][]string{
		"is not a loopback address": {"--addr", ":0"},
		"overwrite the input":       {"--decisions", homework},
		"student-01.txt would be":   {"--decisions", filepath.Join(class, "student-01.txt")},
		"new.yaml would be among":   {"--decisions", filepath.Join(class, "student-02", "new.yaml")},
		"is not a file":             {"--decisions", t.TempDir()},
		"faulty.yaml:2":             {"--decisions", faulty},
	} {
		var said strings.Builder
		code := run(append([]string{"review", homework, class}, flags...), io.Discard, &said)
		if code != exitFailed || !strings.Contains(said.String(), want) {
			t.Errorf("%v: exit %d with %q, want %q", flags, code, said.String(), want)
		}
	}
}

func TestReviewStopsCleanly(t *testing.T) {
	folder := t.TempDir()
	cmd := exec.CommandContext(t.Context(), "rexgrade", "review", homework, writeReviewClass(t), "--decisions", filepath.Join(folder, "d.yaml"))
	out := bufio.NewReader(must(cmd.StdoutPipe()))
	must(0, cmd.Start())
	said := must(out.ReadString('\n'))
	err := cmd.Process.Signal(os.Interrupt)
	if err != nil {
		t.Skip("this system cannot send an interrupt")
	}
	err = cmd.Wait()
	if err != nil || !strings.Contains(said, "http://127.0.0.1:") || len(must(os.ReadDir(folder))) > 0 {
		t.Errorf("review said %q and ended with %v; it should leave no file before a decision", said, err)
	}
}
