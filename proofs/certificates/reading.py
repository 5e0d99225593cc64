"""The lines of a certificate's file, unpacked as they are read."""

import lzma
import os
import zlib
from collections.abc import Callable, Generator
from contextlib import ExitStack, suppress
from pathlib import Path

from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.system.atomic import note_input
from cliquebound.graphs.system.unpacking import PACKERS, packing_of
from cliquebound.proofs.certificates.allowance import Allowance
from cliquebound.proofs.certificates.header import is_about_colouring
from cliquebound.proofs.certificates.records import InvalidCertificate, number, record_of

_MOST_BLANK_BYTES = 1 << 16


def lines_of(
    path: str | os.PathLike[str], graph: Graph, graph_of_steps: Callable[[], Graph] | None = None
) -> Generator[bytes, None, None]:
    """None is larger than a step for `graph` can be. The content tells the packing.

    Where the header decides on another graph, `graph_of_steps` is asked for it after that line.
    """
    allowance, blank, is_header = Allowance.of(graph), 0, True
    note_input(Path(path))
    with ExitStack() as stack:
        try:
            stream = stack.enter_context(Path(path).open("rb"))
            if packing := packing_of(stream.peek(8)):
                stream = stack.enter_context(PACKERS[packing](stream))
            while line := stream.readline(allowance.length + 1):
                if len(line) > allowance.lists and (limit := allowance.exceeded_by(line)):
                    raise InvalidCertificate(f"more than {limit}, the limit for this graph")
                if line.isspace() and (blank := blank + len(line)) > _MOST_BLANK_BYTES:
                    raise InvalidCertificate(f"more than {_MOST_BLANK_BYTES:,} bytes are blank")
                yield line
                if is_header:
                    allowance = _allowance_after(
                        line, graph_of_steps() if graph_of_steps else graph
                    )
                    is_header = False
        except (EOFError, zlib.error, lzma.LZMAError, OSError) as error:
            if cause := getattr(error, "strerror", None):
                raise InputError(cause) from None
            raise InvalidCertificate("the packed data is damaged or cut short") from None


def _allowance_after(header: bytes, graph: Graph) -> Allowance:
    with suppress(InvalidCertificate):  # The checker says what is wrong with a header.
        if is_about_colouring(record := record_of(header)):
            return Allowance.for_colouring(graph, number(record["colours"]))
    return Allowance.of(graph)
