package document

import (
	"fmt"
	"strings"
)

// maxProgramString bounds a string that is built from others, since a few lines can double one
// forty times. A longer one is left unread, and is no error: it may be a test's input.
const maxProgramString = 64 << 10

const programUnknownDoubt = "a part of this string is known only when the program runs"

var programLongDoubt = fmt.Sprintf("this string is built up to more than %d KiB, and was not read", maxProgramString>>10)

// A programValue is a string or a whole number that an expression is known to give. Nil stands for anything else.
type programValue struct {
	text     string
	doubt    string
	isNumber bool
	// literal is the first one in the value, and entry is where it was last assigned.
	literal *programLiteral
	entry   *programEntry
	// These say what the program does with the value.
	isPattern, isSubject, isPrinted bool
	ignoresCase, isVerbose          bool
	reach                           programReach
}

// buildOn notes that a value replaces the earlier one that it was made from.
func (v *programValue) buildOn(earlier, later *programEntry) {
	earlier.replaced = true
	if later.indent > earlier.indent && v.doubt == "" {
		v.doubt = "this string is added to in a loop or a branch, which was read as if it ran once"
	}
}

func (p *program) valueOrUnknown(v *programValue) *programValue {
	if v == nil {
		return &programValue{text: Unread, doubt: programUnknownDoubt}
	}
	return v
}

// join puts values side by side.
func (p *program) join(values ...*programValue) *programValue {
	joined := &programValue{}
	var text strings.Builder
	for _, v := range values {
		v = p.valueOrUnknown(v)
		if text.Len()+len(v.text) > maxProgramString {
			return &programValue{text: Unread, doubt: programLongDoubt}
		}
		p.spend(programValueSteps + len(v.text)/programScanBytes)
		text.WriteString(v.text)
		if joined.doubt == "" {
			joined.doubt = v.doubt
		}
	}
	joined.text = text.String()
	return joined
}

// wholeExpression is like expression, for one that must reach to the end of its statement or argument.
func (p *program) wholeExpression(start int) (value *programValue, end int) {
	value, end = p.expression(start)
	switch {
	case value == nil || p.endsExpression(end) || p.text(end) == "as" || p.text(end) == "satisfies":
		return value, end
	case !value.isNumber && (p.text(end) == "if" || p.token(end).kind == programString):
		return p.join(value, nil), end
	}
	return nil, end
}

// expression works out the sum of terms at a token, and gives the token after it.
func (p *program) expression(start int) (value *programValue, end int) {
	if p.depth == maxProgramDepth {
		p.err = errProgramDepth
	}
	if p.err != nil {
		return nil, start
	}
	p.depth++
	value, end = p.term(start)
	terms := []*programValue{value}
	hasString := value != nil && !value.isNumber
	for p.text(end) == "+" && !p.startsStatement(end) && p.err == nil {
		value, end = p.term(end + 1)
		terms = append(terms, value)
		hasString = hasString || value != nil && !value.isNumber
	}
	p.depth--
	switch {
	case len(terms) == 1:
		return value, end
	case !hasString:
		return nil, end
	}
	return p.join(terms...), end
}

// term works out an operand with the methods, % and * that follow it.
func (p *program) term(start int) (value *programValue, end int) {
	value, end = p.operand(start)
	for !p.startsStatement(end) && p.err == nil {
		p.spend(programValueSteps)
		switch sign := p.text(end); {
		case sign == "." && p.token(end+1).kind == programName:
			value, end = p.member(value, end+1)
		case sign == "(" || sign == "[":
			value, end = p.subscriptOrCall(value, end)
		case sign == "%" && p.language.indented:
			value, end = p.percent(value, end+1)
		case sign == "*" && p.language.indented:
			var times *programValue
			times, end = p.operand(end + 1)
			value = p.repeat(value, times)
		default:
			return value, end
		}
	}
	return value, end
}

func (p *program) operand(start int) (value *programValue, end int) {
	p.spend(programValueSteps)
	if p.text(start) == "new" {
		start++
	}
	switch t := p.token(start); {
	case t.kind == programString:
		return p.literals(start)
	case t.kind == programNumber && strings.Trim(t.text, "0123456789") == "":
		return &programValue{text: t.text, isNumber: true}, start + 1
	case t.kind == programName && p.text(start+1) == "(":
		return p.function(start)
	case t.kind == programName:
		return p.lookUp(t.text), start + 1
	case t.text == "(":
		value, end = p.wholeExpression(start + 1)
		if t.partner < 0 {
			return value, end
		}
		if p.text(end) == "," {
			value = nil
		}
		return value, t.partner + 1
	case t.partner > start:
		return nil, t.partner + 1
	}
	return nil, min(start, len(p.tokens))
}

// literals works out a literal, with those that Python joins to it because they follow at once.
func (p *program) literals(start int) (value *programValue, end int) {
	values := []*programValue{p.literalValue(p.token(start).literal)}
	end = start + 1
	for p.language.indented && p.token(end).kind == programString && !p.startsStatement(end) && p.err == nil {
		values = append(values, p.literalValue(p.token(end).literal))
		end++
	}
	if len(values) == 1 {
		return values[0], end
	}
	return p.join(values...), end
}

func (p *program) literalValue(literal *programLiteral) *programValue {
	p.spend(len(literal.parts) * programValueSteps)
	value := &programValue{}
	if len(literal.parts) == 1 {
		value.text = literal.parts[0]
	} else if p.err == nil {
		pieces := make([]*programValue, len(literal.parts))
		for i, part := range literal.parts {
			if i%2 == 0 {
				pieces[i] = &programValue{text: part}
			} else {
				pieces[i] = p.hole(part)
			}
		}
		value = p.join(pieces...)
	}
	if literal.doubt != "" {
		value.doubt = literal.doubt
	}
	value.literal, value.isPattern, value.ignoresCase = literal, literal.isRegexp, strings.Contains(literal.flags, "i")
	return value
}

// hole works out an expression inside a string, if that is a variable, a member or a function without arguments.
func (p *program) hole(expression string) *programValue {
	p.spend(len(expression) / programScanBytes)
	name := strings.TrimSpace(expression)
	name = strings.TrimSuffix(strings.TrimSuffix(name, ".pattern"), ".source")
	name = strings.TrimPrefix(strings.TrimPrefix(name, "self."), "this.")
	if strings.HasSuffix(name, "()") {
		name = strings.TrimSuffix(name, ")")
	}
	return p.lookUp(name)
}

// subscriptOrCall passes the brackets that open at a token. Only a look-up of a key has a known value.
func (p *program) subscriptOrCall(owner *programValue, open int) (value *programValue, end int) {
	_, end = p.arguments(open)
	switch {
	case owner != nil && !owner.isNumber:
		return p.valueOrUnknown(nil), end
	case p.text(open) == "[" && end == open+len("[k]") && p.token(open+1).kind != programName:
		return p.lookUp("[" + p.key(open+1)), end
	}
	return nil, end
}

// values works out the expressions in the brackets that open at a token.
func (p *program) values(open int) (values []*programValue, end int) {
	starts, end := p.arguments(open)
	for _, start := range starts {
		value, _ := p.wholeExpression(start)
		values = append(values, value)
	}
	return values, end
}
