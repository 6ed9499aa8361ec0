// Package tests holds the tests of generated queues. docs/internals.md maps them.
//
// They import queues that are generated afresh and not checked in, so they build only with
// the tag fixtures. To run one:
//
//	make fixtures
//	go test -tags fixtures ./tests -run TestHold
//
// Without the tag, one test generates the queues into a temporary folder, and runs all the others.
package tests
