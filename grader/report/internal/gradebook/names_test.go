package gradebook

import "testing"

func TestCompareNames(t *testing.T) {
	for _, test := range []struct {
		work, row string
		want      likeness
	}{
		{"onestudent", "One, Student", sameName},
		{"Student One", "One, Student", sameName},
		{"ONE Student", "Student One", sameName},
		{"exampleonestudent", "Example-One, Student", sameName},
		{"oexamplestudent", "O’Example, Student", sameName},
		{"funfstudent", "Fünf, Student", sameName},
		{"fuenfstudent", "Fünf, Student", sameName},
		{"fnfstudent", "Fünf, Student", sameName},
		{"fünfstudent", "Fu\u0308nf, Student", sameName},
		{"Student Dreißig", "Dreissig, Student", sameName},
		{"одинстудент", "Один, Студент", sameName},
		{"学生一", "一, 学生", sameName},
		{"one", "One, Student", partOfName},
		{"onestudent", "One, Student Middle", partOfName},
		{"Student Middle One", "One, Student", partOfName},
		{"onestudentmiddle", "One, Student", sameFamily},
		{"onestu", "One, Student", sameFamily},
		{"vanonestu", "van One, Student", sameFamily},
		{"Stu One", "One, Student", sameFamily},
		{"", "One, Student", incomparable},
		{"_", "Один, Студент", incomparable},
		{"odinstudent", "Один, Студент", incomparable},
		{"anon", "One, Student", incomparable},
		{"Teilnehmer/in", "Student One", incomparable},
		{"Student One", "", incomparable},
		{"twostudent", "One, Student", otherName},
		{"sixthstudent", "Six, Student", otherName},
		{"Student Two", "Student One", otherName},
		{"Student Two", "One, Student", otherName},
		{"Student 1", "Student 12", otherName},
		{"student12", "Student 1", otherName},
		{"Pupil van Two", "van One, Student", otherName},
		{"One Two", "One, Student", otherName},
		{"Студент Два", "Один, Студент", otherName},
		{"学生二", "学生一", otherName},
		{"Student Fönf", "Fünf, Student", otherName},
	} {
		if got := compareNames(parseName(test.work), parseName(test.row)); got != test.want {
			t.Errorf("%q and %q: got %d, want %d", test.work, test.row, got, test.want)
		}
	}
}
