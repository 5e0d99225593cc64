(* The meaning of the part of Python in which START and the shared loop are written, for
   PythonStatements.v. translator.py turns their source into a `program`.

   Glossary, beside that of Definitions.v
     Some x, None        a result; no result: an exception, or something outside this subset,
                         such as a negative number
     x <- a ;; b         if a has a result, call it x and go on with b
     nth i l d           l[i], or d if l is too short; `last l d` is l[-1] in the same way
     nth_error l i       l[i], or None
     fst, snd            the two halves of a pair
     fuel                a limit on the depth of calls and the rounds of a loop, past which there
                         is no result. So a program that has a result ends.
   Lists are values here, so x.append(v) means x = x + [v]. That is Python's meaning only while no
   second name reaches the list, and the translator refuses a text in which one could. *)

From Coq Require Import Arith Bool List.
From Cliquebound Require Import Definitions.
Import ListNotations.

(** Programs *)

Inductive value :=
  | Nothing                               (* Python's None *)
  | Truth (b : bool)
  | Int (n : nat)
  | Ints (l : list nat)                   (* a list or a tuple of numbers *)
  | Lists (l : list (list nat))
  | Dict (items : list (nat * nat))       (* in the order of insertion *)
  | Graph (P : list nat)                  (* the subgraph that P induces, in the order of P *)
  | Tuple (items : list value).

(* As in reference/framework/events.py. *)
Inductive kind := Call | Coloured | Branch | Leaf | Improved | Backtrack | Cut.
Notation event := (kind * list value)%type.

(* Shared are the variables of START that EXACT_MC uses, or the fields of the one Search. *)
Inductive variable := Local (i : nat) | Shared (i : nat).

(* `apply`, below, gives each operation's Python. A helper is a function that the caller gives. *)
Inductive operation :=
  | Plus | Minus | Greater | AtMost | Equal | Not | Len | Copy | CopyEach | Chain | Pack | Item
  | Last | MaxValue | Append | Remove | RemoveAt | Pop | PopItem
  | Induced | Neighbourhood | Without | Adjacent.
Inductive helper := Reordering | HeuristicClique | HeuristicColoring | Number.

Inductive expression :=
  | Var (x : variable)
  | Const (v : value)
  | Or (a b : expression)
  | Op (o : operation) (arguments : list expression)
  | Ask (f : helper) (arguments : list expression).

Inductive statement :=
  | Pass
  | Then (first second : statement)
  | Assign (x : variable) (e : expression)
  | Unpack (xs : list variable) (e : expression)        (* x, y = e *)
  | Yield (k : kind) (arguments : list expression)      (* yield Call(...) *)
  | Run (f : nat) (arguments : list expression)         (* yield f(...), which `flatten` runs *)
  | If (test : expression) (body : statement)
  | While (test : expression) (body : statement)
  | Return (e : expression).
Infix ">>" := Then (at level 62, right associativity).

(* The bodies of the functions 0, 1, ... A function's first locals are its parameters. *)
Definition program := list statement.

(** Operations *)

Notation "x <- a ;; b" := (match a with Some x => b | None => None end)
  (at level 61, a at next level, right associativity).
Definition provided {A} (test : bool) (x : A) := if test then Some x else None.
Definition has P v := existsb (Nat.eqb v) P.

Fixpoint all_of {A} (l : list (option A)) :=
  match l with [] => Some [] | a :: rest => x <- a ;; xs <- all_of rest ;; Some (x :: xs) end.
Fixpoint remove_first v l :=
  match l with
  | [] => None
  | u :: rest => if u =? v then Some rest else kept <- remove_first v rest ;; Some (u :: kept)
  end.
Definition pop {A} (l : list A) :=
  match rev l with [] => None | x :: front => Some (rev front, x) end.

Definition truth v :=
  match v with
  | Nothing | Truth false | Int 0 | Ints [] | Lists [] | Dict [] | Graph [] | Tuple [] => false
  | _ => true
  end.

Definition apply G o arguments :=
  match o, arguments with
  | Plus, [Int a; Int b] => Some (Int (a + b))
  | Minus, [Int a; Int b] => provided (b <=? a) (Int (a - b))
  | Greater, [Int a; Int b] => Some (Truth (b <? a))
  | AtMost, [Int a; Int b] => Some (Truth (a <=? b))
  | Equal, [Int a; Int b] => Some (Truth (a =? b))
  | Not, [v] => Some (Truth (negb (truth v)))
  | Len, [Ints l] | Len, [Graph l] => Some (Int (length l))
  | Len, [Lists l] => Some (Int (length l))
  | Copy, [Ints l] | Copy, [Graph l] => Some (Ints l)                 (* tuple(l) *)
  | CopyEach, [Lists l] => Some (Lists l)                             (* tuple(map(tuple, l)) *)
  | Chain, [Ints a; Ints b] => Some (Ints (a ++ b))                   (* [*a, *b] *)
  | Pack, items => Some (Tuple items)                                 (* a, b *)
  | Item, [Lists l; Int i] => row <- nth_error l i ;; Some (Ints row) (* l[i] *)
  | Last, [Ints l] => p <- pop l ;; Some (Int (snd p))                (* l[-1] *)
  | MaxValue, [Dict d] =>                                             (* max(d.values()) *)
      provided (truth (Dict d)) (Int (list_max (map snd d)))
  (* The methods give what their object becomes; PopItem gives the key and the value too. *)
  | Append, [Ints l; Int v] => Some (Ints (l ++ [v]))
  | Remove, [Ints l; Int v] => kept <- remove_first v l ;; Some (Ints kept)
  | RemoveAt, [Lists l; Int i; Int v] =>                              (* l[i].remove(v) *)
      row <- nth_error l i ;; kept <- remove_first v row ;;
      Some (Lists (firstn i l ++ kept :: skipn (i + 1) l))
  | Pop, [Ints l] => p <- pop l ;; Some (Ints (fst p))
  | PopItem, [Dict d] =>
      p <- pop d ;; Some (Tuple [Dict (fst p); Int (fst (snd p)); Int (snd (snd p))])
  (* The three functions of reference/basics/adjacency.py. *)
  | Induced, [Graph P; Ints l] =>
      provided (forallb (has P) l && pairwise (fun u v => negb (u =? v)) l) (Graph l)
  | Neighbourhood, [Graph P; Int v] => provided (has P v) (Graph (neighbours G v P))
  | Without, [Graph P; Int v] => Some (Graph (without v P))
  (* [u for u in d if u in P[v]] *)
  | Adjacent, [Dict d; Graph P; Int v] =>
      provided (has P v) (Ints (filter (has (neighbours G v P)) (map fst d)))
  | _, _ => None
  end.

(** Execution *)

(* A variable that is not yet bound holds None. `events` is all that has been yielded so far. *)
Definition store := list (option value).
Record state := { locals : store; shared : store; events : list event; returned : option value }.

Fixpoint put i v (l : store) : store :=
  match i with 0 => Some v :: tl l | S less => hd None l :: put less v (tl l) end.
Definition get x s :=
  match x with Local i => nth i (locals s) None | Shared i => nth i (shared s) None end.
Definition assign x v s :=
  match x with
  | Local i => Build_state (put i v (locals s)) (shared s) (events s) None
  | Shared i => Build_state (locals s) (put i v (shared s)) (events s) None
  end.
Fixpoint unpack xs items s :=
  match xs, items with
  | [], [] => Some s
  | x :: xs, v :: items => unpack xs items (assign x v s)
  | _, _ => None
  end.

Definition unless_returned (next : state -> option state) s :=
  match returned s with Some _ => Some s | None => next s end.
Fixpoint repeat_while fuel (test : state -> option value) (body : state -> option state) s :=
  match fuel with
  | 0 => None
  | S less =>
      v <- test s ;;
      if truth v then after <- body s ;; unless_returned (repeat_while less test body) after
      else Some s
  end.

Section Execution.
Variable G : graph.
(* A helper is told the events so far, so it may choose anew at every node. *)
Variable answer : helper -> list event -> list value -> option value.

Fixpoint eval e s :=
  match e with
  | Var x => get x s
  | Const v => Some v
  | Or a b => v <- eval a s ;; if truth v then Some v else eval b s
  | Op o es => vs <- all_of (map (fun e => eval e s) es) ;; apply G o vs
  | Ask f es => vs <- all_of (map (fun e => eval e s) es) ;; answer f (events s) vs
  end.
Definition eval_all es s := all_of (map (fun e => eval e s) es).

Fixpoint exec (call : nat -> list value -> store -> list event -> option state) fuel p s :=
  match p with
  | Pass => Some s
  | Then a b => after <- exec call fuel a s ;; unless_returned (exec call fuel b) after
  | Assign x e => v <- eval e s ;; Some (assign x v s)
  | Unpack xs e => v <- eval e s ;; match v with Tuple items => unpack xs items s | _ => None end
  | Yield k es =>
      vs <- eval_all es s ;; Some (Build_state (locals s) (shared s) (events s ++ [(k, vs)]) None)
  | Run f es =>
      vs <- eval_all es s ;; after <- call f vs (shared s) (events s) ;;
      Some (Build_state (locals s) (shared after) (events after) None)
  | If test body => v <- eval test s ;; if truth v then exec call fuel body s else Some s
  | While test body => repeat_while fuel (eval test) (exec call fuel body) s
  | Return e => v <- eval e s ;; Some (Build_state (locals s) (shared s) (events s) (Some v))
  end.

(* The state in which function f ends. *)
Fixpoint call (functions : program) fuel f arguments common past :=
  match fuel with
  | 0 => None
  | S less =>
      body <- nth_error functions f ;;
      exec (call functions less) less body (Build_state (map Some arguments) common past None)
  end.

End Execution.

(** What a solver's Result is built from *)

Definition calls (past : list event) :=
  length (filter (fun e => match fst e with Call => true | _ => false end) past).
Definition improvements (past : list event) :=
  flat_map (fun e => match fst e with Improved => [snd e] | _ => [] end) past.

(* Each Improved holds a clique, and `best` is the last of them, or empty if there is none. *)
Definition reports G past best :=
  exists cliques, improvements past = map (fun Q => [Ints Q]) cliques /\
    Forall (clique_in G (vertices G)) cliques /\ last cliques [] = best.

(** START(G, ...) with the heuristics h. A colouring comes just after its node's Call. *)

Definition by_heuristics G h f past arguments :=
  match f, arguments with
  | Reordering, [Graph P] => provided (length P =? order G) (Ints (reordering h))
  | HeuristicClique, [Graph P] => provided (length P =? order G) (Ints (first_clique h))
  | HeuristicColoring, [Graph P] => Some (Lists (colour h (calls past - 1) P))
  | _, _ => None
  end.
Definition start functions G h fuel :=
  call G (by_heuristics G h) functions fuel 0 [Graph (vertices G)] [] [].

(** branch_and_bound(Search(G, Q, best), P, number, root), after the events `past` *)

Record numbering :=
  { numbers : list (nat * nat); classes : list (list nat); found : list nat; conflicts : value }.
Definition as_value n := Tuple [Dict (numbers n); Lists (classes n); Ints (found n); conflicts n].

(* From the events so far, Q, best and P. *)
Definition numberer := list event -> list nat -> list nat -> list nat -> numbering.
Definition by_numberer (number : numberer) f past arguments :=
  match f, arguments with
  | Number, [Ints Q; Ints best; Ints P] => Some (as_value (number past Q best P))
  | _, _ => None
  end.

Definition fields G Q best := [Some (Graph (vertices G)); Some (Ints Q); Some (Ints best)].
Definition branch_and_bound functions G Q best P number root past fuel :=
  let given := match root with Some n => as_value n | None => Nothing end in
  call G (by_numberer number) functions fuel 0 [Ints P; given] (fields G Q best) past.

(* Q is a clique, and each vertex of P extends it. *)
Definition candidates G Q P :=
  clique_in G (vertices G) Q /\ NoDup P /\ incl P (vertices G) /\
  forall u v, In u Q -> In v P -> adjacent G u v = true.

(* A clique of P with at most `harmless` vertices cannot improve on the incumbent, once `found` has
   been offered. Only larger cliques need to be listed and bounded. *)
Definition sound_numbering G (Q best P : list nat) n :=
  let harmless := max (length best - length Q) (length (found n)) in
  let listed := map fst (numbers n) in
  clique_in G P (found n) /\ listed <> [] /\ NoDup listed /\ incl listed P /\
  omega_in G P <= max (omega_in G listed) harmless /\
  forall before v bound after, numbers n = before ++ (v, bound) :: after ->
    omega_in G (map fst before ++ [v]) <= max bound harmless.

(* Class after class, each vertex with its colour. The first class has colour k + 1. *)
Fixpoint in_class_order k (C : list (list nat)) :=
  match C with
  | [] => []
  | class :: rest => map (fun v => (v, k + 1)) class ++ in_class_order (k + 1) rest
  end.
