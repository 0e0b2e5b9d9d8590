package scope

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTrieAgreesWithAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var now, earlier *trie[int, int]
	model, earlierModel := map[int]int{}, map[int]int{}
	for step := range 20_000 {
		key, value := random.IntN(1500), random.IntN(3)
		if step > 10_000 {
			value = 0 // The map shrinks again.
		}
		now, model[key] = now.with(key, value), value
		if random.IntN(100) > 0 {
			continue
		}
		var present, changed []int
		for _, key := range slices.Sorted(maps.Keys(model)) {
			if now.get(key) != model[key] || earlier.get(key) != earlierModel[key] {
				t.Fatalf("step %d: key %d has a wrong value", step, key)
			}
			if model[key] != 0 {
				present = append(present, key)
			}
			if model[key] != earlierModel[key] {
				changed = append(changed, key)
			}
		}
		if !slices.Equal(slices.Sorted(now.keys()), present) || !slices.Equal(slices.Sorted(slices.Values(differences(earlier, now))), changed) {
			t.Fatalf("step %d: the keys or the differences are wrong", step)
		}
		earlier, earlierModel = now, maps.Clone(model)
	}
}

// Prune works locally, and must keep just what a search from all the names finds.
func TestPruneKeepsWhatNamesLeadTo(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	s, dropped := &Scope{}, 0
	for serial := 1; serial <= 2000; serial++ {
		s = s.Clone()
		for n := range 1 + random.IntN(4) {
			name := fmt.Sprint("v", random.IntN(12))
			e := &Entity{ID: NewID(serial, n), Kind: Var, Name: name}
			s.Put(e)
			all := s.All()
			pick := func() ID { return all[random.IntN(len(all))].ID }
			switch random.IntN(4) {
			case 0:
				s.Hide(name)
			case 1:
				s.Edit(pick()).Closures = []ID{pick(), pick()}
			default:
				e.Closures = []ID{pick()}
				s.Bind(e.ID)
			}
		}
		var roots []ID
		for _, name := range s.Names() {
			roots = append(roots, s.Lookup(name).ID)
		}
		want, before := s.Reach(roots, (*Entity).Needs), len(s.All())
		gone := s.Prune()
		if got := s.All(); !slices.Equal(got, want) || len(gone) != before-len(want) {
			t.Fatalf("run %d: %d entities are left of %d, want %d; %d are reported", serial, len(got), before, len(want), len(gone))
		}
		dropped += len(gone)
	}
	if dropped == 0 {
		t.Error("nothing was ever dropped")
	}
}
