package document

import (
	"slices"
	"strings"
)

// tikzMaxStyles is how many styles one list of options may use, since a style can use itself.
const tikzMaxStyles = 50

// tikzQuoted is the key of a label in quotes, as in edge["a"].
const tikzQuoted = `"`

// A tikzOption is a key, with its value if it has one.
type tikzOption struct {
	key      string
	value    []texToken
	hasValue bool
}

// tikzOptions are options in order. The last of a key counts.
type tikzOptions []tikzOption

func tikzOptionsOf(tokens []texToken) (options tikzOptions) {
	parts := tikzSplit(tokens, ",")
	for i := 0; i < len(parts); i++ {
		part := parts[i]
		if part[0].is(tikzQuoted) {
			isQuote := func(t texToken) bool { return t.is(tikzQuoted) }
			label := slices.Clone(part[1:])
			for !slices.ContainsFunc(part[min(1, len(part)-1):], isQuote) && i+1 < len(parts) {
				i++
				part = parts[i]
				label = append(append(label, texToken{kind: texCharacter, text: ","}), part...)
			}
			if end := slices.IndexFunc(label, isQuote); end >= 0 {
				label = label[:end]
			}
			options = append(options, tikzOption{tikzQuoted, tikzUnbraced(label), true})
			continue
		}
		var in texInput
		in.push(part...)
		option := tikzOption{key: texSource(part)}
		if size := in.find("=", len(part)); size >= 0 {
			option = tikzOption{texSource(part[:size]), tikzUnbraced(part[size+1:]), true}
		}
		option.key = strings.TrimPrefix(strings.Join(strings.Fields(option.key), " "), "/tikz/")
		options = append(options, option)
	}
	return options
}

func (options tikzOptions) has(keys ...string) bool {
	return slices.ContainsFunc(options, func(o tikzOption) bool { return slices.Contains(keys, o.key) })
}

// value returns the text of a key's last value, or "".
func (options tikzOptions) value(key string) string {
	for _, o := range slices.Backward(options) {
		if o.key == key {
			return texSource(o.value)
		}
	}
	return ""
}

// heads says at which ends a line has an arrowhead, by the last option such as ->, <-> or latex-.
func (options tikzOptions) heads() (atStart, atEnd bool) {
	for _, o := range slices.Backward(options) {
		text := o.key
		if o.key == "arrows" {
			text = texSource(o.value)
		} else if o.hasValue {
			continue
		}
		start, end, found := strings.Cut(text, "-")
		if found && tikzIsTip(start) && tikzIsTip(end) {
			return strings.Trim(start, "|>*o") != "", strings.Trim(end, "|<*o") != ""
		}
	}
	return false, false
}

func tikzIsTip(text string) bool {
	text = strings.ToLower(strings.Trim(text, "|<>*'{} "))
	return text == "" || text == "o" || slices.ContainsFunc(tikzTips, func(tip string) bool { return strings.HasPrefix(text, tip) })
}

var tikzTips = []string{"stealth", "latex", "to", "triangle", "angle", "straight", "classical", "computer", "open", "implies", "kite"}

// tikzGlobalStyle holds the options that \tikzset gives to all later pictures.
const tikzGlobalStyle = "{all pictures}"

// setStyles obeys \tikzset.
func (r *latexReader) setStyles(tokens []texToken) {
	r.spend(len(tokens))
	for _, part := range tikzSplit(tokens, ",") {
		isStyle := r.defineStyle(tikzOptionsOf(part)[0])
		if !isStyle {
			r.addToStyle(tikzGlobalStyle, part)
		}
	}
}

// defineStyle obeys an option such as final/.style={accepting}, and reports whether it is one.
func (r *latexReader) defineStyle(o tikzOption) bool {
	name, handler, isHandled := strings.Cut(o.key, "/.")
	name = strings.TrimSpace(name)
	switch handler {
	case "style", "style 2 args":
		r.styles[name] = slices.Clip(o.value)
	case "append style", "prefix style":
		r.addToStyle(name, o.value)
	}
	return isHandled
}

func (r *latexReader) addToStyle(name string, tokens []texToken) {
	r.spend((len(r.styles[name]) + len(tokens)) / latexLooksPerStep)
	r.styles[name] = slices.Concat(r.styles[name], []texToken{{kind: texCharacter, text: ","}}, tokens)
}

// oldStyle obeys \tikzstyle{name}=[options], in which += adds to the style.
func (r *latexReader) oldStyle() {
	name := r.word()
	if !r.peek().is("+") {
		r.styles[name] = nil
	}
	r.skip("+")
	r.skip("=")
	tokens, _ := r.option()
	r.addToStyle(name, tokens)
}

// resolve returns options, each followed by those of its style, and defines the styles among them.
func (r *latexReader) resolve(tokens []texToken) (resolved tikzOptions) {
	used := 0
	var add func(tokens []texToken)
	add = func(tokens []texToken) {
		r.spend(1 + 2*len(tokens))
		if r.err != nil {
			return
		}
		for _, o := range tikzOptionsOf(tokens) {
			isDefinition := r.defineStyle(o)
			if isDefinition {
				continue
			}
			resolved = append(resolved, o)
			style, isStyle := r.styles[o.key]
			if o.key == "style" {
				style, isStyle = o.value, true
			}
			if isStyle && used < tikzMaxStyles {
				used++
				add(r.withArgument(style, o.value))
			}
		}
	}
	add(tokens)
	return resolved
}

// withArgument puts a style's argument in place of #1.
func (r *latexReader) withArgument(style, argument []texToken) (tokens []texToken) {
	for i := 0; i < len(style) && r.err == nil; i++ {
		if style[i].is("#") && i+1 < len(style) && style[i+1].is("1") {
			r.spend(len(argument))
			tokens = append(tokens, argument...)
			i++
		} else {
			tokens = append(tokens, style[i])
		}
	}
	return tokens
}

// style returns the options of a style such as "every node".
func (r *latexReader) style(name string) tikzOptions { return r.resolve(r.styles[name]) }

// tikzLooks are the words of the options without a value that only change how a node looks, or where it is.
var tikzLooks = texSet(`state initial accepting by arrow double diamond with without output above below left right circle ellipse
	rectangle split draw fill thick thin very ultra semithick dashed dotted densely loosely solid rounded sharp corners on off grid auto
	swap centered text transform shape drop shadow circular glow black white gray red green blue cyan magenta yellow orange purple brown
	pink teal violet olive lime lightgray darkgray shade overlay`)
