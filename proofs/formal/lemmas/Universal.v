(* Fahle's rule saves no leaf. A search may leave the vertex among its candidates instead of taking
   it: the bound is then higher by at most 1, and the level is lower by 1. *)

From Cliquebound Require Export lemmas.Harder.

Definition pays_for_a_vertex (shows : graph -> list nat -> nat -> Prop) :=
  forall G P R v k, incl R (v :: P) -> shows G P k -> shows G R (k + 1).

Lemma put_back G shows v P above leaves :
  pays_for_a_vertex shows -> search G shows P above leaves ->
  forall R level, above = level + 1 -> incl P R -> incl R (v :: P) -> search G shows R level leaves.
Proof.
  intros Hpays.
  assert (Hfilter : forall test P R, incl P R -> incl R (v :: P) ->
            incl (filter test P) (filter test R) /\ incl (filter test R) (v :: filter test P)).
  { intros test A B HAB HBA. split; intros u [Hu ?]%filter_In; cbn; rewrite filter_In; [auto|].
    destruct (HBA u Hu); auto. }
  induction 1 as [P above k Hshows Hcut | P above u a c Hu _ IHwith _ IHwithout];
    intros R level -> HPR HRP.
  - apply (leaf _ _ _ _ (k + 1)); [eauto | lia].
  - apply (fork _ _ _ _ u); [auto | apply IHwith | apply IHwithout]; easy || now apply Hfilter.
Qed.

Lemma rule_is_needless G shows P level leaves : pays_for_a_vertex shows ->
  search_taking_universal G shows P level leaves -> search G shows P level leaves.
Proof.
  intros Hpays. induction 1 as [| |P level v leaves _ _ _ IH]; [eauto using search..|].
  apply (put_back _ _ v _ _ _ Hpays IH); [easy | apply without_incl|].
  intros u Hu. cbn. rewrite in_without. destruct (Nat.eq_dec u v); auto.
Qed.

Lemma colouring_pays : pays_for_a_vertex by_colouring.
Proof.
  unfold by_colouring. intros G P R v k Hincl Hk. rewrite (chi_minus G R [v]) by easy.
  apply Nat.add_le_mono_r. rewrite <- Hk. apply chi_mono.
  intros u [[<- | Hu]%Hincl Hother]%in_minus; [destruct Hother; now left | easy].
Qed.

(* The vertex gets `times` classes of its own. *)
Lemma fractional_pays : pays_for_a_vertex by_fractional_colouring.
Proof.
  intros G P R v k Hincl (times & classes & Hclasses & Hcovered & Hcount).
  exists times, (repeat [v] times ++ classes). repeat split.
  - intros class [->%repeat_spec | Hclass]%in_app_or; auto.
  - intros u Hu. rewrite filter_app, app_length. destruct (Hincl u Hu) as [<- | ?%Hcovered]; [|lia].
    rewrite filter_all, repeat_length; [lia|].
    intros ? ->%repeat_spec. cbn. now rewrite Nat.eqb_refl.
  - rewrite app_length, repeat_length. lia.
Qed.

(* Floors for both kinds of colouring carry over to searches with the rule. *)
Lemma floors_with_rule G leaves (floor fractional_floor : Prop) :
  (search G by_colouring (vertices G) 0 leaves -> floor) ->
  (search G by_fractional_colouring (vertices G) 0 leaves -> fractional_floor) ->
  (search_taking_universal G by_colouring (vertices G) 0 leaves -> floor) /\
  (search_taking_universal G by_fractional_colouring (vertices G) 0 leaves -> fractional_floor).
Proof. auto 6 using rule_is_needless, colouring_pays, fractional_pays. Qed.

Definition leaves_C5q q leaves :=
  floors_with_rule _ _ _ _ (colouring_leaves_C5q q leaves) (fractional_leaves_C5q q leaves).
Definition leaves_H13 q leaves :=
  floors_with_rule _ _ _ _ (colouring_leaves q leaves) (fractional_leaves q leaves).
