"""Makes main.woff2 and alphabets.woff2 from STIX Two Math (SIL Open Font License).

    npm install @fontsource/stix-two-math
    python3 subset.py node_modules/@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2

Needs fontTools and brotli. Run it again after adding a symbol to the package.
"""
import pathlib
import re
import sys

from fontTools import subset
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

here = pathlib.Path(__file__).parent


def span(*bounds):
    return {c for first, end in zip(bounds[::2], bounds[1::2]) for c in range(first, end)}


# Bold, bold italic, fraktur, sans-serif, typewriter, and lower-case script and blackboard:
# most pages use none of them, nor the symbols of rare.go. inAlphabetFont in style.go mirrors this.
alphabets = span(0x1D400, 0x1D434, 0x1D468, 0x1D49C, 0x1D4B6, 0x1D4D0, 0x1D504, 0x1D538, 0x1D552, 0x1D56C,
                 0x1D5A0, 0x1D5D4, 0x1D670, 0x1D6A4, 0x1D6A8, 0x1D6E2, 0x1D71C, 0x1D756,
                 0x1D7CE, 0x1D7EC, 0x1D7F6, 0x1D800)
main = span(0x20, 0x7F, 0xA0, 0x100, 0x391, 0x3AA, 0x1D434, 0x1D468, 0x1D49C, 0x1D4B6, 0x1D538, 0x1D552,
            0x1D6A4, 0x1D6A6, 0x1D6E2, 0x1D71C) | set(map(ord, "²³¹⁰⁴⁵⁶⁷⁸⁹≢≉⊄⊅∌≄Ш"))
for name in "symbols", "accents", "alphabets", "commands", "diagram", "text":
    source = (here.parent / f"{name}.go").read_text()
    main |= set(map(ord, source)) | {int(code, 16) for code in re.findall(r"\\u([0-9a-f]{4})", source)}


rare = (here.parent / "rare.go").read_text()
alphabets |= set(map(ord, rare[:rare.index("textSigns")])) - main


def transform(font, name, matrix, width):
    pen = TTGlyphPen(None)
    outline = DecomposingRecordingPen(font.getGlyphSet())
    font.getGlyphSet()[name].draw(outline)
    outline.replay(TransformPen(pen, matrix))
    glyph = font["glyf"][name] = pen.glyph()
    glyph.recalcBounds(font["glyf"])
    font["hmtx"][name] = width, glyph.xMin


def suit_browsers(font):
    """Changes what TeX engines handle and browsers do not."""
    names = font.getBestCmap()
    # The prime is already small and raised, but MathML sets it as a superscript.
    transform(font, names[0x2032], (1.3, 0, 0, 1.3, -30, -470), 300)
    # A browser centres an accent by its width, which a combining mark lacks.
    for code in 0x302, 0x303, 0x30C, 0x20D6, 0x20D7, 0x20E1:
        glyph = font["glyf"][names[code]]
        transform(font, names[code], (1, 0, 0, 1, -glyph.xMin, 0), glyph.xMax - glyph.xMin)
    # Chromium leaves room for the widest radical sign after every root.
    variants = font["MATH"].table.MathVariants
    radical = variants.VertGlyphConstruction[variants.VertGlyphCoverage.glyphs.index(names[0x221A])]
    width = font["hmtx"][names[0x221A]][0]
    for name in {r.VariantGlyph for r in radical.MathGlyphVariantRecord} | {p.glyph for p in radical.GlyphAssembly.PartRecords}:
        transform(font, name, (width / font["hmtx"][name][0], 0, 0, 1, 0, 0), width)
    # TeX applies these only to boxes. A browser would hang the 1 of y_1 lower than that of x_1.
    constants = font["MATH"].table.MathConstants
    constants.SubscriptBaselineDropMin.Value = 0
    constants.SuperscriptBaselineDropMax.Value = 350
    # A label stays near its arrow.
    constants.StretchStackTopShiftUp.Value = 500
    # Chromium stretches U+02DC sideways and not U+0303, which has the wide forms.
    for table in font["cmap"].tables:
        table.cmap[0x2DC] = names[0x303]
    # Some arrows have no connector at an inner joint, and so would not stretch.
    for construction in variants.HorizGlyphConstruction:
        for part in construction.GlyphAssembly.PartRecords if construction.GlyphAssembly else []:
            part.StartConnectorLength = part.EndConnectorLength = max(part.StartConnectorLength, part.EndConnectorLength)


def write(file, family, characters, drop):
    font = TTFont(sys.argv[1], recalcTimestamp=False)
    suit_browsers(font)
    options = subset.Options(hinting=False, layout_features=[], name_IDs=[0, 1, 2, 4, 6, 14], notdef_outline=True)
    options.drop_tables += ["GPOS", "GSUB", "GDEF", *drop]
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=characters)
    subsetter.subset(font)
    for record in font["name"].names:
        if record.nameID in (1, 4, 6):
            record.string = family.replace(" ", "") if record.nameID == 6 else family
    # Windows spaces lines by these, which the tallest delimiters would make huge.
    font["OS/2"].usWinAscent, font["OS/2"].usWinDescent = font["hhea"].ascent, -font["hhea"].descent
    font.flavor = "woff2"
    font.save(here / file)


write("main.woff2", "Hasse Math", main - alphabets, [])
write("alphabets.woff2", "Hasse Math Alphabets", alphabets, ["MATH"])
