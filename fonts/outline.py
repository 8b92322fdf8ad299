"""Traces the borders of a bitmap."""

from bitmap import Bitmap

# A corner of the pixel grid, with y running down.
Point = tuple[int, int]
# Where a one-pixel edge starts, and its direction.
_Edge = tuple[int, int, int, int]


def trace(bitmap: Bitmap) -> list[list[Point]]:
    """One contour a border, with the ink on its right as TrueType wants."""
    edges = _edges(bitmap)
    unused = set(edges)
    contours = []
    for first in sorted(edges):
        corners = []
        edge = first
        while edge in unused:
            unused.remove(edge)
            following = _follow(edge, edges)
            if following[2:] != edge[2:]:
                corners.append(following[:2])
            edge = following
        if corners:
            contours.append(corners)
    return contours


def _edges(bitmap: Bitmap) -> set[_Edge]:
    return {
        edge
        for x, y in bitmap
        for neighbour, edge in (
            ((x, y - 1), (x, y, 1, 0)),
            ((x + 1, y), (x + 1, y, 0, 1)),
            ((x, y + 1), (x + 1, y + 1, -1, 0)),
            ((x - 1, y), (x, y + 1, 0, -1)),
        )
        if neighbour not in bitmap
    }


def _follow(edge: _Edge, edges: set[_Edge]) -> _Edge:
    x, y, dx, dy = edge
    # Turning right first keeps contours from crossing where two pixels share a corner.
    turns = ((-dy, dx), (dx, dy), (dy, -dx))
    return next(step for turn in turns if (step := (x + dx, y + dy, *turn)) in edges)
