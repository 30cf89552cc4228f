package delivery

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	// A seed on the command line overrules this one.
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// nameForms are each platform's names, given a name, two numbers and a file's name.
var nameForms = []string{
	"%[1]s.txt", "%[1]s/%[4]s", "%s_%d_%d_%s", "%s_LATE_%d_%d_%s", "%s_%d_text.html", "%[1]s%[2]d_question_5_%[3]d_%[4]s",
	"%[1]s_%[2]d_assignsubmission_file/%[4]s", "%[1]s_%[2]d_assignsubmission_file_%[4]s",
	"HW_%[1]s_attempt_2026-01-05-10-00-0%[2]d_%[4]s", "HW_%[1]s_attempt_2026-01-05-10-00-0%[2]d.txt",
	"%[2]d-9 - %[1]s - Jan %[2]d, 2026 905 AM - %[4]s", "%[2]d-9 - %[1]s - 1-%[2]d-2026 905/%[4]s",
	"submission_%[2]d/%[4]s", "%[4]s",
}

// checkNothingIsLost fails unless each file is a student's or is named in a warning, and the ids all differ.
func checkNothingIsLost(t rapid.TB, files []File, asked string) {
	d := sortFiles(files, nil, asked)
	kept, ids := map[string]bool{}, map[string]bool{}
	for _, s := range d.Students {
		if ids[s.ID] {
			t.Fatalf("two students are called %q", s.ID)
		}
		ids[s.ID] = true
		for _, f := range slices.Concat(s.Attempts...) {
			kept[f.Path] = true
		}
	}
	for _, f := range files {
		isNamed := slices.ContainsFunc(d.Warnings, func(warning string) bool { return strings.HasPrefix(warning, f.Path+": ") })
		if !kept[f.Path] && !isNamed && !strings.HasSuffix(f.Path, gradescopeMetadata) {
			t.Fatalf("%q is lost as %s", f.Path, d.Platform)
		}
	}
}

func TestNoEntryIsLost(t *testing.T) {
	name := rapid.Custom(func(t *rapid.T) string {
		name := fmt.Sprintf(rapid.SampledFrom(nameForms).Draw(t, "form"),
			rapid.SampledFrom([]string{"one", "one_1", "team_2", "Student One", "hw", "one (2)"}).Draw(t, "name"),
			rapid.IntRange(1, 3).Draw(t, "user"), rapid.IntRange(7001, 7009).Draw(t, "attachment"),
			rapid.SampledFrom([]string{"a.txt", "a-1.txt", "1_a.txt", "README.md", "index.html", gradescopeMetadata}).Draw(t, "file"))
		name, _, _ = strings.Cut(name, "%!") // a form need not use all four
		return name
	})
	rapid.Check(t, func(t *rapid.T) {
		wrapper := rapid.SampledFrom([]string{"", "class/"}).Draw(t, "wrapper")
		var files []File
		for _, name := range rapid.SliceOfNDistinct(name, 1, 12, rapid.ID).Draw(t, "names") {
			files = append(files, InMemory(wrapper+name, []byte("submission_1: {':submitters': [{':name': one}]}")))
		}
		checkNothingIsLost(t, files, "")
		checkNothingIsLost(t, files, rapid.SampledFrom(Platforms()).Draw(t, "platform"))
	})
}

var oneProblem = Assignment{Problems: []string{"p"}, OfHeading: func(heading string) (int, bool) {
	if heading == "p" {
		return 0, true
	}
	return -1, false
}}

// FuzzNamesAndSheets reads the lines of names as a class of files that hold the text, and the text as a sheet.
func FuzzNamesAndSheets(f *testing.F) {
	f.Add("team_1_101_7001_a.txt\nb_102_text.html\nc103_question_1_2_a\nLATE_anon_abcde_link.html", "name,id,sis_id,submitted,attempt,9: p,1.0\nA,1,,2026-01-05 10:00:00 UTC,1,a,0\n")
	f.Add("G-A B_1_assignsubmission_file/a\n1-2 - A - Jan 5, 2026 905 AM - a", "Last name,First name,State,Started,Completed,Grade/1,Response 1\nA,B,Finished,1.2.26,1.2.26,0,a\n")
	f.Add("H_a_attempt_2026-01-05-10-00-00.txt", "Name: A (a)\n\nSubmission Field:\nx\n\nComments:\ny\n\nFiles:\n\tOriginal filename: a\n\tFilename: b\n")
	f.Add("submission_metadata.yml\nsubmission_1/a", "submission_1:\n  :submitters:\n  - :name: A\n")
	f.Add("a.txt", "ID,Start time,Completion time,Email,Name,p\n1,1/2/26,1/2/26,a@b,A,a\n2,1/2/26,1/2/26,a@b,B,a\n")
	f.Fuzz(func(t *testing.T, names, text string) {
		var files []File
		for name := range strings.SplitSeq(names, "\n") {
			if !slices.ContainsFunc(strings.Split(name, "/"), func(level string) bool { return level == "" || isClutter(level) }) {
				files = append(files, InMemory(name, []byte(text)))
			}
		}
		// A receipt rightly is not a file of its student's.
		if strings.ContainsAny(text, ":：\x00") {
			sortFiles(files, nil, "")
		} else {
			checkNothingIsLost(t, files, "")
		}
		d, err := readSheet(InMemory("f.csv", []byte(text)), oneProblem, Options{})
		if err != nil {
			return
		}
		for i, s := range d.Students {
			if s.ID == "" || i > 0 && s.ID == d.Students[i-1].ID {
				t.Fatalf("student %d is called %q", i, s.ID)
			}
		}
	})
}
