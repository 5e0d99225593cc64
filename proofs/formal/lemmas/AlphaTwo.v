(* A floor for any graph with alpha <= 2 and few non-neighbours, join or not.

   A node weighs mu^(2 level + |P|). Deleting a vertex lowers the exponent by 1. Taking one removes
   at most D + 1 candidates and adds a level, so it lowers the exponent by at most D - 1. A colour
   class has at most two vertices, so at a leaf the exponent is at most 2 omega. *)

From Coq Require Import ZArith.
From Cliquebound Require Export lemmas.Pairs lemmas.Potential.

Lemma filter_loses (test : nat -> bool) P lost : NoDup P ->
  (forall u, In u P -> test u = false -> In u lost) ->
  length P <= length (filter test P) + length lost.
Proof.
  intros HP Hlost. rewrite <- app_length. apply NoDup_incl_length; [easy|]. intros u Hu.
  apply in_or_app. destruct (test u) eqn:Htest; [left; now apply filter_In | auto].
Qed.

Lemma deleting_loses v P : NoDup P -> length P <= length (without v P) + 1.
Proof.
  intros HP. apply (filter_loses _ P [v] HP). intros u _ ->%negb_false_iff%Nat.eqb_eq. now left.
Qed.

Lemma taking_loses G v P : NoDup P -> incl P (vertices G) ->
  length P <= length (neighbours G v P) + S (length (non_neighbours G v)).
Proof.
  intros HP Hincl. apply (filter_loses _ P (v :: non_neighbours G v) HP). intros u Hu Hapart.
  destruct (Nat.eq_dec v u); [now left | right]. apply filter_In. unfold apart.
  rewrite in_without, Hapart. auto.
Qed.

(** The powers of mu = a / b, up to the exponent `top`, over their common denominator *)

Section Powers.
Variables a b top : nat.
Hypothesis mu_at_least_one : 0 < b <= a.

Definition mu_to m := a ^ m * b ^ (top - m).

(* Powers whose exponents lie between m and m + span have a common factor. *)
Lemma common_factor m span : m + span <= top -> exists factor, 0 < factor /\
  forall i j, i + j = span -> mu_to (m + i) = factor * (a ^ i * b ^ j).
Proof.
  intros Htop. exists (a ^ m * b ^ (top - m - span)). split.
  - apply Nat.mul_pos_pos; apply Nat.neq_0_lt_0, Nat.pow_nonzero; lia.
  - intros i j Hspan. unfold mu_to. replace (top - (m + i)) with (top - m - span + j) by lia.
    rewrite !Nat.pow_add_r. ring.
Qed.

Lemma mu_to_mono m n : m <= n <= top -> mu_to m <= mu_to n.
Proof.
  intros Hmn. destruct (common_factor m (n - m)) as (factor & _ & Hpowers); [lia|].
  replace n with (m + (n - m)) by lia. rewrite <- (Nat.add_0_r m) at 1.
  rewrite (Hpowers 0 (n - m)), (Hpowers (n - m) 0), !Nat.pow_0_r, Nat.mul_1_l, Nat.mul_1_r by lia.
  now apply Nat.mul_le_mono_l, Nat.pow_le_mono_l.
Qed.

Lemma mu_to_splits d m : a * a ^ d <= b * a ^ d + a * b ^ d -> m + S d <= top ->
  mu_to (m + S d) <= mu_to (m + 1) + mu_to (m + d).
Proof.
  intros Hmu (factor & _ & Hpowers)%common_factor.
  rewrite (Hpowers (S d) 0), (Hpowers 1 d), (Hpowers d 1), <- Nat.mul_add_distr_l by lia.
  apply Nat.mul_le_mono_l. cbn [Nat.pow]. lia.
Qed.

Lemma mu_to_cancels m e leaves :
  m + e <= top -> mu_to (m + e) <= mu_to m * leaves -> a ^ e <= b ^ e * leaves.
Proof.
  intros (factor & Hpositive & Hpowers)%common_factor. rewrite <- (Nat.add_0_r m) at 2.
  rewrite (Hpowers e 0), (Hpowers 0 e), !Nat.pow_0_r, Nat.mul_1_l, Nat.mul_1_r by lia.
  rewrite <- Nat.mul_assoc. now apply Nat.mul_le_mono_pos_l.
Qed.

End Powers.

Lemma colouring_leaves G D a b leaves :
  alpha G <= 2 -> (forall v, In v (vertices G) -> length (non_neighbours G v) <= D) ->
  0 < b <= a -> a * a ^ (D - 1) <= b * a ^ (D - 1) + a * b ^ (D - 1) ->
  search G by_colouring (vertices G) 0 leaves ->
  a ^ (order G - 2 * omega G) <= b ^ (order G - 2 * omega G) * leaves.
Proof.
  intros Halpha Hfew Hmu Hsplits Hsearch.
  destruct (le_lt_dec (order G) (2 * omega G)) as [->%Nat.sub_0_le | Hlarge].
  { apply some_leaf in Hsearch. cbn. lia. }
  (* Each exponent is raised by D - 1, so that none is lowered below 0. *)
  set (top := 2 * order G + (D - 1)).
  apply (mu_to_cancels a b top Hmu (2 * omega G + (D - 1))); [lia|].
  replace (_ + (order G - _)) with (2 * 0 + length (vertices G) + (D - 1))
    by (unfold vertices; rewrite seq_length; lia).
  apply (potential G by_colouring (fun P level => mu_to a b top (2 * level + length P + (D - 1))));
    [| |exact Hsearch].
  - intros P level v [HP Hroom] Hv.
    pose proof (subsets_nodup _ (seq_NoDup _ _) _ HP) as Hnodup. apply subsets_incl in HP.
    pose proof (deleting_loses v P Hnodup). pose proof (without_shorter v P Hv).
    pose proof (taking_loses G v P Hnodup HP). pose proof (neighbours_shorter G v P Hv).
    specialize (Hfew v (HP v Hv)).
    replace (2 * level + length P + (D - 1)) with (2 * level + length P - 1 + S (D - 1)) by lia.
    rewrite mu_to_splits by (easy || lia). apply Nat.add_le_mono; apply mu_to_mono; lia.
  - intros P level k [HP _] Hchi Hcut. unfold by_colouring in Hchi.
    pose proof (pairs_need_colours G P P (set_in_pairs G P Halpha HP) (incl_refl P)).
    apply mu_to_mono; lia.
Qed.

(* mu = 69 / 50 suits D = 5, and its fifth power is above 5. *)
Lemma woven_leaves q G leaves :
  order G = 13 * q -> alpha G <= 2 -> omega G = 4 * q ->
  (forall v, In v (vertices G) -> length (non_neighbours G v) <= 5) ->
  search G by_colouring (vertices G) 0 leaves -> 5 ^ q <= leaves.
Proof.
  intros Horder Halpha Homega Hfew Hsearch.
  (* The powers are compared in binary. Behind names, they are never multiplied out in unary. *)
  assert (exists a b, 0 < b <= a /\ a * a ^ 4 <= b * a ^ 4 + a * b ^ 4 /\ 5 * b ^ 5 <= a ^ 5)
    as (a & b & Hmu & Hsplits & Hfive).
  { exists 69, 50. split; [lia|].
    now rewrite !Nat2Z.inj_le, Nat2Z.inj_add, !Nat2Z.inj_mul, !Nat2Z.inj_pow. }
  apply (colouring_leaves G 5 a b) in Hsearch; [|assumption..].
  replace (order G - 2 * omega G) with (5 * q) in Hsearch by lia. rewrite !Nat.pow_mul_r in Hsearch.
  apply (Nat.mul_le_mono_pos_l _ _ ((b ^ 5) ^ q)).
  - apply Nat.neq_0_lt_0. do 2 apply Nat.pow_nonzero. clear - Hmu. lia.
  - rewrite <- Hsearch, Nat.mul_comm, <- Nat.pow_mul_l. now apply Nat.pow_le_mono_l.
Qed.
