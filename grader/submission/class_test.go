package submission

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// roster shows each student with their platform's id, late mark and first answer, and then the class's warnings.
func roster(class Class) string {
	var lines []string
	for _, s := range class.Students {
		late := map[bool]string{true: " late"}[s.Late]
		lines = append(lines, strings.TrimSpace(s.ID+" "+s.PlatformID)+late+": "+summary(Submission{Answers: s.Answers[:1], Warnings: s.Warnings}))
	}
	return strings.Join(append(lines, class.Warnings...), "\n")
}

func TestClassesAsTheyAreDelivered(t *testing.T) {
	for want, files := range map[string]map[string]string{
		"S1: b\nq1: ab\ns.2: aa\ns.3: bb\ns.4: a\ns1: a\ns5: b": {
			"s1.txt": "q1: a", "S1.md": "q1: b", "s.2/deep/er/answers.txt": "q1: aa", "s.2/.git/q1.txt": "b", "s.3": "q1: bb",
			"s.4": "q1: a", "s5.answers": "q1: b", "q1.txt": "q1: ab", ".DS_Store": "\x00",
		},
		"a_101 101: a\na_102 102 late: b\nb_c 103: ab ; ?b_c_103_7_q1.txt: ignored for the later upload b_c_103_9_q1-1.txt\nd 104: a^*": {
			"a_101_1_q1.txt": "a", "a_101_2_bin-nums.txt": "0", "a_LATE_102_3_hw_1_2_x.txt": "q1: b",
			"b_c_103_7_q1.txt": "b", "b_c_103_9_q1-1.txt": "ab", "d_104_text.html": "<p>q1: a<sup>*</sup></p>",
		},
		"Student A 201: a\nStudent B 202: b\nStudent C 203: aa\nStudent D 204: bb": {
			"Student A_201_assignsubmission_file_/q1.txt": "a", "Student B_202_assignsubmission_file/x/y.txt": "q1: b",
			"Student C_203_assignsubmission_file_q1.txt": "aa", "Student D_204_assignsubmission_onlinetext_onlinetext.html": "q1: bb",
		},
		"s1: a\ns2: b\ns3.rkt~: ignored as a hidden file or a backup\nclass: this is the only folder…": {"class/s3.rkt~": "", "class/s1.txt": "q1: a", "class/s2/q1.txt": "b"},
		"s1: a": {"s1/q1.txt": "a", "s1/notes/draft.txt": "q1: a"},
		"s1: a\ns2: !s2.pdf: the PDF…\nREADME.md: ignored…": {"s1.txt": "q1: a", "s2.pdf": "%PDF-", "README.md": "q1: b"},
	} {
		for _, source := range []string{folder(t, files), filepath.Join(folder(t, map[string]string{"c.zip": zipped(files)}), "c.zip")} {
			if got := roster(must(ReadClass(homework, source))); !matches(got, want) {
				t.Errorf("got\n%s\nwant\n%s", got, want)
			}
		}
	}
}

func TestLinksAreNotFollowedAndEmptyFoldersNotLost(t *testing.T) {
	root := folder(t, map[string]string{"s1/q1.txt": "a", "s2/notes.txt": "", "s5.txt~": "q1: a"})
	must(0, os.Mkdir(filepath.Join(root, "s4"), 0o777))
	if os.Symlink("../s1/q1.txt", filepath.Join(root, "s2/q1.txt")) != nil || os.Symlink("s1", filepath.Join(root, "s3")) != nil {
		t.Skip("this system has no links")
	}
	want := "s1: a\ns2: !s2/q1.txt: this is a link…\ns3: !s3: this is a link…\ns4:  ; ?no answer…\ns5.txt~: ignored…"
	if got := roster(must(ReadClass(homework, root))); !matches(got, want) {
		t.Errorf("got\n%s", got)
	}
}

func TestAnArchiveOverTheLimit(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	must(archive.CreateRaw(&zip.FileHeader{Name: "s1.txt", UncompressedSize64: 1<<30 + 1}))
	must(0, archive.Close())
	root := folder(t, map[string]string{"s1.zip": bomb.String(), "s2.txt": "q1: a"})
	if got := roster(must(ReadClass(homework, root))); !matches(got, "s1: !s1.zip: unpacked, the archive is over the limit of 1 GiB…\ns2: a") {
		t.Errorf("as a student's: %s", got)
	}
	if _, err := ReadClass(homework, filepath.Join(root, "s1.zip")); err == nil || !strings.Contains(err.Error(), "1 GiB") {
		t.Errorf("as a class: %v", err)
	}
}

func TestSheetsOfResponses(t *testing.T) {
	const rest = "bin-nums,marks\n"
	book := excelize.NewFile()
	for i, row := range [][]any{{"Responses"}, {"Time", "Email", "q1", "2", "marks"}, {46300.5, "x@example.edu", "x = a\nx*", 10}, {46300.25, "x@example.edu", "b"}} {
		must(0, book.SetSheetRow("Sheet1", "A"+string(rune('1'+i)), &row))
	}
	for _, c := range [][3]string{
		{"f.csv", "Homework 3, section 2\n\nName,Warm-up: words that end with a," + rest + "One,\"{a,b}*\",0,\n,,,\nTwo,q1: a,,", "One: {a,b}*\nTwo: a"},
		{"f.tsv", "Student ID\tQ1. Give a regexp\tQ1 [Score]\tbin-nums\tmarks\n007\ta|b\t1\t\t\n7\tb\t\t\t\n", "007: a|b\n7: b"},
		{"f.csv", "sep=;\nTimestamp;Email;q1;2;marks\n2026/10/02 9:00:00 AM EST;X@example.edu;a\n2026/10/01 11:00:00 PM EST;x@example.edu;b\n",
			"X@example.edu: a ; ?f.csv:4: this row was ignored for a later one"},
		{"f.csv", "Timestamp,Email,q1," + rest + "13/10/2026 9:00,x,a\n9/10/2026 9:00,x,b\n", "x: a ; ?…"},
		{"f.csv", "Timestamp,Email,q1," + rest + "2/10/2026,x,a\n10/2/2026,x,b\n", "x: b ; ?f.csv:2: this row was ignored for a lower one…"},
		{"f.csv", "ID,Start time,Email,Name,q1," + rest + "1,,anonymous,One,a\n2,,anonymous,Two,b\n3,,anonymous,,ab", "One: a\nTwo: b\nrow-4: ab ; ?…"},
		{"f.csv", "First name,Last name,q1," + rest + "A,One,a\nA,Two,{a,b},0,a\nB,One,\"a\nB,Two,b", "A One: a\nA Two: !f.csv:3: the row has more cells…\nB One: !f.csv:4: a quote…\nB Two: b"},
		{"f.csv", "Email,q1," + rest + "x,#NAME?\n", "x: !f.csv:2: the cell shows #NAME?, as a spreadsheet took the answer for a formula…"},
		{"f.csv", "Email,Question 1," + rest + "x,\"Answer: b*a\nbecause it ends with a\"\n", "x: b*a…"},
		{"f.csv", "Email,q1\nx,a\n", "x: a\nf.csv:1: no column is named for bin-nums\nf.csv:1: no column is named for marks"},
		{"f.xlsx", must(book.WriteToBuffer()).String(), "x@example.edu: x = a / x* ; ?f.xlsx:4: this row was ignored for a later one"},
		{"f.csv", "Email,Answer\nx,a\n", "…none of the first 20 rows has a column named by a problem's id…"},
		{"f.csv", "q1,bin-nums\na,0\n", "…f.csv:1: no column says whose each row is…"},
	} {
		class, err := ReadClass(homework, filepath.Join(folder(t, map[string]string{c[0]: c[1]}), c[0]))
		got := roster(class)
		if err != nil {
			got = err.Error()
		}
		if !matches(got, c[2]) {
			t.Errorf("%.200q\ngot\n%s\nwant\n%s", c[1], got, c[2])
		}
	}
}
