(* Colourings, blocks and conflicts all bound a set by covering it with parts, and adding up their
   omegas. They differ in `fits`, which says what may be a part. A cover of a join splits. *)

From Cliquebound Require Export lemmas.Strategies.

Definition small K G (part : list nat) := independent G part = true \/ length part <= K.
Definition total G parts := list_sum (map (omega_in G) parts).

Definition cover (fits : graph -> list nat -> Prop) G P parts :=
  (forall part, In part parts -> fits G part) /\ incl P (concat parts).

(* Some cover shows that P has no clique above its omega. *)
Definition closed_by_cover fits G P :=
  exists parts, cover fits G P parts /\ total G parts <= omega_in G P.

Definition inside part X := filter (fun v => member v part) X.

Lemma inside_incl part X : incl (inside part X) part.
Proof. now intros v [_ Hv%member_iff]%filter_In. Qed.

(* Count the pairs of a vertex of X and a part that holds it, in two ways. *)
Lemma double_counting X times parts :
  (forall v, In v X -> times <= length (filter (member v) parts)) ->
  times * length X <= list_sum (map (fun part => length (inside part X)) parts).
Proof.
  induction X as [|v X IH]; intros Hcovered; [cbn; lia|].
  assert (Hstep : list_sum (map (fun part => length (inside part (v :: X))) parts)
          = length (filter (member v) parts)
            + list_sum (map (fun part => length (inside part X)) parts)).
  { clear. unfold list_sum, inside. induction parts as [|part parts IH]; [easy|].
    cbn [map fold_right]. rewrite IH. cbn [filter]. destruct (member v part); cbn [length]; lia. }
  rewrite Hstep. specialize (IH ltac:(auto with datatypes)).
  specialize (Hcovered v ltac:(now left)). cbn [length]. lia.
Qed.

Lemma covered_once v parts : In v (concat parts) -> 1 <= length (filter (member v) parts).
Proof.
  intros (part & Hpart & Hv%member_iff)%in_concat.
  assert (Hin : In part (filter (member v) parts)) by now apply filter_In.
  destruct (filter _ parts); [easy | cbn; lia].
Qed.

(* If no part holds more than c/a vertices of X for each unit of its omega, X bounds the total. *)
Lemma cover_counts a c fits G P X parts :
  cover fits G P parts -> incl X P ->
  (forall part, fits G part -> a * length (inside part X) <= c * omega_in G part) ->
  a * length X <= c * total G parts.
Proof.
  intros [Hsmall Hcovered] Hincl Heach.
  rewrite <- (Nat.mul_1_l (length X)).
  rewrite (Nat.mul_le_mono_l _ _ a (double_counting X 1 parts ltac:(auto using covered_once))).
  clear Hcovered. unfold total, list_sum. induction parts as [|part parts IH]; cbn; [lia|].
  specialize (IH ltac:(auto with datatypes)).
  specialize (Heach part ltac:(auto with datatypes)). lia.
Qed.

Lemma cover_sound fits G P parts : cover fits G P parts -> omega_in G P <= total G parts.
Proof.
  intros Hcover. destruct (omega_attained G P) as (Q & [Hincl HQ] & <-).
  apply (cover_counts 1 1 _ _ _ Q) in Hcover; [lia | easy|]. intros part _.
  rewrite !Nat.mul_1_l. apply omega_largest. split; [apply inside_incl | now apply clique_filter].
Qed.

Lemma chi_independent G part : independent G part = true -> chi_in G part <= 1.
Proof.
  intros Hpart. apply (chi_covered G [part]).
  - cbn. now rewrite app_nil_r.
  - now intros ? [<- | []].
Qed.

Lemma omega_independent G part : independent G part = true -> omega_in G part <= 1.
Proof. intros <-%chi_independent. apply omega_le_chi. Qed.

Lemma total_independent G parts :
  (forall part, In part parts -> independent G part = true) -> total G parts <= length parts.
Proof.
  unfold total, list_sum. induction parts as [|part parts IH]; intros Hall; [easy|].
  cbn [map fold_right length]. specialize (IH ltac:(auto with datatypes)).
  pose proof (omega_independent G part ltac:(auto with datatypes)). lia.
Qed.

(** Blocks and colourings. Conflicts.v has the third kind of cover. *)

Lemma blocks_cover K G P k :
  by_blocks K G P k -> k <= omega_in G P -> closed_by_cover (small K) G P.
Proof.
  intros (blocks & Hsmall & Hincl & Htotal) Hk. exists blocks. split; [easy | unfold total; lia].
Qed.

Lemma chi_classes G P : exists classes,
  (forall class, In class classes -> independent G class = true) /\
  incl P (concat classes) /\ length classes = chi_in G P.
Proof.
  destruct (chi_attained G P) as (f & Hin & Hproper).
  exists (map (fun c => filter (fun v => f v =? c) P) (seq 0 (chi_in G P))). repeat split.
  - intros ? (c & <- & _)%in_map_iff. apply independent_iff.
    intros u v [Hu Hfu%Nat.eqb_eq]%filter_In [Hv Hfv%Nat.eqb_eq]%filter_In.
    apply not_true_is_false. intros Hadj. apply (Hproper u v); congruence.
  - intros v Hv. apply in_concat. exists (filter (fun u => f u =? f v) P). split.
    + apply (in_map (fun c => filter (fun u => f u =? c) P)). auto.
    + now rewrite filter_In, Nat.eqb_refl.
  - now rewrite map_length, seq_length.
Qed.

Lemma colouring_cover G P k :
  by_colouring G P k -> k <= omega_in G P -> closed_by_cover (small 0) G P.
Proof.
  intros Hchi. apply blocks_cover. destruct (chi_classes G P) as (classes & Hclasses & ? & Hlength).
  exists classes. repeat split; auto. rewrite <- Hchi, <- Hlength. now apply total_independent.
Qed.

(** Joins *)

Definition splits (fits : graph -> list nat -> Prop) :=
  forall G H X, fits (join G H) X -> fits G (left_part G X) /\ fits H (right_part G X).

Lemma independent_parts : splits (fun G X => independent G X = true).
Proof.
  intros G H X. rewrite !independent_iff. intros Hindependent. split.
  - intros u v [Hu ?]%in_left_part [Hv ?]%in_left_part. rewrite <- (adjacent_left G H); auto.
  - intros u v Hu%in_right_part Hv%in_right_part. rewrite <- (adjacent_right G H); auto.
Qed.

Lemma small_splits K : splits (small K).
Proof.
  intros G H X [[? ?]%independent_parts | ?]; [split; now left|].
  pose proof (length_parts G X). split; right; lia.
Qed.

Section Join.
Variables (fits : graph -> list nat -> Prop) (G H : graph).
Hypothesis fits_splits : splits fits.

Lemma left_part_incl X : incl (left_part G X) (vertices G).
Proof. intros v [_ Hv]%in_left_part. now apply in_vertices. Qed.

Lemma same_parts X : same X (beside G (left_part G X) (right_part G X)).
Proof.
  intros v. destruct (left_or_right G v) as [Hv | [w ->]].
  - rewrite in_beside_left, in_left_part; easy.
  - now rewrite in_beside_right, in_right_part by apply left_part_incl.
Qed.

Lemma omega_parts X :
  omega_in (join G H) X = omega_in G (left_part G X) + omega_in H (right_part G X).
Proof. rewrite <- omega_beside by apply left_part_incl. apply omega_same, same_parts. Qed.

Lemma chi_parts X : chi_in (join G H) X = chi_in G (left_part G X) + chi_in H (right_part G X).
Proof. rewrite <- chi_beside by apply left_part_incl. apply chi_same, same_parts. Qed.

Lemma total_parts parts :
  total (join G H) parts = total G (map (left_part G) parts) + total H (map (right_part G) parts).
Proof.
  unfold total, list_sum. induction parts as [|X parts IH]; [easy|].
  cbn [map fold_right]. rewrite IH, omega_parts. lia.
Qed.

Lemma cover_parts P R parts : cover fits (join G H) (beside G P R) parts -> incl P (vertices G) ->
  cover fits G P (map (left_part G) parts) /\ cover fits H R (map (right_part G) parts).
Proof.
  intros [Hfits Hcovered] HP. repeat split.
  - intros ? (X & <- & HX%Hfits)%in_map_iff. now apply (fits_splits G H).
  - intros v Hv. assert (Hlow : v < order G) by now apply in_vertices, HP.
    apply (in_beside_left G P R v Hlow), Hcovered, in_concat in Hv as (X & HX & Hv).
    apply in_concat. exists (left_part G X). rewrite in_left_part. auto using in_map.
  - intros ? (X & <- & HX%Hfits)%in_map_iff. now apply (fits_splits G H).
  - intros w Hw. apply (in_beside_right G P R HP), Hcovered, in_concat in Hw as (X & HX & Hw).
    apply in_concat. exists (right_part G X). rewrite in_right_part. auto using in_map.
Qed.

(* Neither side's total is below its omega, so neither can be above it. *)
Lemma closed_by_cover_parts P R : incl P (vertices G) ->
  closed_by_cover fits (join G H) (beside G P R) ->
  closed_by_cover fits G P /\ closed_by_cover fits H R.
Proof.
  intros HP (parts & Hcover & Htotal). apply cover_parts in Hcover as [Hleft Hright]; [|easy].
  rewrite total_parts, omega_beside in Htotal by easy.
  pose proof (cover_sound _ _ _ _ Hleft). pose proof (cover_sound _ _ _ _ Hright).
  split; eexists; (split; [eassumption | lia]).
Qed.

End Join.

Lemma floor_of_copies fits G base : splits fits ->
  (forall most, strategy G (closed_by_cover fits G) (vertices G) most -> base <= most) ->
  forall q most, let J := copies G q in
    strategy J (closed_by_cover fits J) (vertices J) most -> base ^ q <= most.
Proof.
  intros Hsplits Hbase. cbv zeta.
  induction q as [|q IH]; intros most Hstrategy; [now apply strategy_positive in Hstrategy|].
  apply (strategy_join _ _ (closed_by_cover fits _) (closed_by_cover fits G))
    in Hstrategy as (x & y & Hx%IH & Hy%Hbase & Hproduct).
  - cbn [Nat.pow]. nia.
  - intros P R HP _. now apply closed_by_cover_parts.
Qed.
