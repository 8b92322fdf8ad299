"""Block elements and diagonals, computed so that they tile exactly."""

from bitmap import HEIGHT, WIDTH, Bitmap, Glyphs, paint


def generate() -> Glyphs:
    shapes = _eighths() | _quadrants() | _shades() | _diagonals()
    return {ord(char): bitmap for char, bitmap in shapes.items()}


def _box(left: int, top: int, right: int, bottom: int) -> Bitmap:
    """A rectangle measured in eighths of the cell."""
    return paint(
        lambda x, y: left <= x * 8 // WIDTH < right and top <= y * 8 // HEIGHT < bottom
    )


def _eighths() -> dict[str, Bitmap]:
    return {
        **{char: _box(0, 8 - n, 8, 8) for n, char in enumerate("▁▂▃▄▅▆▇█", 1)},
        **{char: _box(0, 0, n, 8) for n, char in enumerate("▏▎▍▌▋▊▉", 1)},
        "▀": _box(0, 0, 8, 4),
        "▔": _box(0, 0, 8, 1),
        "▐": _box(4, 0, 8, 8),
        "▕": _box(7, 0, 8, 8),
    }


def _quadrants() -> dict[str, Bitmap]:
    full = _box(0, 0, 8, 8)
    nw, ne = _box(0, 0, 4, 4), _box(4, 0, 8, 4)
    sw, se = _box(0, 4, 4, 8), _box(4, 4, 8, 8)
    return {
        "▘": nw,
        "▝": ne,
        "▖": sw,
        "▗": se,
        "▚": nw | se,
        "▞": ne | sw,
        "▟": full - nw,
        "▙": full - ne,
        "▜": full - sw,
        "▛": full - se,
    }


def _shades() -> dict[str, Bitmap]:
    # Dots of 2x2 pixels survive halving. Each shade contains the lighter one,
    # so neighbouring shades blend without a seam.
    return {
        "░": paint(lambda x, y: x // 2 % 2 == 0 and y // 2 % 2 == 0),
        "▒": paint(lambda x, y: x // 2 % 2 == y // 2 % 2),
        "▓": paint(lambda x, y: x // 2 % 2 == 0 or y // 2 % 2 == 1),
    }


def _diagonals() -> dict[str, Bitmap]:
    # Centred on the corners, so the line keeps its slope from cell to cell.
    falling = paint(lambda x, y: -2 <= y - 2 * x <= 3)
    rising = frozenset((WIDTH - 1 - x, y) for x, y in falling)
    return {"╲": falling, "╱": rising, "╳": falling | rising}
