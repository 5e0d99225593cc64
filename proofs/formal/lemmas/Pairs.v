(* Where no independent set has three vertices, counting shows that a set needs many colours. *)

From Cliquebound Require Export lemmas.Covers.

(* No colour class holds more than two items of X, which may list a vertex twice. *)
Definition in_pairs G X :=
  forall class, independent G class = true -> length (inside class X) <= 2.

Lemma set_in_pairs G P : alpha G <= 2 -> In P (subsets (vertices G)) -> in_pairs G P.
Proof.
  intros Halpha HP class Hclass. rewrite <- Halpha, alpha_complement. apply omega_largest. split.
  - intros u [Hu _]%filter_In. exact (subsets_incl _ _ HP u Hu).
  - rewrite clique_complement by apply NoDup_filter, (subsets_nodup _ (seq_NoDup _ _) _ HP).
    rewrite independent_iff in *. intros u v Hu%inside_incl Hv%inside_incl. now apply Hclass.
Qed.

Lemma clique_twice_in_pairs G Q : clique G Q = true -> in_pairs G (Q ++ Q).
Proof.
  intros HQ class Hclass%omega_independent. unfold inside. rewrite filter_app, app_length.
  enough (length (inside class Q) <= omega_in G class) by (unfold inside in *; lia).
  apply omega_largest. split; [apply inside_incl | now apply clique_filter].
Qed.

(* A class of a join lies on one side. *)
Lemma beside_in_pairs G H X Y : incl X (vertices G) ->
  in_pairs G X -> in_pairs H Y -> in_pairs (join G H) (beside G X Y).
Proof.
  intros Hlow HX HY class Hclass. destruct (independent_parts _ _ _ Hclass) as [Hl%HX Hr%HY].
  unfold inside in *.
  rewrite (filter_beside G X Y Hlow _
             (fun v => member v (left_part G class)) (fun w => member w (right_part G class))).
  - unfold beside. rewrite app_length, map_length.
    destruct (filter _ X) as [|u us] eqn:Hleft; [easy|].
    destruct (filter _ Y) as [|w ws] eqn:Hright; [now rewrite Nat.add_0_r|]. exfalso.
    assert (Hu : In u (u :: us)) by now left. assert (Hw : In w (w :: ws)) by now left.
    rewrite <- Hleft in Hu. apply filter_In in Hu as [_ [Hu Hsmall]%member_iff%in_left_part].
    rewrite <- Hright in Hw. apply filter_In in Hw as [_ Hw%member_iff%in_right_part].
    pose proof (proj1 (independent_iff _ _) Hclass _ _ Hu Hw) as Hapart.
    now rewrite adjacent_across in Hapart.
  - intros v Hv. apply eq_true_iff_eq. rewrite !member_iff, in_left_part. tauto.
  - intros w. apply eq_true_iff_eq. now rewrite !member_iff, in_right_part.
Qed.

Lemma pairs_need_classes G X times classes : in_pairs G X ->
  (forall class, In class classes -> independent G class = true) ->
  (forall v, In v X -> times <= length (filter (member v) classes)) ->
  times * length X <= 2 * length classes.
Proof.
  intros HX Hclasses ->%double_counting. unfold list_sum.
  induction classes as [|class classes IH]; [easy|]. cbn [map fold_right length].
  specialize (IH ltac:(auto with datatypes)). specialize (HX class ltac:(auto with datatypes)). lia.
Qed.

Lemma pairs_need_colours G P X : in_pairs G X -> incl X P -> length X <= 2 * chi_in G P.
Proof.
  intros HX Hincl. destruct (chi_classes G P) as (classes & Hclasses & Hcovers & <-).
  rewrite <- (Nat.mul_1_l (length X)). apply (pairs_need_classes G); auto using covered_once.
Qed.

(* Rounding down gains the bound one vertex. *)
Lemma pairs_need_fractions G P X k :
  in_pairs G X -> incl X P -> by_fractional_colouring G P k -> length X <= 2 * k + 1.
Proof.
  intros HX Hincl (times & classes & Hclasses & Hcovered & Hcount).
  enough (times * length X <= 2 * length classes) by nia.
  apply (pairs_need_classes G); auto. intros v Hv. now apply Hcovered, Hincl.
Qed.
