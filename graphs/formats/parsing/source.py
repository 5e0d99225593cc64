"""`Source`, the input of every reader: a file's content, the user's options, and the remarks."""

import copy
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, fields, replace
from itertools import islice
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cliquebound.graphs.edge_tables.columns import Columns, require_columns
from cliquebound.graphs.edge_tables.threshold import COMPLETE_REMARK, Number, Threshold, is_complete
from cliquebound.graphs.errors import InputError, counted, quoted
from cliquebound.graphs.formats.parsing import lexer
from cliquebound.graphs.formats.parsing.decoding import text_of
from cliquebound.graphs.graph import Graph
from cliquebound.graphs.limits import MAX_LONE_ROW
from cliquebound.graphs.remarks import log
from cliquebound.graphs.system.lazy import cached_property

# The head of a file, which recognisers look at, is about this many characters.
_HEAD_CHARACTERS = 1 << 16
_LINE = re.compile(r".*\n")


class Doubt(InputError):  # noqa: N818 - nothing is wrong with the file
    """A file can be read in more than one way, and each of the `options` chooses one."""

    def __init__(self, cause: str, *options: str) -> None:
        super().__init__(f"{cause}; choose with {' or '.join(options)}")
        self.cause, self.options = cause, options


# A recogniser's answer. An error means that the format fits, but that the file is ambiguous.
Fit: TypeAlias = bool | InputError


@dataclass(frozen=True)
class ReadOptions:
    """The user's options for reading a file, as `read_graph` describes them. None means detect."""

    format: str | None = None
    encoding: str | None = None
    header: bool | None = None
    delimiter: str | None = None
    columns: Columns | None = None
    comments: bool | None = None
    # The file in a zip archive, the sheet in a workbook, or the array in an npz file.
    member: str | None = None
    # Whether vertex weights will be used. They are read either way; only the remark differs.
    weighted: bool = False
    # The least value of an edge.
    threshold: Number | None = None

    @classmethod
    def of(cls, format: str | None, options: dict[str, Any]) -> Self:
        """Check a Python caller's keywords, which may be meant for pandas or networkx instead."""
        known = [one.name for one in fields(cls)]
        for name, value in options.items():
            if name not in known:
                raise InputError(f"unknown option {quoted(name)}; choose from {', '.join(known)}")
            if name in ("encoding", "delimiter", "member") and not isinstance(value, str | None):
                raise InputError(f"{name} takes text, not {quoted(value)}")
        chosen = cls(format, **options)
        has_threshold = chosen.cutoff is not None
        if chosen.columns is not None:
            require_columns(chosen.columns, has_threshold)
        return chosen

    @property
    def cutoff(self) -> Threshold | None:
        """The `threshold`, parsed."""
        return None if self.threshold is None else Threshold.of(self.threshold)

    @property
    def column_names(self) -> list[str]:
        """Those of the `columns` that are given by name."""
        return [column for column in self.columns or () if isinstance(column, str)]

    @property
    def describe_a_table(self) -> bool:
        """Whether the user has given a format, columns, or a choice about the header."""
        return bool(self.format or self.columns) or self.header is not None

    @property
    def describe_edges(self) -> bool:
        """Whether the user has said that each row is an edge."""
        return self.format in ("edgelist", "csv") or bool(self.columns)


@dataclass
class Source:
    """A file that is being read: its bytes, its text on demand, and the remarks made so far."""

    name: str
    data: bytes
    options: ReadOptions = field(default_factory=ReadOptions)
    remarks: list[str] = field(default_factory=list)
    is_encoding_guessed: bool = False
    # The name of the file in an archive, which tells the format in place of `name`.
    inner_name: str | None = None
    # Results that several recognisers need, or a recogniser and then its reader.
    memo: dict[object, Any] = field(default_factory=dict, init=False)
    _lexed_from: "tuple[Source, lexer.Dialect] | None" = None

    @property
    def original(self) -> "Source":
        """The source with its comments, if this one is `lexed`, and otherwise this one."""
        return self._lexed_from[0] if self._lexed_from else self

    def lexed(self, dialect: lexer.Dialect | None) -> "Source":
        """Return a view of the file with this dialect's comments blanked. It shares the remarks."""
        if dialect and dialect not in self.memo:
            self.memo[dialect] = replace(self, _lexed_from=(self, dialect))
        return self.memo[dialect] if dialect else self

    def on_trial(self, **options: Any) -> "Source":
        """Return a copy with these `options` changed, for a trial whose remarks are discarded."""
        trial = copy.copy(self)
        trial.options, trial.remarks, trial.memo = replace(self.options, **options), [], {}
        return trial

    @cached_property
    def text(self) -> str:
        """The content as text, in which every line ends in a line feed."""
        if self._lexed_from:
            file, dialect = self._lexed_from
            file.require_rows()
            return lexer.without_comments(file.text, dialect, self.options.comments)
        text, self.is_encoding_guessed = text_of(self.data, self.options.encoding)
        return text

    @cached_property
    def head(self) -> str:
        """The first lines of the text. A very long one is cut."""
        if self._lexed_from:
            file, dialect = self._lexed_from
            if (head := lexer.without_comments(file.head, dialect, self.options.comments)).strip():
                return head
        end = self.text.find("\n", _HEAD_CHARACTERS, 8 * _HEAD_CHARACTERS)
        return self.text[: end if end > 0 else 8 * _HEAD_CHARACTERS].removesuffix("\n") + "\n"

    def lines(self, head_only: bool = False) -> Iterator[tuple[int, str]]:
        """Iterate over the number and trimmed text of each line that is not blank."""
        numbered = enumerate(_LINE.finditer(self.head if head_only else self.text), start=1)
        return ((number, text) for number, line in numbered if (text := line[0].strip()))

    def end_of_line(self, number: int) -> int:
        """Return the position in the text after the line with this `number`, from 1."""
        return next(islice(_LINE.finditer(self.text), number - 1, None)).end()

    def require_rows(self) -> None:
        """Refuse a file of nearly one huge line, unless its format is given: detection is slow."""
        text, middle = self.text, len(self.text) // 2
        length = text.find("\n", middle) - text.rfind("\n", 0, middle)
        if length > MAX_LONE_ROW + 8 * (len(text) - length) and not self.options.format:
            cause = f"one row of {length:,} characters is too long to detect the format"
            raise self.error_at(middle, f"{cause}; give --format")

    def line_at(self, position: int) -> int:
        """Return the number, from 1, of the line that holds this `position` of the text."""
        return self.text.count("\n", 0, position) + 1

    def error_at(self, position: int, cause: str) -> InputError:
        """Return an error that names the line that holds this `position` of the text."""
        return InputError(f"line {self.line_at(position)}: {cause}")

    def error_at_end(self, cause: str) -> InputError:
        return self.error_at(len(self.text) - 1, cause)

    def doubt_at(self, position: int, cause: str, *options: str) -> Doubt:
        return Doubt(f"line {self.line_at(position)}: {cause}", *options)

    def require_promised(self, found: int, promised: int, noun: str, by: str = "") -> None:
        """Refuse the file as cut short if fewer items were `found` than it `promised`."""
        if found < promised:
            amount = counted(promised, noun)
            cause = f"{by} promises {amount}" if by else f"{amount} promised"
            raise self.error_at_end(f"cut short: {cause}, found {found:,}")

    def remark_on_size(self, promised: int, graph: Graph) -> None:
        """Remark that the graph has another number of edges than the header `promised`."""
        self.remarks.append(f"the header states {counted(promised, 'edge')}, found {graph.size:,}")

    def log_remarks(self) -> None:
        """Log the remarks so far as one warning, and forget them."""
        if self.remarks:
            log.warning("%s: %s", self.name, "; ".join(self.remarks))
            self.remarks.clear()

    def remark_on_values(self, graph: Graph) -> None:
        """Suggest a threshold if `graph`, whose edges had values that went unused, is complete."""
        if is_complete(graph):
            self.remarks.append(COMPLETE_REMARK)

    def remark_on(self, graph: Graph, listed: NDArray[Any], has_weights: bool = False) -> Graph:
        """Remark on merged repeats among the `listed` edges and unused weights. Return `graph`."""
        if repeats := np.count_nonzero(listed[:, 0] != listed[:, 1]) - graph.size:
            self.remarks.append(f"repeated or reversed edges merged: {repeats:,}")
        if has_weights:
            self.remarks.append("weights or other columns ignored")
        elif "weight" in graph.attributes and not self.options.weighted:
            self.remarks.append('vertex weights ignored: see --weighted (weight="weight")')
        return graph
