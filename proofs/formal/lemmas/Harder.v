(* The joins of H13. Counting vertices is enough to show which of its sets no cover closes. *)

From Cliquebound Require Export lemmas.Conflicts lemmas.Fractional lemmas.LowerBound.

Definition V13 := vertices H13.

Lemma alpha_H13 : alpha H13 <= 2.
Proof. apply Nat.leb_le. vm_cast_no_check (eq_refl true). Qed.

(* Two vertices for each unit of omega in an independent set, and 2.5 in a set of up to seven. *)
Definition is_thin omega (P : list nat) :=
  (if omega <=? 1 then length P <=? 2 * omega else true)
  && (if length P <=? 7 then 2 * length P <=? 5 * omega else true).

Lemma all_thin :
  (let omegas := omega_table H13 in
   forallb (fun P => is_thin (lookup V13 omegas P) P) (subsets V13)) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma thin P : In P (subsets V13) ->
  (omega_in H13 P <= 1 -> length P <= 2 * omega_in H13 P) /\
  (length P <= 7 -> 2 * length P <= 5 * omega_in H13 P).
Proof.
  intros HP. pose proof (proj1 (forallb_forall _ _) all_thin P HP) as Hthin. cbv beta in Hthin.
  unfold V13 in *. rewrite omega_table_right in Hthin by exact HP.
  apply andb_prop in Hthin as [Hone Hseven].
  split; intros Hsmall%Nat.leb_le; apply Nat.leb_le; now rewrite Hsmall in *.
Qed.

Lemma part_of_H13 K P part : In P (subsets V13) -> small K H13 part ->
  length (inside part P) <= 2 * omega_in H13 part \/
  length (inside part P) <= K /\ (K <= 7 -> 2 * length (inside part P) <= 5 * omega_in H13 part).
Proof.
  intros HP Hsmall. assert (Hinside : In (inside part P) (subsets V13)) by now apply subsets_filter.
  pose proof (omega_mono H13 _ _ (inside_incl part P)). pose proof (thin _ Hinside).
  destruct Hsmall as [Hindependent%omega_independent | Hshort]; [lia|].
  pose proof (NoDup_incl_length (subsets_nodup _ (seq_NoDup _ _) _ Hinside) (inside_incl part P)).
  lia.
Qed.

Definition has_floor fits base := forall q most, let G := copies H13 q in
  strategy G (closed_by_cover fits G) (vertices G) most -> base ^ q <= most.

Lemma floor_of_H13 is_open fits base : splits fits ->
  (forall P, In P (subsets V13) ->
     closed_by_cover fits H13 P -> is_open (length P) (omega_in H13 P) = false) ->
  lookup V13 (floors H13 is_open V13 (omega_table H13) 7) V13 = base ->
  has_floor fits base.
Proof.
  intros Hsplits Hopen <-. refine (floor_of_copies _ _ _ Hsplits _). intros most.
  exact (floors_hold H13 is_open _ Hopen 7 V13 most (subsets_whole _)).
Qed.

Lemma colouring_floor : has_floor (small 0) 9.
Proof.
  refine (floor_of_H13 (fun size omega => 2 * omega <? size) _ _ (small_splits _) _ _);
    [|vm_cast_no_check (eq_refl 9)].
  intros P HP (parts & Hcover & Htotal). apply Nat.ltb_ge.
  apply (cover_counts 1 2 _ _ _ P) in Hcover; [lia | apply incl_refl|].
  intros part Hsmall%(part_of_H13 _ P); [lia | exact HP].
Qed.

Lemma blocks_floor : has_floor (small 7) 5.
Proof.
  refine (floor_of_H13 (fun size omega => 5 * omega <? 2 * size) _ _ (small_splits _) _ _);
    [|vm_cast_no_check (eq_refl 5)].
  intros P HP (parts & Hcover & Htotal). apply Nat.ltb_ge.
  apply (cover_counts 2 5 _ _ _ P) in Hcover; [lia | apply incl_refl|].
  intros part Hsmall%(part_of_H13 _ P); [lia | exact HP].
Qed.

(* A part with a colour to spare has at most 2 omega + 2 vertices, and fewer if it is small. *)
Lemma conflicts_floor : has_floor one_to_spare 4.
Proof.
  refine (floor_of_H13 (fun size omega => 8 * omega <? 3 * size) _ _ one_to_spare_splits _ _);
    [|vm_cast_no_check (eq_refl 4)].
  intros P HP (parts & Hcover & Htotal). apply Nat.ltb_ge.
  apply (cover_counts 3 8 _ _ _ P) in Hcover; [lia | apply incl_refl|].
  intros part Hspare. unfold one_to_spare in Hspare.
  assert (Hinside : In (inside part P) (subsets V13)) by now apply subsets_filter.
  pose proof (omega_mono H13 _ _ (inside_incl part P)). pose proof (thin _ Hinside).
  pose proof (pairs_need_colours H13 _ _ (set_in_pairs _ _ alpha_H13 Hinside) (inside_incl part P)).
  lia.
Qed.

Lemma leaves_of_H13 fits base (shows : graph -> list nat -> nat -> Prop) :
  has_floor fits base ->
  (forall G P k, shows G P k -> k <= omega_in G P -> closed_by_cover fits G P) ->
  forall q leaves,
    search (copies H13 q) shows (vertices (copies H13 q)) 0 leaves -> base ^ q <= leaves.
Proof.
  intros Hfloor Hcloses q leaves Hsearch. apply Hfloor, (search_strategy _ shows _ _ 0); eauto.
Qed.

Definition colouring_leaves := leaves_of_H13 _ _ _ colouring_floor colouring_cover.
Definition blocks_leaves := leaves_of_H13 _ _ _ blocks_floor (blocks_cover 7).
Definition conflicts_leaves := leaves_of_H13 _ _ _ conflicts_floor conflicts_cover.

(** Fractional colouring is no cover, and is counted by a potential *)

(* The table of colouring_floor is also a potential. *)
Lemma potential_H13 : has_potential H13 9.
Proof.
  refine (potential_of_floors H13
            (floors H13 (fun size omega => 2 * omega <? size) V13 (omega_table H13) 7)
            9 alpha_H13 _).
  vm_cast_no_check (eq_refl true).
Qed.

Lemma fractional_leaves_of_one leaves :
  search (copies H13 1) by_fractional_colouring (vertices (copies H13 1)) 0 leaves -> 6 <= leaves.
Proof.
  refine (leaves_by_table (copies H13 1) 7 6 leaves _ _); [|vm_cast_no_check (eq_refl 6)].
  rewrite (alpha_copies H13 1 (le_n 1)). exact alpha_H13.
Qed.

(* From two copies on, the second floor implies the first. *)
Lemma fractional_leaves q leaves :
  search (copies H13 q) by_fractional_colouring (vertices (copies H13 q)) 0 leaves ->
  6 ^ q <= leaves /\ 9 ^ q <= 2 * leaves.
Proof.
  intros Hsearch.
  pose proof (leaves_by_potential _ _ _ (potential_copies _ _ q potential_H13) Hsearch) as Hnine.
  split; [|exact Hnine]. destruct q as [|[|q]].
  - exact (some_leaf _ _ _ _ _ Hsearch).
  - exact (fractional_leaves_of_one _ Hsearch).
  - clear Hsearch. pose proof (Nat.pow_le_mono_l 6 9 q). rewrite !Nat.pow_succ_r' in *. lia.
Qed.

(** The calls of EXACT_MC *)

Lemma strategy_weaker G (closed closed' : list nat -> Prop) P most :
  (forall P, closed P -> closed' P) -> strategy G closed P most -> strategy G closed' P most.
Proof. intros Hweaker. induction 1; [apply close | eapply branch]; eauto. Qed.

Lemma calls_of_H13 q h result : 1 <= q -> run (copies H13 q) h result -> 9 ^ q <= Calls result.
Proof.
  intros Hq Hrun%run_calls; [|rewrite order_copies; cbn [order H13]; lia].
  rewrite <- Hrun. apply colouring_floor, (strategy_weaker _ (tight chi_in (copies H13 q))).
  - intros P Htight. apply (colouring_cover _ _ (chi_in (copies H13 q) P)); [apply le_n|].
    now destruct Htight as [-> | ->].
  - apply g_attained. unfold vertices. now rewrite seq_length.
Qed.
