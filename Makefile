# The benchmark and the linters have modules of their own, so that a consumer's
# go get -tool does not inherit their dependencies.
BENCH := tests/bench

.PHONY: demo help test test-short lint generate fuzz bench bench-full counts docs fixtures contenders

demo: ## Generate a queue and run an example with it.
	go generate ./examples/dijkstra
	go run ./examples/dijkstra

help: ## List these targets.
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-11s %s\n", $$1, $$2 }' Makefile

# Less collecting speeds up the many builds within the tests. lint does the vetting.
test: fixtures ## Run every test of the generator and the queues.
	GOGC=400 go test -tags fixtures -vet=off ./...

# It leaves out the tests that run the binary, most pairs of options, and the largest sizes.
test-short: fixtures ## Run the quick tests, for use while editing.
	GOGC=400 go test -tags fixtures -vet=off -short ./tests ./tests/options ./tests/reference \
		./generated/... ./gen/... ./internal/... ./cmd/... ./templates/... ./examples/...

lint: contenders ## Run gofmt, go vet and staticcheck on all code.
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	go vet -tags fixtures ./...
	go vet ./tests
	GOARCH=386 go vet ./generated/...
	go -C $(BENCH) vet ./...
	sh tools/staticcheck.sh

generate: ## Regenerate every checked-in queue.
	go generate ./...

fuzz: fixtures ## Fuzz the queues, then flags, then spec files, for FUZZTIME each.
	go test -tags fixtures ./tests -run '^$$' -fuzz FuzzOperations -fuzztime $(FUZZTIME) -fuzzminimizetime 10x
	go test ./internal/spec -run '^$$' -fuzz FuzzArgs -fuzztime $(FUZZTIME)
	go test ./internal/spec -run '^$$' -fuzz FuzzFile -fuzztime $(FUZZTIME)
FUZZTIME := 30s

fixtures: ## Generate the queues that the tests import.
	GOGC=400 go generate ./tests/fixtures ./tests/counted

contenders: fixtures
	go -C $(BENCH) generate contenders/contenders.go

bench: contenders ## Time ours beside the baselines, in under five minutes.
	go -C $(BENCH) run . $(ARGS)

counts: contenders ## Count comparisons and moves, up to 2^24 elements.
	go -C $(BENCH) run . -counts

bench-full: contenders ## Measure all that the docs publish, then redraw them.
	go -C $(BENCH) run . -full -rounds=9 -save results.json
	$(MAKE) docs

docs: contenders ## Redraw the docs' tables and charts from tests/bench/results.json.
	go -C $(BENCH) run . -draw results.json
