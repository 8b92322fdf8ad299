"""The download for 64-bit ARM, under qemu."""

from support import TARGET, THREE_KEYS, Machine, linux_program, unpacked

QEMU = ("qemu-aarch64", "-L", str(TARGET / "arm-root"))


class Arm(Machine):
    def setUp(self):
        super().setUp()
        self.program = str(unpacked("*linux-aarch64*") / "tapecade")

    def test_the_cases_pass(self):
        self.check_cases(*QEMU, self.program)

    def test_the_large_games_play_their_demos_as_on_x86(self):
        for cart in ["wick", "glim", "hearth", "peep"]:
            self.call(linux_program(), "unpack", cart)
            ends = []
            for program in [(linux_program(),), (*QEMU, self.program)]:
                flags = [
                    "--keys",
                    f"{cart}.keys",
                    "--frames",
                    "600",
                    "--png",
                    "end.png",
                    "--wav",
                    "end.wav",
                ]
                self.call(*program, "run", cart, *flags)
                ends.append(
                    [(self.home / name).read_bytes() for name in ["end.png", "end.wav"]]
                )
            self.assertTrue(ends[0] == ends[1], cart)

    def test_a_game_that_was_exported_on_x86_takes_keys_in_a_window(self):
        self.call(
            linux_program(),
            "export",
            self.write("three.ef", THREE_KEYS),
            "--player",
            self.program,
        )
        self.start_x11()
        self.start(*QEMU, "./three")
        self.focus("^three$")
        self.call("xdotool", "type", "arm")
        self.wait_for_text("arm")
