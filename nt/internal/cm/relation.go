package cm

// The class group of End(E) acts on the curves with that ring, and the two ideals over a split prime r act as the
// two isogenies of degree r. So a product of such ideals is principal exactly if the matching walk closes. A relation
// that holds in one order, and in none of the other candidates, tests for it at the cost of small isogenies alone
// (Bisson and Sutherland, "Computing the endomorphism ring of an ordinary elliptic curve over a finite field").
//
// A walk does not know which of the two ideals it follows, so a relation is said to hold if it does for some signs.
// The class group only suggests relations. Each is checked by composition, so nothing rests on a hypothesis.

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/classgroup"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/linalg/lll"
	"github.com/hasse-nt/hasse/nt/internal/qform"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

const (
	maxRelationDigits = 40
	maxRelationPrimes = 20
)

// A leg is so many steps by one prime.
type leg struct {
	prime uint64
	steps int
}

// byRelations finds the levels that are unknown, unless it meets a discriminant that is too large. It tests the
// candidates for the conductor in increasing order, each against all later ones.
func (e *Endomorphisms) byRelations(t *task.Task, F ff.Field, j ff.Elem) bool {
	var open integer.Factorization
	for _, l := range e.Levels {
		if l.Way == Unknown {
			open.Primes = append(open.Primes, integer.Power{P: l.Prime, E: l.Depth})
		}
	}
	open.Sign = 1
	divisors, known := open.DivisorsUnder(t), e.known()
	orders := make([]qform.Order, len(divisors))
	for i, w := range divisors {
		orders[i] = qform.NewOrder(zint.From(zz.Term(1, e.D, known, known, w, w)))
	}
	i := 0
	for ; i < len(orders)-1; i++ {
		if orders[i].D.View().CmpAbs(integer.Pow(big.NewInt(10), maxRelationDigits)) > 0 {
			return false
		}
		if closes(t, F, j, e.separating(t, F.Char(), orders[i], orders[i+1:])) {
			break
		}
	}
	for k := range e.Levels {
		if l := &e.Levels[k]; l.Way == Unknown {
			l.Way, l.Level = Relation, integer.Valuation(divisors[i], l.Prime)
		}
	}
	return true
}

// separating returns a short relation that holds in o and in none of the others.
func (e *Endomorphisms) separating(t *task.Task, p *big.Int, o qform.Order, others []qform.Order) []leg {
	G, avoided := classgroup.New(t, o, false), zz.Term(1, e.V, e.D, p)
	exponent := append(slices.Clip(G.Invariants), big.NewInt(1))[0]
	var primes []uint64
	var logs linalg.Ints
	for r := uint64(2); len(primes) < maxRelationPrimes; r = integer.NextPrime64(r) {
		f, ok := o.Prime(r)
		if !ok || integer.Mod64(avoided, r) == 0 {
			continue
		}
		log := append(G.Log(t, f), new(big.Int)) // never empty
		for k, n := range G.Invariants {
			log[k].Mul(log[k], zz.Div(exponent, n))
		}
		primes, logs = append(primes, r), append(logs, log)
		// With a prime for every five bits of the class number, a relation has about ten steps by each.
		if 5*len(primes) < zz.Term(1, G.Invariants...).BitLen() {
			continue
		}
		for _, legs := range shortRelations(t, primes, logs, exponent) {
			if holds(t, o, legs) && !slices.ContainsFunc(others, func(other qform.Order) bool { return holds(t, other, legs) }) {
				return legs
			}
		}
	}
	panic(task.Faultf("no relation among %d primes tells the order of discriminant %v from the others", maxRelationPrimes, o.D))
}

// shortRelations returns a reduced basis of the relations, with the larger primes first.
func shortRelations(t *task.Task, primes []uint64, logs linalg.Ints, exponent *big.Int) (relations [][]leg) {
	kernel := linalg.Identity(len(primes))
	if exponent.BitLen() > 1 {
		kernel = linalg.KernelMod(t, logs, exponent)
	}
	for _, row := range lll.Reduce(t, kernel, lll.Options{Delta: 0.99}).Basis {
		var legs []leg
		for i, k := range slices.Backward(row) {
			if k.Sign() != 0 {
				legs = append(legs, leg{primes[i], int(integer.Abs64(k.Int64()))})
			}
		}
		relations = append(relations, legs)
	}
	return relations
}

// meets reports whether the legs return to the start for some choice of directions. It follows half of them
// from the start and the others back to it. The function ends gives both ends of a leg.
func meets[T any](t *task.Task, start T, legs []leg, ends func(from T, l leg) [2]T) bool {
	reached := [2][]T{{start}, {start}}
	for i, l := range legs {
		from := reached[i%2]
		to := make([]T, 2*len(from))
		t.Each(len(from), func(k int) {
			pair := ends(from[k], l)
			copy(to[2*k:], pair[:])
		})
		reached[i%2] = to
	}
	seen := map[string]bool{}
	for _, x := range reached[0] {
		seen[fmt.Sprint(x)] = true
	}
	return slices.ContainsFunc(reached[1], func(x T) bool { return seen[fmt.Sprint(x)] })
}

// holds reports whether the relation holds in the class group of o.
func holds(t *task.Task, o qform.Order, legs []leg) bool {
	return meets(t, o.Identity(), legs, func(f qform.Form, l leg) [2]qform.Form {
		prime, _ := o.Prime(l.prime)
		power := o.Pow(t, prime, zz.Int(l.steps))
		return [2]qform.Form{o.Compose(f, power), o.Compose(f, power.Opposite())}
	})
}

// closes reports whether the relation holds in the class group of the endomorphism ring at j.
func closes(t *task.Task, F ff.Field, j ff.Elem, legs []leg) bool {
	equations := map[uint64]*equation{}
	for _, l := range legs {
		equations[l.prime] = classical(t, F, int(l.prime))
	}
	return meets(t, j, legs, func(from ff.Elem, l leg) (ends [2]ff.Elem) {
		phi := equations[l.prime]
		// The prime splits and does not divide v, so every j has just two neighbours.
		for i, at := range phi.roots(from) {
			for before, step := from, 1; step < l.steps; step++ {
				before, at = at, phi.roots(at, before)[0]
			}
			ends[i] = at
		}
		return ends
	})
}
