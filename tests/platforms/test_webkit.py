"""Web pages in WebKitGTK, which has the engine of every browser on an iPhone."""

import functools
import http.server
import json
import shutil
import socket
import threading
import urllib.error
import urllib.request

from sound import BEEPS, MachineWithSound
from support import THREE_KEYS, linux_program, until


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class WebKit(MachineWithSound):
    def setUp(self):
        super().setUp()
        self.start_x11()
        self.start_pulseaudio()
        handler = functools.partial(QuietHandler, directory=self.home)
        self.server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)
        threading.Thread(target=self.server.serve_forever, daemon=True).start()
        self.addCleanup(self.stop_server)

        port = free_port()
        self.start("WebKitWebDriver", "--host=127.0.0.1", f"--port={port}")
        self.driver = f"http://127.0.0.1:{port}/session"
        session = until(self.new_session, "WebKit's driver")
        self.driver += f"/{session['sessionId']}"

    def stop_server(self):
        self.server.shutdown()
        self.server.server_close()

    def new_session(self):
        try:
            return self.ask("", capabilities={})
        except urllib.error.URLError:
            return None

    def ask(self, command, **parameters):
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        body = json.dumps(parameters).encode()
        with direct.open(self.driver + command, body, timeout=60) as answer:
            return json.load(answer)["value"]

    def evaluate(self, expression):
        return self.ask("/execute/sync", script=f"return {expression}", args=[])

    def visit(self, path):
        self.ask("/url", url=f"http://127.0.0.1:{self.server.server_port}/{path}")

    def wait_for(self, element, text):
        look = f"document.getElementById('{element}-text').textContent"
        until(lambda: text in self.evaluate(look), f"`{text}` in the {element}")

    def play(self, source):
        cart = self.write("cart.ef", source)
        self.call(linux_program(), "export", cart, "-o", "game.html")
        self.visit("game.html")
        self.wait_for("interface", "Menu")
        window = self.call("xdotool", "getactivewindow").strip()
        self.call("xdotool", "mousemove", "-w", window, "300", "300", "click", "1")

    def test_in_fullscreen_it_draws_the_pixels_of_the_native_program(self):
        self.play(THREE_KEYS)
        self.call("xdotool", "key", "a", "b", "c", "F11")
        self.wait_for_text("abc", scale=2)

    def test_a_game_goes_on_after_a_reload(self):
        self.play("+[,.]")
        self.call("xdotool", "type", "kept")
        self.wait_for("screen", "kept")
        self.ask("/refresh")
        self.wait_for("interface", "Continue")
        self.call("xdotool", "key", "Return")
        self.wait_for("screen", "kept")

    def test_a_tone_is_heard_at_its_pitch(self):
        self.play(BEEPS)
        self.assertAlmostEqual(self.hear_pitch(), 440, delta=2)

    def test_the_zipped_console_opens_a_link_offline(self):
        self.call(linux_program(), "web", "-o", "site.zip")
        shutil.unpack_archive(self.home / "site.zip", self.home / "site")
        self.visit("site/")
        self.wait_for("interface", "seven days")
        until(lambda: self.evaluate("!!navigator.serviceWorker.controller"), "a worker")
        self.stop_server()
        self.visit("site/index.html#play=snake")
        self.wait_for("screen", "Enter")
