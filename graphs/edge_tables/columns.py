"""Finding the columns of a table that hold the ends of its edges, in a file or in memory.

The user may name them. Otherwise they are guessed from the header and a sample of the rows, all
taken as text. Each `doubt_about_...` function returns the reason why a guess would be unsafe, or
None, so that the caller can refuse the table rather than misread it.
"""

import re
from collections.abc import Sequence
from enum import Enum
from itertools import combinations
from numbers import Integral
from typing import Any

from cliquebound.graphs.edge_tables.threshold import are_values
from cliquebound.graphs.errors import InputError, quoted

Cells = Sequence[str]
# The user's choice of the two ends and optionally the value, each by name or by position from 1.
Columns = Sequence[int | str]

# The number of rows from which a table's layout is guessed.
SAMPLED_ROWS = 500
# The highest column position that the user may choose.
_MOST_COLUMNS = 10_000
TWO_ROWS = "two long rows may be two edges, or the sources above the targets"

_NOUN = r"(?:node|vertex|id|name|label)*"
_TAILS = re.compile(rf"{_NOUN}(?:source|src|from|start|origin|tail|sender|parent){_NOUN}")
_HEADS = re.compile(
    rf"{_NOUN}(?:target|tgt|dst|dest|destination|to|end|head|receiver|child){_NOUN}"
)
_PAIRED_ENDINGS = {("1", "2"), ("0", "1"), ("a", "b"), ("u", "v"), ("i", "j"), ("x", "y")}
_NUMBERS_THE_ROWS = re.compile(r"id|index|idx|row|edge|edgeid|unnamed0")
_TIMES = ("start", "end")
_MEASURES = re.compile(r"weight|score|value|cost|count|time|timestamp|date|year")


class Kind(Enum):
    """What the cells of a column hold. Each member's value is the pattern that they match."""

    INTEGER = re.compile(r"[-+]?[0-9]+(?:\.0*)?|-?[0-9]\.[0-9]{18}e\+[0-9]+")
    FRACTION = re.compile(r"[-+]?(?:[0-9]++[.,]?[0-9]*+|[.,][0-9]++)(?:[eE][-+]?[0-9]+)?|")
    NAME = re.compile(r".*", re.S)

    @classmethod
    def of(cls, column: Cells) -> "Kind":
        """Return the first kind, which is the narrowest, that all cells of the `column` match."""
        return next(kind for kind in cls if all(map(kind.value.fullmatch, column)))


def bare(field: str) -> str:
    """Return `field` in lower case with only its letters and digits, for comparing header words."""
    return re.sub(r"[\W_]", "", field.lower())


def named_columns(fields: Cells) -> tuple[int, int] | None:
    """Return the columns, from 0, that a header calls source and target or the like, or None."""
    words = [bare(field[:100]) for field in fields[:40]]
    tail, head = (
        next((index for index, word in enumerate(words) if name.fullmatch(word)), None)
        for name in (_TAILS, _HEADS)
    )
    return None if tail is None or head is None else (tail, head)


def are_paired(one: str, other: str) -> bool:
    """Whether two column names form a pair, such as node1 and node2, or u and v."""
    one, other = sorted([bare(one), bare(other)])
    return one[:-1] == other[:-1] and (one[-1:], other[-1:]) in _PAIRED_ENDINGS


def are_columns(given: Any) -> bool:
    """Whether `given` is a valid `Columns`: two or three names or positions."""
    return (
        isinstance(given, list | tuple)
        and len(given) in (2, 3)
        and all(
            column.strip() if isinstance(column, str) else _is_place(column) for column in given
        )
    )


def _is_place(column: Any) -> bool:
    return isinstance(column, Integral) and int(column) >= 1


def require_columns(given: Any, has_threshold: bool) -> None:
    """Refuse an invalid choice of columns, and a column of values without a threshold."""
    if not are_columns(given):
        expected = "two numbers from 1 or names, and perhaps a third for the value"
        raise InputError(f"columns takes {expected}, not {quoted(given)}")
    if len(given) == 3 and not has_threshold:
        raise InputError("a third column is the value for --threshold (threshold=), so give that")


def places_named(name: str, header: Cells) -> list[int]:
    """Return the positions of the columns called `name`.

    If none matches exactly, case and a leading comment mark are ignored.
    """
    for key in (str, lambda text: text.lstrip("#% ").casefold()):
        if places := [place for place, field in enumerate(header) if key(field) == key(name)]:
            return places
    return []


def places_of(columns: Columns, header: Cells) -> tuple[int, ...]:
    """Return the positions, from 0, of the user's `columns`."""
    places = []
    for column in columns:
        found = places_named(column, header) if isinstance(column, str) else [column - 1]
        if not found:
            known = f"; the header has {quoted(', '.join(header), 200)}" if header else ""
            raise InputError(f"no column is called {quoted(column)}{known}")
        if len(found) > 1:
            raise InputError(f"several columns are called {quoted(column)}; give its number")
        places += found
    if len(set(places)) < len(places) or max(places) >= _MOST_COLUMNS:
        raise InputError(f"the columns must be different ones of the table, not {tuple(columns)}")
    return tuple(places)


def value_column(header: Cells | None, rows: Sequence[Cells], places: Sequence[int]) -> int:
    """Return the column of values: the third of `places`, or the only other numeric one."""
    if len(places) > 2:
        return places[2]
    numeric = [
        place
        for place in range(max(map(len, rows), default=0))
        if place not in places and are_values(row[place] for row in rows if place < len(row))
    ]
    if header:
        names = [*header, *["?"] * max(numeric, default=0), "?"]
        is_index = not names[0] or _NUMBERS_THE_ROWS.fullmatch(bare(names[0]))
        numeric = [place for place in numeric if place or not is_index]
    if not numeric:
        raise InputError("the threshold needs a column of numbers beside the two ends")
    if len(numeric) > 1:
        shown = quoted(", ".join(names[p] if header else str(p + 1) for p in numeric), 200)
        raise InputError(
            f"the value may be in any of the columns {shown}; "
            "name it as the third of --columns (columns=)"
        )
    return numeric[0]


def doubt_about_pairs(header: Cells, rows: Sequence[Cells]) -> str | None:
    """Return why a header's pairs of columns, such as id1 and id2, leave the ends ambiguous."""
    header = header[:40]
    if len(header) < 3 or Kind.NAME not in {Kind.of([field]) for field in header}:
        return None
    rows = [[*row, *[""] * len(header)] for row in rows if len(row) > 1]
    cells = [[row[place] for row in rows] for place in range(len(header))]
    # Vertices may be called a1 and a2 as well.
    spelled = {re.sub("[0-9]+", "0", cell) for column in cells for cell in column}
    words = [
        "" if re.sub("[0-9]+", "0", field) in spelled or len(field) < 2 else bare(field[:100])
        for field in header
    ]
    if named := named_columns(header):
        tails, heads = (
            [p for p, word in enumerate(words) if side.fullmatch(word) and word not in _TIMES]
            for side in (_TAILS, _HEADS)
        )
        pairs = list(zip(tails, heads, strict=False))
    else:
        pairs = [
            (i, j)
            for i, j in combinations(range(len(words)), 2)
            if words[i][1:] and are_paired(words[i], words[j])
            if not _MEASURES.fullmatch(words[i][:-1])
        ]
    pairs = [(i, j) for i, j in pairs if Kind.of(cells[i] + cells[j]) != Kind.FRACTION]
    ends = named or tuple(candidate_columns(header, rows)[:2])
    if not rows or not any(set(ends) & set(pair) for pair in pairs):
        return None
    if ends in pairs:
        vertices = cells[ends[0]] + cells[ends[1]]
        # A pair that only describes the ends, as their names or families do, is no rival.
        pairs = [ends] + [
            (i, j)
            for i, j in pairs
            if len(set(zip(vertices, cells[i] + cells[j], strict=True))) > len(set(vertices))
            if Kind.of(cells[i]) == Kind.NAME or set(cells[i]) & set(cells[j])
        ]
        if len(pairs) == 1:
            return None
    shown = ", and ".join(f"{quoted(header[i])} with {quoted(header[j])}" for i, j in pairs[:3])
    if len(pairs) == 1:
        return f"the header pairs {shown}, which are not its first two columns"
    return f"the header has more than one pair of ends: {shown}"


def candidate_columns(header: Cells, rows: Sequence[Cells]) -> list[int]:
    """Return the columns that may hold ends.

    Left out are those without a name, and leading ones that the header calls an index or a measure.
    """
    kept = [index for index, field in enumerate(header) if field]
    while len(kept) > 2:
        values, beside = ([row[c] for row in rows if c < len(row)] for c in kept[:2])
        word = bare(header[kept[0]])
        is_index = _NUMBERS_THE_ROWS.fullmatch(word) and len(set(values)) == len(values)
        # Text beside text may be an end, whatever it is called: a date and who came.
        is_measure = _MEASURES.fullmatch(word) and (
            are_paired(header[kept[1]], header[kept[2]])
            or {Kind.of(values), Kind.of(beside)} != {Kind.NAME}
        )
        if not (is_index or is_measure):
            break
        del kept[0]
    return kept


def is_counting(column: Cells) -> bool:
    """Whether the cells are 0, 1, 2, ... or 1, 2, 3, ..."""
    return any(all(cell == str(i) for i, cell in enumerate(column, start)) for start in (0, 1))


def is_walk(first: Cells, second: Cells) -> bool:
    """Whether each row starts where the one above ended, as in a path or a cycle."""
    return list(first[1:]) == list(second[:-1]) and list(first[-1:]) != list(second[-1:])


def are_alike(one: Cells, other: Cells) -> bool:
    """Whether two columns may hold the same sort of thing. Some names look like numbers."""
    kinds = {Kind.of(one), Kind.of(other)}
    if len(kinds) == 1 or Kind.NAME not in kinds:
        return len(kinds) == 1
    numbers = other if Kind.of(one) == Kind.NAME else one
    return not set(one).isdisjoint(other) or any(re.fullmatch("0[0-9]+", n) for n in numbers)


def doubt_about_ends(rows: Sequence[Cells], is_split_at_spaces: bool = False) -> str | None:
    """Return why the ends may not be the first two fields of these rows, which have no header."""
    columns = list(zip(*(row[:12] for row in rows), strict=False))
    if len(columns) < 3:
        return None
    first, second, third = columns[:3]
    kinds = list(map(Kind.of, columns))
    if len(rows) == 2 and _may_be_transposed(*rows):
        return TWO_ROWS
    if is_counting(first) and are_alike(second, third) and {*kinds[1:3]} != {Kind.FRACTION}:
        is_weighted_path = is_walk(first, second) and not is_walk(second, third)
        if kinds[1] == Kind.NAME or (
            len(rows) > 2 and len(set(third)) > 1 and not is_weighted_path
        ):
            return "the first column may only number the rows"
    if set(first) & set(second):
        return None
    if kinds[0] == Kind.FRACTION != kinds[1] == kinds[2]:
        return "the first column may be a weight"
    for i, j in combinations(range(len(columns)), 2):
        if i < 2 and kinds[i] == kinds[j] == Kind.NAME and set(columns[i]) & set(columns[j]):
            return f"columns {i + 1} and {j + 1} share names, but 1 and 2 do not"
    if kinds[1] == Kind.NAME and kinds[0] == kinds[2]:
        is_rare = 2 * len(set(second)) <= min(len(set(first)), len(set(third)))
        if len(set(second)) == 1 or (is_rare and set(first) & set(third)):
            return "the second column may be a relation between the first and the third"
    if (
        is_split_at_spaces
        and kinds[2] == Kind.NAME in kinds[:2]
        and 2 * len(set(third)) > len(rows)
    ):
        return "the names may have spaces in them"
    return None


def _may_be_transposed(upper: Cells, lower: Cells) -> bool:
    """Whether two rows may be the sources above the targets, rather than two edges."""
    if len(upper) != len(lower):
        return False
    ends, rest = [*upper[:2], *lower[:2]], [*upper[2:], *lower[2:]]
    if Kind.of(ends) != Kind.of(rest):
        return False
    pairs = {frozenset(pair) for pair in zip(upper, lower, strict=True)}
    is_simple = len(pairs) == len(upper) and all(len(pair) == 2 for pair in pairs)
    has_loop = upper[0] == upper[1] or lower[0] == lower[1]
    return len(upper) > 4 or (is_simple and (len(upper) > 3 or has_loop or bool({*ends} & {*rest})))
