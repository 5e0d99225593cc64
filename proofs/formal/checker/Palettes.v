(* The steps on a colouring goal that keep the numbers of its vertices: `weighted`, `subgraph`,
   `join`, `apex` and `merge`. Each turns a colouring of the goal into one of a subgoal. *)

From Coq Require Import Arith Bool List Lia.
From Cliquebound Require Import checker.Exchange checker.Fold.
Import ListNotations.

(* If vs lists different vertices of g, the rule is given their set and that of the others. *)
Definition on_listed vs g (rule : vset -> vset -> option (list subgoal)) :=
  match take_out vs (members g) with Some others => rule (of_list vs) others | None => None end.

Definition paired (keys values : list nat) : table nat :=
  fold_left (fun t pair => set (fst pair) (snd pair) t) (combine keys values) Empty.

Definition by_weights vs ws heaviest g :=
  on_listed vs g (fun listed _ =>
    let W := paired vs ws in
    if (length vs =? length ws) && ((bound g - 1) * heaviest <? total W vs)
    then Some [ForIndependent {| rows := rows g; weights := W; members := listed;
                                 bound := heaviest |}]
    else None).

Definition by_subgraph vs g :=
  on_listed vs g (fun listed _ => Some [ForColours (narrow g listed (bound g))]).

Definition by_join vs c g :=
  on_listed vs g (fun listed others =>
    if (c <=? bound g) && forallb (fun v => subset others (row (rows g) v)) vs
    then Some [ForColours (narrow g listed c); ForColours (narrow g others (bound g - c))]
    else None).

Definition is_shadow g a shadowed v s :=
  negb (v =? a) && negb (adj (rows g) a v) &&
  (mem s (members g) && adj (rows g) a s &&
   subset (inter (row (rows g) v) shadowed) (row (rows g) s)).

Definition by_apex a vs shadows g :=
  on_listed vs g (fun listed _ =>
    let t := paired vs shadows in
    if (length vs =? length shadows) && mem a (members g) &&
       forallb (fun v => is_shadow g a listed v (get_or 0 v t)) vs
    then Some [ForColours (narrow g listed (bound g - 1))]
    else None).

(* The goal on the vertices S, with u joined to each vertex of `new`. *)
Definition with_edges g u new S :=
  {| rows := join_sets (of_list [u]) new (rows g); weights := weights g; members := S;
     bound := bound g |}.

Definition by_merge vs g :=
  match vs with
  | [u; v] =>
      if mem u (members g) && mem v (members g) && negb (u =? v) && negb (adj (rows g) v u)
      then let gained := diff (neighbours_in g v) (row (rows g) u) in
           Some [ForColours (with_edges g u gained (remove v (members g)));
                 ForColours (with_edges g u (of_list [v]) (members g))]
      else None
  | _ => None
  end.

(** Soundness *)

Lemma on_listed_sound vs g rule claim :
  (NoDup vs -> inside (members g) vs ->
   justifies (rule (of_list vs) (remove_all vs (members g))) claim) ->
  justifies (on_listed vs g rule) claim.
Proof.
  intros enough. unfold on_listed. passes taken.
  apply take_out_sound in taken as (-> & ? & ?). auto.
Qed.

Lemma weight_by_classes h (f : nat -> nat) palette : independent_bounded h ->
  forall Q, NoDup Q -> inside (members h) Q -> (forall v, In v Q -> In (f v) palette) ->
  (forall u v, In u Q -> In v Q -> adj (rows h) u v = true -> f u <> f v) ->
  total (weights h) Q <= length palette * bound h.
Proof.
  intros bounded. induction palette as [|c palette IH]; intros Q once within used proper.
  - destruct Q as [|v Q]; [apply Nat.le_0_l | destruct (used v (in_eq v Q))].
  - rewrite (total_filter _ (fun v => f v =? c)). cbn [length Nat.mul]. apply Nat.add_le_mono.
    + apply bounded; [now apply NoDup_filter | intros v [? _]%filter_In; auto |].
      intros u v [first ?%Nat.eqb_eq]%filter_In [second ?%Nat.eqb_eq]%filter_In.
      apply not_true_is_false. intros joined. apply (proper u v); congruence.
    + apply IH; [now apply NoDup_filter | intros v [? _]%filter_In; auto | |].
      * intros v [[same|]%used other%negb_true_iff%Nat.eqb_neq]%filter_In; congruence.
      * intros u v [? _]%filter_In [? _]%filter_In. auto.
Qed.

Theorem by_weights_sound vs ws heaviest g :
  simple (rows g) -> justifies (by_weights vs ws heaviest g) (colours_needed g).
Proof.
  intros graph. apply on_listed_sound. intros once within. cbv zeta. passes checked.
  apply andb_prop in checked as [_ heavy%Nat.ltb_lt]. apply by_one; [exact graph|].
  intros bounded f palette [used proper].
  enough (total (paired vs ws) vs <= length palette * heaviest) by nia.
  apply (weight_by_classes _ f palette bounded); auto. intros v. apply mem_of_list.
Qed.

Theorem by_subgraph_sound vs g :
  simple (rows g) -> justifies (by_subgraph vs g) (colours_needed g).
Proof.
  intros graph. apply on_listed_sound. intros _ within. apply by_one; [exact graph|].
  intros needed f palette [used proper]. apply (needed f).
  split; cbn [narrow members rows]; setoid_rewrite mem_of_list; auto.
Qed.

Lemma length_split (test : nat -> bool) l :
  length l = length (filter test l) + length (filter (fun c => negb (test c)) l).
Proof. induction l as [|c l IH]; cbn [filter]; [|destruct (test c)]; cbn; lia. Qed.

Theorem by_join_sound vs c g : simple (rows g) -> justifies (by_join vs c g) (colours_needed g).
Proof.
  intros graph. apply on_listed_sound. intros _ within. passes checked.
  apply andb_prop in checked as [_ joined]. rewrite forallb_forall in joined.
  apply by_two; [exact graph.. |]. intros first second f palette [used proper].
  set (in_part := fun colour => existsb (fun v => f v =? colour) vs).
  rewrite (length_split in_part).
  enough (c <= length (filter in_part palette) /\
          bound g - c <= length (filter (fun c => negb (in_part c)) palette)) by lia.
  split; [apply (first f) | apply (second f)]; split; cbn [narrow members rows].
  - intros v found%mem_of_list. apply filter_In. split; [auto|].
    apply existsb_exists. eauto using Nat.eqb_refl.
  - setoid_rewrite mem_of_list. auto.
  - intros v other. pose proof (proj1 (mem_remove_all _ _ _) other) as [_ member].
    apply filter_In. split; [auto|]. apply negb_true_iff, not_true_is_false.
    intros (u & found & same%Nat.eqb_eq)%existsb_exists. apply (proper u v); auto.
    exact (subset_sound _ _ _ (joined u found) other).
  - intros u v [_ ?]%mem_remove_all [_ ?]%mem_remove_all. auto.
Qed.

Lemma omit_shorter c palette : In c palette -> length (omit c palette) < length palette.
Proof.
  intros found. rewrite (length_split (fun v => v =? c) palette). fold (omit c palette).
  assert (kept : In c (filter (fun v => v =? c) palette)).
  { apply filter_In. auto using Nat.eqb_refl. }
  destruct (filter _ palette); [destruct kept | cbn [length]; lia].
Qed.

(* A vertex with the colour of the apex takes that of its shadow, which frees one colour. *)
Theorem by_apex_sound a vs shadows g :
  simple (rows g) -> justifies (by_apex a vs shadows g) (colours_needed g).
Proof.
  intros graph. apply on_listed_sound. intros _ within. cbv zeta. passes checked.
  apply andb_prop in checked as [[_ apex]%andb_prop each]. rewrite forallb_forall in each.
  apply by_one; [exact graph|]. intros needed f palette [used proper].
  set (shadow := fun v => get_or 0 v (paired vs shadows)).
  assert (stands_in : forall v, In v vs -> mem (shadow v) (members g) = true /\
    f a <> f (shadow v) /\ forall u, In u vs -> adj (rows g) v u = true -> f (shadow v) <> f u).
  { intros v [_ [[member near]%andb_prop covers]%andb_prop]%each%andb_prop.
    repeat split; auto. intros u found joined. apply proper; auto.
    apply (subset_sound _ _ _ covers). rewrite mem_inter. apply andb_true_intro.
    split; [exact joined | now apply mem_of_list]. }
  pose proof (omit_shorter _ _ (used a apex)).
  enough (bound g - 1 <= length (omit (f a) palette)) by lia.
  apply (needed (fun v => if f v =? f a then f (shadow v) else f v)).
  split; cbn [narrow members rows].
  - intros v found%mem_of_list. destruct (stands_in v found) as (? & ? & _). apply In_omit.
    destruct (Nat.eqb_spec (f v) (f a)); auto.
  - intros u v first%mem_of_list second%mem_of_list joined.
    assert (f u <> f v) by auto.
    destruct (Nat.eqb_spec (f u) (f a)), (Nat.eqb_spec (f v) (f a)); try congruence.
    + now apply stands_in.
    + apply not_eq_sym, stands_in; [assumption.. | now rewrite (proj1 graph)].
Qed.

Lemma simple_with_edges g u new S :
  simple (rows g) -> mem u new = false -> simple (rows (with_edges g u new S)).
Proof.
  intros graph no_loop. apply simple_join_sets; [assumption|]. intros x.
  destruct (mem x (of_list [u])) eqn:is_u; [|reflexivity]. now apply mem_of_list in is_u as [<-|[]].
Qed.

Lemma painted_with_edges g u new S f palette : painted g f palette ->
  (forall x, mem x S = true -> mem x (members g) = true) ->
  (forall x, mem x new = true -> f u <> f x) -> painted (with_edges g u new S) f palette.
Proof.
  intros [used proper] within differs. split; cbn [with_edges members rows]; [auto|].
  intros x y first second. rewrite adj_join_sets, !orb_true_iff, !andb_true_iff, !mem_of_list.
  intros [[old|[[<-|[]] ?]]|[? [<-|[]]]]; auto using not_eq_sym.
Qed.

Theorem by_merge_sound vs g : simple (rows g) -> justifies (by_merge vs g) (colours_needed g).
Proof.
  intros graph. destruct vs as [|u [|v [|]]]; try discriminate. unfold by_merge. passes checked.
  rewrite !andb_true_iff, !negb_true_iff, Nat.eqb_neq in checked.
  destruct checked as [[[_ member] differ] apart]. apply by_two.
  - apply simple_with_edges, not_true_is_false; [assumption|].
    intros [[joined _]%mem_neighbours_in _]%mem_diff_iff. congruence.
  - apply simple_with_edges, not_true_is_false; [assumption|]. intros [|[]]%mem_of_list. auto.
  - intros merged joined f palette colouring. destruct (Nat.eq_dec (f u) (f v)) as [same|other].
    + apply (merged f), painted_with_edges; [assumption | now intros x []%mem_remove_iff |].
      intros x [[? ?]%mem_neighbours_in _]%mem_diff_iff. rewrite same. now apply colouring.
    + apply (joined f), painted_with_edges; auto. now intros x [<-|[]]%mem_of_list.
Qed.
