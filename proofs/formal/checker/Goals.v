(* The steps of a certificate, the goals that they settle, and what makes a rule sound. *)

From Coq Require Import Arith Bool List Lia NArith Permutation.
From Cliquebound Require Export checker.Elements.
Import ListNotations.

(** Steps *)

(* One line of a certificate. Prices that are left out are None, and other such lists are empty. *)
Inductive step :=
  | Peel (vertices : list nat)
  | Blocks (branch : list nat) (blocks : list (list nat)) (bounds : list nat)
  | Classes (branch : list nat) (classes : list (list nat)) (shares : option (list nat))
      (absorbed : list (list (list nat))) (amounts : option (list nat))
  | Orbit (orbit vertices : list nat) (generators : list (list nat))
  | Complement (vertices : list nat)
  | Pay (cliques : list (list nat)) (amounts : option (list nat))
  | Fold (vertices : list nat)
  | Drop (vertices : list nat)
  | Take (vertex : nat) (mirrors : list nat)
  | Part (vertices : list nat) (bound : nat)
  | Dual (cliques halves : list (list nat)) (multipliers : list N) (scale : N)
      (excluded : option (list nat))
  | Partition (cliques : list (list nat))
  | Learn (literals hints : list nat)
  | Forget (clauses : list nat)
  | Unit (heaviest : nat)
  | Weighted (vertices weights : list nat) (bound : nat)
  | Subgraph (vertices : list nat)
  | Join (vertices : list nat) (bound : nat)
  | Apex (apex : nat) (shadowed shadows : list nat)
  | Merge (vertices : list nat)
  | Product (clique : list nat).

(** Weighted graphs *)

Definition row (R : table vset) v : vset := get_or Empty v R.
Definition adj R u v := mem v (row R u).
Definition simple R := (forall u v, adj R u v = adj R v u) /\ forall v, adj R v v = false.

(* Without weights, the table is Empty. *)
Definition weight (W : table nat) v := get_or 1 v W.
Definition total W Q := list_sum (map (weight W) Q).

Definition inside (S : vset) Q := forall v, In v Q -> mem v S = true.
Definition is_clique R Q := forall u v, In u Q -> In v Q -> u <> v -> adj R u v = true.
Definition is_independent R Q := forall u v, In u Q -> In v Q -> adj R u v = false.

(** Goals *)

(* The graph is the one that `members` induces: rows may hold other vertices too. *)
Record goal := { rows : table vset; weights : table nat; members : vset; bound : nat }.

Definition narrow g S b := {| rows := rows g; weights := weights g; members := S; bound := b |}.
Definition neighbours_in g v := inter (row (rows g) v) (members g).

Definition cliques_bounded g :=
  forall Q, NoDup Q -> inside (members g) Q -> is_clique (rows g) Q ->
    total (weights g) Q <= bound g.
Definition independent_bounded g :=
  forall Q, NoDup Q -> inside (members g) Q -> is_independent (rows g) Q ->
    total (weights g) Q <= bound g.

(* f gives each member a colour of the palette, and the ends of an edge different ones. *)
Definition painted g (f : nat -> nat) palette :=
  (forall v, mem v (members g) = true -> In (f v) palette) /\
  forall u v, mem u (members g) = true -> mem v (members g) = true ->
    adj (rows g) u v = true -> f u <> f v.
Definition colours_needed g := forall f palette, painted g f palette -> bound g <= length palette.

Inductive subgoal := ForCliques (g : goal) | ForIndependent (g : goal) | ForColours (g : goal).

Definition well_formed s :=
  match s with ForCliques g | ForIndependent g | ForColours g => simple (rows g) end.
Definition holds s :=
  match s with
  | ForCliques g => cliques_bounded g
  | ForIndependent g => independent_bounded g
  | ForColours g => colours_needed g
  end.

(** Rules *)

(* A rule has the type `arguments -> goal -> option (list subgoal)`, where None refuses the step.
   Its lemma reads `simple (rows g) -> justifies (rule arguments g) (independent_bounded g)`, or
   the same with `cliques_bounded` or `colours_needed`. *)
Definition justifies (result : option (list subgoal)) (claim : Prop) :=
  forall subgoals, result = Some subgoals ->
    Forall well_formed subgoals /\ (Forall holds subgoals -> claim).

(* b less the weight of Q, unless that is below 0. No sum is formed, so none can overflow. *)
Fixpoint spend W Q b :=
  match Q with
  | [] => Some b
  | v :: rest => let w := weight W v in if w <=? b then spend W rest (b - w) else None
  end.

Lemma total_cons W v Q : total W (v :: Q) = weight W v + total W Q.
Proof. reflexivity. Qed.

Lemma total_app W P Q : total W (P ++ Q) = total W P + total W Q.
Proof. unfold total. now rewrite map_app, list_sum_app. Qed.

Lemma total_filter W test Q :
  total W Q = total W (filter test Q) + total W (filter (fun v => negb (test v)) Q).
Proof.
  induction Q as [|v Q IH]; [reflexivity|]. cbn [filter].
  destruct (test v); cbn [negb]; rewrite !total_cons; lia.
Qed.

Lemma sum_incl (f : nat -> nat) P : forall Q, NoDup P -> incl P Q ->
  list_sum (map f P) <= list_sum (map f Q).
Proof.
  induction P as [|v P IH]; intros Q once within; [apply Nat.le_0_l|].
  apply NoDup_cons_iff in once as [new once].
  destruct (in_split v Q) as (before & after & ->); [apply within; now left|].
  assert (rest : incl P (before ++ after)).
  { intros u found. specialize (within u (or_intror found)). rewrite in_app_iff in *.
    destruct within as [|[->|]]; tauto. }
  specialize (IH _ once rest). rewrite map_app, list_sum_app in *. unfold list_sum in *. cbn. lia.
Qed.

Lemma total_incl W P Q : NoDup P -> incl P Q -> total W P <= total W Q.
Proof. apply sum_incl. Qed.

Lemma spend_sound W Q : forall b left, spend W Q b = Some left -> b = total W Q + left.
Proof.
  induction Q as [|v Q IH]; intros b left; cbn [spend]; [now intros [= ->]|].
  destruct (Nat.leb_spec (weight W v) b); [|discriminate]. intros sum%IH. rewrite total_cons. lia.
Qed.
