package misread

import (
	"fmt"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/parser"

	"rexgrade/grader/text"
)

// describeSource completes "Your regexp …" for a predicate, or returns "" if it cannot be put into words.
func describeSource(source string) string {
	tree, err := parser.Parse(source)
	if err != nil {
		return ""
	}
	if b, ok := tree.Node.(*ast.BoolNode); ok {
		return map[bool]string{true: "describes every word", false: "describes no word at all"}[b.Value]
	}
	switch words := listed(tree.Node); {
	case len(words) == 1:
		return "describes only the word " + words[0]
	case len(words) > 1:
		return "describes only the words " + listOf(words, "and")
	}
	if clause := describe(tree.Node, true); clause != "" {
		return "describes the words that " + clause
	}
	return ""
}

// listed returns the words of `w in […]` or `w == "…"`.
func listed(tree ast.Node) (words []string) {
	n, ok := tree.(*ast.BinaryNode)
	if !ok || !isWord(n.Left) {
		return nil
	}
	items := []ast.Node{n.Right}
	if array, ok := n.Right.(*ast.ArrayNode); ok && n.Operator == "in" {
		items = array.Nodes
	} else if n.Operator != "==" {
		return nil
	}
	for _, item := range items {
		words = append(words, literal(item))
	}
	if slices.Contains(words, "") {
		return nil
	}
	return words
}

func listOf(items []string, conjunction string) string {
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

func isWord(n ast.Node) bool {
	name, ok := n.(*ast.IdentifierNode)
	return ok && name.Value == "w"
}

// literal returns a string literal as it is shown, or "".
func literal(n ast.Node) string {
	if s, ok := n.(*ast.StringNode); ok {
		return text.Word(s.Value)
	}
	return ""
}

func integer(n ast.Node) (int, bool) {
	if minus, ok := n.(*ast.UnaryNode); ok && minus.Operator == "-" {
		value, ok := integer(minus.Node)
		return -value, ok
	}
	if i, ok := n.(*ast.IntegerNode); ok {
		return i.Value, true
	}
	return 0, false
}

// called returns the second argument of a call of a helper on the word, or nil.
func called(n ast.Node, helper string) ast.Node {
	if call, ok := n.(*ast.CallNode); ok && call.Callee.String() == helper && len(call.Arguments) == 2 && isWord(call.Arguments[0]) {
		return call.Arguments[1]
	}
	return nil
}

var verbs = map[string]string{"contains": "contain", "startsWith": "start with", "endsWith": "end with"}

// describe completes "the words that …" for those on which a predicate has a value, or returns "".
func describe(tree ast.Node, value bool) string {
	clause := ""
	switch n := tree.(type) {
	case *ast.UnaryNode:
		if n.Operator == "not" || n.Operator == "!" {
			return describe(n.Node, !value)
		}
	case *ast.CallNode:
		if piece := literal(called(n, "hasSubsequence")); piece != "" {
			clause = "have the symbols of " + piece + " in that order"
		}
	case *ast.BinaryNode:
		switch n.Operator {
		case "and", "&&", "or", "||":
			return describeBoth(n, value)
		case "!=":
			return describe(&ast.BinaryNode{Operator: "==", Left: n.Left, Right: n.Right}, !value)
		}
		clause = describeTest(n)
	}
	rest, isBeing := strings.CutPrefix(clause, "are ")
	switch {
	case value || clause == "":
		return clause
	case isBeing:
		return "are not " + rest
	}
	return "do not " + clause
}

func describeBoth(n *ast.BinaryNode, value bool) string {
	left, right := describe(n.Left, value), describe(n.Right, value)
	conjunction, other := " or ", " and "
	if (n.Operator == "and" || n.Operator == "&&") == value {
		conjunction, other = other, conjunction
	}
	switch {
	case left == "" || right == "":
		return ""
	case strings.Contains(left+right, other):
		return left + "," + conjunction + "that " + right
	case strings.Count(left, conjunction) == 1 && isChain(n):
		return strings.Replace(left, conjunction, ", ", 1) + conjunction + right
	}
	return left + conjunction + right
}

// isChain reports whether a node's left side has the same operator.
func isChain(n *ast.BinaryNode) bool {
	left, ok := n.Left.(*ast.BinaryNode)
	return ok && left.Operator == n.Operator
}

func describeTest(n *ast.BinaryNode) string {
	words, piece := listed(n), literal(n.Right)
	switch {
	case slices.Equal(words, []string{text.Word("")}):
		return "are empty"
	case words != nil:
		return "are " + listOf(words, "or")
	case isWord(n.Left) && verbs[n.Operator] != "" && piece != "":
		return verbs[n.Operator] + " " + piece
	}
	if index, ok := integer(called(n.Left, "at")); ok && n.Operator == "==" {
		if other, ok := integer(called(n.Right, "at")); ok {
			return fmt.Sprintf("have the same %s and %s symbol", ordinal(index), ordinal(other))
		}
		if piece != "" {
			return fmt.Sprintf("have %s as their %s symbol", piece, ordinal(index))
		}
	}
	if modulo, ok := n.Left.(*ast.BinaryNode); ok && modulo.Operator == "%" && n.Operator == "==" {
		return describeRemainder(modulo, n.Right)
	}
	return describeCount(n)
}

func ordinal(index int) string {
	names := []string{"first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"}
	switch {
	case index == -1:
		return "last"
	case index < 0:
		return ordinal(-index-1) + "-to-last"
	case index < len(names):
		return names[index]
	}
	suffix := map[int]string{1: "st", 2: "nd", 3: "rd"}[(index+1)%10]
	if suffix == "" || (index+1)/10%10 == 1 {
		suffix = "th"
	}
	return fmt.Sprint(index+1, suffix)
}

// counted returns what a number counts, for one and for several, or "".
func counted(n ast.Node) (one, several string) {
	if length, ok := n.(*ast.BuiltinNode); ok && length.Name == "len" && isWord(length.Arguments[0]) {
		return "symbol", "symbols"
	}
	piece := literal(called(n, "occurrences"))
	if piece == "" {
		return "", ""
	}
	return piece, piece + "'s"
}

func spelt(n int) string {
	if names := []string{"zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"}; n >= 0 && n < len(names) {
		return names[n]
	}
	return fmt.Sprint(n)
}

func describeRemainder(modulo *ast.BinaryNode, right ast.Node) string {
	_, things := counted(modulo.Left)
	modulus, ok := integer(modulo.Right)
	rest, alsoOK := integer(right)
	switch {
	case things == "" || !ok || !alsoOK || rest < 0 || rest >= modulus:
		return ""
	case modulus == 2:
		return "have an " + []string{"even", "odd"}[rest] + " number of " + things
	}
	return fmt.Sprintf("have %d, %d, %d, … %s", rest, rest+modulus, rest+2*modulus, things)
}

var comparisons = map[string]struct{ number, other string }{
	"==": {"exactly", "as many %s as %s"}, ">=": {"at least", "at least as many %s as %s"}, "<=": {"at most", "at most as many %s as %s"},
	">": {"more than", "more %s than %s"}, "<": {"fewer than", "fewer %s than %s"},
}

func describeCount(n *ast.BinaryNode) string {
	thing, things := counted(n.Left)
	if span, ok := n.Right.(*ast.BinaryNode); ok && things != "" && n.Operator == "in" && span.Operator == ".." {
		least, ok := integer(span.Left)
		if most, alsoOK := integer(span.Right); ok && alsoOK {
			return fmt.Sprintf("have %s to %s %s", spelt(least), spelt(most), things)
		}
	}
	words, isComparison := comparisons[n.Operator]
	_, others := counted(n.Right)
	number, isNumber := integer(n.Right)
	switch {
	case things == "" || !isComparison:
		return ""
	case others != "":
		return "have " + fmt.Sprintf(words.other, things, others)
	case !isNumber:
		return ""
	case number == 0 && (n.Operator == "==" || n.Operator == "<="):
		return "have no " + things
	case number == 1:
		things = thing
	}
	return fmt.Sprintf("have %s %s %s", words.number, spelt(number), things)
}
