"""A sound server with no device, and what is heard through it."""

import array
import subprocess

from support import Machine, until

RATE = 48_000
# 440 Hz for half a second in every 0.6.
BEEPS = "[T>>W<<]@!2<"


class MachineWithSound(Machine):
    def start_pulseaudio(self):
        modules = [
            "--load=module-native-protocol-unix",
            f"--load=module-null-sink rate={RATE}",
        ]
        server = self.start(
            "pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", *modules
        )
        until(
            lambda: self.call("pactl", "list", "short", "sinks", check=False),
            "the sound server",
        )
        return server

    def hear_pitch(self):
        flags = [
            "--device=null.monitor",
            "--format=s16le",
            "--channels=1",
            f"--rate={RATE}",
            "--latency-msec=50",
        ]
        recorder = self.start("parec", *flags, stdout=subprocess.PIPE)

        def whole_tone():
            samples = array.array("h", recorder.stdout.read(RATE // 5))
            rises = [
                at
                for at in range(1, len(samples))
                if samples[at - 1] < 0 <= samples[at]
            ]
            is_whole = rises and samples.count(0) < 50
            return is_whole and round((len(rises) - 1) * RATE / (rises[-1] - rises[0]))

        return until(whole_tone, "a tone")
