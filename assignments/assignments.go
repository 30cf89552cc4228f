// Package assignments is the bank of exercises: ready-to-use assignment files, one to a topic.
package assignments

import "embed"

// Files holds the assignment files.
//
//go:embed *.yaml
var Files embed.FS
