package document

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// member works out what follows a dot. The owner is nil if it is an object, a class or a module.
func (p *program) member(owner *programValue, name int) (value *programValue, end int) {
	isCall := p.text(name+1) == "(" && !p.startsStatement(name+1)
	switch {
	case isCall && owner == nil:
		return p.function(name)
	case isCall:
		return p.method(owner, name)
	case owner == nil:
		return p.attribute(p.text(name)), name + 1
	case p.text(name) == "source" || p.text(name) == "pattern":
		return owner, name + 1
	}
	return nil, name + 1
}

// attribute gives a member of an object or a class, which is known by its name alone.
func (p *program) attribute(name string) *programValue {
	p.spend(len(name) / programScanBytes)
	shared := p.scopes[0].variables
	if shared[name] != nil {
		return shared[name]
	}
	return shared["["+name]
}

// function works out the call of a name that is no method of a string.
func (p *program) function(name int) (value *programValue, end int) {
	starts, end := p.arguments(name + 1)
	call := p.language.regexpCall(p, name)
	owner := ""
	if p.text(name-1) == "." {
		owner = p.text(name - 2)
	}
	switch qualified := owner + "." + p.text(name); {
	case len(starts) == 0:
		return p.lookUp(p.text(name) + "("), end
	case call.compiles:
		value, _, _ = p.patternArgument(call, starts, end)
		return value, end
	case qualified == ".str" || qualified == ".String" || qualified == "re.escape" || qualified == "Pattern.quote":
		value, _ = p.wholeExpression(starts[0])
		if value != nil {
			value = p.join(value)
		}
		if value != nil && owner != "" {
			value.text = regexp.QuoteMeta(value.text)
		}
		return value, end
	case qualified == "String.format" || qualified == "String.join":
		values, _ := p.values(name + 1)
		if len(values) == 0 || values[0] == nil {
			return nil, end
		}
		if qualified == "String.join" {
			return p.joinWith(values[0], values[1:]), end
		}
		return p.printf(values[0], values[1:]), end
	}
	return nil, end
}

// programStringMethods give a string that cannot be worked out here. Other unknown methods give no string.
var programStringMethods = []string{"lower", "upper", "toLowerCase", "toUpperCase", "replace", "replaceAll", "join", "substring", "slice", "strip", "lstrip", "rstrip"}

// method works out the call of a method of a string.
func (p *program) method(owner *programValue, name int) (value *programValue, end int) {
	open, method := name+1, p.text(name)
	if method == "format" {
		return p.format(owner, open)
	}
	if method == "join" && p.token(open+1).opens() && p.token(open+1).partner+1 == p.token(open).partner {
		elements, _ := p.values(open + 1)
		return p.joinWith(owner, elements), p.token(open).partner + 1
	}
	arguments, end := p.values(open)
	areKnown := !slices.ContainsFunc(arguments, func(v *programValue) bool { return v == nil || v.isPattern })
	switch {
	case (method == "strip" || method == "trim") && len(arguments) == 0:
		value = p.join(owner)
		value.text = strings.TrimSpace(value.text)
		return value, end
	case method == "formatted":
		return p.printf(owner, arguments), end
	case method == "concat":
		return p.join(slices.Insert(arguments, 0, owner)...), end
	case method == "repeat" && len(arguments) == 1:
		return p.repeat(owner, arguments[0]), end
	case method == "replace" && len(arguments) == 2 && areKnown && arguments[0].text != "" && p.language.replacesAll:
		p.spend(len(owner.text) * programValueSteps)
		var pieces []*programValue
		for piece := range strings.SplitSeq(owner.text[:min(len(owner.text), maxProgramString+1)], arguments[0].text) {
			pieces = append(pieces, &programValue{text: piece, doubt: owner.doubt})
		}
		if len(owner.text) <= maxProgramString {
			return p.joinWith(arguments[1], pieces), end
		}
	}
	if slices.Contains(programStringMethods, method) {
		return p.valueOrUnknown(nil), end
	}
	return nil, end
}

func (p *program) joinWith(separator *programValue, elements []*programValue) *programValue {
	var pieces []*programValue
	for i, element := range elements {
		if i > 0 {
			pieces = append(pieces, separator)
		}
		pieces = append(pieces, element)
	}
	return p.join(pieces...)
}

// repeat works out a string times a number, in either order.
func (p *program) repeat(value, times *programValue) *programValue {
	if value == nil || value.isNumber {
		value, times = times, value
	}
	if value == nil || value.isNumber {
		return nil
	}
	if times == nil || !times.isNumber {
		return p.valueOrUnknown(nil)
	}
	count, err := strconv.Atoi(times.text)
	if err != nil || count > maxProgramString/max(1, len(value.text)) {
		return &programValue{text: Unread, doubt: programLongDoubt}
	}
	return p.join(&programValue{text: strings.Repeat(value.text, count), doubt: value.doubt})
}

// format works out Python's str.format, whose arguments open at a token.
func (p *program) format(template *programValue, open int) (value *programValue, end int) {
	starts, end := p.arguments(open)
	arguments := map[string]*programValue{}
	for i, start := range starts {
		name := strconv.Itoa(i)
		if p.text(start+1) == "=" {
			name, start = p.text(start), start+2
		}
		arguments[name], _ = p.wholeExpression(start)
	}
	p.spend(len(template.text) * programValueSteps)
	if p.err != nil {
		return nil, end
	}
	parts, _ := programQuoting{raw: true, hole: "{"}.decode(template.text)
	pieces, unnamed := make([]*programValue, len(parts)), 0
	for i, part := range parts {
		switch {
		case i%2 == 0:
			pieces[i] = &programValue{text: part, doubt: template.doubt}
		case part == "":
			pieces[i] = arguments[strconv.Itoa(unnamed)]
			unnamed++
		default:
			pieces[i] = arguments[part]
		}
	}
	return p.join(pieces...), end
}

// percent works out Python's % with the operand at a token.
func (p *program) percent(template *programValue, operand int) (value *programValue, end int) {
	var arguments []*programValue
	if p.text(operand) == "(" {
		arguments, end = p.values(operand)
	} else {
		value, end = p.operand(operand)
		arguments = append(arguments, value)
		if p.text(end) == "." || p.text(end) == "[" {
			arguments = nil
		}
	}
	if template == nil || template.isNumber {
		return nil, end
	}
	return p.printf(template, arguments), end
}

// printf fills in %s and %d. What any other directive gives is unknown.
func (p *program) printf(template *programValue, arguments []*programValue) *programValue {
	var pieces []*programValue
	for rest := template.text; rest != "" && p.err == nil; {
		before, after, found := strings.Cut(rest, "%")
		p.spend(programValueSteps + len(before)/programScanBytes)
		pieces = append(pieces, &programValue{text: before, doubt: template.doubt})
		rest = after
		switch {
		case !found:
		case strings.HasPrefix(after, "%"):
			pieces, rest = append(pieces, &programValue{text: "%"}), after[1:]
		case (strings.HasPrefix(after, "s") || strings.HasPrefix(after, "d")) && len(arguments) > 0:
			pieces, arguments, rest = append(pieces, arguments[0]), arguments[1:], after[1:]
		default:
			pieces, arguments = append(pieces, nil), nil
		}
	}
	return p.join(pieces...)
}
