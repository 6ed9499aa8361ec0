package entry

import (
	"github.com/pqgen/pqgen/templates/core"
	"github.com/pqgen/pqgen/templates/internal/hook"
)

// doubleEnded is what a variant has if both its ends can be reached. The heap has not, so
// the wrapper's methods for it are functions, which the generator turns into methods.
type doubleEnded[T any] interface {
	PeekLast() (T, bool)
	PopLast() (T, bool)
	PushBounded(x T, limit int) (T, bool)
}

func PeekLast[T, K any, ID comparable, S core.Spec[Entry[T, K]]](q *Queue[T, K, ID, S]) (T, bool) {
	last, ok := hook.As[doubleEnded[Entry[T, K]]](&q.entries).PeekLast()
	return last.Value, ok
}

func PopLast[T, K any, ID comparable, S core.Spec[Entry[T, K]]](q *Queue[T, K, ID, S]) (T, bool) {
	last, ok := hook.As[doubleEnded[Entry[T, K]]](&q.entries).PopLast()
	return last.Value, ok
}

func PushBounded[T, K any, ID comparable, S core.Spec[Entry[T, K]]](q *Queue[T, K, ID, S], x T, limit int) (T, bool) {
	e := Entry[T, K]{Key: hook.Key[S, K](x), Value: x}
	if hook.Trait[S]().Stable {
		e.Seq = q.arrivals + 1
	}
	dropped, ok := hook.As[doubleEnded[Entry[T, K]]](&q.entries).PushBounded(e, limit)
	if hook.Trait[S]().Stable && dropped.Seq != e.Seq {
		q.arrivals++ // only if x got in
	}
	return dropped.Value, ok
}
