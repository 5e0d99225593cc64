(* The verdict on a certificate for the chromatic number, in the terms of Definitions.v. *)

From Coq Require Import Arith Bool List Lia.
From Cliquebound Require Import Definitions Dimacs checker.Goals checker.Reader.
From Cliquebound Require Import checker.Tasks checker.Checker checker.Verdict.
From Cliquebound Require lemmas.Colourings.
Import ListNotations.

(* `colours` lists a colour below b for each of the n vertices. *)
Definition is_proper R n b (colours : list nat) :=
  let t := numbered colours in
  let everything := with_first n Empty in
  let fits v :=
    let c := get_or 0 v t in
    (c <? b) && forallb (fun u => negb (c =? get_or 0 u t)) (elements (row R v)) in
  (length colours =? n) && forallb fits (elements everything).

Definition accepts_colours {reader} (next : reader -> option step * reader) r fuel
    (g : loaded) b (colouring : option (list nat)) :=
  let R := edge_rows g in
  let n := vertex_count g in
  let first := {| rows := R; weights := Empty; members := with_first n Empty; bound := b |} in
  match colouring with Some colours => is_proper R n b colours | None => true end &&
  settles next false fuel [Goal (ForColours first)] r.

Lemma mem_vertices G v : mem v (with_first (order G) Empty) = true <-> In v (vertices G).
Proof. unfold vertices. rewrite mem_with_first, mem_empty, in_seq. intuition lia. Qed.

Lemma get_or_numbered colours v : get_or 0 v (numbered colours) = nth v colours 0.
Proof. unfold get_or. rewrite get_numbered. apply nth_default_eq. Qed.

Section SameGraph.
Context (G : graph) (R : table vset) (same : forall u v, adj R u v = adjacent G u v).

Lemma is_proper_sound b colours : is_proper R (order G) b colours = true ->
  (forall v, In v (vertices G) -> nth v colours 0 < b) /\
  forall u v, In u (vertices G) -> In v (vertices G) -> adjacent G u v = true ->
    nth u colours 0 <> nth v colours 0.
Proof.
  intros [_ each]%andb_prop. rewrite forallb_forall in each. split.
  - intros v [low%Nat.ltb_lt _]%mem_vertices%In_elements%each%andb_prop.
    now rewrite <- get_or_numbered.
  - intros u v [_ differs]%mem_vertices%In_elements%each%andb_prop _ joined.
    rewrite forallb_forall in differs. rewrite <- !get_or_numbered.
    apply Nat.eqb_neq, negb_true_iff, differs, In_elements. now rewrite <- same in joined.
Qed.

Lemma needed_le_chi W b :
  colours_needed {| rows := R; weights := W; members := with_first (order G) Empty; bound := b |} ->
  b <= chi G.
Proof.
  intros needed. destruct (Colourings.chi_attained G (vertices G)) as (f & used & proper).
  rewrite <- (seq_length (chi G) 0). apply (needed f). split; cbn [members rows].
  - intros v ?%mem_vertices. now apply used.
  - intros u v ?%mem_vertices ?%mem_vertices. rewrite same. auto.
Qed.
End SameGraph.

Theorem accepts_colours_sound text line g reader next (r : reader) fuel b colouring :
  (forall i, line i = nth_error text i) -> read_dimacs line = inl g ->
  accepts_colours next r fuel g b colouring = true ->
  let G := graph_of text in
  is_dimacs text /\ b <= chi G /\
  forall colours, colouring = Some colours ->
    chi G = b /\ (forall v, In v (vertices G) -> nth v colours 0 < b) /\
    forall u v, In u (vertices G) -> In v (vertices G) -> adjacent G u v = true ->
      nth u colours 0 <> nth v colours 0.
Proof.
  intros gives_text read [proper proved]%andb_prop G.
  apply (read_dimacs_sound _ _ _ gives_text) in read.
  apply settles_sound, Forall_inv in proved;
    [|constructor; [now apply (represents_simple text) | constructor]].
  destruct read as [formed count edges _]. rewrite count in *.
  apply (needed_le_chi G _ edges) in proved. do 2 (split; [assumption|]).
  intros colours ->. apply (is_proper_sound G _ edges) in proper. split; [|exact proper].
  apply Nat.le_antisymm; [|assumption]. exact (proj2 (Colourings.chi_meaning G) b _ proper).
Qed.
