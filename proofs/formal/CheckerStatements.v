(* What the proved checker's verdict means, in the terms of Definitions.v and Dimacs.v.

   The functions read_dimacs, accepts and accepts_colours are extracted to ocaml/checker.ml, and
   ocaml/main.ml calls them. Their definitions need no reading, and neither do the steps of a
   certificate: the theorems hold whatever the steps are. As in Statements.v, no lemma file is
   imported. *)

From Coq Require Import Ascii List String.
From Cliquebound Require Import Definitions Dimacs.
From Cliquebound.checker Require Goals Reader Verdict Chromatic Samples.
Import ListNotations.

(* Among the sets of vertices that pass the test, the answer has the greatest weight. *)
Definition heaviest (test : list nat -> bool) G (w : nat -> nat) answer :=
  let allowed Q := NoDup Q /\ incl Q (vertices G) /\ test Q = true in
  allowed answer /\ forall Q, allowed Q -> list_sum (map w Q) <= list_sum (map w answer).

(* `line i` is line i of the text, from 0, or None after the last. `inl g` says that the text was
   read. `next` is any reader of steps, and r its first state. *)
Theorem accepted_answers_are_heaviest :
  forall text line g reader next (r : reader) fuel format_1 is_independent answer,
  (forall i, line i = nth_error text i) ->
  Reader.read_dimacs line = inl g ->
  Verdict.accepts next r fuel format_1 is_independent g answer = true ->
  let G := graph_of text in
  is_dimacs text /\
  heaviest (if is_independent then independent G else clique G) G (weights_of text) answer.
Proof. exact Verdict.accepts_sound. Qed.

(* Item v of the list is the colour of v. All are below b, and the ends of an edge differ. *)
Definition properly_coloured G b (colours : list nat) :=
  (forall v, In v (vertices G) -> nth v colours 0 < b) /\
  forall u v, In u (vertices G) -> In v (vertices G) -> adjacent G u v = true ->
    nth u colours 0 <> nth v colours 0.

(* `given` is the header's colouring, or None if it has none. *)
Theorem accepted_colours_are_needed :
  forall text line g reader next (r : reader) fuel b given,
  (forall i, line i = nth_error text i) ->
  Reader.read_dimacs line = inl g ->
  Chromatic.accepts_colours next r fuel g b given = true ->
  let G := graph_of text in
  is_dimacs text /\ b <= chi G /\
  forall colours, given = Some colours -> chi G = b /\ properly_coloured G b colours.
Proof. exact Chromatic.accepts_colours_sound. Qed.

(** The theorems are not vacuous *)

Definition codes line := map nat_of_ascii (list_ascii_of_string line).
Definition sample_text :=
  map codes ["c a path"; "p edge 4 3"; "e 1 2"; "e 2 3"; ""; "e 4 3"; "n 4 7"]%string.

(* In the numbering from 0, the heaviest clique is 2, 3, and a heaviest independent set 0, 3. The
   path needs two colours. *)
Theorem a_path_is_certified :
  exists g, Reader.read_dimacs (nth_error sample_text) = inl g /\
  Verdict.accepts Verdict.from_list Samples.for_clique 9 false false g [2; 3] = true /\
  Verdict.accepts Verdict.from_list Samples.for_independent_set 9 false true g [0; 3] = true /\
  Chromatic.accepts_colours Verdict.from_list Samples.for_colours 9 g 2 (Some [0; 1; 0; 1]) = true.
Proof. exact Samples.path_is_certified. Qed.
