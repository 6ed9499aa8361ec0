#!/bin/sh
# Runs staticcheck on both modules, generated files included. It skips some checks
# in a file that says it is generated, so it gets a copy without those headers.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

go -C "$root/tools" build -o "$work/staticcheck" honnef.co/go/tools/cmd/staticcheck
mkdir "$work/copy"
(cd "$root" && tar -cf - --exclude=.git .) | tar -xf - -C "$work/copy"
find "$work/copy" -name '*_pqgen.go' -exec sh -c '
	for file; do sed "1s/.*//" "$file" >"$file.new" && mv "$file.new" "$file"; done' sh {} +

for module in . tests/bench; do
	(cd "$work/copy/$module" && GOFLAGS="$(go env GOFLAGS) -trimpath" "$work/staticcheck" -tags fixtures ./...)
done
(cd "$work/copy" && GOFLAGS="$(go env GOFLAGS) -trimpath" "$work/staticcheck" ./tests)

# The queues that tests generate exist only while those run.
cd "$root" && go test ./tests/options -count=1 -staticcheck="$work/staticcheck"
