package submission

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"rexgrade/grader/submission/internal/document"
	"rexgrade/grader/submission/internal/locate"
	"rexgrade/grader/submission/internal/wxme"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

const (
	// maxWork bounds the steps of reading one submission, its programs included, to a second or two.
	maxWork = 24_000_000
	// maxFiles and maxArchiveDepth bound the files of one submission.
	maxFiles        = 10_000
	maxArchiveDepth = 3
)

// A reader reads the submissions to one assignment.
type reader struct {
	*locate.Finder
	problems []*spec.Problem
}

func newReader(a *spec.Assignment) *reader { return &reader{locate.New(a), a.Problems} }

// A collector gathers one student's answers from all their files.
type collector struct {
	*locate.Search
	problems []*spec.Problem
	budget   int
	files    int
	// digest adds up the hashes of the files, so that their order and names do not count.
	digest uint64
	// refusal is a limit that the whole submission is over.
	refusal Answer
}

func (rd *reader) collector() *collector {
	c := &collector{problems: rd.problems, budget: maxWork}
	c.Search = rd.Search(&c.budget)
	return c
}

// read reads a student's files. A panic is held against that student alone.
func (rd *reader) read(s student) Submission {
	for _, f := range s.files {
		if !f.isFolder {
			s.Files = append(s.Files, f.path)
		}
	}
	return rd.collect(s.Submission, func(c *collector) { c.readFiles(s.files, 0) })
}

// collect gives a submission the answers that a function has a collector read.
func (rd *reader) collect(s Submission, read func(*collector)) (collected Submission) {
	refuse := func(refusal Answer) Submission {
		s.Answers = slices.Repeat([]Answer{refusal}, len(rd.problems))
		return s
	}
	defer func() {
		if cause := recover(); cause != nil {
			collected = refuse(Answer{Fault: fmt.Sprintf("internal error in rexgrade while reading: %v", cause), Place: Place{File: s.ID}})
		}
	}()
	c := rd.collector()
	read(c)
	s.Digest = fmt.Sprintf("%016x", c.digest)
	if c.refusal.Fault != "" {
		return refuse(c.refusal)
	}
	answers, warnings := c.Answers()
	s.Answers, s.Warnings = make([]Answer, len(answers)), append(s.Warnings, warnings...)
	for i, a := range answers {
		s.Answers[i] = answerOf(a)
	}
	return s
}

func isReadme(file string) bool { return strings.HasPrefix(strings.ToLower(path.Base(file)), "readme") }

// topicOf returns what a file's name says that it answers.
func (c *collector) topicOf(f file) locate.Topic {
	if isReadme(f.name) {
		return c.TopicOf(path.Dir(f.name) + ".md")
	}
	return c.TopicOf(f.name)
}

func (c *collector) readFiles(files []file, depth int) {
	if len(files) > 1 {
		var topics []locate.Topic
		for _, f := range files[:min(len(files), maxFiles)] {
			if !f.isFolder {
				topics = append(topics, c.topicOf(f))
			}
		}
		c.Expect(topics)
	}
	for _, f := range files {
		c.readFile(f, depth)
	}
}

// readFile collects the answers in a file of any format.
func (c *collector) readFile(f file, depth int) {
	if f.isFolder || c.refusal.Fault != "" {
		return
	}
	unreadable := func(why string) { c.Unreadable(f.path, c.topicOf(f), why) }
	if f.fault != "" {
		unreadable(f.fault)
		return
	}
	c.files++
	if c.files > maxFiles || c.budget < 0 {
		c.refusal = Answer{Fault: fmt.Sprintf("the submission is over the limit of %d,000 files, or of steps to read them", maxFiles/1000), Place: Place{File: f.path}}
		return
	}
	limit := document.Limit(f.name)
	if strings.EqualFold(path.Ext(f.name), ".zip") {
		limit = document.MaxBinary
	}
	data, whole, err := f.readAll(int64(limit))
	c.budget -= len(data) / 32
	if depth == 0 {
		hash := sha256.Sum256(data)
		c.digest += binary.BigEndian.Uint64(hash[:])
	}
	switch {
	case err != nil:
		unreadable(fmt.Sprintf("the file cannot be read: %v", err))
	case bytes.HasPrefix(data, []byte("\x7fELF")) && strings.HasPrefix(path.Base(f.name), "rexgrade"):
	case !whole && !document.IsForeign(f.name):
		unreadable(fmt.Sprintf("the file is over the limit of %d MiB", limit>>20))
	case document.IsJFLAP(f.name, data), document.IsBinary(f.name, data):
		c.readDocument(f, data)
	case isZip(data) || strings.EqualFold(path.Ext(f.name), ".zip"):
		c.readArchive(f, data, depth)
	case wxme.Is(data):
		data, err = wxme.Text(data)
		if err != nil {
			unreadable("the file cannot be read: " + err.Error())
		} else {
			c.readProgram(f, text.Decode(data))
		}
	default:
		c.readText(f, data)
	}
}

var (
	programStart   = regexp.MustCompile(`(?m)^[ \t]*(?:#lang\s|\(define\s)`)
	assignmentKeys = regexp.MustCompile(`(?ms)^\s*"?problems"?\s*:.*\bid"?\s*:`)
	// ownReport recognises what check --out leaves in a student's folder.
	ownReport = regexp.MustCompile(`^(?:\{\s*"(?:version": ?1,\s*"assignment|schema": ?"classroom50|score": ?[0-9.]+,\s*"output)"?|<\?xml[^>]*>\s*<testsuites|.* — .*\n═+\n\n.*\n[✓✗!–] |<!-- rexgrade |<!doctype html>\s*<!-- rexgrade )`)
	// byproducts are the endings of what TeX leaves beside a document, and of its styles.
	byproducts = []string{".aux", ".log", ".toc", ".out", ".fls", ".fdb_latexmk", ".bbl", ".blg", ".sty", ".cls", ".bib"}
)

// readText collects the answers in a file of text, unless it is one of rexgrade's own.
func (c *collector) readText(f file, data []byte) {
	const headSize = 4096
	source, extension := text.Decode(data), strings.ToLower(path.Ext(f.name))
	head := source[:min(len(source), headSize)]
	switch {
	case slices.Contains([]string{".yaml", ".yml", ".json"}, extension) && assignmentKeys.MatchString(source):
	case strings.HasSuffix(f.name, ".decisions.yaml") && strings.Contains(head, "version:"):
	case (strings.ContainsAny(head[:min(len(head), 1)], "{<") || strings.Contains(head, "\n═")) && ownReport.MatchString(head):
	case slices.Contains(byproducts, extension) && strings.Contains(head, `\`):
	case slices.Contains([]string{".rkt", ".scm", ".ss"}, extension) && strings.Contains(source, "(define"),
		!isReadme(f.name) && strings.Contains(source, "(define") && programStart.MatchString(source):
		c.readProgram(f, source)
	default:
		c.readDocument(f, data)
	}
}

func (c *collector) readDocument(f file, data []byte) {
	found := locate.File{Path: f.path, Topic: c.topicOf(f)}
	var err error
	found.Document, err = document.Read(f.name, data, &c.budget)
	switch _, aboutAny := c.About(found.Topic); {
	case err != nil:
		c.Unreadable(f.path, found.Topic, err.Error())
		return
	case found.Single && found.Topic.Problem < 0 && (len(c.problems) > 1 || !aboutAny):
		c.Unreadable(f.path, found.Topic, "the JFLAP file is not named after a problem, so it is not known which it answers; name it as in "+c.problems[0].ID+".jff")
		return
	case found.Single && found.Topic.Problem >= 0 && c.problems[found.Topic.Problem].Kind.IsAutomaton() && found.Blocks[0].Dialect == document.Automaton:
		c.Add(found.Topic.Problem, wholeAutomaton(f, found.Blocks[0]))
		return
	case isReadme(f.name):
		found.Role = locate.Readme
	case strings.EqualFold(path.Base(f.name), "LICENSE"), !c.isForAnswers(f):
		found.Role = locate.Aside
	}
	c.Read(found)
}

// wholeAutomaton returns the answer of a file that is one automaton, in which there is nothing to search.
func wholeAutomaton(f file, block document.Block) locate.Answer {
	span := block.Spans[0]
	answer := locate.Answer{Text: span.Text, Place: locate.Place{File: f.path}, Dialect: block.Dialect, Positions: block.Positions}
	if span.Doubt != "" {
		answer.Doubts = []locate.Doubt{{Reason: span.Doubt, Place: answer.Place, EvenIfCorrect: true}}
	}
	return answer
}

// sourceCode are the endings of files that are seldom meant for answers, and have no reader of their own.
var sourceCode = strings.Fields(`.c .h .cc .cpp .hpp .cs .go .rs .rb .php .kt .swift .hs .ml .fs .scala .lua .pl .sh .bat
	.css .scss .xml .csv .tsv .toml .ini .cfg .lock .sum .mod .mk .gradle .dot .gv .sql .svg .iml`)

func (c *collector) isForAnswers(f file) bool {
	return document.Knows(f.name) && path.Base(f.name) != "Makefile" || !slices.Contains(sourceCode, strings.ToLower(path.Ext(f.name))) && path.Ext(f.name) != ""
}

func (c *collector) readArchive(f file, data []byte, depth int) {
	if depth == maxArchiveDepth {
		c.Unreadable(f.path, c.topicOf(f), fmt.Sprintf("the archive is over the limit of %d archives inside each other", maxArchiveDepth))
		return
	}
	files, _, err := listZip(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		c.Unreadable(f.path, c.topicOf(f), err.Error())
		return
	}
	for i := range files {
		files[i].path = f.path + "/" + files[i].path
	}
	c.readFiles(files, depth+1)
}
