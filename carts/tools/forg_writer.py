"""Lays a counter machine out as a Forgscript grid.

The forg runs one lap of Collatz hops in each row. A `*` in column 8, whose cell stays 0, keeps
it from falling to 1, and a `v` in column 5 takes it to the next row. The other columns of the lap
are the counters. A jump is a `*` that throws the forg off the lap when its counter is 0; a search
then lays a trail of `^`, `v` and `*` that leads it to the row of the label.
"""

import heapq
import itertools
from collections.abc import Iterator
from contextlib import contextmanager

Place = tuple[int, int]

LAP = [16, 8, 25, 76, 38, 19, 58, 29, 88, 44, 22, 11, 34, 17, 52, 26, 13, 40, 20, 10, 5]
ZERO = 16
# Only an even column can be tested, so odd ones hold the characters to print.
LETTERS = {25: 27, 19: 48, 29: 91, 11: 101, 17: 111}
GLYPH = 13
WIDTH = 200
DETOUR = 8
PROSE_COLUMN = 10
COMMANDS = set("+-<>^v*")
HOW_TO_READ = """
In each row the forg hops along columns 16 8 25 76 38 19 58 29 88 44
22 11 34 17 52 26 13 40 20 10 5, then steps down. Columns 25 19 29 11
and 17 count up and down to the characters that it prints. Marks in
other columns are the trails of jumps, which end in rows of prose.
"""


def hop(column: int) -> int:
    return 3 * column + 1 if column % 2 else column // 2


class Writer:
    """A time is a place on the laps: the row times the length of a lap, plus the hops made."""

    def __init__(self, about: str) -> None:
        self.grid: dict[Place, str] = {}
        self.trails: dict[Place, int] = {}
        self.labels: dict[int, int] = {}
        self.jumps: list[tuple[Place, int]] = []
        self.new_labels = itertools.count()
        self.busy_until: dict[int, int] = {}
        self.barrier = self.last_transfer = self.end = 0
        # The forg starts in column 1, and reaches the lap by way of 4 and 13.
        self.grid[0, 4] = "*"
        for line in (about.strip() + "\n" + HOW_TO_READ).splitlines():
            self.note(line)
        self.note("Count up to the first characters")
        for column, value in LETTERS.items():
            self.add(column, value)

    def note(self, prose: str) -> int:
        """Gives prose a row of its own, and returns the row."""
        if COMMANDS & set(prose):
            raise ValueError(f"this prose holds a command: {prose}")
        row = -(-self.end // len(LAP))
        for column, letter in enumerate(prose, PROSE_COLUMN):
            self.grid[row, column] = letter
        self.barrier = self.end = (row + 1) * len(LAP)
        return row

    def label(self) -> int:
        return next(self.new_labels)

    def mark(self, label: int, prose: str = "") -> None:
        self.labels[label] = self.note(prose)

    def add(self, column: int, amount: int) -> None:
        for _ in range(abs(amount)):
            self._put(column, "+" if amount > 0 else "-", 0)

    def show(self, column: int) -> None:
        self.last_transfer = self._put(column, ">", self.last_transfer)

    def read(self, column: int) -> None:
        self.last_transfer = self._put(column, "<", self.last_transfer)

    def say(self, text: str) -> None:
        """Prints ASCII text, each character from the column that is nearest to it."""
        values = dict(LETTERS)
        for code in text.encode("ascii"):
            _, column = min((abs(value - code), at) for at, value in values.items())
            self.add(column, code - values[column])
            values[column] = code
            self.show(column)
        for column, value in values.items():
            self.add(column, LETTERS[column] - value)

    def jump(self, label: int, if_zero: int = ZERO) -> None:
        self.barrier = self._put(if_zero, "*", self.end)
        row = (self.barrier - 1) // len(LAP)
        self.jumps.append(((row, 3 * if_zero + 1), label))
        self.barrier = self.end = (row + 1) * len(LAP) - 1

    @contextmanager
    def countdown(self, column: int, prose: str = "") -> Iterator[None]:
        """Repeats until the column is 0, taking 1 from it before each round."""
        top, done = self.label(), self.label()
        self.mark(top, prose)
        self.jump(done, if_zero=column)
        self.add(column, -1)
        yield
        self.jump(top)
        self.mark(done)

    def pour(self, source: int, shares: dict[int, int], prose: str = "") -> None:
        """Empties a column, adding multiples of it to others."""
        with self.countdown(source, prose):
            for column, share in shares.items():
                self.add(column, share)

    def add_large(self, column: int, amount: int, spare: tuple[int, int]) -> None:
        """Adds a number digit by digit, with the help of two empty columns."""
        here, there = spare
        *leading, last = map(int, str(amount))
        for place, digit in enumerate(leading, 1):
            self.add(here, digit)
            self.pour(here, {column if place == len(leading) else there: 10})
            here, there = there, here
        self.add(column, last)

    def text(self) -> str:
        height = -(-self.end // len(LAP))
        for row in range(height):
            self.grid[row, 8], self.grid[row, 5] = "*", "v"
        # In the first row the forg joins the lap after column 8.
        del self.grid[0, 8]
        self._lay_trails(height)
        rows = (
            "".join(self.grid.get((row, column), " ") for column in range(1, WIDTH + 1))
            for row in range(height)
        )
        return "\n".join(row.rstrip() for row in rows)

    def _lay_trails(self, height: int) -> None:
        """Lays short jumps first. One that is boxed in goes first in the next attempt."""
        bare, jumps = self.grid, sorted(self.jumps, key=self._length)
        for _ in jumps:
            self.grid = dict(bare)
            self.trails = {start: self.labels[label] for start, label in jumps}
            self.trails[0, 1] = self.trails[0, 4] = -1
            for index, (start, label) in enumerate(jumps):
                if not self._lay_trail(start, self.labels[label], height):
                    jumps.insert(0, jumps.pop(index))
                    break
            else:
                return
        raise ValueError("the jumps are too crowded for their trails")

    def _length(self, jump: tuple[Place, int]) -> int:
        (row, _), label = jump
        return abs(self.labels[label] - row)

    def _put(self, column: int, command: str, after: int) -> int:
        """Puts a command as early as it can go, and returns the time just after it."""
        time = max(after, self.barrier, self.busy_until.get(column, 0))
        time += (LAP.index(column) - time) % len(LAP)
        self.grid[time // len(LAP), column] = command
        self.busy_until[column] = time + 1
        self.end = max(self.end, time + 1)
        return time + 1

    def _moves(self, place: Place) -> Iterator[tuple[str, Place]]:
        row, column = place
        symbol = self.grid.get(place, " ")
        if place in self.grid and symbol in COMMANDS:
            leap = 3 * column + 1 if symbol == "*" else hop(column)
            yield symbol, (row + (symbol == "v") - (symbol == "^"), leap)
            return
        yield symbol, (row, hop(column))
        if place not in self.grid and column <= WIDTH:
            yield "^", (row - 1, hop(column))
            yield "v", (row + 1, hop(column))
            if column % 2 == 0:
                yield "*", (row, 3 * column + 1)

    def _lay_trail(self, start: Place, goal: int, height: int) -> bool:
        """Finds a short way to the lap of row `goal` that crosses no other trail."""
        came_from: dict[Place, tuple[Place, str]] = {}
        queue = [(0, 0, start)]
        top, bottom = sorted([start[0], goal])
        rows = range(max(top - DETOUR, 0), min(bottom + DETOUR, height))
        while queue:
            _, hops, place = heapq.heappop(queue)
            if place[1] in LAP:
                while place != start:
                    place, symbol = came_from[place]
                    self.grid[place], self.trails[place] = symbol, goal
                return True
            for symbol, (row, column) in self._moves(place):
                target = row, column
                free = row == goal if column in LAP else row in rows
                shared = column > WIDTH or self.trails.get(target, goal) == goal
                if free and shared and target not in came_from:
                    came_from[target] = place, symbol
                    estimate = hops + 3 * abs(goal - row)
                    heapq.heappush(queue, (estimate, hops + 1, target))
        return False
