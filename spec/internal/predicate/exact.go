package predicate

import (
	"errors"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/expr-lang/expr"
	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/builtin"
	"github.com/expr-lang/expr/vm/runtime"
)

// ErrOverflow is the error of a predicate that needs more of a very large integer than its sum, product, remainder or order.
var ErrOverflow = errors.New("an integer would overflow; remainder(w, base, m) works at any length")

// Large integers and long strings count against the limit of steps, so that repeated squaring or doubling ends.
const bitsPerStep, bytesPerStep = 64, 32

// A large is an integer that does not fit an int. expr's own arithmetic would wrap around, and so
// misjudge long words. It is no pointer, as expr follows those.
type large struct{ n *big.Int }

func (l large) String() string { return l.n.String() }

// mayOverflow reports whether a predicate can make integers much larger than a word's length. Only then is its arithmetic replaced.
func mayOverflow(tree ast.Node) bool {
	const smallFactor, smallLiteral = 100, 1 << 31
	isSmall := func(n ast.Node) bool {
		i, ok := n.(*ast.IntegerNode)
		return ok && i.Value <= smallFactor
	}
	return ast.Find(tree, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.BuiltinNode:
			// expr's own == fails on the nil that the last two give if they find nothing.
			return slices.Contains([]string{"reduce", "int", "float", "bitshl", "findIndex", "findLastIndex"}, n.Name)
		case *ast.BinaryNode:
			return n.Operator == "**" || n.Operator == "^" || n.Operator == "*" && !isSmall(n.Left) && !isSmall(n.Right)
		case *ast.IntegerNode:
			return n.Value > smallLiteral
		}
		return false
	}) != nil
}

// An operation is one of expr's, for integers of any size. Values cross expr's boundary untyped.
type operation struct {
	// small reports false if the result does not fit.
	small func(a, b int) (int, bool)
	exact func(result, a, b *big.Int) *big.Int
	other func(a, b any) any
}

var operations = map[string]operation{
	"+": {func(a, b int) (int, bool) { return a + b, (a+b > a) == (b > 0) }, (*big.Int).Add, runtime.Add},
	"-": {func(a, b int) (int, bool) { return a - b, (a-b < a) == (b > 0) }, (*big.Int).Sub, runtime.Subtract},
	"*": {func(a, b int) (int, bool) { return a * b, math.Abs(float64(a)*float64(b)) < 1<<62 }, (*big.Int).Mul, runtime.Multiply},
	"%": {func(a, b int) (int, bool) { return a % b, true }, (*big.Int).Rem, func(a, b any) any { return runtime.Modulo(a, b) }},
}

var orders = map[string]func(a, b any) bool{
	"==": runtime.Equal, "!=": func(a, b any) bool { return !runtime.Equal(a, b) },
	"<": runtime.Less, "<=": runtime.LessOrEqual, ">": runtime.More, ">=": runtime.MoreOrEqual,
}

// exactFloats is the size up to which a float has every integer, and exactDigits how many digits it tells apart.
const exactFloats, exactDigits = 1 << 53, 15

// floatOperations give floats, even of integers.
var floatOperations = map[string]func(a, b any) float64{"/": runtime.Divide, "**": runtime.Exponent, "^": runtime.Exponent}

// isRounded reports whether a number is too large for a float to hold all its digits.
func isRounded(value any) bool {
	switch v := value.(type) {
	case int:
		return v > exactFloats || v < -exactFloats
	case float64:
		return math.Abs(v) > exactFloats && !math.IsInf(v, 0)
	case string:
		return len(strings.Trim(strings.Replace(v, ".", "", 1), "+-0")) > exactDigits
	}
	return false
}

func applyToFloats(operation func(a, b any) float64, a, b any) (any, error) {
	result := operation(a, b)
	if isRounded(a) || isRounded(b) || isRounded(result) {
		return nil, ErrOverflow
	}
	return result, nil
}

func toFloat(args ...any) (any, error) {
	result := builtin.Float(args[0])
	if isRounded(args[0]) {
		return nil, ErrOverflow
	}
	return result, nil
}

// exactly puts calls of the exact functions in the place of arithmetic that may be on integers.
type exactly struct{}

func (exactly) Visit(node *ast.Node) {
	patch := func(name string, args ...ast.Node) { ast.Patch(node, call("$"+name, args...)) }
	switch n := (*node).(type) {
	case *ast.BuiltinNode:
		if n.Name == "int" || n.Name == "float" || n.Name == "bitshl" {
			patch(n.Name, n.Arguments...)
		}
	case *ast.UnaryNode:
		if _, isLiteral := n.Node.(*ast.IntegerNode); n.Operator == "-" && !isLiteral && mayBeInteger(n.Node) {
			patch("-", &ast.IntegerNode{}, n.Node)
		}
	case *ast.BinaryNode:
		_, isArithmetic := operations[n.Operator]
		if span, ok := n.Right.(*ast.BinaryNode); ok && n.Operator == "in" && span.Operator == ".." && mayBeInteger(n.Left) {
			patch("in", n.Left, span.Left, span.Right)
		} else if floatOperations[n.Operator] != nil {
			patch(n.Operator, n.Left, n.Right)
		} else if (isArithmetic || orders[n.Operator] != nil) && mayBeInteger(n.Left) && mayBeInteger(n.Right) {
			patch(n.Operator, n.Left, n.Right)
		}
	}
}

func mayBeInteger(n ast.Node) bool {
	return n.Type() == nil || n.Type().Kind() == reflect.Int || n.Type().Kind() == reflect.Interface
}

func bigOf(value any) (*big.Int, bool) {
	if i, ok := value.(int); ok {
		return big.NewInt(int64(i)), true
	}
	l, ok := value.(large)
	return l.n, ok
}

// valueOf returns an int if the integer fits one.
func (r *runner) valueOf(n *big.Int) (any, error) {
	if n.IsInt64() {
		return int(n.Int64()), nil
	}
	r.hasLarge = true
	return large{n}, r.charge(n.BitLen() / bitsPerStep)
}

func (r *runner) apply(o operation, a, b any) (any, error) {
	x, ok := a.(int)
	y, alsoOK := b.(int)
	if ok && alsoOK {
		if result, fits := o.small(x, y); fits {
			return result, nil
		}
	}
	p, ok := bigOf(a)
	q, alsoOK := bigOf(b)
	if ok && alsoOK {
		return r.valueOf(o.exact(new(big.Int), p, q))
	}
	result := o.other(a, b)
	text, _ := result.(string)
	return result, r.charge(len(text) / bytesPerStep)
}

func (r *runner) compare(order func(a, b any) bool, a, b any) bool {
	if !r.hasLarge {
		return order(a, b)
	}
	p, ok := bigOf(a)
	q, alsoOK := bigOf(b)
	if !ok || !alsoOK {
		return order(a, b)
	}
	return order(p.Cmp(q), 0)
}

func (r *runner) integer(value any) (any, error) {
	switch v := value.(type) {
	case large:
		return v, nil
	case float64:
		if math.Abs(v) > exactFloats {
			return nil, ErrOverflow
		}
	case string:
		i, err := strconv.Atoi(v)
		if err == nil {
			return i, nil
		}
		if n, ok := new(big.Int).SetString(v, 10); ok {
			return r.valueOf(n)
		}
	}
	return builtin.Int(value), nil
}

func (r *runner) shifted(value, by any) (any, error) {
	const mostBits = 1 << 16
	n, ok := bigOf(value)
	bits, alsoOK := by.(int)
	if !ok || !alsoOK || bits < 0 {
		return nil, errArguments
	}
	if bits > mostBits {
		return nil, ErrOverflow
	}
	return r.valueOf(new(big.Int).Lsh(n, uint(bits)))
}

// exactOptions returns what makes a runner's integers exact.
func (r *runner) exactOptions() []expr.Option {
	options := []expr.Option{
		expr.Patch(exactly{}),
		expr.Function("$int", func(args ...any) (any, error) { return r.integer(args[0]) }),
		expr.Function("$float", toFloat, new(func(any) float64)),
		expr.Function("$bitshl", func(args ...any) (any, error) { return r.shifted(args[0], args[1]) }),
		expr.Function("$in", func(args ...any) (any, error) {
			if _, isInteger := bigOf(args[0]); !isInteger {
				return runtime.In(args[0], runtime.MakeRange(runtime.ToInt(args[1]), runtime.ToInt(args[2]))), nil
			}
			return r.compare(runtime.MoreOrEqual, args[0], args[1]) && r.compare(runtime.LessOrEqual, args[0], args[2]), nil
		}),
	}
	for name, o := range operations {
		options = append(options, expr.Function("$"+name, func(args ...any) (any, error) { return r.apply(o, args[0], args[1]) }))
	}
	for name, o := range floatOperations {
		apply := func(args ...any) (any, error) { return applyToFloats(o, args[0], args[1]) }
		options = append(options, expr.Function("$"+name, apply, new(func(any, any) float64)))
	}
	for name, order := range orders {
		options = append(options, expr.Function("$"+name, func(args ...any) (any, error) { return r.compare(order, args[0], args[1]), nil }))
	}
	return options
}
