"""The libretro cores: each under the tests' own front end, and one in RetroArch."""

import json
import os
import subprocess
import sys

from support import ROOT, TARGET, Machine, unpacked
from test_wine import WINE, make_prefix


def core(platform):
    (path,) = unpacked(f"*libretro-{platform}.zip").glob("tapecade_libretro.[sd]*")
    return path


def front_end_for(target):
    """Builds the tests of libretro/tests, and returns their program."""
    script = 'source scripts/packages.sh; export_rust_flags; cargo_for "$@"'
    options = "--release --package tapecade-libretro --test core --no-run --message-format json"
    env = os.environ | {
        "CARGO_TARGET_DIR": str(TARGET / "shipping"),
        "CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER": "aarch64-linux-gnu-gcc",
    }
    command = ["bash", "-c", script, "_", target, "test", *options.split()]
    lines = subprocess.check_output(command, cwd=ROOT, env=env).splitlines()
    (program,) = filter(None, (json.loads(line).get("executable") for line in lines))
    return program


class Cores(Machine):
    def run_front_end(self, platform, target, *runner):
        self.env |= {"TAPECADE_CORE": str(core(platform)), "TAPECADE_ROOT": str(ROOT)}
        # Those start the program of the same build. A state from x86-64 holds the others to it.
        printed = self.call(*runner, front_end_for(target), "--skip", "native::")
        self.assertRegex(printed, r"test result: ok\. \d\d passed")

    def test_the_arm_core_passes_under_qemu(self):
        qemu = ("qemu-aarch64", "-L", "/usr/aarch64-linux-gnu")
        self.run_front_end("linux-aarch64", "aarch64-unknown-linux-gnu", *qemu)

    def test_the_windows_core_passes_under_wine(self):
        make_prefix()
        self.env |= WINE
        self.addCleanup(self.call, "wineserver", "--kill", check=False)
        self.start("wineserver", "--persistent").wait()
        self.start("wine", "wineboot").wait()
        self.run_front_end("windows-x86_64", "x86_64-pc-windows-gnu", "wine")

    def test_no_core_links_a_window_or_sound_library(self):
        for platform in ["linux-x86_64", "linux-aarch64"]:
            lines = self.call("readelf", "--dynamic", core(platform)).splitlines()
            needed = [line for line in lines if "NEEDED" in line]
            self.assertTrue(needed)
            for line in needed:
                self.assertRegex(line, r"\[(libc|libm|libgcc_s|ld-linux[-\w]*)\.so")

    def test_retroarch_plays_them_with_no_way_out_to_the_network(self):
        tests = [sys.executable, "-m", "unittest", "-v", "retroarch"]
        env = os.environ | {"LIBRETRO_FOLDER": str(core("linux-x86_64").parent)}
        subprocess.run(
            ["unshare", "--net", *tests],
            cwd=ROOT / "tests/platforms",
            env=env,
            check=True,
        )
