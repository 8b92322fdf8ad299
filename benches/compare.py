#!/usr/bin/env python3
"""Time Tapecade and other interpreters side by side, as whole processes.

Prints a Markdown table of best times. A ratio is the peer's time over Tapecade's,
so above 1 Tapecade is faster. Fails if a command fails or the outputs differ by
more than a trailing newline.
"""

import argparse
import os
import shlex
import subprocess
import sys
import time
from pathlib import Path
from statistics import geometric_mean

RELEASE = Path(__file__).resolve().parent.parent / "target/release/tapecade"


def run(command: list[str], stdin: bytes) -> tuple[float, bytes]:
    """Return one run's seconds, and its output without a trailing newline."""
    start = time.perf_counter()
    done = subprocess.run(command, input=stdin, stdout=subprocess.PIPE, check=False)
    seconds = time.perf_counter() - start
    if done.returncode:
        sys.exit(f"{shlex.join(command)} failed with status {done.returncode}")
    return seconds, done.stdout.removesuffix(b"\n")


def best_times(commands: list[list[str]], stdin: bytes, runs: int) -> list[float]:
    """Run the commands in turns, so that a change in load falls on all of them."""
    best = [float("inf")] * len(commands)
    expected = None
    for _ in range(runs):
        for index, command in enumerate(commands):
            seconds, output = run(command, stdin)
            if expected is None:
                expected = output
            elif output != expected:
                at = len(os.path.commonprefix([expected, output]))
                sys.exit(
                    f"outputs differ at byte {at}:\n"
                    f"  {shlex.join(commands[0])}: {expected[at : at + 40]!r}\n"
                    f"  {shlex.join(command)}: {output[at : at + 40]!r}"
                )
            best[index] = min(best[index], seconds)
    return best


def read_input(program: Path, text: str | None) -> bytes:
    """Return the given text, else the program's .in file, else nothing."""
    if text is not None:
        return os.fsencode(text)
    path = program.with_suffix(".in")
    return path.read_bytes() if path.exists() else b""


def peer_command(text: str) -> list[str]:
    """Split a peer's command into words. No shell runs it, so none is timed."""
    if "{}" not in text:
        raise argparse.ArgumentTypeError("needs {} where the program's path goes")
    return shlex.split(text)


def print_row(cells: list[str]) -> None:
    print("|", " | ".join(cell.replace("|", r"\|") for cell in cells), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--peer",
        action="append",
        required=True,
        type=peer_command,
        metavar="'COMMAND {}'",
        help="a peer, with {} for the program's path; may be repeated",
    )
    parser.add_argument(
        "--tapecade", default=str(RELEASE), metavar="PATH", help="default: release"
    )
    parser.add_argument("--runs", type=int, default=3, metavar="N", help="default: 3")
    parser.add_argument(
        "--input", metavar="TEXT", help="standard input; default: the .in file, if any"
    )
    parser.add_argument("programs", nargs="+", type=Path, metavar="PROGRAM")
    args = parser.parse_args()
    if args.runs < 1:
        parser.error("--runs must be at least 1")

    header = ["Program", "Tapecade"]
    for peer in args.peer:
        name = " ".join(Path(word).name for word in peer if word != "{}")
        header += [f"`{name}`", "Ratio"]
    print_row(header)
    print_row(["---"] + ["---:"] * (len(header) - 1))

    templates = [[args.tapecade, "run", "{}"], *args.peer]
    ratios = []
    for program in args.programs:
        commands = [[w.replace("{}", str(program)) for w in t] for t in templates]
        ours, *theirs = best_times(commands, read_input(program, args.input), args.runs)
        ratios.append([seconds / ours for seconds in theirs])
        row = [program.name, f"{ours:.3f} s"]
        for seconds in theirs:
            row += [f"{seconds:.3f} s", f"{seconds / ours:.2f}"]
        print_row(row)

    row = ["Geometric mean", ""]
    for column in zip(*ratios, strict=True):
        row += ["", f"{geometric_mean(column):.2f}"]
    print_row(row)


if __name__ == "__main__":
    try:
        main()
    except OSError as error:
        sys.exit(str(error))
