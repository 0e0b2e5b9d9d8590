package padics

import (
	"fmt"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// An unramified is Q_q, of degree at least 2.
type unramified struct {
	numbers
	below *ring.Ring
}

type unramifiedIntegers struct {
	unramified
	integers
}

func (k unramified) Below() *ring.Ring { return k.below }
func (k unramified) Base() *ring.Ring  { return k.below }
func (k unramified) Degree() int       { return k.R.Degree() }
func (k unramified) GenName() string   { return k.residue.GenName() }
func (k unramified) Gen() ring.Value   { return box(k.R.FromPoly(zpoly.FromInts(0, 1))) }

// Modulus is exact, so it is over Z.
func (k unramified) Modulus() ring.Poly { return ring.ZZ.PolyFromZ(k.R.Modulus) }

func (k unramified) Embed(c ring.Value) ring.Value { return box(k.R.Convert(unbox(c))) }

func (k unramified) Descend(x ring.Value) (ring.Value, bool) {
	if len(unbox(x).Unit()) > 1 {
		return ring.Value{}, false
	}
	return box(Of(k.below).Convert(unbox(x))), true
}

func (k unramified) Norm(x ring.Value) ring.Value  { return box(Of(k.below).Convert(unbox(x).Norm())) }
func (k unramified) Trace(x ring.Value) ring.Value { return box(Of(k.below).Convert(unbox(x).Trace())) }

func (k unramified) FullName() (text, tex string) {
	text, tex = k.Name()
	text = fmt.Sprintf("%s, %v)", strings.TrimSuffix(text, ")"), k.Modulus().Terms(k.GenName()))
	return text, ring.QuotientTeX(tex+" = ", k) + k.precisionTeX()
}
