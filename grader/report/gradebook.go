package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"rexgrade/grader"
	"rexgrade/grader/internal/records"
	"rexgrade/grader/text"
)

// A gradebook is a platform's export, with what is to be filled in.
type gradebook struct {
	header []records.Field
	rows   [][]records.Field // of students
	// The columns of the platform's id, of other things that name a student, and of what is filled in.
	id, name, score, feedback int
	aliases                   []int
	// maximum returns a row's greatest score, as it is written.
	maximum func(row []records.Field) string
	// closed says why a row's score must stay, or returns "".
	closed func(row []records.Field) string
}

func field(row []records.Field, column int) string {
	if column < 0 || column >= len(row) {
		return ""
	}
	return strings.TrimSpace(strings.Trim(strings.TrimPrefix(row[column].Text, "\ufeff"), `"`))
}

// column returns the first column with one of the headings, or -1.
func (g *gradebook) column(headings ...string) int {
	for _, heading := range headings {
		for i := range g.header {
			if strings.EqualFold(field(g.header, i), heading) {
				return i
			}
		}
	}
	return -1
}

// FillGradebook returns a Canvas gradebook export or a Moodle grading worksheet
// with a result's scores filled in, scaled to its maximum, and every other cell
// as it was. For Canvas, column names the assignment. The notes list students
// without a submission, submissions without a row, and scores that had to stay.
func FillGradebook(export []byte, r *grader.Result, column string) (filled []byte, notes []string, err error) {
	source := string(export)
	if !utf8.ValidString(source) || strings.ContainsRune(source, 0) {
		source = "\ufeff" + text.Decode(export)
	}
	g, err := openGradebook(source, column, r.Assignment)
	if err != nil {
		return nil, nil, err
	}
	owners, notes := g.match(r)
	copied := 0
	put := func(f records.Field, cell string) {
		filled, copied = append(append(filled, source[copied:f.Start]...), cell...), f.End
	}
	for i, row := range g.rows {
		who, s := fmt.Sprintf("%s (%s)", field(row, g.name), field(row, g.id)), owners[i]
		if s == nil {
			notes = append(notes, who+" has no submission, and keeps the cell as it was")
			continue
		}
		if why := g.closed(row); why != "" {
			notes = append(notes, fmt.Sprintf("%s scored %s, and keeps the cell as it was: %s", who, outOf(s.Score, s.MaxScore), why))
			continue
		}
		score, err := scaled(s, g.maximum(row))
		if err != nil || max(g.score, g.feedback) >= len(row) {
			return nil, nil, fmt.Errorf("the row of %s lacks cells, or its maximum %q is not a number above 0", who, g.maximum(row))
		}
		cells := map[int]string{g.score: score, g.feedback: quoted(comment(r.ForStudent(*s)))}
		for column := range row {
			if cell, ok := cells[column]; ok {
				put(row[column], cell)
			}
		}
	}
	return append(filled, source[copied:]...), notes, nil
}

func quoted(cell string) string { return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"` }

// match returns the student of each row, or nil. A submission from the platform
// is matched by its number there, and any other by exactly its login or address.
func (g *gradebook) match(r *grader.Result) (owners []*grader.Student, notes []string) {
	byNumber, byAlias := map[string][]int{}, map[string][]int{}
	for i, row := range g.rows {
		id := field(row, g.id)
		number := id[strings.LastIndexFunc(id, func(r rune) bool { return r < '0' || r > '9' })+1:]
		byNumber[number] = append(byNumber[number], i)
		for _, column := range g.aliases {
			if alias := strings.ToLower(field(row, column)); !slices.Contains(byAlias[alias], i) {
				byAlias[alias] = append(byAlias[alias], i)
			}
		}
	}
	claims := make([][]*grader.Student, len(g.rows))
	for i := range r.Students {
		s := &r.Students[i]
		rows := byNumber[s.PlatformID]
		if s.PlatformID == "" {
			rows = byAlias[strings.ToLower(s.ID)]
		}
		if len(rows) == 1 {
			claims[rows[0]] = append(claims[rows[0]], s)
		} else {
			notes = append(notes, fmt.Sprintf("the submission of %s (%s) has no row of its own", s.ID, outOf(s.Score, s.MaxScore)))
		}
	}
	owners = make([]*grader.Student, len(g.rows))
	for i, claimants := range claims {
		for _, s := range claimants {
			if len(claimants) == 1 {
				owners[i] = s
			} else {
				notes = append(notes, fmt.Sprintf("the submission of %s (%s) shares its row with another", s.ID, outOf(s.Score, s.MaxScore)))
			}
		}
	}
	return owners, notes
}

// scaled returns a score as a cell, rounded down, with the decimal mark of the maximum.
func scaled(s *grader.Student, maximum string) (string, error) {
	comma := strings.LastIndex(maximum, ",") > strings.LastIndex(maximum, ".")
	plain := strings.ReplaceAll(maximum, ",", "")
	if comma {
		plain = strings.NewReplacer(".", "", ",", ".").Replace(maximum)
	}
	most, err := strconv.ParseFloat(plain, 64)
	if err != nil || !(most > 0) || math.IsInf(most, 0) {
		return "", strconv.ErrSyntax
	}
	if s.Score < s.MaxScore {
		const slack = 1e-7
		most = math.Floor(100*most*s.Score/s.MaxScore+slack) / 100
	}
	cell := strconv.FormatFloat(most, 'f', 2, 64)
	if comma {
		cell = quoted(strings.Replace(cell, ".", ",", 1))
	}
	return cell, nil
}
