"""Which characters the font holds."""

from pathlib import Path

from bitmap import NOTDEF

_H_FILE = Path(__file__).with_name("h-table.txt")
H_TABLE = [int(word, 16) for word in _H_FILE.read_text(encoding="ascii").split()]

LATIN_1 = [*range(0x20, 0x7F), *range(0xA0, 0x100)]
SPACES = {0x20, 0xA0}
BOXES = range(0x2500, 0x2580)
BLOCKS = range(0x2580, 0x25A0)
GREEK_CAPITALS = range(0x391, 0x3AA)


def _upper_half(encoding: str) -> set[int]:
    return set(map(ord, bytes(range(0x80, 0x100)).decode(encoding, "ignore")))


REQUIRED = {
    NOTDEF,
    *LATIN_1,
    *H_TABLE,
    *BOXES,
    *BLOCKS,
    *_upper_half("cp1252"),
    *map(ord, "←↑→↓✓\ufffd"),
}

# Taken where Spleen has them.
OPTIONAL = {
    *range(0x100, 0x180),
    *range(0x400, 0x500),
    *_upper_half("cp437"),
    # Python decodes these pictures of code page 437 as control characters.
    *map(ord, "☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼⌂"),
}
