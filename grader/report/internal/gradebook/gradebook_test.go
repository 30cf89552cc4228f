package gradebook

import (
	"bytes"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"rexgrade/grader"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

// In these exports, each @ that is a whole cell is a grade, and the cases give its text before and after.
const (
	canvas = "Student,ID,SIS Login ID,Section,HW (55)\r\n    Points Possible,,,,20.00\r\n" +
		"\"One, Student\",101,s1,A,@\r\n\"Two, Student\",102,s2,A,@\r\n\"Two, Pupil\",103,s3,A,@\r\n"
	moodle = "Identifier,Full name,Email address,Status,Grade,Maximum grade,Grade can be changed\n" +
		"Participant 5,Student One,s1@example.edu,Submitted,@,20.00,Yes\n" +
		"Participant 6,Student Two,s2@example.edu,Submitted,@,20.00,No\n"
	teams = "Identifier,Full name,Status,Group,Grade,Maximum grade\n" +
		"Participant 5,Student One,Submitted,Team Blue,@,20.00\n" +
		"Participant 6,Student Two,Submitted,R&D_Red,@,20.00\n" +
		"Participant 7,Student Three,Submitted,R&D_Red,@,20.00\n"
	hiddenTeams = "Identifier,Status,Group,Grade,Maximum grade\nParticipant 5,Submitted,Blue,@,20.00\nParticipant 6,Submitted,Red,@,20.00\n"
	french      = "Identifiant;Nom complet;Note;Statut;Note;Note maximale;La note peut être modifiée\n" +
		"Participant5;Student One;x;Remis;@;20,00;Oui\nParticipant6;Student Two;x;Remis;@;20,00;Non\n"
	unknownLanguage = "Aa,Bb,Cc,Dd,Ee,Ff,Gg,Hh,Ii\n" +
		"Xyz 5,Student One,s1@example.edu,Jj,Blue,@,20.00,Kk,-\nXyz 6,Student Two,s2@example.edu,Jj,Red,@,20.00,Kk,-\n"
	blackboard = "Last Name,First Name,Username,Student ID,\"Total [Total Pts: up to 1,020 Score] |1\",\"HW [Total Pts: 1,000 Score] |2\"\n" +
		"One,Student,s1,2026001,0,@\nTwo,Student,s2,2026002,0,@\n"
	brightspace = "\ufeffOrgDefinedId,Username,Last Name,First Name,Email,HW Points Grade <Numeric MaxPoints:20 Weight:5>,End-of-Line Indicator\n" +
		"#2026001,#s1,One,Student,s1@example.edu,@,#\n#2026002,#s2,Two,Student,,@,#\n#2026003,#s3,Two,Student,,@,#\n"
	withFeedback = "Identifier,Full name,Grade,Maximum grade,Feedback comments\nParticipant 5,Student One,@,20.00,@\n"

	feedback = "<p>p: wrong, proved (5 / 10): it lacks ε.</p>"
)

// withCells puts cells, which are separated by |, in the places of an export's grades.
func withCells(export, cells string) string {
	list := strings.Split(cells, "|")
	var out strings.Builder
	for i := range len(export) {
		switch {
		case export[i] != '@' || !strings.Contains(",;\t", export[i-1:i]):
			out.WriteByte(export[i])
		case len(list) > 0:
			out.WriteString(list[0])
			list = list[1:]
		}
	}
	return out.String()
}

// half returns a student who has half of the points.
func half(id, number, name string, logins ...string) grader.Student {
	return grader.Student{
		ID: id, PlatformID: number, Receipt: submission.Receipt{Name: name, Logins: logins},
		Score: 5, MaxScore: 10, Answers: []grader.Answer{{Status: grader.Wrong, Regexp: "a"}},
	}
}

func group(name, number string) grader.Student {
	s := half(name, number, name)
	s.Group = true
	return s
}

func fill(export []byte, platform string, keep bool, students ...grader.Student) ([]byte, string, error) {
	r := &grader.Result{Platform: platform, Students: students, Problems: []*spec.Problem{{ID: "p"}}}
	filled, notes, err := Fill(export, r, Options{KeepGrades: keep, Feedback: func(*grader.Student) string { return feedback }})
	return filled, strings.Join(notes, "\n"), err
}

func TestEachScoreReachesItsOwnRow(t *testing.T) {
	type class = []grader.Student
	for _, test := range []struct {
		name, export, platform string
		students               class
		want, note             string
	}{
		{"number", canvas, "", class{half("onestudent", "101", "")}, "10.00", "Two, Student (102) has no submission"},
		{"namesake's suffix", canvas, "", class{half("onestudent_101", "101", "")}, "10.00", ""},
		{"stranger's name", canvas, "", class{half("ninestudent", "101", "")}, "", `(5 / 10) has no row of its own: its id is that of One`},
		{"relative's name", canvas, "canvas", class{half("x", "102", "twopupil")}, "", "its name is that of Two, Pupil"},
		{"nickname", canvas, "canvas", class{half("x", "101", "onestu")}, "10.00", `the name is "onestu"`},
		{"unknown number", canvas, "canvas", class{half("s1", "999", "Student One")}, "", "has no row"},
		{"other platform's number", canvas, "moodle", class{half("x", "101", "Student Two")}, "|10.00", "only the name is the same"},
		{"login", canvas, "google-forms", class{half("x", "", "", "S2")}, "|10.00", ""},
		{"classmate's login", canvas, "google-forms", class{half("s2", "", "Student One")}, "", "its name is that of One"},
		{"logins of two", canvas, "gradescope", class{half("s1", "", "", "s2")}, "", "more than one row"},
		{"two claims", canvas, "", class{half("s1", "", ""), half("one", "101", "")}, "", "shares its row"},
		{"Canvas group", canvas, "canvas", class{group("starsquad", "101"), group("kleenex", "102")}, "10.00|10.00", "other members"},
		{"unmarked Canvas group", canvas, "", class{half("team_1", "101", "")}, "10.00", "other members"},
		{"classmate with a number", canvas, "", class{half("onestudent2", "102", "")}, "", "its id is that of Two"},
		{"misread file name", canvas, "", class{half("one_student101_question", "102", "")}, "", "its id is that of Two"},
		{"id saved as a float", strings.Replace(canvas, "101", "101.0", 1), "", class{half("one", "101", "")}, "10.00", ""},
		{"group from elsewhere", canvas, "moodle", class{group("Student One", "101")}, "", "does not say who is in it"},

		{"locked", moodle, "", class{half("Student One", "5", ""), half("Student Two", "6", "")}, "10.00", "does not let"},
		{"anonymous", moodle, "moodle", class{half("Participant", "5", "Participant")}, "10.00", ""},
		{"group without a column", moodle, "moodle", class{group("Student One", "5")}, "", "no row is in the group"},
		{"group", teams, "moodle", class{group("RD Red", "5")}, "|10.00|10.00", ""},
		{"unmarked group", teams, "", class{half("RD Red", "5", "")}, "|10.00|10.00", ""},
		{"renamed group", teams, "", class{half("Team One", "5", "")}, "", "is not a group of the worksheet"},
		{"two groups of one name", teams, "", class{half("RD Red_5", "5", ""), half("RD Red_6", "6", "")}, "", "shares its row"},
		{"group and person", teams, "", class{half("RD Red-Student Two", "6", "")}, "|10.00", ""},
		{"hidden members", hiddenTeams, "", class{half("Red", "5", ""), half("Green", "6", "")}, "|10.00", "is not a group"},
		{"French", french, "", class{half("Student One", "5", ""), half("Student Two", "6", "")}, `"10,00"`, "does not let"},
		{"shape", unknownLanguage, "", class{half("Student One", "5", ""), half("s2@example.edu", "", "")}, "10.00|10.00", `"Ff" is the grade`},
		{"shape and group", unknownLanguage, "moodle", class{group("Red", "5")}, "|10.00", ""},
		{"shape and unmarked group", unknownLanguage, "", class{half("Red", "5", "")}, "", "is not a group"},

		{"user name", blackboard, "blackboard", class{half("x", "s2", "Student Two")}, "|500.00", ""},
		{"student number", blackboard, "", class{half("2026001", "", "")}, "500.00", ""},
		{"key with #", brightspace, "", class{half("s1", "", ""), half("2026003", "", "")}, "10.00||10.00", ""},
		{"user id is no login", brightspace, "brightspace", class{half("x", "2026002", "Student One")}, "10.00", "only the name"},
		{"number is no login", brightspace, "canvas", class{half("2026002", "2026002", "")}, "", "has no row"},
		{"two rows of one name", brightspace, "brightspace", class{half("x", "7", "Student Two")}, "", "more than one row or submission"},
		{"two works of one name", brightspace, "brightspace", class{half("x", "7", "Student One"), half("y", "8", "Student One")}, "", "more than one"},
	} {
		filled, notes, err := fill([]byte(withCells(test.export, "")), test.platform, false, test.students...)
		if err != nil || string(filled) != withCells(test.export, test.want) || !strings.Contains(notes, test.note) {
			t.Errorf("%s: got %v\n%s%s", test.name, err, filled, notes)
		}
	}
}

func TestGradesAndFeedbackThatAreThere(t *testing.T) {
	const fresh, earlier = `"` + feedback + `"`, `"p: correct, proved (10 / 10)."`
	wrong, missing := grader.Answer{Status: grader.Wrong, Regexp: "a"}, grader.Answer{Status: grader.Missing}
	unreadable := grader.Answer{Status: grader.Invalid}
	elsewhere := grader.Answer{Status: grader.Missing, Review: []submission.Review{{Reason: "this could be it"}}}
	decided := func(a grader.Answer) grader.Answer {
		a.Decision = &grader.Decision{}
		return a
	}
	type answers = []grader.Answer
	for _, test := range []struct {
		name               string
		answers            answers
		keep               bool
		before, want, note string
	}{
		{"changed", answers{wrong, missing}, false, "20|" + earlier, "10.00|" + fresh, "changes from 20 to 10.00"},
		{"own feedback replaced", answers{wrong}, false, "20|Good.", "10.00|" + fresh, `did not write it: "Good."`},
		{"added feedback replaced", answers{wrong}, false, `|"` + feedback + `<p>Good.</p>"`, "10.00|" + fresh, "did not write it"},
		{"same", answers{wrong}, false, "10|" + earlier, "10|" + fresh, ""},
		{"same with own feedback", answers{wrong}, true, "10|Good.", "10|Good.", "keeps the same grade"},
		{"kept", answers{wrong}, true, "0|Good.", "0|Good.", "keeps the grade 0, which would have become 10.00"},
		{"nothing to keep", answers{wrong}, true, "", "10.00|" + fresh, ""},
		{"unreadable", answers{wrong, unreadable}, false, "18|Good.", "18|Good.", "could not be read"},
		{"unreadable and empty", answers{unreadable}, false, "", "10.00|" + fresh, "could not be read"},
		{"elsewhere", answers{decided(wrong), elsewhere}, false, "18", "18", "could not be read"},
		{"no answer", answers{missing, missing}, false, "18", "18", "could not be read"},
		{"decided", answers{decided(unreadable), missing}, false, "18", "10.00|" + fresh, "changes"},
		{"no answer but decided", answers{decided(missing), missing}, false, "18", "10.00|" + fresh, "changes"},
		{"typo", answers{{Status: grader.Invalid, Regexp: "(a"}}, false, "18", "10.00|" + fresh, "changes"},
	} {
		s := half("Student One", "5", "")
		s.Answers = test.answers
		filled, notes, err := fill([]byte(withCells(withFeedback, test.before)), "", test.keep, s)
		if err != nil || string(filled) != withCells(withFeedback, test.want) || !strings.Contains(notes, test.note) || (notes == "") != (test.note == "") {
			t.Errorf("%s: got %v\n%s%s", test.name, err, filled, notes)
		}
	}
}

func TestBlackboardKeepsItsEncoding(t *testing.T) {
	const export = "\"Last Name\"\t\"First Name\"\t\"Username\"\t\"HW [Total Pts: 20 Score] |2\"\t\"Feedback to Learner\"\t\"Feedback Format\"\r\n" +
		"\"Fünf\"\t\"Student\"\t\"s5\"\t@\t@\t@\r\n\"Two\"\t\"Student\"\t\"s2\"\t\"Needs Grading(18.00)\"\t\"a\r\nb\"\t\"\"\r\n"
	for _, test := range []struct {
		encoding encoding.Encoding
		feedback string
	}{
		{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), feedback},
		{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), feedback},
		{unicode.UTF8BOM, feedback},
		{charmap.Windows1252, strings.Replace(feedback, "ε", "&#949;", 1)},
	} {
		before, _ := test.encoding.NewEncoder().Bytes([]byte(withCells(export, `"Needs Grading"|""|""`)))
		want, _ := test.encoding.NewEncoder().Bytes([]byte(withCells(export, `"10.00"|"`+test.feedback+`"|"HTML"`)))
		filled, notes, err := fill(before, "blackboard", true, half("s5", "", "Student Fünf"), half("s2", "", ""))
		if err != nil || !bytes.Equal(filled, want) || !strings.Contains(notes, "keeps the grade 18.00") {
			t.Errorf("%v: got %v\n%q\n%s", test.encoding, err, filled, notes)
		}
	}
}

func TestCanvasBecomesUTF8(t *testing.T) {
	export, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes([]byte(withCells(canvas, "")))
	filled, _, err := fill(export, "", false, half("s1", "", ""))
	if want := "\ufeff" + strings.ReplaceAll(withCells(canvas, "10.00"), "\r", ""); err != nil || string(filled) != want {
		t.Errorf("got %q, %v", filled, err)
	}
}

func TestExportsThatCannotBeFilled(t *testing.T) {
	for export, want := range map[string]string{
		"":                    "this is not a Canvas",
		"Name,Score\nOne,3\n": "this is not a Canvas",
		"Aa,Bb,Cc,Dd,Ee,Ff,Gg,Hh,Ii\nXyz 5,Jj,,20.00,Kk,,20.00,Kk,-\n":         "this is not a Canvas",
		"Identifier,Status,Grade,Scale\nParticipant 5,,,Good\n":                "not graded in points",
		"Username,HW [Total Pts: 20 Percentage] |2\ns1,\n":                     "shows its grades as Percentage",
		"Username,A [Total Pts: 2 Score] |1,B [Total Pts: 2 Score] |2\ns1,,\n": "--column must name one",
		"Username,HW [Total Pts: 0 Score] |2\ns1,\n":                           "not a number above 0",
		"Username,HW Scheme Symbol,End-of-Line Indicator\n#s1,,#\n":            "none that takes points",
	} {
		_, _, err := fill([]byte(export), "", false, half("s1", "", ""))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", export, err)
		}
	}
}
