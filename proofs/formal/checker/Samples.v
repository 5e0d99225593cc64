(* Three certificates for the path 0 - 1 - 2 - 3, in which vertex 3 weighs 7 and the others 1. *)

From Coq Require Import Ascii List String.
From Cliquebound Require Import checker.Goals checker.Reader checker.Verdict checker.Chromatic.
Import ListNotations.

Definition path := map (fun line => map nat_of_ascii (list_ascii_of_string line))
  ["c a path"; "p edge 4 3"; "e 1 2"; "e 2 3"; ""; "e 4 3"; "n 4 7"]%string.

Definition for_clique := [Classes [] [[0; 2]; [1; 3]] (Some [1; 7]) [] None].
Definition for_independent_set := [Pay [[0; 1]; [2; 3]] (Some [1; 7])].
Definition for_colours := [Weighted [0; 1] [1; 1] 1; Pay [[0; 1]] None].

Lemma path_is_certified :
  exists g, read_dimacs (nth_error path) = inl g /\
  accepts from_list for_clique 9 false false g [2; 3] = true /\
  accepts from_list for_independent_set 9 false true g [0; 3] = true /\
  accepts_colours from_list for_colours 9 g 2 (Some [0; 1; 0; 1]) = true.
Proof.
  eexists. split; [vm_compute; reflexivity|]. split; [|split]; vm_compute; reflexivity.
Qed.
