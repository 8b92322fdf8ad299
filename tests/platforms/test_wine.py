"""The Windows download, under Wine."""

import functools
import os
import pty
import select
import subprocess

from support import SCRATCH, SCREEN, THREE_KEYS, Machine, linux_program, unpacked, until

WINE = {
    "WINEPREFIX": str(SCRATCH / "wine"),
    "WINEDEBUG": "-all",
    "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",
}
# Windows 10 has this DLL, which Rust's standard library imports. Wine 8 lacks it.
PROCESS_PRNG = """
unsigned char SystemFunction036(void *bytes, unsigned long length);
__declspec(dllexport) int ProcessPrng(void *bytes, unsigned long long length) { return SystemFunction036(bytes, length); }
"""
# Windows starts a game with no console and no standard handles. Wine passes both on, unless it is told so.
DETACHER = """
#include <stdio.h>
#include <windows.h>
int main(int count, char **words) {
    STARTUPINFOA startup = {sizeof startup};
    PROCESS_INFORMATION game;
    CreateProcessA(0, words[1], 0, 0, FALSE, DETACHED_PROCESS, 0, 0, &startup, &game);
    WaitForSingleObject(game.hProcess, INFINITE);
    return getchar();
}
"""
USERS_TYPES, MACHINES_TYPES = r"HKCU\Software\Classes", r"HKLM\Software\Classes"


@functools.cache
def make_prefix():
    env = {"PATH": os.environ["PATH"], "HOME": str(SCRATCH)} | WINE
    subprocess.run(
        "wine wineboot --init && wineserver --wait",
        shell=True,
        env=env,
        capture_output=True,
        check=True,
    )
    dll = SCRATCH / "wine/drive_c/windows/system32/bcryptprimitives.dll"
    if not dll.exists():
        compiler = [
            "x86_64-w64-mingw32-gcc",
            "-shared",
            "-xc",
            "-",
            "-ladvapi32",
            "-o",
            dll,
        ]
        subprocess.run(compiler, input=PROCESS_PRNG, text=True, check=True)


class Wine(Machine):
    def setUp(self):
        super().setUp()
        make_prefix()
        self.env |= WINE
        self.program = os.environ.get("WINDOWS_PROGRAM") or str(
            unpacked("*windows*.zip") / "tapecade.exe"
        )
        self.write("three.ef", THREE_KEYS)
        self.start_x11()
        # Wine's services would otherwise inherit the first command's pipes, and keep them open.
        self.start("wineserver", "--persistent").wait()
        self.start("wine", "wineboot").wait()
        self.addCleanup(self.stop_wine)

    def stop_wine(self):
        self.call("sh", "-c", "wineserver --kill; wineserver --wait")

    def type_three_keys(self, title):
        self.wait_for_first_frame()
        self.focus(title)
        self.call("xdotool", "type", "Wi!")
        self.wait_for_text("Wi!")

    def export(self, cart):
        self.call(
            linux_program(),
            "export",
            cart,
            "--player",
            self.program,
            "-o",
            "game.exe",
            "--force",
        )

    def wait_on_a_console(self, text, *command):
        ours, its = pty.openpty()
        self.addCleanup(os.close, ours)
        self.start("wine", *command, stdin=its, stdout=its, stderr=its)
        os.close(its)
        seen = bytearray()

        def read():
            if select.select([ours], [], [], 0)[0]:
                seen.extend(os.read(ours, 1 << 16))
            return seen

        until(lambda: text.encode() in read(), f"`{text}` on the console")

    def test_the_cases_pass(self):
        self.check_cases("wine", self.program)

    def check_fullscreen(self):
        self.call("xdotool", "key", "F11")
        self.wait_for_text("Wi!", scale=2)
        self.call("xdotool", "key", "F11")
        self.wait_for_text("Wi!")

    def test_a_window_takes_keys_goes_fullscreen_and_quits(self):
        game = self.start("wine", self.program, "three.ef")
        self.type_three_keys("three - Tapecade")
        self.check_fullscreen()
        self.call("xdotool", "key", "ctrl+q")
        self.assertEqual(game.wait(20), 0)

    def test_the_gpu_follows_a_window_that_is_resized_at_once(self):
        # Windows resizes a window inside the call that asks for it. Wine does so on a desktop of its own.
        self.env["TAPECADE_RENDERER"] = "gpu"
        # A running cart's bar goes in fullscreen, so that very frame has something to show.
        self.write("three.ef", THREE_KEYS + "[W]")
        self.start(
            "wine",
            "explorer",
            f"/desktop=whole,{SCREEN[0]}x{SCREEN[1]}",
            self.program,
            "three.ef",
        )
        self.type_three_keys("whole")
        self.check_fullscreen()

    def test_a_cart_goes_on_while_its_window_is_dragged(self):
        # On a desktop of its own Wine draws the title bar, and drags the window as Windows does.
        self.write("late.ef", "FW" * 3 + ">[.>]@ done")
        self.start(
            "wine", "explorer", "/desktop=drag,1600x1200", self.program, "late.ef"
        )
        self.focus("drag")
        (window,) = self.windows("drag")
        self.wait_for_first_frame()
        self.call(
            "xdotool",
            "mousemove",
            "--window",
            window,
            "600",
            "12",
            "sleep",
            "0.3",
            "mousedown",
            "1",
        )
        self.call("xdotool", *["sleep", "0.2", "mousemove_relative", "20", "20"] * 3)
        self.wait_for_text("done")

    def test_install_opens_a_cart_by_its_type_until_uninstall(self):
        self.assertIn("double-click", self.call("wine", self.program, "install"))
        # Windows reads the user's file types along with the machine's, but Wine 8 reads only the latter.
        self.call("wine", "reg", "copy", USERS_TYPES, MACHINES_TYPES, "/s", "/f")
        self.start("wine", "start", "three.ef")
        self.type_three_keys("three - Tapecade")
        self.call("xdotool", "key", "ctrl+q")
        until(lambda: not self.windows("three"), "the window to close")
        self.call("wine", self.program, "uninstall")
        self.assertNotIn(
            "Tapecade",
            self.call("wine", "reg", "query", USERS_TYPES, "/s", check=False),
        )
        users = SCRATCH / "wine/drive_c/users"
        self.assertEqual(
            [
                *users.glob("*/AppData/Local/Programs/Tapecade/*"),
                *users.rglob("Tapecade.lnk"),
            ],
            [],
        )

    def test_a_double_click_leaves_no_console_window(self):
        self.start("wine", "start", "/unix", self.program)
        self.wait_for_first_frame()
        until(lambda: not self.windows(r"\.exe"), "the console to close")

    def test_a_game_that_was_exported_on_linux_plays_in_a_window_and_through_pipes(
        self,
    ):
        self.export("three.ef")
        self.start("wine", "game.exe")
        self.type_three_keys("^three$")
        self.assertEqual(self.call("wine", "game.exe", "run", stdin="abc"), "abc")

    def test_a_game_prints_to_the_console_that_started_it(self):
        self.export(self.write("hello.ef", "[.>]@Hello"))
        self.call(
            "x86_64-w64-mingw32-gcc", "-xc", "-", "-o", "detach.exe", stdin=DETACHER
        )
        self.wait_on_a_console("fantasy", "detach.exe", "game.exe --help")
        self.wait_on_a_console("Hello", "detach.exe", "game.exe run")

    def test_ctrl_c_stops_a_run_on_a_cyrillic_layout(self):
        self.call("setxkbmap", "ru")
        # Wine 8 knows the layout only in this encoding, and only if it starts with it.
        self.call("localedef", "-i", "ru_RU", "-f", "KOI8-R", "./ru_RU.KOI8-R")
        self.env |= {"LANG": "ru_RU.KOI8-R", "LOCPATH": str(self.home)}
        self.stop_wine()
        self.write("wait.ef", "+[,.]")
        program = "Z:" + self.program.replace("/", "\\")
        self.start("wine", "start", program, "run", "wait.ef", "--screen", "screen.txt")
        self.focus(r"\.exe")

        def has_stopped():
            for key in ["Cyrillic_ya", "ctrl+Cyrillic_es"]:
                self.call("xdotool", "key", key, "sleep", "1")
            return (self.home / "screen.txt").exists()

        until(has_stopped, "the run to stop")
        # Only Ctrl+C writes the screen, and `O` is the low byte of the letter that came before.
        self.assertRegex((self.home / "screen.txt").read_text(), r"^O*\s*$")
