"""Every threshold of the default solvers and of the listing. None of them can change an optimum.

Kernels take them as constants when they are compiled. `search.options` has what a caller can set.
"""

# The engine.
POLL_SECONDS = 0.05  # A thread that waits looks at the clock this often.
THREAD_BYTES = 32 << 20  # A thread is started only if this much memory is free.
LLVM_BYTES = 200 << 20  # The free memory that loading LLVM needs, and likewise the compiler.
SLICE_SECONDS = 0.04  # A search returns to Python this often.
SLICE_GROWTH = 4  # The most by which one slice's budget of nodes exceeds the last one's.
TOKENS_PER_SLICE = 1 << 17  # A search that logs its steps returns after so many.
WIDEST_WITH_QUICK_NODES = 16  # In words. With wider sets, another thread minds the time.
WIDEST_SHIFTED = 2  # In a wider set, choosing among the words beats shifting by a variable.
WIDEST_SCANNED = 16  # Up to here colouring scans each word, and beyond it searches a vector.
MANY_EDGES = 2000  # With more, permuting a matrix is faster than marking each edge,
CELLS_WORTH_AN_EDGE = 8  # if it has at most so many cells for each.
SHARED_SLICE_SECONDS = 0.008  # An idle thread waits this long for another to share its work.

# The scheduler. A tick is about five nanoseconds. The tables of subsolvers have the shares.
SHORTEST_SLICE = 1 << 16  # The ticks of a subsolver's first time slice.
LONGEST_SLICE = 1 << 22  # The most ticks that a time slice is planned to take.
OPENING = 1 << 23  # The unit of the effort in which heuristics get a larger share at the start.
LONG_SEARCH = 1 << 24  # A search counts as long after this many ticks.

# The conditions in the table of subsolvers for cliques.
FIRST_TRY_NODES = 600  # Branch and bound gets this many nodes before a better colouring is sought.
WEIGHTED_TRY_PER_VERTEX = 1 << 15  # With weights it gets these ticks before structure is sought.
TRY_FOR_FORMAT_2 = 1 << 26  # A certificate avoids the steps of format 3 for this many ticks.
SLOW_START_ORDER = 400  # From this order on, preparing a search for cliques takes noticeable time.
COMPLEMENT_ORDER = 512  # From this order on, a graph with a sparse complement is solved by that.
COMPLEMENT_DENSITY = 1 / 16  # A complement is sparse up to this density.
WEIGHTED_COMPLEMENT_DENSITY = 1 / 40  # With weights, a complement is sparse up to this density.
SPARSE_DEGREE = 10  # In a long search, a complement of up to this mean degree is sparse too.
SPARSEST_COMPLEMENT_DEGREE = 6  # A complement of up to this mean degree is used before the blocks.
COMPLEMENT_BOUNDS = 1.25  # The complement is also used if the bounds are within this ratio.
CLIQUES_PER_NEIGHBOURHOOD = 2.5  # In a graph like a line graph, this many hold a neighbourhood.
SAMPLED_NEIGHBOURHOODS = 8  # This many vertices tell whether a graph is like a line graph.
FEW_ORBITS_SHARE = 1 / 8  # With at most this many orbits for each vertex, no blocks are sought.

# The conditions in the table of subsolvers for independent sets.
CLOSE_BOUNDS = 1.12  # A bound within this ratio of the incumbent is close.
TIGHT_BOUNDS = 1.05  # A bound within this ratio of the incumbent is tight.
CLIQUES_DENSITY = 1 / 40  # A graph is dense from this density on, or twice this with structure.
WEIGHTED_CLIQUES_DENSITY = 1 / 64  # With weights, a large graph is dense from this density on.
LARGEST_AS_CLIQUES = 2048  # The clique solver also runs on a sparse graph of up to this order.
LARGE_CLIQUE = 2.5  # A partition has large cliques if their mean size is at least this.
LARGEST_BRANCHED = 4096  # Branch and reduce, whose nodes hold copies, runs up to this order.
LEAST_LP_ORDER = 100  # The LP runs on a graph of at least this order.
LP_DEGREE = 128  # The LP runs on a graph of at most this mean degree.
LP_DENSITY = 1 / 4  # The LP runs on a graph of at most this density.
FIRST_LOCAL_TICKS_PER_EDGE = 400  # The local search's effort on a weighted component at the start.

# What a step costs.
TICKS_PER_CALL = 40_000  # The cost of a step in Python that calls a few kernels.
TICKS_PER_REDUCED_EDGE = 60  # The cost of the reduction rules, for each edge.
TICKS_PER_COLOURED_VERTEX = 50  # The cost of colouring a vertex in Python.
TICKS_PER_CLAUSE = 300  # The cost of giving a clause to the SAT solver.
WRITING_TICKS_PER_VERTEX = 32  # The cost of writing the clauses for clause learning.
FIRST_LP_TICKS_PER_EDGE = 1000  # The cost of the LP's first bound.
TICKS_BETWEEN_LIFTS = 100  # A set is lifted to the given graph after these ticks for each vertex.
NODES_PER_VERTEX_OF_A_START = 16  # The cost of preparing a search for cliques, in its own nodes.
WEIGHTED_START_PER_VERTEX = 1 << 12  # The cost of preparing a search with weights, in ticks.
CELLS_PER_TICK_OF_A_START = 8  # Preparing a search of n vertices takes n^3 over this many ticks.
WEIGHTED_WORK_PER_TICK = 8  # The kernels for weighted cliques count cycles, and a tick is so many.
CLASSES_PER_TICK = 6  # A node of forward checking takes a tick for this many classes.

# The fast path.
FAST_PATH_BUDGET = 8000  # In vertices coloured: about two milliseconds.
FAST_PATH_SHARES = 6  # It gives up if a branch of the root needs so many even shares.
FAST_PATH_ORDER = 512  # The most vertices on which it is tried,
FAST_PATH_SPARSE_ORDER = 4096  # unless the graph is sparse,
FAST_PATH_EDGES_PER_VERTEX = 16  # which means at most so many edges for each vertex.
FAST_PATH_NON_NEIGHBOURS = 64  # With weights, the most that a vertex of a dense graph may have.

# Listing. Its fast path counts the vertices that it tries as a pivot.
LISTING_BUDGET = 5000  # About two milliseconds.
LISTING_EDGES_PER_VERTEX = 8  # A graph with no more is sparse,
LISTING_SPARSE_ORDER = 2048  # and up to this order
LISTING_BUDGET_PER_EDGE = 8  # it gets this much more for each edge.
LISTING_DEPTH = 200  # Python's stack has room for this.
LISTING_SLICE = 1 << 23  # About a hundredth of a second of its kernel.
LISTING_SHARES = 256  # Threads take the roots in interleaved shares, as hard ones lie together.
OF_SIZE_PLAIN_ORDER = 64  # A sparse graph of no more vertices is listed without loading a kernel.
BACKTRACKING_STEPS = 1 << 16  # The steps that plain backtracking may take on one neighbourhood.
BACKTRACKING_OUTPUT = 1 << 17  # The vertices of cliques that one call of its kernel can write.
OF_SIZE_LEAST_ASKED = 4  # For fewer missing vertices, branching is quicker than the default solver.
RACE_HEAD_START = 10_000_000  # The ticks that the first search gets before the second one begins.
RACE_CLIQUES = 10_000  # The search that has found this many cliques goes on alone.
LISTING_SLICE_TICKS = 4_000_000  # What a slice of the listing's kernel costs on a dense graph.
MERGED_CLIQUES = 1024  # A join's tables are multiplied out up to this, for worthwhile batches.
SHELF_VERTICES = 1 << 12  # So few that a batch's lists stay in the processor's cache.

# Cliques.
MATRIX_ORDER = 1024  # Up to here a matrix is cheap whatever the density.
MATRIX_DENSITY = 1 / 16  # A larger graph gets a matrix from this density on.
ARCS_PER_SLICE = 1 << 20  # A kernel on a sparse graph returns to Python after so many.
LARGEST_UNSPLIT = 32  # A larger graph is tested for being a join.
LARGEST_UNCOLOURED = 64  # A larger part of a join gets a first bound by colouring.
FEWEST_PROBES = 6  # A probe closes at most this fraction of the gap, or it might take too long.
WEIGHTED_PROBES = 64  # With weights, the first probe closes this fraction.

# Modules and symmetry.
LEAST_CONTRACTED_SHARE = 0.2  # Fewer vertices saved do not make up for a search with weights.
LARGEST_SYMMETRIC = 4096  # In a larger matrix, looking for automorphisms takes too long.
MOST_REFINEMENTS = 32  # Rounds of colour refinement after a vertex is singled out.
LONGEST_PATH = 96  # The most vertices that are singled out on the way to an automorphism.
TRIES_PER_CELL = 6  # A path is given up after so many vertices that are unlike the first path's,
FRUITLESS_PATHS = 3  # and the search after so many paths in a row that merge no orbits.
ORBIT_DEGREE_COST = 0.02  # An orbit must be this much larger to make up for one more neighbour.
MOST_ORBITS_SHARE = 0.6  # With more orbits for each vertex, the plain search is better.

# Cliques without weights.
CONSTRAINT_CLASSES = 1.2  # Forward checking needs at most so many classes for a clique's vertex,
LEAST_CONSTRAINT_CLASS = 6  # and classes of this mean size.
STRAGGLER_SHARE = 1 / 3  # It tries to dissolve a class of up to this share of the largest,
RECOLOURINGS_TRIED = 4  # by making room for each vertex in so many classes.
FIRST_FAILURES = 64  # What an average class counts as having caused before the search.
FAILURES_BETWEEN_SCORES = 256  # The classes' scores are renewed after so many.
FIRST_PROBE_WITHIN = 2  # A colouring of at most so many times the incumbent may be exact,
FIRST_PROBE_NODES_PER_VERTEX = 16  # and a probe looks so long for a clique that meets it.
FIRST_MOVES_PER_VERTEX = 12  # The local search's effort before the first node.
TABU_TENURE = 7  # The fewest moves for which a dropped vertex stays out; at most 8.
MOVES_BETWEEN_KICKS = 128  # The local search then forces a random vertex in.
MOVES_PER_CLASS = 200  # Its effort on each class of the colour order.
COLOUR_ORDER_GAP = 0.5  # That order takes over if it leaves this share of the gap at most.
FAILURE_LIMIT = 4  # After so many vertices that resist, few of the rest are refuted.
REORDERING_ROUNDS = 4  # More rounds of sorting by degree save few nodes.
SAMPLED_ROWS = 16  # The rows that tell whether the complement is clustered,
SAMPLED_PAIRS = 256  # and the pairs of non-neighbours that are drawn from them.
MOST_SWEEPS = 12  # Of moving each vertex to its best community.
SHARE_MISSED_INSIDE = 0.5  # Blocks that miss less than this of their own pairs are no help.
BLOCK_MERGES_TRIED = 24  # Of the closest pairs of blocks.
BLOCK_SEARCH_GAP = 0.3  # The search by blocks takes over if they leave this share of the gap.
LARGEST_BLOCK = 64  # It solves them anew at each node, so they must be this small,
LARGEST_BLOCK_OMEGA = 8  # and so must their cliques.
NODES_PER_BLOCK_NODE = 16  # One of its nodes takes as long as so many others.
BLOCK_PROOFS_KEPT = 1 << 14  # For a certificate, in which the same blocks recur.
DENSE_END_SHARE = 0.2  # The last vertices of a sparse graph are one matrix down to this density.

# Cliques with weights. A unit of work is about a cycle of the processor.
WEIGHTED_SLICE = 1 << 23  # About five milliseconds.
WORK_PER_NODE = 64  # Beside the steps of its bound.
WORK_PER_ARC = 16  # Of copying a neighbourhood.
WORK_PER_TOKEN = 16  # Of logging a step.
WORK_PER_MOVED_VERTEX = 8  # Of a move of the local search, for each vertex of the graph.
WEIGHTED_TABU_TENURE = 5  # The fewest moves for which a dropped vertex stays out.
WEIGHTED_MOVES_BETWEEN_KICKS = 32  # The local search then forces a random vertex in.
CELLS_PER_SLICE = 1 << 24  # Of the matrix, while the order is made.
FEWEST_NARROWED = 8  # Fewer candidates do not repay a copy to narrower sets.
MOST_SPLIT_EXACTLY = 1 << 16  # After so many members, a share is an eighth of the most at least.
WIDEST_IN_REGISTERS = 2  # In a wider set, one bit is changed sooner in memory.
MOST_CONFLICT_STEPS = 1 << 19  # Reasoning ends after these, so that no node takes long.
LARGEST_REDUCED_SET = 3  # A set with more neighbours of the vertex is seldom in a conflict.
SMALL_SET = 4  # Among sets that are larger on average, few become units,
WEIGHTED_FAILURE_LIMIT = 6  # so reasoning gives up after so many vertices.
LARGEST_SIFTED = 1024  # A larger neighbourhood repays an order of its own.
DENSE_CORE = 8  # A core is one matrix if it has at most so many vertices for each neighbour.

# Independent sets. A unit of work is a tick.
WORK_PER_SLICE = 1 << 21  # A few hundredths of a second.
IRREDUCIBLE_DEGREE = 4  # The rules find nothing if each vertex has so many neighbours,
IRREDUCIBLE_SHARE = 1 / 32  # and this share of all vertices.
MOST_CACHED_BYTES = 1 << 26  # Of the components that it has solved.
LEAST_SHARED_ORDER = 200  # A smaller graph is solved before another thread or machine could help.
SEPARATOR_ROOTS = 12  # So many regions are grown to find a separator,
WIDEST_BORDER = 40  # each until its border is wider than this.
LARGEST_SEPARATOR = 14  # A larger one is not worth branching on,
LEAST_SIDE = 12  # nor one with fewer vertices on a side for each of its own.

# Independent sets without weights.
SMALL_COMPONENT = 62  # Up to here a component is solved in one kernel call; at most 62.
SMALL_PROVED_COMPONENT = 40  # With a certificate: its weak bound makes the proofs of more long.
SPARE_EDGES = 256  # The dynamic graph's room, beyond twice its edges.
WAKING_DEGREE = 32  # A vertex of higher degree is examined after so many changes; a power of 2.
LARGEST_EXAMINED = 512  # The highest degree at which local rules are tried.
MOST_CONFINING = 32  # The most vertices that the test for being unconfined supposes.
LARGEST_DETOUR = 64  # The rules pass through no vertex of a higher degree.
SWEEP_SHIFT = 12  # A sweep is repeated if it found more than 2^-this of the vertices unconfined.
CROWN_WORTH_REPEATING = 1 / 64  # Another is looked for after one that removed this share.
LARGEST_IN_CACHE = 1 << 15  # A larger remainder is renumbered breadth first.
FUNNEL_GROWTH = 64  # Below a branch, a fold may add so many more edges than it removes.
MOST_READ = 256  # Of a row, in choosing the next vertex of a clique.
LONGEST_WALK = 24  # Of cliques that each take a vertex from the next.
PARTITION_WORK_PER_EDGE = 40  # A node's effort to improve its clique partition.
LP_PARTITION_SHARE = 0.48  # The LP can beat only a partition with so many cliques for a vertex.
HEAVIEST_EDGE = 1 << 15  # Beyond this the local search forgets most of its edge weights.
RESTART_CONFLICTS = 128  # The shortest run of clause learning.
FORGET_CONFLICTS = 2000  # It forgets clauses after so many conflicts,
FORGET_INCREMENT = 100  # and so many more each time.

# Independent sets with weights.
SMALL_WEIGHTED_COMPONENT = 32  # Up to here a component is solved in one kernel call; at most 62.
CHEAP_DEGREE = 3  # A first pass of the rules up to this degree often leaves nothing.
HUB_DEGREE = 64  # A vertex of higher degree is examined once, for being heavy: time stays linear.
MOST_WEIGHTED_STAGES = 8  # Of rules and a minimum cut. Each keeps its graph for the way back.
KEPT_SHARE = 0.8  # A node is reduced anew from the last kept graph until it is this much of it.
MOST_CONSIDERED = 256  # The vertices that a move of the local search looks at.

# The LP for independent sets.
# The first-order method's stages: the mean weight over the temperature, and the sweeps.
COOLING = ((2, 4), (5, 8), (12, 12), (25, 20), (60, 30))
LONG_COOLING = ((100, 100), (200, 150), (500, 200))  # These follow
LEAST_COOLED_LONG = 8000  # above so many vertices, where the simplex method is slow.
ROUGH_VIOLATION = 0.1  # Its points are rough, so a new row must be violated by this much,
LEAST_VIOLATION = 0.02  # and for the simplex method by this.
LEAST_FRACTION = 1e-3  # A share this close to 0 or 1 counts as whole, and such a slack as none.
SURE_SHARE = 0.99  # Rounding keeps a vertex with this share,
ROUNDING_WORK_PER_EDGE = 200  # and searches the rest with this effort.
MOST_CYCLE_STEPS = 2000  # Of the search for an odd cycle through one vertex.
MOST_ELIMINATED = 20_000  # With more tight rows no {0, 1/2}-cuts are sought.
MOST_SUMMED = 100  # The rows in one such cut,
LARGEST_LIMIT = 1 << 10  # and its right-hand side.
FLAT_ROUND = 1e-4  # Odd sets are grown after a round of cuts that closed less of the gap than this.
MOST_GROWN_CUTS = 32  # The limit on the cuts of one round whose odd sets are grown.
MOST_IDLE_SOLVES = 2  # A cut that is slack for longer is dropped.
STALL = 0.1  # Cutting ends once it closes less than this share of the gap in a round,
ROOT_PATIENCE = 5  # or at a root, in so many rounds.
LP_KEPT_SHARE = 0.5  # A node with only this share of its vertices free is split, with new LPs.
DUAL_BITS = 24  # A multiplier is a whole number over 2^this.
TRUSTED_BITS = 36  # The dual is refined if the bound has more bits.
LARGEST_COST = 1 << 10  # The heaviest vertex, as HiGHS sees it.
PIVOTS_PER_SLICE = 500  # HiGHS returns after so many.
WORK_PER_PIVOT = 2000  # What one costs, with a unit for each entry of the rows
MOST_WORK_PER_PIVOT = 20_000  # up to this,
WORK_PER_SOLVED_ENTRY = 100  # and what a call and its check cost for each entry.

# Dynamic programming along a narrow order.
WIDEST_BOUNDARY = 512  # It gives up if more undecided vertices than this have a decided neighbour.
MOST_DIAGRAM_STATES = 1 << 25  # The limit on its states in all. Each takes 4 bytes.
MOST_STATES_PER_VERTEX = 8  # The limit on the states of one layer, for each vertex of the graph.
PEAK_OVER_MEAN_STATES = 8  # Nor may a layer exceed its even share of all states more than so often.

# The chromatic number.
SMALL_COLOURED = 14  # Up to here a part is solved by backtracking in Python.
DEEPEST_SPLIT = 24  # Parts of parts are searched as they are beyond this depth.
LARGEST_WITH_DOMINATION = 8192  # The rules that compare neighbourhoods need a matrix.
FIRST_CLIQUE_TICKS = 1 << 26  # The effort on a large clique before the reductions.
SLICES_PER_SAT_CALL = 16  # One call of the SAT solver takes this many slices. Ctrl-C waits for it.
APEXES_TRIED = 4  # For Mycielski's bound,
LEAST_SHADOWED_SHARE = 0.3  # which must find this share of the vertices.
FIRST_CONFLICTS = 200  # The fewest conflicts that one call of the SAT solver may have.
SAT_BYTES = 64 << 20  # The SAT solver goes on only if this much memory is free,
SAT_BYTES_PER_CLAUSE = 40  # and this much more for each clause, to copy them all.
MOST_CLAUSES = 30_000_000  # A larger formula would take several gigabytes.
LARGEST_PRODUCT = 1 << 18  # The most vertices that the checkers allow a product to have.
MOST_PRODUCT_EDGES = 4_000_000  # The most edges that they allow it.
CLAUSES_AT_ONCE = 1 << 14  # The SAT solver is given this many clauses in one step.
MOST_LISTS_TRIED = 200  # A clique with too few allowed colours is sought for this many lists.
MOST_ORDERED = 256  # Colours are ordered by their first use among so many vertices.
COLOURING_SLICE = 1 << 23  # The local search returns after so much work,
FIRST_COLOURING_SLICES = 16  # and starts anew after a growing multiple of so many slices.
BOLD_BOUNDS = 1.25  # Within this ratio, half of its attempts aim at the lower bound.
MOVES_PER_TENURE = 1000  # The tabu tenure is adapted after so many moves:
LEAST_FLUCTUATION = 4  # if the uncoloured vertices have varied by no more than this,
TENURE_STEP = 10  # it grows by this.

# Branch and price.
LARGEST_PRICED = 512  # It runs on a part of at most this order.
PRICING_DENSITY = 0.45  # From this density on, it gets most of the time.
MOST_LISTED_ENTRIES = 1 << 19  # The maximal independent sets are listed if they total no more.
FIRST_COLUMNS_PER_VERTEX = 4  # A node's LP starts with this many of the heaviest sets.
PRICING_STARTS = 16  # The number of local searches for heavy sets in one round of pricing.
