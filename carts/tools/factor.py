"""Prints factor.lbf."""

from lldbf_writer import RESET, Writer, ink

ABOUT = """
FACTOR splits any number up to 9223372036854775807 into primes. Made by tools/factor.py.

Trial division finds the factors up to 2^21. What is left then has at most two: the
Miller-Rabin test says whether it is prime, and if not, Pollard's rho method splits it.
"""
CELLS = [
    ("again", "above 0 until the input is 0"),
    ("found", "how many different primes are printed"),
    ("power", "how often d divides n"),
    ("limit", "where trial division stops"),
    ("d", "the divisor on trial, then the least prime factor"),
    ("_", "numbers and text"),
    ("t", "tests"),
    ("n", "what is left to split"),
    ("a", "Euclid's pair"),
    ("b", "Euclid's pair"),
    ("u", "inner tests"),
    ("q", "a quotient"),
    ("r", "x squared, modulo n"),
    ("_", "numbers and text"),
    ("x", "a number modulo n"),
    ("digit", "21 bits of x"),
    ("place", "that digit's place value"),
    ("scale", "divides n down to 40 bits"),
    ("split", "1 if n is known to have two factors"),
    ("base", "Miller-Rabin's base, or the constant of rho"),
    ("_", "numbers and text"),
    ("bit", "a bit of the exponent, or the length of a lap of rho"),
    ("left", "steps left in the lap"),
    ("old", "x at the start of the lap"),
]
LOGO = [
    "█▀▀▀ ▄▀▀▄ ▄▀▀▀ ▀▀█▀▀ ▄▀▀▄ █▀▀▄",
    "█▀▀  █▄▄█ █      █   █  █ █▄▄▀",
    "█    █  █ ▀▄▄▄   █   ▀▄▄▀ █  █",
]
DIGIT = 2**21
w = Writer(ABOUT, CELLS)


def title() -> None:
    w.section("the title")
    rows = [sum(" ▀▄█".index(c) * 4**i for i, c in enumerate(row)) for row in LOGO]
    w.do(
        "each row of the logo is one number in base four",
        f"x:{rows[0]} r:{rows[1]} q:{rows[2]}",
    )
    with w.loop("for each row", "", "x"):
        w.say("go to its start and begin with gold", "\n\x1b[17C", "b:230")
        with w.loop("for each digit", "", "x"):
            w.say("a little less green each time", "\x1b[38;2;255;", "b# b 5 - =b")
            w.say("", ";90m")
            w.do("take the digit", "x 4 % =u x 4 / =x")
            w.do("zero is a space", "1 u - =a a[ a:32 a. a:0 a]")
            w.do(
                "the others are upper and lower and full blocks",
                "u[ a:226 a. a:150 a. u 4 * 124 + =a a. u:0 u]",
            )
        w.do("next row", "r =x q =r q:0")
    w.say(
        "type a number and press enter to see its prime factors",
        f"\n\n{ink(252)}    Type a number and press Enter to see its prime factors.\n",
    )
    w.say(
        "how large it may be and how to end",
        f"{ink(244)}         Anything up to {2**63 - 1}; 0 ends.\n\n",
    )


def square() -> None:
    w.do("square x modulo n in three digits", f"r:0 place:{DIGIT**2}")
    with w.loop("", "", "place"):
        w.do("take a digit of x", f"x place / {DIGIT} % =digit")
        w.do(
            "estimate how often n goes into r shifted plus x times the digit",
            f"r scale / {DIGIT} * =q x scale / digit * q + =q"
            " n scale / =u u 2 / q + u / =q",
        )
        w.do(
            "the products overflow but their difference is exact",
            f"q n * =q x digit * =u r {DIGIT} * u + q - =r",
        )
        w.do("add n if r is negative", "0 r - =u u[ r n + =r u:0 u]")
        w.do("next digit", f"place {DIGIT} / =place")


def miller_rabin() -> None:
    w.section("miller and rabin: is n prime?")
    w.do("bases up to thirty seven never all lie", f"n {2**40} / 1 + =scale base:37")
    with w.loop("for each base", "base 1 - =u", "u"):
        w.do("raise it to the power n minus one", f"x:1 bit:{2**62}")
        with w.loop("for each bit from the top", "", "bit"):
            square()
            with w.when("if the square is one", "2 r -"):
                w.do(
                    "a prime allows no root but one and minus one",
                    "x 1 - =u u[ n x - 1 - =u u[ split:1 u:0 u] u]",
                )
            w.do("keep the square", "r =x")
            with w.when("if the bit is set", "n 1 - bit / 2 %"):
                w.do("multiply by the base", "x:0 base =q")
                with w.loop("", "", "q"):
                    w.do("", "x n - r + =x 0 x - =u u[ x n + =x u:0 u] q-")
            w.do("next bit", "bit 2 / =bit")
        w.do("a prime would end on one", "x 1 - =u u[ split:1 u:0 u] base-")


def rho() -> None:
    w.section("pollard: walk until two steps agree modulo a factor")
    w.do("", "base:2")
    with w.loop("until n is split", "", "split"):
        w.do("start a new walk", "base+ x:2 old:2 bit:1 left:1 b:1")
        with w.loop("while no common divisor shows", "2 b - =u", "u"):
            square()
            w.do("subtract the constant", "r base - =x 0 x - =u u[ x n + =x u:0 u]")
            w.do("a is x minus old", "x old - =a 0 a - =u u[ a n + =a u:0 u] n =b")
            w.do("euclid leaves the common divisor in b", "a[ b a % a =b =a a]")
            w.do(
                "after each lap remember x and double the lap",
                "left- 1 left - =u u[ x =old bit 2 * =bit bit =left u:0 u]",
            )
        w.do("try again if the divisor is n itself", "b n / =split")
        w.do("d is the smaller factor", "n b / =d d b - =u u[ b =d u:0 u]")


def least_factor() -> None:
    w.section("trial division")
    w.do("the limit is the cube root of the largest cell", f"limit:{DIGIT}")
    with w.loop(
        "or by the method of newton the square root of n if that is less",
        "n limit / =t limit t - =t",
        "t",
    ):
        w.do("", "n limit / limit + 2 / =limit")
    with w.loop(
        "while d is below the limit and leaves a remainder",
        "n d % =t limit d - t * =t",
        "t",
    ):
        w.do("go to the next odd number", "d 2 % d + =d d+")
    with w.when("if nothing divided n", "n d %"):
        w.do("it is its own least factor", "n =d")
        with w.when("unless the trial stopped short of its root", f"limit {DIGIT} /"):
            miller_rabin()
            rho()


def print_factor() -> None:
    w.section("print the factor")
    with w.when("after the first comes a times sign", "found"):
        w.say("", f"{ink(244)} × ")
    w.say("d in gold", ink(221), "d# found+ power:0")
    with w.loop("divide it out", "n d % =t 1 t - =t", "t"):
        w.do("", "n d / =n power+")
    with w.when("a power above one is shown in pink", "power 1 -"):
        w.say("", f"{ink(211)}^", "power#")


def main() -> None:
    title()
    w.section("the prompt")
    w.do("", "again:1")
    with w.loop("", "", "again"):
        w.say("the end of input leaves n at zero", f"{ink(81)} ▶ {ink(231)}", "n:0 n,")
        w.do("go on if n is positive", "n =again")
        with w.when(
            "if n is negative (halved since the least has no opposite)",
            "n 2 / =u n 2 % u + =u 0 u -",
        ):
            w.say("try a number above zero", f"{ink(244)}   Try a number above 0.\n")
            w.do("", "again:1")
        with w.when("if n is positive", "n"):
            w.say("an equals sign", f"{ink(244)}   = ", "d:2 found:0 power:0")
            with w.when("one has no prime factors", "2 n -"):
                w.say("", "1, which has no prime factors")
            with w.loop("while n is above one", "n 1 - =t", "t"):
                least_factor()
                print_factor()
            with w.when(
                "one factor taken once is a prime", "found power * =u 2 u - u *"
            ):
                w.say("", f"{ink(120)}  ★ prime")
            w.say("", "\n")
    w.say("goodbye", f"{ink(244)}   Goodbye.{RESET}\n")
    print(w.text())


if __name__ == "__main__":
    main()
