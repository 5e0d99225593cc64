(* The step `unit`: if no vertex weighs more than u, a set of at most b / u weighs at most b. *)

From Coq Require Import Arith Bool List Lia.
From Cliquebound Require Import checker.Exchange.
Import ListNotations.

Definition is_unit u g :=
  (1 <=? u) && forallb (fun v => weight (weights g) v <=? u) (elements (members g)).

Definition in_units u g :=
  {| rows := rows g; weights := Empty; members := members g; bound := bound g / u |}.

(* `kind` is ForCliques or ForIndependent. *)
Definition by_size (kind : goal -> subgoal) u g :=
  if is_unit u g then Some [kind (in_units u g)] else None.

(** Soundness *)

Lemma total_in_units W u Q :
  (forall v, In v Q -> weight W v <= u) -> total W Q <= u * total Empty Q.
Proof.
  induction Q as [|v Q IH]; intros light; [apply Nat.le_0_l|].
  rewrite !total_cons. change (weight Empty v) with 1.
  pose proof (light v (in_eq v Q)). specialize (IH (fun x found => light x (in_cons v x Q found))).
  lia.
Qed.

Lemma within_units u g Q : is_unit u g = true -> inside (members g) Q ->
  total Empty Q <= bound g / u -> total (weights g) Q <= bound g.
Proof.
  intros [positive%Nat.leb_le light]%andb_prop within few. rewrite forallb_forall in light.
  transitivity (u * total Empty Q).
  - apply total_in_units. now intros v ?%within%In_elements%light%Nat.leb_le.
  - transitivity (u * (bound g / u)); [now apply Nat.mul_le_mono_l | apply Nat.mul_div_le; lia].
Qed.

Theorem cliques_by_size_sound u g :
  simple (rows g) -> justifies (by_size ForCliques u g) (cliques_bounded g).
Proof.
  intros graph. unfold by_size. passes checked. apply by_one; [exact graph|].
  intros bounded Q once within clique. now apply (within_units u), bounded.
Qed.

Theorem independent_by_size_sound u g :
  simple (rows g) -> justifies (by_size ForIndependent u g) (independent_bounded g).
Proof.
  intros graph. unfold by_size. passes checked. apply by_one; [exact graph|].
  intros bounded Q once within apart. now apply (within_units u), bounded.
Qed.
