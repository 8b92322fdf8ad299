"""Packs bitmaps into a TrueType file."""

from io import BytesIO

from fontTools.fontBuilder import FontBuilder
from fontTools.misc.timeTools import timestampFromString
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib.tables.O_S_2f_2 import Panose

from bitmap import BASELINE, HEIGHT, NOTDEF, WIDTH, Bitmap, Glyphs
from outline import trace

# Font units in a pixel.
UNIT = 32
ADVANCE = WIDTH * UNIT
ASCENT = BASELINE * UNIT
DESCENT = (BASELINE - HEIGHT) * UNIT

# A fixed date keeps the file reproducible.
_DATE = timestampFromString("Thu Jan  1 00:00:00 2026")
_NAMES = {
    "copyright": "Spleen: Copyright (c) 2018-2021, Frederic Cambus. "
    "Other glyphs drawn for Tapecade.",
    "familyName": "Tapecade",
    "styleName": "Regular",
    "uniqueFontIdentifier": "Tapecade Regular 1.000",
    "fullName": "Tapecade Regular",
    "version": "Version 1.000",
    "psName": "Tapecade-Regular",
    "licenseDescription": "BSD 2-Clause License",
}


def pack(glyphs: Glyphs) -> bytes:
    # NOTDEF sorts first, which makes it glyph 0.
    bitmaps = {_name(code): glyphs[code] for code in sorted(glyphs)}
    builder = FontBuilder(HEIGHT * UNIT, isTTF=True)
    builder.updateHead(created=_DATE, modified=_DATE)
    builder.setupGlyphOrder(list(bitmaps))
    builder.setupCharacterMap({code: _name(code) for code in glyphs if code != NOTDEF})
    builder.setupGlyf({name: _glyph(bitmap) for name, bitmap in bitmaps.items()})
    builder.setupHorizontalMetrics(
        {name: (ADVANCE, _bearing(bitmap)) for name, bitmap in bitmaps.items()}
    )
    builder.setupHorizontalHeader(ascent=ASCENT, descent=DESCENT)
    builder.setupNameTable(_NAMES, mac=False)
    builder.setupOS2(
        version=4,
        fsType=0,
        fsSelection=0xC0,  # Regular, and use the typographic metrics.
        panose=Panose(bFamilyType=2, bProportion=9),  # Monospaced text.
        sTypoAscender=ASCENT,
        sTypoDescender=DESCENT,
        usWinAscent=ASCENT,
        usWinDescent=-DESCENT,
        sxHeight=14 * UNIT,
        sCapHeight=20 * UNIT,
    )
    builder.font["OS/2"].recalcCodePageRanges(builder.font)
    builder.setupPost(
        keepGlyphNames=False,
        isFixedPitch=1,
        underlinePosition=-2 * UNIT,
        underlineThickness=2 * UNIT,
    )
    file = BytesIO()
    builder.save(file)
    return file.getvalue()


def _name(code: int) -> str:
    return ".notdef" if code == NOTDEF else f"u{code:04X}"


def _bearing(bitmap: Bitmap) -> int:
    return min((x for x, _ in bitmap), default=0) * UNIT


def _glyph(bitmap: Bitmap) -> object:
    pen = TTGlyphPen(None)
    for contour in trace(bitmap):
        first, *rest = ((x * UNIT, ASCENT - y * UNIT) for x, y in contour)
        pen.moveTo(first)
        for point in rest:
            pen.lineTo(point)
        pen.closePath()
    return pen.glyph()
