"""Says in one line what each generated parser beside it makes of each of its inputs."""

import importlib
import itertools
import sys
from pathlib import Path


def sketch(tree, text):
    offsets = [0, *itertools.accumulate(len(character.encode()) for character in text)]
    return "".join(
        f"({node.kind.value} {offsets[node.start]} {offsets[node.end]}" if is_entering else ")"
        for node, is_entering in tree.walk()
    )


def report(parser, text):
    try:
        if not hasattr(parser, "parse_all"):
            return f"1 1 {sketch(parser.parse(text), text)}\t"
        forest = parser.parse_all(text)
    except parser.ParseError as error:
        return f"{error.line}:{error.column}\t{' '.join(token.value for token in error.expected)}"
    listed = len({sketch(tree, text) for tree in itertools.islice(forest.trees(), 20)})
    return f"{forest.count() or 'infinite'} {listed} {sketch(forest.default_tree(), text)}\t"


for number in range(len(list(Path().glob("g*.txt")))):
    for text in Path(f"g{number}.txt").read_bytes().decode().split("\0"):
        sys.stdout.buffer.write(f"{report(importlib.import_module(f'g{number}'), text)}\n".encode())
