#!/usr/bin/env python3
"""Packs a file as src/host/web/unpacker/lzma.rs reads it. Usage: pack-lzma.py FROM TO"""

import lzma
import sys
from pathlib import Path

OPTIONS = {"id": lzma.FILTER_LZMA1, "preset": 9 | lzma.PRESET_EXTREME}
MODELS = {"lc": 3, "lp": 0, "pb": 0}
SIZE_FIELD = slice(5, 13)


def pack(plain: bytes) -> bytes:
    packed = bytearray(
        lzma.compress(plain, lzma.FORMAT_ALONE, filters=[OPTIONS | MODELS])
    )
    # Python leaves the size unknown, and the page makes room for it beforehand.
    packed[SIZE_FIELD] = len(plain).to_bytes(8, "little")
    return bytes(packed)


if __name__ == "__main__":
    Path(sys.argv[2]).write_bytes(pack(Path(sys.argv[1]).read_bytes()))
