(* The checker's stack of tasks, and what each kind of step does to it. *)

From Coq Require Import Arith Bool List Lia.
From Cliquebound Require Import checker.Goals checker.Branching checker.Classes.
From Cliquebound Require Import checker.Complement checker.Orbit checker.Pay checker.Fold.
From Cliquebound Require Import checker.Drop checker.Take checker.LpDual checker.Learning.
From Cliquebound Require Import checker.Unit checker.Palettes checker.Product.
Import ListNotations.

(** What is left to show *)

(* Branches give their subgoals one at a time, so the stack grows only with the proof's depth. *)
Inductive task :=
  Goal (s : subgoal) | Branches (g : goal) (branch : list nat) | Refute (s : learner).

Definition sound_task t :=
  match t with Goal s => well_formed s | Branches g _ => simple (rows g) | Refute _ => True end.
Definition done t :=
  match t with
  | Goal s => holds s | Branches g branch => branches_bounded g branch | Refute s => refuted s
  end.

(* The new stack, if there is one, is enough for the claim and for the tasks below. *)
Definition replaces (result : option (list task)) (claim : Prop) below :=
  forall stack, result = Some stack ->
    (Forall sound_task below -> Forall sound_task stack) /\
    (Forall done stack -> claim /\ Forall done below).

Definition push (result : option (list subgoal)) below :=
  match result with
  | Some subgoals =>
      Some (fold_left (fun stack s => Goal s :: stack) (rev_append subgoals []) below)
  | None => None
  end.

Lemma push_sound result claim below :
  justifies result claim -> replaces (push result below) claim below.
Proof.
  intros justified stack. destruct result as [subgoals|]; [|discriminate]. intros [= <-].
  destruct (justified _ eq_refl) as [formed suffice].
  rewrite <- rev_alt, <- fold_left_rev_right, rev_involutive.
  replace (fold_right _ below subgoals) with (map Goal subgoals ++ below)
    by (clear; induction subgoals; cbn; congruence).
  rewrite !Forall_app, !Forall_map. split; [now split | intros []; auto].
Qed.

(** One step *)

(* The rule bounds what is left without the vertices of `branch`. *)
Definition with_branches branch (rule : goal -> option (list subgoal)) g below :=
  match take_out branch (members g) with
  | Some rest => push (rule (narrow g rest (bound g))) (Branches g branch :: below)
  | None => None
  end.

Lemma with_branches_sound branch rule g below : simple (rows g) ->
  (forall h, simple (rows h) -> justifies (rule h) (cliques_bounded h)) ->
  replaces (with_branches branch rule g below) (cliques_bounded g) below.
Proof.
  intros simple_rows justified stack. unfold with_branches.
  destruct (take_out _ _) as [rest|] eqn:taken; [|discriminate]. intros result.
  apply (push_sound _ _ _ (justified (narrow g rest (bound g)) simple_rows)) in result
    as [formed suffice].
  split; [intros; apply formed; now constructor|].
  intros [bounded [first others]%Forall_cons_iff]%suffice.
  split; [now apply (rest_and_branches g branch rest) | assumption].
Qed.

Definition clique_step line g below :=
  match line with
  | Peel vertices => push (peel vertices g) below
  | Blocks branch blocks bounds => with_branches branch (by_blocks blocks bounds) g below
  | Classes branch classes shares groups amounts =>
      with_branches branch (by_classes classes shares groups amounts) g below
  | Orbit orbit vertices generators => push (orbit_rule orbit vertices generators g) below
  | Complement vertices => push (to_independent vertices g) below
  | Unit u => push (by_size ForCliques u g) below
  | _ => None
  end.

Definition start_learning cliques g below :=
  match partition cliques g with Some s => Some (Refute s :: below) | None => None end.

Definition independence_step line g below :=
  match line with
  | Pay cliques amounts => push (pay cliques amounts g) below
  | Fold vertices => push (fold_rule vertices g) below
  | Drop vertices => push (drop vertices g) below
  | Take v mirrors => push (take v mirrors g) below
  | Part vertices c => push (part vertices c g) below
  | Complement vertices => push (to_cliques vertices g) below
  | Dual cliques halves multipliers scale excluded =>
      push (dual cliques halves multipliers scale excluded g) below
  | Partition cliques => start_learning cliques g below
  | Unit u => push (by_size ForIndependent u g) below
  | _ => None
  end.

Definition colouring_step line g below :=
  match line with
  | Weighted vertices ws heaviest => push (by_weights vertices ws heaviest g) below
  | Subgraph vertices => push (by_subgraph vertices g) below
  | Join vertices c => push (by_join vertices c g) below
  | Apex a shadowed shadows => push (by_apex a shadowed shadows g) below
  | Merge vertices => push (by_merge vertices g) below
  | Product clique => push (by_product clique g) below
  | _ => None
  end.

Definition refuting_step line s below :=
  match learning_step line s with
  | Some (Some next) => Some (Refute next :: below)
  | Some None => Some below
  | None => None
  end.

Lemma clique_step_sound line g below :
  simple (rows g) -> replaces (clique_step line g below) (cliques_bounded g) below.
Proof.
  intros simple_rows. destruct line; cbn [clique_step]; try discriminate;
    auto using push_sound, with_branches_sound, peel_sound, by_blocks_sound, by_classes_sound,
      orbit_rule_sound, to_independent_sound, cliques_by_size_sound.
Qed.

Lemma independence_step_sound line g below :
  simple (rows g) -> replaces (independence_step line g below) (independent_bounded g) below.
Proof.
  intros simple_rows. destruct line; cbn [independence_step]; try discriminate;
    auto using push_sound, pay_sound, fold_rule_sound, drop_sound, take_sound, part_sound,
      to_cliques_sound, dual_sound, independent_by_size_sound.
  unfold start_learning. destruct (partition _ g) eqn:started; [|discriminate].
  intros stack [= <-]. split; [now constructor|]. intros []%Forall_cons_iff.
  eauto using partition_sound.
Qed.

Lemma colouring_step_sound line g below :
  simple (rows g) -> replaces (colouring_step line g below) (colours_needed g) below.
Proof.
  intros simple_rows. destruct line; cbn [colouring_step]; try discriminate; apply push_sound;
    [apply by_weights_sound | apply by_subgraph_sound | apply by_join_sound | apply by_apex_sound
    | apply by_merge_sound | apply by_product_sound]; assumption.
Qed.

Lemma refuting_step_sound line s below : replaces (refuting_step line s below) (refuted s) below.
Proof.
  unfold refuting_step. pose proof (learning_step_sound line s) as suffices.
  destruct (learning_step line s) as [[next|]|]; intros stack [= <-];
    specialize (suffices _ eq_refl); rewrite ?Forall_cons_iff; cbn in *; tauto.
Qed.

Definition next_branch g branch below :=
  match branch with
  | [] => Some below
  | v :: later =>
      match with_vertex g v with
      | Some h => Some (Goal (ForCliques h) :: Branches (without_vertex g v) later :: below)
      | None => None
      end
  end.

Lemma next_branch_sound g branch below :
  simple (rows g) -> replaces (next_branch g branch below) (branches_bounded g branch) below.
Proof.
  intros simple_rows stack. destruct branch as [|v later]; cbn [next_branch].
  - intros [= <-]. split; [auto|]. split; [intros Q v _ [] | assumption].
  - destruct (with_vertex g v) as [h|] eqn:first; [|discriminate]. intros [= <-].
    rewrite !Forall_cons_iff. cbn [sound_task done well_formed holds].
    rewrite (with_vertex_rows _ _ _ first). split; [auto|]. intros (? & ? & ?).
    eauto using branches_cons.
Qed.

Definition is_trivial s :=
  match s with
  | ForCliques g | ForIndependent g => is_empty (members g)
  | ForColours g => bound g =? 0
  end.

Lemma trivial_holds s below : is_trivial s = true -> replaces (Some below) (holds s) below.
Proof.
  intros empty stack [= <-]. split; [auto|]. split; [|assumption].
  destruct s; cbn [is_trivial] in empty; [| | apply Nat.eqb_eq in empty; intros ? ? _; lia];
    intros [|v Q] _ within _; try apply Nat.le_0_l;
    apply (is_empty_sound _ v) in empty; rewrite within in empty; (discriminate || now left).
Qed.
