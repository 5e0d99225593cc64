(* What is proved of the Python text, in the terms of Definitions.v and Python.v.

   Programs.exact_mc and Programs.loop need no reading: `verify` translates reference/exact_mc.py
   and reference/framework/loop.py afresh, and requires the results to be these two terms. *)

From Coq Require Import List Permutation.
From Cliquebound Require Import Definitions Python.
From Cliquebound.python Require Programs ExactMc Loop Numberings.
Import ListNotations.

(* With proper heuristics START ends, and returns the Q_max and Calls of a run. So the theorems
   on runs, every_run_is_right and proposition_6_1 among them, speak of it. Its Call events number
   Calls, and its last Improved is Q_max. *)
Theorem python_is_a_run : forall G h, proper G h -> forall fuel, order G + 3 <= fuel ->
  exists s result, start Programs.exact_mc G h fuel = Some s /\
    returned s = Some (Tuple [Ints (Q_max result); Int (Calls result)]) /\ run G h result /\
    calls (events s) = Calls result /\ reports G (events s) (Q_max result).
Proof. exact ExactMc.start_is_a_run. Qed.

(* With sound numbers branch_and_bound ends, leaves the clique Q as it was, and the incumbent as
   large as any clique that extends Q from P. From the whole graph, that is a maximum clique. *)
Theorem python_loop_is_right : forall G (number : numberer),
  (forall past Q best P, reports G past best -> candidates G Q P -> P <> [] ->
     sound_numbering G Q best P (number past Q best P)) ->
  forall Q best P root past fuel,
  candidates G Q P -> reports G past best ->
  (forall n, root = Some n -> P <> [] -> sound_numbering G Q best P n) -> length P + 3 <= fuel ->
  exists s better, branch_and_bound Programs.loop G Q best P number root past fuel = Some s /\
    shared s = fields G Q better /\ reports G (events s) better /\
    clique_in G (vertices G) better /\
    length better = max (length best) (length Q + omega_in G P) /\
    (Q = [] -> Permutation P (vertices G) -> length better = omega G).
Proof. exact Loop.search_is_right. Qed.

(* So that premise can be met: by any colouring, first-fit among them. *)
Theorem colours_are_sound_numbers : forall G Q best P C reasons,
  NoDup P -> P <> [] -> colouring G P C ->
  sound_numbering G Q best P
    {| numbers := in_class_order 0 C; classes := C; found := []; conflicts := reasons |}.
Proof. exact Numberings.colours_are_sound. Qed.
