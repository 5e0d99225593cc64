(* Lists as vertex sets, and adjacency. *)

From Coq Require Export Arith Bool Lia List Permutation.
From Cliquebound Require Export Definitions.
Export ListNotations.

(* Split the proof on each comparison of numbers in the goal, and drop the impossible cases. *)
Ltac compare_numbers :=
  repeat match goal with
  | |- context [?a <? ?b] => destruct (Nat.ltb_spec a b); try lia
  | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b); try lia
  end.

Definition member v P := existsb (Nat.eqb v) P.
Definition same (P R : list nat) := forall v, In v P <-> In v R.

Lemma member_iff v P : member v P = true <-> In v P.
Proof.
  unfold member. rewrite existsb_exists. split.
  - intros (u & Hu & Heq). apply Nat.eqb_eq in Heq. now subst.
  - intros Hv. exists v. now rewrite Nat.eqb_refl.
Qed.

Lemma member_spec v P : reflect (In v P) (member v P).
Proof. apply iff_reflect. symmetry. apply member_iff. Qed.

Lemma adjacent_sym G u v : adjacent G u v = adjacent G v u.
Proof. unfold adjacent. now rewrite Nat.eqb_sym, orb_comm. Qed.

Lemma adjacent_irrefl G v : adjacent G v v = false.
Proof. unfold adjacent. now rewrite Nat.eqb_refl. Qed.

Lemma adjacent_differ G u v : adjacent G u v = true -> u <> v.
Proof. intros Hadj ->. now rewrite adjacent_irrefl in Hadj. Qed.

Lemma in_vertices G v : In v (vertices G) <-> v < order G.
Proof. unfold vertices. rewrite in_seq. lia. Qed.

Lemma in_neighbours G v P u : In u (neighbours G v P) <-> In u P /\ adjacent G v u = true.
Proof. apply filter_In. Qed.

Lemma in_without v P u : In u (without v P) <-> In u P /\ u <> v.
Proof. unfold without. now rewrite filter_In, negb_true_iff, Nat.eqb_neq. Qed.

Lemma in_minus P R u : In u (minus P R) <-> In u P /\ ~ In u R.
Proof.
  unfold minus. rewrite filter_In, negb_true_iff, <- not_true_iff_false.
  fold (member u R). now rewrite member_iff.
Qed.

Lemma neighbours_incl G v P : incl (neighbours G v P) P.
Proof. apply incl_filter. Qed.

Lemma without_incl v P : incl (without v P) P.
Proof. apply incl_filter. Qed.

Lemma filter_all {A} (test : A -> bool) l : (forall x, In x l -> test x = true) -> filter test l = l.
Proof.
  induction l as [|x l IH]; intros Hall; cbn; [easy|].
  rewrite Hall, IH; auto with datatypes.
Qed.

Lemma filter_map {A B} (test : B -> bool) (f : A -> B) l :
  filter test (map f l) = map f (filter (fun x => test (f x)) l).
Proof. induction l as [|x l IH]; cbn; [easy|]. rewrite IH. now destruct (test (f x)). Qed.

Lemma filter_split {A} (test : A -> bool) l :
  length (filter test l) + length (filter (fun x => negb (test x)) l) = length l.
Proof. induction l as [|x l IH]; cbn; [easy|]. destruct (test x); cbn; lia. Qed.

Lemma filter_shorter (test : nat -> bool) P v :
  In v P -> test v = false -> length (filter test P) < length P.
Proof.
  intros Hv Hfails. rewrite <- (filter_split test P).
  assert (Hout : In v (filter (fun x => negb (test x)) P)) by now rewrite filter_In, Hfails.
  destruct (filter (fun x => negb (test x)) P); [easy | cbn; lia].
Qed.

Lemma neighbours_shorter G v P : In v P -> length (neighbours G v P) < length P.
Proof. intros Hv. apply (filter_shorter _ _ v Hv), adjacent_irrefl. Qed.

Lemma without_shorter v P : In v P -> length (without v P) < length P.
Proof. intros Hv. apply (filter_shorter _ _ v Hv). now rewrite Nat.eqb_refl. Qed.

Lemma same_filter test P R : same P R -> same (filter test P) (filter test R).
Proof. intros Hsame v. now rewrite !filter_In, (Hsame v). Qed.

Lemma permutation_same P R : Permutation P R -> same P R.
Proof. intros Hperm v. split; apply Permutation_in; easy. Qed.

Lemma nodup_map (f : nat -> nat) P :
  NoDup P -> (forall u v, In u P -> In v P -> f u = f v -> u = v) -> NoDup (map f P).
Proof.
  induction 1 as [|v P Hnew _ IH]; intros Hinj; cbn; constructor.
  - intros (u & Heq & Hu)%in_map_iff. apply Hinj in Heq; auto with datatypes. now subst.
  - auto with datatypes.
Qed.

Lemma filter_in_subsets test P : In (filter test P) (subsets P).
Proof.
  induction P as [|v P IH]; cbn; [now left|].
  apply in_or_app. destruct (test v); [left; now apply in_map | now right].
Qed.

Lemma subsets_incl P : forall Q, In Q (subsets P) -> incl Q P.
Proof.
  induction P as [|v P IH]; cbn; intros Q.
  - now intros [<- | []].
  - intros [(R & <- & HR)%in_map_iff | HQ]%in_app_or; auto with datatypes.
Qed.

Lemma subsets_nodup P : NoDup P -> forall Q, In Q (subsets P) -> NoDup Q.
Proof.
  induction 1 as [|v P Hnew _ IH]; cbn; intros Q.
  - intros [<- | []]. constructor.
  - intros [(R & <- & HR)%in_map_iff | HQ]%in_app_or; auto.
    constructor; auto. intros Hv. now apply Hnew, (subsets_incl _ _ HR).
Qed.

Lemma subsets_filter test V : forall P, In P (subsets V) -> In (filter test P) (subsets V).
Proof.
  induction V as [|v V IH]; cbn; intros P; [intros [<- | []]; now left|].
  intros [(R & <- & HR)%in_map_iff | HP]%in_app_or; apply in_or_app; [|auto].
  cbn. destruct (test v); [left; apply in_map|]; auto.
Qed.

Lemma subsets_whole V : In V (subsets V).
Proof. rewrite <- (filter_all (fun _ => true) V) at 1 by easy. apply filter_in_subsets. Qed.

Lemma subsets_map f V : subsets (map f V) = map (map f) (subsets V).
Proof. induction V as [|v V IH]; cbn; [easy|]. now rewrite IH, map_app, !map_map. Qed.

Lemma subsets_app V W : forall X, In X (subsets (V ++ W)) ->
  exists P R, X = P ++ R /\ In P (subsets V) /\ In R (subsets W).
Proof.
  induction V as [|v V IH]; cbn; intros X; [exists [], X; auto|].
  intros [(Y & <- & (P & R & -> & HP & HR)%IH)%in_map_iff | (P & R & -> & HP & HR)%IH]%in_app_or.
  - exists (v :: P), R. auto 6 using in_or_app, in_map.
  - exists P, R. auto 6 using in_or_app.
Qed.

Lemma independent_iff G I :
  independent G I = true <-> forall u v, In u I -> In v I -> adjacent G u v = false.
Proof.
  unfold independent. induction I as [|w I IH]; cbn; [easy|].
  rewrite andb_true_iff, forallb_forall, IH. unfold apart. setoid_rewrite negb_true_iff. split.
  - intros [Hw Hrest] u v [<- | Hu] [<- | Hv]; auto using adjacent_irrefl.
    rewrite adjacent_sym. auto.
  - auto 6.
Qed.

Lemma clique_iff G Q :
  clique G Q = true <->
  NoDup Q /\ forall u v, In u Q -> In v Q -> u <> v -> adjacent G u v = true.
Proof.
  unfold clique. induction Q as [|w Q IH]; cbn; [repeat split; [constructor | easy]|].
  rewrite andb_true_iff, forallb_forall, IH, NoDup_cons_iff. split.
  - intros (Hw & Hnodup & Hrest). repeat split; auto.
    + now intros Hin%Hw%adjacent_differ.
    + intros u v [<- | Hu] [<- | Hv] Hne; auto; try easy. rewrite adjacent_sym. auto.
  - intros [[Hnew Hnodup] Hall]. repeat split; auto.
    intros v Hv. apply Hall; auto. now intros ->.
Qed.
