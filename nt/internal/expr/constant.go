package expr

import (
	"errors"
	"fmt"
	"math"
	"math/big"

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
	z := new(big.Rat).SetInt(powInt(q.Num(), abs))
	z.Denom().Set(powInt(q.Denom(), abs))
	if e.Sign() < 0 {
		z.Inv(z)
	}
	return z, nil
}

func powInt(n, e *big.Int) *big.Int {
	twos := n.TrailingZeroBits()
	z := new(big.Int).Rsh(n, twos)
	return z.Lsh(z.Exp(z, e, nil), twos*uint(e.Uint64()))
}

func factorial(n *Node) (*Node, error) {
	if n.op != constant || !n.number.IsInt() || n.number.Sign() < 0 {
		return nil, errors.New("a factorial needs a non-negative integer")
	}
	k, _ := n.number.Float64()
	if k*math.Log2(k+1) > MaxBits {
		return nil, ErrTooLarge
	}
	return &Node{op: constant, number: new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(k)))}, nil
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
		if f.powerBits += bitSize(q); f.powerBits > maxTotalBits {
			return nil, ErrTooLarge
		}
		return q, nil
	}
	z := new(big.Rat)
	if n.op == product {
		z.SetInt64(1)
	}
	for i, arg := range n.args {
		switch q := arg.number; {
		case n.op == sum && n.invert[i]:
			z.Sub(z, q)
		case n.op == sum:
			z.Add(z, q)
		case bitSize(z)+bitSize(q) > MaxBits+2:
			return nil, ErrTooLarge
		case !n.invert[i]:
			z.Mul(z, q)
		case q.Sign() == 0:
			return nil, ErrDivisionByZero
		default:
			z.Quo(z, q)
		}
	}
	return z, nil
}

// readDigits converts a long numeral by halves, as SetString alone takes quadratic
// time and cannot be stopped.
func readDigits(digits string, base int) *big.Int {
	if len(digits) <= 4000 {
		n, _ := new(big.Int).SetString(digits, base)
		return n
	}
	task.Poll()
	low := len(digits) / 2
	n := readDigits(digits[:len(digits)-low], base)
	n.Mul(n, powInt(big.NewInt(int64(base)), big.NewInt(int64(low))))
	return n.Add(n, readDigits(digits[len(digits)-low:], base))
}
