// Package predicate runs an instructor's expr predicates on words, with
// rexgrade's helpers and under a limit of steps.
package predicate

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/expr-lang/expr"
	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"
	"github.com/expr-lang/expr/vm"
)

// ErrTooCostly is the error of a predicate that runs out of steps or memory on one word.
var ErrTooCostly = errors.New("it is over the limit of steps or memory for one word")

var errNotBoolean = errors.New("the predicate is not boolean")

// stepLimit leaves room for two nested loops over the word. A step is one
// turn of a loop, or a pass over a few dozen symbols.
func stepLimit(length int) int { return min(50_000+16*length*length, 20_000_000) }

// A Program is a compiled predicate. It is safe for concurrent use.
type Program struct {
	// Tree is the predicate as it was written, with its shorthands written out.
	Tree   ast.Node
	source string
	// isExact is true if integers may outgrow an int, and expr's arithmetic is replaced.
	isExact bool
	// idle is a runner that, unlike those in the pool, outlasts a garbage collection.
	idle    atomic.Pointer[runner]
	runners sync.Pool
}

// A SyntaxError is a predicate that does not compile or is not boolean.
type SyntaxError struct {
	Offset  int // in characters
	Message string
}

func (e *SyntaxError) Error() string { return e.Message }

// Compile compiles a boolean expression over the word w.
func Compile(source string) (*Program, *SyntaxError) {
	plain, err := writtenOut(source)
	if err != nil {
		described := describe(err)
		if sentence := cmp.Or(remedy(source), remedyOfMessage(described.Message, source)); sentence != "" {
			described.Message += "; " + sentence
		}
		return nil, described
	}
	tree, err := parser.Parse(plain)
	if err != nil {
		return nil, describe(err)
	}
	p := &Program{Tree: tree.Node, source: plain, isExact: mayOverflow(tree.Node)}
	r, err := p.newRunner()
	if err != nil {
		return nil, describe(err)
	}
	p.release(r)
	return p, nil
}

// writtenOut checks a source, and returns it without its shorthands.
func writtenOut(source string) (string, error) {
	_, first := check(source)
	if first == nil {
		return source, nil
	}
	tree, err := check(source, slices.Repeat([]expr.Option{expr.Patch(shorthands{})}, shorthandPasses)...)
	if err != nil {
		return "", err
	}
	plain := tree.String()
	_, again := check(plain) // with patches, expr overlooks some faults
	if again != nil {
		return "", first
	}
	return plain, nil
}

// clockless takes out the built-in functions that read the clock or the system.
var clockless = []expr.Option{expr.DisableBuiltin("now"), expr.DisableBuiltin("timezone")}

// check checks names and types. It declares the helpers as typed variables,
// because expr overlooks faults inside the arguments of an expr.Function.
func check(source string, patches ...expr.Option) (ast.Node, error) {
	env := map[string]any{"w": ""}
	for name, h := range helpers {
		env[name] = reflect.ValueOf(h.signature).Elem().Interface()
	}
	program, err := expr.Compile(source, slices.Concat([]expr.Option{expr.Env(env), expr.Optimize(false)}, clockless, patches)...)
	if err != nil {
		return nil, err
	}
	// expr.AsBool would also turn nil into false, where it should be a fault.
	if kind := program.Node().Type(); kind != nil && kind.Kind() != reflect.Bool && kind.Kind() != reflect.Interface {
		return nil, fmt.Errorf("%w: its value is of type %v", errNotBoolean, kind)
	}
	return program.Node(), nil
}

func describe(err error) *SyntaxError {
	var placed *file.Error
	if !errors.As(err, &placed) {
		if errors.Is(err, errNotBoolean) {
			return &SyntaxError{Message: err.Error()}
		}
		return &SyntaxError{Message: "the predicate does not compile: " + err.Error()}
	}
	message := strings.TrimSpace(placed.Message)
	if message == "unknown name now" || message == "unknown name timezone" {
		message += " (a predicate may not read the clock)"
	}
	return &SyntaxError{Offset: placed.From, Message: "the predicate does not compile: " + message}
}

// Holds runs the predicate on a word, and returns how many steps that took.
func (p *Program) Holds(word string) (holds bool, steps int, err error) {
	r, err := p.acquire()
	if err != nil {
		return false, 0, err
	}
	defer p.release(r)
	r.env["w"], r.meter = word, meter{limit: stepLimit(len(word)), turn: 1 + len(word)/32}
	r.hasLarge = false
	value, err := r.machine.Run(r.program, r.env)
	steps = r.steps + 2*r.turn
	if err != nil {
		var placed *file.Error
		if errors.As(err, &placed) {
			err = errors.New(placed.Message)
		}
		if r.steps > r.limit || strings.Contains(err.Error(), "memory budget exceeded") {
			return false, max(steps, r.limit), ErrTooCostly
		}
		if r.hasLarge || err.Error() == ErrOverflow.Error() {
			return false, steps, ErrOverflow
		}
		if sentence := remedyOfMessage(err.Error(), ""); sentence != "" {
			err = fmt.Errorf("%w; %s", err, sentence)
		}
		return false, steps, err
	}
	holds, ok := value.(bool)
	if !ok {
		return false, steps, fmt.Errorf("its value is %v, which is not boolean", value)
	}
	return holds, steps, nil
}

// acquire returns a runner that no other goroutine has.
func (p *Program) acquire() (*runner, error) {
	if r, ok := p.runners.Get().(*runner); ok {
		return r, nil
	}
	if r := p.idle.Swap(nil); r != nil {
		return r, nil
	}
	return p.newRunner()
}

func (p *Program) release(r *runner) {
	if p.idle.Load() != nil || !p.idle.CompareAndSwap(nil, r) {
		p.runners.Put(r)
	}
}

type meter struct{ steps, limit, turn int }

func (m *meter) charge(steps int) error {
	m.steps += steps
	if m.steps > m.limit {
		return ErrTooCostly
	}
	return nil
}

// A runner is one goroutine's copy of a program. expr's functions take no
// state from the caller, so each copy has its own meter compiled in.
type runner struct {
	meter
	env     map[string]any // expr reads a map of this type without reflection
	machine vm.VM
	program *vm.Program
	// hasLarge is true once the run has made an integer that does not fit an int.
	hasLarge bool
}

const turnFunction = "$turn"

// countTurns makes each turn of a loop call the meter.
type countTurns struct{}

func (countTurns) Visit(node *ast.Node) {
	if loop, ok := (*node).(*ast.PredicateNode); ok {
		call := &ast.CallNode{Callee: &ast.IdentifierNode{Value: turnFunction}}
		loop.Node = &ast.SequenceNode{Nodes: []ast.Node{call, loop.Node}}
	}
}

func (p *Program) newRunner() (*runner, error) {
	r := &runner{env: map[string]any{"w": ""}}
	options := []expr.Option{
		expr.Env(r.env), expr.Patch(countTurns{}),
		expr.Function(turnFunction, func(...any) (any, error) { return true, r.charge(r.turn) }, new(func() bool)),
	}
	for name, h := range helpers {
		options = append(options, expr.Function(name, func(args ...any) (any, error) {
			if w, ok := args[0].(string); ok {
				if err := r.charge(1 + len(w)/h.symbolsPerStep); err != nil {
					return nil, err
				}
			}
			return h.run(name, args)
		}, h.signature))
	}
	if p.isExact {
		options = append(options, r.exactOptions()...)
	}
	var err error
	r.program, err = expr.Compile(p.source, append(options, clockless...)...)
	return r, err
}
