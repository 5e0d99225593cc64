(* The calls of EXACT_MC contain a strategy, so there are at least g of them. *)

From Cliquebound Require Export lemmas.Family lemmas.Runs lemmas.Strategies.

(* Where P still holds the rest of a maximum clique, the loop cannot stop until P is closed. *)
Lemma calls_strategy G h :
  (forall P level Q s after, exact_mc G h P level Q s after ->
     node G P level Q -> has_clique G s -> level + omega_in G P = omega G -> P <> [] ->
     strategy G (tight chi_in G) P (Calls after - Calls s)) /\
  (forall P level Q C s after, cycle G h P level Q C s after ->
     node G P level Q -> has_clique G s -> level + omega_in G P = omega G -> colouring G P C ->
     strategy G (tight chi_in G) P (Calls after - Calls s + 1)).
Proof.
  apply run_induction.
  - easy.
  - intros P level Q C s after _ _ HC Hcycle IH Hnode Hs Htight _.
    destruct (proj2 (settles G h) _ _ _ _ _ _ Hcycle Hnode Hs HC) as (_ & _ & _ & Hgrown).
    cbn [Calls] in *. replace (Calls after - Calls s) with (Calls after - (Calls s + 1) + 1) by lia.
    auto.
  - intros P level Q C s Hcut _ Hs%omega_largest Htight HC%chi_colouring.
    pose proof (omega_le_chi G P). fold (omega G) in Hs. apply close; [right|]; lia.
  - intros P level Q C earlier others v s returned after _ -> Hchild IHchild Hrest IHrest.
    intros Hnode Hs Htight HC. apply last_vertex in HC as [Hv HC]; [|apply Hnode].
    destruct (Nat.eq_dec (chi_in G P) (omega_in G P)) as [Hclosed | Hopen].
    { apply close; [now right | lia]. }
    apply settles in Hchild as (Hreturned & _ & _ & ?); auto using node_with.
    apply settles in Hrest as (_ & _ & _ & ?); auto using node_without.
    apply (branch _ _ P v (Calls returned - Calls s) (Calls after - Calls returned + 1)); auto.
    + intros Hheld%Nat.eqb_eq. apply IHchild; auto using node_with; [lia|].
      (* An empty child would mean that P has no edge, and is closed. *)
      intros Hempty. rewrite Hempty, omega_nil in Hheld. rewrite chi_edgeless in Hopen; lia.
    + intros Havoided%Nat.eqb_eq. apply IHrest; auto using node_without. lia.
    + unfold cost. destruct (held G P v), (avoided G P v); lia.
Qed.

Lemma run_calls G h result : 0 < order G -> run G h result -> g chi_in G <= Calls result.
Proof.
  intros Hsome [[Hperm Hfirst] Hrun]. pose proof (permutation_same _ _ Hperm) as Hsame.
  apply g_least, (strategy_same G _ (reordering h)); auto.
  - intros P R HPR [-> | Hclosed].
    + left. apply incl_l_nil. intros v. apply HPR.
    + right. now rewrite <- (chi_same G _ _ HPR), <- (omega_same G _ _ HPR).
  - apply calls_strategy in Hrun; auto using node_root.
    + cbn [Calls] in Hrun. now rewrite Nat.sub_0_r in Hrun.
    + now apply omega_same.
    + intros Hempty. apply in_vertices, Hsame in Hsome. now rewrite Hempty in Hsome.
Qed.

Lemma run_calls_copies G q h result :
  0 < order G -> 1 <= q -> run (copies G q) h result -> g chi_in G ^ q <= Calls result.
Proof.
  intros Hsome Hq Hrun. rewrite (g_copies chi_in G q omega_le_chi chi_superadditive).
  apply (run_calls _ h); [|easy]. rewrite order_copies. nia.
Qed.

Lemma g_C5 : g chi_in C5 = 2.
Proof. reflexivity. Qed.

Lemma run_calls_C5q q h result : 1 <= q -> run (C5q q) h result -> 2 ^ q <= Calls result.
Proof. rewrite <- g_C5 at 1. apply run_calls_copies. cbn. lia. Qed.

(* The vertices that fill no cycle are joined on, which cannot lower g. *)
Lemma run_calls_every_order n : 0 < n ->
  exists G, order G = n /\ forall h result, run G h result -> 2 ^ (n / 5) <= Calls result.
Proof.
  intros Hn. set (rest := {| order := n mod 5; edge _ _ := false |}).
  assert (Horder : order (join (copies C5 (n / 5)) rest) = n).
  { cbn [join order rest]. rewrite order_copies. symmetry. now apply Nat.div_mod. }
  exists (join (copies C5 (n / 5)) rest). split; [easy|]. intros h result Hrun%run_calls; [|lia].
  rewrite <- g_join in Hrun by auto using omega_le_chi, chi_superadditive.
  pose proof (g_copies chi_in C5 (n / 5) omega_le_chi chi_superadditive) as Hcycles.
  rewrite g_C5 in Hcycles.
  enough (1 <= g chi_in rest) by nia.
  eapply strategy_positive, g_attained. unfold vertices. now rewrite seq_length.
Qed.

Lemma colouring_leaves_C5q q leaves :
  search (C5q q) by_colouring (vertices (C5q q)) 0 leaves -> 2 ^ q <= leaves.
Proof.
  intros Hsearch. rewrite <- g_C5 at 1.
  rewrite (g_copies chi_in C5 q omega_le_chi chi_superadditive).
  now apply (search_leaves chi_in by_colouring _ _ omega_le_chi).
Qed.
