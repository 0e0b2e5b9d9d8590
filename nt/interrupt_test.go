package nt_test

import (
	"context"
	"errors"
	"testing"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/nt"
)

// afterChecks is cancelled from its n-th check on.
type afterChecks struct {
	context.Context
	n *int
}

func (c afterChecks) Err() error {
	if *c.n--; *c.n < 0 {
		return context.Canceled
	}
	return nil
}

func TestInterruptLeavesNoMarkOnAnEmbedding(t *testing.T) {
	const p = "(2^127 - 1)"
	F, K := nt.Must(nt.GF(p+"^2")), nt.Must(nt.GF(p+"^4"))
	e := nt.Must(F.Embedding(K))
	image := e.Eval(F.Gen())
	host.Attach(host.Host{Context: afterChecks{t.Context(), new(0)}})
	failureOf(func() { _, _ = e.Preimage(image) })
	host.Attach(host.Host{})
	if back := nt.Must(e.Preimage(image)); !back.Equal(F.Gen()) {
		t.Errorf("the preimage is %v", back)
	}
}

func TestTorsionBasisSearchCanBeStopped(t *testing.T) {
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF(7)), 1, 1))
	E.Order()
	if _, err := E.TorsionBasis("2^61 - 1", nt.Context(afterChecks{t.Context(), new(100)})); !errors.Is(err, context.Canceled) {
		t.Errorf("got the error %v", err)
	}
}

func TestKnownPrimesSpareFactoring(t *testing.T) {
	// The field has p − 1 = 2kℓm, and no budget of this size splits ℓm.
	l, m := nt.Must(nt.NextPrime("10^40")), nt.Must(nt.NextPrime("10^41"))
	p := nt.Must(nt.ZZ.Elem(1))
	for step := p.Mul(2).Mul(l).Mul(m); !nt.Must(nt.IsPrime(p)); {
		p = p.Add(step)
	}
	minusOne := nt.Must(nt.GF(p)).One().Neg()
	k, err := minusOne.DiscreteLog(-1, nt.KnownPrimes(l), nt.Threads(1), nt.Context(afterChecks{t.Context(), new(10_000)}))
	if err != nil || k.Int64() != 1 {
		t.Errorf("the logarithm of −1 to the base −1 is %v, %v", k, err)
	}
}
