"""Writes commented LLDBF, counting the moves between named cells.

Code is given in postfix, one word for each command:

    x      push cell x            =x     pop into cell x
    42     push a number          x:42   set cell x
    + - * / %   arithmetic        x[ x] x+ x- x. x# x,   that command, on cell x

Numbers and text pass through the nearest cell named `_`.
"""

import textwrap
from collections.abc import Iterator
from contextlib import contextmanager

WIDTH = 96
ARITHMETIC = {"+": "a", "-": "s", "*": "m", "/": "d", "%": "r"}
COMMANDS = set("+-<>[].,#^vasmdr0123456789")
RESET = "\x1b[m"


def ink(colour: int) -> str:
    """The escape sequence for one of the 256 text colours."""
    return f"\x1b[38;5;{colour}m"


class Writer:
    def __init__(self, about: str, cells: list[tuple[str, str]]) -> None:
        self.names = [name for name, _ in cells]
        self.pointer = 0
        self.depth = 0
        tape = [f"  {i:2}  {name:8}{use}" for i, (name, use) in enumerate(cells)]
        self.lines = [
            "[ " + about.strip(),
            "",
            "This loop never runs, so it can hold any text. Below it, comments are in capitals,",
            "because six small letters are commands. The tape:",
            "",
            *tape,
            "]",
        ]

    def section(self, title: str) -> None:
        self.lines.append("")
        self._line(f"=== {title} ===", "")

    def do(self, comment: str, code: str) -> None:
        self._line(comment, " ".join(self._word(word) for word in code.split()))

    def say(self, comment: str, text: str, then: str = "") -> None:
        code = self._move("_") + "".join(f"{byte}." for byte in text.encode())
        rest = [self._word(word) for word in then.split()]
        self._line(comment, " ".join([code, *rest]))

    @contextmanager
    def loop(self, comment: str, test: str, cell: str) -> Iterator[None]:
        """Repeats while `cell` is above 0. `test` runs before each check."""
        self.do(comment, f"{test} {cell}[")
        self.depth += 1
        yield
        self.depth -= 1
        self.do("", f"{test} {cell}]")

    @contextmanager
    def when(self, comment: str, value: str) -> Iterator[None]:
        """Runs once if `value` is above 0."""
        self.do(comment, f"{value} =t t[")
        self.depth += 1
        yield
        self.depth -= 1
        self.do("", "t:0 t]")

    def text(self) -> str:
        return "\n".join(self.lines)

    def _line(self, comment: str, code: str) -> None:
        comment = comment.upper()
        if COMMANDS & set(comment):
            raise ValueError(f"this comment holds a command: {comment}")
        indent = "  " * self.depth
        if comment:
            self.lines.append(indent + comment)
            indent += "  "
        # A line may break after a dot, but never inside a number.
        pieces = textwrap.wrap(code.replace(".", ".\t"), WIDTH, expand_tabs=False)
        self.lines += [indent + piece.replace(". ", ".") for piece in pieces]

    def _move(self, name: str) -> str:
        places = [i for i, other in enumerate(self.names) if other == name]
        distance = min((place - self.pointer for place in places), key=abs)
        self.pointer += distance
        return ">" * distance + "<" * -distance

    def _word(self, word: str) -> str:
        if word in ARITHMETIC:
            return ARITHMETIC[word]
        if word.isdigit():
            return f"{self._move('_')}{word}^"
        if word.startswith("="):
            return self._move(word[1:]) + "v"
        if ":" in word:
            name, number = word.split(":")
            return self._move(name) + number
        if word[-1] in "[]+-.#,":
            return self._move(word[:-1]) + word[-1]
        return self._move(word) + "^"
