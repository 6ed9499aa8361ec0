package hook

// SlowPath runs call. The compiler inlines only small functions, and counts a call of a
// parameter as much smaller than any other. So a method that makes its one rare call through
// here stays small enough to inline. In the end the call is a direct one.
func SlowPath(call func()) { call() }
