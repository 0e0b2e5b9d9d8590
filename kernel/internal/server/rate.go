package server

import "time"

// Jupyter's server discards output beyond 1,000 messages, or 1,000,000 bytes of
// streams, a second, averaged over three seconds. A burst and three seconds at
// our rate stay below both.
const (
	messageBurst, messageRate = 1000, 500
	streamBurst, streamRate   = 800_000, 600_000
)

// A bucket is a token bucket that may be overdrawn by one purchase.
type bucket struct {
	tokens, burst, rate float64
	filled              time.Time
}

func newBucket(burst, rate float64) bucket {
	return bucket{tokens: burst, burst: burst, rate: rate, filled: time.Now()}
}

func (b *bucket) overdrawn() bool {
	now := time.Now()
	b.tokens = min(b.burst, b.tokens+b.rate*now.Sub(b.filled).Seconds())
	b.filled = now
	return b.tokens < 0
}

func (b *bucket) spend(n int) { b.tokens -= float64(n) }
