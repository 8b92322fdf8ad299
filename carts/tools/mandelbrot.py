"""Prints mandelbrot.lbf."""

from lldbf_writer import RESET, Writer, ink

ABOUT = """
MANDELBROT dives into three places of the Mandelbrot set. Made by tools/mandelbrot.py.

Numbers are fixed-point: 100000000 stands for 1, so a product still fits in a cell.
Each character is a half block, whose ink and paper are two pixels.
"""
CELLS = [
    ("cy", "the pixel's point c"),
    ("cx", "the pixel's point c"),
    ("y", "the orbit's point z"),
    ("x", "the orbit's point z"),
    ("one", "the fixed-point 1"),
    ("xx", "x squared"),
    ("yy", "y squared"),
    ("t", "tests"),
    ("left", "iterations left"),
    ("_", "numbers and text"),
    ("phase", "where red, green or blue starts in the palette"),
    ("limit", "the most iterations for a pixel"),
    ("half", "2 for the upper pixel, 1 for the lower"),
    ("column", "characters left in the row"),
    ("row", "rows left"),
    ("step", "the width of a pixel"),
    ("_", "numbers and text"),
    ("zoom", "the magnification"),
    ("views", "views left in this dive"),
    ("ax", "the place of this dive"),
    ("ay", "the place of this dive"),
    ("bx", "the next place"),
    ("by", "the next place"),
    ("ex", "the place after that"),
    ("ey", "the place after that"),
]
ONE = 10**8
COLUMNS, ROWS = 128, 39
PLACES = [(-74364389, 13182590), (-10109636, 95628651), (-196677322, 0)]
w = Writer(ABOUT, CELLS)


def pixel() -> None:
    w.do(
        "find c",
        f"{COLUMNS // 2} column - step * ax + =cx"
        f" row 2 * half + {ROWS + 2} - step * ay + =cy",
    )
    w.do("z starts at zero", "y:0 x:0 xx:0 yy:0 limit =left t:1")
    with w.loop("iterate", "", "t"):
        w.do("z becomes z squared plus c", "x y * =y y y + one / cy + =y")
        w.do("", "xx yy - cx + =x")
        w.do("square its parts", "x x * one / =xx y y * one / =yy")
        w.do(
            "go on while z is within two and iterations are left",
            f"left- {4 * ONE} yy - xx - left * =t",
        )
    w.say("set the ink or the paper", "\x1b[", "5 half - =t t#")
    w.say("", "8;2", "phase:0")
    with w.loop("for red and green and blue", "150 phase - =t", "t"):
        w.say("the set itself is black", ";", "x:0")
        with w.when("outside it the colour is a wave over the escape time", "left"):
            w.do("which slows as the time grows", "limit left - =x limit 3 / x + =y")
            w.do("", "x 760 * y / phase + 512 % =x")
            w.do("", "512 x - x * 257 / =x x x * 275 / 18 + =x")
        w.do("print the level", "x# phase 50 + =phase")
    w.say("", "m", "half-")


def view() -> None:
    w.section("one view")
    w.say("the title: mandelbrot", f"\x1b[H\x1b[48;5;17m{ink(221)}  MANDELBROT")
    w.say(
        "a dive in fixed point with nothing to type",
        f"{ink(153)}   A dive in 64-bit fixed point. Nothing to type: just watch.",
    )
    w.say("and the zoom", f"\x1b[K\x1b[114G{ink(231)}zoom ×", f"zoom# row:{ROWS}")
    with w.loop("for each row", "", "row"):
        w.say("", f"{RESET}\n", f"column:{COLUMNS}")
        with w.loop("for each character", "", "column"):
            w.do("", "half:2")
            with w.loop("for its two pixels", "", "half"):
                pixel()
            w.say("an upper half block", "▀", "column-")
        w.do("", "row-")
    w.say("count down to leave time for a look", RESET, "t:30000000 t[ t- t]")


def main() -> None:
    w.section("the places")
    for name, (x, y) in zip("abe", PLACES, strict=True):
        w.do("", f"0 {-x} - ={name}x {name}y:{y}")
    w.say("hide the cursor", "\x1b[?25l", f"one:{ONE}")
    with w.loop("for ever", "", "one"):
        w.do("start far out", "step:3600000 zoom:1 limit:60 views:8")
        with w.loop("for each view", "", "views"):
            view()
            w.do(
                "come three times closer and look harder",
                "step 3 / =step zoom 3 * =zoom limit 60 + =limit views-",
            )
        w.do("the places take turns", "ax bx =ax ex =bx =ex ay by =ay ey =by =ey")
    print(w.text())


if __name__ == "__main__":
    main()
