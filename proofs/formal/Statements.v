(* What is proved, in the terms of Definitions.v, which also has a glossary, and of Rules.v.

   G and H are any finite graphs. Each "Proof" line only names a lemma; Coq checks that the lemma
   proves the statement. The lemma files are required but not imported, so they cannot change
   what a word here means. *)

From Coq Require Import Arith BinInt List.
From Cliquebound Require Import Definitions Rules.
From Cliquebound.lemmas Require AlphaTwo Blocks Harder LowerBound Replay Steps Universal.

(** Section 2. omega, alpha and chi are what the paper says that they are. *)

Theorem omega_is_largest : forall G,
  let is_clique Q := NoDup Q /\ incl Q (vertices G) /\
                     forall u v, In u Q -> In v Q -> u <> v -> adjacent G u v = true in
  (exists Q, is_clique Q /\ length Q = omega G) /\ forall Q, is_clique Q -> length Q <= omega G.
Proof. exact Cliques.omega_meaning. Qed.

Theorem alpha_is_omega_of_complement : forall G, alpha G = omega (complement G).
Proof. exact Cliques.alpha_complement. Qed.

Theorem chi_is_least : forall G,
  let colours k f := (forall v, In v (vertices G) -> f v < k) /\
    forall u v, In u (vertices G) -> In v (vertices G) -> adjacent G u v = true -> f u <> f v in
  (exists f, colours (chi G) f) /\ forall k f, colours k f -> chi G <= k.
Proof. exact Colourings.chi_meaning. Qed.

Theorem chi_is_monotone : forall H P G, subgraph H P G -> chi_in H P <= chi G.
Proof. exact Colourings.chi_subgraph. Qed.

Theorem proposition_2_1 : forall G, omega G <= chi G.
Proof. exact (fun G => Colourings.omega_le_chi G _). Qed.

(** Section 3 *)

Theorem zykov_recurrence : forall G P v, In v P ->
  omega_in G P = max (omega_in G (neighbours G v P) + 1) (omega_in G (without v P)).
Proof. exact Cliques.zykov. Qed.

(** Section 4 *)

Theorem proposition_4_1 : forall G H, order (join G H) = order G + order H.
Proof. reflexivity. Qed.

Theorem proposition_4_2 : forall G H, alpha (join G H) = max (alpha G) (alpha H).
Proof. exact Joins.alpha_join. Qed.

Theorem proposition_4_3 : forall G H, omega (join G H) = omega G + omega H.
Proof. exact Joins.omega_join. Qed.

Theorem proposition_4_4 : forall G H, chi (join G H) = chi G + chi H.
Proof. exact Joins.chi_join. Qed.

Theorem proposition_4_5 : forall G H, gap (join G H) = gap G + gap H.
Proof. exact Joins.gap_join. Qed.

(** Section 5 *)

Theorem proposition_5_1 : forall G H,
  chi (join G H) = chi G + chi H /\
  (critical (join G H) <-> critical G /\ critical H) /\
  (vertex_critical (join G H) <-> vertex_critical G /\ vertex_critical H).
Proof. exact Critical.dirac. Qed.

Theorem proposition_5_2 : forall q, 1 <= q ->
  order (C5q q) = 5 * q /\ alpha (C5q q) = 2 /\ omega (C5q q) = 2 * q /\ chi (C5q q) = 3 * q /\
  gap (C5q q) = q /\ critical (C5q q).
Proof. exact Family.values_C5q. Qed.

Theorem proposition_5_3 : forall n, 0 < n -> n mod 5 = 0 ->
  let G := C5q (n / 5) in
  order G = n /\ alpha G = 2 /\ 5 * omega G = 2 * n /\ 5 * chi G = 3 * n /\ 5 * gap G = n.
Proof. exact Family.values_by_order. Qed.

(** Section 6. The paper's v5 of the last two cycles are the vertices 5q - 1 and 5q - 6. *)

Theorem maximal_cliques_of_C5q : forall q Q,
  clique_in (C5q q) (vertices (C5q q)) Q /\
  (forall v, In v (vertices (C5q q)) -> exists u, In u Q /\ apart (C5q q) u v = true) ->
  length Q = 2 * q.
Proof. exact Family.maximal_C5q. Qed.

Theorem subgraphs_G1_and_G2 : forall q,
  let G := C5q q in
  let G1 := neighbours G (5 * q - 1) (vertices G) in
  let G2 := neighbours G (5 * q - 6) G1 in
  (1 <= q -> omega_in G G1 = 2 * q - 1 /\ chi_in G G1 = 3 * q - 2) /\
  (2 <= q -> omega_in G G2 = 2 * q - 2 /\ chi_in G G2 = 3 * q - 4).
Proof. exact (fun q => conj (Family.values_G1 q) (Family.values_G2 q)). Qed.

Theorem every_run_is_right : forall G h result, run G h result ->
  clique_in G (vertices G) (Q_max result) /\ length (Q_max result) = omega G.
Proof. exact Runs.run_maximum. Qed.

Theorem runs_exist : forall G,
  (exists h, proper G h) /\ forall h, proper G h -> exists result, run G h result.
Proof. exact (fun G => conj (Runs.proper_exists G) (Runs.run_exists G)). Qed.

(* For EXACT_MC. The paper states it for every algorithm that uses a colouring heuristic. *)
Theorem proposition_6_1 : forall q h result,
  1 <= q -> run (C5q q) h result -> 2 ^ q <= Calls result.
Proof. exact LowerBound.run_calls_C5q. Qed.

Theorem proposition_6_1_every_order : forall n, 0 < n ->
  exists G, order G = n /\ forall h result, run G h result -> 2 ^ (n / 5) <= Calls result.
Proof. exact LowerBound.run_calls_every_order. Qed.

(* The paper's exponent also holds for the bound of MCC. *)
Theorem c5_fractional : forall q leaves, let G := C5q q in
  search G by_fractional_colouring (vertices G) 0 leaves -> 2 ^ (q - 1) <= leaves.
Proof. exact Fractional.fractional_leaves_C5q. Qed.

(* Against the last step of the printed proof: another bound closes C(5,q) at the root. *)
Theorem c5_blocks : forall q, let G := C5q q in search G (by_blocks 5) (vertices G) 0 1.
Proof. exact (Blocks.copies_close_at_root C5). Qed.

(** The general theorem, which is not in the paper. Proposition 6.1 is its case g(C5) = 2. *)

Theorem calls_at_least_g : forall G h result,
  0 < order G -> run G h result -> g chi_in G <= Calls result.
Proof. exact LowerBound.run_calls. Qed.

Theorem leaves_at_least_g : forall b (shows : graph -> list nat -> nat -> Prop) G leaves,
  sound b -> (forall P k, shows G P k -> b G P <= k) ->
  search G shows (vertices G) 0 leaves -> g b G <= leaves.
Proof. exact Strategies.search_leaves. Qed.

Theorem g_is_supermultiplicative : forall b G H,
  sound b -> superadditive b -> g b G * g b H <= g b (join G H).
Proof. exact Strategies.g_join. Qed.

Theorem chromatic_bound_qualifies : sound chi_in /\ superadditive chi_in /\ g chi_in C5 = 2.
Proof. exact (conj Colourings.omega_le_chi (conj Joins.chi_superadditive LowerBound.g_C5)). Qed.

(** The joins of H13, which are not in the paper either *)

Theorem h13_calls : forall q h result,
  1 <= q -> run (copies H13 q) h result -> 9 ^ q <= Calls result.
Proof. exact Harder.calls_of_H13. Qed.

Theorem h13_colouring : forall q leaves, let G := copies H13 q in
  search G by_colouring (vertices G) 0 leaves -> 9 ^ q <= leaves.
Proof. exact Harder.colouring_leaves. Qed.

(* The second floor is the higher one from q = 2. *)
Theorem h13_fractional : forall q leaves, let G := copies H13 q in
  search G by_fractional_colouring (vertices G) 0 leaves -> 6 ^ q <= leaves /\ 9 ^ q <= 2 * leaves.
Proof. exact Harder.fractional_leaves. Qed.

Theorem h13_blocks : forall q leaves, let G := copies H13 q in
  search G (by_blocks 7) (vertices G) 0 leaves -> 5 ^ q <= leaves.
Proof. exact Harder.blocks_leaves. Qed.

Theorem h13_conflicts : forall q leaves, let G := copies H13 q in
  search G by_conflicts (vertices G) 0 leaves -> 4 ^ q <= leaves.
Proof. exact Harder.conflicts_leaves. Qed.

(** Fahle's rule lowers none of the floors for colouring and for fractional colouring *)

Theorem c5_fahle : forall q leaves, let G := C5q q in
  (search_taking_universal G by_colouring (vertices G) 0 leaves -> 2 ^ q <= leaves) /\
  (search_taking_universal G by_fractional_colouring (vertices G) 0 leaves ->
   2 ^ (q - 1) <= leaves).
Proof. exact Universal.leaves_C5q. Qed.

Theorem h13_fahle : forall q leaves, let G := copies H13 q in
  (search_taking_universal G by_colouring (vertices G) 0 leaves -> 9 ^ q <= leaves) /\
  (search_taking_universal G by_fractional_colouring (vertices G) 0 leaves ->
   6 ^ q <= leaves /\ 9 ^ q <= 2 * leaves).
Proof. exact Universal.leaves_H13. Qed.

(** Graphs that need not be joins *)

(* With mu = a / b: if mu >= 1 and 1 <= 1 / mu + 1 / mu^(D - 1), then mu^(n - 2 omega) <= leaves. *)
Theorem alpha_two_colouring : forall G D a b leaves,
  alpha G <= 2 -> (forall v, In v (vertices G) -> length (non_neighbours G v) <= D) ->
  0 < b <= a -> a * a ^ (D - 1) <= b * a ^ (D - 1) + a * b ^ (D - 1) ->
  search G by_colouring (vertices G) 0 leaves ->
  a ^ (order G - 2 * omega G) <= b ^ (order G - 2 * omega G) * leaves.
Proof. exact AlphaTwo.colouring_leaves. Qed.

(* Its case mu = 1.38. The premises are those that the family woven:q meets. *)
Theorem woven_colouring : forall q G leaves,
  order G = 13 * q -> alpha G <= 2 -> omega G = 4 * q ->
  (forall v, In v (vertices G) -> length (non_neighbours G v) <= 5) ->
  search G by_colouring (vertices G) 0 leaves -> 5 ^ q <= leaves.
Proof. exact AlphaTwo.woven_leaves. Qed.

(** Certificates, which are not in the paper. w gives each vertex any weight from 0. *)

Theorem each_rule_is_sound : forall G w,
  (forall b, (0 <= b)%Z -> holds G w (nil, b)) /\
  forall aim s, allowed G w aim s = true ->
    (forall sub, In sub (subgoals G w aim s) -> holds G w sub) -> holds G w aim.
Proof. exact (fun G w => conj (Certificates.holds_by_weight G w nil) (Certificates.step_sound G w)). Qed.

Theorem certified_cliques_are_maximum : forall G w K, certified G w K ->
  (forall Q, clique_in G (vertices G) Q -> (weight w Q <= weight w K)%Z) /\
  ((forall v, w v = 1) -> length K = omega G).
Proof. exact Certificates.certified_maximum. Qed.

(* By the example in docs/certificates.md. *)
Theorem an_edge_of_C5_is_certified : certified C5 (fun _ => 1) (0 :: 1 :: nil).
Proof. exact Steps.example_C5. Qed.

(** The tie to Python: what the checkers of traces and of steps accept is a run, or is certified. *)

Theorem accepted_traces_are_runs : forall G trace result,
  Replay.accepts G trace result = true -> run G (Replay.heuristics_of trace) result.
Proof. exact Replay.accepts_sound. Qed.

Theorem accepted_steps_certify : forall G w K steps,
  Steps.proves G w K steps = true -> certified G w K.
Proof. exact Steps.proves_sound. Qed.
