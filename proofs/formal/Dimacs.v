(* What a text in the plain DIMACS format means. It adds to the glossary of Definitions.v:
     hd d l, tl l      the first item of l, or d if there is none; the other items
     fold_left f l a   f (... (f (f a l0) l1) ...) ln
     Forall P l        P holds of each item of l
     NoDup l           l has no item twice
   A text is a list of lines, without their line feeds. A line is a list of ASCII codes. *)

From Coq Require Import Arith Bool List.
From Cliquebound Require Import Definitions.
Import ListNotations.

(** One line *)

Definition space := 32.
Definition tab := 9.
Definition carriage_return := 13.
Definition digit_0 := 48.
Definition digit_9 := 57.
Definition letter_c := 99.
Definition word_e := [101].
Definition word_n := [110].
Definition word_p := [112].
Definition word_col := [99; 111; 108].
Definition word_edge := [101; 100; 103; 101].

Definition is_space c := (c =? space) || (c =? tab) || (c =? carriage_return).
Definition is_word a b := if list_eq_dec Nat.eq_dec a b then true else false.

(* The pieces between the spaces. The words are those that are not empty. *)
Fixpoint pieces line :=
  match line with
  | [] => [[]]
  | c :: rest =>
      let later := pieces rest in if is_space c then [] :: later else (c :: hd [] later) :: tl later
  end.
Definition words line := filter (fun piece => negb (is_word piece [])) (pieces line).

Definition is_number word := forallb (fun c => (digit_0 <=? c) && (c <=? digit_9)) word.
Definition number word := fold_left (fun n c => 10 * n + (c - digit_0)) word 0.

Inductive entry := Comment | Problem (n : nat) | Edge (u v : nat) | Weight (v w : nat) | Unreadable.

(* M plays no part in the meaning. ocaml/main.ml refuses a text whose M is wrong. *)
Definition entry_of line :=
  match words line with
  | [] => Comment
  | first :: rest =>
      if hd 0 first =? letter_c then Comment                                       (* c ...      *)
      else match rest with
      | [a; b] =>
          if negb (is_number a && is_number b) then Unreadable
          else if is_word first word_e then Edge (number a) (number b)             (* e U V      *)
          else if is_word first word_n then Weight (number a) (number b)           (* n V W      *)
          else Unreadable
      | [kind; n; m] =>
          if is_word first word_p && (is_word kind word_edge || is_word kind word_col)
             && is_number n && is_number m
          then Problem (number n) else Unreadable                                  (* p edge N M *)
      | _ => Unreadable
      end
  end.

(** A text *)

Definition entries text :=
  filter (fun e => match e with Comment => false | _ => true end) (map entry_of text).

Definition fits n e :=
  match e with Edge u v => 1 <= u <= n /\ 1 <= v <= n | Weight v _ => 1 <= v <= n | _ => False end.
Definition weighed := flat_map (fun e => match e with Weight v _ => [v] | _ => [] end).

(* The p line comes first. Edges and weights follow in any order, and no vertex has two weights. *)
Definition is_dimacs text :=
  exists n rest, entries text = Problem n :: rest /\ Forall (fits n) rest /\ NoDup (weighed rest).

(* The text counts its vertices from 1, and a graph from 0. *)
Definition joins u v e := match e with Edge a b => (a =? S u) && (b =? S v) | _ => false end.
Definition weighs v e := match e with Weight a _ => a =? S v | _ => false end.

(* `adjacent` makes loops, repeats and directions harmless. *)
Definition graph_of text :=
  {| order := match entries text with Problem n :: _ => n | _ => 0 end;
     edge u v := existsb (joins u v) (entries text) |}.
Definition weights_of text v :=
  match find (weighs v) (entries text) with Some (Weight _ w) => w | _ => 1 end.
