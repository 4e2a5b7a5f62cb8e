#!/bin/sh
# Makes the pictures that the READMEs show. The screenshot needs the tools that
# tests/browser/run installs, and is left as it is without them.
set -eu
cd "$(dirname "$0")/.."

cargo run -q -- parse dsl-examples/algebra.bnf dsl-examples/algebra.txt --lang en -o out/relational-algebra.svg
cargo run -q -- parse dsl-examples/ambiguous.bnf dsl-examples/ambiguous.txt --lang en --forest -o out/forest.svg
if [ -d tests/browser/node_modules ]; then
    node tests/browser/screenshot.js out/workbench.png
else
    echo "out/workbench.png is left as it is: run tests/browser/run first" >&2
fi
