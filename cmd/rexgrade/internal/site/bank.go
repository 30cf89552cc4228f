package site

import (
	"bytes"
	_ "embed" // for the assets
	"html/template"
	"io/fs"

	"rexgrade/assignments"
	"rexgrade/cmd/rexgrade/internal/bundle"
	"rexgrade/cmd/rexgrade/internal/practice"
	"rexgrade/spec"
)

//go:embed assets/topics.html
var topicsPage string

// topicOrder has the bank's topics as a student would take them.
var topicOrder = []string{"prefixes-suffixes", "substrings", "counting", "runs", "numerals", "tokens", "dates-addresses", "dna", "homework"}

type topic struct {
	*spec.Assignment
	Page string
}

// BuildBank returns the site of the whole bank: a page for each topic, and a front page with the student's progress.
func BuildBank(wasm []byte) ([]bundle.File, error) {
	var topics []topic
	var files []bundle.File
	for _, name := range topicOrder {
		published, err := publishedTopic(name + ".yaml")
		if err != nil {
			return nil, err
		}
		page := name + ".html"
		a, own, err := pageOf(published, practice.Static{Assignment: name + ".yaml", Home: frontPage}, page)
		if err != nil {
			return nil, err
		}
		topics, files = append(topics, topic{a, page}), append(files, own...)
	}
	var front bytes.Buffer
	err := template.Must(template.New("").Parse(topicsPage)).Execute(&front, struct {
		Marker         template.HTML
		Policy, Assets string
		Topics         []topic
	}{practice.Marker, practice.Policy, folder, topics})
	if err != nil {
		return nil, err
	}
	return completed(append([]bundle.File{file(frontPage, front.Bytes())}, files...), wasm)
}

func publishedTopic(name string) ([]byte, error) {
	source, err := fs.ReadFile(assignments.Files, name)
	if err != nil {
		return nil, err
	}
	a, err := spec.Parse(name, source)
	if err != nil {
		return nil, err
	}
	published, _, err := a.Publish() // one who studies alone has nothing to gain from a giveaway
	return published, err
}
