"""Workspaces: records of arrays that a kernel receives as one pointer, often called `own`.

A tuple of arrays would do the same job, but numba spreads it into seven machine words an array.
That makes compiling several times slower, and a call costs more than a small search does.
"""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from cliquebound.optimized.engine.argument_kinds import kind, kind_of, word_for
from cliquebound.optimized.engine.checked import IS_CHECKED, described


@dataclass(eq=False)
class Workspace:
    """The base of dataclasses whose fields are integers, flat arrays, `Sets` and other workspaces.

    In a kernel no field can be assigned to, though the entries of an array can. An array is a bare
    pointer there: it has no length, no slices and no negative indices. A field that is None does
    not exist there.
    """

    def __post_init__(self) -> None:
        present = {name: value for name, value in vars(self).items() if value is not None}
        if IS_CHECKED:
            self._table = described(f"{type(self).__name__}.", present)
        else:
            self._table = np.array([word_for(value) for value in present.values()], dtype=np.int64)
        self.address = word_for(self._table)
        self.kind = kind(fields=tuple(zip(present, map(kind_of, present.values()), strict=True)))

    def by_field(self) -> dict[str, Any]:
        """Return the fields by name, for making a workspace of a subclass that has more fields."""
        return {field.name: getattr(self, field.name) for field in fields(self)}
