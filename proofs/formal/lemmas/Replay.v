(* A checker for the traces of reference/exact_mc.py. What it accepts is a run.

   It executes the pseudocode with the trace's own heuristics, and expects each event in turn. *)

From Cliquebound Require Export lemmas.Runs.

(* As in reference/framework/events.py. *)
Inductive event :=
  | Call (clique candidates : list nat)
  | Coloured (classes : list (list nat)) (bound : nat)
  | Branch (vertex level bound best : nat)
  | Leaf (clique : list nat)
  | Improved (clique : list nat)
  | Backtrack (vertex : nat)
  | Cut (level bound best : nat).

Definition list_dec := list_eq_dec Nat.eq_dec.
Definition events_dec : forall a b : list event, {a = b} + {a <> b}.
Proof. apply list_eq_dec. decide equality; auto using Nat.eq_dec, list_dec, list_eq_dec. Defined.

Definition is_permutation P R :=
  forallb (fun v => count_occ Nat.eq_dec P v =? count_occ Nat.eq_dec R v) (P ++ R).

Lemma is_permutation_sound P R : is_permutation P R = true -> Permutation P R.
Proof.
  unfold is_permutation. rewrite forallb_forall. intros Hcounts.
  apply (Permutation_count_occ Nat.eq_dec). intros v.
  destruct (member_spec v (P ++ R)) as [Hv | Hv]; [now apply Nat.eqb_eq, Hcounts|].
  rewrite in_app_iff in Hv. rewrite !(proj1 (count_occ_not_In _ _ _)); tauto.
Qed.

Definition is_colouring G P C :=
  is_permutation (concat C) P
  && forallb (fun class => negb (length class =? 0) && independent G class) C.

Lemma is_colouring_sound G P C : is_colouring G P C = true -> colouring G P C.
Proof.
  intros [Hperm%is_permutation_sound Hclasses]%andb_prop. rewrite forallb_forall in Hclasses.
  split; [easy|]. intros class [Hsome ?]%Hclasses%andb_prop. split; [now intros -> | easy].
Qed.

Fixpoint split_last {A} (l : list A) : option (list A * A) :=
  match l with
  | [] => None
  | x :: rest =>
      match split_last rest with None => Some ([], x) | Some (front, y) => Some (x :: front, y) end
  end.

Lemma split_last_sound {A} (l : list A) :
  l = match split_last l with None => [] | Some (front, y) => front ++ [y] end.
Proof.
  induction l as [|x l IH]; cbn; [easy|]. destruct (split_last l) as [[front y]|]; now subst.
Qed.

Section Execute.
Variable G : graph.
Variable h : heuristics.

(* The globals afterwards and the events on the way. None if a colouring is improper, or if the
   `fuel`, which bounds the depth of the recursion, runs out. *)
Fixpoint do_call fuel P level Q s : option (globals * list event) :=
  match fuel, P with
  | 0, _ => None
  | S _, [] =>
      let is_better := length (Q_max s) <? length Q in
      Some ({| Q_max := if is_better then Q else Q_max s; Calls := Calls s |},
            Leaf Q :: if is_better then [Improved Q] else [])
  | S less, _ =>
      let C := colour h (Calls s) P in
      if is_colouring G P C then
        match do_cycle less P level Q C {| Q_max := Q_max s; Calls := Calls s + 1 |} with
        | Some (after, events) => Some (after, Call Q P :: Coloured C (length C) :: events)
        | None => None
        end
      else None
  end
with do_cycle fuel P level Q C s : option (globals * list event) :=
  match fuel with
  | 0 => None
  | S less =>
      let best := length (Q_max s) in
      if level + length C <=? best then Some (s, [Cut level (length C) best]) else
      match split_last C with None => None | Some (earlier, class) =>
      match split_last class with None => None | Some (others, v) =>
      match do_call less (neighbours G v P) (level + 1) (Q ++ [v]) s with
      | None => None
      | Some (returned, below) =>
      match do_cycle less (without v P) level Q (remaining earlier others) returned with
      | None => None
      | Some (after, later) =>
          Some (after, Branch v level (length C) best :: below ++ Backtrack v :: later)
      end end end end
  end.

Lemma execution_sound fuel :
  (forall P level Q s after events,
     do_call fuel P level Q s = Some (after, events) -> exact_mc G h P level Q s after) /\
  (forall P level Q C s after events,
     do_cycle fuel P level Q C s = Some (after, events) -> cycle G h P level Q C s after).
Proof.
  induction fuel as [|fuel [IHcall IHcycle]]; [now split|]. split.
  - intros [|v P] level Q s after events; cbn [do_call]; [intros [= <- _]; constructor|].
    destruct (is_colouring _ _ _) eqn:HC; [|easy]. apply is_colouring_sound in HC.
    destruct (do_cycle _ _ _ _ _ _) as [[? ?]|] eqn:Hcycle; [|easy]. intros [= <- _].
    now eapply A3_colour; eauto.
  - intros P level Q C s after events. cbn [do_cycle].
    destruct (Nat.leb_spec (level + length C) (length (Q_max s))).
    { intros [= <- _]. now apply A4_stop. }
    pose proof (split_last_sound C) as HC. destruct (split_last C) as [[earlier class]|]; [|easy].
    pose proof (split_last_sound class) as Hclass.
    destruct (split_last class) as [[others v]|]; [|easy]. rewrite Hclass in HC.
    destruct (do_call _ _ _ _ _) as [[? ?]|] eqn:Hcall; [|easy].
    destruct (do_cycle _ _ _ _ _ _) as [[? ?]|] eqn:Hcycle; [|easy]. intros [= <- _].
    eapply A5_branch; eauto.
Qed.

End Execute.

Definition heuristics_of trace :=
  let colourings := flat_map (fun e => match e with Coloured C _ => [C] | _ => [] end) trace in
  {| reordering := match trace with _ :: Call _ P :: _ => P | _ => [] end;
     first_clique := match trace with Improved Q :: _ => Q | _ => [] end;
     colour calls _ := nth calls colourings [] |}.

Definition accepts G trace result :=
  let h := heuristics_of trace in
  let first := first_clique h in
  match do_call G h (2 * order G + 2) (reordering h) 0 [] {| Q_max := first; Calls := 0 |} with
  | None => false
  | Some (after, events) =>
      is_permutation (reordering h) (vertices G)
      && forallb (fun v => v <? order G) first && clique G first
      && (if events_dec trace (Improved first :: events) then true else false)
      && (if list_dec (Q_max after) (Q_max result) then true else false)
      && (Calls after =? Calls result)
  end.

Lemma accepts_sound G trace result : accepts G trace result = true -> run G (heuristics_of trace) result.
Proof.
  unfold accepts. generalize (heuristics_of trace). intros h. cbv zeta.
  destruct (do_call _ _ _ _ _ _ _) as [[after events]|] eqn:Hcall; [|easy].
  apply execution_sound in Hcall. rewrite !andb_true_iff, forallb_forall, Nat.eqb_eq.
  intros (((((Hperm%is_permutation_sound & Hfirst) & Hclique) & _) & Hbest) & Hcalls).
  destruct (list_dec _ _); [|easy]. destruct after, result. cbn in *. subst.
  repeat split; auto. now intros v Hv%Hfirst%Nat.ltb_lt%in_vertices.
Qed.

(* Graphs come from Python as each vertex's list of neighbours. *)
Definition from_lists (rows : list (list nat)) :=
  {| order := length rows; edge u v := member v (nth u rows []) |}.
Definition to_lists G := map (fun v => neighbours G v (vertices G)) (vertices G).
