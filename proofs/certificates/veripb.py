"""Checks a certificate, and writes it out for VeriPB, a checker that is not ours."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing

from cliquebound.graphs import Graph, InputError
from cliquebound.graphs.system.atomic import atomic_write
from cliquebound.proofs.certificates import checker
from cliquebound.proofs.certificates.opb_model import Model
from cliquebound.proofs.certificates.reading import lines_of
from cliquebound.proofs.certificates.records import record_of
from cliquebound.proofs.certificates.translation import Translation

LATEST_EXPORTABLE = 2


def file_names(prefix: str | os.PathLike[str]) -> tuple[str, str]:
    """Those of the model and of the proof."""
    return f"{os.fspath(prefix)}.opb", f"{os.fspath(prefix)}.pbp"


def _require_exportable(version: int) -> None:
    if version > LATEST_EXPORTABLE:
        raise InputError(
            f"the rules of certificate format {version} have no translation for VeriPB; "
            "make the certificate with --certificate-format 2"
        )


def export(
    graph: Graph,
    certificate: str | os.PathLike[str],
    prefix: str | os.PathLike[str],
    weights: Sequence[int] | None = None,
) -> checker.Checked:
    """Both files appear only if the certificate is valid. It is read once, so it may be a pipe."""
    model, (model_name, proof_name) = Model(graph, weights), file_names(prefix)
    with atomic_write(proof_name) as proof:
        translation = Translation(model, lambda text: proof.write(text.encode()))
        try:
            with closing(lines_of(certificate, graph)) as lines:
                checked = checker.check(graph, _translating(lines, translation), weights)
        except InputError as error:
            raise InputError(f"{certificate}: {error}") from None
        # A full disk must show before the model is in place.
        proof.flush()
        with atomic_write(model_name) as file:
            file.writelines(text.encode() for text in model.text())
    return checked


def _translating(lines: Iterable[bytes], translation: Translation) -> Iterator[bytes]:
    """The checker asks for another line only when it has accepted the last."""
    for index, line in enumerate(lines):
        yield line
        if index == 0:
            _require_exportable(record_of(line)["version"])
        if not translation.is_complete:
            translation.take(record_of(line))
