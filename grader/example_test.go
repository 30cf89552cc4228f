package grader_test

import (
	"context"
	"fmt"
	"log"

	"rexgrade/grader"
	"rexgrade/grader/submission"
	"rexgrade/spec"
)

// This grades two answer files that are in memory. spec.Load and
// submission.ReadClass read the same from disk, and report.Write shows a result.
func Example() {
	assignment, err := spec.Parse("homework.yaml", []byte(`
alphabet: ab
problems:
  - id: ends-with-a
    predicate: w endsWith "a"
`))
	if err != nil {
		log.Fatal(err)
	}
	g, err := grader.New(assignment)
	if err != nil {
		log.Fatal(err)
	}
	class := submission.Class{Students: []submission.Submission{
		submission.Parse(assignment, "student-01.txt", []byte("ends-with-a: (a|b)*a")),
		submission.Parse(assignment, "student-02.txt", []byte("ends-with-a: (b*a)*")),
	}}
	result, err := g.Grade(context.Background(), class, grader.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, student := range result.Students {
		answer := student.Answers[0]
		fmt.Printf("%s %s %v %q\n", student.ID, answer.Status, answer.Score, answer.Extra)
	}
	// Output:
	// student-01 correct 10 []
	// student-02 wrong 9 [""]
}
