// Package summary has what every format says of a result: the sentences about
// an answer, the statistics of a class, and what needs the instructor's eye.
package summary

// Options says how to show a result. Package report describes the fields.
type Options struct {
	Format     string
	Detailed   bool
	Width      int
	Color      bool
	Visibility string
	Getenv     func(name string) string
}
