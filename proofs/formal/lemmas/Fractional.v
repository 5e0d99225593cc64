(* Floors for fractional colouring, on the joins of a graph with alpha <= 2.

   The hardness g lets each copy round its bound down, where a search rounds only once. A potential
   does not: a node weighs 4^level times the product, over the copies, of a function f of what is
   left of each. Rounding then costs one factor of 2 in all. *)

From Cliquebound Require Export lemmas.Family lemmas.Pairs lemmas.Potential lemmas.Tables.

(* X shows that P needs |X| / 2 colours, even fractionally. *)
Definition is_potential G (f : list nat -> nat) := forall P, In P (subsets (vertices G)) ->
  (forall v, In v P -> f P <= 4 * f (neighbours G v P) + f (without v P)) /\
  exists X, incl X P /\ in_pairs G X /\ f P <= 2 ^ length X.

Definition has_potential G floor :=
  exists f, is_potential G f /\ f (vertices G) = 4 ^ omega G * floor.

Lemma four_to n : 4 ^ n = 2 ^ (2 * n).
Proof. now rewrite Nat.pow_mul_r. Qed.

Lemma leaves_by_potential G floor leaves : has_potential G floor ->
  search G by_fractional_colouring (vertices G) 0 leaves -> floor <= 2 * leaves.
Proof.
  intros (f & Hf & Hroot) Hsearch.
  apply (potential G _ (fun P level => 4 ^ level * f P) (2 ^ (2 * omega G + 1))) in Hsearch.
  - rewrite Hroot, Nat.pow_add_r, <- four_to, Nat.pow_0_r, Nat.pow_1_r in Hsearch.
    pose proof (Nat.pow_nonzero 4 (omega G)). apply (Nat.mul_le_mono_pos_l _ _ (4 ^ omega G)); lia.
  - intros P level v [[Hfork _]%Hf _] Hv. specialize (Hfork v Hv).
    rewrite Nat.pow_add_r, Nat.pow_1_r. nia.
  - intros P level k [[_ (X & Hincl & HX & Hlight)]%Hf _] Hshows Hcut.
    pose proof (pairs_need_fractions G P X k HX Hincl Hshows).
    rewrite (Nat.mul_le_mono_l _ _ _ Hlight), four_to, <- Nat.pow_add_r.
    apply Nat.pow_le_mono_r; lia.
Qed.

(** Potentials multiply on a join *)

Lemma parts_of_beside G P R : incl P (vertices G) ->
  left_part G (beside G P R) = P /\ right_part G (beside G P R) = R.
Proof.
  intros HP.
  assert (Hnone : forall A : list nat, filter (fun _ => false) A = []) by now induction A.
  unfold left_part, right_part.
  rewrite (filter_beside G P R HP _ (fun _ => true) (fun _ => false)),
    (filter_beside G P R HP (fun v => negb _) (fun _ => false) (fun _ => true))
    by (intros; now compare_numbers).
  rewrite !Hnone, !filter_all by easy. unfold beside. cbn. rewrite app_nil_r, map_map.
  split; [easy|]. rewrite <- map_id. apply map_ext. lia.
Qed.

Lemma potential_join G H x y :
  has_potential G x -> has_potential H y -> has_potential (join G H) (x * y).
Proof.
  intros (f & Hf & Hx) (h & Hh & Hy). set (product X := f (left_part G X) * h (right_part G X)).
  assert (Hproduct : forall P R, incl P (vertices G) -> product (beside G P R) = f P * h R).
  { intros P R HP. unfold product. now destruct (parts_of_beside G P R HP) as [-> ->]. }
  exists product. unfold is_potential. rewrite vertices_join. split.
  2: { rewrite Hproduct, Hx, Hy, omega_join, Nat.pow_add_r by easy. ring. }
  intros ? (P & ? & -> & HP & HR)%subsets_app. rewrite subsets_map in HR.
  apply in_map_iff in HR as (R & <- & HR). fold (beside G P R).
  destruct (Hf P HP) as (Hleft & X & HXP & HX & Hlight).
  destruct (Hh R HR) as (Hright & Y & HYR & HY & Hlight').
  apply subsets_incl in HP. rewrite Hproduct by easy. split.
  - (* A branch changes only one factor. *)
    intros v [Hv | (w & <- & Hw)]%in_beside.
    + assert (Hlow : v < order G) by now apply in_vertices, HP.
      rewrite neighbours_left, without_left, !Hproduct
        by eauto using incl_tran, neighbours_incl, without_incl.
      specialize (Hleft v Hv). nia.
    + rewrite neighbours_right, without_right, !Hproduct by easy. specialize (Hright w Hw). nia.
  - exists (beside G X Y). repeat split.
    + apply incl_app_app; [|apply incl_map]; easy.
    + apply beside_in_pairs; eauto using incl_tran.
    + unfold beside. rewrite app_length, map_length, Nat.pow_add_r. now apply Nat.mul_le_mono.
Qed.

Lemma potential_copies G floor q : has_potential G floor -> has_potential (copies G q) (floor ^ q).
Proof.
  intros HG. induction q as [|q IH].
  - exists (fun _ => 1). split; [|easy]. intros P _. split; [lia|].
    exists []. repeat split; [easy | | easy]. intros class _. cbn. lia.
  - cbn [copies Nat.pow]. rewrite Nat.mul_comm. now apply potential_join.
Qed.

(** On one copy, f is 4^omega times a floor on the leaves of a colouring search *)

(* Whether the floors start from `value`, obey the recurrence for g as an inequality, and are at
   most 2^(|P| - 2 omega). *)
Definition suits G floors value :=
  let V := vertices G in
  let omega := lookup V (omega_table G) in
  let floor := lookup V floors in
  (floor V =? value) &&
  forallb (fun P => (floor P <=? 2 ^ (length P - 2 * omega P)) &&
                    forallb (fun v => floor P <=? branch_cost G omega floor P v) P) (subsets V).

Lemma potential_of_floors G floors value :
  alpha G <= 2 -> suits G floors value = true -> has_potential G value.
Proof.
  intros Halpha [<-%Nat.eqb_eq Hcheck]%andb_prop. rewrite forallb_forall in Hcheck.
  exists (fun P => 4 ^ omega_in G P * lookup (vertices G) floors P). split; [|easy]. intros P HP.
  destruct (andb_prop _ _ (Hcheck P HP)) as [Hlight%Nat.leb_le Hforks].
  rewrite omega_table_right in Hlight by easy. rewrite forallb_forall in Hforks. split.
  - (* A child that counts in the cost has the same power of 4 as its parent. *)
    intros v Hcost%Hforks%Nat.leb_le. rewrite branch_cost_right in Hcost by easy.
    rewrite (Nat.mul_le_mono_l _ _ _ Hcost). unfold cost, held, avoided.
    rewrite Nat.mul_add_distr_l. apply Nat.add_le_mono.
    + destruct (Nat.eqb_spec (omega_in G (neighbours G v P) + 1) (omega_in G P)) as [<-|]; [|lia].
      rewrite Nat.pow_add_r, Nat.pow_1_r. lia.
    + destruct (Nat.eqb_spec (omega_in G (without v P)) (omega_in G P)) as [<-|]; lia.
  - (* X is the larger of P and two copies of a maximum clique. *)
    apply (Nat.mul_le_mono_l _ _ (4 ^ omega_in G P)) in Hlight.
    rewrite four_to in Hlight at 2. rewrite <- Nat.pow_add_r in Hlight.
    destruct (le_lt_dec (2 * omega_in G P) (length P)).
    + exists P. repeat split; [easy | now apply set_in_pairs|].
      rewrite Hlight. apply Nat.pow_le_mono_r; lia.
    + destruct (omega_attained G P) as (Q & [Hincl HQ] & Hlength). exists (Q ++ Q). repeat split.
      * now apply incl_app.
      * now apply clique_twice_in_pairs.
      * rewrite Hlight, app_length. apply Nat.pow_le_mono_r; lia.
Qed.

Lemma fractional_leaves_C5q q leaves :
  search (C5q q) by_fractional_colouring (vertices (C5q q)) 0 leaves -> 2 ^ (q - 1) <= leaves.
Proof.
  set (floors := tabulate (vertices C5) (fun P => if length P =? 5 then 2 else 1)).
  assert (HC5 : has_potential C5 2) by now apply (potential_of_floors C5 floors).
  intros Hsearch%(leaves_by_potential _ _ _ (potential_copies _ _ q HC5)).
  destruct q as [|q]; cbn in *; rewrite ?Nat.sub_0_r; lia.
Qed.

(** A single copy rounds only once, so there the recurrence for g loses nothing *)

Lemma leaves_by_table G rounds floor leaves : alpha G <= 2 ->
  let is_open size omega := 2 * omega + 1 <? size in
  lookup (vertices G) (floors G is_open (vertices G) (omega_table G) rounds) (vertices G) = floor ->
  search G by_fractional_colouring (vertices G) 0 leaves -> floor <= leaves.
Proof.
  intros Halpha is_open <- Hsearch.
  set (closed P := exists k, by_fractional_colouring G P k /\ k <= omega_in G P).
  apply (floors_hold G is_open closed); [|apply subsets_whole|].
  - intros P HP (k & Hshows & Hk). apply Nat.ltb_ge.
    pose proof (pairs_need_fractions G P P k (set_in_pairs G P Halpha HP) (incl_refl P) Hshows).
    lia.
  - apply (search_strategy G by_fractional_colouring closed _ 0); [|easy..].
    intros P k Hshows Hk. now exists k.
Qed.
