"""What scripts/release has written."""

import os
import re
import tomllib

from support import DIST, ROOT, THREE_KEYS, Machine, download, unpacked

# They come with every Windows 10.
WINDOWS_DLLS = r"""api-ms-win-core-[\w-]+|advapi32|bcryptprimitives|combase|comctl32|dwmapi|dxgi|gdi32|imm32|kernel32
    |mmdevapi|msvcrt|ntdll|ole32|oleaut32|opengl32|propsys|rpcrt4|setupapi|shell32|shlwapi|user32|userenv|uxtheme|winmm|ws2_32"""
VERSION = tomllib.loads((ROOT / "Cargo.toml").read_text())["package"]["version"]


class Downloads(Machine):
    def test_each_has_a_checksum(self):
        checked = self.call(
            "sh", "-c", f"cd '{DIST}' && sha256sum --check SHA256SUMS"
        ).splitlines()
        self.assertEqual(len(checked), 8)
        self.assertEqual(len(list(DIST.iterdir())), 9)

    def test_each_carries_the_licences(self):
        self.call("dpkg-deb", "--extract", download("*.deb"), "deb")
        texts = [
            download("*.html").read_text(),
            (self.home / "deb/usr/share/doc/tapecade/copyright").read_text(),
        ]
        for archive in ["*windows*.zip", "*linux-x86_64*", "*linux-aarch64*"]:
            texts.append(
                "".join(
                    file.read_text() for file in unpacked(archive).rglob("LICENSE*")
                )
            )
        for text in texts:
            for words in [
                "The Tapecade project",
                "Apache License",
                "Frederic Cambus",
                "fontdue",
                "standard library",
            ]:
                self.assertTrue(words in text, words)

    def test_the_windows_program_has_its_resources_and_needs_only_the_systems_dlls(
        self,
    ):
        program = unpacked("*windows*.zip") / "tapecade.exe"
        headers = self.call("x86_64-w64-mingw32-objdump", "--private-headers", program)
        imported = re.findall(
            r"DLL Name: (\S+)\.dll", headers.lower().replace("dll name", "DLL Name")
        )
        self.assertIn("kernel32", imported)
        self.assertEqual(
            [
                name
                for name in imported
                if not re.fullmatch(WINDOWS_DLLS, name, re.VERBOSE)
            ],
            [],
        )
        self.call(
            "x86_64-w64-mingw32-windres",
            "--input",
            program,
            "--input-format",
            "coff",
            "--output",
            "found.rc",
        )
        resources = (self.home / "found.rc").read_text()
        for words in ["RT_GROUP_ICON", f'"FileVersion", "{VERSION}"', "PerMonitorV2"]:
            self.assertTrue(words in resources, words)


class Package(Machine):
    def apt(self, *arguments):
        as_root = ["sudo"] if os.getuid() else []
        self.call(
            *as_root,
            "env",
            "DEBIAN_FRONTEND=noninteractive",
            "apt-get",
            "-y",
            *arguments,
        )

    def test_it_is_installed_opens_a_cart_by_its_type_and_is_removed(self):
        self.assertFalse(
            os.path.exists("/usr/bin/tapecade"),
            "remove your own tapecade package first",
        )
        self.apt("install", "--no-install-recommends", download("*.deb"))
        files = [
            path
            for path in self.call("dpkg", "--listfiles", "tapecade").split()
            if os.path.isfile(path)
        ]
        try:
            self.assertIn(
                "fantasy console", self.call("man", "/usr/share/man/man1/tapecade.1.gz")
            )
            self.start_x11()
            self.start("gio", "open", self.write("three.ef", THREE_KEYS))
            self.focus("three - Tapecade")
            self.call("xdotool", "type", "deb")
            self.wait_for_text("deb")
            self.call("xdotool", "key", "ctrl+q")
        finally:
            self.apt("purge", "tapecade")
        self.assertIn("/usr/bin/tapecade", files)
        self.assertEqual([path for path in files if os.path.exists(path)], [])
