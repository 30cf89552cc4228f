package review

import (
	"errors"
	"io"
	"net/http"
	"os"
	"slices"
	"strconv"
	"sync"
	"testing"
	"time"

	"rexgrade/grader"
	"rexgrade/spec"
)

func TestAnswersAreDecidedAndUndone(t *testing.T) {
	c := serve(t, configure(t, smallClass))
	c.edit("# Ask about this.\nversion: 1\n")
	key := c.queue().Answers[0].Key
	c.has(decoded[fragment](c, c.post("try", form{Key: key, Meant: "(a|b)*a", Deduct: "10%"})).HTML, "correct", "9 / 10")
	c.lacks(c.onDisk(), "student-01")

	c.decide(key, form{Meant: "(a|b*a"})
	accepted := c.onDisk()
	c.has(accepted, "# Ask about this.", "was: (a|b*a")
	c.lacks(accepted, "read_as", "files")
	if size := c.decide(key, form{Meant: "(a*)*", Deduct: "1"}).Mistakes[0].Size; size != 3 {
		t.Errorf("the mistake has %d students after read_as, want 3", size)
	}

	restarted := serve(t, c.Config)
	restarted.undo()
	if c.onDisk() != accepted {
		t.Errorf("undo gives\n%s", c.onDisk())
	}
	restarted.undo()
	c.has(c.onDisk(), "# Ask about this.")
	c.lacks(c.onDisk(), "student-01")
	c.refuses(c.undo(), http.StatusUnprocessableEntity, "nothing to undo")
}

func TestAFaultyDecisionIsNeverWritten(t *testing.T) {
	c := serve(t, configure(t, smallClass))
	shown := c.open(c.queue().Answers[0].Key).Form
	for want, f := range map[string]form{
		"cannot be read": {Meant: "(c"}, "from 0 to 10": {Score: "11"}, `"NaN"`: {Score: "NaN"}, `"-1"`: {Deduct: "-1"}, "not both": {Score: "1", Deduct: "1"},
	} {
		f.Key, f.Stamp = shown.Key, shown.Stamp
		c.refuses(c.post("decide", f), http.StatusUnprocessableEntity, want)
	}
	if c.onDisk() != "" {
		t.Errorf("the file has\n%s", c.onDisk())
	}
}

func TestAFailedWriteDecidesNothing(t *testing.T) {
	config := configure(t, smallClass)
	config.WriteWhole = func(string, func(io.Writer) error) error { return errors.New("the disk is full") }
	c := serve(t, config)
	c.refuses(c.post("decide", c.open(c.queue().Answers[0].Key).Form), http.StatusUnprocessableEntity, "the disk is full")
	if c.queue().Answers[0].Done {
		t.Error("the answer counts as decided")
	}
}

func TestAStaleEntryIsShownAndReplaced(t *testing.T) {
	c := serve(t, configure(t, map[string]string{"student-01.txt": "one: a", "student-02.png": "\x89PNG\r\n\x1a\n"}))
	c.edit("answers: [{student: STUDENT-01, problem: one, was: bb, score: 9}]\n")
	rows := c.queue().Answers
	c.has(c.open(rows[0].Key).HTML, "no longer applies", "<code>bb</code>", "score 9")
	c.decide(rows[0].Key, form{Meant: "a"})
	c.decide(rows[1].Key, form{Meant: "a"})
	c.has(c.onDisk(), "STUDENT-01, problem: one, was: a}", `was: ""`, c.Automatic.Students[1].Digest)
	c.lacks(c.onDisk(), "score")
}

func TestOutsideEditsAreNeverOverwritten(t *testing.T) {
	c := serve(t, configure(t, smallClass))
	answer, mistake := c.open(c.queue().Answers[0].Key).Form, c.open(c.queue().Mistakes[0].Key).Form
	c.edit("mistakes:\n  - {problem: one, like: (aa|a)*, score: 2} # by hand\n")
	c.refuses(c.post("decide", mistake), http.StatusConflict, "was changed in the file")
	c.post("decide", answer)
	c.has(c.onDisk(), "score: 2} # by hand", "student-01")

	c.decide(mistake.Key, form{Score: "30%"})
	c.has(c.onDisk(), "like: (aa|a)*, score: 3} # by hand")
	c.refuses(c.post("undo", answer), http.StatusConflict, "another tab")
	c.edit("mistakes: [{problem: one, like: (aa|a)*, score: 5}]\n")
	c.refuses(c.undo(), http.StatusConflict, "has been changed since")
	c.has(c.onDisk(), "score: 5")

	c.edit("mistakes: 3\n")
	c.has(c.queue().Fault, "decisions.yaml:1")
	c.refuses(c.post("decide", answer), http.StatusConflict, "has a fault")
	c.refuses(c.get("export/grades.csv"), http.StatusConflict, "has a fault")
	c.has(c.onDisk(), "mistakes: 3")
}

func TestAnEditDuringASaveIsKept(t *testing.T) {
	config := configure(t, smallClass)
	writeWhole := config.WriteWhole
	edit := sync.OnceFunc(func() { must(0, os.WriteFile(config.Decisions, []byte("# just now\n"), 0o666)) })
	config.WriteWhole = func(path string, write func(io.Writer) error) error {
		edit()
		return writeWhole(path, write)
	}
	c := serve(t, config)
	c.decide(c.queue().Answers[0].Key, form{})
	c.has(c.onDisk(), "# just now", "student-01")
}

func TestServersTakeTurns(t *testing.T) {
	c := serve(t, configure(t, smallClass))
	abandoned, longAgo := besideDecisions(c.Decisions, lockSuffix), time.Now().Add(-2*lockLife)
	must(0, os.Mkdir(abandoned, 0o777))
	must(0, os.Chtimes(abandoned, longAgo, longAgo))
	c.decide(c.queue().Answers[0].Key, form{})
	var saves []func()
	for i, mistake := range c.queue().Mistakes {
		other, f := serve(t, c.Config), c.open(mistake.Key).Form
		f.Comment = "from " + strconv.Itoa(i)
		saves = append(saves, func() { other.post("decide", f) })
	}
	var running sync.WaitGroup
	for _, save := range saves {
		running.Go(save)
	}
	running.Wait()
	c.has(c.onDisk(), "student-01", "from 0", "from 1", "from 2")
}

func TestSingleMistakesNeedNoEntries(t *testing.T) {
	c := serve(t, configure(t, smallClass))
	c.post("accept-rest", form{})
	rows := serve(t, c.Config).queue().Mistakes
	if rows[0].Done || countOpen(rows) != 1 || c.onDisk() != "" {
		t.Errorf("after a restart the mistakes are %v, and the file has %q", rows, c.onDisk())
	}
	if rows := decoded[listing](c, c.undo()).Mistakes; countOpen(rows) != 3 {
		t.Errorf("after undo the mistakes are %v", rows)
	}
}

func TestAMistakeInAnotherNotation(t *testing.T) {
	c := serve(t, configure(t, map[string]string{
		"student-01/one.jff": "<structure><type>re</type><expression>a+!</expression></structure>",
		"student-02.txt":     "one: (a|b)*a",
	}))
	if !c.decide(c.queue().Mistakes[0].Key, form{Score: "4,5"}).Mistakes[0].Done {
		t.Error("the mistake is still open")
	}
	c.has(c.onDisk(), "like: (a U ε)", "score: 4.5")
}

func TestAMistakeWithoutAnExample(t *testing.T) {
	config := configure(t, smallClass)
	for _, student := range config.Automatic.Students[1:] {
		student.Answers[0].Language = "one that no regexp is graded to"
	}
	c := serve(t, config)
	c.edit("answers: [{student: student-03, problem: one, score: 1}]\n")
	c.decide(c.queue().Mistakes[0].Key, form{Score: "6", Comment: "Both."})
	c.has(c.onDisk(), "student-03, problem: one, score: 1}", "student-02, problem: one, was: a*, score: 6, comment: Both.")
	if !slices.ContainsFunc(c.queue().Mistakes, func(r row) bool { return r.Size == 2 && r.Done }) {
		t.Error("the mistake is still open")
	}
}

func TestSpellingsKeepTheirOwnScoresUnderCloseness(t *testing.T) {
	config := configure(t, map[string]string{"student-01.txt": "one: (a|b)*a*", "student-02.txt": "one: (a|b)*"})
	config.Assignment.Problems[0].Scoring = spec.ScoringCloseness
	config.Grader = must(grader.New(config.Assignment))
	config.Automatic = must(config.Grader.Grade(t.Context(), config.Class, grader.Options{}))
	c := serve(t, config)
	mistake := c.queue().Mistakes[0]
	opened := c.open(mistake.Key)
	if mistake.Name != "describes every word" || opened.Form.Score != "" {
		t.Errorf("the mistake is %+v, with the score %q", mistake, opened.Form.Score)
	}
	c.has(opened.HTML, "2 students: describes every word", "Suggested 4.6:", "Suggested 0:", "Accept the suggested scores")
	c.decide(mistake.Key, form{})
	c.has(c.onDisk(), "like: (a|b)*")
	c.lacks(c.onDisk(), "score:")
	c.decide(mistake.Key, form{Score: "0"})
	c.has(c.onDisk(), "score: 0")
}
