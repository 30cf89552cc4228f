package review

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rexgrade/grader"
	"rexgrade/grader/submission"
)

func TestExportsHaveTheDecisions(t *testing.T) {
	c := serve(t, configure(t, smallClass))
	c.decide(c.queue().Mistakes[0].Key, form{Score: "4.25", Comment: "Mind the b."})
	for _, name := range []string{"report.html", "grades.csv", "grades.json"} {
		c.has(c.get("export/"+name).Body.String(), "4.25")
	}
	c.has(c.get("export/grades.xlsx").Body.String(), "xl/workbook.xml")
	zipped := c.get("export/feedback.zip").Body.Bytes()
	page := string(must(fs.ReadFile(must(zip.NewReader(bytes.NewReader(zipped), int64(len(zipped)))), "student-02.html")))
	c.has(page, "Mind the b.", `class="hint"`)
	c.lacks(page, "student-03")
}

func TestGradebook(t *testing.T) {
	const exported = "Student,ID,SIS User ID,SIS Login ID,Section,Test (7)\n    Points Possible,,,,,30\nstudent-02,2,,student-02,A,\n"
	config := configure(t, map[string]string{"student-01.txt": "one: (a", "student-02.txt": "one: a"})
	c := serve(t, config)
	c.refuses(c.post("gradebook", form{}), http.StatusUnprocessableEntity, "pick the gradebook")
	c.decide(c.queue().Mistakes[0].Key, form{Score: "4.25"})
	picked := decoded[filledGradebook](c, c.send(c.request(http.MethodPost, "gradebook?picked=true&column=Test", exported)))
	c.has(string(picked.Data), "A,4.25")
	c.has(strings.Join(picked.Notes, "\n"), "student-01, one is invalid, and has not been reviewed")

	config.Gradebook = filepath.Join(t.TempDir(), "export.csv")
	must(0, os.WriteFile(config.Gradebook, []byte(exported), 0o666))
	c = serve(t, config)
	c.has(string(decoded[filledGradebook](c, c.post("gradebook?column=Test", form{})).Data), "A,4.25")
}

func TestASheetShowsOnlyTheStudentsOwnCells(t *testing.T) {
	config, sheet := configure(t, smallClass), filepath.Join(t.TempDir(), "responses.csv")
	must(0, os.WriteFile(sheet, []byte("student,one,two,three\nstudent-01,(ab,bab,\nstudent-02,bbbb,,\n"), 0o666))
	config.Class = must(submission.ReadClass(config.Assignment, sheet))
	config.Automatic = must(config.Grader.Grade(t.Context(), config.Class, grader.Options{}))
	c := serve(t, config)
	shown := c.html("file/" + c.queue().Answers[0].Key)
	c.has(shown, "<mark>(ab</mark>", "bab")
	c.lacks(shown, "bbbb")
}
