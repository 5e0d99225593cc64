"""Making a proposition from the arguments of ``conjecture`` or ``verify``, here or on a worker."""

from contextlib import ExitStack
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from cliquebound.user_code.files import UserFile

if TYPE_CHECKING:
    from cliquebound.properties.conjectures.api import Proposition
    from cliquebound.properties.conjectures.conjecture import Conjecture


class PropositionArguments(NamedTuple):
    """A claim and its hypothesis, as text or in the user's files, and the functions that they use.

    Unlike a proposition, it can be pickled and sent to a worker.
    """

    claim: str | UserFile
    given: str | UserFile | None
    using: list[UserFile]

    def proposition(self) -> "Proposition":
        from cliquebound.properties.conjectures.api import as_proposition

        claim, given = (one.value() if isinstance(one, UserFile) else one for one in self[:2])
        using = {own.given.rpartition(":")[2]: own.value() for own in self.using}
        return as_proposition(claim, given, using)

    def conjecture(self) -> "Conjecture":
        return self.proposition().conjecture


def workers_for(
    stack: ExitStack, arguments: PropositionArguments, jobs: int | None, scheduler: str | None
) -> Any:
    """Workers for an exhaustive search, which last as long as the `stack`.

    Local processes start only if the graphs of some order are enough to be worth sharing out.
    """
    from cliquebound.executors import executor_for
    from cliquebound.properties.conjectures.enumeration import Workers

    executor, slots = stack.enter_context(executor_for(jobs, scheduler))
    return Workers(
        executor, slots, partial(PropositionArguments.conjecture, arguments), bool(scheduler)
    )
