package report

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mattn/go-runewidth"
	"github.com/xuri/excelize/v2"

	"rexgrade/grader"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func grade(assignment string, students ...submission.Submission) *grader.Result {
	g := must(grader.New(must(spec.Parse("a.yaml", []byte(assignment)))))
	return must(g.Grade(context.Background(), submission.Class{Students: students}, grader.Options{Hints: true, Words: 20}))
}

func written(r *grader.Result, o Options) string {
	var out strings.Builder
	must(0, Write(&out, r, o))
	return out.String()
}

const hostile = "=1+1;@SUM(A1) \x1b[2J\u009b\u202e <script>x</script> ```|[a](b)\n::error::x\r##[group]"

func hostileResult() *grader.Result {
	place := submission.Place{File: hostile, Line: 1}
	return grade(`problems: [{id: p, alphabet: ab, solution: a}, {id: q, alphabet: ":<>&=#[", solution: ":", points: 2.5}]`, submission.Submission{
		ID: hostile, Warnings: []string{hostile},
		Answers: []submission.Answer{{Text: hostile, Place: place}, {Text: `::|:|<<&|##\[|=`, Place: place}},
	})
}

func TestStudentsTextStaysText(t *testing.T) {
	r := hostileResult()
	ownCommand := regexp.MustCompile(`(?m)^::(error file=[^:,]*,line=1,title=. is \w+|warning)::`)
	for _, format := range Formats() {
		for _, detailed := range []bool{false, true} {
			out := written(r, Options{Format: format, Detailed: detailed})
			if format == "xlsx" {
				continue
			}
			if format == "github" {
				out = ownCommand.ReplaceAllString(out, "")
			}
			if strings.ContainsAny(out, "\x1b\u009b\u202e\r") {
				t.Errorf("%s lets a control character through", format)
			}
			if format != "html" && regexp.MustCompile(`(?m)^\s*::|##\[`).MatchString(out) {
				t.Errorf("%s lets a workflow command through:\n%s", format, out)
			}
			if format == "markdown" {
				out = regexp.MustCompile("(?s)````text.*?````").ReplaceAllString(out, "")
			}
			if (format == "html" || format == "markdown") && (strings.Contains(out, "<script>x") || strings.Contains(out, "<<&\"")) {
				t.Errorf("%s lets markup through", format)
			}
		}
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	r := hostileResult()
	for _, separator := range ",;" {
		reader := csv.NewReader(strings.NewReader(written(r, Options{Format: "csv", Detailed: true})))
		reader.Comma, reader.LazyQuotes, reader.FieldsPerRecord = separator, true, -1
		for _, record := range must(reader.ReadAll()) {
			for _, cell := range record {
				if strings.IndexAny(cell, "=+-@") == 0 {
					t.Errorf("the cell %q is a formula", cell)
				}
			}
		}
	}
	book := must(excelize.OpenReader(strings.NewReader(written(r, Options{Format: "xlsx"}))))
	for _, c := range [][3]string{{"Grades", "A2", "=1+1"}, {"Grades", "E2", "12.5"}, {"Answers", "F2", "=1+1"}} {
		if value := must(book.GetCellValue(c[0], c[1])); !strings.HasPrefix(value, c[2]) || must(book.GetCellFormula(c[0], c[1])) != "" {
			t.Errorf("%s!%s is %q, or a formula", c[0], c[1], value)
		}
	}
}

func TestMachineFormatsLoseNothing(t *testing.T) {
	r := hostileResult()
	var back grader.Result
	must(0, json.Unmarshal([]byte(written(r, Options{Format: "json"})), &back))
	if back.Students[0].Answers[0].Regexp != hostile {
		t.Errorf("JSON changed the regexp to %q", back.Students[0].Answers[0].Regexp)
	}
	var suites struct {
		Failures int `xml:"failures,attr"`
		Failed   []struct {
			Type string `xml:"type,attr"`
		} `xml:"testsuite>testcase>failure"`
	}
	must(0, xml.Unmarshal([]byte(written(r, Options{Format: "junit"})), &suites))
	if suites.Failures != 2 || suites.Failed[1].Type != "wrong" {
		t.Errorf("JUnit has %+v", suites)
	}
	r.Students = nil
	if !json.Valid([]byte(written(r, Options{Format: "json"}))) {
		t.Error("an empty class is not JSON")
	}
}

func TestWholeNumbersNeverGiveAWrongAnswerFullMarks(t *testing.T) {
	r := grade(`{max_partial: 1, alphabet: ab, problems: [{id: p, solution: a*, points: 2.5}, {id: q, solution: a*, points: 2.5}]}`,
		submission.Submission{ID: "s", Answers: []submission.Answer{{Text: "a*"}, {Text: "a*|b{30}"}}})
	var result struct {
		Score    int `json:"score"`
		MaxScore int `json:"max-score"`
	}
	must(0, json.Unmarshal([]byte(written(r, Options{Format: "classroom50"})), &result))
	if result.Score != 5 || result.MaxScore != 6 {
		t.Errorf("got %d of %d", result.Score, result.MaxScore)
	}
	filled, _, err := FillGradebook([]byte("Username,HW [Total Pts: 1 Score] |2\ns,\n"), r, "")
	if !strings.HasSuffix(string(filled), "s,0.99\n") {
		t.Errorf("scaled to 1 point it is %s, %v", filled, err)
	}
}

func TestALargeClassFitsATerminal(t *testing.T) {
	assignment := "alphabet: ab\nproblems:\n"
	students := make([]submission.Submission, 300)
	for p := range 20 {
		assignment += fmt.Sprintf("- {id: problem-with-a-long-name-%d, solution: (a|b)*a}\n", p)
		for i := range students {
			students[i].ID = fmt.Sprintf("student-%03d-学生-with-a-very-long-name@example.edu", i)
			students[i].Answers = append(students[i].Answers, submission.Answer{Text: strings.Repeat("(a|b)", 1+i%30) + "*a"})
		}
	}
	r := grade(assignment, students...)
	out := written(r, Options{})
	for line := range strings.Lines(out + written(r.ForStudent(r.Students[29]), Options{Detailed: true})) {
		if runewidth.StringWidth(line) > 80 {
			t.Fatalf("this line is too wide: %s", line)
		}
	}
	if n := strings.Count(out, "student-299"); n < 2 || strings.Contains(out, "\x1b") || !strings.Contains(written(r, Options{Color: true}), "\x1b[1m") {
		t.Errorf("the last student is in %d tables, or colour is not as asked", n)
	}
}

func TestALongRegexpIsShownAroundItsFault(t *testing.T) {
	out := Underline(strings.Repeat("a", 5000)+"c"+strings.Repeat("b", 5000), grader.Span{Start: 5000, End: 5001})
	lines := strings.Split(out, "\n")
	if len(lines) != 11 || strings.Index(lines[3], "c") != strings.Index(lines[4], "^") {
		t.Errorf("got\n%s", out)
	}
}

func TestADiagnosisAndItsScoreAreShownInEveryFormat(t *testing.T) {
	student := func(id string) submission.Submission {
		return submission.Submission{ID: id, Answers: []submission.Answer{{Text: "(a|b)*ab(a|b)*"}}}
	}
	const assignment = `{scoring: closeness, problems: [{id: p, alphabet: ab, predicate: w endsWith "ab"}]}`
	for _, format := range []string{"table", "markdown", "html", "github", "junit", "gradescope"} {
		out := written(grade(assignment, student("student-01")), Options{Format: format, Detailed: true, Width: 200})
		requireAll(t, format, out, "Your regexp describes the words that contain ab.", "misreads just one detail", "for nearness", "Matches")
	}
	for _, format := range []string{"table", "html"} {
		out := written(grade(assignment, student("student-01"), student("student-02")), Options{Format: format, Width: 200})
		requireAll(t, format, out, "describes the words that contain ab; wrongly has aba")
	}
}

func TestJSONHasALineForEachStudentInOrder(t *testing.T) {
	for _, size := range []int{1, 64, 65, 1500} {
		r := &grader.Result{}
		for i := range size {
			r.Students = append(r.Students, grader.Student{ID: fmt.Sprint("student-", i)})
		}
		var back grader.Result
		out := written(r, Options{Format: "json"})
		must(0, json.Unmarshal([]byte(out), &back))
		isSame := slices.EqualFunc(back.Students, r.Students, func(a, b grader.Student) bool { return a.ID == b.ID })
		if lines := strings.Count(out, "\n"); !isSame || lines != size+2 {
			t.Errorf("%d students came back as %d, on %d lines", size, len(back.Students), lines)
		}
	}
}
