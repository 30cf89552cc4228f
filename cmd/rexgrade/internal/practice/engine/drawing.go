package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"rexgrade/grader/diagram"
	"rexgrade/grader/regex"
	"rexgrade/grader/text"
	"rexgrade/spec"
)

const (
	// maxDrawnMoves lets each state of the largest drawing have a move on each symbol of the largest alphabet.
	maxDrawnMoves = diagram.MaxDrawnStates * 256
	// labelLimit holds a label that lists the largest alphabet.
	labelLimit = 8 << 10
	// maxJFLAP holds the largest drawing, at about 100 bytes for a move, and jflapLimit holds that in base64.
	maxJFLAP, jflapLimit = 2 << 20, maxJFLAP*4/3 + 1<<10
)

// A machine is an automaton as the page's editor holds it.
type machine struct {
	States []machineState `json:"states"`
	Arrows []machineArrow `json:"arrows"`
}

type machineState struct {
	// ID is how arrows refer to the state. Unlike the name, it does not change.
	ID      int     `json:"id"`
	Name    string  `json:"name"`
	Starts  bool    `json:"starts"`
	Accepts bool    `json:"accepts"`
	X       float64 `json:"x"`
	Y       float64 `json:"y"`
}

// A machineArrow is all the moves from one state to another.
type machineArrow struct {
	From int `json:"from"`
	To   int `json:"to"`
	// Reads has the word of each move, which is "" for ε.
	Reads []string `json:"reads"`
}

// A textRequest is the text of an automaton, or of one label.
type textRequest struct {
	Problem string `json:"problem"`
	Text    string `json:"text"`
}

type machineRequest struct {
	Problem string  `json:"problem"`
	Machine machine `json:"machine"`
}

// A drawingReply is the automaton of a text, and the rules for editing it.
type drawingReply struct {
	Machine machine `json:"machine"`
	// Fault says why the text cannot be drawn, and is empty if it can.
	Fault string       `json:"fault"`
	Rules drawingRules `json:"rules"`
}

type drawingRules struct {
	// Symbols is the alphabet, and Spellings has each symbol as a label writes it.
	Symbols   []string `json:"symbols"`
	Spellings []string `json:"spellings"`
	MaxStates int      `json:"maxStates"`
	MaxArrows int      `json:"maxArrows"`
	MaxFile   int      `json:"maxFile"`
}

type textReply struct {
	Text string `json:"text"`
}

type labelReply struct {
	Reads []string `json:"reads"`
	Fault string   `json:"fault"`
}

type jflapRequest struct {
	Data []byte `json:"data"`
}

type jflapReply struct {
	Text      string                   `json:"text"`
	Positions map[string]diagram.Point `json:"positions"`
	Doubts    []string                 `json:"doubts"`
	Fault     string                   `json:"fault"`
}

// readDrawing returns the automaton of a text, laid out. An empty text has no states.
func (e *Engine) readDrawing(_ context.Context, request textRequest) (drawingReply, error) {
	alphabet, err := e.drawnAlphabet(request.Problem)
	if err != nil {
		return drawingReply{}, err
	}
	reply := drawingReply{Machine: machineOf(&diagram.Diagram{}), Rules: rulesOf(alphabet)}
	typed := text.Decode([]byte(request.Text))
	if strings.TrimSpace(typed) == "" {
		return reply, nil
	}
	d, err := diagram.Parse(typed, alphabet)
	switch {
	case err != nil:
		reply.Fault = faultIn(typed, err)
	case len(d.States) > diagram.MaxDrawnStates || len(d.Moves) > maxDrawnMoves || len(d.Arrows()) > diagram.MaxDrawnArrows:
		reply.Fault = fmt.Sprintf("A drawing holds at most %d states, %d arrows and %d moves. The text is still checked.",
			diagram.MaxDrawnStates, diagram.MaxDrawnArrows, maxDrawnMoves)
	default:
		d.Arrange()
		reply.Machine = machineOf(d)
	}
	return reply, nil
}

// writeDrawing returns the text of an automaton, which is empty if that has no states.
func (e *Engine) writeDrawing(_ context.Context, request machineRequest) (textReply, error) {
	d, err := e.diagramOf(request)
	if err != nil || len(d.States) == 0 {
		return textReply{}, err
	}
	slices.SortStableFunc(d.Moves, func(a, b diagram.Move) int { return cmp.Compare(a.From, b.From) })
	return textReply{d.String()}, nil
}

// arrangeDrawing returns a fresh position for each state, in the order of the states.
func (e *Engine) arrangeDrawing(_ context.Context, request machineRequest) ([]diagram.Point, error) {
	d, err := e.diagramOf(request)
	if err != nil || len(d.States) == 0 {
		return []diagram.Point{}, err
	}
	for i := range d.States {
		d.States[i].At = nil
	}
	d.Arrange()
	points := make([]diagram.Point, len(d.States))
	for i, s := range d.States {
		points[i] = *s.At
	}
	return points, nil
}

// readLabel returns the words that a label allows. It reads the label as part of a move, so that both are spelled alike.
func (e *Engine) readLabel(_ context.Context, request textRequest) (labelReply, error) {
	alphabet, err := e.drawnAlphabet(request.Problem)
	if err != nil {
		return labelReply{}, err
	}
	reply := labelReply{Reads: []string{}}
	if strings.TrimSpace(request.Text) == "" {
		return reply, nil
	}
	const before = "start: q0\nq0 "
	d, err := diagram.Parse(before+request.Text+" -> q1", alphabet)
	var fault *diagram.Error
	switch {
	case errors.As(err, &fault) && fault.Start >= len(before):
		reply.Fault = "The label was not changed: " + text.Printable(fault.Message) + "."
	case err != nil || len(d.States) != 2 || len(d.Arrows()) != 1:
		reply.Fault = "This label cannot be read. Write its symbols with commas between them."
	default:
		reply.Reads = readsOf(d, d.Arrows()[0])
	}
	return reply, nil
}

// readJFLAP returns the text of the automaton in a JFLAP file, and where its states were drawn.
func (*Engine) readJFLAP(_ context.Context, request jflapRequest) (jflapReply, error) {
	written, positions, doubts, fault := diagram.ReadJFLAP(request.Data)
	reply := jflapReply{Text: written, Positions: positions, Doubts: []string{}}
	for _, doubt := range doubts {
		reply.Doubts = append(reply.Doubts, text.Printable(doubt))
	}
	if fault != nil {
		reply.Fault = text.Printable(fault.Error())
	}
	return reply, nil
}

// writeJFLAP returns an automaton as a JFLAP file, with its states where they are drawn.
func (e *Engine) writeJFLAP(_ context.Context, request machineRequest) (textReply, error) {
	d, err := e.diagramOf(request)
	if err != nil {
		return textReply{}, err
	}
	return textReply{string(d.JFLAP())}, nil
}

// drawnAlphabet returns the alphabet of a problem that asks for an automaton.
func (e *Engine) drawnAlphabet(id string) (*regex.Alphabet, error) {
	i, err := e.problem(id)
	if err != nil {
		return nil, err
	}
	p := e.assignment.Problems[i]
	if p.Kind != spec.KindDFA && p.Kind != spec.KindNFA {
		return nil, ErrRequest
	}
	return p.Alphabet(), nil
}

// diagramOf returns the diagram of a request's machine, or ErrRequest if the editor could not have made it.
func (e *Engine) diagramOf(request machineRequest) (*diagram.Diagram, error) {
	alphabet, err := e.drawnAlphabet(request.Problem)
	m := request.Machine
	if err != nil || len(m.States) > diagram.MaxDrawnStates || len(m.Arrows) > diagram.MaxDrawnArrows {
		return nil, ErrRequest
	}
	d, positions := &diagram.Diagram{Alphabet: alphabet}, map[int]int{}
	for i, s := range m.States {
		positions[s.ID] = i
		d.States = append(d.States, diagram.State{Name: s.Name, Starts: s.Starts, Accepts: s.Accepts, At: &diagram.Point{X: s.X, Y: s.Y}})
	}
	if len(positions) < len(m.States) || len(m.States) > 0 && d.Starts() == nil {
		return nil, ErrRequest
	}
	for _, a := range m.Arrows {
		from, hasFrom := positions[a.From]
		to, hasTo := positions[a.To]
		for _, reads := range a.Reads {
			word, isWord := alphabet.Encode(reads)
			if !hasFrom || !hasTo || !isWord || len(d.Moves) == maxDrawnMoves {
				return nil, ErrRequest
			}
			d.Moves = append(d.Moves, diagram.Move{From: from, To: to, Reads: word})
		}
	}
	return d, nil
}

// machineOf returns the machine of a diagram that has been arranged.
func machineOf(d *diagram.Diagram) machine {
	m := machine{States: []machineState{}, Arrows: []machineArrow{}}
	for i, s := range d.States {
		m.States = append(m.States, machineState{ID: i, Name: s.Name, Starts: s.Starts, Accepts: s.Accepts, X: s.At.X, Y: s.At.Y})
	}
	for _, a := range d.Arrows() {
		m.Arrows = append(m.Arrows, machineArrow{From: a.From, To: a.To, Reads: readsOf(d, a)})
	}
	return m
}

func readsOf(d *diagram.Diagram, a diagram.Arrow) []string {
	reads := make([]string, len(a.Moves))
	for i, move := range a.Moves {
		reads[i] = d.Alphabet.Decode(d.Moves[move].Reads)
	}
	return reads
}

func rulesOf(alphabet *regex.Alphabet) drawingRules {
	rules := drawingRules{MaxStates: diagram.MaxDrawnStates, MaxArrows: diagram.MaxDrawnArrows, MaxFile: maxJFLAP}
	for i, symbol := range alphabet.Symbols() {
		oneMove := diagram.Diagram{Alphabet: alphabet, Moves: []diagram.Move{{Reads: regex.Word{byte(i)}}}}
		rules.Symbols = append(rules.Symbols, string(symbol))
		rules.Spellings = append(rules.Spellings, oneMove.Label(diagram.Arrow{Moves: []int{0}}))
	}
	return rules
}

// faultIn returns an error of diagram.Parse as a sentence that names its line.
func faultIn(typed string, err error) string {
	line := 1
	var fault *diagram.Error
	if errors.As(err, &fault) {
		characters := []rune(typed)
		line += strings.Count(string(characters[:min(fault.Start, len(characters))]), "\n")
	}
	return fmt.Sprintf("Line %d: %s.", line, strings.TrimSuffix(text.Printable(err.Error()), "."))
}
