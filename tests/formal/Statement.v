(* What is claimed. Nothing here depends on the proof. *)
From Coq Require Import List QArith Lia.
Import ListNotations.
Local Open Scope nat_scope.

(* A cell is a row and a column, counted from 0. A queen moves along a row, a column or either diagonal.
   Blocking changes nothing: if a line holds both colours, then somewhere on it they are neighbours. *)
Definition attacks (queen other : nat * nat) : Prop :=
  let (r, c) := queen in let (r', c') := other in
  r = r' \/ c = c' \/ r + c = r' + c' \/ r + c' = r' + c.

(* m queens, on different cells of the n × n board. *)
Definition army (n m : nat) (queens : list (nat * nat)) : Prop :=
  length queens = m /\ NoDup queens /\ forall r c, In (r, c) queens -> r < n /\ c < n.

Definition at_peace (n m : nat) (black white : list (nat * nat)) : Prop :=
  army n m black /\ army n m white /\ forall b w, In b black -> In w white -> ~ attacks b w.

(* For rationals c and e, this says that a(n) <= c n² + e (n + 8) for every n. *)
Definition rational (n : nat) : Q := inject_Z (Z.of_nat n).
Definition ceiling (c e : Q) : Prop :=
  forall n m black white, at_peace n m black white ->
  (rational m <= c * rational n * rational n + e * (rational n + 8))%Q.

(* Nine against nine are at peace on the chessboard, but not if a black queen moves from (0, 0) to (3, 0). *)
Definition eight_black := [(0, 1); (0, 4); (0, 5); (1, 0); (1, 1); (1, 5); (2, 0); (2, 1)].
Definition nine_white := [(3, 6); (4, 6); (4, 7); (5, 2); (5, 7); (6, 2); (6, 3); (7, 2); (7, 3)].

Example a_real_board : at_peace 8 9 ((0, 0) :: eight_black) nine_white.
Proof.
  repeat split; try (repeat constructor; simpl; intuition congruence); simpl in *; intros.
  all: repeat match goal with H : _ \/ _ |- _ => destruct H | H : _ = _ |- _ => inversion_clear H end.
  all: simpl; lia.
Qed.

Example an_attack : ~ at_peace 8 9 ((3, 0) :: eight_black) nine_white.
Proof. intros (_ & _ & peace). apply (peace (3, 0) (3, 6)); simpl; auto. Qed.
