package delivery

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"
)

// An upload is files that a student handed in at one time.
type upload struct {
	Student
	// owner is equal for the uploads of one student, and for no others.
	owner string
	// order is higher for a later attempt. Uploads of equal order are one attempt.
	order int64
	files []File
}

// claims are what a platform makes of a delivery's entries.
type claims struct {
	uploads []upload
	// strays are the entries that the platform did not make.
	strays   []entry
	warnings []string
}

// sortFiles sorts the files of a class by student. asked is the platform to take, or "".
func sortFiles(files []File, clutter []string, asked string) Delivery {
	var d Delivery
	entries := entriesOf(files)
	c := claims{strays: entries}
	p, doubts := recognise(slices.DeleteFunc(slices.Clone(entries), entry.isReadme), asked)
	if p != nil {
		claimed := p.claim(entries)
		if len(claimed.uploads) > 0 {
			c, d.Platform = claimed, p.name
		}
	}
	var strays []entry
	for _, e := range c.strays {
		if e.isReadme() {
			d.Warnings = append(d.Warnings, e.path()+": ignored, as it is not a student's")
			continue
		}
		strays = append(strays, e)
		if d.Platform != "" {
			d.Warnings = append(d.Warnings, fmt.Sprintf("%s: this is not named as %s names a submission, so it was read as a student of its own", e.path(), d.Platform))
		}
	}
	d.Warnings = slices.Concat(d.Warnings, c.warnings, doubts, clutterWarnings(clutter))
	if d.Platform == "" && len(strays) == 1 && strays[0].isFolder {
		inner := sortFiles(strays[0].renamed(""), inside(clutter, strays[0].name), asked)
		inner.Warnings = slices.Concat(d.Warnings, inner.Warnings)
		if inner.Platform != "" {
			return inner
		}
		d.Inner = &inner
	}
	if d.Platform == "" && len(strays) == 1 && strings.EqualFold(path.Ext(strays[0].name), ".zip") {
		d.Warnings = append(d.Warnings, strays[0].path()+": this archive was read as one student's; if it is the whole class, grade it and not what it is in")
	}
	d.Students = gather(append(c.uploads, plainUploads(strays)...))
	return d
}

// inside returns the names that are in a folder, without the folder's.
func inside(names []string, folder string) (inner []string) {
	for _, name := range names {
		if below, isInside := strings.CutPrefix(name, folder+"/"); isInside {
			inner = append(inner, below)
		}
	}
	return inner
}

// gather makes a student of each owner's uploads. The latest upload gives the receipt.
func gather(uploads []upload) []Student {
	slices.SortStableFunc(uploads, func(a, b upload) int { return cmp.Compare(b.order, a.order) })
	students := make([]Student, 0, len(uploads))
	index := make(map[string]int, len(uploads))
	var orders []int64 // by student, of their earliest attempt so far
	for _, u := range uploads {
		i, seen := index[u.owner]
		if !seen {
			index[u.owner] = len(students)
			u.Attempts, u.Stamps = [][]File{slices.Clip(u.files)}, []Stamp{{u.Late, u.Submitted}}
			students, orders = append(students, u.Student), append(orders, u.order)
			continue
		}
		s := &students[i]
		s.Late, s.Name = s.Late || u.Late, cmp.Or(s.Name, u.Name)
		s.Warnings = append(slices.Clip(s.Warnings), u.Warnings...)
		if u.order != orders[i] {
			s.Attempts, s.Stamps, orders[i] = append(s.Attempts, nil), append(s.Stamps, Stamp{u.Late, u.Submitted}), u.order
		}
		last := len(s.Attempts) - 1
		s.Attempts[last] = append(s.Attempts[last], u.files...)
	}
	return withDistinctIDs(students)
}

// withDistinctIDs sorts students by id. Namesakes get their numbers appended, or failing that a count.
func withDistinctIDs(students []Student) []Student {
	namesakes := make(map[string]int, len(students))
	for _, s := range students {
		namesakes[s.ID]++
	}
	holders := make(map[string]int, len(students)) // the first student with each id
	for i := range students {
		s := &students[i]
		if namesakes[s.ID] > 1 && s.PlatformID != "" {
			s.ID += "_" + s.PlatformID
		}
		if _, taken := holders[s.ID]; !taken {
			holders[s.ID] = i
		}
	}
	counts := map[string]int{}
	for i := range students {
		s := &students[i]
		shared := s.ID
		for holders[s.ID] != i {
			counts[shared]++
			s.ID = fmt.Sprintf("%s (%d)", shared, counts[shared]+1)
			if _, taken := holders[s.ID]; !taken {
				holders[s.ID] = i
				s.Warnings = append(s.Warnings, fmt.Sprintf("another submission has the id %s too, so this one is called %s", shared, s.ID))
				break
			}
		}
	}
	slices.SortFunc(students, func(a, b Student) int { return cmp.Compare(a.ID, b.ID) })
	return students
}
