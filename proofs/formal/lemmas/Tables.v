(* Floors on the cost of a strategy, computed over all the vertex sets of one small graph. *)

From Cliquebound Require Export lemmas.Strategies.

(** A table has a number for each subset of a list *)

Inductive table := Entry (value : nat) | Fork (with_v without_v : table).

Fixpoint tabulate V (f : list nat -> nat) :=
  match V with
  | [] => Entry (f [])
  | v :: rest => Fork (tabulate rest (fun P => f (v :: P))) (tabulate rest f)
  end.

Fixpoint lookup V t P :=
  match t, V, P with
  | Entry value, _, _ => value
  | Fork with_v without_v, v :: rest, u :: others =>
      if u =? v then lookup rest with_v others else lookup rest without_v P
  | Fork _ without_v, _ :: rest, [] => lookup rest without_v []
  | Fork _ _, [], _ => 0
  end.

Lemma lookup_tabulate V : NoDup V -> forall f P, In P (subsets V) -> lookup V (tabulate V f) P = f P.
Proof.
  induction 1 as [|v V Hnew _ IH]; intros f P; cbn [subsets tabulate lookup].
  - now intros [<- | []].
  - intros [(R & <- & HR)%in_map_iff | HP]%in_app_or; [now rewrite Nat.eqb_refl, IH|].
    destruct P as [|u P]; [now apply IH|]. compare_numbers; [|now apply IH].
    subst. destruct Hnew. apply (subsets_incl _ _ HP). now left.
Qed.

(** Zykov's recurrence gives omega far sooner than its definition does *)

Fixpoint quick_omega G depth P :=
  match depth, P with
  | S less, v :: rest => max (quick_omega G less (neighbours G v rest) + 1) (quick_omega G less rest)
  | _, _ => 0
  end.

Lemma quick_omega_right G depth : forall P, NoDup P -> length P <= depth ->
  quick_omega G depth P = omega_in G P.
Proof.
  induction depth as [|depth IH]; intros [|v P] Hnodup Hdepth; try easy.
  apply NoDup_cons_iff in Hnodup as [Hnew Hnodup]. cbn [length quick_omega] in *.
  pose proof (filter_split (adjacent G v) P).
  rewrite (zykov G (v :: P) v), !IH; try (easy || lia); [| now apply NoDup_filter | unfold neighbours; lia | now left].
  unfold neighbours, without. cbn [filter]. rewrite adjacent_irrefl, Nat.eqb_refl. cbn [negb].
  rewrite (filter_all (fun u => negb (u =? v))); [easy|]. intros u Hu. compare_numbers. now subst.
Qed.

Definition omega_table G := tabulate (vertices G) (quick_omega G (order G)).

Lemma omega_table_right G P :
  In P (subsets (vertices G)) -> lookup (vertices G) (omega_table G) P = omega_in G P.
Proof.
  intros HP. pose proof (seq_NoDup (order G) 0) as HV. unfold omega_table.
  pose proof (subsets_nodup _ HV _ HP). rewrite lookup_tabulate by easy.
  apply quick_omega_right; [easy|]. rewrite <- (seq_length (order G) 0).
  now apply NoDup_incl_length, subsets_incl.
Qed.

(** Each round of the recurrence for g turns a table of floors into a better one *)

Definition branch_cost G (omega floor : list nat -> nat) P v :=
  let with_v := neighbours G v P in
  let without_v := without v P in
  let whole := omega P in
  cost (omega with_v + 1 =? whole) (omega without_v =? whole) (floor with_v) (floor without_v).

Lemma branch_cost_right G floor P v : In P (subsets (vertices G)) ->
  branch_cost G (lookup (vertices G) (omega_table G)) floor P v =
  cost (held G P v) (avoided G P v) (floor (neighbours G v P)) (floor (without v P)).
Proof.
  intros HP. unfold branch_cost.
  now rewrite !omega_table_right by (easy || now apply subsets_filter).
Qed.

Section Floors.
Variable G : graph.
(* From its size and its omega: whether a set is sure not to be closed. *)
Variable is_open : nat -> nat -> bool.

Definition improved V omegas floors P :=
  if is_open (length P) (lookup V omegas P)
  then minimum (map (branch_cost G (lookup V omegas) (lookup V floors) P) P)
  else 1.

Fixpoint floors V omegas rounds :=
  match rounds with
  | 0 => tabulate V (fun _ => 1)
  | S fewer => let earlier := floors V omegas fewer in tabulate V (improved V omegas earlier)
  end.

Variable closed : list nat -> Prop.
Hypothesis closed_not_open : forall P, In P (subsets (vertices G)) ->
  closed P -> is_open (length P) (omega_in G P) = false.

Lemma floors_hold rounds : forall P most, In P (subsets (vertices G)) ->
  strategy G closed P most -> lookup (vertices G) (floors (vertices G) (omega_table G) rounds) P <= most.
Proof.
  induction rounds as [|rounds IH]; intros P most HP Hstrategy; cbn [floors];
    rewrite lookup_tabulate by (easy || apply seq_NoDup); pose proof (strategy_positive _ _ _ _ Hstrategy);
    [easy|].
  unfold improved. rewrite omega_table_right by easy.
  destruct Hstrategy as [P most Hclosed | P v a c most Hv Hwith Hwithout Hcost].
  - now rewrite closed_not_open.
  - destruct (is_open _ _); [|easy]. etransitivity; [apply fold_min_le, in_map, Hv|].
    rewrite branch_cost_right, <- Hcost by easy. apply Nat.add_le_mono.
    + destruct (held G P v); [|easy]. apply IH; auto. now apply subsets_filter.
    + destruct (avoided G P v); [|easy]. apply IH; auto. now apply subsets_filter.
Qed.

End Floors.
