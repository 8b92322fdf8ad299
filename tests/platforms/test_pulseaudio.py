"""The Linux download's sound, through a PulseAudio server."""

from sound import BEEPS, MachineWithSound
from support import linux_program, stop


class PulseAudio(MachineWithSound):
    def test_a_tone_is_heard_again_after_the_server_is_restarted(self):
        del self.env["ALSA_CONFIG_PATH"]
        self.write(
            ".asoundrc", "pcm.!default { type pulse }\nctl.!default { type pulse }\n"
        )
        self.env["PULSE_CLIENTCONFIG"] = str(
            self.home / self.write("client.conf", "autospawn = no\n")
        )
        server = self.start_pulseaudio()
        self.start_x11()
        game = self.start(linux_program(), self.write("beeps.ef", BEEPS))
        self.assertAlmostEqual(self.hear_pitch(), 440, delta=1)
        stop(server)
        self.start_pulseaudio()
        self.assertAlmostEqual(self.hear_pitch(), 440, delta=1)
        self.assertIsNone(game.poll())
