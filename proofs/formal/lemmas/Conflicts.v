(* A bound by conflicts is a cover, so it splits on a join.

   A conflict of k classes counts k - 1, and its vertices have no clique larger than that. If the
   bound comes down to omega, no conflict can count more than its largest clique. Then its k classes
   colour it with only one colour to spare, and that stays so on each side of a join. *)

From Cliquebound Require Export lemmas.Covers.

Definition one_to_spare G part := chi_in G part <= omega_in G part + 1.

Lemma one_to_spare_splits : splits one_to_spare.
Proof.
  intros G H X. unfold one_to_spare. rewrite omega_parts, chi_parts.
  pose proof (omega_le_chi G (left_part G X)). pose proof (omega_le_chi H (right_part G X)). lia.
Qed.

Section Conflicts.
Variables (G : graph) (P : list nat).

Definition part_of (group : list (list nat)) := inside (concat group) P.

(* The other classes cover a clique that misses one. *)
Lemma conflict_saves group : (forall class, In class group -> independent G class = true) ->
  in_conflict G P group -> omega_in G (part_of group) + 1 <= length group.
Proof.
  intros Hclasses Hconflict. destruct (omega_attained G (part_of group)) as (Q & [Hincl HQ] & <-).
  destruct (Hconflict Q) as (missed & (before & after & ->)%in_split & Hmissed).
  { split; [|easy]. now intros v [Hv _]%Hincl%filter_In. }
  enough (length Q <= length (before ++ after)) by (rewrite app_length in *; cbn [length]; lia).
  rewrite (omega_largest G Q Q), (omega_le_chi G Q) by easy. apply chi_covered.
  - intros v Hv. specialize (Hmissed v Hv). apply Hincl, inside_incl in Hv.
    rewrite concat_app in *. cbn [concat] in Hv. rewrite !in_app_iff in *. tauto.
  - intros class [? | ?]%in_app_or; auto with datatypes.
Qed.

(* The second half: if the sum of these inequalities is an equation, so is each. *)
Lemma conflicts_save conflicts :
  (forall group, In group conflicts -> omega_in G (part_of group) + 1 <= length group) ->
  let counted := total G (map part_of conflicts) + length conflicts in
  counted <= length (concat conflicts) /\
  (length (concat conflicts) <= counted ->
   forall group, In group conflicts -> length group <= omega_in G (part_of group) + 1).
Proof.
  unfold total, list_sum. induction conflicts as [|first later IH]; intros Hsaves; [easy|].
  destruct IH as [Hsum Heach]; [auto with datatypes|]. specialize (Hsaves first (in_eq _ _)).
  cbn [map fold_right concat length]. rewrite app_length. split; [lia|].
  intros Hequal group [<- | Hlater]; [lia | apply Heach; [lia | easy]].
Qed.

Lemma parts_cover conflicts others :
  incl P (concat (concat conflicts ++ others)) -> incl P (concat (map part_of conflicts ++ others)).
Proof.
  intros Hcovers v Hv. specialize (Hcovers v Hv). rewrite concat_app, in_app_iff in *.
  destruct Hcovers as [(class & (group & Hgroup & Hclass)%in_concat & Hin)%in_concat|]; [left|auto].
  apply in_concat. exists (part_of group). split; [now apply in_map|].
  apply filter_In. split; [easy|]. apply member_iff, in_concat. eauto.
Qed.

Lemma conflicts_cover k :
  by_conflicts G P k -> k <= omega_in G P -> closed_by_cover one_to_spare G P.
Proof.
  intros (conflicts & others & Hclasses & Hcovers & Hconflicts & Hbound) Hk.
  apply parts_cover in Hcovers.
  assert (Hothers : forall class, In class others -> independent G class = true)
    by auto with datatypes.
  assert (Hgroups : forall group, In group conflicts ->
            forall class, In class group -> independent G class = true).
  { intros group Hgroup class Hclass. apply Hclasses, in_or_app. left. apply in_concat. eauto. }
  destruct (conflicts_save conflicts) as [Hsum Heach].
  { intros group Hgroup. apply conflict_saves; eauto. }
  set (parts := map part_of conflicts ++ others) in *.
  assert (Htotal : total G parts <= total G (map part_of conflicts) + length others).
  { unfold total, parts. rewrite map_app, list_sum_app.
    now apply Nat.add_le_mono_l, total_independent. }
  assert (Hsound : omega_in G P <= total G parts).
  { apply (cover_sound (fun _ _ => True)). now split. }
  rewrite app_length in Hbound. exists parts. repeat split; [|easy | lia].
  intros part [(group & <- & Hgroup)%in_map_iff | Hpart]%in_app_or; unfold one_to_spare.
  - rewrite <- (Heach ltac:(lia) group Hgroup). apply chi_covered; [apply inside_incl | eauto].
  - pose proof (chi_independent G part (Hothers part Hpart)). lia.
Qed.

End Conflicts.
