(* The step `product`: a colouring with k colours is an independent set in the Cartesian product of
   the graph and K(k), with one pair (vertex, colour) for each vertex. The colours can be renamed
   so that a given clique has the first ones. *)

From Coq Require Import Arith Bool List Lia Permutation.
From Cliquebound Require Import checker.Exchange checker.Complement checker.Palettes.
Import ListNotations.

(* The pair of the vertex v and the colour c has the number v * k + c. *)
Definition pairs_of k v := map (fun c => v * k + c) (seq 0 k).

Definition product_row R rest k x :=
  let v := x / k in
  let c := x mod k in
  union (remove x (of_list (pairs_of k v))) (image (fun u => u * k + c) (inter (row R v) rest)).

(* `precoloured` gives the vertex of the clique that has each colour. *)
Definition is_available R (precoloured : table nat) k x :=
  match get (x mod k) precoloured with Some q => negb (adj R (x / k) q) | None => true end.

Definition product_goal R clique rest k :=
  let vs := elements rest in
  let pairs := flat_map (pairs_of k) vs in
  let precoloured := numbered clique in
  {| rows := tabulate (fun x => x) (product_row R rest k) pairs; weights := Empty;
     members := of_list (keep (is_available R precoloured k) pairs); bound := length vs - 1 |}.

(* One short line could otherwise fill the memory. *)
Definition largest_product := 512 * 512.

Definition by_product clique g :=
  on_listed clique g (fun _ rest =>
    let k := bound g - 1 in
    let count := length (elements rest) in
    if (length clique <=? k) && (count * k <=? largest_product) &&
       (forms_clique (rows g) clique && (1 <=? count))
    then Some [ForIndependent (product_goal (rows g) clique rest k)]
    else None).

(** The product's edges *)

Lemma pair_parts k v c : c < k -> (v * k + c) / k = v /\ (v * k + c) mod k = c.
Proof.
  intros low. split; symmetry; [apply (Nat.div_unique _ _ _ c) | apply (Nat.mod_unique _ _ v)]; lia.
Qed.

Lemma pair_injective k u c v d : c < k -> d < k -> u * k + c = v * k + d -> u = v /\ c = d.
Proof.
  intros first%(pair_parts k u) second%(pair_parts k v) same. rewrite same in first.
  destruct first, second. split; congruence.
Qed.

Lemma In_pairs_of k v x : In x (pairs_of k v) <-> exists c, x = v * k + c /\ c < k.
Proof.
  unfold pairs_of. rewrite in_map_iff. setoid_rewrite in_seq.
  split; intros (c & ? & ?); exists c; lia.
Qed.

Lemma In_pairs k rest x : In x (flat_map (pairs_of k) (elements rest)) <->
  exists v c, x = v * k + c /\ c < k /\ mem v rest = true.
Proof.
  rewrite in_flat_map. setoid_rewrite In_pairs_of. setoid_rewrite In_elements.
  split; [intros (v & ? & c & ? & ?) | intros (v & c & ? & ? & ?)]; eauto.
Qed.

Section Edges.
Variables (R : table vset) (clique : list nat) (rest : vset) (k : nat).

Let conflict u c v d :=
  c < k /\ d < k /\ mem u rest = true /\ mem v rest = true /\
  (u = v /\ c <> d \/ c = d /\ adj R u v = true).

Lemma mem_product_row u c y : c < k -> mem u rest = true ->
  mem y (product_row R rest k (u * k + c)) = true <-> exists v d, y = v * k + d /\ conflict u c v d.
Proof.
  intros low member. unfold product_row, conflict. destruct (pair_parts k u c low) as [-> ->].
  rewrite mem_union, orb_true_iff, mem_remove_iff, mem_of_list, In_pairs_of, mem_image.
  setoid_rewrite mem_inter. setoid_rewrite andb_true_iff. split.
  - intros [(other & d & -> & ?)|(v & -> & ? & ?)]; [exists u, d | exists v, c];
      repeat split; auto. left. split; [reflexivity | congruence].
  - intros (v & d & -> & _ & ? & _ & ? & [[<- ?]|[<- ?]]); [left; split; [lia|] | right]; eauto.
Qed.

Lemma adj_product x y : adj (rows (product_goal R clique rest k)) x y = true <->
  exists u c v d, x = u * k + c /\ y = v * k + d /\ conflict u c v d.
Proof.
  unfold adj at 1, row, get_or. cbn [product_goal rows].
  pose proof (get_tabulate (fun x => x) (product_row R rest k)
                (flat_map (pairs_of k) (elements rest)) x) as entry.
  destruct (get x _).
  - destruct entry as (z & (u & c & -> & low & member)%In_pairs & -> & ->).
    rewrite mem_product_row by assumption. split.
    + intros (v & d & ?). now exists u, c, v, d.
    + intros (u' & c' & v & d & same & -> & edge).
      apply pair_injective in same as [-> ->]; [eauto | assumption | apply edge].
  - rewrite mem_empty. split; [discriminate|]. intros (u & c & v & d & same & _ & ? & _ & ? & _).
    destruct (entry x); [apply In_pairs; eauto | reflexivity].
Qed.

Lemma simple_product : simple R -> simple (rows (product_goal R clique rest k)).
Proof.
  intros [symmetric loopless]. split.
  - intros x y. apply eq_true_iff_eq. rewrite !adj_product. unfold conflict.
    split; intros (u & c & v & d & ? & ? & ? & ? & ? & ? & edge); exists v, d, u, c;
      rewrite symmetric in edge; repeat split; auto; destruct edge as [[]|[]]; auto.
  - intros x. apply not_true_is_false.
    intros (u & c & v & d & -> & same & ? & ? & _ & _ & edge)%adj_product.
    apply pair_injective in same as [<- <-]; [|assumption..].
    destruct edge as [[]|[]]; congruence.
Qed.

(* The colours of f are below k, and no vertex has the colour of a neighbour in the clique. *)
Lemma product_bound (f : nat -> nat) :
  (forall v, mem v rest = true -> f v < k) ->
  (forall u v, mem u rest = true -> mem v rest = true -> adj R u v = true -> f u <> f v) ->
  (forall v q, mem v rest = true -> nth_error clique (f v) = Some q -> adj R v q = false) ->
  independent_bounded (product_goal R clique rest k) ->
  length (elements rest) <= length (elements rest) - 1.
Proof.
  intros low proper available bounded. set (pair := fun v => v * k + f v).
  replace (length (elements rest)) with (total Empty (map pair (elements rest))) at 1
    by (induction (elements rest) as [|v vs IH]; [reflexivity | exact (f_equal S IH)]).
  apply bounded.
  - apply (NoDup_map_inv (fun x => x / k)). rewrite map_map, (map_ext_in _ (fun v => v)), map_id.
    + apply NoDup_elements.
    + intros v ?%In_elements%low. now apply pair_parts.
  - intros x (v & <- & member%In_elements)%in_map_iff. apply mem_of_list, In_keep. split.
    + apply In_pairs. exists v, (f v). auto.
    + unfold is_available, pair. destruct (pair_parts k v _ (low v member)) as [-> ->].
      rewrite get_numbered. destruct (nth_error _ _) eqn:found; [|reflexivity].
      now rewrite (available _ _ member found).
  - intros x y (u & <- & first%In_elements)%in_map_iff (v & <- & second%In_elements)%in_map_iff.
    apply not_true_is_false.
    intros (u' & c & v' & d & at_u & at_v & ? & ? & _ & _ & edge)%adj_product.
    apply pair_injective in at_u as [<- <-]; auto. apply pair_injective in at_v as [<- <-]; auto.
    destruct edge as [[<- ?]|[? ?]]; [auto | now apply (proper u v)].
Qed.
End Edges.

(** Renaming the colours *)

Fixpoint place_of c (palette : list nat) :=
  match palette with [] => 0 | d :: later => if d =? c then 0 else S (place_of c later) end.

Lemma at_place_of c palette : In c palette -> nth_error palette (place_of c palette) = Some c.
Proof.
  induction palette as [|d later IH]; [intros []|]. cbn [place_of].
  destruct (Nat.eqb_spec d c) as [->|]; [reflexivity | intros [|]; [contradiction | auto]].
Qed.

Lemma brought_to_front (first : list nat) : NoDup first -> forall palette, incl first palette ->
  exists others, Permutation palette (first ++ others).
Proof.
  induction 1 as [|c first new _ IH]; intros palette within; [now exists palette|].
  destruct (IH palette) as [others same]; [intros d ?; apply within; now right|].
  pose proof (Permutation_in c same (within c (in_eq c first))) as [|found]%in_app_or; [easy|].
  apply in_split in found as (before & after & ->). exists (before ++ after).
  rewrite same, app_assoc, <- Permutation_middle, <- app_assoc. reflexivity.
Qed.

Lemma clique_colours_differ g f palette K : painted g f palette ->
  NoDup K -> inside (members g) K -> is_clique (rows g) K -> NoDup (map f K).
Proof.
  intros [_ proper]. induction 1 as [|q K new _ IH]; intros within clique; constructor.
  - intros (v & same & found)%in_map_iff. apply (proper v q); auto using in_eq, in_cons.
    apply clique; auto using in_eq, in_cons. congruence.
  - apply IH; [intros v ? | intros u v ? ?]; auto using in_cons.
Qed.

Theorem by_product_sound K g : simple (rows g) -> justifies (by_product K g) (colours_needed g).
Proof.
  intros graph. apply on_listed_sound. intros once within. cbv zeta. passes checked.
  apply andb_prop in checked as [_ [clique some%Nat.leb_le]%andb_prop].
  apply forms_clique_sound in clique as [_ clique]; [|assumption].
  apply by_one; [now apply simple_product|]. intros bounded f palette colouring.
  destruct (le_lt_dec (bound g) (length palette)) as [|few]; [assumption|].
  pose proof (clique_colours_differ _ _ _ _ colouring once within clique) as different.
  destruct colouring as [used proper].
  destruct (brought_to_front _ different palette) as [others same].
  { intros c (q & <- & ?)%in_map_iff. auto. }
  set (renamed := fun v => place_of (f v) (map f K ++ others)).
  assert (named : forall v, mem v (members g) = true ->
                    nth_error (map f K ++ others) (renamed v) = Some (f v)).
  { intros v ?%used. now apply at_place_of, (Permutation_in _ same). }
  apply (product_bound _ _ _ _ renamed) in bounded; [lia | ..].
  - intros v [_ found%named]%mem_remove_all. apply Permutation_length in same.
    enough (renamed v < length (map f K ++ others)) by lia. apply nth_error_Some. congruence.
  - intros u v [_ first]%mem_remove_all [_ second]%mem_remove_all joined equal.
    apply (proper u v); auto. apply named in first, second. congruence.
  - intros v q [_ member]%mem_remove_all found. apply not_true_is_false. intros joined.
    apply (proper v q); eauto using nth_error_In. apply named in member.
    apply (map_nth_error f) in found.
    rewrite nth_error_app1 in member by (apply nth_error_Some; congruence). congruence.
Qed.
