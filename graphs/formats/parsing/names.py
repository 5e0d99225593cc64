"""Converting the text in a file to vertex labels and numbers, and labels back to cells."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from cliquebound.graphs.errors import quoted
from cliquebound.graphs.formats.parsing.rows import is_integer

# How pandas and numpy write integers that they hold as floats.
_INTEGER_AS_FLOAT = re.compile(r"-?[0-9]{1,15}\.0|-?[0-9](?:\.[0-9]{1,18})?[eE]\+(?:0[0-9]|1[0-4])")
# A spreadsheet would run such a cell as a formula. It shows the cell as text after an apostrophe.
_FORMULA = re.compile(r"'*[=+\-@]")
_LIST_MARK = re.compile(r"[,;] *")


def typed_labels(names: Sequence[str]) -> list[Any]:
    """Return the names as integers if all have integer values, and otherwise as text.

    The apostrophe that `as_cell` puts before a formula is removed.
    """
    if all(map(has_integer_value, names)):
        return [int(name) if is_integer(name) else int(float(name)) for name in names]
    return [name[1:] if name[:1] == "'" and _FORMULA.match(name) else name for name in names]


def typed_if_distinct(names: list[str]) -> list[Any]:
    """Return the names as integers if all are plain integers that stay distinct, or as text."""
    return list(map(int, names)) if all(map(is_integer, names)) and "-0" not in names else names


def as_number(text: str | None) -> Any:
    """Return the int or float that `text` spells, or `text` itself if it spells none."""
    for kind in (int, float):
        with suppress(ValueError, TypeError):
            return kind(text)  # type: ignore[arg-type]
    return text


def remarks_on_labels(labels: Sequence[Any]) -> Iterator[str]:
    """Yield remarks on labels that may be typing mistakes. The labels are kept as they are."""
    if not all(isinstance(label, str) and "\0" not in label for label in labels):
        return
    joined = "\0".join(labels)
    plain = unicodedata.normalize("NFKC", joined).casefold() + "\0"
    folded = plain.replace(".\0", "\0").replace(" \0", "\0").replace("\0 ", "\0").split("\0")[:-1]
    if labels and folded != labels and len(set(folded)) < len(labels):
        ((repeated, _),) = Counter(folded).most_common(1)
        one, other, *_ = (a for a, key in zip(labels, folded, strict=True) if key == repeated)
        yield f"{quoted(one)} and {quoted(other)} are different vertices"
    if 2 * sum(map(str.isdigit, labels)) > len(labels):
        word = next((label for label in labels if not label.isdigit()), None)
        if word:
            yield f"most labels are numbers, but {quoted(word)} is a vertex too"
    if "," in joined or ";" in joined:
        known = set(labels)
        for label in labels:
            if len(parts := _LIST_MARK.split(label)) > 1 and known.issuperset(parts):
                yield f"{quoted(label)} is read as one vertex, not as a list"
                break


def has_integer_value(name: str) -> bool:
    """Whether a name is an integer, perhaps written as a float such as 3.0."""
    return is_integer(name) or bool(_INTEGER_AS_FLOAT.fullmatch(name) and float(name).is_integer())


def as_cell(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    return f"'{text}" if _FORMULA.match(text) and not is_integer(text) else text


def shape_of(label: str) -> str:
    """Return a pattern that v1 shares with v27, and a with b. It is empty for other names."""
    numbered = re.sub(r"[0-9]+", "0", label)
    return "a" if len(label) == 1 else numbered if "0" in numbered else ""
