"""The OCaml that Coq extracts from the proved checker. It is shipped, so a user needs no Coq.

To renew it after a change to the checker:

    python -m cliquebound.proofs.formal.extraction
    python -m cliquebound.proofs.formal.sources > proofs/formal/reviewed.txt
"""

from pathlib import Path

from cliquebound.proofs.certificates.ocaml import require_compiler
from cliquebound.proofs.formal import sources
from cliquebound.proofs.formal.coq import Coq, scratch_copy

_EXTRACTED, _STAMP = "checker.ml", "coq-version.txt"


def fresh(coq: Coq) -> str:
    """Extract the checker now, and return its OCaml text."""
    coq.build(["checker.Extract"])
    return (coq.folder / _EXTRACTED).read_text(encoding="utf-8")


def shipped(folder: Path = sources.FOLDER) -> str:
    """The OCaml text of the checker that is in the package."""
    return (folder / "ocaml" / _EXTRACTED).read_text(encoding="utf-8")


def shipped_by(folder: Path = sources.FOLDER) -> str:
    """The version of Coq that extracted the shipped text. Other versions word it differently."""
    return (folder / "ocaml" / _STAMP).read_text(encoding="utf-8").strip()


def require_means_to_compare(_: Coq) -> None:
    """Require OCaml, since under any version of Coq the shipped checker is built and tested."""
    require_compiler()


def renew(coq: Coq, folder: Path = sources.FOLDER) -> None:
    """Replace the shipped text by a fresh extraction, and record the version of Coq."""
    (folder / "ocaml" / _EXTRACTED).write_text(fresh(coq), encoding="utf-8")
    (folder / "ocaml" / _STAMP).write_text(f"{coq.version()}\n", encoding="utf-8")


if __name__ == "__main__":
    with scratch_copy() as scratch:
        renew(scratch)
