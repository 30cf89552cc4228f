package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"gopkg.in/yaml.v3"

	"rexgrade/cmd/rexgrade/internal/practice/engine"
	"rexgrade/cmd/rexgrade/internal/site"
	"rexgrade/cmd/rexgrade/internal/synthetic"
	"rexgrade/grader/regex"
)

const mixedAssignment = "../../assignments/mixed/assignment.yaml"

// builtWasm builds the grader from this clone, once for all the tests.
var builtWasm = sync.OnceValues(func() ([]byte, error) {
	return site.Wasm{Tell: func(string) {}}.Load(context.Background())
})

func wasmFile(t testing.TB) string {
	if testing.Short() {
		t.Skip("building and compressing the grader is slow")
	}
	path := filepath.Join(t.TempDir(), "rexgrade.wasm.gz")
	must(0, os.WriteFile(path, must(builtWasm()), 0o666))
	return path
}

// A host is a course's web space, with a site some folders down.
type host struct {
	*httptest.Server
	folder, url string
}

func newHost(t testing.TB, args ...string) host {
	root := t.TempDir()
	h := host{Server: httptest.NewServer(http.FileServer(http.Dir(root))), folder: filepath.Join(root, "~course", "week 3")}
	h.url = h.URL + "/~course/week%203/"
	t.Cleanup(h.Close)
	h.publish(t, args...)
	return h
}

func (h host) publish(t testing.TB, args ...string) {
	var stderr strings.Builder
	if run(append([]string{"publish", "--for", "site", "--out", h.folder, "--wasm", wasmFile(t)}, args...), io.Discard, &stderr) != 0 {
		t.Fatal(stderr.String())
	}
}

// A question is a request to the practice page's engine.
type question struct {
	Operation string         `json:"operation"`
	Request   map[string]any `json:"request"`
}

// syntheticQuestions returns so many answers to each of an assignment's problems that has a regexp as its solution.
func syntheticQuestions(path string, each int) (questions []question) {
	var written struct{ Problems []struct{ Solution string } }
	must(0, yaml.Unmarshal(must(os.ReadFile(path)), &written))
	a, _, _ := load(path)
	random := rand.New(rand.NewPCG(1, 1))
	for range each {
		for i, p := range a.Problems {
			if solution, err := regex.Parse(written.Problems[i].Solution, p.Notation); err == nil {
				answer := synthetic.Answer(solution, p.Alphabet(), random)
				questions = append(questions, question{"check", map[string]any{"problem": p.ID, "answer": answer, "word": "ab"}})
			}
		}
	}
	return questions
}

// askAll has a static page's worker answer some questions. It returns the replies, and the milliseconds that each took.
func (b tab) askAll(questions []question) (replies []json.RawMessage, times []float64) {
	type outcome struct {
		Replies []json.RawMessage
		Times   []float64
	}
	o := must(chromedp.Run(b.ctx, chromedp.Evaluate[outcome](fmt.Sprintf(`(async () => {
		const { ask } = await import("./rexgrade/engine.js"), Replies = [], Times = [];
		for (const { operation, request } of %s) {
			const start = performance.now();
			Replies.push(await ask(operation, request));
			Times.push(performance.now() - start);
		}
		return { Replies, Times };
	})()`, must(json.Marshal(questions))), chromedp.EvalAwaitPromise)))
	return o.Replies, o.Times
}

func fileQuestions(patterns ...string) (questions []question) {
	for _, pattern := range patterns {
		for _, path := range must(filepath.Glob(pattern)) {
			if data, err := os.ReadFile(path); err == nil {
				questions = append(questions, question{"read", map[string]any{"files": []any{map[string]any{"name": filepath.Base(path), "data": data}}}})
			}
		}
	}
	return questions
}

// The server has the instructor's file, solutions and all, and the site has the students' copy.
func TestTheSiteAgreesWithTheServer(t *testing.T) {
	t.Parallel()
	course := filepath.Join(t.TempDir(), "course.yaml")
	must(0, os.WriteFile(course, append(must(os.ReadFile("testdata/course.yaml")), "scoring: closeness\n"...), 0o666))
	const documents = "../../grader/submission/internal/document/testdata/pdf/*.pdf"
	for path, questions := range map[string][]question{
		course:          syntheticQuestions(course, 8),
		homework:        append(syntheticQuestions(homework, 8), fileQuestions("../../submissions_example/*", "../../submissions_example/*/*", documents)...),
		mixedAssignment: fileQuestions("../../assignments/mixed/submissions/*", "../../assignments/mixed/submissions/*/*"),
	} {
		a, g, _ := load(path)
		server := engine.New(a, g)
		replies, _ := openTab(t, newHost(t, path).url).askAll(questions)
		diagnoses := 0
		for i, q := range questions {
			var inBrowser, onServer any
			must(0, json.Unmarshal(replies[i], &inBrowser))
			must(0, json.Unmarshal(must(server.Ask(t.Context(), q.Operation, must(json.Marshal(q.Request)))), &onServer))
			if fmt.Sprint(inBrowser) != fmt.Sprint(onServer) {
				t.Errorf("%.200s\nthe site has   %v\nthe server has %v", fmt.Sprint(q.Request), inBrowser, onServer)
			}
			diagnoses += strings.Count(fmt.Sprint(inBrowser), "hint diagnosis")
		}
		if diagnoses == 0 {
			t.Errorf("%s: none of %d replies has a diagnosis", path, len(questions))
		}
	}
}

func TestTheSiteInABrowser(t *testing.T) {
	t.Parallel()
	h := newHost(t, homework)
	for _, file := range []string{"index.html", "assignment.yaml"} {
		if text := string(must(os.ReadFile(filepath.Join(h.folder, file)))); strings.Contains(text, "(a|b)*a") || !strings.Contains(text, "ends-with-a") {
			t.Errorf("%s has a solution, or lacks the problem", file)
		}
	}
	b := openTab(t, h.url)
	const first, gene = "[data-problem=ends-with-a] ", "[data-problem=gene] "
	b.do(press(first+"textarea", "(a|b)*"))
	b.shows(first+".diagnosis", "describes every word")
	b.shows("#state", "works offline")
	b.await(`performance.getEntriesByType("resource").every(({ name }) => name.startsWith("` + h.url + `"))`)

	changed := filepath.Join(t.TempDir(), "changed.yaml")
	must(0, os.WriteFile(changed, []byte(strings.Replace(string(must(os.ReadFile(homework))), "title: Regular", "title: Corrected", 1)), 0o666))
	h.publish(t, changed)
	later := time.Now().Add(time.Minute) // a server tells changes by whole seconds
	for _, file := range []string{"index.html", "assignment.yaml", "rexgrade-offline.js"} {
		must(0, os.Chtimes(filepath.Join(h.folder, file), later, later))
	}
	// On a busy machine the kept page may come first.
	for title := ""; !strings.Contains(title, "Corrected"); {
		b.do(chromedp.Reload())
		title = must(chromedp.Run(b.ctx, chromedp.Evaluate[string]("document.title")))
	}
	b.shows("#state", "works offline")

	h.Close()
	b.do(chromedp.Navigate(h.url + "index.html"))
	b.shows("h1", "Corrected")
	b.shows(first+".diagnosis", "describes every word")
	b.do(press(first+"textarea", kb.End+"a"))
	b.shows("#solved", "1 of 5 correct")

	b.do(chromedp.SetUploadFiles(chromedp.CSS("#files"), []string{must(filepath.Abs("../../submissions_example/student-10.docx"))}))
	b.shows("#homework-status", "4 of 5 answers could be read")
	b.shows(".found .place", "student-10.docx:3")
	b.shows(".found[open]", "could also be the answer")
	b.do(press(".found[open] button", kb.Enter))
	b.shows(gene+".verdict", "wrong")
	b.downloadIsGraded(homework, "answers,10,0,0,0,5,15,50")
	b.do(press(".found[open] button", kb.Enter))
	b.await(`document.querySelector("` + gene + `textarea").value === ""`)

	b.await(`(() => {
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File(["ends-with-a: ` + markup + `"], "` + markup + `.txt"));
		dataTransfer.items.add(new File(["0|1(0|1)*"], "bin-nums.txt"));
		return !document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
	})()`)
	b.shows("#homework-status", "1 of 5 answers could be read. They score 10 / 50")
	b.shows(".found[open]", markup)
	b.isSound()
}

func TestTheBankAsASite(t *testing.T) {
	t.Parallel()
	h := newHost(t, "--bank")
	b := openTab(t, h.url)
	b.shows(".lead", "0 of 69 solved")
	b.isSound()
	b.do(press(`[href="counting.html#problem-even-length"]`, kb.Enter))
	b.shows("#solved", "0 of 9 correct")
	b.do(press("[data-problem=even-length] textarea", "(ΣΣ)*"))
	b.shows("#solved", "1 of 9 correct")
	b.shows("#state", "works offline")
	h.Close()
	b.do(press("nav a", kb.Enter))
	b.shows(".lead", "1 of 69 solved")
	b.shows("[data-exercise=even-length]", "solved")
	b.do(press(`[href="runs.html"]`, kb.Enter))
	b.shows("#solved", "0 of 7 correct")
	b.do(press("[data-problem=paired-bs] textarea", "(a|bb)*"))
	b.shows("#solved", "1 of 7 correct")
}

func TestTheGitHubBundleDeploysTheSite(t *testing.T) {
	repo := publish(t, "github", "--pages", "--wasm", wasmFile(t))
	var workflow struct {
		Jobs map[string]struct{ Steps []struct{ Run string } }
	}
	must(0, yaml.Unmarshal(must(os.ReadFile(filepath.Join(repo, ".github/workflows/pages.yml"))), &workflow))
	if output, _ := runIn(repo, nil, "rexgrade", "check", "assignment.yaml"); strings.Count(output, "missing") != 5 || strings.Contains(output, "arning") {
		t.Errorf("the starter repo gave\n%s", output)
	}
	output, passed := runIn(repo, []string{"TMPDIR=" + t.TempDir()}, "bash", "-ec", workflow.Jobs["deploy"].Steps[1].Run)
	if page, _ := os.ReadFile(filepath.Join(repo, "_site", "index.html")); !passed || !strings.Contains(string(page), `data-problem="gene"`) {
		t.Errorf("the workflow gave\n%s", output)
	}
}

// BenchmarkSite opens the site in a new browser, and checks a class's answers in it.
func BenchmarkSite(b *testing.B) {
	course := filepath.Join(b.TempDir(), "course.yaml")
	must(0, os.WriteFile(course, append(must(os.ReadFile("testdata/course.yaml")), "scoring: closeness\n"...), 0o666))
	h, questions := newHost(b, course), syntheticQuestions(course, 25)
	var first, all []float64
	for b.Loop() {
		page := openTab(b, "about:blank")
		page.do(chromedp.Navigate(h.url))
		page.askAll(questions[:1])
		first = append(first, must(chromedp.Run(page.ctx, chromedp.Evaluate[float64]("performance.now()"))))
		_, times := page.askAll(questions[1:])
		all = append(all, times...)
	}
	slices.Sort(all)
	b.ReportMetric(slices.Max(first), "first-verdict-ms")
	b.ReportMetric(all[len(all)*95/100], "p95-ms")
	b.ReportMetric(float64(len(must(builtWasm())))/1e6, "wasm-MB")
	size := 0
	for _, path := range must(filepath.Glob(filepath.Join(h.folder, "*", "*"))) {
		size += len(must(os.ReadFile(path)))
	}
	b.ReportMetric(float64(size)/1e6, "with-scripts-MB")
}

func TestNoWorkIsLostBetweenTabsOrInACell(t *testing.T) {
	t.Parallel()
	url := newHost(t, mixedAssignment).url
	const plain, dfa = "[data-problem=no-bb] ", "[data-problem=odd-bs] "
	first := openTab(t, url)
	ctx, cancel := chromedp.NewContext(first.ctx)
	defer cancel()
	second := tab{t, ctx}
	second.do(chromedp.Navigate(url), press(dfa+"textarea", "start: e\naccept: o\ne a -> e\ne b -> o\no a -> o"))
	second.shows(dfa+".verdict", "wrong")
	cancel()
	first.shows(dfa+".verdict", "wrong")

	first.do(press(plain+"textarea", "(a|ba)*b?"), press(dfa+".editor-tabulating summary", kb.Enter), press(dfa+`[aria-label="From o on b"]`, "e"))
	first.downloadIsGraded(mixedAssignment, "answers,10,10,")

	first.await(`(() => {
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File(["%PDF-"], "empty.pdf"));
		return !document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
	})()`)
	first.shows(".found[open]", "the PDF is damaged")
	first.await(`[...document.querySelectorAll(".found[open] .verdict.invalid")].length === 1`)
}
