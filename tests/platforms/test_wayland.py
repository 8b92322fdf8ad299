"""The Linux download on sway, with no X server."""

import io
import json
import os
import subprocess

from PIL import Image
from support import SCREEN, THREE_KEYS, Machine, linux_program, until

CONFIG = """
xwayland disable
default_border none
default_floating_border none
for_window [app_id=".*"] floating enable
"""


class Wayland(Machine):
    def setUp(self):
        super().setUp()
        self.env |= {
            "WLR_BACKENDS": "headless",
            "WLR_RENDERER": "pixman",
            "WLR_LIBINPUT_NO_DEVICES": "1",
        }
        # sway does not run as root.
        user = {"user": "nobody", "group": "nogroup"} if os.getuid() == 0 else {}
        self.home.chmod(0o777)
        self.start("sway", "--config", self.write("sway.conf", CONFIG), **user)
        self.env["SWAYSOCK"] = str(
            until(lambda: next(self.home.glob("sway-ipc*"), None), "sway")
        )
        self.env["WAYLAND_DISPLAY"] = until(
            lambda: next(self.home.glob("wayland-?"), None), "its socket"
        ).name
        self.call(
            "swaymsg",
            "--",
            "output",
            "*",
            "mode",
            "--custom",
            "x".join(map(str, SCREEN)),
        )
        # A window gets no keyboard while the seat has none, so one stays plugged in.
        self.start("wtype", "-s", "600000")

    def screenshot(self):
        return Image.open(
            io.BytesIO(
                subprocess.check_output(["grim", "-t", "ppm", "-"], env=self.env)
            )
        )

    def window(self):
        output = json.loads(self.call("swaymsg", "-t", "get_tree"))["nodes"][1]
        return next(iter(output["nodes"][0]["floating_nodes"]), None)

    def play(self):
        self.start(linux_program(), self.write("three.ef", THREE_KEYS))
        until(lambda: (self.window() or {}).get("focused"), "the window")

    def keys(self, *arguments):
        """Each call brings a new keymap, which the window needs a moment to take in."""
        self.call("wtype", "-s", "300", *arguments, "-s", "100")

    def test_keys_reach_a_window_that_the_desktop_knows_by_name(self):
        self.play()
        self.keys("wé!")
        self.wait_for_text("wé!")
        self.assertEqual(
            (self.window()["name"], self.window()["app_id"]),
            ("three - Tapecade", "tapecade"),
        )

    def test_f11_goes_in_and_out_of_fullscreen(self):
        self.play()
        self.keys("big", "-k", "F11")
        self.wait_for_text("big", scale=2)
        self.keys("-k", "F11")
        self.wait_for_text("big")

    def test_it_is_sharp_at_scale_2(self):
        self.play()
        self.keys("two")
        self.wait_for_text("two")
        self.call("swaymsg", "output", "*", "scale", "2")
        self.call("swaymsg", "move", "position", "center")
        self.wait_for_text("two", scale=2)

    def test_the_clipboard_works_both_ways(self):
        self.start("wl-copy", "--foreground", "a-b")
        self.play()
        self.keys("-M", "ctrl", "v", "-m", "ctrl")
        self.wait_for_text("a-b")
        self.keys("-M", "ctrl", "c", "-m", "ctrl")
        until(
            lambda: self.call("wl-paste", "--no-newline", check=False) == "a-b\n",
            "the copied screen",
        )
