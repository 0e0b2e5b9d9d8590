package scope

import (
	"hash/maphash"
	"iter"
	"slices"
)

// A trie is an immutable map; nil is the empty one. A change copies the path to
// one leaf and shares the rest, so that it costs O(log n), and two versions of a
// map are compared in a time that depends on their differences.
type trie[K, V comparable] struct {
	children *[fanOut]*trie[K, V] // by the next digit of a key's hash; nil in a leaf
	entries  []entry[K, V]        // of a leaf
}

type entry[K, V comparable] struct {
	key   K
	value V
}

const (
	digitBits = 4
	fanOut    = 1 << digitBits
	leafSize  = 8
)

var seed = maphash.MakeSeed()

// get returns the value of a key, or the zero value.
func (t *trie[K, V]) get(key K) (value V) {
	for hash := maphash.Comparable(seed, key); t != nil && t.children != nil; hash >>= digitBits {
		t = t.children[hash%fanOut]
	}
	if t != nil {
		for _, e := range t.entries {
			if e.key == key {
				return e.value
			}
		}
	}
	return value
}

// with returns the map in which key has a value. The zero value removes the key.
func (t *trie[K, V]) with(key K, value V) *trie[K, V] {
	if t.get(key) == value {
		return t
	}
	return t.insert(entry[K, V]{key, value}, 0)
}

// insert changes a subtree whose keys agree in the low used bits of their hashes.
func (t *trie[K, V]) insert(e entry[K, V], used int) *trie[K, V] {
	if t != nil && t.children != nil {
		children, i := *t.children, maphash.Comparable(seed, e.key)>>used%fanOut
		children[i] = children[i].insert(e, used+digitBits)
		if children == [fanOut]*trie[K, V]{} {
			return nil
		}
		return &trie[K, V]{children: &children}
	}
	var entries []entry[K, V]
	if t != nil {
		entries = slices.DeleteFunc(slices.Clone(t.entries), func(old entry[K, V]) bool { return old.key == e.key })
	}
	if e.value != *new(V) {
		entries = append(entries, e)
	}
	if len(entries) == 0 {
		return nil
	}
	if len(entries) <= leafSize || used == 64 {
		return &trie[K, V]{entries: entries}
	}
	branch := &trie[K, V]{children: new([fanOut]*trie[K, V])}
	for _, e := range entries {
		branch = branch.insert(e, used)
	}
	return branch
}

// keys yields the keys in no particular order.
func (t *trie[K, V]) keys() iter.Seq[K] { return func(yield func(K) bool) { t.walk(yield) } }

func (t *trie[K, V]) walk(yield func(K) bool) (more bool) {
	switch {
	case t == nil:
		return true
	case t.children == nil:
		return !slices.ContainsFunc(t.entries, func(e entry[K, V]) bool { return !yield(e.key) })
	}
	return !slices.ContainsFunc(t.children[:], func(child *trie[K, V]) bool { return !child.walk(yield) })
}

// differences returns the keys whose values differ in two maps, in no particular order.
func differences[K, V comparable](a, b *trie[K, V]) (keys []K) {
	var compare func(x, y *trie[K, V])
	compare = func(x, y *trie[K, V]) {
		switch {
		case x == y:
		case x != nil && y != nil && x.children != nil && y.children != nil:
			for i := range fanOut {
				compare(x.children[i], y.children[i])
			}
		default:
			for key := range x.keys() {
				if a.get(key) != b.get(key) {
					keys = append(keys, key)
				}
			}
			for key := range y.keys() {
				if a.get(key) == *new(V) {
					keys = append(keys, key)
				}
			}
		}
	}
	compare(a, b)
	return keys
}

// An index gives each key a set of entities.
type index[K comparable] struct{ sets *trie[K, *trie[ID, bool]] }

func (x *index[K]) set(key K, id ID, member bool) {
	x.sets = x.sets.with(key, x.sets.get(key).with(id, member))
}

func (x index[K]) members(key K) iter.Seq[ID] { return x.sets.get(key).keys() }
