#!/usr/bin/env python3
"""Prints the licences of all that is linked into Tapecade for a target."""

import argparse
import json
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import TypedDict

ROOT = Path(__file__).resolve().parent.parent
LICENCE_FILE = re.compile(
    r"(licen[cs]e|copying|copyright|notice|unlicense)", re.IGNORECASE
)
COPYRIGHT = re.compile(r"^\s*Copyright (?:\([cC]\)|©|\d).*", re.MULTILINE)
COMMON_LICENCES = Path("/usr/share/common-licenses")
MINGW_LICENCE = Path("/usr/share/doc/mingw-w64-common/copyright")
PREFACE = """Tapecade is built with the libraries below, unchanged, under these licences.
The source of each is published as a Rust crate of that name and version.
"""
RULE = "=" * 80


class Package(TypedDict):
    name: str
    version: str
    license: str | None
    authors: list[str]
    manifest_path: str


def cargo(*arguments: str) -> str:
    return subprocess.check_output(
        ["cargo", *arguments, "--locked"], cwd=ROOT, text=True
    )


def linked_packages(target: str, crate: str) -> list[Package]:
    tree = cargo(
        "tree",
        "--package",
        crate,
        "--target",
        target,
        "--edges",
        "normal,no-proc-macro",
        "--prefix",
        "none",
    )
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()[1:]}
    packages: list[Package] = json.loads(cargo("metadata", "--format-version", "1"))[
        "packages"
    ]
    return [
        package
        for package in packages
        if (package["name"], f"v{package['version']}") in linked
        and package["name"] != "tapecade"
    ]


def standard_text(name: str, licence: str, holders: str) -> str:
    """For something that names its licence, but has no file of it."""
    if "MIT" in licence:
        text = (ROOT / "LICENSE-MIT").read_text()
        return re.sub(r"(?m)^Copyright .*", lambda _: f"Copyright (c) {holders}", text)
    if "Apache-2.0" in licence:
        return (ROOT / "LICENSE-APACHE").read_text()
    if licence == "BSL-1.0":
        return "The Boost Software License 1.0, which asks for no notice with a compiled program."
    if (COMMON_LICENCES / licence).is_file():
        return (COMMON_LICENCES / licence).read_text()
    sys.exit(f"{name} has no licence file, and there is no text here for `{licence}`")


def texts_of(package: Package) -> list[str]:
    named = [
        path
        for path in Path(package["manifest_path"]).parent.iterdir()
        if LICENCE_FILE.match(path.name)
    ]
    files = sorted(
        file for path in named for file in [path, *path.glob("*")] if file.is_file()
    )
    holders = ", ".join(package["authors"]) or f"the authors of {package['name']}"
    texts = [file.read_text(errors="replace") for file in files]
    return texts or [standard_text(package["name"], package["license"] or "", holders)]


def notices(target: str, crate: str) -> Iterator[tuple[str, str]]:
    """Each part's name, with each of its texts."""
    yield (
        "The Rust standard library (MIT OR Apache-2.0)",
        standard_text("std", "MIT", "The Rust Project Contributors"),
    )
    if target.endswith("windows-gnu"):
        yield "The MinGW-w64 runtime", MINGW_LICENCE.read_text()
    for package in linked_packages(target, crate):
        for text in texts_of(package):
            yield f"{package['name']} {package['version']} ({package['license']})", text


def document(target: str, crate: str) -> str:
    """A text that several parts share stands once, under all their names."""
    groups: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for name, text in notices(target, crate):
        groups[" ".join(text.split())].append((name, text))
    sections = [PREFACE]
    for group in groups.values():
        names = "\n".join(dict.fromkeys(name for name, _ in group))
        sections.append(f"{RULE}\n{names}\n{RULE}\n\n{group[0][1].strip()}\n")
    return "\n".join(sections)


def brief(target: str, crate: str) -> str:
    """Each part with its copyright lines, for where there is no room for more."""
    holders: dict[str, list[str]] = defaultdict(list)
    for name, text in notices(target, crate):
        holders[name] += [line.strip() for line in COPYRIGHT.findall(text)]
    lines = [
        "; ".join([name, *dict.fromkeys(found)]) for name, found in holders.items()
    ]
    return "\n".join([PREFACE, *lines, ""]).replace("<", "(").replace(">", ")")


def add_to_page(page: Path, text: str) -> None:
    """A page's last script element holds its licences, as text."""
    start, end, rest = page.read_text().rpartition("</script>")
    apache = (ROOT / "LICENSE-APACHE").read_text()
    safe = re.sub(
        r"(?i)<(?=!--|/?script)",
        "< ",
        f"Tapecade is also offered under this one.\n\n{apache}\n{text}",
    )
    page.write_text(start + safe + end + rest)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", help="as in x86_64-pc-windows-gnu")
    parser.add_argument(
        "--into-page",
        type=Path,
        metavar="FILE",
        help="add them to this web page instead",
    )
    parser.add_argument(
        "--brief", action="store_true", help="only the names and the copyright lines"
    )
    parser.add_argument("--package", default="tapecade", help="the one that is built")
    arguments = parser.parse_args()
    built = arguments.target, arguments.package
    if arguments.into_page:
        add_to_page(arguments.into_page, document(*built))
    else:
        sys.stdout.write((brief if arguments.brief else document)(*built))


if __name__ == "__main__":
    main()
