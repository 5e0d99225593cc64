(* The rules of certificate format 2, as docs/certificates.md specifies them. Only the statements
   about those rules use this file; checker/ has the proved checker, for all formats.
   It adds to the glossary of Definitions.v:
     Z                 the integers, negative ones too; here subtraction does not stop at 0
     A * B, fst, snd   pairs (a, b), and their two parts
     nth i l d         item i of l, counting from 0; d if there is none
     nodup _ l         l without repeats *)

From Coq Require Import Arith Bool List ZArith.
From Cliquebound Require Import Definitions.
Import ListNotations.
Local Open Scope Z_scope.

Definition total {A} (f : A -> Z) l := fold_right (fun x rest => f x + rest) 0 l.
Definition among P v := existsb (Nat.eqb v) P.
Definition inside P R := forallb (among R) P.
Definition distinct_in P R := pairwise (fun u v => negb (u =? v)%nat) P && inside P R.

Definition goal : Type := list nat * Z.
(* A block with its bound, a class with its share, or the vertices of a group with its amount. *)
Definition priced : Type := list nat * Z.
(* Conflicts, each a vertex and the numbers of some classes, and the amount. *)
Definition group : Type := list (nat * list nat) * Z.
Inductive step :=
  | Peel (peeled : list nat)
  | Blocks (branch : list nat) (blocks : list priced)
  | Classes (branch : list nat) (classes : list priced) (groups : list group).

Section Rules.
(* Everything below takes a graph and the weight of each vertex. *)
Context (G : graph) (w : nat -> nat).

Definition weight := total (fun v => Z.of_nat (w v)).
(* What the goal (P, b) says. *)
Definition holds '((P, b) : goal) := forall Q, clique_in G P Q -> weight Q <= b.

(* Each v in turn leaves P, and gives a goal. *)
Fixpoint branches P b listed : list goal :=
  match listed with
  | [] => []
  | v :: later => (neighbours G v P, b - Z.of_nat (w v)) :: branches (without v P) b later
  end.

Definition blocks_bound R b (blocks : list priced) :=
  forallb (fun block => distinct_in (fst block) R) blocks &&
  (total snd blocks + weight (minus R (flat_map fst blocks)) <=? b).

Fixpoint conflict forced (classes : list (list nat)) :=
  match classes with
  | [] => false
  | class :: later =>
      negb (existsb (among forced) class) &&
      match nodup Nat.eq_dec (filter (fun u => forallb (adjacent G u) forced) class) with
      | [] => true
      | [u] => conflict (u :: forced) later
      | _ => false
      end
  end.

Definition absorbed (gr : group) : priced := (map fst (fst gr), snd gr).
Definition blamed (gr : group) := flat_map snd (fst gr).
Definition paid (sets : list priced) v := total (fun s => if among (fst s) v then snd s else 0) sets.

Definition classes_bound R b (classes : list priced) (groups : list group) :=
  let numbers := seq 0 (length classes) in
  let class i := nth i classes ([], 0) in
  let sets := classes ++ map absorbed groups in
  (* 1. Classes and groups are independent subsets of R, and no price is negative. *)
  forallb (fun s => inside (fst s) R && independent G (fst s) && (0 <=? snd s)) sets &&
  (* 2. Each conflict is one. *)
  forallb (fun gr => inside (blamed gr) numbers &&
    forallb (fun c => conflict [fst c] (map (fun i => fst (class i)) (snd c))) (fst gr)) groups &&
  (* 3. A share covers the amounts of the groups that blame its class. *)
  forallb (fun i => paid (map (fun gr => (blamed gr, snd gr)) groups) i <=? snd (class i)) numbers &&
  (* 4. The shares, and what each vertex lacks, are within b. *)
  (total snd classes + total (fun v => Z.max 0 (Z.of_nat (w v) - paid sets v)) R <=? b).

Definition allowed '((P, b) : goal) s :=
  match s with
  | Peel peeled =>
      distinct_in peeled P && forallb (fun sub => weight (fst sub) <=? snd sub) (branches P b peeled)
  | Blocks branch blocks => distinct_in branch P && blocks_bound (minus P branch) b blocks
  | Classes branch classes groups =>
      distinct_in branch P && classes_bound (minus P branch) b classes groups
  end.

Definition subgoals '((P, b) : goal) s : list goal :=
  match s with
  | Peel peeled => [(minus P peeled, b)]
  | Blocks branch blocks => blocks ++ branches P b branch
  | Classes branch _ _ => branches P b branch
  end.

Inductive derivable : goal -> Prop :=
  | by_emptiness b : 0 <= b -> derivable ([], b)
  | by_step aim s :
      allowed aim s = true -> (forall sub, In sub (subgoals aim s) -> derivable sub) -> derivable aim.

(* K is a clique, and the first goal is derivable. *)
Definition certified K := clique_in G (vertices G) K /\ derivable (vertices G, weight K).

End Rules.
