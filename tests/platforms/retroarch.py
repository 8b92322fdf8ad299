"""The core in RetroArch, which calls outside servers as it starts. test_libretro.py runs this in a
network namespace of its own, with LIBRETRO_FOLDER set to the unpacked download."""

import ctypes
import os
import random
import socket
import subprocess
import time
from pathlib import Path

from support import TARGET, Machine, until

FOLDER = Path(os.environ["LIBRETRO_FOLDER"])
HOST, GUEST = "10.9.0.1", "10.9.0.2"
# In each direction.
DELAY_MILLIS = 100
STATE_BYTES = 1_000_000
PIXEL_FORMAT, WANTED_OUTPUT = 10, 0x1002F
COUNTER = """
local presses = 0
function _update() if btnp("south") then presses = presses + 1 end end
function _draw() cls(({ 196, 46, 21, 226 })[presses + 1]) end
"""
COLOURS = [(255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 0)]
SETTINGS = {
    "video_driver": "sdl2",
    "input_driver": "sdl2",
    "audio_driver": "null",
    "menu_driver": "null",
    "vrr_runloop_enable": "true",
    "video_scale": "1",
    "video_font_enable": "false",
    "pause_nonactive": "false",
    "gamemode_enable": "false",
    "suspend_screensaver_enable": "false",
    "config_save_on_exit": "false",
    "core_info_cache_enable": "false",
    "builtin_imageviewer_enable": "false",
    "netplay_public_announce": "false",
    "netplay_nat_traversal": "false",
    # With checks, RetroArch would mend a game that had drifted.
    "netplay_check_frames": "0",
    "savestate_file_compression": "false",
    "libretro_info_path": FOLDER,
    "libretro_directory": FOLDER,
    "global_core_options": "true",
}
# RetroArch's own keys for the d-pad and for B.
KEYS = ["Left", "Right", "Up", "Down", "z"]


def setUpModule():
    if [name for _, name in socket.if_nameindex()] != ["lo"]:
        raise AssertionError("this must run in a network namespace of its own")
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)


class Copy:
    """One RetroArch, with a display and a folder of its own."""

    def __init__(self, test, name, cart, *flags, inside=(), **settings):
        self.test, self.folder = test, test.home / name
        self.folder.mkdir()
        folders = ["savefile_directory", "savestate_directory"]
        settings = SETTINGS | dict.fromkeys(folders, self.folder) | settings
        settings["core_options_path"] = self.folder / "options.cfg"
        lines = [f'{key} = "{value}"\n' for key, value in settings.items()]
        (self.folder / "retroarch.cfg").write_text("".join(lines))
        (self.folder / "options.cfg").write_text('tapecade_picture = "640x480"\n')
        # With no bus, its GameMode library would abort.
        test.env |= {
            "DBUS_SESSION_BUS_ADDRESS": "disabled:",
            "DBUS_FATAL_WARNINGS": "0",
        }
        (test.home / "managed").unlink(missing_ok=True)
        test.start_x11()
        self.display = test.env["DISPLAY"]
        with (self.folder / "log").open("w") as log:
            self.process = test.start(
                *inside,
                *("retroarch", "--verbose", "--config", self.folder / "retroarch.cfg"),
                *("-L", FOLDER / "tapecade_libretro.so", cart, *flags),
                stdout=log,
                stderr=log,
            )
        test.focus("RetroArch")

    def log(self):
        return (self.folder / "log").read_text(errors="replace")

    def hold(self, key, seconds):
        self.test.env["DISPLAY"] = self.display
        self.test.call("xdotool", "keydown", key, "sleep", str(seconds), "keyup", key)

    def picture(self):
        self.test.env["DISPLAY"] = self.display
        return self.test.screenshot()

    def wait_for_count(self, count):
        def shows_colour():
            return COLOURS[count] in self.picture().resize((64, 64), 0).getdata()

        until(shows_colour, f"a count of {count}")

    def state(self):
        for old in self.folder.glob("*.state"):
            old.unlink()
        self.hold("F2", 0.1)
        path = until(lambda: next(self.folder.glob("*.state"), None), "a state")
        until(lambda: path.stat().st_size > STATE_BYTES, "all of the state")
        saved = path.read_bytes()
        return saved[saved.index(b"TAPESTAT") :][:STATE_BYTES]


def comes_to(cart, first, last, most_frames):
    """Whether the core goes from one state to the other, with nothing pressed."""
    core = ctypes.CDLL(str(FOLDER / "tapecade_libretro.so"))
    callback = ctypes.CFUNCTYPE(ctypes.c_bool, ctypes.c_uint, ctypes.c_void_p)
    environment = callback(lambda command, _: command in (PIXEL_FORMAT, WANTED_OUTPUT))
    core.retro_set_environment(environment)
    core.retro_load_game((ctypes.c_char_p * 4)(bytes(cart)))
    size = ctypes.c_size_t(STATE_BYTES)
    state = ctypes.create_string_buffer(STATE_BYTES)
    core.retro_unserialize.restype = ctypes.c_bool
    if not core.retro_unserialize(first, size):
        raise AssertionError("the core refused the state")
    for _ in range(most_frames):
        core.retro_run()
        core.retro_serialize(state, size)
        if state.raw == last:
            return True
    return False


class RetroArch(Machine):
    def link_with_delay(self):
        """Returns the command that runs another on the far side of the link."""
        far = self.start("unshare", "--net", "sleep", "infinity")
        own = os.readlink("/proc/self/ns/net")
        until(lambda: os.readlink(f"/proc/{far.pid}/ns/net") != own, "the namespace")
        inside = ("nsenter", f"--net=/proc/{far.pid}/ns/net")
        hub = self.home / "hub"
        # Both end when their input does.
        switch = ("vde_switch", "--hub", "--tap", "near", "--sock", hub)
        self.start(*switch, stdin=subprocess.PIPE)
        until((hub / "ctl").exists, "the hub")
        wire = ("wirefilter", "-v", f"{hub}:tap://far", "-d", str(DELAY_MILLIS))
        self.start(*wire, stdin=subprocess.PIPE)
        until(lambda: "far" in dict(socket.if_nameindex()).values(), "the wire")
        self.call("ip", "link", "set", "far", "netns", str(far.pid))
        for side, name, address in [((), "near", HOST), (inside, "far", GUEST)]:
            self.call(*side, "ip", "address", "add", f"{address}/24", "dev", name)
            self.call(*side, "ip", "link", "set", name, "up")
        return inside

    def assert_played_alike(self, cart):
        inside, cart = self.link_with_delay(), FOLDER / "carts" / cart
        host = Copy(self, "host", cart, "--host")
        time.sleep(2)
        host.hold("z", 0.2)
        time.sleep(2)
        guest = Copy(self, "guest", cart, "--connect", HOST, inside=inside)
        until(lambda: "joined as player 2" in guest.log(), "the second player")
        joined, keys = guest.state(), random.Random(1)
        for _ in range(40):
            for player in [host, guest]:
                player.hold(keys.choice(KEYS), 0.15)
        # Each has by now heard the other's last key.
        time.sleep(2)
        first = host.state()
        time.sleep(1)
        last = guest.state()
        for name, player in [("host", host), ("guest", guest)]:
            player.picture().save(TARGET / f"netplay-{cart.stem}-{name}.png")
        self.assertTrue(comes_to(cart, first, last, 300))
        self.assertFalse(comes_to(cart, joined, last, 3600), "the keys changed nothing")

    def test_two_copies_play_dabble_to_the_same_state(self):
        self.assert_played_alike("dabble.png")

    def test_two_copies_play_dew_to_the_same_state(self):
        self.assert_played_alike("dew.png")

    def counter(self, **settings):
        cart = self.home / self.write("counter.lua", COUNTER)
        copy = Copy(self, "one", cart, **settings)
        copy.wait_for_count(0)
        for _ in range(3):
            copy.hold("z", 0.2)
            time.sleep(0.2)
        copy.wait_for_count(3)
        return copy

    def test_rewinding_takes_presses_back(self):
        copy = self.counter(rewind_enable="true")
        copy.hold("r", 5)
        copy.wait_for_count(0)

    def test_running_ahead_counts_each_press_once(self):
        copy = self.counter(run_ahead_enabled="true", run_ahead_frames="3")
        self.assertNotRegex(copy.log(), "(?i)run-?ahead.*(disabled|fail)")
