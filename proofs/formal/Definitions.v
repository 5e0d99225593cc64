(* The definitions behind Statements.v. For the paper's propositions, these two files are all the
   Coq that a reader must trust. The other files of this folder build on them.

   Glossary
     nat, bool, Prop     the numbers 0, 1, 2, ...; true or false; propositions
     f x y               f(x, y)
     fun x => e          the function that takes x to e
     A -> B, /\, \/, <>  implies (or: a function from A to B), and, or, differs from
     =?  <?  &&  ||      =, <, and, or, as tests that give a bool; negb is not
     [a; b], v :: P      a list; the list P with v in front. P ++ R is P followed by R.
     In v P, incl P R    v is in P; all of P is in R
     Permutation P R     P and R list the same items, as often, in any order
     seq 0 n             [0; 1; ...; n - 1]
     map, filter, find   apply a function to each item; keep those that pass a test; take the first
     forallb, existsb    whether every item, or some item, passes a test
     Fixpoint            a definition by recursion; S n is n + 1
     Inductive           the least relation that obeys the rules after it, each marked by a bar
   Subtraction stops at 0. A set of vertices is a list. *)

From Coq Require Import Arith Bool List Permutation.
Import ListNotations.

(** Graphs (section 2) *)

(* The vertices are 0, ..., order - 1. Whatever `edge` is, `adjacent` makes the graph simple. *)
Record graph := { order : nat; edge : nat -> nat -> bool }.
Definition vertices G := seq 0 (order G).
Definition adjacent G u v := negb (u =? v) && (edge G u v || edge G v u).
Definition apart G u v := negb (adjacent G u v).
Definition complement G := {| order := order G; edge := apart G |}.

Definition neighbours G v P := filter (adjacent G v) P.
Definition without v P := filter (fun u => negb (u =? v)) P.
Definition minus P R := filter (fun u => negb (existsb (Nat.eqb u) R)) P.
Definition non_neighbours G v := filter (apart G v) (without v (vertices G)).

Fixpoint subsets (P : list nat) :=
  match P with [] => [[]] | v :: rest => map (cons v) (subsets rest) ++ subsets rest end.
Fixpoint pairwise (test : nat -> nat -> bool) P :=
  match P with [] => true | v :: rest => forallb (test v) rest && pairwise test rest end.

Definition clique G := pairwise (adjacent G).
Definition independent G := pairwise (apart G).
Definition clique_in G P Q := incl Q P /\ clique G Q = true.

(* C lists the colour classes: a partition of P into independent sets, none of them empty. *)
Definition colouring G P (C : list (list nat)) :=
  Permutation (concat C) P /\ forall class, In class C -> class <> [] /\ independent G class = true.

(* Taking away k independent sets can leave nothing of P. *)
Fixpoint colourable G k P :=
  match k with
  | 0 => length P =? 0
  | S fewer =>
      existsb (fun class => colourable G fewer (minus P class)) (filter (independent G) (subsets P))
  end.

(* omega_in and chi_in speak of the subgraph that P induces. *)
Definition largest test P := list_max (map (@length nat) (filter test (subsets P))).
Definition omega_in G P := largest (clique G) P.
Definition chi_in G P :=
  match find (fun k => colourable G k P) (seq 0 (length P)) with Some k => k | None => length P end.

Definition omega G := omega_in G (vertices G).
Definition alpha G := largest (independent G) (vertices G).
Definition chi G := chi_in G (vertices G).
Definition gap G := chi G - omega G.

(** The join and the family (sections 4 and 5) *)

(* The vertices of H are renumbered to follow those of G. *)
Definition join G H :=
  let n := order G in
  {| order := n + order H;
     edge u v := if u <? n then (if v <? n then edge G u v else true)
                 else (if v <? n then true else edge H (u - n) (v - n)) |}.
(* The set of the join that is P in G and R in H. *)
Definition beside G P R := P ++ map (Nat.add (order G)) R.

Definition null := {| order := 0; edge _ _ := false |}.
Fixpoint copies G q := match q with 0 => null | S fewer => join (copies G fewer) G end.
Definition C5 := {| order := 5; edge u v := v =? (u + 1) mod 5 |}.
Definition C5q q := copies C5 q.

(* A subgraph of G has the vertices P, and the edges that H has among them. *)
Definition subgraph H P G :=
  incl P (vertices G) /\
  forall u v, In u P -> In v P -> adjacent H u v = true -> adjacent G u v = true.
Definition lacks_vertex P G := exists v, In v (vertices G) /\ ~ In v P.
Definition lacks_edge H P G :=
  exists u v, In u P /\ In v P /\ adjacent G u v = true /\ adjacent H u v = false.

Definition critical G :=
  forall H P, subgraph H P G -> lacks_vertex P G \/ lacks_edge H P G -> chi_in H P < chi G.
Definition vertex_critical G :=
  forall P, incl P (vertices G) -> lacks_vertex P G -> chi_in G P < chi G.

(** A run of EXACT_MC (section 6), with the paper's names and step numbers *)

(* The colouring is told the value of Calls, so it may choose anew at every call. *)
Record heuristics := {
  reordering : list nat;
  first_clique : list nat;
  colour : nat -> list nat -> list (list nat) }.
Record globals := { Q_max : list nat; Calls : nat }.

(* `exact_mc G h G_level level Q_curr before after`: the call takes the globals from `before` to
   `after`. `cycle` says the same of its while loop, with the classes C left; k is their number. *)
Inductive exact_mc G h : list nat -> nat -> list nat -> globals -> globals -> Prop :=
  | A2_no_vertex level Q_curr s :
      exact_mc G h [] level Q_curr s
        {| Q_max := if length (Q_max s) <? length Q_curr then Q_curr else Q_max s;
           Calls := Calls s |}
  | A3_colour G_level level Q_curr C s after :
      G_level <> [] ->
      C = colour h (Calls s) G_level -> colouring G G_level C ->
      cycle G h G_level level Q_curr C {| Q_max := Q_max s; Calls := Calls s + 1 |} after ->
      exact_mc G h G_level level Q_curr s after
with cycle G h : list nat -> nat -> list nat -> list (list nat) -> globals -> globals -> Prop :=
  | A4_stop G_level level Q_curr C s :
      level + length C <= length (Q_max s) ->
      cycle G h G_level level Q_curr C s s
  | A5_branch G_level level Q_curr C earlier others v s returned after :
      level + length C > length (Q_max s) ->
      (* A5: v is the last vertex of the last class. *)
      C = earlier ++ [others ++ [v]] ->
      (* A6: the recursive call. *)
      exact_mc G h (neighbours G v G_level) (level + 1) (Q_curr ++ [v]) s returned ->
      (* A7: v leaves the subgraph and its class, and an empty class is dropped. *)
      cycle G h (without v G_level) level Q_curr
        (match others with [] => earlier | _ => earlier ++ [others] end) returned after ->
      cycle G h G_level level Q_curr C s after.

(* START, steps A0 and A1. *)
Definition starts_well G h :=
  Permutation (reordering h) (vertices G) /\ clique_in G (vertices G) (first_clique h).
Definition run G h result :=
  starts_well G h /\
  exact_mc G h (reordering h) 0 [] {| Q_max := first_clique h; Calls := 0 |} result.

Definition proper G h :=
  starts_well G h /\
  forall calls P, P <> [] -> NoDup P -> incl P (vertices G) -> colouring G P (colour h calls P).

(** The hardness g of a graph, under a bound b on its vertex sets (not in the paper) *)

Definition sound (b : graph -> list nat -> nat) := forall G P, omega_in G P <= b G P.
Definition superadditive (b : graph -> list nat -> nat) :=
  forall G H P R, incl P (vertices G) -> incl R (vertices H) ->
    b G P + b H R <= b (join G H) (beside G P R).

(* Some maximum clique of P holds v; some maximum clique of P avoids v. *)
Definition held G P v := omega_in G (neighbours G v P) + 1 =? omega_in G P.
Definition avoided G P v := omega_in G (without v P) =? omega_in G P.

(* The least of a list, and 1 if it is empty. *)
Definition minimum l := fold_right Nat.min (hd 1 l) l.
(* `depth` only shows Coq that the recursion ends: each step takes a vertex from P. *)
Fixpoint g_in depth (b : graph -> list nat -> nat) G P :=
  match depth with
  | 0 => 1
  | S less =>
      if b G P =? omega_in G P then 1
      else minimum (map (fun v => (if held G P v then g_in less b G (neighbours G v P) else 0)
                                + (if avoided G P v then g_in less b G (without v P) else 0)) P)
  end.
Definition g b G := g_in (order G) b G (vertices G).

(* `search G shows P level leaves`: a search that branches "with v, without v" can finish P with so
   many leaves. `shows G P k` says that its bound can show k for P. It is granted a best clique of
   size omega from the start, which is the most that it could have. *)
Inductive search G (shows : graph -> list nat -> nat -> Prop) : list nat -> nat -> nat -> Prop :=
  | leaf P level k : shows G P k -> level + k <= omega G -> search G shows P level 1
  | fork P level v with_v without_v :
      In v P ->
      search G shows (neighbours G v P) (level + 1) with_v ->
      search G shows (without v P) level without_v ->
      search G shows P level (with_v + without_v).

(** A harder family, and three bounds that can beat chi (not in the paper) *)

(* Two of the 13 vertices are adjacent if they differ by 2, 3, 4 or 6, modulo 13. *)
Definition H13 :=
  {| order := 13; edge u v := existsb (Nat.eqb (v - u)) [2; 3; 4; 6; 7; 9; 10; 11] |}.

Definition by_colouring G P k := chi_in G P <= k.

(* Each vertex of P lies in `times` of the classes or more, and classes / times rounds down to k or
   less. *)
Definition by_fractional_colouring G P k :=
  exists times classes,
    (forall class, In class classes -> independent G class = true) /\
    (forall v, In v P -> times <= length (filter (existsb (Nat.eqb v)) classes)) /\
    length classes < times * (k + 1).

(* The blocks cover P. Each is independent or has at most K vertices, and is solved exactly. *)
Definition by_blocks K G P k :=
  exists blocks,
    (forall block, In block blocks -> independent G block = true \/ length block <= K) /\
    incl P (concat blocks) /\
    list_sum (map (omega_in G) blocks) <= k.

(* A group of classes is a conflict if each clique in P misses one of them. *)
Definition in_conflict G P (group : list (list nat)) :=
  forall Q, clique_in G P Q -> exists class, In class group /\ forall v, In v Q -> ~ In v class.

(* Independent classes cover P. Each is listed in one conflict or among the others, so the conflicts
   are disjoint. The bound is classes less conflicts, however those were found: MaxCLQ finds them by
   unit propagation, and each of BBMCX's is two classes and the class of one vertex. *)
Definition by_conflicts G P k :=
  exists conflicts others, let classes := concat conflicts ++ others in
    (forall class, In class classes -> independent G class = true) /\
    incl P (concat classes) /\
    (forall group, In group conflicts -> in_conflict G P group) /\
    length classes - length conflicts <= k.

(** Fahle's rule (not in the paper) *)

(* As `search`, with Fahle's rule: a candidate that is adjacent to all the others may be taken
   without a branch. A candidate that his other rule drops, for its low degree, is a fork whose
   first child is a leaf. *)
Inductive search_taking_universal G (shows : graph -> list nat -> nat -> Prop)
    : list nat -> nat -> nat -> Prop :=
  | as_leaf P level k :
      shows G P k -> level + k <= omega G -> search_taking_universal G shows P level 1
  | as_fork P level v with_v without_v :
      In v P ->
      search_taking_universal G shows (neighbours G v P) (level + 1) with_v ->
      search_taking_universal G shows (without v P) level without_v ->
      search_taking_universal G shows P level (with_v + without_v)
  | take_universal P level v leaves :
      In v P -> (forall u, In u (without v P) -> adjacent G v u = true) ->
      search_taking_universal G shows (without v P) (level + 1) leaves ->
      search_taking_universal G shows P level leaves.
