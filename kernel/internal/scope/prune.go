package scope

import "slices"

// Prune drops the entities that no name leads to, and returns the variables among
// them. It looks only at what has changed since it was last called.
func (s *Scope) Prune() (variables []ID) {
	// An entity can have become unreachable only if it is new, or has lost its name or a user.
	var suspects []ID
	for _, name := range differences(s.pruned.names, s.names) {
		suspects = append(suspects, s.pruned.names.get(name))
	}
	s.revision = s.Revision()
	for _, id := range differences(s.pruned.entities, s.entities) {
		suspects = append(suspects, id)
		if old := s.pruned.entities.get(id); old != nil {
			suspects = append(suspects, s.link(old, false)...)
		}
		s.link(s.Get(id), true)
	}
	for ; len(suspects) > 0; suspects = suspects[1:] {
		for _, e := range s.garbage(suspects[0]) {
			suspects = append(suspects, s.link(e, false)...)
			s.entities = s.entities.with(e.ID, nil)
			s.namesakes.set(e.Name, e.ID, false)
			if e.Kind == Var {
				variables = append(variables, e.ID)
			}
		}
	}
	s.pruned = s.contents
	return variables
}

// link records whether e is a user of what it needs, and returns that.
func (s *Scope) link(e *Entity, uses bool) []ID {
	needs := e.Needs()
	for _, id := range needs {
		s.users.set(id, e.ID, uses)
	}
	return needs
}

// garbage returns an entity and all that leads to it, unless one of them has a name.
func (s *Scope) garbage(id ID) (found []*Entity) {
	seen := map[ID]bool{}
	var named func(id ID) bool
	named = func(id ID) bool {
		e := s.Get(id)
		if e == nil || seen[id] {
			return false
		}
		if s.names.get(e.Name) == id {
			return true
		}
		seen[id], found = true, append(found, e)
		for user := range s.users.members(id) {
			if named(user) {
				return true
			}
		}
		return false
	}
	if named(id) {
		return nil
	}
	return found
}

// Users returns the entities that needed one when the scope was last pruned, oldest first.
func (s *Scope) Users(id ID) []*Entity { return s.sorted(s.users.members(id)) }

// Revision returns the serial number of the last run that brought code which the
// worker has to load. No function or type is out of date for a plugin that is as new.
func (s *Scope) Revision() int {
	revision := s.revision
	for _, id := range differences(s.pruned.entities, s.entities) {
		// Anything else is compiled only as a part of its users, and new users have their own revision.
		e := s.Get(id)
		if e.Slotted || e.Kind == Type && !e.Generic || e.Kind != Var && s.users.sets.get(id) != nil {
			revision = max(revision, e.Revision)
		}
	}
	return revision
}

// Changed returns, oldest first, the entities of s that an earlier scope has in
// another form, or under a name or as a method that has since been taken from them.
func (s *Scope) Changed(before *Scope) []*Entity {
	ids := differences(before.entities, s.entities)
	for _, id := range slices.Clone(ids) {
		if old := before.Get(id); old != nil {
			ids = append(ids, old.MethodIDs()...)
		}
	}
	for _, name := range differences(before.names, s.names) {
		ids = append(ids, before.names.get(name))
	}
	return s.sorted(slices.Values(slices.DeleteFunc(ids, func(id ID) bool { return before.Get(id) == nil })))
}

// Replaced returns, oldest first, the entities of an earlier scope whose names mean others in s.
func (s *Scope) Replaced(before *Scope) []*Entity {
	var ids []ID
	for _, name := range differences(before.names, s.names) {
		if s.Lookup(name) != nil {
			ids = append(ids, before.names.get(name))
		}
	}
	return before.sorted(slices.Values(ids))
}

// WithoutValues returns the scope without its variables and all that depends on them.
func (s *Scope) WithoutValues() *Scope {
	kept := s.Clone()
	for name := range s.names.keys() {
		if slices.ContainsFunc(s.Reach([]ID{s.names.get(name)}, (*Entity).Needs), func(e *Entity) bool { return e.Kind == Var || e.Frozen }) {
			kept.Hide(name)
		}
	}
	kept.Prune()
	return kept
}
