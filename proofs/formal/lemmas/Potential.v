(* Counting leaves by a potential. Give each node of a search a weight, so that two children weigh
   at least as much as their parent. Then the leaves together weigh at least as much as the root.
   If each leaf is light, there are many. *)

From Cliquebound Require Export lemmas.Sets.

(* What holds at each node of a search that starts from the whole graph. *)
Definition reachable G P level := In P (subsets (vertices G)) /\ level + length P <= order G.

Lemma reachable_root G : reachable G (vertices G) 0.
Proof. split; [apply subsets_whole | unfold vertices; now rewrite seq_length]. Qed.

Lemma reachable_children G P level v : reachable G P level -> In v P ->
  reachable G (neighbours G v P) (level + 1) /\ reachable G (without v P) level.
Proof.
  intros [HP Hroom] Hv.
  pose proof (neighbours_shorter G v P Hv). pose proof (without_shorter v P Hv).
  split; (split; [now apply subsets_filter | lia]).
Qed.

Theorem potential G (shows : graph -> list nat -> nat -> Prop) weight heaviest leaves :
  (forall P level v, reachable G P level -> In v P ->
     weight P level <= weight (neighbours G v P) (level + 1) + weight (without v P) level) ->
  (forall P level k, reachable G P level -> shows G P k -> level + k <= omega G ->
     weight P level <= heaviest) ->
  search G shows (vertices G) 0 leaves -> weight (vertices G) 0 <= heaviest * leaves.
Proof.
  intros Hfork Hleaf.
  enough (Hbelow : forall P level, search G shows P level leaves -> reachable G P level ->
                     weight P level <= heaviest * leaves) by auto using reachable_root.
  induction 1 as [P level k Hshows Hcut | P level v a c Hv _ IHwith _ IHwithout]; intros Hreached.
  - rewrite Nat.mul_1_r. eauto.
  - destruct (reachable_children _ _ _ _ Hreached Hv) as [Hwith%IHwith Hwithout%IHwithout].
    specialize (Hfork _ _ _ Hreached Hv). lia.
Qed.

Lemma some_leaf G shows P level leaves : search G shows P level leaves -> 1 <= leaves.
Proof. induction 1; lia. Qed.
