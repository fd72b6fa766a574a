package mathprog

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"paretoscope/engine/format/internal/logic"
)

// functionSteps is what a call counts for against maxSteps.
const functionSteps = 4

// A builtin compiles a call that has a fitting number of arguments.
type builtin struct {
	least, most int
	compile     func(p *parser, name token, arguments []*expr) *expr
}

var builtins = map[string]builtin{
	"abs":   {1, 1, (*parser).absolute},
	"min":   {1, math.MaxInt, (*parser).extreme},
	"max":   {1, math.MaxInt, (*parser).extreme},
	"ceil":  ofNumber(math.Ceil),
	"floor": ofNumber(math.Floor),
	"exp":   ofNumber(math.Exp),
	"log":   ofNumber(math.Log),
	"log10": ofNumber(math.Log10),
	"sqrt":  ofNumber(math.Sqrt),
	"sin":   ofNumber(math.Sin),
	"cos":   ofNumber(math.Cos),
	"tan":   ofNumber(math.Tan),
	"asin":  ofNumber(math.Asin),
	"acos":  ofNumber(math.Acos),
	"atan":  ofNumbers(1, 1, math.Atan2),
	"atan2": ofNumbers(2, 0, math.Atan2),
	"round": ofNumbers(1, 0, toDigits(func(x float64) float64 { return math.Floor(x + 0.5) })),
	"trunc": ofNumbers(1, 0, toDigits(math.Trunc)),

	"card":     {1, 1, (*parser).cardinality},
	"length":   {1, 1, (*parser).length},
	"substr":   {2, 3, (*parser).substring},
	"gmtime":   {0, 0, (*parser).clock},
	"str2time": {2, 2, (*parser).stringToTime},
	"time2str": {2, 2, (*parser).timeToString},

	"Irand224":  drawn(0, func(r *rand.Rand, _ []float64) float64 { return float64(r.IntN(1 << 24)) }),
	"Uniform01": drawn(0, func(r *rand.Rand, _ []float64) float64 { return r.Float64() }),
	"Uniform":   drawn(2, func(r *rand.Rand, x []float64) float64 { return x[0] + (x[1]-x[0])*r.Float64() }),
	"Normal01":  drawn(0, func(r *rand.Rand, _ []float64) float64 { return r.NormFloat64() }),
	"Normal":    drawn(2, func(r *rand.Rand, x []float64) float64 { return x[0] + x[1]*r.NormFloat64() }),

	"first":  {1, 1, (*parser).memberAt},
	"last":   {1, 1, (*parser).memberAt},
	"member": {2, 2, (*parser).memberAt},
	"ord":    {1, 2, (*parser).ordinal},
	"next":   {1, 3, (*parser).neighbour},
	"prev":   {1, 3, (*parser).neighbour},
	"nextw":  {1, 3, (*parser).neighbour},
	"prevw":  {1, 3, (*parser).neighbour},
}

func isFunction(name string) bool { return builtins[name].compile != nil }

func (p *parser) call() *expr {
	name := p.advance()
	f, known := builtins[name.text]
	if !known {
		p.fail(name.at, "there is no function named %s; subscripts go in square brackets", name.text)
	}
	isClosed := p.watchDummies()
	var arguments []*expr
	for p.expect("("); !p.accept(")"); {
		if len(arguments) > 0 && !p.accept(",") {
			p.expected(`"," or ")"`)
		}
		arguments = append(arguments, p.union())
	}
	if len(arguments) < f.least || len(arguments) > f.most {
		p.fail(name.at, "%s cannot take %s", name.text, count(len(arguments), "argument"))
	}
	e := f.compile(p, name, arguments)
	if isClosed() && e.kind == numberKind {
		e.number = once(p.m, e.number)
	}
	return e
}

func ofNumber(f func(float64) float64) builtin {
	b := ofNumbers(1, 0, func(x, _ float64) float64 { return f(x) })
	b.most = 1
	return b
}

// ofNumbers describes a function of two numbers, the second of which may have a usual value.
func ofNumbers(least int, usual float64, f func(x, y float64) float64) builtin {
	return builtin{least, 2, func(p *parser, name token, arguments []*expr) *expr {
		if slices.ContainsFunc(arguments, (*expr).hasVariables) {
			p.fail(name.at, "%s of a variable is not linear; only abs, min, max and products with a binary can be made so", name.text)
		}
		m, numbers := p.m, each(append(arguments, constantExpr(name.at, usual)), p.number)
		return numberExpr(name.at, func() float64 {
			m.steps += functionSteps
			x := numbers[0]()
			result := f(x, numbers[1]())
			if !isFinite(result) {
				m.fail(name.at, "%s of %g is undefined or too large", name.text, x)
			}
			return tidy(result, result)
		})
	}}
}

func toDigits(whole func(float64) float64) func(x, digits float64) float64 {
	return func(x, digits float64) float64 {
		const allDigits = 17
		switch scale := math.Pow(10, math.Abs(digits)); {
		case digits != math.Trunc(digits):
			return math.NaN()
		case digits > allDigits:
			return x
		case digits < 0:
			return whole(divide(x, scale)) * scale
		default:
			return whole(multiply(x, scale)) / scale
		}
	}
}

// drawn describes a random function. Its seed is fixed, so that a model always expands alike.
func drawn(arity int, draw func(*rand.Rand, []float64) float64) builtin {
	return builtin{arity, arity, func(p *parser, name token, arguments []*expr) *expr {
		m, numbers := p.m, each(arguments, p.number)
		p.lowestSlot = -1 // so that nothing around it is computed only once
		return numberExpr(name.at, func() float64 {
			if m.random == nil {
				m.random = rand.New(rand.NewPCG(1, 1))
				m.out.Notef(name.at, "random numbers are the same at every reading, and differ from those of glpsol")
			}
			return draw(m.random, each(numbers, func(number func() float64) float64 { return number() }))
		})
	}}
}

func (p *parser) absolute(name token, arguments []*expr) *expr {
	m, e := p.m, arguments[0]
	if e.kind != linearKind {
		number := p.number(e)
		return numberExpr(name.at, func() float64 { return math.Abs(number()) })
	}
	return linearExpr(name.at, func(scale float64) {
		argument := m.capture(e.at, e.linear)
		m.addFunction(name.at, scale, func(l *logic.Builder) logic.Expr { return l.Abs(name.at, m.renumber(argument)) })
	})
}

func (p *parser) extreme(name token, arguments []*expr) *expr {
	m := p.m
	if slices.ContainsFunc(arguments, (*expr).hasVariables) {
		parts := each(arguments, p.linear)
		return linearExpr(name.at, func(scale float64) {
			m.addExtreme(name, each(parts, func(part func(float64)) logic.Expr { return m.capture(name.at, part) }), scale)
		})
	}
	numbers, combine := each(arguments, p.number), folds[name.text]
	return numberExpr(name.at, func() float64 {
		m.steps += int64(len(numbers))
		result := numbers[0]()
		for _, number := range numbers[1:] {
			result = combine(result, number())
		}
		return result
	})
}

func (p *parser) cardinality(name token, arguments []*expr) *expr {
	set := p.setOf(arguments[0])
	if set.progression != nil {
		return numberExpr(name.at, func() float64 { return set.progression().size })
	}
	return numberExpr(name.at, func() float64 { return float64(set.value().size) })
}

func (p *parser) length(name token, arguments []*expr) *expr {
	text := p.text(arguments[0])
	return numberExpr(name.at, func() float64 { return float64(utf8.RuneCountInString(text())) })
}

func (p *parser) substring(name token, arguments []*expr) *expr {
	m, text, numbers := p.m, p.text(arguments[0]), each(arguments[1:], p.number)
	return symbolExpr(name.at, func() atom {
		characters, start := []rune(text()), numbers[0]()-1
		m.steps += int64(len(characters))
		end := float64(len(characters))
		if len(numbers) == 2 {
			end = start + numbers[1]()
		}
		if start != math.Trunc(start) || end != math.Trunc(end) || start < 0 || end < start || end > float64(len(characters)) {
			m.fail(name.at, "%s has no characters %g to %g", m.show(m.textAtom(string(characters))), start+1, end)
		}
		return m.textAtom(string(characters[int(start):int(end)]))
	})
}

// The functions from here on are AMPL's, for sets in order. Every set keeps its order here.

func (p *parser) plainSet(e *expr) *setExpr {
	p.checkDimension(e.at, 1, p.setOf(e))
	return e.set
}

func (m *machine) nth(name token, set *tupleSet, position float64) atom {
	if m.step(name.at); position != math.Trunc(position) || position < 1 || position > float64(set.size) {
		m.fail(name.at, "%s asks for member %g of a set of %d", name.text, position, set.size)
	}
	return set.atoms[int(position)-1]
}

func (p *parser) memberAt(name token, arguments []*expr) *expr {
	m, set, position := p.m, p.plainSet(arguments[len(arguments)-1]), func() float64 { return 1 }
	if name.is("member") {
		position = p.number(arguments[0])
	} else if name.is("last") {
		position = p.cardinality(name, arguments).number
	}
	return symbolExpr(name.at, func() atom { return m.nth(name, set.value(), position()) })
}

// setAround returns the second argument, or else the set that the first runs over.
func (p *parser) setAround(name token, arguments []*expr) *setExpr {
	if len(arguments) > 1 {
		return p.plainSet(arguments[1])
	}
	if arguments[0].dummy == nil || arguments[0].dummy.set == nil {
		p.fail(name.at, "%s needs to know the set, as in %s(t, WEEKS)", name.text, name.text)
	}
	return arguments[0].dummy.set
}

func (p *parser) ordinal(name token, arguments []*expr) *expr {
	m, member, set := p.m, p.symbol(arguments[0]), p.setAround(name, arguments)
	return numberExpr(name.at, func() float64 {
		a := member()
		i := set.value().find([]atom{a})
		if i < 0 {
			m.fail(name.at, "%s is not in the set", m.show(a))
		}
		return float64(i + 1)
	})
}

func (p *parser) neighbour(name token, arguments []*expr) *expr {
	m, set, position := p.m, p.setAround(name, arguments), p.ordinal(name, arguments).number
	distance, sign := func() float64 { return 1 }, 1.0
	if len(arguments) == 3 {
		distance = p.number(arguments[2])
	}
	if strings.HasPrefix(name.text, "prev") {
		sign = -1
	}
	wraps := strings.HasSuffix(name.text, "w") || set.object != nil && set.object.circular
	return symbolExpr(name.at, func() atom {
		members, i := set.value(), position()+sign*distance()
		if wraps {
			i = modulo(i-1, float64(members.size)) + 1
		}
		return m.nth(name, members, i)
	})
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}
