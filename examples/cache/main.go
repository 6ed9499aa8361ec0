// Cache is a generic cache whose entries expire. One queue is both its map and its
// schedule.
package main

import (
	"fmt"
	"time"
)

//go:generate go tool pqgen -params "K comparable, V any" -type=item[K,V] -name=expiring -by=expires -id=key -methods=Push,Pop,Peek,Get

type item[K comparable, V any] struct {
	key     K
	value   V
	expires time.Time
}

// Cache keeps values until they expire. The zero value is empty.
type Cache[K comparable, V any] struct{ items expiring[K, V] }

// Set stores a value, in place of any that the key had.
func (c *Cache[K, V]) Set(key K, value V, expires time.Time) {
	c.items.Push(item[K, V]{key, value, expires})
}

// Get drops all that has expired by now, and then looks a key up.
func (c *Cache[K, V]) Get(key K, now time.Time) (V, bool) {
	for first, ok := c.items.Peek(); ok && !first.expires.After(now); first, ok = c.items.Peek() {
		c.items.Pop()
	}
	found, ok := c.items.Get(key)
	return found.value, ok
}

func main() {
	var stock Cache[string, int]
	start := time.Now()
	stock.Set("figs", 3, start.Add(time.Minute))
	stock.Set("plums", 5, start.Add(2*time.Minute))
	stock.Set("figs", 8, start.Add(time.Hour))
	for _, key := range []string{"figs", "plums"} {
		count, ok := stock.Get(key, start.Add(10*time.Minute))
		fmt.Println(key, count, ok)
	}
}
