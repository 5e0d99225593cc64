"""Parsing an ordinary ``solve`` without typer, which takes longer to load than an easy search.

Anything else, and anything doubtful, is left to typer.
"""

from typing import Any

from cliquebound.cli.solve_request import SolveRequest

# The field of `SolveRequest` that each option without a value sets.
SWITCHES = {
    "--json": "as_json",
    "--stats": "stats",
    "--complement": "complement",
    "--cover": "cover",
    "--weighted": "weighted",
    "--loops": "loops",
    "--no-loops": "loops",
}
# The field that each option with a value sets, and that value's type.
VALUES = {
    "--algorithm": ("algorithm", str),
    "--certificate": ("certificate", str),
    "--threads": ("threads", int),
    "--time-limit": ("time_limit", float),
    "--weights": ("weights", str),
}


def plain_request(arguments: list[str]) -> SolveRequest | None:
    """The request that these arguments make, or None if typer must parse them."""
    words, fields = iter(arguments), dict[str, Any]()
    if next(words, None) != "solve":
        return None
    for word in words:
        if word in SWITCHES:
            fields[SWITCHES[word]] = not word.startswith("--no-")
        elif word in VALUES:
            name, convert = VALUES[word]
            try:
                fields[name] = convert(next(words))
            except (StopIteration, ValueError):
                return None
        elif "source" in fields or (word.startswith("-") and word != "-"):
            return None
        else:
            fields["source"] = word
    return SolveRequest(**fields) if "source" in fields else None
