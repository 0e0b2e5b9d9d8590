package limb

import "math/big"

// With AVX-512 IFMA a long integer is cut into digits of 52 bits, and products
// are summed by columns, sixteen at a time. That schoolbook method does eight
// products of digits in a cycle, and so beats both Karatsuba's method and the
// transforms up to some hundreds of limbs.

// columnBlock is the number of columns that the kernel sums at a time, and of the zeros that it needs around a factor.
const columnBlock = 16

// MaxDigitLimbs is the longest that the shorter factor may be, for a column's sum to fit a word.
const MaxDigitLimbs = 1600

// cutTable and glueTable move the 16-bit quarters of limbs to and from eight digits.
var cutTable, glueTable = func() (cut [32]uint16, glue [64]uint16) {
	for i := range glue {
		glue[i] = 1 << 15
	}
	for i := range cut {
		digit := i / 4
		quarter := DigitBits*digit/16 + i%4
		cut[i], glue[digit%2*32+quarter] = uint16(quarter), uint16(i)
	}
	return cut, glue
}()

func digitsIn(bits int) int { return (bits + DigitBits - 1) / DigitBits }

// cut fills z, whose length is a multiple of Lanes, with the digits of x ≠ 0 and then zeros.
func cut(z, x []uint64) { cutIFMA(&z[0], &x[0], &cutTable[0], len(z), 4*len(x)) }

// glue fills z with the limbs of the number with digits x.
func glue(z, x []uint64) {
	_ = x[Pad(digitsIn(64*len(z)))-1]
	glueIFMA(&z[0], &x[0], &glueTable[0], 4*len(z))
}

// MulDigits sets the len(x)+len(y) limbs of z to xy, on the IFMA path alone, for
// 0 < len(x) ≤ MaxDigitLimbs and len(y) > 0. The result may overwrite the factors.
func MulDigits(z, x, y []uint64) {
	nx, ny := digitsIn(64*len(x)), digitsIn(64*len(y))
	sizeX, sizeY := Pad(nx+1), Pad(ny)+2*columnBlock
	s := Borrow()
	work := s.Take(sizeX + sizeY + nx + ny + columnBlock)
	a, b, product := work[:sizeX], work[sizeX:][:sizeY], work[sizeX+sizeY:]
	cut(a, x)
	*(*[columnBlock]uint64)(b) = [columnBlock]uint64{}
	cut(b[columnBlock:], y)
	columnsIFMA(&product[0], &a[0], &b[columnBlock], nil, nx, ny, 0, nx+ny)
	glue(z[:len(x)+len(y)], product)
	s.Return()
}

// A DigitMont is an odd modulus m prepared for Montgomery products on the IFMA
// path, with R = 2^(52n) ≥ 16m. A residue is Size words: the digits of a number
// below 3m, between margins of zeros. It serves one goroutine.
type DigitMont struct {
	Size, n           int
	modulus, negInv   []uint64 // m and −1/m mod R, laid out as residues
	product, quotient []uint64
}

// NewDigitMont prepares the odd modulus m, of 2 to MaxDigitLimbs limbs. NegInv returns −1/m modulo 2 to a given power.
func NewDigitMont(m *big.Int, negInv func(bits int) *big.Int) *DigitMont {
	n := digitsIn(m.BitLen() + 4)
	d := &DigitMont{Size: Pad(n) + 3*columnBlock, n: n}
	work := Aligned(5 * d.Size)
	d.modulus, d.negInv, d.quotient, d.product = work[:d.Size], work[d.Size:2*d.Size], work[2*d.Size:3*d.Size], work[3*d.Size:]
	d.Load(d.modulus, m)
	d.Load(d.negInv, negInv(d.RadixBits()))
	return d
}

// RadixBits returns log₂ R.
func (d *DigitMont) RadixBits() int { return DigitBits * d.n }

// Load lays out 0 ≤ x < R as a residue.
func (d *DigitMont) Load(z []uint64, x *big.Int) {
	clear(z[:d.Size])
	if x.Sign() != 0 {
		cut(z[columnBlock:d.Size], Words(x))
	}
}

// Store returns the number that x holds.
func (d *DigitMont) Store(x []uint64) *big.Int {
	z := make([]uint64, d.RadixBits()/64+1)
	glue(z, x[columnBlock:])
	return View(new(big.Int), z)
}

// MulAdd sets z = xy/R + c, for c < m or nil. The result may overwrite the factors.
func (d *DigitMont) MulAdd(z, x, y, c []uint64) {
	n, t, q := d.n, d.product, d.quotient
	_, _, _ = z[d.Size-1], x[d.Size-1], y[d.Size-1]
	columnsIFMA(&t[0], &x[columnBlock], &y[columnBlock], nil, n, n, 0, 2*n)
	columnsIFMA(&q[0], &t[0], &d.negInv[columnBlock], nil, n, n, 0, n)
	q[n] = 0
	if c != nil {
		for i, digit := range c[columnBlock:][:n] {
			t[n+i] += digit
		}
	}
	// R divides t + qm, so it is enough to sum from two columns below R and round up.
	t[n-1] += DigitMask
	columnsIFMA(&z[columnBlock-2], &q[0], &d.modulus[columnBlock], &t[n-2], n, n, n-2, 2*n)
	z[columnBlock-2], z[columnBlock-1] = 0, 0
}
