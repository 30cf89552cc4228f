package racket

import (
	"fmt"
	"slices"
	"strconv"
	"unicode/utf8"
)

const (
	// emp and dead are the values of FSM's EMP and DEAD.
	emp, dead = symbol("ε"), symbol("ds")
	noDead    = symbol("no-dead")
	// ruleParts is the length of a rule: a state, a symbol and a state.
	ruleParts = 3
	// machineParts are a constructor's states, alphabet, start state, final states and rules.
	machineParts = 5
	// stateSteps and ruleSteps are the cost of putting a state or a rule in the tables that make a machine.
	stateSteps, ruleSteps = 24, 8
)

// machineConstructors take machineKeywords, which are FSM's own tests of a machine and do not change it.
var (
	machineConstructors = []string{"make-dfa", "make-ndfa"}
	machineKeywords     = []keyword{"accepts", "rejects"}
)

// A machine is a value of FSM's dfa or ndfa type.
type machine struct {
	// isDFA is true if it was made as a DFA, and has exactly one rule for each state and symbol.
	isDFA  bool
	states []state
	sigma  []value
	start  int
	rules  []rule
	notes
}

// notes are what is known of how a machine and its parts were made.
type notes struct {
	// refusal is the first thing for which FSM itself would stop, although the meaning is clear.
	refusal *Error
	// converter is the function of FSM that converted it from another form, if any did.
	converter string
}

type state struct {
	name    value
	isFinal bool
	// isAdded is true for a dead state that FSM adds, and that the student did not write.
	isAdded bool
}

// A rule is a move, with where it was written.
type rule struct {
	from, to   int
	reads      value
	line       int
	definition *binding
}

func (m *machine) String() string { return "a machine" }

func (c call) machine(i int) *machine {
	m := argument[*machine](c, i, "a dfa or an ndfa")
	c.spend(stateSteps*len(m.states) + len(m.rules) + len(m.sigma))
	return m
}

func (c call) rule(from int, reads value, to int) rule {
	c.spend(ruleSteps)
	return rule{from: from, to: to, reads: reads, line: c.line, definition: c.defining}
}

// spell returns a state or a symbol as it is displayed.
func spell(v value) string {
	switch v := v.(type) {
	case symbol:
		return string(v)
	case str:
		return string(v)
	case char:
		return string(v)
	}
	return v.String()
}

// A maker checks the arguments of a constructor, and makes the machine.
type maker struct {
	call
	machine
	positions map[value]int
	symbols   map[string]value
}

func (mk *maker) refuse(format string, args ...any) {
	if mk.refusal == nil {
		mk.refusal = &Error{Line: mk.line, Message: fmt.Sprintf(format, args...)}
	}
}

func (mk *maker) declare(name value) int {
	switch name.(type) {
	case symbol, number, str:
	default:
		mk.fail("a state of %s is %v, which is not a symbol", mk.name, name)
	}
	mk.spend(2 + len(spell(name))/8)
	if _, known := mk.positions[name]; !known {
		mk.positions[name], mk.states = len(mk.states), append(mk.states, state{name: name})
	}
	return mk.positions[name]
}

func (mk *maker) state(name value) int {
	known := len(mk.states)
	position := mk.declare(name)
	if position == known && name != dead {
		mk.refuse("%v is not in the list of states", name)
	}
	return position
}

// addSymbol adds to the alphabet. The number 0 and the symbol |0| are the same to a grader.
func (mk *maker) addSymbol(v value) value {
	text := spell(v)
	if utf8.RuneCountInString(text) != 1 {
		mk.fail("%v is not a single symbol, so a machine cannot read it", v)
	}
	if mk.symbols[text] == nil {
		mk.symbols[text], mk.sigma = v, append(mk.sigma, v)
	}
	return mk.symbols[text]
}

func (mk *maker) reads(v value) value {
	unquoted := &list{symbol("unquote"), &list{first: symbol("EMP")}}
	if v == symbol("EMP") || mk.equal(v, unquoted) {
		mk.refuse("EMP needs a comma before it and a backquote before the list, as in `((S ,EMP F))")
		return emp
	}
	if v == emp {
		return emp
	}
	if mk.symbols[spell(v)] == nil {
		mk.refuse("%v is not in the machine's alphabet", v)
	}
	return mk.addSymbol(v)
}

// makeMachine reads the five arguments that make-dfa and make-ndfa share. Older versions
// of FSM let both have one more, which programs of that time spell 'nodead too.
func makeMachine(c call) *maker {
	if len(c.args) > machineParts && c.args[machineParts] != noDead && c.args[machineParts] != symbol("nodead") {
		c.fail("the last argument of %s is %v, and can only be %v", c.name, c.args[machineParts], noDead)
	}
	mk := &maker{call: c, positions: map[value]int{}, symbols: map[string]value{}}
	for _, name := range c.items(0) {
		mk.declare(name)
	}
	for _, v := range c.items(1) {
		if v != emp {
			mk.addSymbol(v)
		}
	}
	mk.start = mk.state(c.args[2])
	for _, name := range c.items(3) {
		final := mk.state(name)
		mk.states[final].isFinal = true
	}
	line, seen := c.line, map[rule]bool{}
	for _, v := range c.items(4) {
		l, _ := v.(*list)
		c.line = line
		if quoted, ok := c.quotedLines[l]; ok {
			c.line = quoted
		}
		parts := c.itemsOf(l)
		if len(parts) != ruleParts {
			c.fail("a rule of %s is not a list of a state, a symbol and a state", c.name)
		}
		r := c.rule(mk.state(parts[0]), mk.reads(parts[1]), mk.state(parts[2]))
		if key := (rule{from: r.from, to: r.to, reads: r.reads}); !seen[key] {
			seen[key], mk.rules = true, append(mk.rules, r)
		}
	}
	c.line = line
	return mk
}

// makeDFA makes a DFA. As in FSM, every missing rule leads to a new dead state, unless the last argument is 'no-dead.
func makeDFA(c call) value {
	mk, addsDead, line := makeMachine(c), len(c.args) == machineParts, c.line
	mk.isDFA = true
	has := map[rule]bool{}
	for _, r := range mk.rules {
		key := rule{from: r.from, reads: r.reads}
		if has[key] || r.reads == emp {
			c.line, mk.isDFA = r.line, false
			mk.refuse("a rule from %v makes the machine nondeterministic, which %s does not allow", mk.states[r.from].name, c.name)
		}
		has[key] = true
	}
	c.line = line
	if addsDead {
		name := value(dead)
		if _, taken := mk.positions[dead]; taken {
			name = newNames(mk.states).next()
		}
		mk.states = append(mk.states, state{name: name, isAdded: true})
	}
	for from, s := range mk.states {
		c.spend(len(mk.sigma))
		for _, reads := range mk.sigma {
			switch {
			case has[rule{from: from, reads: reads}]:
			case addsDead:
				mk.rules = append(mk.rules, c.rule(from, reads, len(mk.states)-1))
			default:
				mk.isDFA = false
				mk.refuse("%v has no rule for %v, which %v does not allow", s.name, reads, noDead)
			}
		}
	}
	return &mk.machine
}

// names gives out FSM's names for new states: A to Z, then A-0 to Z-0, and so on.
type names struct {
	taken map[value]bool
	tried int
}

func newNames(states []state) *names {
	n := &names{taken: map[value]bool{}}
	for _, s := range states {
		n.taken[s.name] = true
	}
	return n
}

func (n *names) next() value {
	const letters = 26
	for {
		name := symbol(rune('A' + n.tried%letters))
		if n.tried >= letters {
			name += symbol("-" + strconv.Itoa(n.tried/letters-1))
		}
		n.tried++
		if !n.taken[name] {
			n.taken[name] = true
			return name
		}
	}
}

func (c call) stateNames(m *machine, onlyFinal bool) value {
	var found []value
	for i, s := range m.states {
		switch {
		case onlyFinal && !s.isFinal:
		case s.isAdded && i == len(m.states)-1: // FSM lists its dead state first.
			found = slices.Insert(found, 0, s.name)
		default:
			found = append(found, s.name)
		}
	}
	return c.listOf(found, nil)
}

func machineRules(c call) value {
	m := c.machine(0)
	rules := make([]value, len(m.rules))
	for i, r := range m.rules {
		rules[i] = c.listOf([]value{m.states[r.from].name, r.reads, m.states[r.to].name}, nil)
	}
	return c.listOf(rules, nil)
}

func init() {
	globals["DEAD"] = dead
	provide("make-dfa make-unchecked-dfa", machineParts, machineParts+1, makeDFA)
	provide("make-ndfa make-unchecked-ndfa", machineParts, machineParts+1, func(c call) value { return &makeMachine(c).machine })
	provide("sm-states", 1, 1, func(c call) value { return c.stateNames(c.machine(0), false) })
	provide("sm-finals", 1, 1, func(c call) value { return c.stateNames(c.machine(0), true) })
	provide("sm-sigma", 1, 1, func(c call) value { return c.listOf(c.machine(0).sigma, nil) })
	provide("sm-rules", 1, 1, machineRules)
	provide("sm-start", 1, 1, func(c call) value {
		m := c.machine(0)
		return m.states[m.start].name
	})
	provide("sm-type", 1, 1, func(c call) value {
		if c.machine(0).isDFA {
			return symbol("dfa")
		}
		return symbol("ndfa")
	})
	provide("gen-state", 1, 1, func(c call) value {
		var states []state
		for _, name := range c.items(0) {
			c.spend(stateSteps)
			states = append(states, state{name: name})
		}
		return newNames(states).next()
	})
}
