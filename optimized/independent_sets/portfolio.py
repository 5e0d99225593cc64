"""Solving a component that the rules cannot shrink: several searches take turns.

A local search raises the lower bound, and moves between cliques lower the upper one. Clause
learning, branching and the LP can each close the gap. Turns are counted in work, not timed, so a
single thread always does the same.
"""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain

from cliquebound.graphs import Graph
from cliquebound.graphs.lazy import cached_property
from cliquebound.optimized import tuning
from cliquebound.optimized.engine.threads import side_by_side
from cliquebound.optimized.independent_sets import handover
from cliquebound.optimized.independent_sets.branching import Brancher
from cliquebound.optimized.independent_sets.lp_turns import LpTurns
from cliquebound.optimized.independent_sets.rows import Flags, flags_of
from cliquebound.optimized.independent_sets.unweighted.clique_partition import CliquePartition
from cliquebound.optimized.independent_sets.unweighted.learning import Learner
from cliquebound.optimized.independent_sets.unweighted.local_search import LocalSearch
from cliquebound.optimized.independent_sets.unweighted.reduction import UnweightedReduction
from cliquebound.optimized.search.context import Context
from cliquebound.optimized.search.pool import WorkerPool
from cliquebound.optimized.search.subproblem import Subproblem


class Portfolio:
    """If the graph `is_untouched` by the rules, the clique solver starts before the branching.

    In a thin one that start is slow, so the branching gets a few turns first.
    """

    def __init__(
        self,
        graph: Graph,
        bounds: Subproblem,
        context: Context,
        is_untouched: bool = True,
        after_round: Callable[[], None] = lambda: None,
    ) -> None:
        self._graph, self.bounds, self._after_round = graph, bounds, after_round
        self._context, self._options = context, (options := context.options)
        self._is_dense = handover.suits_cliques(graph, bounds, options)
        may_use_cliques = options.cliques is None and not options.learning
        self._tries_cliques = may_use_cliques and graph.order <= tuning.LARGEST_AS_CLIQUES
        self._awaits_cliques = self._tries_cliques and is_untouched
        self._is_thin = self._awaits_cliques and handover.is_thin(graph)
        self._helpers = 0
        self._learner: Learner | None = None
        self._brancher: Brancher | None = None
        self._lp = LpTurns(graph, bounds, context)
        self._cliques_learnt_from = self._spent_learning = 0
        self._best_branched_from = self._rounds = self._work = 0

    def open(self) -> None:
        while self._rounds < tuning.OPENING_ROUNDS and not self.bounds.is_solved:
            if (self._is_dense and not handover.is_close(self.bounds)) or self._cliques_are_due:
                return
            self._round()
            self._is_dense = handover.suits_cliques(self._graph, self.bounds, self._options)

    def go_on(self) -> None:
        if not self._is_dense or self._options.lp or handover.is_large_and_sparse(self._graph):
            self._lp.try_first()
        self._helpers = 0 if self._is_dense else self._options.threads - 1
        while not (self.bounds.is_solved or self._is_dense or self._cliques_are_due):
            self._round()
        if not self.bounds.is_solved:
            handover.solve_as_cliques(self._graph, self.bounds, self._context, self._accompany)

    @property
    def _cliques_are_due(self) -> bool:
        """Its bounds suit some sparse graphs too, but its start takes time cubic in the order."""
        if self._lp.leads or self._branches_first:
            return False
        if self._awaits_cliques and self._learner and self.bounds.upper < self._partition.total:
            return True
        return self._tries_cliques and self._work > self._graph.order**3 // 2

    @property
    def _branches_first(self) -> bool:
        return self._is_thin and self._work < tuning.WORK_BEFORE_CLIQUES

    @cached_property
    def _partition(self) -> CliquePartition:
        return CliquePartition(self._graph, self._options.seed)

    @cached_property
    def _local_search(self) -> LocalSearch:
        start = flags_of(self._graph.order, self.bounds.incumbent)
        return LocalSearch(self._graph, start, self._options.seed)

    def _accompany(self, pool: WorkerPool) -> None:
        """Take turns with the clique solver; in a dense graph, while the partition is of use."""
        self._awaits_cliques, bounds = False, self.bounds
        nodes = tuning.LONGEST_TURN // handover.work_per_clique_node(self._graph) + 1
        nodes = max(nodes, tuning.CLIQUE_NODES_PER_ROUND) if self._is_dense else nodes // 2 + 1
        if self._is_thin and self._partition.total < tuning.RICH_PARTITION * self._graph.order:
            nodes *= 4 * tuning.SIDELINED
        if self._is_dense and not bounds.is_solved:
            pool.try_alone(tuning.CLIQUE_NODES_FIRST)
            if 2 * self._graph.size <= tuning.LP_FIRST_DEGREE * self._graph.order:
                self._lp.try_first()
        while not (pool.bounds.is_solved or bounds.is_solved):
            if not self._is_dense or self._partition_may_be_exact:
                self._round()
            elif self._lp.is_sidelined:
                return
            else:
                self._lp.follow_cliques()
            if not bounds.is_solved:
                pool.try_alone(nodes)
        pool.bounds.tighten(0)

    @property
    def _partition_may_be_exact(self) -> bool:
        bounds = self.bounds
        is_hopeful = bounds.upper <= tuning.HOPEFUL_BOUNDS * bounds.lower
        if not is_hopeful or self._rounds > tuning.ROUNDS_BESIDE_CLIQUES:
            return False
        return self._rounds <= tuning.OPENING_ROUNDS or self._partition.total <= bounds.upper + 1

    def _round(self) -> None:
        """With helpers, the searches that are a single kernel run beside the branching."""
        bounds, monitor, helpers = self.bounds, self._context.monitor, self._helpers
        work = min(tuning.FIRST_TURN << min(self._rounds, 32), tuning.LONGEST_TURN)
        self._rounds, self._work = self._rounds + 1, self._work + work
        is_opening = self._rounds <= 2 * tuning.OPENING_ROUNDS
        self._partition.improve(work if is_opening else work // tuning.SIDELINED, bounds.lower)
        bounds.tighten(self._partition.total)
        if bounds.log:
            self._partition.note(bounds.log)
        monitor.check()
        # Learning is strong while every clique must be met, and soon weak after that.
        is_tight = bounds.proved == self._partition.total
        less = work if helpers else work // tuning.SIDELINED
        turns = [
            self._learning_turn(work if is_tight or not self._branches else less),
            self._local_turn(work if self._is_dense else work // 2 if is_opening else less),
        ]
        due = [turn for turn in turns if turn]
        if helpers:
            branch = partial(self._branch, work // 2 if is_tight else work)
            for found in _beside(branch, due, helpers):
                self._offer(found)
        for turn in [] if helpers else due:
            if not bounds.is_solved:
                self._offer(turn())
        self._after_round()
        if learner := self._learner:
            monitor.nodes += learner.new_conflicts()
            if learner.is_refuted:
                bounds.tighten(learner.target - 1)
                learner.note_refutation()
        if not helpers:
            self._branch(less // 2 if is_tight else work)
        self._lp.follow(work)

    def _offer(self, found: Flags | None) -> None:
        if found is not None and not self.bounds.is_solved:
            self.bounds.offer(found.nonzero()[0])
        self._context.monitor.check()

    @property
    def _branches(self) -> bool:
        if self._options.learning is None:
            return self._graph.order <= tuning.LARGEST_BRANCHED and not self._is_dense
        return not (self._options.learning or self._is_dense)

    def _learning_turn(self, work: int) -> Callable[[], Flags | None] | None:
        bounds, partition = self.bounds, self._partition
        if self._options.learning is False or bounds.is_solved:
            return None
        learner, self._spent_learning = self._learner, self._spent_learning + work
        wanted = bounds.proved, partition.total
        if not learner or (learner.target, self._cliques_learnt_from) != wanted:
            # The partition of a huge graph shrinks in every round, and writing clauses takes long.
            if self._spent_learning < tuning.WRITING_WORK_PER_VERTEX * self._graph.order:
                return None
            learner = self._learner = Learner(
                self._graph, partition.label, bounds.proved, bounds.log
            )
            self._cliques_learnt_from, self._spent_learning = partition.total, 0
        return partial(learner.run, work)

    def _local_turn(self, work: int) -> Callable[[], Flags] | None:
        if self._options.local_search is False:
            return None
        return partial(self._local_search.run, work, self.bounds.upper)

    def _branch(self, work: int) -> None:
        bounds = self.bounds
        is_waiting = self._awaits_cliques and not self._branches_first
        if bounds.is_solved or is_waiting or not self._branches:
            return
        # Its open nodes would not hear of a better set, which mostly comes early.
        if not self._brancher or bounds.lower > self._best_branched_from:
            labels = self._partition.label.copy()
            reduction_of = partial(UnweightedReduction, growth=tuning.FUNNEL_GROWTH)
            # A hand-over cannot be paused, and would keep the clique solver from the whole graph.
            context = self._context.with_options(cliques=False) if self._is_thin else self._context
            self._brancher = Brancher(self._graph, labels, bounds, context, reduction_of)
        self._brancher.run(work)
        self._best_branched_from = bounds.lower


def _beside(
    own_work: Callable[[], None], turns: list[Callable[[], Flags | None]], helpers: int
) -> list[Flags | None]:
    """Do `own_work` in this thread and the `turns` in at most `helpers` others."""

    def take(shared: Sequence[Callable[[], Flags | None]]) -> list[Flags | None]:
        return [turn() for turn in shared]

    shares: list[Sequence[Callable[[], Flags | None]]] = [[own_work]]
    shares += [turns[first::helpers] for first in range(min(helpers, len(turns)))]
    return list(chain(*side_by_side([partial(take, share) for share in shares])))
