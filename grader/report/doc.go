// Package report shows a grader's result as tables, sheets, pages and the
// formats of course platforms. It computes no grade. Whatever the format, a
// student's text stays text.
//
// For WebAssembly it has only AnswerHTML.
package report
