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
    coq.build(["checker.Extract"])
    return (coq.folder / _EXTRACTED).read_text(encoding="utf-8")


def shipped(folder: Path = sources.FOLDER) -> str:
    return (folder / "ocaml" / _EXTRACTED).read_text(encoding="utf-8")


def shipped_by(folder: Path = sources.FOLDER) -> str:
    """The version of Coq that made it. Another one words the same program differently."""
    return (folder / "ocaml" / _STAMP).read_text(encoding="utf-8").strip()


def require_means_to_compare(_: Coq) -> None:
    """Under any version of Coq, the shipped text is built and given the forgeries."""
    require_compiler()


def renew(coq: Coq, folder: Path = sources.FOLDER) -> None:
    (folder / "ocaml" / _EXTRACTED).write_text(fresh(coq), encoding="utf-8")
    (folder / "ocaml" / _STAMP).write_text(f"{coq.version()}\n", encoding="utf-8")


if __name__ == "__main__":
    with scratch_copy() as scratch:
        renew(scratch)
