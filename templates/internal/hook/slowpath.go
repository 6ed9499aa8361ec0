package hook

// SlowPath compiles to a direct call. The compiler counts it as cheaper than one, which lets
// its caller inline.
func SlowPath(call func()) { call() }
