(* C(5,q) does not force every bound to branch: its cycles, each solved exactly, add up to omega. *)

From Cliquebound Require Export lemmas.Family.

Lemma blocks_of_copies G q : exists blocks,
  (forall block, In block blocks ->
     length block <= order G /\ incl block (vertices (copies G q))) /\
  incl (vertices (copies G q)) (concat blocks) /\
  list_sum (map (omega_in (copies G q)) blocks) <= omega (copies G q).
Proof.
  induction q as [|q (blocks & Hblocks & Hcovers & Hsum)]; [now exists []|].
  cbn [copies]. set (earlier := copies G q) in *. rewrite vertices_join, omega_join.
  exists (beside earlier [] (vertices G) :: blocks). split; [|split].
  - intros block [<- | [Hshort Hincl]%Hblocks]; split;
      [|now apply incl_appr | easy | now apply incl_appl].
    cbn. unfold vertices. now rewrite map_length, seq_length.
  - cbn [concat]. apply incl_app; [now apply incl_appr | now apply incl_appl].
  - cbn [map]. change (list_sum (?x :: ?l)) with (x + list_sum l). rewrite omega_beside by easy.
    rewrite (map_ext_in _ (omega_in earlier)); [rewrite omega_nil; unfold omega in *; lia|].
    (* An earlier block has the same omega in the larger graph. *)
    intros block [_ Hincl]%Hblocks. rewrite <- (app_nil_r block) at 1.
    change (block ++ []) with (beside earlier block []).
    now rewrite omega_beside, omega_nil, Nat.add_0_r.
Qed.

Lemma copies_close_at_root G q :
  search (copies G q) (by_blocks (order G)) (vertices (copies G q)) 0 1.
Proof.
  apply (leaf _ _ _ _ (omega (copies G q))); [|easy].
  destruct (blocks_of_copies G q) as (blocks & Hblocks & Hcovers & Hsum).
  exists blocks. repeat split; auto. right. now apply Hblocks.
Qed.
