"""What must hold of the glyphs before the font is written."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from bitmap import HEIGHT, NOTDEF, WIDTH, Bitmap, Glyphs, label
from repertoire import BOXES, GREEK_CAPITALS, H_TABLE, LATIN_1, REQUIRED, SPACES

_SIDES = {
    "UP": [(x, 0) for x in range(WIDTH)],
    "DOWN": [(x, HEIGHT - 1) for x in range(WIDTH)],
    "LEFT": [(0, y) for y in range(HEIGHT)],
    "RIGHT": [(WIDTH - 1, y) for y in range(HEIGHT)],
}
_AXES = {"VERTICAL": ["UP", "DOWN"], "HORIZONTAL": ["LEFT", "RIGHT"]}
# The straight lines of each weight, which set where the others meet an edge.
_LINES = {"LIGHT": "─│", "SINGLE": "─│", "HEAVY": "━┃", "DOUBLE": "═║"}


def faults(glyphs: Glyphs) -> list[str]:
    if missing := sorted(REQUIRED - glyphs.keys()):
        return [f"{label(code)} is missing" for code in missing]
    return [*_blanks(glyphs), *_twins(glyphs), *_seams(glyphs)]


def _blanks(glyphs: Glyphs) -> Iterator[str]:
    for code in sorted(glyphs.keys() - SPACES):
        if not glyphs[code]:
            yield f"{label(code)} is blank"


def _twins(glyphs: Glyphs) -> Iterator[str]:
    alike: defaultdict[Bitmap, list[int]] = defaultdict(list)
    for code in sorted(glyphs):
        alike[glyphs[code]].append(code)
    for codes in alike.values():
        for low, high in combinations(codes, 2):
            if _must_differ(low, high):
                yield f"{label(high)} is the same as {label(low)}"


def _must_differ(low: int, high: int) -> bool:
    if low in LATIN_1:
        may_match = high in GREEK_CAPITALS and chr(low).isupper()
        return high in H_TABLE and not may_match
    return low == NOTDEF or (low in H_TABLE and high in H_TABLE)


def _seams(glyphs: Glyphs) -> Iterator[str]:
    for code in BOXES:
        name = unicodedata.name(chr(code))
        if "DASH" in name or "DIAGONAL" in name:
            continue
        arms = _arms(name)
        for side, edge in _SIDES.items():
            line: Bitmap = frozenset()
            if side in arms:
                line = glyphs[ord(_LINES[arms[side]][side in _AXES["VERTICAL"]])]
            if glyphs[code].intersection(edge) != line.intersection(edge):
                yield f"{label(code)} does not join its neighbour ({side.lower()})"


def _arms(name: str) -> dict[str, str]:
    """The weight of the line that leaves by each side, from the Unicode name."""
    arms = {}
    weight = ""
    for clause in name.split(" AND "):
        words = clause.split()
        weight = next((word for word in words if word in _LINES), weight)
        for word in words:
            for side in _AXES.get(word, [word]):
                if side in _SIDES:
                    arms[side] = weight
    return arms
