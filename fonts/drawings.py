"""Reads the pixel art in drawings/.

A file is a series of strips parted by blank lines. A strip is a line of names
(U+2680 or .notdef, each with an optional reminder such as the character) above
32 rows of . and #, with its glyphs side by side.
"""

import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from bitmap import HEIGHT, NOTDEF, WIDTH, Bitmap, FontError, Glyphs, label, paint

_NAME = re.compile(r"U\+((?:10|[0-9A-F])?[0-9A-F]{4})\b|\.notdef")
_ROW = re.compile(rf"[.#]{{{WIDTH}}}")

_Strip = list[tuple[int, str]]


def load(folder: Path) -> Glyphs:
    glyphs: Glyphs = {}
    for path in sorted(folder.glob("*.txt")):
        lines = enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
        for has_text, strip in groupby(lines, lambda line: bool(line[1].strip())):
            if not has_text:
                continue
            for code, bitmap in _parse(path, list(strip)):
                if code in glyphs:
                    raise FontError(f"{path}: {label(code)} is drawn twice")
                glyphs[code] = bitmap
    return glyphs


def _parse(path: Path, strip: _Strip) -> Iterator[tuple[int, Bitmap]]:
    (start, header), *body = strip
    codes = [int(digits, 16) if digits else NOTDEF for digits in _NAME.findall(header)]
    if not codes:
        raise FontError(f"{path}:{start}: expected names such as U+2680")
    if len(body) != HEIGHT:
        raise FontError(f"{path}:{start}: expected {HEIGHT} rows, found {len(body)}")
    for number, line in body:
        rows = line.split()
        if len(rows) != len(codes) or not all(map(_ROW.fullmatch, rows)):
            raise FontError(
                f"{path}:{number}: expected {len(codes)} groups of {WIDTH} . or #"
            )
    columns = zip(*(line.split() for _, line in body), strict=True)
    return zip(codes, map(_bitmap, columns), strict=True)


def _bitmap(rows: tuple[str, ...]) -> Bitmap:
    return paint(lambda x, y: rows[y][x] == "#")
