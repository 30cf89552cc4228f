package decisions_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rexgrade/grader"
	"rexgrade/grader/decisions"
	"rexgrade/grader/internal/regextest"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var (
	assignment = must(spec.Parse("a.yaml", []byte("alphabet: ab\nproblems: [{id: ends, aliases: ['1'], solution: Σ*a}]")))
	engine     = must(grader.New(assignment))
)

func student(id, answer string, receipt submission.Receipt) submission.Submission {
	s := submission.Parse(assignment, "a.txt", []byte("ends: "+answer))
	s.ID, s.Receipt, s.Late = id, receipt, strings.HasPrefix(id, "marked")
	return s
}

var (
	answers = []submission.Submission{
		student("right", "Σ*a", submission.Receipt{Logins: []string{"Right@example.edu"}}),
		student("typo", "(a|b*a", submission.Receipt{Name: "Student One"}),
		student("all", "Σ*", submission.Receipt{Name: "Student One"}),
		student("alike", "(a*b*)*", submission.Receipt{}),
		student("doubted", "Σ*\nΣ*b", submission.Receipt{}),
		student("007", "", submission.Receipt{}),
	}
	times = []submission.Submission{
		student("on-time", "Σ*a", submission.Receipt{Submitted: "2026-01-05T23:59:30"}),
		student("minutes", "Σ*a", submission.Receipt{Submitted: "2026-01-06T00:10:00"}),
		student("days", "Σ*a", submission.Receipt{Submitted: "2026-01-08T09:00:00"}),
		student("marked", "Σ*a", submission.Receipt{}),
	}
	zoned = []submission.Submission{student("utc", "Σ*a", submission.Receipt{Submitted: "2026-01-06T04:00:00Z"})}
)

// outcome is each student's score, with * if an answer is decided, ? if flagged and ! for a warning; or else the error.
func outcome(class []submission.Submission, source string) string {
	automatic := must(engine.Grade(context.Background(), submission.Class{Students: class}, grader.Options{Words: 10}))
	f, err := decisions.Parse(assignment, "d.yaml", []byte(source))
	var result *grader.Result
	if err == nil {
		result, err = f.Apply(context.Background(), engine, automatic, grader.Options{Words: 10})
	}
	if err != nil {
		return err.Error()
	}
	var cells []string
	for i, s := range result.Students {
		a := s.Answers[0]
		cell := fmt.Sprint(s.Score) + strings.Repeat("?", min(len(a.Review), 1)) + strings.Repeat("!", len(s.Warnings)-len(class[i].Warnings))
		if a.Decision != nil {
			cell += "*" + a.Decision.Comment
		}
		if automatic.Students[i].Answers[0].Decision != nil {
			cell += " and the automatic result has changed"
		}
		cells = append(cells, cell)
	}
	return strings.Join(append(cells, result.Warnings...), " ")
}

func expect(t *testing.T, class []submission.Submission, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		got := outcome(class, c[0])
		if start, isStart := strings.CutSuffix(c[1], "…"); got != c[1] && (!isStart || !strings.HasPrefix(got, start)) {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestAnswersAndMistakes(t *testing.T) {
	const all = "mistakes: [{problem: ends, like: (a|b)*, score: 4, comment: Every word?}]\n"
	expect(t, answers, [][2]string{
		{"", "10 0 0 0 0? 0"},
		{"# nothing yet\n", "10 0 0 0 0? 0"},
		{all, "10 0 4*Every word? 4*Every word? 4?*Every word? 0"},
		{all + "answers: [{student: alike, problem: 1, score: 50%}, {student: doubted, problem: ends, comment: Seen}]", "10 0 4*Every word? 5*Every word? 4*Seen 0"},
		{all + "answers: [{student: typo, problem: ends, read_as: Σ*, deduct: 25%}]", "10 3*Every word? 4*…"},
		{"answers: [{student: typo, problem: ends, was: ( a|b* a, read_as: (a|b)*a, deduct: 1}]", "10 9* 0 0 0? 0"},
		{"answers: [{student: right@example.edu, problem: ENDS, deduct: 11}]", "0* 0 0 0 0? 0"},
		{"answers:\n- student: 007\n  problem: ends\n  was: ''\n  score: 2,5\n", "10 0 0 0 0? 2.5*"},
		{"answers: [{student: right, problem: ends, was: a, score: 1}]", "10? 0 0 0 0? 0"},
		{"answers: [{student: 007, problem: ends, files: abc, score: 1}]", "10 0 0 0 0? 0?"},
		{"answers: [{student: 007, problem: ends, files: '" + answers[5].Digest + "', score: 1}]", "10 0 0 0 0? 1*"},
		{"mistakes: [{problem: ends, like: (b*a)^+, score: 1}]", "10 0 0 0 0? 0 d.yaml:1:12: (b*a)^+ is a correct answer…"},
		{"students: [{student: absent, extension: 2 days}]", `10 0 0 0 0? 0 d.yaml:1:12: no submission is by "absent"…`},
	})
}

func TestFaultsNameTheirLines(t *testing.T) {
	expect(t, answers, [][2]string{
		{"version: 2\nrubric: []", "d.yaml:1:10: the file is of version 2…"},
		{"answer: []", `d.yaml:1:1: unknown key "answer"…`},
		{"- a", "d.yaml:1:1: the decisions must be a mapping…"},
		{"answers: {student: a}", "d.yaml:1:10: answers must be a list…"},
		{"answers:\n- student: all\n  read_as: [ab]*a\n", "d.yaml:3:1: this is not valid YAML…"},
		{"answers:\n- {student: all, problem: ends, read_as: [ab]}", "d.yaml:2:42: read_as must be text…"},
		{"answers:\n- {student: all, problem: end}", `d.yaml:2:27: problem "end" is not in the assignment, which has ends`},
		{"answers:\n- {problem: ends}", "d.yaml:2:3: an answer's entry needs the key student"},
		{"answers:\n- {student: al, problem: ends}", `d.yaml:2:3: no submission is by "al"`},
		{"answers:\n- {student: Student One, problem: ends}", "d.yaml:2:3: several students go by…"},
		{"answers:\n- {student: all, problem: ends, score: 11}", "d.yaml:2:40: score must be from 0 to the 10 points…"},
		{"answers:\n- {student: all, problem: ends, score: -1}", "d.yaml:2:40: score must be…"},
		{"answers:\n- {student: all, problem: ends, score: .nan}", "d.yaml:2:40: score must be…"},
		{"answers:\n- {student: all, problem: ends, score: 1, deduct: 1}", "d.yaml:2:51: an entry has either…"},
		{"answers:\n- {student: all, problem: ends, comment: Close, but no}", `d.yaml:2:49: "but no" is cut off…`},
		{"answers:\n- {student: all, problem: ends, read_as: (a}", "d.yaml:2:3: (a cannot be read: ( is never closed"},
		{"answers:\n- {student: all, problem: ends}\n- {student: all, problem: 1}", "d.yaml:3:3: the entry on line 2…"},
		{"answers:\n- {student: all, problem: ends}\n- {student: ALL, problem: 1}", "d.yaml:3:3: the entry on line 2…"},
		{"mistakes:\n- {problem: ends, like: Σ*}\n- {problem: ends, like: (a|b)*}", "d.yaml:3:3: (a|b)* has the same language as Σ* on line 2…"},
		{"answers:\n- student: all\n  problem: ends\n  comment: As #2 in class", "d.yaml:4:12: YAML cuts comment short at #2…"},
		{"late: {due: tomorrow, deduct: 1}", "d.yaml:1:13: due must be a time…"},
		{"late: {due: 2026-01-05}", "d.yaml:1:7: late needs the key deduct or per_day"},
		{"students: [{student: all, late: yes}]", "d.yaml:1:33: late must be excused…"},
		{"students: [{student: all, late: 2 days}]", "d.yaml:1:12: the file has no key late…"},
		{"version: 1\n---\nanswers: []", "d.yaml:3:1: this is not valid YAML…"},
	})
}

func TestDecisionsOnOtherKinds(t *testing.T) {
	a := must(spec.Parse("a.yaml", []byte("alphabet: ab\nproblems: [{id: dfa, answer: dfa, solution: Σ*a}, {id: proof, answer: manual}]")))
	const guess = "start: s\naccept: f\ns a,b -> s\ns a -> f"
	var class submission.Class
	for i, text := range []string{guess, strings.ReplaceAll(guess, "f", "g"), "start: s\naccept: f\ns a -> f"} {
		class.Students = append(class.Students, submission.Submission{ID: fmt.Sprint("student-0", i), Answers: []submission.Answer{{Text: text}, {Text: "By pumping."}}})
	}
	g := must(grader.New(a))
	f := must(decisions.Parse(a, "d.yaml", fmt.Appendf(nil, "mistakes: [{problem: dfa, like: %q, score: 3}]\nanswers: [{student: student-00, problem: proof, score: 6}]", guess)))
	s := must(f.Apply(context.Background(), g, must(g.Grade(context.Background(), class, grader.Options{})), grader.Options{})).Students
	if s[0].Score != 9 || s[0].Answers[1].Review != nil || s[1].Score != 3 || s[1].Answers[1].Review == nil || s[2].Answers[0].Decision != nil {
		t.Errorf("got %+v", s)
	}
	_, err := decisions.Parse(a, "d.yaml", []byte("answers: [{student: student-00, problem: proof, comment: Seen}]"))
	if err == nil || !strings.Contains(err.Error(), "needs a score") {
		t.Errorf("an entry without a score gives %v", err)
	}
}

func TestLateWork(t *testing.T) {
	const daily = "late: {due: 2026-01-05 23:59, per_day: 10%}\n"
	expect(t, times, [][2]string{
		{"late: {deduct: 15%}", "10 10 10 8.5"},
		{daily, "10 9 7 9!"},
		{"late: {due: 2026-01-05, per_day: 1, deduct: 0.5, grace: 15 minutes, at_most: 30%}", "10 10 7 8.5!"},
		{"late: {due: 2026-01-05 23:59 -05:00, per_day: 50%}", "10 5 0 5!"},
		{daily + "students: [{student: days, extension: 2 days}, {student: minutes, late: excused}, {student: marked, late: 3 days}]", "10 10 9 7"},
		{daily + "students: [{student: days, due: 2026-01-08}, {student: marked, extension: 1 day}]", "10 9 10 10!"},
	})
	expect(t, times[:3], [][2]string{{"late: {per_day: 10%}", "10 10 10 d.yaml:1:7: no work is marked as late…"}})
	expect(t, answers[:1], [][2]string{{daily, "10 d.yaml:1:7: 1 of the 1 submissions have no time that is certain…"}})
	expect(t, zoned, [][2]string{
		{"late: {due: 2026-01-05 23:59 -05:00, deduct: 1}", "10"},
		{"late: {due: 2026-01-05T23:59:00Z, deduct: 1}", "9"},
		{daily, "d.yaml:1:7: the platform's times have a zone…"},
	})
}

const commented = `# Week 3.
version: 1
late: {deduct: 10%} # of the score

# Agreed at the meeting.
mistakes:
  - {problem: ends, like: Σ*, score: 4, comment: 'Which words?'} # common

answers:
  # Came to see me.
  - student: typo
    problem: 1
    score: 7 # generous
`

func TestEditsKeepTheRestOfTheFile(t *testing.T) {
	f := must(decisions.Parse(assignment, "d.yaml", []byte(commented)))
	changed := must(f.Put(decisions.Entry{Student: "typo", Problem: "ends", Score: new(8.0)}))
	if got := string(changed.Bytes()); got != strings.Replace(commented, "7", "8", 1) {
		t.Errorf("after a change:\n%s", got)
	}
	added := must(f.Put(decisions.Entry{Student: "007", Problem: "ends", Was: new(""), ReadAs: "[ab]*a"}))
	if got := string(added.Bytes()); got != commented+"  - student: \"007\"\n    problem: ends\n    was: \"\"\n    read_as: '[ab]*a'\n" {
		t.Errorf("after an addition:\n%s", got)
	}
	removed := string(must(f.Remove(decisions.Entry{Student: "typo", Problem: "ends"})).Bytes())
	if strings.Contains(removed, "typo") || !strings.HasSuffix(removed, "# Came to see me.\n# generous\n") {
		t.Errorf("after a removal:\n%s", removed)
	}
	var faults spec.Faults
	if _, err := f.Put(decisions.Entry{Student: "typo", Problem: "ends", Score: new(11.0)}); !errors.As(err, &faults) {
		t.Errorf("a score over the points gives %v", err)
	}
}

func TestAnyEditsAreReadBack(t *testing.T) {
	starts := []string{"", "# Week 3.", commented, strings.ReplaceAll(commented, "\n", "\r\n"), "# Week 3.\n{answers: [], mistakes: }", "# Week 3.\nanswers: # none\n"}
	text := rapid.Map(rapid.StringOfN(rapid.RuneFrom([]rune("ab #:?-,'\"[{}*&!|%\\\n\tε")), 0, 12, -1), strings.TrimSpace)
	regextest.Check(t, func(t *rapid.T) {
		start := rapid.SampledFrom(starts).Draw(t, "start")
		f, want := must(decisions.Parse(assignment, "d.yaml", []byte(start))), map[string]string{}
		for range rapid.IntRange(1, 6).Draw(t, "edits") {
			e := decisions.Entry{Problem: "ends", Like: rapid.SampledFrom([]string{"Σ*", "[ab]?", "x = a\n  x*"}).Draw(t, "like"), Comment: text.Draw(t, "comment")}
			f, want[e.Like] = must(f.Put(e)), e.Comment
			if rapid.Bool().Draw(t, "removed") {
				f = must(f.Remove(e))
				delete(want, e.Like)
				if _, found := f.Mistake("ends", e.Like); found {
					t.Fatalf("%s is still there", e.Like)
				}
			}
		}
		for like, comment := range want {
			if e, found := f.Mistake("ends", like); !found || e.Comment != comment {
				t.Fatalf("%q is read as %q from\n%s", comment, e.Comment, f.Bytes())
			}
		}
		for _, comment := range []string{"# Week 3.", "# common", "# generous", "# none", "# of the score"} {
			if strings.Count(string(f.Bytes()), comment) != strings.Count(start, comment) {
				t.Fatalf("%s is lost or doubled in\n%s", comment, f.Bytes())
			}
		}
	})
}

func FuzzDecisions(f *testing.F) {
	f.Add(commented)
	f.Add("late: {due: 2026-01-05 23:59, per_day: 10%}\nstudents: [{student: all, extension: 2 days, comment: &c x}]\nanswers: [{student: all, problem: 1, comment: *c}]")
	f.Fuzz(func(t *testing.T, source string) {
		file, err := decisions.Parse(assignment, "d.yaml", []byte(source))
		if outcome(answers[:3], source) == "" || err != nil {
			return
		}
		edited, err := file.Put(decisions.Entry{Problem: "ends", Like: "b", Comment: "new"})
		if err != nil {
			return
		}
		if e, _ := edited.Mistake("ends", "b"); e.Comment != "new" {
			t.Errorf("the entry is not in\n%s", edited.Bytes())
		}
	})
}
