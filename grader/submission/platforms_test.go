package submission

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rexgrade/spec"
)

var pair = must(spec.Parse("pair.yaml", []byte(`
problems:
  - {id: first, aliases: ["1"], alphabet: ab, solution: a}
  - {id: second, aliases: ["2"], description: Words of only b., alphabet: ab, solution: b}
`)))

// receipts shows a class's platform, each student with their receipt and all their answers, and the class's warnings.
func receipts(class Class, err error) string {
	if err != nil {
		return err.Error()
	}
	lines := []string{class.Platform}
	for _, s := range class.Students {
		facts := slices.Concat([]string{s.PlatformID, s.Name}, s.Logins, []string{s.Submitted})
		if s.Group {
			facts = append(facts, "group")
		}
		if s.Late {
			facts = append(facts, "late")
		}
		facts = slices.DeleteFunc(facts, func(fact string) bool { return fact == "" })
		lines = append(lines, strings.TrimSpace(s.ID+" ["+strings.Join(facts, "|")+"] "+summary(s)))
	}
	return strings.Join(append(lines, class.Warnings...), "\n")
}

type tree = map[string]string

const (
	both       = "first: a\nsecond: b\n"
	attemptOne = "HW_3_student_01_attempt_2026-01-05-10-00-00"
	attemptTwo = "HW_3_student_01_attempt_2026-01-06-10-00-00"
	noText     = "There is no student submission text data for this assignment."
)

func blackboardReceipt(name, typed, files string) string {
	return "Name: " + name + "\r\nAssignment: HW 3\r\n\r\nSubmission Field:\r\n" + typed +
		"\r\n\r\nComments:\r\nThere are no student comments for this assignment.\r\n\r\nFiles:\r\n" + files
}

func TestPlatformsOfFiles(t *testing.T) {
	for name, c := range map[string]struct {
		files tree
		want  string
	}{
		"Canvas, anonymous": {
			tree{"anon_Xk3pQ_7001_first.txt": "a", "anon_Xk3pQ_7002_second.txt": "b", "LATE_anon_12345_text.html": "<p>1. b</p><p>2. a</p>"},
			"canvas\nanon_12345 [late] b ; a\nanon_Xk3pQ [] a ; b",
		},
		"Canvas, late uploads under other names": {
			tree{"one_101_7001_hw.txt": "first: b", "one_LATE_101_7003_fixed.txt": both, "two_102_7002_hw.txt": both, "two_LATE_102_7004_note.txt": "Sorry."},
			"canvas\none [101|one|late] a ; b ; ?one_101_7001_hw.txt: ignored for the later upload…\ntwo [102|two] a ; b ; ?two_LATE_102_7004_note.txt: this later upload has no answer…",
		},
		"Canvas, a quiz": {
			tree{"one_student101_question_55_7001_a.txt": "first: a", "one_student101_question_56_7002_a-1.txt": "second: b", "102_question_55_7003_a.txt": both},
			"canvas\n102 [102] a ; b\none_student [101|one_student] a ; b",
		},
		"Canvas, groups with numbers": {
			tree{"team_1_101_7001_a.txt": both, "team_2_LATE_102_7002_a.txt": both, "team_3_103_text.html": both},
			"canvas\nteam_1 [101|team_1|group] a ; b\nteam_2 [102|team_2|group|late] a ; b\nteam_3 [103|team_3|group] …",
		},
		"Canvas, files that start with numbers": {
			tree{"one_7_7001_2026001_hw.txt": both, "two_12_7002_hw.txt": both, "three_103_7003_1_hw.txt": both},
			"canvas\none [7|one] a ; b\nthree [103|three] a ; b\ntwo [12|two] a ; b",
		},
		"Canvas, a text entry, a link and a stray": {
			tree{
				"one_101_text.html": "<html><head>\n<title>first: bb</title>\n</head>\n<body>\n<h1>first: bb</h1>\n<div><p>1. a</p><p>2. b</p></div>",
				"two_102_link.html": `<meta http-equiv="Refresh" content="0; url=https://example.edu/a">`, "three.txt": both,
			},
			"canvas\none [101|one] a ; b\nthree [] a ; b\ntwo [102|two] !two_102_link.html: the submission is a link (https://example.edu/a)…\nthree.txt: this is not named as canvas…",
		},
		"Canvas, copies that are other problems": {
			tree{
				"a_101_7001_problem.txt": "first: a", "a_101_7002_problem-2.txt": "b", "b_102_7003_q-1.txt": "a", "b_102_7004_q-2.txt": "b",
				"c_103_7005_hw.txt": "second: b", "c_103_7006_hw-1.txt": "first: a",
			},
			"canvas\na [101|a] a ; b\nb [102|b] a ; b\nc [103|c] a ; b",
		},
		"Canvas, new versions": {
			tree{"a_101_7001_hw.txt": both, "a_101_7002_hw-1.txt": both, "a_101_7003_hw-2.txt": "first: aa\nsecond: bb", "b_102_7004_w.txt": both, "b_102_7005_w-1.txt": "first: aa"},
			"canvas\na [101|a] aa ; bb ; ?a_101_7002_hw-1.txt: ignored for…?a_101_7001_hw.txt: ignored for…\nb [102|b] aa ;  ⁇b_102_7004_w.txt:2…: an earlier version…",
		},
		"numbers of homework":                 {tree{"hw_1_2_x.txt": both}, "\nhw_1_2_x [] a ; b"},
		"numbers that two students share":     {tree{"one_2026_11_hw.txt": both, "two_2026_11_hw.txt": both}, "\none_2026_11_hw [] a ; b\ntwo_2026_11_hw [] a ; b"},
		"a homework's number and a student's": {tree{"re_1_2026001_a.txt": both, "re_1_2026002_a.txt": both}, "\nre_1_2026001_a [] a ; b\nre_1_2026002_a [] a ; b"},
		"a homework's name among Canvas's":    {tree{"one_101_7001_a.txt": both, "hw_1_2_x.txt": both}, "canvas\nhw_1_2_x [] a ; b\none [101|one] a ; b\nhw_1_2_x.txt: this is not named…"},
		"one name like Canvas's":              {tree{"a.txt": both, "b.txt": both, "c_101_7001_x.txt": both}, "\na …\nb …\nc_101_7001_x [] a ; b\nonly 1 of the 3 entries…"},
		"Moodle, groups": {
			tree{"Team Red_5_assignsubmission_file/a.txt": both, "Owls_6_assignsubmission_file/a.txt": both, "Default group_assignsubmission_file/a.txt": both},
			"moodle\nDefault group [Default group|group] a ; b\nOwls [6|Owls|group] a ; b\nTeam Red [5|Team Red|group] a ; b",
		},
		"Moodle, a copy for each member": {
			tree{"Team-1-Student One_201_assignsubmission_file_/a.txt": both, "Team-1-Student Two_202_assignsubmission_file_a.txt": both},
			"moodle\nTeam-1-Student One [201|Student One] a ; b\nTeam-1-Student Two [202|Student Two] a ; b",
		},
		"Moodle, anonymous and in a folder": {
			tree{"w/Participant_7_assignsubmission_file/a.txt": both, "w/Participant_8_assignsubmission_onlinetext_onlinetext.html": "<p>1. a</p><p>2. b</p>"},
			"moodle\nParticipant_7 [7] a ; b\nParticipant_8 [8] a ; b",
		},
		"Blackboard, two attempts": {
			tree{
				attemptOne + ".txt":                          blackboardReceipt("Student One (student_01)", noText, "\tOriginal filename: problem 2.txt\r\n\tFilename: "+attemptOne+"_problem202.txt\r\n"),
				attemptOne + "_problem202.txt":               "b",
				attemptOne + "_first.txt":                    "bb",
				attemptTwo + ".txt":                          blackboardReceipt("Student One (student_01)", "<p>first: a</p>", "No files were attached to this submission."),
				"HW_3_s_2_attempt_2026-01-05-11-00-00_a.txt": both,
			},
			"blackboard\ns_2 [s_2|2026-01-05T11:00:00] a ; b\nstudent_01 [Student One|student_01|2026-01-06T10:00:00] a ; b ; ?…_first.txt: ignored for the later upload " + attemptTwo + ".txt",
		},
		"Blackboard, a group, and a receipt alone": {
			tree{
				"HW_Team Red_attempt_2026-01-05-10-00-00.txt": blackboardReceipt("Team Red", both, ""),
				"HW_s2_attempt_2026-01-05-10-00-00.txt":       blackboardReceipt("Student Two (s2)", noText, ""),
			},
			"blackboard\nTeam Red [Team Red|2026-01-05T10:00:00|group] a ; b\ns2 [Student Two|s2|2026-01-05T10:00:00]  ;  ; ?no answer…",
		},
		"Blackboard in Dutch": {
			tree{"HW_s1_poging_2026-01-05-10-00-00.txt": "Naam: Student One (s1)\n\nVeld:\n" + both + "\nOpmerkingen:\nEr zijn geen opmerkingen van de student.\n\nBestanden:\n"},
			"blackboard\ns1 [Student One|s1|2026-01-05T10:00:00] a ; b",
		},
		"Brightspace, flat": {
			tree{
				"11-9 - Student One - Jan 5, 2026 905 PM - hw - old.txt": both, "11-9 - Student One - Jan 5, 2026 1005 PM - first.txt": "aa",
				"12-9 - Student One - Jan 5, 2026 1205 AM - a.txt": both, "index.html": "<p>first: a</p>",
			},
			"brightspace\nStudent One_11 [11|Student One|2026-01-05T22:05:00] aa ; b ; ?…the answer to first was ignored…\nStudent One_12 [12|Student One|2026-01-05T00:05:00] a ; b\nindex.html: ignored…",
		},
		"Brightspace, folders in French, with a later photo": {
			tree{"11-9 - Groupe 1 - 31 janv. 2026 2305/a.txt": both, "11-9 - Groupe 1 - 1 févr. 2026 905/a.png": "\x89PNG"},
			"brightspace\nGroupe 1 [11|Groupe 1|2026-02-01T09:05:00|group] a ⁇…a.png: this answer is from an earlier upload… ; b ⁇…",
		},
		"Gradescope": {
			tree{
				"e/submission_1/a.txt": both, "e/submission_2/a.txt": both, "e/3.pdf": "%PDF-",
				"e/submission_metadata.yml": `---
submission_1:
  :submitters:
  - {":name": Student One, ":sid": 007, ":email": s1@example.edu}
  - :name: Student Two
    :sid:
    :email: s2@example.edu
  :created_at: &1 2026-01-05 10:00:00.123456000 -08:00
submission_2:
  :submitters:
3.pdf:
  :submitters:
  - :name: Student Three
  :created_at: *1
`,
			},
			"gradescope\nStudent Three [Student Three|2026-01-05T10:00:00-08:00] !e/3.pdf…\ns1@example.edu [Student One|s1@example.edu|007|2026-01-05T10:00:00-08:00] a ; b\n" +
				"s2@example.edu [Student Two|s2@example.edu|2026-01-05T10:00:00-08:00] a ; b\nsubmission_2 [] a ; b ; ?e/submission_2: submission_metadata.yml does not say whose this is",
		},
	} {
		for _, source := range []string{folder(t, c.files), filepath.Join(folder(t, tree{"c.zip": zipped(c.files)}), "c.zip")} {
			class, err := ReadClass(pair, source)
			if got := receipts(class, err); !matches(got, c.want) {
				t.Errorf("%s: got\n%s\nwant\n%s", name, got, c.want)
				break
			}
			for _, s := range class.Students {
				for _, path := range s.Files {
					if got := string(must(ReadFile(source, path))); got != c.files[path] {
						t.Errorf("%s: %s has %q", name, path, got)
					}
				}
			}
		}
	}
}

func TestPlatformsOfSheets(t *testing.T) {
	for name, c := range map[string]struct{ sheet, want string }{
		"Canvas": {
			"name,id,sis_id,section,section_id,section_sis_id,submitted,attempt,91: Words of only b.,1,92: first,2,n correct,n incorrect,score\n" +
				"Student One,101,,A,7,CS-A,2026-01-05 11:00:00 UTC,2,b,0,a,0,0,2,0\nStudent One,101,,A,7,CS-A,2026-01-05 10:00:00 UTC,1,a,0,b,0,0,2,0\n" +
				"Student Two,102,s2,A,7,CS-A,2026-01-05 10:00:00 UTC,1,b,0,a,0,0,2,0\n",
			"canvas\n101 [101|Student One|2026-01-05T11:00:00Z] a ; b ; ?f.csv:3: this row was ignored for a later one\ns2 [102|Student Two|s2|2026-01-05T10:00:00Z] a ; b",
		},
		"Canvas's New Quizzes": {
			"Name,ID,SISID,SectionIDs,SectionNames,SectionSISIDs,Submitted,ElapsedTime,Attempt,ItemID,ItemType,Do this,EarnedPoints,Status,ItemID,ItemType,Do that,EarnedPoints,Status\n" +
				"Student One,101,s1,7,A,CS-A,2026-01-05 10:00:00 UTC,00:05:00,1,5,essay,<p>a<sup>*</sup></p>,0,Graded,6,essay,b,0,Graded\n",
			"canvas\ns1 [101|Student One|s1|2026-01-05T10:00:00Z] a^* ; b\nf.csv:1: some questions name no problem…",
		},
		"Moodle": {
			"Last name,First name,Email address,State,Started on,Completed,Grade/2.00,Question 1,Response 1,Right answer 1,Question 2,Response 2,Right answer 2\n" +
				"One,Student,s1@example.edu,Finished,5 January 2026  10:00 AM,5 January 2026  1:20 PM,0.00,Do this,aa,a,Do that,-,b\n" +
				"One,Student,s1@example.edu,In progress,6 January 2026  11:00 AM,-,-,Do this,-,a,Do that,-,b\n" +
				"Two,Student,s2@example.edu,In progress,6 January 2026  11:00 AM,-,-,Words of only b.,bb,b,Do this,-,a\n",
			"moodle\ns1@example.edu [Student One|s1@example.edu|2026-01-05T13:20:00] aa ;  ; ?f.csv:3: this row was ignored for a finished attempt\n" +
				"s2@example.edu [Student Two|s2@example.edu]  ; bb ; ?f.csv:4: the attempt was not finished…",
		},
		"Moodle in Turkish": {
			"Soyadı;Adı;E-posta adresi;Durum;Başlangıç;Tamamlandı;Not/2,00;Yanıt 1;Yanıt 2\n" +
				"One;Student;s1@example.edu;Bitti;5.1.2026 10:00;5.1.2026 10:20;0,00;a;b\nOne;Student;s1@example.edu;Sürüyor;6.1.2026 10:00;-;-;b;-\n",
			"moodle\ns1@example.edu [Student One|s1@example.edu|2026-01-05T10:20:00] a ; b ; ?…a finished attempt",
		},
		"Google Forms in French": {
			"Horodateur,Nom d'utilisateur,Score total,first,first [Note],first [Commentaires],second\n2026/01/05 10:00:00 PM UTC+1,s1@example.edu,0.00 / 2,a,0.00 / 1,Bien,b\n",
			"google-forms\ns1@example.edu [s1@example.edu|2026-01-05T22:00:00+01:00] a ; b",
		},
		"questions about email": {
			"Timestamp,Email me my feedback?,Email frequency,Partner's email,Name,first,second\n01/02/2026 10:00,Yes,Weekly,s2@example.edu,Student One,a,b\n01/03/2026 10:00,Yes,Daily,s1@example.edu,Student Two,b,a\n",
			"google-forms\nStudent One [Student One|2026-01-02T10:00:00] a ; b\nStudent Two [Student Two|2026-01-03T10:00:00] b ; a",
		},
		"Microsoft Forms in German": {
			"ID,Startzeit,Fertigstellungszeit,E-Mail,Name,Gesamtpunktzahl,Matrikelnummer,Punkte - Matrikelnummer,first,Punkte - first,Feedback - first,second\n" +
				"1,13/1/26 9:00:00,13/1/26 9:05:00,anonym,,0,2026001,0,a,0,gut,b\n2,2/1/26 9:00:00,2/1/26 9:05:00,anonym,,0,,0,b,0,,a\n",
			"microsoft-forms\n2026001 [2026001|2026-01-13T09:05:00] a ; b\nrow-3 [2026-01-02T09:05:00] b ; a ; ?f.csv:3: the row does not say whose it is",
		},
		"one number and two names": {
			"Student ID,Name,first,second\n7,Student One,a,b\n7,Student Two,b,a\n7,\"one, student\",aa,\n",
			"\n7 (Student Two) [Student Two|7] b ; a ; ?f.csv:3: rows with the id 7 seem to be different people's…\n7 (one, student) [one, student|7] aa ;  ⁇f.csv:2: another of the student's rows…",
		},
		"an address that all share": {
			"Email,Name,first,second\nx@example.edu,Student One,a,b\nx@example.edu,Student Two,a,b\nx@example.edu,Student Three,a,b\n",
			"\nStudent One [Student One] a ; b\nStudent Three [Student Three] a ; b\nStudent Two [Student Two] a ; b",
		},
		"numbers that look like scores": {
			"Student ID,first,second\n2026/101,a,b\n2026/102,b,a\n", "\n2026/101 [2026/101] a ; b\n2026/102 [2026/102] b ; a",
		},
		"an address that few give": {
			"Email,Student ID,first,second\nx@example.edu,7,a,b\n,8,a,b\n,9,a,b\n", "\n7 [7|x@example.edu] a ; b\n8 [8] a ; b\n9 [9] a ; b",
		},
	} {
		got := receipts(ReadClass(pair, filepath.Join(folder(t, tree{"f.csv": c.sheet}), "f.csv")))
		if !matches(got, c.want) {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, c.want)
		}
	}
}

func TestOptionsOverrule(t *testing.T) {
	root := folder(t, tree{"canvas/one_101_7001_a.txt": both, "odd/hw_1_2_a.txt": both, "f.csv": "Email,Seat,first,second\nx@example.edu,A7,a,b\n"})
	for _, c := range []struct {
		Options
		source, want string
	}{
		{Options{Platform: "plain"}, "canvas", "\none_101_7001_a [] a ; b"},
		{Options{Platform: "canvas"}, "odd", "canvas\nhw [1|hw] a ; b"},
		{Options{Platform: "moodle"}, "canvas", "…--platform moodle does not fit: its downloads have…"},
		{Options{Platform: "google-forms"}, "canvas", "…does not fit: it delivers a sheet…"},
		{Options{Platform: "blackboard"}, "f.csv", "…does not fit: it delivers files…"},
		{Options{Platform: "canvas"}, "f.csv", "…does not fit: its sheets have…"},
		{Options{Platform: "paper"}, "f.csv", "--platform paper is not known; the platforms are blackboard, brightspace, canvas, google-forms, gradescope, microsoft-forms, moodle, plain"},
		{Options{IDColumn: "seat"}, "f.csv", "\nA7 [A7|x@example.edu] a ; b"},
		{Options{IDColumn: "Desk"}, "f.csv", `…--id-column "Desk" is not a heading; the headings are "Email", "Seat", "first", "second"`},
		{Options{IDColumn: "Seat"}, "canvas", "…--id-column is for a sheet…"},
	} {
		if got := receipts(c.ReadClass(pair, filepath.Join(root, c.source))); !matches(got, c.want) {
			t.Errorf("%v on %s: got\n%s", c.Options, c.source, got)
		}
	}
}

func TestARowsDigestFollowsItsAnswers(t *testing.T) {
	root := folder(t, tree{"f.csv": "Name,first,second\nA,a,b\nB,a,b\nC,b,a\n"})
	students := must(ReadClass(pair, filepath.Join(root, "f.csv"))).Students
	if students[0].Digest != students[1].Digest || students[0].Digest == students[2].Digest {
		t.Errorf("got %s, %s and %s", students[0].Digest, students[1].Digest, students[2].Digest)
	}
}

func TestReadFileStaysInsideTheClass(t *testing.T) {
	root := folder(t, tree{"outside.txt": both, "class/s1.zip": zipped(tree{"hw/inner.zip": zipped(tree{"a.txt": both})}), "f.csv": "Name,first\n"})
	source := filepath.Join(root, "class")
	place := must(ReadClass(pair, source)).Students[0].Answers[0].Place
	if got := string(must(ReadFile(source, place.File))); got != both {
		t.Errorf("%s has %q", place.File, got)
	}
	if got := string(must(ReadFile(filepath.Join(root, "f.csv"), "f.csv"))); got != "Name,first\n" {
		t.Errorf("the sheet has %q", got)
	}
	for _, path := range []string{"../outside.txt", filepath.Join(root, "outside.txt"), "s1.zip/none.txt", ""} {
		if _, err := ReadFile(source, path); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%q: %v", path, err)
		}
	}
	if os.Symlink("..", filepath.Join(source, "up")) != nil {
		t.Skip("this system has no links")
	}
	if _, err := ReadFile(source, "up/outside.txt"); err == nil || !strings.Contains(err.Error(), "links are not followed") {
		t.Errorf("through a link: %v", err)
	}
}
