package render

import "reflect"

// tabulate returns a table for a map, for a list of structs or of maps, or for a struct
// that embeds a typeset value. It returns nil for any other value or one that describes itself.
func tabulate(v reflect.Value) *Table {
	if embedsMarkup(v) {
		return &Table{Headers: recordHeaders(v.Type()), Len: 1, Rest: "select them by name",
			Row: func(int) []any { return recordCells(v) }}
	}
	if !isList(v) && v.Kind() != reflect.Map || v.Len() == 0 || describesItself(v) {
		return nil
	}
	if v.Kind() == reflect.Map {
		return mapTable(v)
	}
	if v.Type().Elem().Kind() == reflect.Map {
		return mapListTable(v)
	}
	headers := recordHeaders(v.Type().Elem())
	if headers == nil {
		return nil
	}
	return &Table{Headers: headers, Len: v.Len(), Rest: "slice the list to see them",
		Row: func(i int) []any { return recordCells(v.Index(i)) }}
}

func mapTable(m reflect.Value) *Table {
	entries := sortedEntries(m)
	headers := recordHeaders(m.Type().Elem())
	cells := recordCells
	if headers == nil {
		headers = []any{"value"}
		cells = func(v reflect.Value) []any { return []any{cell(v)} }
	}
	return &Table{Headers: append([]any{"key"}, headers...), Len: len(entries), Rest: "range over the map to see them",
		Row: func(i int) []any { return append([]any{cell(entries[i].key)}, cells(entries[i].value)...) }}
}

// mapListTable gives each map a row and each key a column.
func mapListTable(list reflect.Value) *Table {
	if describesItself(open(list.Index(0))) {
		return nil
	}
	keyType := list.Type().Elem().Key()
	keys := reflect.MakeMap(reflect.MapOf(keyType, reflect.TypeFor[bool]()))
	for i := range list.Len() {
		for it := list.Index(i).MapRange(); it.Next(); {
			if keys.SetMapIndex(it.Key(), reflect.ValueOf(true)); keys.Len() > maxColumns || !keys.MapIndex(it.Key()).IsValid() {
				return nil // too wide, or a key such as NaN that cannot be looked up
			}
		}
	}
	columns := sortedEntries(keys)
	if len(columns) == 0 {
		return nil
	}
	t := &Table{Len: list.Len(), Rest: "slice the list to see them"}
	for _, c := range columns {
		t.Headers = append(t.Headers, cell(c.key))
	}
	t.Row = func(i int) []any {
		row := make([]any, len(columns))
		for j, c := range columns {
			key := c.key
			if !key.IsValid() {
				key = reflect.Zero(keyType)
			}
			row[j] = cell(list.Index(i).MapIndex(key))
		}
		return row
	}
	return t
}

// recordHeaders returns the field names of a struct, or pointer to one, that
// has no way of its own to be shown.
func recordHeaders(t reflect.Type) []any {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct {
		return nil
	}
	if zero := reflect.New(t).Elem(); describesItself(zero) || hasMarkup(zero) {
		return nil
	}
	var headers []any
	for i := range t.NumField() {
		headers = append(headers, t.Field(i).Name)
	}
	return headers
}

func recordCells(v reflect.Value) []any {
	if isNil(v) {
		return []any{"<nil>"}
	}
	v = open(reflect.Indirect(v))
	cells := make([]any, v.NumField())
	for i := range cells {
		cells[i] = cell(field(v, i))
	}
	return cells
}

func cell(v reflect.Value) any {
	if !v.IsValid() {
		return nil
	}
	return v.Interface()
}
