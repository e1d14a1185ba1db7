(* Step 3, means on a square. A bin's colouring f has a number f_k at each level k. These obey the same rules as
   the coefficients of a function in Legendre's polynomials, except that Parseval's equality is an inequality. *)
From Peaceable Require Import Numbers Chebyshev.

Section Means.
Variable L : nat.
Hypothesis L_gt0 : (0 < L)%N.

Notation T := (chebyshev L).
Notation dot := (dot L).

Let L_neq0 : L%:R != 0 :> R. Proof. by rewrite pnatr_eq0 -lt0n. Qed.

(* The scales are those that make every link 1. `surplus` is how far that shrinks a level's share of the square
   of f. It is never below 1, because the gaps fall. *)
Fixpoint surplus (k : nat) : R := if k is j.+1 then L%:R ^+ 2 / (gap L k * surplus j) else 1.
Fixpoint scale (k : nat) : R := if k is j.+1 then scale j * L%:R / surplus j else L%:R.
Definition number (f : nat -> R) (k : nat) : R := dot f (T k) / scale k.

Lemma surplus_bounds k : (k < L)%N -> 1 <= surplus k /\ gap L k * surplus k <= L%:R ^+ 2.
Proof.
elim: k => [|k IH] inside /=; first by rewrite /gap expr0n subr0 mulr1.
have [{}low high] := IH (ltnW inside); have positive := lt_le_trans ltr01 low.
have gap_positive := gap_gt0 L k.+1 inside; split.
  rewrite ler_pdivl_mulr ?mulr_gt0 // mul1r; apply: le_trans high; rewrite ler_pmul2r //.
  by rewrite ler_add2l ler_opp2 -!natrX ler_nat leq_sqr.
have -> : gap L k.+1 * (L%:R ^+ 2 / (gap L k.+1 * surplus k)) = L%:R ^+ 2 / surplus k.
  by field; rewrite !gt_eqF.
by rewrite ler_pdivr_mulr // ler_pemulr ?sqr_ge0.
Qed.

Lemma surplus_neq0 k : (k < L)%N -> surplus k != 0.
Proof. by move=> /surplus_bounds[/(lt_le_trans ltr01)/gt_eqF ->]. Qed.

Lemma scale_neq0 k : (k < L)%N -> scale k != 0.
Proof. by elim: k => //= k IH /ltnW ?; rewrite !mulf_neq0 ?invr_eq0 ?IH ?surplus_neq0. Qed.

Lemma mass_by_scale k : (k < L)%N -> mass L k = scale k ^+ 2 / (L%:R * surplus k).
Proof.
elim: k => [|k IH] inside /=; first by field.
by rewrite IH 1?ltnW //; field; rewrite L_neq0 surplus_neq0 1?ltnW // gt_eqF ?gap_gt0.
Qed.

Lemma number_high f k : (L <= k)%N -> number f k = 0.
Proof. by move=> high; rewrite /number no_higher_degree ?mul0r. Qed.

Lemma number_0 f : number f 0 = (\sum_(0 <= u < L) f u) / L%:R.
Proof. by congr (_ / _); apply: sum_eq => u _; rewrite mulr1. Qed.

Lemma number_one k : number one k = (k == 0%N)%:R.
Proof.
case: k => [|k]; first by rewrite number_0 sum_const mulr1 divff.
by rewrite /number (orthogonal L 0%N k.+1) ?mul0r.
Qed.

Lemma number_reversed f k : number (fun u => f (L - u.+1)%N) k = (-1) ^+ k * number f k.
Proof.
rewrite /number mulrA mulr_sumr -sum_reversed; congr (_ / _); apply: sum_eq => u inside.
by rewrite chebyshev_reversed // [RHS]mulrCA signrMK.
Qed.

Theorem bessel f levels : (L <= levels)%N -> (forall u, `|f u| <= 1) ->
  \sum_(0 <= k < levels) (2%:R * k%:R + 1) * number f k ^+ 2 <= 1.
Proof.
move=> enough small; rewrite (sum_extended L) // => [|k ?]; last by rewrite number_high // expr0n mulr0.
have : dot f f <= L%:R * 1.
  rewrite -sum_const; apply: sum_le => u _; apply: le_trans (ler_norm _) _.
  by rewrite normrM mulr_ile1.
rewrite -ler_pdivr_mull ?ltr0n //; apply: le_trans; rewrite parseval mulr_sumr; apply: sum_le => k inside.
have weight : 0 <= (2%:R * k%:R + 1) * number f k ^+ 2 by rewrite mulr_ge0 ?sqr_ge0 // addr_ge0 ?mulr_ge0 ?ler0n ?ler01.
apply: (rearranged (scaled _ weight (surplus_bounds k inside).1)); rewrite mass_by_scale // /number.
by field; rewrite L_neq0 scale_neq0 ?surplus_neq0.
Qed.

Theorem kernel_by_levels f g levels : (L <= levels)%N ->
  dot f (K L g) =
  L%:R ^+ 2 * \sum_(0 <= k < levels) (number f k.+1 * number g k - number f k * number g k.+1).
Proof.
move=> enough; rewrite (sum_extended L) // => [|k high]; last by rewrite !(number_high f) ?mul0r ?subrr // leqW.
pose link f g k := dot f (T k.+1) * dot g (T k) / mass L k.
pose back k := dot f (T k) * dot g (below L k) / mass L k.
have by_numbers a b k : (k < L)%N -> link a b k = L%:R ^+ 2 * (number a k.+1 * number b k).
  by move=> ?; rewrite /link /number mass_by_scale //=; field; rewrite L_neq0 scale_neq0 ?surplus_neq0.
have shifted : \sum_(0 <= k < L) back k = \sum_(0 <= k < L) link f g k.
  rewrite -(sum_extended L L.+1 back) // => [|k ?]; last by rewrite /back no_higher_degree // !mul0r.
  rewrite big_nat_recl // {1}/back dot_below mulr0 mul0r add0r; apply: sum_eq => k ?.
  rewrite /back /link dot_below; case: (ltnP k.+1 L) => ?; last by rewrite no_higher_degree // !mul0r.
  by rewrite /=; field; rewrite !gt_eqF ?mass_gt0 ?gap_gt0.
transitivity (\sum_(0 <= k < L) (back k - link g f k)).
  rewrite parseval; apply: sum_eq => k ?; rewrite /back /link (dot_next L g k (every_degree_lowers L k)).
  by rewrite K_antisymmetric; field; rewrite gt_eqF ?mass_gt0.
by rewrite sumrB shifted -sumrB mulr_sumr; apply: sum_eq => k ?; rewrite !by_numbers //; ring.
Qed.

End Means.
