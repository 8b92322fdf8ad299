"""The downloads in target/dist, and the desktops to run them on."""

import atexit
import functools
import os
import shutil
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from PIL import Image, ImageGrab

ROOT = Path(__file__).resolve().parents[2]
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
DIST = TARGET / "dist"
SCRATCH = Path(tempfile.mkdtemp(prefix="tapecade-platforms-"))
SCRATCH.chmod(0o755)
atexit.register(shutil.rmtree, SCRATCH)

# Twice the window's size, so that a fullscreen picture is the usual one doubled.
SCREEN = (2560, 1664)
# It ends after three keys, which leaves no blinking cursor.
THREE_KEYS = ",.,.,."
BEZEL = (20, 20, 36)
PATIENCE_SECONDS = 40


def download(pattern):
    """A core is found only by a pattern that names libretro."""
    paths = DIST.glob(pattern)
    (path,) = (it for it in paths if ("libretro" in it.name) == ("libretro" in pattern))
    return path


@functools.cache
def unpacked(pattern):
    """The one folder in an archive."""
    archive = download(pattern)
    shutil.unpack_archive(archive, SCRATCH / archive.name)
    (folder,) = (SCRATCH / archive.name).iterdir()
    return folder


def linux_program():
    return (
        os.environ.get("LINUX_PROGRAM") or unpacked("*linux-x86_64.tar.gz") / "tapecade"
    )


def until(look, what):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < deadline:
        if found := look():
            return found
        time.sleep(0.1)
    raise AssertionError(f"gave up waiting for {what}")


def holds(screen, picture):
    """Whether the picture is on the screen, pixel for pixel. Its first line has text."""
    line = 12 * picture.height // 800
    start = screen.tobytes().find(
        picture.crop((0, line, picture.width, line + 1)).tobytes()
    )
    top, left = divmod(start // 3, screen.width)
    box = (left, top - line, left + picture.width, top - line + picture.height)
    return start >= 0 and screen.crop(box).tobytes() == picture.tobytes()


class Machine(unittest.TestCase):
    """A user with an empty home, and no display or sound but what a test starts."""

    def setUp(self):
        self.home = Path(tempfile.mkdtemp(dir=SCRATCH))
        self.env = {
            "PATH": os.environ["PATH"],
            "LANG": "C.UTF-8",
            "HOME": str(self.home),
        }
        self.env |= {"XDG_RUNTIME_DIR": str(self.home), "ALSA_CONFIG_PATH": "/dev/null"}

    def write(self, name, text):
        (self.home / name).write_text(text)
        return name

    def call(self, *command, check=True, stdin=""):
        """Returns what it prints."""
        ran = subprocess.run(
            command,
            cwd=self.home,
            env=self.env,
            input=stdin,
            capture_output=True,
            text=True,
            timeout=300,
            check=False,
        )
        self.assertTrue(
            ran.returncode == 0 or not check,
            f"{command}: {ran.returncode}\n{ran.stdout}{ran.stderr}",
        )
        return ran.stdout

    def start(self, *command, **options):
        """It is ended with the test."""
        quiet = {
            "stdin": subprocess.DEVNULL,
            "stdout": subprocess.DEVNULL,
            "stderr": subprocess.DEVNULL,
        }
        process = subprocess.Popen(
            command,
            cwd=self.home,
            env=self.env,
            start_new_session=True,
            **(quiet | options),
        )
        self.addCleanup(stop, process)
        return process

    def start_x11(self):
        size = "x".join(map(str, SCREEN))
        server = self.start(
            "Xvfb",
            "-displayfd",
            "1",
            "-noreset",
            "-screen",
            "0",
            f"{size}x24",
            stdout=subprocess.PIPE,
        )
        self.env["DISPLAY"] = f":{int(server.stdout.readline())}"
        self.start("openbox", "--startup", "touch managed")
        until((self.home / "managed").exists, "the window manager")

    def screenshot(self):
        return ImageGrab.grab(xdisplay=self.env["DISPLAY"]).convert("RGB")

    def windows(self, title):
        return self.call(
            "xdotool", "search", "--onlyvisible", "--name", title, check=False
        ).split()

    def focus(self, title):
        (window,) = until(lambda: self.windows(title), f"a window called {title}")
        self.call("xdotool", "windowactivate", "--sync", window)

    def wait_for_first_frame(self):
        """Wine drops the keys that come before it."""
        until(
            lambda: BEZEL in self.screenshot().resize((320, 208), 0).getdata(),
            "the first frame",
        )

    def wait_for_text(self, text, scale=1):
        """The window shows just this, as the native program draws it."""
        self.call(
            linux_program(),
            "run",
            self.write("wanted.ef", f"[.>]@{text}"),
            "--png",
            "wanted.png",
        )
        with Image.open(self.home / "wanted.png") as wanted:
            picture = wanted.convert("RGB").resize(
                (wanted.width * scale, wanted.height * scale), 0
            )
        try:
            until(
                lambda: holds(self.screenshot(), picture), f"`{text}` at scale {scale}"
            )
        except AssertionError:
            self.screenshot().save(TARGET / f"failed-{self.id()}.png")
            raise

    def check_cases(self, *command):
        program = self.home / self.write(
            "program", f'#!/bin/sh\nexec {subprocess.list2cmdline(command)} "$@"\n'
        )
        program.chmod(0o755)
        kept = {
            name: value for name, value in self.env.items() if name.startswith("WINE")
        }
        env = os.environ | kept | {"TAPECADE_PROGRAM": str(program)}
        subprocess.run(
            ["cargo", "test", "--locked", "--quiet", "--test", "cases"],
            cwd=ROOT,
            env=env,
            check=True,
        )


def stop(process):
    if process.poll() is None:
        os.killpg(process.pid, signal.SIGTERM)
    try:
        process.communicate(timeout=10)
    except subprocess.TimeoutExpired:
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()
