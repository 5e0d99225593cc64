"""Where a theorem is stated and proved in the Coq sources, for a reader who wants to look."""

import re
from pathlib import Path
from typing import NamedTuple

from cliquebound.proofs.formal.sources import FOLDER, statement_modules

_DECLARATION = r"^\s*(?:Theorem|Lemma|Corollary|Example|Definition|Fact) {}\b"


class Place(NamedTuple):
    """The `line` of a `file` at which `name` is defined."""

    name: str
    file: Path
    line: int


class Theorem(NamedTuple):
    """A theorem's `text` as written, where that is `stated`, and the lemmas of its `proof`."""

    text: str
    stated: Place
    proof: list[Place]


def theorem_named(name: str, folder: Path = FOLDER) -> Theorem | None:
    """The theorem of this name in the files of statements, if there is one.

    >>> found = theorem_named("proposition_4_3")
    >>> found.stated.file.name, [(place.file.name, place.name) for place in found.proof]
    ('Statements.v', [('Joins.v', 'omega_join')])
    """
    pattern = rf"^(Theorem {re.escape(name)}\s*:.*?)\s*\bProof\.(.*?)\bQed\."
    for module in statement_modules(folder):
        text = (file := folder / f"{module}.v").read_text(encoding="utf-8")
        if found := re.search(pattern, text, re.DOTALL | re.MULTILINE):
            stated = Place(name, file, text.count("\n", 0, found.start()) + 1)
            lemmas = dict.fromkeys(re.findall(r"\b([A-Z]\w*)\.([A-Za-z]\w*)", found[2]))
            proof = [place for home, lemma in lemmas for place in _places_of(home, lemma, folder)]
            return Theorem(found[1], stated, proof or [stated])
    return None


def _places_of(module: str, lemma: str, folder: Path) -> list[Place]:
    places = []
    for file in sorted(folder.rglob(f"{module}.v")):
        lines = enumerate(file.read_text(encoding="utf-8").splitlines(), start=1)
        places += [
            Place(lemma, file, n) for n, s in lines if re.match(_DECLARATION.format(lemma), s)
        ]
    return places
