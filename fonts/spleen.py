"""Reads the pixels of Spleen 16x32."""

from io import BytesIO
from pathlib import Path

from fontTools.ttLib import TTFont
from PIL import Image, ImageDraw, ImageFont

from bitmap import BASELINE, HEIGHT, WIDTH, Bitmap, FontError, Glyphs, paint

DEBIAN_PATH = Path("/usr/share/fonts/opentype/spleen/spleen-16x32.otf")


def load(path: Path, wanted: set[int]) -> Glyphs:
    try:
        # Shaping would hide the soft hyphen.
        font = ImageFont.truetype(
            BytesIO(path.read_bytes()), HEIGHT, layout_engine=ImageFont.Layout.BASIC
        )
    except OSError as error:
        raise FontError(
            f"cannot read {path} ({error}): install fonts-spleen or pass --spleen"
        ) from error
    present = wanted.intersection(TTFont(path).getBestCmap())
    return {code: _rasterise(font, code) for code in present}


def _rasterise(font: ImageFont.FreeTypeFont, code: int) -> Bitmap:
    image = Image.new("L", (WIDTH, HEIGHT))
    ImageDraw.Draw(image).text((0, BASELINE), chr(code), 255, font, anchor="ls")
    levels = image.tobytes()
    return paint(lambda x, y: levels[y * WIDTH + x] > 127)
