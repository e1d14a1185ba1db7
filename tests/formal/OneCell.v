(* Step 1, one cell. Its weighted queen is at most h(q), and the multipliers times its nine moments. *)
From Peaceable Require Import Numbers Colouring.

(* The weight and the multipliers are whole multiples of 1 / unit. *)
Definition unit : Z := 32768%Z.

Definition sign_of (black : bool) : Z := if black then 1%Z else (-1)%Z.

(* R, C, D, S, RC, RD, CD, RS and CS. *)
Definition moment (t : nat) (r c d s : bool) : Z :=
  sign_of (nth true [:: r; c; d; s; r == c; r == d; c == d; r == s; c == s] t).

Definition weight_of (black_weight : Z) (colour : bool) : Z :=
  if colour then black_weight else (unit - black_weight)%Z.

Definition gain (black_weight : Z) (q : seq Z) (r c d s : bool) : Z :=
  Z.sub (if all_are r r c d s then weight_of black_weight r else Z0)
        (sum_Z (index_iota 0 9) (fun t => moment t r c d s * nth Z0 q t)%Z).

Definition greater (f : bool -> Z) : Z := Z.max (f true) (f false).

Definition h (black_weight : Z) (q : seq Z) : Z :=
  greater (fun r => greater (fun c => greater (fun d => greater (gain black_weight q r c d)))).

Lemma below_greater f x z : (z <= f x)%Z -> (z <= greater f)%Z.
Proof. by rewrite /greater; case: x; lia. Qed.

Theorem one_cell w q r c d s :
  of_Z (weight_of w true) * (all_are true r c d s)%:R + of_Z (weight_of w false) * (all_are false r c d s)%:R <=
  of_Z (h w q) + \sum_(0 <= t < 9) of_Z (nth Z0 q t) * of_Z (moment t r c d s).
Proof.
have /of_Z_le : (gain w q r c d s <= h w q)%Z.
  rewrite /h; apply: (below_greater _ r); apply: (below_greater _ c); apply: (below_greater _ d).
  by apply: (below_greater _ s); apply: Z.le_refl.
rewrite /gain of_Z_sub of_Z_sum; under eq_bigr do rewrite of_Z_mul mulrC.
rewrite ler_subl_addr; apply: le_trans.
rewrite (fun_if of_Z) of_Z_0 le_eqVlt; apply/predU1P; left.
by move: (weight_of w) => weight; case: r c d s => [] [] [] [] /=; ring.
Qed.
