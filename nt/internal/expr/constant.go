package expr

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MaxBits bounds a number that text or a power may denote: 5 million digits.
const MaxBits = 1 << 24

// maxTotalBits bounds the powers in one text together.
const maxTotalBits = 1 << 30

// Errors of exact arithmetic.
var (
	ErrDivisionByZero = errors.New("division by zero")
	ErrTooLarge       = fmt.Errorf("the number is too large: the limit is %d bits", MaxBits)
)

// PowRat returns q^e, refusing a result of more than MaxBits.
func PowRat(q *big.Rat, e *big.Int) (*big.Rat, error) {
	if q.Sign() == 0 && e.Sign() < 0 {
		return nil, ErrDivisionByZero
	}
	abs := new(big.Int).Abs(e)
	size := max(0, integer.Log2(q.Num()), integer.Log2(q.Denom()))
	if size == 0 && abs.BitLen() > 2 {
		abs.SetInt64(2 + int64(abs.Bit(0))) // 0, 1 or −1: only the parity counts
	}
	if times, _ := abs.Float64(); size*times > MaxBits {
		return nil, ErrTooLarge
	}
	// Powers of coprime integers are coprime, so set the parts without a gcd.
	num, den := integer.Pow(q.Num(), int(abs.Int64())), integer.Pow(q.Denom(), int(abs.Int64()))
	if e.Sign() < 0 {
		num, den = den, num
	}
	return bigint.CoprimeFrac(num, den), nil
}

func factorial(n *Node) (*Node, error) {
	if n.op != constant || !n.number.IsInt() || n.number.Sign() < 0 {
		return nil, errors.New("a factorial needs a non-negative integer")
	}
	f, err := Factorial(n.number.Num())
	if err != nil {
		return nil, err
	}
	return &Node{op: constant, number: new(big.Rat).SetInt(f)}, nil
}

// Factorial returns n! for n ≥ 0, refusing a result that may pass MaxBits.
func Factorial(n *big.Int) (*big.Int, error) {
	k, _ := n.Float64()
	if k*math.Log2(k+1) > MaxBits {
		return nil, ErrTooLarge
	}
	return integer.Factorial(n.Uint64()), nil
}

// A folder replaces operations on constants by their values.
type folder struct{ powerBits int }

func bitSize(q *big.Rat) int { return max(q.Num().BitLen(), q.Denom().BitLen()) }

func (f *folder) fold(n *Node) (*Node, error) {
	if n.op != power && len(n.args) == 1 && !n.invert[0] {
		return n.args[0], nil
	}
	for _, arg := range n.args {
		if arg.op != constant {
			return n, nil
		}
	}
	task.Poll()
	q, err := f.value(n)
	return &Node{op: constant, number: q}, err
}

func (f *folder) value(n *Node) (*big.Rat, error) {
	if n.op == power {
		q, err := PowRat(n.args[0].number, n.number.Num())
		if err != nil {
			return nil, err
		}
		f.powerBits += bitSize(q)
		if f.powerBits > maxTotalBits {
			return nil, ErrTooLarge
		}
		return q, nil
	}
	z := new(big.Rat)
	if n.op == product {
		z.SetInt64(1)
	}
	for i, arg := range n.args {
		task.Poll()
		switch q := arg.number; {
		case n.op == sum && n.invert[i]:
			z = bigint.SubRat(z, q)
		case n.op == sum:
			z = bigint.AddRat(z, q)
		case bitSize(z)+bitSize(q) > MaxBits+2:
			return nil, ErrTooLarge
		case !n.invert[i]:
			z = bigint.MulRat(z, q)
		case q.Sign() == 0:
			return nil, ErrDivisionByZero
		default:
			z = bigint.QuoRat(z, q)
		}
	}
	return z, nil
}

// readDigits converts a numeral in base 2, 10 or 16. For base 10 alone, SetString takes quadratic time.
func readDigits(digits string, base int) *big.Int {
	n := new(big.Int)
	if base == 10 {
		bigint.Parse(n, digits)
	} else {
		n.SetString(digits, base)
	}
	return n
}
