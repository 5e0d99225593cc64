(* The checker's loop. It is sound for every reader of steps, so no parser needs a proof. *)

From Coq Require Import Bool List.
From Cliquebound Require Import checker.Goals checker.Tasks.
Import ListNotations.

Section Loop.
(* `next` gives the next step, or None if there is none or it cannot be read. In format 1, a goal
   without vertices takes a line too. *)
Context {reader : Type} (next : reader -> option step * reader) (format_1 : bool).

Definition on_next_line (settle : step -> option (list task)) r :=
  let (line, r) := next r in (match line with Some line => settle line | None => None end, r).

Definition advance t below r :=
  match t with
  | Branches g branch => (next_branch g branch below, r)
  | Refute s => on_next_line (fun line => refuting_step line s below) r
  | Goal s =>
      if is_trivial s && negb format_1 then (Some below, r)
      else match s with
           | ForCliques g => on_next_line (fun line => clique_step line g below) r
           | ForIndependent g => on_next_line (fun line => independence_step line g below) r
           | ForColours g => on_next_line (fun line => colouring_step line g below) r
           end
  end.

(* The fuel only shows Coq that the loop ends. Running out of it refuses the proof. *)
Fixpoint settles fuel stack r :=
  match stack, fuel with
  | [], _ => true
  | _, 0 => false
  | t :: below, S less =>
      match advance t below r with (Some stack, r) => settles less stack r | (None, _) => false end
  end.

Lemma on_next_line_sound settle r claim below : (forall line, replaces (settle line) claim below) ->
  replaces (fst (on_next_line settle r)) claim below.
Proof. intros each. unfold on_next_line. destruct (next r) as [[line|] ?]; [apply each | easy]. Qed.

Lemma advance_sound t below r : sound_task t -> replaces (fst (advance t below r)) (done t) below.
Proof.
  intros formed. destruct t as [s|g branch|s]; cbn [advance done].
  - destruct (_ && _) eqn:tests; [apply andb_prop in tests as []; now apply trivial_holds|].
    destruct s; apply on_next_line_sound; intros line;
      [now apply clique_step_sound | now apply independence_step_sound
      | now apply colouring_step_sound].
  - now apply next_branch_sound.
  - apply on_next_line_sound. intros line. apply refuting_step_sound.
Qed.

Lemma settles_sound fuel : forall stack r,
  Forall sound_task stack -> settles fuel stack r = true -> Forall done stack.
Proof.
  induction fuel as [|fuel IH]; intros [|t below] r formed; cbn [settles]; try easy.
  apply Forall_cons_iff in formed as [first others].
  pose proof (advance_sound t below r first) as replaced.
  destruct (advance t below r) as [[stack|] after]; [|discriminate].
  destruct (replaced _ eq_refl) as [formed suffice]. intros accepted.
  apply Forall_cons_iff, suffice, (IH _ after); auto.
Qed.
End Loop.
