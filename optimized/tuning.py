"""The thresholds that steer the default solvers, the listing and the engine.

None of them can change an optimum. A constant that only one module needs, such as the size of a
buffer, may stand in that module instead. The subsolvers' shares are in the tables of the
`subsolvers` modules, and `search.options` has what a caller can set. Kernels take these values as
constants when they are compiled.

A *tick* is the unit of effort, about five nanoseconds. A *slice* is one call of a kernel, after
which Python has control again. A *time slice* is what the scheduler gives to a subsolver. The *gap*
is the upper bound less the incumbent's value, and the *order* of a graph is its number of vertices.
"""

# --- The engine.

# A waiting thread checks the time limit and Ctrl-C at this interval.
POLL_SECONDS = 0.05
# A thread is started only if this much memory is free.
THREAD_BYTES = 32 << 20
# LLVM or the compiler is loaded only if this much memory is free.
LLVM_BYTES = 200 << 20
# A search kernel should return to Python after this many seconds.
SLICE_SECONDS = 0.04
# A worker for unweighted cliques returns after this many seconds, so that an idle thread soon gets
# some of its work.
SHARED_SLICE_SECONDS = 0.008
# The node budget of a slice exceeds that of the one before by at most this factor.
SLICE_GROWTH = 4
# A kernel that logs a proof returns to Python once it has written this many tokens.
TOKENS_PER_SLICE = 1 << 17
# With bitsets of more words than this, one node can be slow, so the kernel runs in another thread
# while the caller checks the time limit.
WIDEST_WITH_QUICK_NODES = 16
# A bit is reached by a variable shift in a bitset of at most this many words. In a wider one,
# selecting among the words is faster.
WIDEST_SHIFTED = 2
# Colouring scans a bitset word by word if it has at most this many words. A wider one is searched
# as a vector.
WIDEST_SCANNED = 16
# Integer bitsets are renumbered by permuting the adjacency matrix, and not edge by edge, only if
# the graph has more edges than this.
LEAST_PERMUTED_EDGES = 2000
# Integer bitsets are renumbered by permuting the adjacency matrix only if it has fewer cells for
# each edge than this.
MOST_PERMUTED_CELLS_PER_EDGE = 8

# --- The scheduler. The shares of the subsolvers are in their tables.

# A subsolver's first time slice has this many ticks.
SHORTEST_SLICE = 1 << 16
# A time slice is planned to take at most this many ticks.
LONGEST_SLICE = 1 << 22
# The opening phase, in which heuristics get a larger share, is measured in units of this many
# ticks.
OPENING_TICKS = 1 << 23
# A search counts as long after this many ticks.
LONG_SEARCH_TICKS = 1 << 24

# --- The conditions in the table of subsolvers for cliques.

# Branch and bound gets this many nodes before a better colouring is sought.
FIRST_TRY_NODES = 600
# With weights, branch and bound gets this many ticks for each vertex before structure is sought.
WEIGHTED_TRY_PER_VERTEX = 1 << 15
# A search that writes a certificate puts off the techniques that need format 3 for up to this many
# ticks.
FORMAT_2_TICKS = 1 << 26
# From this order on, setting up a search for cliques takes noticeable time.
SLOW_SETUP_ORDER = 400
# From this order on, a graph with a sparse complement counts as nearly complete, and goes to the
# solver for independent sets.
COMPLEMENT_ORDER = 512
# Without weights, a complement is sparse up to this density.
COMPLEMENT_DENSITY = 1 / 16
# With weights, a complement is sparse up to this density.
WEIGHTED_COMPLEMENT_DENSITY = 1 / 40
# In a long search, a complement of up to this mean degree is sparse whatever its density.
SPARSE_COMPLEMENT_DEGREE = 10
# A complement of up to this mean degree is searched before blocks are sought.
SPARSEST_COMPLEMENT_DEGREE = 6
# The complement is worth searching if the upper bound is at most this multiple of the incumbent.
COMPLEMENT_BOUND_RATIO = 1.25
# A complement is like a line graph if about this many cliques, or fewer, cover a neighbourhood.
CLIQUES_PER_NEIGHBOURHOOD = 2.5
# The test for being like a line graph samples about this many neighbourhoods.
SAMPLED_NEIGHBOURHOODS = 8
# No blocks are sought in a graph with at most this many orbits for each vertex.
FEW_ORBITS_PER_VERTEX = 1 / 8

# --- The conditions in the table of subsolvers for independent sets.

# An upper bound is close if it is at most this multiple of the incumbent.
CLOSE_BOUND_RATIO = 1.12
# An upper bound is tight if it is at most this multiple of the incumbent.
TIGHT_BOUND_RATIO = 1.05
# Without weights, a graph suits the clique solver from this density on, or from twice this density
# if it has structure.
CLIQUES_DENSITY = 1 / 40
# With weights, a large graph suits the clique solver from this density on.
WEIGHTED_CLIQUES_DENSITY = 1 / 64
# Without weights, the clique solver also runs on a sparse graph of up to this order.
LARGEST_AS_CLIQUES = 2048
# A clique partition has large cliques if their mean size is at least this.
LARGE_CLIQUE_SIZE = 2.5
# Branch and reduce, whose nodes hold copies of the graph, runs beyond this order only as the last
# resort.
LARGEST_BRANCHED = 4096
# The LP runs on a graph of at least this order.
LEAST_LP_ORDER = 100
# The LP runs on a graph of at most this mean degree.
LP_DEGREE = 128
# The LP runs on a graph of at most this density.
LP_DENSITY = 1 / 4
# On a weighted component, the local search opens with at most this many ticks for each edge.
FIRST_LOCAL_TICKS_PER_EDGE = 400

# --- Estimates of what the steps cost.

# A step in Python that calls a few kernels costs this many ticks.
TICKS_PER_CALL = 40_000
# The reduction rules cost this many ticks for each edge.
TICKS_PER_REDUCED_EDGE = 60
# Colouring a vertex in Python costs this many ticks.
TICKS_PER_COLOURED_VERTEX = 50
# Giving a clause to the SAT solver costs this many ticks.
TICKS_PER_CLAUSE = 300
# Encoding a graph as clauses, for clause learning, costs this many ticks for each vertex.
ENCODING_TICKS_PER_VERTEX = 32
# The LP's first bound costs this many ticks for each edge.
FIRST_LP_TICKS_PER_EDGE = 1000
# After a solution of a reduced graph has been lifted to the given graph, the next lift waits this
# many ticks for each vertex.
TICKS_BETWEEN_LIFTS = 100
# Setting up a search for unweighted cliques costs as much as this many of its nodes for each
# vertex.
SETUP_NODES_PER_VERTEX = 16
# Setting up a search for weighted cliques costs this many ticks for each vertex.
WEIGHTED_SETUP_PER_VERTEX = 1 << 12
# Setting up the clique solver on a component of n vertices costs n^3 ticks divided by this.
SETUP_CELLS_PER_TICK = 8
# A tick is this many of the units of work that the kernels for weighted cliques count.
WEIGHTED_WORK_PER_TICK = 8
# A node of forward checking costs one tick for this many colour classes.
CLASSES_PER_TICK = 6

# --- The fast path.

# The fast path gives up after colouring this many vertices, which takes about two milliseconds. A
# sparse graph gets more for each edge.
FAST_PATH_BUDGET = 8000
# The fast path gives up if one branch of the root needs more than this multiple of an even part of
# the budget.
FAST_PATH_IMBALANCE = 6
# The fast path is tried on a graph of up to this order.
FAST_PATH_ORDER = 512
# The fast path is tried on a sparse graph of up to this order.
FAST_PATH_SPARSE_ORDER = 4096
# To the fast path, a graph is sparse if it has at most this many edges for each vertex.
FAST_PATH_EDGES_PER_VERTEX = 16
# With weights, the fast path is tried on a dense graph only if each vertex has fewer non-neighbours
# than this, and for independent sets only up to this order.
FAST_PATH_NON_NEIGHBOURS = 64

# --- Listing cliques.

# The listing's fast path gives up after trying this many vertices as a pivot, which takes about two
# milliseconds.
LISTING_BUDGET = 5000
# To the listing's fast path, a graph is sparse if it has at most this many edges for each vertex.
LISTING_EDGES_PER_VERTEX = 8
# The listing's fast path is tried on a graph that is not dense only up to this order.
LISTING_SPARSE_ORDER = 2048
# On a sparse graph, the budget of the listing's fast path grows by this much for each edge.
LISTING_BUDGET_PER_EDGE = 8
# The listing's fast path gives up beyond this depth of recursion, to spare Python's stack.
LISTING_DEPTH = 200
# The listing's kernel returns to Python after this much work, about a hundredth of a second.
LISTING_SLICE = 1 << 23
# Threads take the listing's roots in this many interleaved groups, because hard roots lie together.
LISTING_STRIDE = 256
# In a sparse graph of up to this order, the cliques of one size are listed without a kernel.
OF_SIZE_PLAIN_ORDER = 64
# Plain backtracking may take this many steps to list the cliques of one neighbourhood.
BACKTRACKING_STEPS = 1 << 16
# One call of the backtracking kernel can write cliques of this many vertices in all.
BACKTRACKING_OUTPUT = 1 << 17
# The default solver is asked whether a branch holds a clique of the wanted size only if at least
# this many vertices are missing. For fewer, branching is quicker.
ORACLE_LEAST_MISSING = 4
# Of two listings that race, the first gets this many ticks before the second begins.
RACE_HEAD_START = 10_000_000
# Of two listings that race, the first to find this many cliques goes on alone.
RACE_CLIQUES = 10_000
# A slice of the listing's kernel counts as this many ticks, which is its cost on a dense graph.
LISTING_SLICE_TICKS = 4_000_000
# The clique tables of a join's parts are multiplied out up to this many cliques, so that the
# batches are worth their overhead.
MERGED_CLIQUES = 1024
# The listing's output buffer holds this many vertices, few enough that a batch stays in the
# processor's cache.
OUTPUT_BUFFER_VERTICES = 1 << 12

# --- Cliques.

# A graph of up to this order is searched as an adjacency matrix, whatever its density.
MATRIX_ORDER = 1024
# From this density on, a graph of more than `MATRIX_ORDER` vertices gets a matrix too.
MATRIX_DENSITY = 1 / 16
# A kernel on a sparse graph returns to Python after visiting this many arcs.
ARCS_PER_SLICE = 1 << 20
# Only a graph of more vertices than this is tested for being a join.
LARGEST_UNSPLIT = 32
# Only a part of a join with more vertices than this gets a first bound by colouring.
LARGEST_UNCOLOURED = 64
# A probe lowers the upper bound by at most the gap divided by this, or by 1. A longer step might
# take too long.
FEWEST_PROBES = 6
# With weights, the first probe lowers the upper bound by the gap divided by this.
WEIGHTED_PROBES = 64

# --- Graph modules and symmetry.

# Modules are contracted only if that removes this fraction of the vertices. Less does not make up
# for a search with weights.
LEAST_CONTRACTED_FRACTION = 0.2
# Automorphisms are sought only in a graph of up to this order.
LARGEST_SYMMETRIC = 4096
# Colour refinement runs for at most this many rounds after a vertex is individualised.
MOST_REFINEMENTS = 32
# At most this many vertices are individualised on the way to an automorphism.
MOST_INDIVIDUALISED = 96
# The search for automorphisms gives up a path after this many vertices of a cell that refine
# differently from the first path's.
TRIES_PER_CELL = 6
# The search for automorphisms gives up after this many paths in a row that merge no orbits.
FRUITLESS_PATHS = 3
# In choosing an orbit to branch on, each neighbour counts this much against the logarithm of the
# orbit's size.
ORBIT_DEGREE_COST = 0.02
# Orbital branching is used with at most this many orbits for each vertex.
MOST_ORBITS_PER_VERTEX = 0.6

# --- Cliques without weights.

# Forward checking needs a colouring with at most this many classes for each vertex of the
# incumbent.
CONSTRAINT_CLASSES = 1.2
# Forward checking needs colour classes of at least this mean size.
LEAST_CONSTRAINT_CLASS = 6
# A colour class of up to this fraction of the first one's size is small, and its vertices are moved
# to other classes if they can be.
SMALL_CLASS_FRACTION = 1 / 3
# Recolouring tries this many classes for each vertex of a small colour class.
RECOLOURINGS_TRIED = 4
# Forward checking starts the failure count of an average colour class at this.
FIRST_FAILURES = 64
# Forward checking renews the scores of the colour classes after this many failures.
FAILURES_BETWEEN_SCORES = 256
# A first probe looks for a clique that meets the colouring bound if the number of colours is at
# most this multiple of the incumbent.
FIRST_PROBE_RATIO = 2
# The first probe gets this many nodes for each vertex.
FIRST_PROBE_NODES_PER_VERTEX = 16
# The local search starts with this many moves for each vertex.
FIRST_MOVES_PER_VERTEX = 12
# In the local search, a dropped vertex stays out for at least this many moves. At most 8.
TABU_TENURE = 7
# The local search forces a random vertex into its clique after this many moves.
MOVES_BETWEEN_KICKS = 128
# The local search gets at least this many moves to find each class of the colour order.
MOVES_PER_CLASS = 200
# The colour order takes over if its colouring leaves at most this fraction of the gap.
COLOUR_ORDER_GAP = 0.5
# The infra-chromatic bound gives up at a node after failing on this many vertices, and one more for
# every 16 colour classes.
INFRA_CHROMATIC_FAILURES = 4
# Reordering sorts a subtree's vertices by degree for this many rounds. More save few nodes.
REORDERING_ROUNDS = 4
# The test for a clustered complement samples this many rows of the matrix.
SAMPLED_ROWS = 16
# The test for a clustered complement draws this many pairs of non-neighbours from its rows.
SAMPLED_PAIRS = 256
# Community detection moves each vertex to its best community in at most this many sweeps.
MOST_COMMUNITY_SWEEPS = 12
# Community detection aims at blocks in which at least this fraction of the pairs are not adjacent.
# Denser blocks do not help the bound.
BLOCK_COMPLEMENT_DENSITY = 0.5
# Merging is tried on this many of the closest pairs of blocks.
BLOCK_MERGES_TRIED = 24
# The search by blocks takes over if their bound leaves at most this fraction of the gap.
BLOCK_SEARCH_GAP = 0.3
# The search by blocks solves them anew at each node, so a block has at most this many vertices.
LARGEST_BLOCK = 64
# The search by blocks needs each block's clique number to be at most this.
LARGEST_BLOCK_OMEGA = 8
# A node of the search by blocks costs as much as this many ordinary nodes.
NODES_PER_BLOCK_NODE = 16
# A worker caches this many proofs about blocks, because the same ones recur in a certificate.
BLOCK_PROOFS_KEPT = 1 << 14
# The last vertices in a sparse graph's degeneracy order are searched as one matrix, as far as they
# have at least this density.
DENSE_END_DENSITY = 0.2

# --- Cliques with weights. A unit of work is about a cycle of the processor.

# A kernel for weighted cliques returns to Python after this much work, about five milliseconds.
WEIGHTED_SLICE = 1 << 23
# A node costs as much as this many steps of its bound, beside the steps that it takes.
WORK_PER_NODE = 64
# Copying a neighbourhood costs this much work for each arc.
WORK_PER_ARC = 16
# Logging a proof step costs this much work for each token.
WORK_PER_TOKEN = 16
# A move of the local search costs this much work for each vertex of the graph.
WORK_PER_MOVED_VERTEX = 8
# In the local search, a dropped vertex stays out for at least this many moves.
WEIGHTED_TABU_TENURE = 5
# The local search forces a random vertex into its clique after this many moves.
WEIGHTED_MOVES_BETWEEN_KICKS = 32
# While the vertices are ordered, a checkpoint comes after this many cells of the matrix.
CELLS_PER_SLICE = 1 << 24
# A node moves to narrower bitsets only with at least this many candidates. Fewer do not repay the
# copy.
FEWEST_NARROWED = 8
# Once a node's colour classes have this many members in all, a new class weighs at least an eighth
# of the largest residual weight in it, so that the node ends soon.
MOST_SPLIT_EXACTLY = 1 << 16
# A bit is changed in registers in a bitset of at most this many words, and otherwise in memory.
WIDEST_IN_REGISTERS = 2
# MaxSAT reasoning ends after this many steps, so that no node takes long.
MOST_CONFLICT_STEPS = 1 << 19
# MaxSAT reasoning about a vertex ignores a colour class with more of its neighbours than this. Such
# a class is seldom in a conflict.
LARGEST_PROPAGATED_CLASS = 3
# MaxSAT reasoning tries every vertex if the colour classes have at most this mean size.
SMALL_CLASS_SIZE = 4
# Among large colour classes, of which few become units, MaxSAT reasoning gives up after failing on
# this many vertices.
WEIGHTED_FAILURE_LIMIT = 6
# The kernel for neighbourhood search takes neighbourhoods of up to this many vertices. A larger one
# repays a vertex order of its own.
LARGEST_QUICK_NEIGHBOURHOOD = 1024
# A core is searched as one matrix if its order is at most this multiple of the core number.
DENSE_CORE_RATIO = 8

# --- Independent sets. A unit of work is a tick.

# A kernel returns to Python after this many ticks, a few hundredths of a second at most.
WORK_PER_SLICE = 1 << 21
# A graph is taken to be irreducible only if each vertex has at least this many neighbours.
IRREDUCIBLE_DEGREE = 4
# A graph is taken to be irreducible only if each vertex is adjacent to at least this fraction of
# all vertices.
IRREDUCIBLE_FRACTION = 1 / 32
# Branch and reduce caches this many bytes of components that it has solved.
MOST_CACHED_BYTES = 1 << 26
# Only a graph of at least this order is shared with other threads or machines. A smaller one is
# solved before they could help.
LEAST_SHARED_ORDER = 200
# The search for a separator grows a region from each of this many vertices.
SEPARATOR_ROOTS = 12
# The search for a separator stops growing a region whose border has more vertices than this.
WIDEST_BORDER = 40
# A separator is worth branching on only with at most this many vertices.
LARGEST_SEPARATOR = 14
# A separator is worth branching on only if each side is at least this many times its size.
LEAST_SIDE_RATIO = 12

# --- Independent sets without weights.

# A component of up to this order is solved in one kernel call. At most 62.
SMALL_COMPONENT = 62
# With a certificate, a component is solved in one kernel call only up to this order, because that
# kernel's weak bound makes long proofs.
SMALL_PROVED_COMPONENT = 40
# The dynamic graph has room for twice its edges, and this many more.
SPARE_EDGES = 256
# From this degree on, a changed vertex is queued for the rules again only when its degree is a
# multiple of this. A power of 2.
REQUEUE_DEGREE = 32
# The local reduction rules are tried on vertices of at most this degree.
MOST_EXAMINED_DEGREE = 512
# The test for an unconfined vertex grows its confining set to at most this many vertices.
MOST_CONFINING = 32
# In examining a vertex, the rules search onwards only from other vertices of at most this degree.
MOST_SCANNED_DEGREE = 64
# A sweep for unconfined vertices is repeated if it found more than order / 2^this of them.
SWEEP_SHIFT = 12
# Another crown is sought after one that removed at least this fraction of the vertices.
CROWN_WORTH_REPEATING = 1 / 64
# A reduced graph of more vertices than this is renumbered breadth first, for the sake of the
# processor's cache.
LARGEST_IN_CACHE = 1 << 15
# Below a branch, folding a funnel may add this many more edges than it removes.
FUNNEL_GROWTH = 64
# In choosing the next vertex of a clique, the clique partition reads at most this many neighbours
# of a vertex.
MOST_SCANNED_NEIGHBOURS = 256
# In improving a clique partition, a chain of cliques that each take a vertex from the next has at
# most this length.
LONGEST_EJECTION_CHAIN = 24
# A node spends this many ticks for each edge on improving its clique partition.
PARTITION_WORK_PER_EDGE = 40
# A node looks for crowns only if its clique partition has more cliques for each vertex than this.
# The LP over the edges cannot beat a smaller partition.
CROWN_CLIQUES_PER_VERTEX = 0.48
# The local search scales down its edge weights once one exceeds this.
HEAVIEST_EDGE = 1 << 15
# Clause learning restarts after a multiple of this many conflicts.
RESTART_CONFLICTS = 128
# Clause learning deletes learnt clauses at intervals of at least this many conflicts.
FORGET_CONFLICTS = 2000
# The interval between deletions of learnt clauses grows by this many conflicts each time.
FORGET_INCREMENT = 100

# --- Independent sets with weights.

# A weighted component of up to this order is solved in one kernel call. At most 62.
SMALL_WEIGHTED_COMPONENT = 32
# The first pass of the rules examines vertices of up to this degree, and often leaves nothing.
CHEAP_DEGREE = 3
# A vertex of a higher degree than this is examined once, and only for outweighing its neighbours,
# so that the time stays linear.
HUB_DEGREE = 64
# A reduction has at most this many stages of rules and a minimum cut, because each stage keeps its
# graph for lifting the solution.
MOST_WEIGHTED_STAGES = 8
# Branch and reduce keeps a node's graph only once it has shrunk to this fraction of the last graph
# that was kept. Until then each node is reduced anew from that one.
KEPT_GRAPH_FRACTION = 0.8
# A move of the local search looks at no more than this many vertices.
MOST_CONSIDERED = 256

# --- The LP for independent sets.

# The first-order method runs these stages. Each is an inverse temperature, for vertices of mean
# weight 1, and a number of sweeps.
COOLING = ((2, 4), (5, 8), (12, 12), (25, 20), (60, 30))
# On a large graph, these stages follow those of `COOLING`.
LONG_COOLING = ((100, 100), (200, 150), (500, 200))
# The stages of `LONG_COOLING` run above this order, where the simplex method is slow.
LONG_COOLING_ORDER = 8000
# A cut is added to the first-order method, whose points are rough, only if it is violated by this
# much.
ROUGH_VIOLATION = 0.1
# A cut is added to the simplex method only if it is violated by this much.
LEAST_VIOLATION = 0.02
# A primal value this close to 0 or 1 counts as an integer, and a slack this small as 0.
LP_TOLERANCE = 1e-3
# Rounding keeps a chosen vertex whose primal value exceeds this.
SURE_PRIMAL_VALUE = 0.99
# Rounding runs a local search on the undecided vertices, for this many ticks for each edge.
ROUNDING_WORK_PER_EDGE = 200
# The search for a violated odd cycle through one vertex takes at most this many steps.
MOST_CYCLE_STEPS = 2000
# No {0, 1/2}-cuts are sought if more rows than this are tight.
MOST_ZERO_HALF_ROWS = 20_000
# A {0, 1/2}-cut is the sum of at most this many rows.
MOST_SUMMED_ROWS = 100
# A {0, 1/2}-cut is kept only if its right-hand side is at most this.
LARGEST_RIGHT_HAND_SIDE = 1 << 10
# At a root, odd sets are grown after a round of cuts that closed less than this fraction of the
# gap.
FLAT_ROUND = 1e-4
# In one round, the odd sets of at most this many cuts are grown.
MOST_GROWN_CUTS = 32
# A cut is dropped once it has been slack for more solves in a row than this.
MOST_IDLE_SOLVES = 2
# Cutting ends at a node once a round closes less than this fraction of the gap.
LP_STALL_FRACTION = 0.1
# At a root, cutting ends only once this many rounds together close less than `LP_STALL_FRACTION` of
# the gap.
ROOT_STALL_ROUNDS = 5
# A node with at most this fraction of its vertices free is split into components, which get new
# LPs.
LP_SPLIT_FRACTION = 0.5
# A dual value is rounded to an integer over 2^this.
DUAL_BITS = 24
# The duals are refined if the bound has more bits than this.
TRUSTED_BITS = 36
# The weights are scaled so that HiGHS sees this cost for the heaviest vertex.
LARGEST_COST = 1 << 10
# HiGHS returns to Python after this many pivots.
PIVOTS_PER_SLICE = 500
# A pivot costs this many ticks, and one more for each entry of the LP's matrix.
WORK_PER_PIVOT = 2000
# The entries of the LP's matrix add at most this many ticks to the cost of a pivot.
MOST_WORK_PER_PIVOT = 20_000
# A call of HiGHS and the check of its answer cost this many ticks for each entry of the LP's
# matrix.
WORK_PER_SOLVED_ENTRY = 100

# --- Dynamic programming along a narrow order.

# The dynamic program gives up if more undecided vertices than this have a decided neighbour.
WIDEST_BOUNDARY = 512
# The dynamic program may have this many states in all. Each takes 4 bytes.
MOST_DIAGRAM_STATES = 1 << 25
# One layer of the dynamic program may have this many states for each vertex of the graph.
MOST_STATES_PER_VERTEX = 8
# One layer of the dynamic program may have this multiple of an even part of `MOST_DIAGRAM_STATES`.
PEAK_OVER_MEAN_STATES = 8

# --- The chromatic number.

# A part of up to this order is solved in plain Python.
SMALL_COLOURING_ORDER = 14
# A part at this depth in the tree of parts is not split further.
DEEPEST_SPLIT = 24
# The rules that compare neighbourhoods need a matrix, and so run only up to this order.
LARGEST_WITH_DOMINATION = 8192
# The search for a large clique gets this many ticks before the reductions.
FIRST_CLIQUE_TICKS = 1 << 26
# One call of the SAT solver should take this many time slices. Ctrl-C waits for the call.
SLICES_PER_SAT_CALL = 16
# Mycielski's bound tries this many vertices of high degree as the apex.
APEXES_TRIED = 4
# Mycielski's bound is used only if the graph that it builds on has at least this fraction of the
# vertices.
LEAST_MYCIELSKI_FRACTION = 0.3
# One call of the SAT solver is allowed at least this many conflicts.
LEAST_SAT_CONFLICTS = 200
# The SAT solver goes on only if this much memory is free, beside that for its clauses.
SAT_BYTES = 64 << 20
# The SAT solver needs this much free memory for each clause, to be able to copy them all.
SAT_BYTES_PER_CLAUSE = 40
# The SAT solver gets a formula of at most this many clauses. More would take several gigabytes.
MOST_CLAUSES = 30_000_000
# The certificate checkers allow the product of a graph and its colours this many vertices.
LARGEST_PRODUCT = 1 << 18
# The certificate checkers allow the product of a graph and its colours this many edges.
MOST_PRODUCT_EDGES = 4_000_000
# The SAT solver is given about this many clauses in one step.
CLAUSES_AT_ONCE = 1 << 14
# In list colouring, a clique with too few allowed colours is sought for at most this many lists.
MOST_LISTS_TRIED = 200
# To break symmetry, the SAT formula orders the colours by their first use among this many vertices
# beyond the clique.
SYMMETRY_BREAKING_VERTICES = 256
# The local search for colourings returns to Python after this much work.
COLOURING_SLICE = 1 << 23
# The local search for colourings restarts after a growing multiple of this many slices.
FIRST_COLOURING_SLICES = 16
# If the upper bound is at most this multiple of the target, half of the local search's runs aim
# directly at the target.
DIRECT_COLOURING_RATIO = 1.25
# The local search for colourings adapts its tabu tenure after this many moves.
MOVES_PER_TENURE = 1000
# The tabu tenure grows if the number of uncoloured vertices has varied by no more than this since
# the tenure was last adapted.
LEAST_FLUCTUATION = 4
# When the tabu tenure grows, it grows by this many moves.
TENURE_STEP = 10

# --- Branch and price.

# Branch and price runs on a part of at most this order.
LARGEST_PRICED = 512
# From this density on, branch and price gets most of the time.
PRICING_DENSITY = 0.45
# All maximal independent sets are listed, in place of pricing, if their sizes total at most this.
MOST_LISTED_ENTRIES = 1 << 19
# A node's LP starts with this many of the heaviest independent sets for each vertex.
FIRST_COLUMNS_PER_VERTEX = 4
# One round of pricing runs at most this many local searches for heavy independent sets.
PRICING_STARTS = 16
