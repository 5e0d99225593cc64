// Compares two searches. A difference is a subproblem that one of them cuts, and in which the other branches.

const bitsOf = (vertices) => [...vertices].reduce((bits, v) => bits | (1n << BigInt(v)), 0n);
const isSubset = (part, whole) => (part & whole) === part;

// Returns the steps of one kind. The subproblem of each is the cliques that contain `clique` and lie within `reach`.
function testsOf(frames, kind) {
  return frames.flatMap((frame, step) => {
    if (frame.kind !== kind) return [];
    const { clique, candidates, level, bound, best, call } = stateAt(frame);
    const reach = bitsOf([...clique, ...candidates]);
    return [{ step, call, level, bound, candidates, best: best.length, clique: bitsOf(clique), reach }];
  });
}

// Returns the differences, in the order of the first search. `cutter` is the index of the search that cuts.
// Searches that order the vertices differently seldom meet the very same subproblem,
// so a cut is paired with the other search's highest branch inside its subproblem.
function differencesOf(searches) {
  if (searches.length < 2) return [];
  const found = [0, 1].flatMap((cutter) => {
    const branches = testsOf(searches[1 - cutter].frames, "branch").sort((a, b) => a.level - b.level);
    return testsOf(searches[cutter].frames, "cut").flatMap((cut) => {
      const branch = branches.find(({ clique, reach }) => isSubset(cut.clique, clique) && isSubset(reach, cut.reach));
      if (!branch) return [];
      return [{ cutter, cut, branch, steps: cutter ? [branch.step, cut.step] : [cut.step, branch.step] }];
    });
  });
  return found.sort((a, b) => a.steps[0] - b.steps[0]);
}

// Returns two phrases: why one search branches, and how the other cuts.
// The exact clique numbers decide whether a bound is the cause.
function causesOf(cut, branch) {
  const [cutSize, branchSize] = [cut, branch].map(({ candidates }) => truthOf(candidates).clique.length);
  if (cut.bound < cutSize) return ["the cut here is unsound", "an unsound bound"];
  const isWeaker = branch.level + branch.bound > cut.best;
  const isBehind = branch.best < cut.best;
  const means = [isBehind && "a larger best clique", isWeaker && "a tighter bound"].filter(Boolean).join(" and ");
  if (branch.level + branchSize > branch.best) {
    const also = isWeaker ? ", though its bound is weaker too" : "";
    return [`no bound could cut with its best clique of ${counted(branch.best, "vertex", "vertices")}${also}`, means];
  }
  return [[isBehind && "its best clique is smaller", isWeaker && "its bound is weaker"].filter(Boolean).join(", and "), means];
}

// Marks the calls for the trees, and gives the two steps their words, which are worked out when shown.
function markDifference(searches, { cutter, cut, branch }) {
  const [cutting, branching] = [searches[cutter], searches[1 - cutter]];
  cut.call.differs = branch.call.differs = true;
  cutting.frames[cut.step].difference = () =>
    `${branching.name} must branch in this subproblem, in its call ${branch.call.call}: ${causesOf(cut, branch)[0]}.`;
  branching.frames[branch.step].difference = () =>
    `${cutting.name} cuts all of this in its call ${cut.call.call}, with ${causesOf(cut, branch)[1]}.`;
}
