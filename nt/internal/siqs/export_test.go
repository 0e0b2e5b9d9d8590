package siqs

// Tune makes every size use the row that holds for the given one, after a change to one
// of its fields. It returns a function that undoes this.
func Tune(bits int, changes map[string]float64) (undo func()) {
	old, row := table, parametersFor(bits)
	for field, value := range changes {
		switch field {
		case "primes":
			row.primes = min(int(float64(row.primes)*value), maxPrimes)
		case "length":
			row.length = min(int(float64(row.length)*value), 1<<16)
		case "small":
			row.small += int(value)
		case "large":
			row.large *= value
		case "double":
			row.double = value
		case "slack":
			row.slack += value
		case "factor":
			row.factor += value
		default:
			panic("no parameter " + field)
		}
	}
	table = []parameters{row, row}
	table[0].bits, table[1].bits = 0, MaxBits
	return func() { table = old }
}
