package ecff

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Range is the integers First + k·Step for 0 ≤ k < Len.
type Range struct {
	First, Step *big.Int
	Len         int64
}

// HasseRange returns the integers of the Hasse interval of q that are
// congruent to residue modulo step. Len is at most 2⁶², however many there are.
func HasseRange(q, residue, step *big.Int) Range {
	bound := TraceBound(q)
	low := Complement(q, bound)
	skip := new(big.Int).Sub(residue, low)
	skip.Mod(skip, step)
	count := bound.Lsh(bound, 1)
	count.Sub(count, skip).Add(count, step).Div(count, step)
	r := Range{First: low.Add(low, skip), Step: step, Len: 1 << 62}
	if count.BitLen() <= 62 {
		r.Len = count.Int64()
	}
	return r
}

// At returns First + k·Step.
func (r Range) At(k int64) *big.Int {
	z := big.NewInt(k)
	return z.Mul(z, r.Step).Add(z, r.First)
}

// Tactics are the refinements of Shanks's search in Sutherland's lecture notes
// on point counting, §8.10. The fourth, parity, is a Range with step 2.
type Tactics struct {
	Balanced bool // choose the number of baby steps for the mean case, not the worst
	Centred  bool // walk from the middle outwards, where orders are most common
	Negation bool // match ± each baby step, which doubles the stride
}

// AllTactics is the quickest search.
var AllTactics = Tactics{true, true, true}

// maxBabies bounds the memory of a search; a longer one takes more giant steps.
const maxBabies = 1 << 22

// babies returns the number of baby steps, 0 included, for a range of that length.
func (o Tactics) babies(span float64) int {
	// Scale span to the part that the giant steps will cover.
	switch {
	case o.Balanced && o.Centred:
		span *= 4 / (3 * math.Pi) // the mean under the semicircle law
	case o.Balanced:
		span /= 2
	}
	if o.Negation {
		span /= 2
	}
	return int(min(math.Ceil(math.Sqrt(span)), maxBabies))
}

// Steps estimates the steps of a search over a range of the given length.
func (o Tactics) Steps(span float64) float64 {
	babies := float64(o.babies(span))
	if o.Negation {
		span /= 2
	}
	return babies + span/babies/2
}

// A Multiple is a point with the integer by which it arose.
type Multiple struct {
	K *big.Int
	Point
}

// maxRecorded is how many steps of each kind a Search keeps.
const maxRecorded = 1 << 16

// A Search looks in a Range for an M with MP = 0.
type Search struct {
	Range
	Tactics
	Record bool // keep the steps in Babies and Giants

	// What the search did. A step that was only computed to fill a batch does
	// not count, nor do the O(log q) operations that lead to the first steps.
	BabySteps, GiantSteps int64
	Babies, Giants        []Multiple // the last giant step is the one that matched
}

// Linear walks through the range in order, and returns the least M in it with
// MP = 0, or nil. Its steps count as giant steps.
func (s *Search) Linear(t *task.Task, E *Curve, P Point) *big.Int {
	bar := t.Start("Linear search")
	defer bar.Done()
	adder, Q := E.NewAdder(), E.Mul(s.Step, P)
	batch, leap := E.NewPoints(int(min(s.Len, BatchSize))), E.MulInt(BatchSize, Q)
	adder.Progression(batch, E.Mul(s.First, P), Q)
	for k := int64(0); k < s.Len; k++ {
		i := int(k % BatchSize)
		if i == 0 && k > 0 {
			t.Check()
			if k%(1<<16) == 0 {
				bar.Set(float64(k) / float64(s.Len))
			}
			adder.Add(batch, batch, leap)
		}
		s.visit(batch, i, k)
		if batch.Zero[i] {
			return s.At(k)
		}
	}
	return nil
}

func (s *Search) visit(batch Points, i int, k int64) {
	s.GiantSteps++
	if s.Record && s.GiantSteps <= maxRecorded {
		s.Giants = append(s.Giants, Multiple{s.At(k), batch.Copy(i)})
	}
}

// Shanks returns an M in the range with MP = 0, or nil if there is none, by
// baby steps and giant steps: O(√Len) additions and memory.
func (s *Search) Shanks(t *task.Task, E *Curve, P Point) *big.Int {
	k := s.solve(t, E, func(k int64) Point { return E.Mul(s.At(k), P) }, E.Mul(s.Step, P))
	if k < 0 {
		return nil
	}
	return s.At(k)
}

// solve returns a k in [0, Len) with at(k) = 0, or −1, where at(k) = at(0) + kQ.
func (s *Search) solve(t *task.Task, E *Curve, at func(k int64) Point, Q Point) int64 {
	bar := t.Start("Baby steps and giant steps")
	defer bar.Done()
	adder, room := E.NewAdder(), limb.Borrow()
	defer room.Return()
	babies := s.takeBabySteps(t, bar, adder, E.borrowPoints(room, s.babies(float64(s.Len))), Q)

	// The giant step at k covers k − behind, …, k − behind + stride − 1.
	stride, behind := int64(babies.Len()), int64(0)
	if s.Negation {
		stride, behind = 2*stride-1, stride-1
	}
	origin := behind
	if s.Centred {
		origin = s.Len / 2
	}
	// One walk goes up from the origin and the other down, a step each in turn.
	lengths := [2]int64{(s.Len-1-origin+behind)/stride + 1, (origin - behind + stride - 1) / stride}
	width := int(min(BatchSize, 4*math.Sqrt(float64(lengths[0]))+1))
	walks := [2]Points{E.borrowPoints(room, width), E.borrowPoints(room, width)}
	leaps := [2]Point{adder.multiples(walks[0], E.MulInt(stride, Q))}
	adder.Add(walks[0], walks[0], at(origin-stride))
	leaps[1] = E.Neg(leaps[0])
	adder.Add(walks[1], walks[0], leaps[1])

	longest := max(lengths[0], lengths[1])
	for done := int64(0); done < longest; done += int64(width) {
		t.Check()
		if done%(1<<14) == 0 && done > 0 {
			bar.Set(babyShare + (1-babyShare)*float64(done)/float64(longest))
		}
		for side, walk := range walks {
			if done > 0 && done < lengths[side] {
				adder.Add(walk, walk, leaps[side])
			}
		}
		for i := range width {
			for side := range walks {
				n, place, walk := done+int64(i), i, &walks[side]
				if n >= lengths[side] {
					continue
				}
				if side == 1 {
					n, place = -1-n, width-1-i
				}
				k := origin + n*stride
				if s.Record {
					s.visit(*walk, place, k)
				} else {
					s.GiantSteps++
				}
				j := 0
				if !walk.Zero[place] {
					j = babies.table.Find(walk.X[place*walk.limbs:][:walk.limbs])
					if j < 0 {
						continue
					}
				}
				if k, ok := s.resolve(E, babies, j, k, walk.At(place)); ok {
					return k
				}
			}
		}
	}
	return -1
}

// babyShare is the part of the progress bar that the baby steps get.
const babyShare = 0.3

// babySteps are 0, Q, 2Q, ….
type babySteps struct {
	Points
	table  *Table
	period int64 // the order of Q if the steps repeat up to sign, and else 0
}

func (s *Search) takeBabySteps(t *task.Task, bar task.Bar, adder *Adder, room Points, Q Point) babySteps {
	b := babySteps{Points: room, table: NewTable(room)}
	b.Set(0, Point{})
	const chunk = 1 << 14
	for j := 1; j < b.Len() && b.period == 0; j++ {
		if j%chunk == 1 {
			if t.Check(); j > 1 {
				bar.Set(babyShare * float64(j) / float64(b.Len()))
			}
			adder.Progression(b.Slice(j, min(j+chunk, b.Len())), adder.E.Add(b.At(j-1), Q), Q)
		}
		s.BabySteps++
		if b.Zero[j] {
			b.period = int64(j)
		} else if i := b.table.Insert(j); i >= 0 {
			b.period = int64(i + j)
		}
	}
	for j := 0; s.Record && j <= min(int(s.BabySteps), maxRecorded-1); j++ {
		s.Babies = append(s.Babies, Multiple{new(big.Int).Mul(big.NewInt(int64(j)), s.Step), b.Copy(j)})
	}
	return b
}

// resolve turns the match of the giant step G at k with ± baby step j into a
// solution inside the range.
func (s *Search) resolve(E *Curve, b babySteps, j int, k int64, G Point) (int64, bool) {
	B := b.At(j)
	for _, sign := range []int64{1, -1} {
		if sign == 1 && !G.Equal(E.Neg(B)) || sign == -1 && (!G.Equal(B) || !s.Negation && b.period == 0) {
			continue
		}
		solution := k + sign*int64(j)
		if b.period > 0 && (solution < 0 || solution >= s.Len) {
			solution = (solution%b.period + b.period) % b.period
		}
		if 0 <= solution && solution < s.Len {
			return solution, true
		}
	}
	return 0, false
}
