package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const markup = `<img src=x onerror=window.hacked=1>`

// A tab is a page in headless Chromium.
type tab struct {
	testing.TB
	ctx context.Context
}

func openTab(t testing.TB, url string) tab {
	var path string
	for _, name := range []string{os.Getenv("CHROME"), "chromium", "chromium-browser", "google-chrome"} {
		if found, err := exec.LookPath(name); err == nil && path == "" {
			path = found
		}
	}
	if path == "" && os.Getenv("REQUIRE_BROWSER") != "" {
		t.Fatal("there is no Chromium on the PATH or in $CHROME")
	} else if path == "" {
		t.Skip("there is no Chromium on the PATH or in $CHROME")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true), chromedp.WSURLReadTimeout(time.Minute))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	b := tab{t, ctx}
	b.do(chromedp.EmulateViewport(380, 800), chromedp.Navigate(url))
	return b
}

func (b tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, actions...); err != nil {
		b.Fatal(err)
	}
}

func press(selector, keys string) chromedp.Action[chromedp.Void] {
	return chromedp.SendKeys(chromedp.CSS(selector), keys)
}

// await waits until a JavaScript expression is true.
func (b tab) await(condition string) {
	b.Helper()
	for ; ; time.Sleep(20 * time.Millisecond) {
		if holds, err := chromedp.Run(b.ctx, chromedp.Evaluate[bool]("Boolean("+condition+")")); err != nil && b.ctx.Err() != nil {
			b.Fatalf("%s: %v", condition, err) // an earlier error may only mean that the page is being left
		} else if holds {
			return
		}
	}
}

func (b tab) shows(selector, text string) {
	b.Helper()
	b.await("document.querySelector(`" + selector + "`)?.textContent.includes(`" + text + "`)")
}

// isSound checks that no markup came to life, and that the page fits a phone.
func (b tab) isSound() {
	b.Helper()
	b.await(`!window.hacked && !document.querySelector("img") && document.documentElement.scrollWidth <= innerWidth`)
}

func TestClassReportInABrowser(t *testing.T) {
	class, page := t.TempDir(), filepath.Join(t.TempDir(), "report.html")
	must(0, os.CopyFS(class, os.DirFS("../../submissions_example")))
	if err := os.WriteFile(filepath.Join(class, markup+".txt"), []byte("ends-with-a: </template></script>"+markup), 0o666); err != nil {
		t.Skip("this file system does not take markup in a name")
	}
	if run([]string{"grade", homework, class, "--format", "html", "--out", page}, io.Discard, os.Stderr) != 0 {
		t.Fatal("grade failed")
	}
	b := openTab(t, "file://"+page)
	b.shows("#grades tbody th", markup)
	b.do(press("#grades tbody button", kb.Enter))
	b.shows("dialog[open] .regexp", "</script>"+markup)
	b.isSound()
	b.do(chromedp.KeyEvent(kb.Escape))
	b.await(`!document.querySelector("dialog").open`)
	total := "#grades thead th:nth-child(2) button"
	b.do(press(total, kb.Enter), press(total, kb.Enter))
	b.shows("#grades tbody th", "student-01")
	b.do(press("#search", "-02"))
	b.shows("#shown", "Showing 1 of 11")
	b.do(press("#grades tbody tr:not([hidden]) button", kb.Enter))
	b.shows("dialog[open] mark", "a*")
	b.await(`document.querySelector("dialog svg .fault").getBBox().width > 0 && performance.getEntriesByType("resource").length === 0`)
	b.shows(".mistakes", "wrongly has ε")
}

func TestLargeClassReportInABrowser(t *testing.T) {
	class, page := t.TempDir(), filepath.Join(t.TempDir(), "report.html")
	for i := range 300 {
		answer := fmt.Sprintf("ends-with-a: (a|b)*a|b{%d}\nbin-nums: %s %d", i+1, markup, i)
		must(0, os.WriteFile(filepath.Join(class, fmt.Sprintf("student-%03d.txt", i)), []byte(answer), 0o666))
	}
	if run([]string{"grade", homework, class, "--format", "html", "--out", page}, io.Discard, os.Stderr) != 0 {
		t.Fatal("grade failed")
	}
	b := openTab(t, "file://"+page)
	const visible = `[...document.querySelectorAll("#grades tbody tr")].filter((row) => row.offsetParent).length`
	b.await(visible + ` === 100 && !document.getElementById("answer-299")`)
	b.await(`(document.querySelector(".tall").scrollTop = 1e6) && ` + visible + ` > 100`)
	b.do(press("#search", "-299"))
	b.shows("#shown", "Showing 1 of 300")
	b.do(press("#grades tbody tr:not([hidden]) button", kb.Enter))
	b.shows("dialog[open] .regexp", "b{300}")
	b.do(chromedp.KeyEvent(kb.Escape), press("#grades tbody tr:not([hidden]) td:nth-child(4) button", kb.Enter))
	b.shows("dialog[open] .regexp", markup+" 299")
	b.isSound()
}

func TestPracticePageInABrowser(t *testing.T) {
	own := filepath.Join(t.TempDir(), "gene.txt")
	must(0, os.WriteFile(own, []byte("codon = ΣΣΣ\nATG codon* TAA"), 0o666))
	b := openTab(t, regexp.MustCompile(`http\S+`).FindString(start(t, "serve", homework, "--addr", "127.0.0.1:0", "--answers", own)("http")))
	const first, second = "[data-problem=ends-with-a] ", "[data-problem=bin-nums] "
	b.shows("[data-problem=gene] .result", "Missed words: ATGTAG")
	b.do(press(second+"textarea", markup))
	b.shows(second+".regexp", markup)
	b.do(press(first+"[data-insert=Σ]", kb.Enter), press(first+"textarea", "*"))
	b.shows(first+".result", "Extra words: ε")
	b.await(`document.querySelector("` + first + `svg.railroad")`)
	b.do(press(first+"input", "ab"))
	b.shows(first+"output", "Your regexp matches ab. It is not in the language.")
	b.do(press(first+"textarea", "a"))
	b.shows(first+".verdict", "correct, proved")
	b.isSound()

	b.do(chromedp.Reload())
	b.shows("#total", "15.9 / 50")
	b.downloadIsGraded(homework, "answers,10,0,0,0,5.9,15.9,50")
}

// downloadIsGraded downloads the page's answers, and waits until grade gives them a row of CSV.
func (b tab) downloadIsGraded(assignment, row string) {
	b.Helper()
	downloads := b.TempDir()
	must(chromedp.CallBrowser(b.ctx, cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: downloads}))
	b.do(press("#download", kb.Enter))
	var report strings.Builder
	for ; !strings.Contains(report.String(), row); time.Sleep(50 * time.Millisecond) {
		if b.ctx.Err() != nil {
			b.Fatalf("the download is graded as\n%s", report.String())
		}
		report.Reset()
		run([]string{"grade", assignment, downloads, "--format", "csv"}, &report, io.Discard)
	}
}

func TestPractisingEveryKindInABrowser(t *testing.T) {
	const assignment = "../../assignments/mixed/assignment.yaml"
	const dfa, nfa, words, proof = "[data-problem=odd-bs] ", "[data-problem=second-last] ", "[data-problem=examples] ", "[data-problem=proof] "
	b := openTab(t, regexp.MustCompile(`http\S+`).FindString(start(t, "serve", assignment, "--addr", "127.0.0.1:0")("http")))
	b.shows(nfa+".asked", "at most 3 states")
	b.shows("[data-problem=smallest] .given", "(a|b)*ab")
	b.await(`getComputedStyle(document.querySelector("[data-problem=to-regexp] .given .state")).fill === "none"`)

	b.do(press(dfa+"[data-insert^=start]", kb.Enter), press(dfa+"textarea", "even"), press(dfa+"[data-insert^=accept]", kb.Enter),
		press(dfa+"textarea", "odd\neven a -> even\neven b -> odd\nodd a -> odd\nodd b -> odd"), press(dfa+"input", "bb"))
	b.shows(dfa+"output", "Your DFA accepts bb. It is not in the language.")
	b.shows(dfa+".trace", "even ─b→ odd ─b→ odd")
	b.await(`getComputedStyle(document.querySelector("` + dfa + `.arrow.fault")).strokeDasharray !== "none"`)
	b.do(press(dfa+"textarea", strings.Repeat(kb.Backspace, len("odd"))))
	b.await(`document.querySelector("` + dfa + `.verdict.invalid + .earlier .automaton")`)
	b.do(press(dfa+"textarea", "even"))
	b.shows(dfa+".verdict", "correct, proved")

	b.do(press(nfa+"textarea", "state a b\n->s s,t s\nt f f\n*f - -"), press(words+"textarea", "in: a, ab\nout: ε, b"),
		press(proof+"textarea", "Suppose that it is regular.\n"+markup))
	b.shows(words+".listed", "is not in the language")
	b.shows(proof+".result", markup)
	b.shows("#total", "23 / 54")
	b.isSound()
	b.downloadIsGraded(assignment, "answers,0,10,10,0,0,3,,23,60")
}
