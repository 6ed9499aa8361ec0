# The benchmark and the linters have modules of their own, so that a consumer's
# go get -tool does not inherit their dependencies.
BENCH := tests/bench

.PHONY: demo test test-short lint generate fuzz bench bench-full counts docs contenders

demo: ## Generate a queue and run an example with it.
	go generate ./examples/dijkstra
	go run ./examples/dijkstra

# Less collecting speeds up the many builds within the tests. lint does the vetting.
test: ## Run every test of the generator and the queues.
	GOGC=400 go test -vet=off ./...

# It leaves out the tests that run the binary or build queues, and the largest sizes.
test-short: ## Run the quick tests, for use while editing.
	GOGC=400 go test -vet=off -short ./gen/... ./internal/... ./cmd/... ./templates/... ./examples/... ./tests ./tests/reference

lint: contenders ## Run gofmt, go vet and staticcheck on all code.
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	go vet ./...
	GOARCH=386 go vet ./generated/...
	go -C $(BENCH) vet ./...
	sh tools/staticcheck.sh

generate: ## Regenerate every checked-in queue.
	go generate ./...

fuzz: ## Fuzz the queues, then flags, then spec files, for FUZZTIME each.
	go test ./tests -run '^$$' -fuzz FuzzOperations -fuzztime $(FUZZTIME) -fuzzminimizetime 10x
	go test ./internal/spec -run '^$$' -fuzz FuzzArgs -fuzztime $(FUZZTIME)
	go test ./internal/spec -run '^$$' -fuzz FuzzFile -fuzztime $(FUZZTIME)
FUZZTIME := 30s

contenders:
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
