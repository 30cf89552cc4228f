package delivery

import (
	"path"
	"strings"

	"rexgrade/grader/internal/lazy"
)

// Brightspace makes a folder of each upload, or puts the folder's name before each file:
//
//	user-assignment - Full Name - Jan 5, 2026 1005 AM
//	user-assignment - Full Name - Jan 5, 2026 1005 AM - file
//
// The time is in the instructor's language, without its colon. A group has its
// own number and name, perhaps before a member's name. index.html lists the uploads.
var brightspace = platform{
	name:      "brightspace",
	evidence:  brightspaceEvidence,
	claim:     claimBrightspace,
	filesLook: `names such as "12345-67890 - Student One - Jan 5, 2026 1005 AM"`,
}

// A brightspaceName is the parts of an entry's name.
type brightspaceName struct {
	user, name, time, own string
	isGroup               bool
}

var (
	brightspaceNumbers   = lazy.Regexp(`^(\d+)-\d+$`)
	brightspaceSeparator = lazy.Regexp(` ?- `)
	brightspaceYear      = lazy.Regexp(`(?:^|\D)20\d\d\D.*\d|\d\D.*20\d\d(?:\D|$)`)
)

func parseBrightspace(e entry) (brightspaceName, bool) {
	if !strings.Contains(e.name, " - ") {
		return brightspaceName{}, false
	}
	parts := brightspaceSeparator().Split(e.name, -1)
	numbers := brightspaceNumbers().FindStringSubmatch(parts[0])
	for i := 2; numbers != nil && i < len(parts); i++ {
		if !brightspaceYear().MatchString(parts[i]) && !isWrittenTime(parts[i]) {
			continue
		}
		n := brightspaceName{user: numbers[1], name: strings.TrimSpace(parts[1]), time: parts[i]}
		n.isGroup = i > 2 || groupWords.isIn(n.name)
		switch {
		case i+1 < len(parts):
			n.own = brightspaceSeparator().Split(e.name, i+2)[i+1]
		case !e.isFolder:
			extension := path.Ext(n.time)
			n.time, n.own = strings.TrimSuffix(n.time, extension), unnamed+extension
		}
		return n, n.name != ""
	}
	return brightspaceName{}, false
}

func brightspaceEvidence(entries []entry) (count int) {
	for _, e := range entries {
		if _, ok := parseBrightspace(e); ok {
			count++
		}
	}
	return count
}

func claimBrightspace(entries []entry) (c claims) {
	var written []string // the time of each upload
	for _, e := range entries {
		n, ok := parseBrightspace(e)
		switch {
		case ok:
			s := Student{ID: n.name, PlatformID: n.user, Receipt: Receipt{Name: n.name, Group: n.isGroup}}
			c.uploads = append(c.uploads, upload{Student: s, owner: n.user + "/" + n.name, files: e.renamed(n.own)})
			written = append(written, n.time)
		case strings.EqualFold(e.name, "index.html") && !e.isFolder:
			c.warnings = append(c.warnings, e.path()+": ignored, as it is Brightspace's list of the uploads and their comments")
		default:
			c.strays = append(c.strays, e)
		}
	}
	times := readTimes(written)
	byOwner := map[string][]int{}
	for i, u := range c.uploads {
		byOwner[u.owner] = append(byOwner[u.owner], i)
	}
	for _, uploads := range byOwner {
		isOrdered, differ := true, false
		for _, i := range uploads {
			isOrdered = isOrdered && times.sure(i) != moment{}
			differ = differ || written[i] != written[uploads[0]]
		}
		if !isOrdered && differ {
			first := &c.uploads[uploads[0]]
			first.Warnings = []string{"the times in the names do not say which upload is the latest, so all were read together"}
		}
		for _, i := range uploads {
			if isOrdered {
				c.uploads[i].order, c.uploads[i].Submitted = times.sure(i).Unix(), times.sure(i).String()
			}
		}
	}
	return c
}
