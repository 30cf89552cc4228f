package regex

// What a command sets, if that is not one of the plain operators.
const (
	setsNothing = ' '
	setsFont    = 'f'
)

// maxCommand is the length of the longest command.
const maxCommand = len(`\textvisiblespace`)

// commands maps LaTeX's commands to the characters that they set.
var commands = map[string]rune{
	`\cup`: '|', `\bigcup`: '|', `\mid`: '|', `\vert`: '|', `\lor`: '|', `\vee`: '|', `\union`: '|', `\textbar`: '|',
	`\cdot`: '·', `\circ`: '·', `\bullet`: '·',
	`\ast`: '*', `\star`: '*',
	`\epsilon`: 'ε', `\varepsilon`: 'ε', `\eps`: 'ε', `\lambda`: 'ε', `\Lambda`: 'ε',
	`\emptyset`: '∅', `\varnothing`: '∅', `\empty`: '∅', `\phi`: '∅', `\varphi`: '∅', `\Phi`: '∅',
	`\Sigma`: 'Σ', `\sum`: 'Σ',
	`\lbrace`: '{', `\rbrace`: '}', `\textvisiblespace`: '␣',
	`\dots`: '…', `\ldots`: '…', `\cdots`: '…', `\dotsb`: '…', `\dotsc`: '…',
	`\cap`: '∩', `\setminus`: '∩', `\overline`: '¬', `\bar`: '¬', `\neg`: '¬', `\complement`: '¬',

	`\left`: setsNothing, `\right`: setsNothing, `\middle`: setsNothing, `\quad`: setsNothing, `\qquad`: setsNothing,
	`\big`: setsNothing, `\bigl`: setsNothing, `\bigr`: setsNothing, `\bigm`: setsNothing,
	`\Big`: setsNothing, `\Bigl`: setsNothing, `\Bigr`: setsNothing, `\Bigm`: setsNothing,
	`\bigg`: setsNothing, `\biggl`: setsNothing, `\biggr`: setsNothing, `\biggm`: setsNothing,
	`\Bigg`: setsNothing, `\Biggl`: setsNothing, `\Biggr`: setsNothing, `\Biggm`: setsNothing,
	`\displaystyle`: setsNothing,

	`\text`: setsFont, `\texttt`: setsFont, `\textrm`: setsFont, `\textbf`: setsFont, `\textsf`: setsFont,
	`\textit`: setsFont, `\textsl`: setsFont, `\textnormal`: setsFont, `\emph`: setsFont, `\mbox`: setsFont,
	`\mathtt`: setsFont, `\mathrm`: setsFont, `\mathbf`: setsFont, `\mathsf`: setsFont, `\mathit`: setsFont,
	`\mathnormal`: setsFont, `\boldsymbol`: setsFont, `\bm`: setsFont,
}

// gluedCommands also count with letters straight after them, as in a\cupb.
// The longest comes first where one starts another.
var gluedCommands = [...]string{
	`\cup`, `\bigcup`, `\mid`, `\vert`, `\lor`, `\cdot`, `\circ`, `\bullet`, `\ast`, `\star`,
	`\epsilon`, `\varepsilon`, `\lambda`, `\Lambda`, `\emptyset`, `\varnothing`, `\Sigma`,
	`\left`, `\right`, `\bigl`, `\bigr`, `\big`, `\quad`,
	`\cap`, `\setminus`, `\overline`, `\bar`, `\neg`, `\complement`,
}

// command returns what the LaTeX command at the start of at sets, and its
// length. That of a font includes the brace after it.
func (s *source) command(at span) (sets rune, length int) {
	if at.start >= at.end || s.text[at.start] != '\\' {
		return 0, 0
	}
	var buffer [maxCommand + 1]byte
	name := append(buffer[:0], '\\')
	for i := at.start + 1; i < at.end && len(name) < cap(name) && isASCIILetter(s.text[i]); i++ {
		name = append(name, byte(s.text[i]))
	}
	if len(name) <= len(`\d`) {
		return 0, 0
	}
	after := span{at.start + len(name), at.end}
	switch sets := commands[string(name)]; {
	case sets == setsFont && s.isAny(after, "{"):
		return sets, len(name) + 1
	case (string(name) == `\left` || string(name) == `\right`) && s.isAny(after, "."):
		return sets, len(name) + 1
	case string(name) == `\sum` && s.spells(" um"):
		return 0, 0 // a class and then letters
	case sets != 0 && sets != setsFont:
		return sets, len(name)
	}
	for _, glued := range gluedCommands {
		if s.hasPrefix(at, glued) {
			return commands[glued], len(glued)
		}
	}
	return 0, 0
}

func isASCIILetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }
