"""Prints hail.fgs."""

from forg_writer import GLYPH, Writer

ABOUT = """
HAIL follows a number the way the forg hops: to half of it, or if it
is odd to three times it plus 1, until it lands on 1. All arithmetic is
counting by ones. Made by tools/hail.py.

Columns: 22 the number; 34 hops made; 26 the length of a bar; 13 its
glyph; 38 a number to print; 44 a tenth of it; 40 a digit; 20 a key;
10, 52 and 58 spare; 76 digits yet to type; 88 a digit's character.
"""
NUMBER, HOPS, BAR, SHOWN, TENTH, DIGIT, KEY = 22, 34, 26, 38, 44, 40, 20
SPARE, OTHER, THIRD, ROOM = 10, 52, 58, 76
NUMERAL = 88
MOST_DIGITS = 3
w = Writer(ABOUT)


def divide(source: int, divisor: int, quotient: int, remainder: int) -> None:
    """Empties `source` into two empty columns."""
    top, done = w.label(), w.label()
    w.mark(top, f"Count it off in groups of {divisor}")
    for _ in range(divisor):
        w.jump(done, if_zero=source)
        w.add(source, -1)
        w.add(remainder, 1)
    w.add(remainder, -divisor)
    w.add(quotient, 1)
    w.jump(top)
    w.mark(done)


def print_number() -> None:
    """Prints SHOWN leftward from the cursor, and leaves the length of its bar in BAR."""
    top, done = w.label(), w.label()
    w.mark(top, "Print a number from its last digit to its first")
    divide(SHOWN, 10, TENTH, DIGIT)
    w.pour(DIGIT, {NUMERAL: 1, THIRD: 1})
    w.show(NUMERAL)
    w.pour(THIRD, {NUMERAL: -1, DIGIT: 1})
    w.jump(done, if_zero=TENTH)
    w.say("\b\b")
    w.add(BAR, 9)
    w.pour(DIGIT, {})
    w.pour(TENTH, {SHOWN: 1})
    w.jump(top)
    w.mark(done, "A bar is 9 long for each later digit, plus the first digit")
    w.pour(DIGIT, {BAR: 1})


def read_number(quit_: int) -> None:
    """Reads keys until Enter, and gathers their digits in NUMBER."""
    top, test, digit, other, erase, done = (w.label() for _ in range(6))
    w.add(ROOM, MOST_DIGITS)
    w.mark(top, "Read a key. The end of input ends the cart")
    w.read(KEY)
    w.jump(quit_, if_zero=KEY)
    w.add(KEY, -8)
    w.jump(erase, if_zero=KEY)
    w.add(KEY, -2)
    w.jump(done, if_zero=KEY)
    w.jump(other, if_zero=ROOM)
    w.add(KEY, 10 - ord("0"))
    w.add(SPARE, 10)
    w.mark(test, "Is it one of the ten digits?")
    w.jump(digit, if_zero=KEY)
    w.add(KEY, -1)
    w.add(DIGIT, 1)
    w.add(SPARE, -1)
    w.jump(other, if_zero=SPARE)
    w.jump(test)
    w.mark(digit, "Append the digit to the number")
    w.add(ROOM, -1)
    w.pour(SPARE, {})
    w.pour(NUMBER, {SPARE: 10})
    w.pour(SPARE, {NUMBER: 1})
    w.pour(DIGIT, {NUMBER: 1})
    w.jump(top)
    w.mark(other, "Rub out any other key")
    w.say("\b\x1b[K")
    w.pour(DIGIT, {})
    w.jump(top)
    w.mark(erase, "Backspace clears the number")
    w.say("\x1b[30G\x1b[K")
    w.pour(NUMBER, {})
    w.pour(ROOM, {})
    w.add(ROOM, MOST_DIGITS)
    w.jump(top)
    w.mark(done, "Enter")
    w.pour(ROOM, {})


def flight() -> None:
    top, even, draw, landed = (w.label() for _ in range(4))
    w.mark(top, "Each hop: copy the number, and find its half")
    w.pour(NUMBER, {SHOWN: 1, SPARE: 1})
    divide(SPARE, 2, NUMBER, OTHER)
    w.jump(even, if_zero=OTHER)
    w.note("An odd number is drawn in yellow")
    w.say("\x1b[93m")
    w.jump(draw)
    w.mark(even, "Any other is drawn in blue")
    w.say("\x1b[94m")
    w.mark(draw)
    w.say("\n\x1b[8G")
    print_number()
    w.say("\x1b[10G")
    with w.countdown(BAR, "Draw the bar"):
        w.show(GLYPH)
    w.note("Rest a moment")
    w.add_large(SPARE, 20000, (THIRD, TENTH))
    w.pour(SPARE, {})
    w.note("Only 1 has no half")
    w.jump(landed, if_zero=NUMBER)
    w.add(HOPS, 1)
    w.jump(top, if_zero=OTHER)
    w.add(OTHER, -1)
    w.pour(NUMBER, {SPARE: 1}, "After an odd number comes its half times 6, plus 4")
    w.pour(SPARE, {NUMBER: 6})
    w.add(NUMBER, 4)
    w.jump(top)
    w.mark(landed, "Landed: print how many hops it took")
    w.add(OTHER, -1)
    w.say("\n\x1b[92m  Hops:\x1b[11G")
    w.pour(HOPS, {SHOWN: 1})
    print_number()
    w.pour(BAR, {})


def main() -> None:
    prompt, quit_ = w.label(), w.label()
    w.note("Print the title")
    w.say(
        "\n  \x1b[30;103m HAIL \x1b[m  Type a number and Enter, and watch it fall to 1."
        "\n\n  Even numbers are halved; odd ones are tripled, plus 1."
    )
    w.note("Count up to the code of the bar's glyph")
    w.add_large(GLYPH, ord("▆"), (SPARE, OTHER))
    w.add(NUMERAL, ord("0"))
    w.mark(prompt, "Print the prompt")
    w.say("\n\n\x1b[m  Number, 1 to 999 (try 27): \x1b[97m")
    read_number(quit_)
    w.jump(prompt, if_zero=NUMBER)
    flight()
    w.jump(prompt)
    w.mark(quit_, "The forg hops off the last row")
    w.say("\x1b[m\n")
    print(w.text())


if __name__ == "__main__":
    main()
