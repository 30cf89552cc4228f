package maths

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// addSpaces puts spaces into the rows of a tree, much as TeX does. A script is tight, and has few.
func addSpaces(n *node, isTight bool) {
	for i, part := range n.parts {
		if part != nil {
			addSpaces(part, isTight || n.op == opScripts && i > 0 || n.op == opFont && n.text == typewriter)
		}
	}
	if n.op == opFont && n.text == typewriter {
		restoreHyphens(n)
	}
	if n.op != opRow {
		return
	}
	var spaced []*node
	for i, part := range n.parts {
		if part.role == binary && !hasOperands(n.parts, i) {
			part.role = ordinary
		}
		if i > 0 && needsSpace(n.parts[i-1], part, isTight) {
			spaced = append(spaced, symbol(" ", space))
		}
		spaced = append(spaced, part)
	}
	n.parts = spaced
}

// restoreHyphens undoes the minus signs in a tree, since a typewriter's symbols are those of the keyboard.
func restoreHyphens(n *node) {
	if n == nil {
		return
	}
	if n.op == opSymbol && n.text == "−" {
		n.text = "-"
	}
	for _, part := range n.parts {
		restoreHyphens(part)
	}
}

// hasOperands reports whether the operator at an index stands between two operands, unlike those of −1 and {+, −}.
func hasOperands(parts []*node, i int) bool {
	if i == 0 || i == len(parts)-1 {
		return false
	}
	before, after := parts[i-1].role, parts[i+1].role
	return (before == ordinary || before == closing || before == space) && after != closing && after != punctuation && after != relation
}

func needsSpace(left, right *node, isTight bool) bool {
	switch {
	case isSpaceAt(left, true) || isSpaceAt(right, false):
		return false
	case left.text == "mod" || right.text == "mod":
		return true
	case left.op == opTyped && strings.HasPrefix(left.text, `\`) && !strings.HasSuffix(left.text, "}") && right.role == ordinary:
		// The name of an unknown command must not run into what follows.
		return true
	case isTight || left.role == opening || right.role == closing || right.role == punctuation:
		return false
	case left.role == function:
		return right.role != opening
	}
	return left.role == binary || right.role == binary || left.role == relation || right.role == relation ||
		left.role == punctuation || right.role == function
}

// isSpaceAt reports whether a node ends with a space, or else whether it starts with one.
func isSpaceAt(n *node, atEnd bool) bool {
	for (n.op == opRow || n.op == opFont) && len(n.parts) > 0 {
		if atEnd {
			n = n.parts[len(n.parts)-1]
		} else {
			n = n.parts[0]
		}
	}
	return n.role == space
}

// isAtom reports whether a text is one character or one number.
func isAtom(s string) bool {
	return utf8.RuneCountInString(s) == 1 || strings.TrimFunc(s, unicode.IsDigit) == ""
}
