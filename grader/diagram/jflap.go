package diagram

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"rexgrade/grader/internal/sketch"
	"rexgrade/grader/text"
)

// ErrJFLAPRegexp is the error of [ReadJFLAP] for a file that holds a regular expression.
var ErrJFLAPRegexp = errors.New("the JFLAP file holds a regular expression, and not a finite automaton")

// otherJFLAPTypes describes what else JFLAP saves.
var otherJFLAPTypes = map[string]string{
	"pda": "a pushdown automaton", "turing": "a Turing machine", "turingbb": "a Turing machine with building blocks",
	"block_tm": "a Turing machine with building blocks", "grammar": "a grammar", "mealy": "a Mealy machine", "moore": "a Moore machine",
	"lsystem": "an L-system", "regular pumping lemma": "a pumping lemma game", "context-free pumping lemma": "a pumping lemma game",
}

// ReadJFLAP returns the finite automaton in a file of JFLAP 4 to 8 as the text that [Parse] reads, and where its
// states were drawn, by name. A label is read as a person means it, and a doubt says where JFLAP reads it otherwise.
// Notes and the labels under states are remarks, and are left out.
func ReadJFLAP(data []byte) (text string, positions map[string]Point, doubts []string, err error) {
	r := jflapReader{ids: map[string]int{}}
	if err := r.read(data); err != nil {
		return "", nil, nil, err
	}
	if len(r.points) > 0 {
		positions = make(map[string]Point, len(r.points))
		names := r.Names()
		for _, p := range r.points {
			positions[names[p.state]] = p.Point
		}
	}
	return r.String(), positions, r.doubts, nil
}

type jflapReader struct {
	sketch.Sketch
	source string
	// ids has the position of each state, by its id in the file.
	ids    map[string]int
	points []statePoint
	doubts []string
}

type statePoint struct {
	state int
	Point
}

func (r *jflapReader) read(data []byte) error {
	// A file that was copied from a web page has no-break spaces in its tags.
	r.source = strings.ReplaceAll(text.Decode(data), "\u00a0", " ")
	if !strings.Contains(r.source, "<structure") {
		return errors.New("the file was not saved by JFLAP")
	}
	spare, _ := spareTrees.Get().(*tree)
	defer spareTrees.Put(spare)
	root, err := scanXMLInto(*spare, r.source)
	if err != nil {
		return err
	}
	*spare = root
	// JFLAP 8 gives the type as an attribute, and wraps the automaton in the window that showed it.
	machine, graph := root, tree(nil)
	for slices.Contains([]string{"editor_panel", "transition_graph"}, machine.attribute("type")) && machine.child("structure") != nil {
		graph, machine = machine, machine.child("structure")
	}
	const longestType = 30
	switch kind := cmp.Or(machine.field("type"), machine.attribute("type")); kind {
	case "fa":
		return r.readVersion7(root)
	case "fsa":
		return r.readVersion8(machine, graph)
	case "re", "regex":
		return ErrJFLAPRegexp
	case "":
		return damaged(r.source, root[0].start, "it does not say what it holds")
	default:
		return fmt.Errorf("the JFLAP file is of type %.*s (%s), and only a finite automaton or a regular expression can be read",
			longestType, kind, cmp.Or(otherJFLAPTypes[kind], "an unknown type"))
	}
}

// readVersion7 reads the format of JFLAP 4 to 7. The oldest files have no automaton element.
func (r *jflapReader) readVersion7(root tree) error {
	machine := root.child("automaton")
	if machine == nil {
		machine = root
	}
	if err := r.checkBlocks(machine); err != nil {
		return err
	}
	starts := 0
	for e := range machine.children() {
		if e[0].name != "state" && e[0].name != "block" {
			continue
		}
		state := sketch.State{Name: cmp.Or(e.field("name"), e.attribute("name")), Starts: e.child("initial") != nil, Accepts: e.child("final") != nil}
		if err := r.addState(e, e.attribute("id"), state); err != nil {
			return err
		}
		r.place(len(r.States)-1, e)
		if state.Starts {
			starts++
		}
	}
	if starts > 1 {
		r.doubts = append(r.doubts, fmt.Sprintf("the file marks %d start states, and all are used, but JFLAP uses only one", starts))
	}
	for e := range machine.children() {
		if e[0].name != "transition" {
			continue
		}
		if err := r.addArrow(e, e.field("from"), e.field("to"), e.child("read").text()); err != nil {
			return err
		}
	}
	return nil
}

// checkBlocks refuses a building block with a machine inside. Some versions save a plain state as an empty block.
func (r *jflapReader) checkBlocks(machine tree) error {
	if machine.child("block") == nil {
		return nil
	}
	for e := range machine.children() {
		inner := e.child("automaton")
		if e.child("state") != nil || e.child("block") != nil || len(inner) > 1 {
			return fmt.Errorf("the JFLAP file has the building block %.30s, which cannot be read; draw its states in the automaton itself", e[0].name)
		}
	}
	return nil
}

func (r *jflapReader) readVersion8(machine, graph tree) error {
	part := func(kind string) tree {
		for e := range machine.children() {
			if e.attribute("type") == kind {
				return e
			}
		}
		return nil
	}
	for e := range part("state_set").children() {
		if err := r.addState(e, e.field("id"), sketch.State{Name: e.field("name")}); err != nil {
			return err
		}
	}
	for _, kind := range []string{"start_state", "final_states"} {
		for e := range part(kind).children() {
			state, known := r.ids[plainID(e.field("id"))]
			switch {
			case e.field("id") == "":
			case !known:
				return damaged(r.source, e[0].start, "a start state or an accepting state is not among the states")
			case kind == "start_state":
				r.States[state].Starts = true
			default:
				r.States[state].Accepts = true
			}
		}
	}
	for e := range part("transition_set").children() {
		if err := r.addArrow(e, e.child("from").field("id"), e.child("to").field("id"), e.child("input").text()); err != nil {
			return err
		}
	}
	for e := range graph.child("state_point_map").children() {
		if state, known := r.ids[plainID(e.field("state"))]; known {
			r.place(state, e.child("point"))
		}
	}
	return nil
}

// plainID drops the zeros before an id, which JFLAP reads as a number.
func plainID(id string) string {
	for len(id) > 1 && id[0] == '0' {
		id = id[1:]
	}
	return id
}

func (r *jflapReader) addState(e tree, id string, state sketch.State) error {
	id = plainID(id)
	if _, known := r.ids[id]; known {
		return damaged(r.source, e[0].start, "two states have the same id")
	}
	if len(r.States) == maxStates {
		return fmt.Errorf("the automaton is over the limit of %d states", maxStates)
	}
	if state.Name == "" {
		state.Name = "q" + id
	}
	r.ids[id], r.States = len(r.States), append(r.States, state)
	return nil
}

// place takes a state's position from an element that has an x and a y.
func (r *jflapReader) place(state int, e tree) {
	const farthest = 1e6
	x, errX := strconv.ParseFloat(e.field("x"), 64)
	y, errY := strconv.ParseFloat(e.field("y"), 64)
	if errX == nil && errY == nil && math.Abs(x) < farthest && math.Abs(y) < farthest {
		r.points = append(r.points, statePoint{state, Point{x, y}})
	}
}

func (r *jflapReader) addArrow(e tree, fromID, toID, written string) error {
	const longestLabel, mostDoubts = 1000, 3
	from, knowsFrom := r.ids[plainID(fromID)]
	to, knowsTo := r.ids[plainID(toID)]
	switch {
	case !knowsFrom || !knowsTo:
		return damaged(r.source, e[0].start, "a move starts or ends at a state that is not there")
	case len(r.Arrows) == maxMoves:
		return fmt.Errorf("the automaton is over the limit of %d moves", maxMoves)
	case len(written) > longestLabel:
		return fmt.Errorf("a label in the JFLAP file is over the limit of %d bytes", longestLabel)
	}
	label, doubt := readJFLAPLabel(written)
	r.Arrows = append(r.Arrows, sketch.Arrow{From: from, To: to, Label: label})
	if doubt != "" && len(r.doubts) < mostDoubts && !slices.Contains(r.doubts, doubt) {
		r.doubts = append(r.doubts, doubt)
	}
	return nil
}

// readJFLAPLabel returns a label as it is meant. To JFLAP itself a label is one range, or else one word.
func readJFLAPLabel(written string) (label, doubt string) {
	if len(written) == len("[a-z]") && written[0] == '[' && written[2] == '-' && written[4] == ']' && ' ' <= written[1] && written[1] <= written[3] && written[3] <= '~' {
		return sketch.Range(rune(written[1]), rune(written[3])), ""
	}
	label = sketch.Label(written)
	switch {
	case label == sketch.Word(written):
		return label, ""
	case label == sketch.Empty:
		return label, fmt.Sprintf("the label %.30q is read as the empty word, but in JFLAP only an empty label means that", written)
	case strings.Contains(written, "["):
		return label, fmt.Sprintf("the label %.30q is read as %.40s, but JFLAP knows only one range in a label, such as [a-z]", written, label)
	}
	return label, fmt.Sprintf("the label %.30q is read as %.40s, but JFLAP reads all its characters as one word", written, strings.ReplaceAll(label, ",", " or "))
}
