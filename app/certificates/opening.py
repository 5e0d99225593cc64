"""A certificate's file, open and with its header read. It is read once, so it may be a pipe."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import islice
from os import PathLike

from cliquebound.graphs import Graph, InputError
from cliquebound.proofs.certificates.reading import lines_of
from cliquebound.proofs.certificates.records import InvalidCertificate, Reader


class OpenCertificate:
    """`header` is the first line, and `steps` are the others.

    A line may be only as long as a step about `graph` can be. Set that to the graph that the proof
    is about before reading the steps.
    """

    def __init__(self, path: str | PathLike[str], graph: Graph) -> None:
        self.graph = graph
        self.steps = lines_of(path, graph, lambda: self.graph)
        try:
            self.header = Reader(islice(self.steps, 1)).take()
        except InvalidCertificate as error:
            self.steps.close()
            raise InvalidCertificate(f"line 1: {error}") from None


@contextmanager
def opened(path: str | PathLike[str], graph: Graph) -> Iterator[OpenCertificate]:
    """An error in the input, while the file is open, names the file."""
    try:
        file = OpenCertificate(path, graph)
        with closing(file.steps):
            yield file
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
