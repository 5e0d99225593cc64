"""The node counts of sweeps on disk, and the formats of their files."""

import hashlib
import json
from pathlib import Path
from typing import Any

from cliquebound.experiments import CellStore, warn_of_damage
from cliquebound.fingerprint import solver_fingerprint
from cliquebound.graphs import InputError
from cliquebound.proofs.derivations.hard_families import family_named
from cliquebound.sweep.cells import MAX_Q, Cell, Count

# Format 2 adds `family`, and 3 `own`. A cell is written in the oldest format that can hold it.
FORMAT_VERSION = 3

_FIELDS: dict[str, Any] = {
    "algorithm": str,
    "q": int,
    "shuffle": int | None,
    "nodes": int,
    "seconds": float | int,
    "code": str,
}


class SweepStore(CellStore):
    """The searched cells of sweeps, in the subfolder ``cells``.

    The code's fingerprint is in each file's name, so new code overwrites no earlier result.
    """

    def __init__(self, folder: Path) -> None:
        super().__init__(folder / "cells")

    def file_of(self, count: Count) -> tuple[Path, dict[str, Any]]:
        *place, family, own = count.cell
        values = (*place, count.nodes, count.seconds, count.code)
        record = {"format": 1, **dict(zip(_FIELDS, values, strict=True))}
        if family != "c5":
            record |= {"format": 2, "family": family}
        if own:
            record |= {"format": 3, "family": family, "own": own}
        return self._path(count.cell, count.code), record

    def current(self, cell: Cell) -> Count | None:
        """The cell's stored count, or None unless the present solver code has searched it."""
        path = self._path(cell, solver_fingerprint())
        count = _read(path) if path.exists() else None
        return count if count and (count.cell, count.code) == (cell, solver_fingerprint()) else None

    def everything(self) -> list[Count]:
        """One count for each stored cell: by the present code if there is one, else the newest."""
        paths = sorted(self.folder.glob("*.json"), key=lambda path: path.stat().st_mtime)
        counts = sorted(
            filter(None, map(_read, paths)), key=lambda c: c.code == solver_fingerprint()
        )
        return list({count.cell[:4]: count for count in counts}.values())

    def _path(self, cell: Cell, code: str) -> Path:
        seed = "" if cell.shuffle is None else f"-shuffle{cell.shuffle}"
        family = "" if cell.family == "c5" else f"{cell.family}-"
        name = cell.algorithm
        if cell.own:
            name = f"own-{hashlib.sha256(repr((name, cell.own)).encode()).hexdigest()[:16]}"
        return self.folder / f"{family}{name}-q{cell.q}{seed}-{code}.json"


def _read(path: Path) -> Count | None:
    """The count in a file, or None if it is damaged. A later format is an error."""
    try:
        record = json.loads(path.read_bytes())
        version = record["format"]
        if version <= FORMAT_VERSION:
            return _count(
                record,
                "c5" if version < 2 else record["family"],
                record["own"] if version > 2 else "",
            )
    except (OSError, ValueError, KeyError, TypeError):
        warn_of_damage(path)
        return None
    raise InputError(f"{path}: format {version} needs a later release of cliquebound")


def _count(record: dict[str, Any], family: str, own: str) -> Count:
    algorithm, q, shuffle, nodes, seconds, code = (record[key] for key in _FIELDS)
    is_typed = all(isinstance(record[key], kind) for key, kind in _FIELDS.items())
    if not (is_typed and isinstance(own, str) and 1 <= q <= MAX_Q) or not (
        own or (algorithm.isidentifier() and nodes > 0)
    ):
        raise ValueError("not a cell")
    return Count(Cell(algorithm, q, shuffle, family_named(family).name, own), nodes, seconds, code)
