package diagram

import (
	"encoding/xml"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"rexgrade/grader/regex"
)

func jflapFile(inside string) string {
	return "<?xml version=\"1.0\"?><!--Synthetic, with a <tag>.--><structure>&#13;\n<type>fa</type><automaton>" + inside + "</automaton></structure>"
}

func jflapLoop(label string) string {
	return jflapFile(`<state id="0" name="s"><initial/></state><transition><from>0</from><to>0</to><read>` + label + `</read></transition>`)
}

func TestJFLAPLabels(t *testing.T) {
	for _, c := range []struct {
		written, want string
		doubted       bool
	}{
		{"", "ε", false}, {"ab", "ab", false}, {",", `\,`, false}, {" ", `\ `, false}, {"&lt;", `\<`, false}, {"<![CDATA[&]]>", `\&`, false},
		{"[0-9]", "[0-9]", false}, {"[", `\[`, false}, {"+-", `\+\-`, false}, {"a(a+b)", `a\(a\+b\)`, false},
		{"a,b", "a,b", true}, {"a, b", "a,b", true}, {"0 1", "0,1", true}, {"0+1", "0,1", true}, {"+,-", `\+,\-`, true}, {"(,)", `\(,\)`, true},
		{"a ", "a", true}, {"&#955;", "ε", true}, {"ε", "ε", true}, {"a,lambda", "a,ε", true}, {"{a, b}", "a,b", true},
		{"0..9", "[0-9]", true}, {"a-z", "[a-z]", true}, {"[a-z0-9_]", `[a-z],[0-9],\_`, true}, {"[a-c],[x-z]", "[a-c],[x-z]", true}, {"[^ab]", "Σ-a,b", true},
	} {
		text, _, doubts, err := ReadJFLAP([]byte(jflapLoop(c.written)))
		if err != nil || text != "start: s\naccept:\ns "+c.want+" -> s" || (doubts != nil) != c.doubted {
			t.Errorf("%q is read as %q, with %q and %v", c.written, text, doubts, err)
		}
	}
}

// jflapFiles are files with their text, positions and doubts, or a part of their error.
var jflapFiles = [][2]string{
	{`<structure><type>fa</type><state id='0'><x>1.5</x><y>2</y><initial/><label>a remark</label></state><note><text>more</text></note></structure>`,
		"start: q0; accept: map[q0:{1.5 2}] []"},
	{jflapFile(`<transition><from> 1 </from><to>02</to></transition><state id="1" name="a > b"><final/></state><state id="2" name="a > b"/><block id="3"><tag>M</tag></block><M/>`),
		`start:; accept: "a > b"; states: "a > b" "a > b′" q3; "a > b" ε -> "a > b′" map[] []`},
	{jflapFile(`<state id="0"><initial/></state><state id="1"><initial/></state>`), "start: q0 q1; accept: map[] [the file marks 2 start states"},
	{`<structure type="editor_panel"><structure type="transition_graph"><structure mode="Default mode" type="fsa">
		<structure type="transition_set"><fsa_trans><input>a</input><from><name>s</name><id>0</id></from><to><name>f</name><id>1</id></to></fsa_trans></structure>
		<structure type="start_state"><state><name>s</name><id>0</id></state></structure>
		<structure type="final_states"><state><name>f</name><id>1</id></state></structure>
		<structure type="state_set"><state><name>s</name><id>0</id></state><state><name>f</name><id>1</id></state></structure></structure>
		<state_point_map><state_point><state>1</state><point><x>3</x><y>4</y></point></state_point></state_point_map></structure><note_map/></structure>`,
		"start: s; accept: f; s a -> f map[f:{3 4}] []"},
	{jflapFile(`<block id="0"><tag>Inner</tag></block><Inner><state id="0"/></Inner>`), "has the building block Inner"},
	{jflapFile(`<state id="0"/><state id="0"/>`), "damaged at line 2: two states have the same id"},
	{jflapFile(`<transition><from>0</from><to>0</to></transition>`), "a state that is not there"},
	{jflapFile(`<state id="0">`), "an end tag does not match"},
	{"<structure><type>fa</type>", "it ends too early"},
	{"<structure><type>turing</type></structure>", "of type turing (a Turing machine)"},
	{"<structure><type>re</type></structure>", ErrJFLAPRegexp.Error()},
	{"start: s", "not saved by JFLAP"},
}

func TestJFLAPFiles(t *testing.T) {
	var states strings.Builder
	for id := range maxStates + 1 {
		fmt.Fprintf(&states, `<state id="%d"/>`, id)
	}
	large := [][2]string{{jflapFile(states.String()), "over the limit of 2000 states"}, {jflapFile(strings.Repeat("<a>", maxElements)), "over the limit of 400000 elements"}}
	for _, c := range slices.Concat(jflapFiles, large) {
		text, positions, doubts, err := ReadJFLAP([]byte(c[0]))
		got := fmt.Sprintf("%s %v %v", strings.ReplaceAll(text, "\n", "; "), positions, doubts)
		if err != nil && !strings.Contains(err.Error(), c[1]) || err == nil && !strings.HasPrefix(got, c[1]) {
			t.Errorf("%.200s\ngave %s, %v\nwant %s", c[0], got, err, c[1])
		}
	}
}

// runsTo reports whether a diagram accepts a word, by trying every path.
func runsTo(d *Diagram, word string) bool {
	seen := map[[2]int]bool{}
	var from func(state, read int) bool
	from = func(state, read int) bool {
		if seen[[2]int{state, read}] {
			return false
		}
		seen[[2]int{state, read}] = true
		return read == len(word) && d.States[state].Accepts || slices.ContainsFunc(d.Moves, func(m Move) bool {
			return m.From == state && strings.HasPrefix(word[read:], d.Alphabet.Decode(m.Reads)) && from(m.To, read+len(m.Reads))
		})
	}
	return slices.ContainsFunc(d.Starts(), func(start int) bool { return from(start, 0) })
}

func TestJFLAPIsWrittenAsItIsRead(t *testing.T) {
	const symbols = "a,[< "
	alphabet, _ := regex.NewAlphabet([]rune(symbols))
	random, words := rand.New(rand.NewPCG(1, 1)), []string{""}
	for i := 0; len(words[i]) < 3; i++ {
		for _, symbol := range symbols {
			words = append(words, words[i]+string(symbol))
		}
	}
	for range 200 {
		d := &Diagram{Alphabet: alphabet}
		for i, name := range []string{"start", `"a & b"`, "q0"} {
			d.States = append(d.States, State{Name: name, Starts: i == 0 || random.IntN(4) == 0, Accepts: random.IntN(2) == 0})
		}
		d.States[1].At = &Point{-30, 500}
		for range 8 {
			reads, _ := alphabet.Encode(words[random.IntN(1+random.IntN(len(words)))])
			d.Moves = append(d.Moves, Move{From: random.IntN(3), To: random.IntN(3), Reads: reads})
		}
		file := d.JFLAP()
		var decoded struct {
			Starts []struct{} `xml:"automaton>state>initial"`
		}
		if err := xml.Unmarshal(file, &decoded); err != nil || len(decoded.Starts) != 1 {
			t.Fatalf("%s is not XML with one start state: %v", file, err)
		}
		text, positions, doubts, err := ReadJFLAP(file)
		if err != nil || doubts != nil || positions[`"a & b"`] != (Point{40, 500}) {
			t.Fatalf("%s gave %v, %q, %v", file, positions, doubts, err)
		}
		again, err := Parse(text, alphabet)
		if err != nil {
			t.Fatal(text, err)
		}
		for _, w := range words {
			if runsTo(d, w) != runsTo(again, w) {
				t.Fatalf("%v\nand\n%s\ndiffer on %q", d, text, w)
			}
		}
	}
}

func FuzzJFLAP(f *testing.F) {
	for _, c := range jflapFiles {
		f.Add(c[0])
	}
	f.Add(jflapLoop("[a-c], 0..9 or <![CDATA[x]]>"))
	f.Fuzz(func(t *testing.T, file string) {
		text, _, _, err := ReadJFLAP([]byte(file))
		if err == nil && !IsText(text) {
			t.Fatalf("%q is not an automaton's text", text)
		}
	})
}

func BenchmarkReadJFLAP(b *testing.B) {
	alphabet, _ := regex.ParseAlphabet("a-j")
	d := &Diagram{Alphabet: alphabet}
	for state := range 6 {
		d.States = append(d.States, State{Name: fmt.Sprint("q", state), Starts: state == 0})
		for symbol := range alphabet.Len() {
			d.Moves = append(d.Moves, Move{From: state, To: symbol % 6, Reads: regex.Word{byte(symbol)}})
		}
	}
	file := d.JFLAP()
	b.SetBytes(int64(len(file)))
	for b.Loop() {
		if _, _, _, err := ReadJFLAP(file); err != nil {
			b.Fatal(err)
		}
	}
}
