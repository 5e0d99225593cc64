"""The LP's turns on a component. Its code is loaded only once it has saved up for a first bound."""

from typing import TYPE_CHECKING

from cliquebound.graphs import Graph
from cliquebound.optimized import tuning
from cliquebound.optimized.independent_sets.handover import solve_as_cliques, suits_cliques
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.options import is_on
from cliquebound.optimized.search.pool import WorkerPool
from cliquebound.optimized.search.subproblem import Subproblem

if TYPE_CHECKING:
    from cliquebound.optimized.independent_sets.lp.search import LpSearch


class LpTurns:
    def __init__(self, graph: Graph, bounds: Subproblem, context: Context) -> None:
        self._graph, self._bounds, self._context = graph, bounds, context
        options, most = context.options, min(tuning.LP_DEGREE, tuning.LP_DENSITY * graph.order)
        suits = graph.order >= tuning.LEAST_LP_ORDER and 2 * graph.size <= most * graph.order
        self._is_chosen = is_on(options.lp, suits and not (options.learning or options.cliques))
        self._rivals_cliques = suits_cliques(graph, bounds, options)
        self._search: LpSearch | None = None
        self._rival = self._saved = self._spent_at_last_fall = 0
        self.spent = 0

    @property
    def is_wanted(self) -> bool:
        return self._is_chosen and not (self._search and self._search.has_given_up)

    @property
    def share(self) -> float:
        """Its work for a unit of the other searches'. It earns more by closing their gap."""
        bounds, is_weighted = self._bounds, self._bounds.weights is not None
        if not self._search:
            return tuning.HOPEFUL_LP_SHARE if is_weighted else tuning.LEAST_LP_SHARE
        if self._search.has_given_up:
            return tuning.LEAST_LP_SHARE
        is_fresh = self.spent < tuning.LP_HEAD_START + tuning.HEAD_START_PER_EDGE * self._graph.size
        bound = self._search.bound
        paying = tuning.WEIGHTED_PAYING_GAP if is_weighted else tuning.PAYING_GAP
        trusted = tuning.WORK_ON_TRUST + tuning.TRUSTED_WORK_PER_EDGE * self._graph.size
        if self.spent - self._spent_at_last_fall < trusted:
            bound, paying = min(bound, self._search.estimate), tuning.PROMISING_GAP
        if self._rivals_cliques and bound > tuning.LP_BESIDE_CLIQUES * bounds.lower + 1:
            return tuning.LEAST_LP_SHARE
        if bound - bounds.lower <= paying * (self._rival - bounds.lower):
            return tuning.MOST_LP_SHARE if is_fresh else tuning.PAYING_LP_SHARE
        is_hopeful = (
            is_weighted and is_fresh and bounds.upper <= tuning.HOPEFUL_BOUNDS * bounds.lower
        )
        return tuning.HOPEFUL_LP_SHARE if is_hopeful else tuning.LEAST_LP_SHARE

    @property
    def is_sidelined(self) -> bool:
        return not self.is_wanted or (bool(self._search) and self.share == tuning.LEAST_LP_SHARE)

    @property
    def leads(self) -> bool:
        return self.share == tuning.MOST_LP_SHARE

    def try_first(self) -> None:
        """Where the LP is tight it ends a search that the others would never finish."""
        bounds, is_large = self._bounds, self._graph.order > tuning.LARGEST_BRANCHED
        can_wait = is_large and bounds.upper <= tuning.NEARLY_SOLVED * bounds.lower
        if self.is_wanted and not (self._search or bounds.is_solved or can_wait):
            self.open()
            self.follow(tuning.LONGEST_TURN // 2 * self.leads)

    def open(self) -> "LpSearch":
        """Get a first bound and set, by the first-order method."""
        if not self._search:
            from cliquebound.optimized.independent_sets.lp.search import LpSearch

            self._rival = self._bounds.upper
            self._search = LpSearch(self._graph, self._bounds, self._context)
            self._search.open()
        return self._search

    def follow(self, work: int) -> None:
        """Take the turn that is due after the others have done so much `work`."""
        if not self.is_wanted or self._bounds.is_solved:
            return
        while self._context.options.lp and self.is_wanted and not self._bounds.is_solved:
            self.open().run(tuning.LONGEST_TURN)
        self._saved += int(work * self.share)
        if not self._search:
            cost = tuning.WORK_TO_OPEN_LP + tuning.OPENING_WORK_PER_EDGE * self._graph.size
            if self._saved >= cost:
                self._saved, self.spent = 0, cost
                self.open()
        elif self._search.is_loaded or not self.is_sidelined or self._saved > tuning.WORK_TO_LOAD:
            work, self._saved, before = self._saved, 0, self._search.bound
            self.spent += work
            self._search.run(work)
            if before - self._search.bound > tuning.STALL * (before - self._bounds.lower):
                self._spent_at_last_fall = self.spent

    def follow_cliques(self) -> None:
        """Without weights, in a dense graph. Unless it ends the search soon, it hardly will."""
        if self._search:
            return self.follow(tuning.LP_WORK_PER_CLIQUE_TURN)
        self.follow(tuning.LONGEST_TURN)
        self.follow(tuning.LONGEST_TURN // 2 * self.leads)

    def solve_beside_cliques(self) -> None:
        """For weights. The clique solver starts, and goes on alone if the LP is sidelined."""
        if self._context.options.lp and self.is_wanted:
            self.follow(0)
        else:
            companion = None if self.is_sidelined else self._accompany
            solve_as_cliques(self._graph, self._bounds, self._context, companion)

    def _accompany(self, pool: WorkerPool) -> None:
        while not (pool.bounds.is_solved or self._bounds.is_solved):
            if self.is_sidelined or (self._context.options.search_elsewhere and not self.leads):
                return
            pool.try_alone(tuning.CLIQUE_WORK_PER_LP_TURN)
            if not pool.bounds.is_solved:
                self.follow(tuning.LONGEST_TURN)
        pool.bounds.tighten(0)
