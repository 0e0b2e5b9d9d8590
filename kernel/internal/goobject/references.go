package goobject

import "slices"

// A reference is two words: a package, and the number of a symbol there. These
// stand for a package in references to an object's own symbols, and to the runtime's.
const (
	byName = 1<<31 - 1 - iota // the undefined symbols are numbered after the named ones
	byShortHash
	byHash
	builtin
	self
)

var numberedBy = [...]int{packageSymbols: self, shortHashedSymbols: byShortHash, hashedSymbols: byHash, namedSymbols: byName, undefinedSymbols: byName}

const (
	infoAuxiliary = 1  // the kind of auxiliary that describes a function
	infoFiles     = 16 // where a description's list of files begins; that of inlined calls follows
	inlinedSize   = 24
	inlinedCallee = 12 // where an inlined call has its reference
)

// target returns the group and the symbol that a reference means, or nil for one of another package.
func (o *object) target(reference []byte) (group int, s *symbol) {
	group, i := slices.Index(numberedBy[packageSymbols:], word(reference, 0))+packageSymbols, word(reference, 4)
	switch named := len(o.symbols[namedSymbols]); {
	case group < packageSymbols:
		return 0, nil
	case group == namedSymbols && i >= named:
		group, i = undefinedSymbols, i-named
	}
	return group, o.symbols[group][i]
}

// references returns the memory of each reference that a symbol makes.
func (o *object) references(s *symbol) (all [][]byte) {
	for relocation := range slices.Chunk(s.relocations, relocationSize) {
		all = append(all, relocation[relocationSize-referenceSize:])
	}
	for auxiliary := range slices.Chunk(s.auxiliaries, auxiliarySize) {
		all = append(all, auxiliary[1:])
		if auxiliary[0] == infoAuxiliary {
			_, info := o.target(auxiliary[1:])
			calls := info.data[infoFiles+4+4*word(info.data, infoFiles):]
			for i := range word(calls, 0) {
				all = append(all, calls[4+i*inlinedSize+inlinedCallee:][:referenceSize])
			}
		}
	}
	return all
}

// prune drops the symbols that no link can reach. The linker enters every symbol
// of every package into a hash table, and for a cell that is most of its work.
func (o *object) prune() {
	// Other objects can name these, so they stay, and keep their numbers.
	numbered := o.symbols[packageSymbols]
	for len(numbered) > 0 && len(o.name(numbered[len(numbered)-1])) == 0 {
		numbered = numbered[:len(numbered)-1]
	}
	todo, live := slices.Concat(numbered, o.symbols[namedSymbols]), map[*symbol]bool{}
	for _, s := range todo {
		live[s] = true
	}
	uses := map[*symbol][][]byte{}
	for ; len(todo) > 0; todo = todo[1:] {
		for _, reference := range o.references(todo[0]) {
			_, s := o.target(reference)
			if s == nil {
				continue
			}
			uses[s] = append(uses[s], reference)
			if !live[s] {
				live[s], todo = true, append(todo, s)
			}
		}
	}
	for group := range o.symbols {
		o.symbols[group] = slices.DeleteFunc(o.symbols[group], func(s *symbol) bool { return !live[s] })
		first := 0
		if group == undefinedSymbols {
			first = len(o.symbols[namedSymbols])
		}
		for i, s := range o.symbols[group] {
			for _, reference := range uses[s] {
				setWord(reference, 4, first+i)
			}
		}
	}
	o.importedNames = nil
}
