"""Prints loom.fgs."""

from forg_writer import GLYPH, Writer

ABOUT = """
LOOM: the forg bounces between four walls and trails a thread.
The sides, 44 and 13, share no factor, so it crosses each cell once
before it reaches a corner. Made by tools/loom.py.

Columns: 22 and 20 hops to the next wall, across and down; 26 and 10
are 1 when going left and up; 13 the thread; 34 is 1 when it leans
back; 76 its dye; 40 dyes left; 88 the forg's picture; the rest spare.
"""
ACROSS, DOWN, LEFTWARD, UPWARD, LEANS_BACK = 22, 20, 26, 10, 34
DYE, DYES_LEFT, FORG = 76, 40, 88
SPARE = 38, 44
COLUMNS, ROWS, DYES = 44, 13, 6
w = Writer(ABOUT)


def toggle(flag: int, prose: str, follower: int | None = None) -> None:
    """Turns a flag over, and moves another column by as much."""
    was_clear, done = w.label(), w.label()
    columns = [flag] if follower is None else [flag, follower]
    w.note(prose)
    w.jump(was_clear, if_zero=flag)
    for column in columns:
        w.add(column, -1)
    w.jump(done)
    w.mark(was_clear)
    for column in columns:
        w.add(column, 1)
    w.mark(done)


def next_dye() -> None:
    wrap, done = w.label(), w.label()
    w.note("Take the next dye")
    w.add(DYE, 1)
    w.add(DYES_LEFT, -1)
    w.jump(wrap, if_zero=DYES_LEFT)
    w.jump(done)
    w.mark(wrap, "After the last comes the first")
    w.add(DYE, -DYES)
    w.add(DYES_LEFT, DYES)
    w.mark(done)


def travel(room: int, length: int, backward: int, ways: str, prose: str) -> None:
    """Moves the cursor one cell along an axis, or turns round at the wall."""
    wall, forward, done = w.label(), w.label(), w.label()
    w.note(prose)
    w.jump(wall, if_zero=room)
    w.add(room, -1)
    w.jump(forward, if_zero=backward)
    w.say("\x1b[" + ways[1])
    w.jump(done)
    w.mark(forward)
    w.say("\x1b[" + ways[0])
    w.jump(done)
    w.mark(wall, "A wall: count the way back")
    w.add(room, length - 1)
    toggle(backward, "Turn round")
    toggle(LEANS_BACK, "The thread leans the other way", GLYPH)
    if room == ACROSS:
        next_dye()
    w.mark(done)


def main() -> None:
    w.note("Print the title")
    w.say("\x1b[?25l\x1b[93m  LOOM\x1b[m  The forg weaves. Nothing to type.\n\n  ")
    w.note("Count up to the code of the thread")
    w.add_large(GLYPH, ord("╲"), SPARE)
    w.note("Count up to the code of the forg")
    w.add_large(FORG, ord("𓆏"), SPARE)
    w.note("Start in the top left corner with the first dye")
    w.add(ACROSS, COLUMNS - 1)
    w.add(DOWN, ROWS - 1)
    w.add(LEANS_BACK, 1)
    w.add(DYE, ord("1"))
    w.add(DYES_LEFT, DYES)
    top = w.label()
    w.mark(top, "Each hop: show the forg in white")
    w.say("\x1b[97m")
    w.show(FORG)
    w.note("Rest a moment")
    w.add_large(SPARE[0], 2500, (52, 58))
    w.pour(SPARE[0], {})
    w.note("Put the thread in its place")
    w.say("\x1b[D\x1b[9")
    w.show(DYE)
    w.say("m")
    w.show(GLYPH)
    w.say("\x1b[D")
    travel(ACROSS, COLUMNS, LEFTWARD, "CD", "Go right or left")
    travel(DOWN, ROWS, UPWARD, "BA", "Go down or up")
    w.jump(top)
    print(w.text())


if __name__ == "__main__":
    main()
