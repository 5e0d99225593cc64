"""`InputError`, and helpers that put input and counts into messages."""


class InputError(ValueError):
    """A graph, file or option cannot be used. The message is one line and names the cause.

    Example:
        >>> from cliquebound import as_graph
        >>> try:
        ...     as_graph("cycle:2")
        ... except InputError as error:
        ...     print(error)
        'cycle:2': a cycle needs at least 3 vertices
    """


def quoted(text: object, limit: int = 60) -> str:
    """Return the `repr` of a piece of input for a message, cut to `limit` characters."""
    shown = repr(text)
    return shown if len(shown) <= limit else shown[: limit - 3] + "..."


def printable(text: str) -> str:
    """Escape the unprintable characters in `text`, which a terminal might obey as commands."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else repr(char)[1:-1] for char in text)


def counted(number: int, noun: str) -> str:
    """Return the number with its noun in the singular or plural: "1 vertex", "1,200 edges"."""
    plural = {"vertex": "vertices", "class": "classes", "entry": "entries"}.get(noun, f"{noun}s")
    return f"{number:,} {noun if number == 1 else plural}"
