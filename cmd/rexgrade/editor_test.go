package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const (
	drawnAssignment = "../../assignments/mixed/assignment.yaml"
	oddBsText       = "start: q0\naccept: q1\nq0 a -> q0\nq0 b -> q1\nq1 b -> q0\nq1 a -> q1"
)

// An editorTab is a practice page, and the editor of one of its problems.
type editorTab struct {
	tab
	// in begins a selector of something in the problem.
	in string
	// usesTouch is true for a finger, and false for a mouse.
	usesTouch bool
}

// A spot is a point of the drawing or of the window.
type spot struct{ X, Y float64 }

func openEditor(t *testing.T, assignment, problem string) editorTab {
	url := regexp.MustCompile(`http\S+`).FindString(start(t, "serve", assignment, "--addr", "127.0.0.1:0")("http"))
	e := editorTab{tab: openTab(t, url), in: "[data-problem=" + problem + "] "}
	e.settle()
	return e
}

// find returns the JavaScript for an element of the problem.
func (e editorTab) find(selector string) string {
	return "document.querySelector(" + strconv.Quote(e.in+selector) + ")"
}

// settle waits until the drawing and the text agree.
func (e editorTab) settle() {
	e.Helper()
	e.await(e.find(".editor-root[data-settled=true]"))
}

func (e editorTab) hasText(text string) {
	e.Helper()
	e.await(e.find("textarea") + ".value === " + strconv.Quote(text))
	e.settle()
}

func (e editorTab) hasState(name string, at spot) {
	e.Helper()
	e.await(e.find(fmt.Sprintf(`.editor-state[data-name=%q][transform="translate(%v %v)"]`, name, at.X, at.Y)))
}

func (e editorTab) hasFocus(label string) {
	e.Helper()
	e.await("document.activeElement.ariaLabel === " + strconv.Quote(label))
}

// corner scrolls an element into sight, and returns where it begins in the window.
func (e editorTab) corner(selector string) spot {
	e.Helper()
	e.await(e.find(selector))
	return must(chromedp.Run(e.ctx, chromedp.Evaluate[spot](`(element => {
		element.scrollIntoView({block: "center"});
		const {x, y} = element.getBoundingClientRect();
		return {X: x, Y: y};
	})(`+e.find(selector)+`)`)))
}

// stroke presses at the first spot of an element, goes through the others, and lets go.
func (e editorTab) stroke(selector string, path ...spot) {
	e.Helper()
	corner := e.corner(selector)
	send := func(mouse input.DispatchMouseEventType, touch input.DispatchTouchEventType, at spot) {
		x, y := corner.X+at.X, corner.Y+at.Y
		if !e.usesTouch {
			e.do(chromedp.MouseEvent(mouse, x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
			return
		}
		fingers := []*input.TouchPoint{{X: x, Y: y}}
		if touch == "touchEnd" {
			fingers = fingers[:0]
		}
		must(chromedp.Call(e.ctx, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: touch, TouchPoints: fingers}))
	}
	send("mousePressed", "touchStart", path[0])
	for _, at := range path[1:] {
		send("mouseMoved", "touchMove", at)
	}
	send("mouseReleased", "touchEnd", path[len(path)-1])
}

func (e editorTab) draw(path ...spot) { e.Helper(); e.stroke(".editor-picture", path...) }

func (e editorTab) tap(selector string) { e.Helper(); e.stroke(selector, spot{20, 20}) }

// connect draws an arrow, and picks the nth of the symbols for it.
func (e editorTab) connect(from, to spot, nth int) {
	e.Helper()
	e.draw(from, spot{from.X + 20, from.Y - 50}, to)
	symbol := fmt.Sprintf(".editor-symbol:nth-child(%d)", nth)
	e.tap(symbol + "[aria-pressed=false]")
	e.await(e.find(symbol + "[aria-pressed=true]"))
}

func (e editorTab) drawOddBs(even, odd spot) {
	e.Helper()
	e.draw(even)
	e.hasText("start: q0\naccept:")
	e.draw(odd)
	e.tap(".editor-inspector .editor-accept[aria-pressed=false]")
	e.hasText("start: q0\naccept: q1\nstates: q0 q1")
	e.connect(even, even, 1)
	e.connect(even, odd, 2)
	e.connect(odd, even, 2)
	e.connect(odd, odd, 1)
	e.hasText(oddBsText)
	e.shows(e.in+".verdict", "correct, proved")
}

func (e editorTab) keys(keys ...string) {
	e.Helper()
	e.do(chromedp.KeyEvent(strings.Join(keys, "")))
}

// pressCtrlZ presses Ctrl+Z, with any more modifiers.
func (e editorTab) pressCtrlZ(more ...chromedp.Modifier) {
	e.Helper()
	e.do(chromedp.KeyEvent("z", chromedp.KeyModifiers(append(more, chromedp.ModifierCtrl)...)))
}

// saveJFLAP returns the path of the file that the editor saves.
func (e editorTab) saveJFLAP(name string) string {
	e.Helper()
	path := filepath.Join(e.TempDir(), name)
	must(chromedp.CallBrowser(e.ctx, cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: filepath.Dir(path)}))
	e.tap(".editor-save")
	for ; e.ctx.Err() == nil; time.Sleep(20 * time.Millisecond) {
		saved, _ := os.ReadFile(path) // it is missing until the browser has saved it
		if len(saved) > 0 {
			break
		}
	}
	return path
}

func (e editorTab) loadJFLAP(path string) {
	e.Helper()
	e.tap(".editor-load")
	e.do(chromedp.SetUploadFiles(chromedp.CSS(e.in+".editor-picker"), []string{must(filepath.Abs(path))}))
}

func TestDrawingWithAMouse(t *testing.T) {
	e := openEditor(t, drawnAssignment, "odd-bs")
	e.do(chromedp.EmulateViewport(1000, 800))
	even, odd, moved := spot{100, 140}, spot{300, 140}, spot{400, 180}
	e.drawOddBs(even, odd)

	e.draw(spot{200, 120})
	e.shows(e.in+".editor-inspector", "q0 → q1")
	e.keys(kb.Enter, "c", kb.Enter)
	e.shows(e.in+".editor-refusal", "c is not in the alphabet")
	e.keys(kb.Backspace, "b, a", kb.Enter)
	e.shows(e.in+".editor-status", "more than one move on a")
	e.pressCtrlZ()
	e.hasText(oddBsText)

	e.draw(even)
	e.keys(kb.Delete)
	e.hasText("start: q1\naccept: q1\nq1 a -> q1")
	e.pressCtrlZ()
	e.hasText(oddBsText)
	e.pressCtrlZ(chromedp.ModifierShift)
	e.hasText("start: q1\naccept: q1\nq1 a -> q1")
	e.tap(".editor-undo")
	e.tap(".editor-move")
	e.draw(odd, moved)
	e.hasState("q1", moved)

	file := e.saveJFLAP("odd-bs.jff")
	e.tap(".editor-tidy")
	e.shows(e.in+".editor-status", "Tidied")
	e.await(e.find(`[data-name=q1]:not([transform="translate(400 180)"])`))
	e.do(press(e.in+"textarea", "\nmy notes"))
	e.loadJFLAP(drawnAssignment)
	e.shows(e.in+".editor-refusal", "not saved by JFLAP")
	e.loadJFLAP(file)
	e.hasState("q1", moved)
	e.tap(".editor-undo")
	e.hasText(oddBsText + "\nmy notes")
	e.tap(".editor-redo")
	e.hasState("q1", moved)

	e.do(chromedp.Reload())
	e.hasState("q0", even)
	e.hasState("q1", moved)
	e.shows(e.in+".verdict", "correct, proved")
	e.downloadIsGraded(drawnAssignment, "answers,0,10,0,0,0,0,")
}

func TestDrawingWithAFinger(t *testing.T) {
	e := openEditor(t, drawnAssignment, "odd-bs")
	e.do(chromedp.EmulateViewport(380, 800, chromedp.EmulateTouch, chromedp.EmulateMobile))
	e.usesTouch = true
	e.drawOddBs(spot{80, 130}, spot{240, 130})
	e.await(`[...` + e.find(".editor-root") + `.querySelectorAll("button, input, summary, .editor-body")]
		.map((target) => target.getBoundingClientRect()).every(({width, height}) => width === 0 || Math.min(width, height) >= 40)`)
	e.tap(".editor-move")
	e.await(e.find(".editor-moving"))
	e.draw(spot{240, 130}, spot{240, 160}, spot{240, 200})
	e.hasState("q1", spot{240, 200})

	top := e.corner(".editor-picture").Y
	e.draw(spot{40, 270}, spot{40, 240}, spot{40, 200}, spot{40, 160})
	e.await(fmt.Sprintf("%s.getBoundingClientRect().y < %v", e.find(".editor-picture"), top-40))
	e.hasText(oddBsText)
	e.isSound()
}

func TestDrawingByKeyboardAlone(t *testing.T) {
	e := openEditor(t, drawnAssignment, "odd-bs")
	e.do(press(e.in+".editor-tabulating summary", kb.Enter))
	e.await(e.find(".editor-add-state"))
	e.keys(kb.Tab, kb.Enter)
	e.hasFocus("Name of q0")
	e.keys("even", kb.Tab, " ")
	e.shows(e.in+".editor-refusal", "needs a start state")
	e.keys(kb.Tab, kb.Tab, "even", kb.Tab, "odd", kb.Enter)
	e.shows(e.in+".editor-fold .editor-status", "On b, even goes to odd. Added the state odd.")
	e.hasFocus("From even on b")
	e.keys(kb.Tab, kb.Tab, kb.Tab, kb.Tab, " ", kb.Tab, "odd", kb.Tab, "even", kb.Tab)
	e.shows(e.in+".verdict", "correct, proved")
	e.hasFocus("Delete odd")
	e.keys(kb.Enter)
	e.hasFocus("Delete even")
	e.hasText("start: even\naccept:\neven a -> even")
	e.pressCtrlZ()
	e.keys(kb.Tab, markup, kb.Enter)
	e.shows(e.in+".editor-state[data-name^='<img']", markup)
	e.shows(e.in+".verdict", "correct, proved")
	e.isSound()
}

func TestSteppingThroughATypedNFA(t *testing.T) {
	e := openEditor(t, drawnAssignment, "second-last")
	const typed = "start: s\naccept: f\ns a,b -> s\ns eps -> t\nt a -> u\nu ab -> f"
	e.do(press(e.in+"textarea", typed), press(e.in+".editor-stepping summary", kb.Enter), press(e.in+".editor-word", "aab"))
	e.settle()
	e.shows(e.in+".editor-outcome", "At the start it is in {s, t}.")
	e.keys(kb.Enter, kb.Enter, kb.Enter)
	e.shows(e.in+".editor-outcome", "After b (symbol 3 of 3) it is in {s, t, f}. The word is accepted")
	e.tap(".editor-back")
	e.await(e.find(".editor-current[data-name=u]") + " && !" + e.find(".editor-current[data-name=f]"))
	e.tap(".editor-reset")
	e.shows(e.in+".editor-outcome", "At the start")
	e.do(press(e.in+".editor-word", kb.End+"b"+strings.Repeat(kb.Enter, 4)))
	e.shows(e.in+".editor-outcome", "The word is rejected")

	e.do(press(e.in+"textarea", "\nf c -> f"))
	e.shows(e.in+".editor-notice", "Line 7: c is not in the alphabet")
	e.settle()
	e.draw(spot{20, 20})
	e.shows(e.in+".editor-refusal", "The text cannot be drawn")
	e.hasText(typed + "\nf c -> f")
	e.tap(".editor-discard")
	e.hasText(strings.Replace(typed, "eps", "ε", 1))
	e.pressCtrlZ()
	e.hasText(typed + "\nf c -> f")
}

func TestLoadingAnAnswerIntoTheEditor(t *testing.T) {
	e := openEditor(t, drawnAssignment, "odd-bs")
	e.do(press(e.in+"[data-insert^=start]", kb.Enter))
	e.shows(e.in+".editor-notice", "no states")
	// The page keeps its own editors to itself, so the test attaches one to a new box.
	e.await(`import("./editor.js").then(({attachEditor}) => {
		const section = Object.assign(document.createElement("section"), {id: "own"});
		Object.assign(section.dataset, {problem: "odd-bs", kind: "dfa"});
		const box = section.appendChild(Object.assign(document.createElement("textarea"), {value: "my notes"}));
		document.querySelector("main").append(section);
		attachEditor(section, box, "own").load("start: s\ns a -> __proto__", JSON.parse('{"s": {"X": -10, "Y": 90}, "__proto__": {"X": 150, "Y": 70}}'));
	})`)
	e.in = "#own "
	e.hasState("s", spot{40, 90})
	e.hasState("__proto__", spot{200, 70})
	e.tap(".editor-undo")
	e.hasText("my notes")
}

func TestADrawingOutlastsALostConnection(t *testing.T) {
	e := openEditor(t, drawnAssignment, "odd-bs")
	e.await(`window.connected = fetch, window.fetch = () => Promise.reject(new Error()), Storage.prototype.setItem = () => { throw new Error() }`)
	e.draw(spot{100, 100})
	e.shows(e.in+".editor-notice", "Your last change is not in the text yet.")
	e.await(`window.fetch = window.connected`)
	e.tap(".editor-retry")
	e.hasText("start: q0\naccept:")
	e.hasState("q0", spot{100, 100})
}

func TestTheTableOfALargeAlphabet(t *testing.T) {
	assignment := filepath.Join(t.TempDir(), "words.yaml")
	must(0, os.WriteFile(assignment, []byte(`{alphabet: "a-z0-9 ,#-", problems: [{id: word, answer: dfa, solution: "x[a-z]*"}]}`), 0o666))
	e := openEditor(t, assignment, "word")
	e.do(press(e.in+".editor-tabulating summary", kb.Enter), press(e.in+".editor-add-state", kb.Enter), press(e.in+".editor-split", "x"+kb.Enter))
	e.shows(e.in+".editor-table thead", "[a-w],y,zx")
	cell := func(label string) string { return e.in + `[aria-label^="From ` + label + `"]` }
	e.do(press(cell("q0 on x"), "in"+kb.Enter), press(cell("in on x"), "in"+kb.Enter), press(cell("in on [a-w]"), "in"+kb.Enter),
		press(e.in+`[aria-label="in is accepting"]`, " "), press(cell("q0 on ␣"), `"no, #1"`+kb.Enter))
	e.shows(e.in+".editor-picture", "[a-z]")
	e.shows(e.in+".verdict", "correct, proved")
	e.settle()
	e.do(chromedp.Reload(), press(e.in+".editor-tabulating summary", kb.Enter))
	e.await(e.find(`[aria-label^="From q0 on ␣"]`) + `?.value === '"no, #1"'`)
	e.isSound()
}
