package delivery

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"rexgrade/grader/internal/lazy"
	"rexgrade/grader/submission/internal/document"
	"rexgrade/grader/text"
)

// Gradescope's export has a folder submission_N or a file N.pdf for each
// submission. Only its metadata, whose keys are Ruby's symbols, says whose they are:
//
//	submission_1001:
//	  :submitters:
//	  - :name: Student One
//	    :sid: '2026001'
//	    :email: s1@example.edu
//	  :created_at: 2026-01-05 10:00:00.000000000 Z
var gradescope = platform{
	name:      "gradescope",
	evidence:  gradescopeEvidence,
	claim:     claimGradescope,
	filesLook: "the file " + gradescopeMetadata + " beside the submissions",
}

const gradescopeMetadata = "submission_metadata.yml"

var gradescopeName = lazy.Regexp(`^(?:submission_)?(\d+)(?:\.\w+)?$`)

func isGradescopeMetadata(e entry) bool { return e.name == gradescopeMetadata && !e.isFolder }

func gradescopeEvidence(entries []entry) int {
	if slices.ContainsFunc(entries, isGradescopeMetadata) {
		return len(entries)
	}
	return 0
}

// A gradescopeRecord is what the metadata says of one submission.
type gradescopeRecord struct {
	key        string
	submitters []Student
	created    moment
}

// gradescopeKey is equal for an entry's name and its key in the metadata.
func gradescopeKey(name string) string {
	if m := gradescopeName().FindStringSubmatch(name); m != nil {
		return m[1]
	}
	return name
}

func claimGradescope(entries []entry) (c claims) {
	i := slices.IndexFunc(entries, isGradescopeMetadata)
	if i < 0 {
		return c
	}
	metadata := entries[i]
	records, err := readGradescope(metadata.files[0])
	if err != nil {
		c.warnings = []string{fmt.Sprintf("%s: the file cannot be read, so it is not known whose the submissions are: %v", metadata.path(), err)}
	}
	owned := map[string]bool{}
	for _, r := range records {
		owned[gradescopeKey(r.key)] = owned[gradescopeKey(r.key)] || len(r.submitters) > 0
	}
	files := map[string][]File{} // by key
	for _, e := range entries {
		key, own, id := gradescopeKey(e.name), "", e.name
		if !e.isFolder {
			own, id = unnamed+path.Ext(e.name), strings.TrimSuffix(e.name, path.Ext(e.name))
		}
		switch {
		case isGradescopeMetadata(e):
		case owned[key]:
			files[key] = append(files[key], e.renamed(own)...)
		case gradescopeName().MatchString(e.name):
			s := Student{ID: id, Warnings: []string{e.path() + ": " + gradescopeMetadata + " does not say whose this is"}}
			c.uploads = append(c.uploads, upload{Student: s, owner: "entry " + id, files: e.renamed(own)})
		default:
			c.strays = append(c.strays, e)
		}
	}
	for _, r := range records {
		own := files[gradescopeKey(r.key)]
		for _, s := range r.submitters {
			s.Submitted = r.created.String()
			if len(own) == 0 {
				s.Warnings = []string{fmt.Sprintf("%s: the export has no files for %s", metadata.path(), r.key)}
			}
			// A name alone may be two people's, so it joins no submissions.
			owner := "user " + strings.ToLower(s.ID) + "/" + keyOf(s.Name)
			if len(s.Logins) == 0 {
				owner += "/" + r.key
			}
			c.uploads = append(c.uploads, upload{Student: s, owner: owner, order: r.created.Unix(), files: own})
		}
	}
	return c
}

// readGradescope reads the metadata as nodes, as Ruby's tags and a number's leading zeroes would not survive decoding.
func readGradescope(f File) (records []gradescopeRecord, err error) {
	data, err := readWhole(f, document.MaxBinary)
	if err != nil {
		return nil, err
	}
	var root yaml.Node
	err = yaml.Unmarshal([]byte(text.Decode(data)), &root)
	if err != nil {
		return nil, err
	}
	if len(root.Content) == 0 || root.Content[0].Kind != yaml.MappingNode {
		return nil, errors.New("it lists no submissions")
	}
	for pair := range slices.Chunk(root.Content[0].Content, 2) {
		r := gradescopeRecord{key: pair[0].Value}
		created := rubyField(pair[1], "created_at")
		// Rails may write a time as an object.
		r.created = readTimes([]string{cmp.Or(created.Value, rubyField(created, "utc").Value)}).sure(0)
		for _, person := range rubyField(pair[1], "submitters").Content {
			name, email, number := rubyText(person, "name"), rubyText(person, "email"), rubyText(person, "sid")
			logins := slices.DeleteFunc([]string{email, number}, func(login string) bool { return login == "" })
			if id := cmp.Or(email, number, name); id != "" {
				r.submitters = append(r.submitters, Student{ID: id, Receipt: Receipt{Name: name, Logins: logins}})
			}
		}
		records = append(records, r)
	}
	return records, nil
}

// rubyField returns the value of a mapping's key, which may be a symbol. It is an empty node if there is none.
func rubyField(mapping *yaml.Node, key string) *yaml.Node {
	mapping = cmp.Or(mapping.Alias, mapping)
	if mapping.Kind != yaml.MappingNode {
		return &yaml.Node{}
	}
	for pair := range slices.Chunk(mapping.Content, 2) {
		if strings.TrimPrefix(pair[0].Value, ":") == key {
			return cmp.Or(pair[1].Alias, pair[1])
		}
	}
	return &yaml.Node{}
}

func rubyText(mapping *yaml.Node, key string) string {
	value := rubyField(mapping, key)
	if value.ShortTag() == "!!null" {
		return ""
	}
	return strings.TrimSpace(value.Value)
}
