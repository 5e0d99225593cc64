(* Written by programs.py from the Python source. Variables are numbered from 0. *)

From Coq Require Import List.
From Cliquebound Require Import Python.
Import ListNotations.

(* reference/exact_mc.py
   Shared: Q_curr, Calls, Q_max.
   Function 0, START: G.
   Function 1, EXACT_MC: G_level, level, C, k, v, G_next. *)
Definition exact_mc : program :=
[
  Assign (Local 0) (Op Induced [Var (Local 0); Ask Reordering [Var (Local 0)]]) >>
  Assign (Shared 0) (Const (Ints [])) >>
  Assign (Shared 1) (Const (Int 0)) >>
  Assign (Shared 2) (Op Copy [Ask HeuristicClique [Var (Local 0)]]) >>
  Yield Improved [Var (Shared 2)] >>
  Run 1 [Var (Local 0); Const (Int 0)] >>
  Return (Op Pack [Var (Shared 2); Var (Shared 1)]) >>
  Pass
;
  If (Op Equal [Op Len [Var (Local 0)]; Const (Int 0)]) (
    Yield Leaf [Op Copy [Var (Shared 0)]] >>
    If (Op Greater [Op Len [Var (Shared 0)]; Op Len [Var (Shared 2)]]) (
      Assign (Shared 2) (Op Copy [Var (Shared 0)]) >>
      Yield Improved [Var (Shared 2)] >>
      Pass
    ) >>
    Return (Const Nothing) >>
    Pass
  ) >>
  Assign (Shared 1) (Op Plus [Var (Shared 1); Const (Int 1)]) >>
  Yield Call [Op Copy [Var (Shared 0)]; Op Copy [Var (Local 0)]] >>
  Assign (Local 2) (Ask HeuristicColoring [Var (Local 0)]) >>
  Assign (Local 3) (Op Len [Var (Local 2)]) >>
  Yield Coloured [Op CopyEach [Var (Local 2)]; Var (Local 3)] >>
  While (Op Greater [Op Plus [Var (Local 1); Var (Local 3)]; Op Len [Var (Shared 2)]]) (
    Assign (Local 4) (Op Last [Op Item [Var (Local 2); Op Minus [Var (Local 3); Const (Int 1)]]])
        >>
    Yield Branch [Var (Local 4); Var (Local 1); Var (Local 3); Op Len [Var (Shared 2)]] >>
    Assign (Shared 0) (Op Append [Var (Shared 0); Var (Local 4)]) >>
    Assign (Local 5) (Op Neighbourhood [Var (Local 0); Var (Local 4)]) >>
    Run 1 [Var (Local 5); Op Plus [Var (Local 1); Const (Int 1)]] >>
    Assign (Local 0) (Op Without [Var (Local 0); Var (Local 4)]) >>
    Assign (Shared 0) (Op Remove [Var (Shared 0); Var (Local 4)]) >>
    Assign (Local 2) (Op RemoveAt [Var (Local 2); Op Minus [Var (Local 3); Const (Int 1)]; Var
        (Local 4)]) >>
    If (Op Equal [Op Len [Op Item [Var (Local 2); Op Minus [Var (Local 3); Const (Int 1)]]]; Const
        (Int 0)]) (
      Assign (Local 3) (Op Minus [Var (Local 3); Const (Int 1)]) >>
      Pass
    ) >>
    Yield Backtrack [Var (Local 4)] >>
    Pass
  ) >>
  Yield Cut [Var (Local 1); Var (Local 3); Op Len [Var (Shared 2)]] >>
  Pass
].

(* reference/framework/loop.py
   Shared: graph, clique, best.
   Function 0, branch_and_bound: candidates, root, numbers, classes, found, conflicts, level, v,
     bound.
   Function 1, offer: clique.
   Function 2, leaf: no locals. *)
Definition loop : program :=
[
  If (Op Not [Var (Local 0)]) (
    Run 2 [] >>
    Return (Const Nothing) >>
    Pass
  ) >>
  Yield Call [Op Copy [Var (Shared 1)]; Op Copy [Var (Local 0)]] >>
  Unpack [Local 2; Local 3; Local 4; Local 5] (Or (Var (Local 1)) (Ask Number [Var (Shared 1); Var
      (Shared 2); Var (Local 0)])) >>
  Yield Coloured [Var (Local 3); Or (Op MaxValue [Var (Local 2)]) (Op Len [Var (Local 3)]); Var
      (Local 5)] >>
  If (Var (Local 4)) (
    Run 1 [Op Chain [Var (Shared 1); Var (Local 4)]] >>
    Pass
  ) >>
  Assign (Local 6) (Op Len [Var (Shared 1)]) >>
  While (Var (Local 2)) (
    Unpack [Local 2; Local 7; Local 8] (Op PopItem [Var (Local 2)]) >>
    If (Op AtMost [Op Plus [Var (Local 6); Var (Local 8)]; Op Len [Var (Shared 2)]]) (
      Yield Cut [Var (Local 6); Var (Local 8); Op Len [Var (Shared 2)]] >>
      Return (Const Nothing) >>
      Pass
    ) >>
    Yield Branch [Var (Local 7); Var (Local 6); Var (Local 8); Op Len [Var (Shared 2)]] >>
    Assign (Shared 1) (Op Append [Var (Shared 1); Var (Local 7)]) >>
    Run 0 [Op Adjacent [Var (Local 2); Var (Shared 0); Var (Local 7)]; Const Nothing] >>
    Assign (Shared 1) (Op Pop [Var (Shared 1)]) >>
    Yield Backtrack [Var (Local 7)] >>
    Pass
  ) >>
  Yield Cut [Var (Local 6); Const (Int 0); Op Len [Var (Shared 2)]] >>
  Pass
;
  If (Op Greater [Op Len [Var (Local 0)]; Op Len [Var (Shared 2)]]) (
    Assign (Shared 2) (Op Copy [Var (Local 0)]) >>
    Yield Improved [Var (Shared 2)] >>
    Pass
  ) >>
  Pass
;
  Yield Leaf [Op Copy [Var (Shared 1)]] >>
  Run 1 [Var (Shared 1)] >>
  Pass
].
