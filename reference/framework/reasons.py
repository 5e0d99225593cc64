"""A sentence that explains a node's bound, which a numbering may attach for traces to show.

The loop and the events are pinned by the proofs. So the reason travels with the classes, which
the loop hands from a `Numbering` to its `Coloured` event untouched.
"""

from cliquebound.reference.basics.adjacency import Colouring
from cliquebound.reference.framework.events import Coloured


class _ExplainedClasses(list[list[int]]):
    """Colour classes that also carry the reason for their bound."""

    reason = ""


def explained(classes: Colouring, reason: str) -> Colouring:
    """The same classes, with the `reason` for the bound k that goes with them."""
    carrier = _ExplainedClasses(classes)
    carrier.reason = reason
    return carrier


def stated_reason(event: Coloured) -> str:
    """The reason that the solver gave for the event's bound, or an empty string."""
    return event.classes.reason if isinstance(event.classes, _ExplainedClasses) else ""


def colour_classes(count: int) -> str:
    """The words for so many classes, such as "1 colour class"."""
    return f"{count:,} colour {'class' if count == 1 else 'classes'}"
