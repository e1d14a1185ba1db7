(* Steps 1 to 3 together: the armies are at most a quadratic form Q in the bins' numbers, and an error term. *)
From Peaceable Require Import Numbers Chebyshev Means Colouring OneCell CellsToBins Diagonal.

(* Twice a term's mean is its part on the means, and its links between each level and the next. *)
Definition term_on_means (t : term) (x : nat -> R) : R := x (straight t) * (x (upper t) + x (lower t)).
Definition term_link (t : term) (x y : nat -> R) : R :=
  (-1) ^+ backwards t * y (straight t) * (x (upper t) - x (lower t)) - x (straight t) * (y (upper t) - y (lower t)).

Section Form.
Variable m : nat.
Variable q : nat -> nat -> seq Z. (* the nine multipliers of each square *)

Definition squares : seq (nat * nat) := [seq (i, j) | i <- index_iota 0 m, j <- index_iota 0 m].
Definition terms : seq (term * Z) :=
  [seq (term_of m t z.1 z.2, nth Z0 (q z.1 z.2) t) | z <- squares, t <- index_iota 0 9].

Definition on_means (x : nat -> R) : R := \sum_(t <- terms) of_Z t.2 * term_on_means t.1 x.
Definition link (x y : nat -> R) : R := \sum_(t <- terms) of_Z t.2 * term_link t.1 x y.

Definition total_h (black_weight : Z) : Z := sum_Z squares (fun z => h black_weight (q z.1 z.2)).
Definition error_of (nine : seq Z) : Z :=
  sum_Z (index_iota 0 9) (fun t => if is_slanted t then 2 * Z.abs (nth Z0 nine t) else 0)%Z.
Definition error : Z := sum_Z squares (fun z => error_of (q z.1 z.2)).

Variables (L : nat) (lines : colouring).
Hypothesis L_gt0 : (0 < L)%N.

Definition numbers (k b : nat) : R := number L (bin m L lines b) k.

Definition term_form (t : term) : R :=
  term_on_means t (numbers 0) + \sum_(0 <= k < L.+4) link_at (term_link t) numbers k.
Definition twice_Q : R := on_means (numbers 0) + \sum_(0 <= k < L.+4) link_at link numbers k.

Lemma formula_by_levels t : formula_of m L lines t = L%:R ^+ 2 * term_form t.
Proof.
have L_neq0 : L%:R != 0 :> R by rewrite pnatr_eq0 -lt0n.
have by_kernel f g g' : formula L f g g' =
    L%:R ^+ 2 * (number L f 0 * (number L g 0 + number L g' 0)) + (dot L f (K L g) - dot L f (K L g')).
  rewrite !number_0 -mulrDl mulf_div [X in X + _]mulrC divfK ?mulf_neq0 // mulr_suml -sumrB -big_split.
  apply: sum_eq => u _ /=; rewrite -mulrBr -mulrDr -sumrB -!big_split; congr (_ * _).
  by apply: sum_eq => v _ /=; ring.
have of_read k : number L (read m L lines t) k = ((-1) ^+ backwards t) ^+ odd k * numbers k (straight t).
  by rewrite /read; case: backwards; rewrite ?number_reversed ?signr_odd ?expr1n ?mul1r.
rewrite /formula_of by_kernel !(kernel_by_levels L L_gt0 _ _ L.+4); try lia.
rewrite -mulrBr -mulrDr -sumrB of_read mul1r; congr (_ * (_ + _)); apply: sum_eq => k _.
by rewrite !of_read /link_at /term_link /numbers /=; case: odd => /=; ring.
Qed.

Lemma twice_Q_by_terms : twice_Q = \sum_(t <- terms) of_Z t.2 * term_form t.1.
Proof.
under [RHS]eq_bigr do rewrite mulrDr mulr_sumr.
rewrite big_split /= exchange_big; congr (_ + _); apply: sum_eq => k _.
by rewrite /link_at; case: odd => //; rewrite -sumrN; apply: eq_bigr => t _; rewrite mulrN.
Qed.

Definition held (colour : bool) (i j : nat) : R :=
  \sum_(0 <= u < L) \sum_(0 <= v < L) (at_cell m L lines (all_are colour) i j u v)%:R.

Lemma queens_by_squares colour : queens (m * L) lines colour = \sum_(z <- squares) held colour z.1 z.2.
Proof.
rewrite big_allpairs /queens sum_in_blocks; apply: sum_eq => i _.
by rewrite [RHS]exchange_big; apply: sum_eq => u _; rewrite sum_in_blocks.
Qed.

Lemma one_moment a t i j : (t < 9)%N -> (i < m)%N -> (j < m)%N ->
  2%:R * (\sum_(0 <= u < L) \sum_(0 <= v < L) of_Z a * of_Z (at_cell m L lines (moment t) i j u v)) <=
  L%:R ^+ 2 * (of_Z a * term_form (term_of m t i j)) +
  2%:R * L%:R * of_Z (if is_slanted t then 2 * Z.abs a else 0)%Z.
Proof.
move=> known i_inside j_inside; under eq_bigr do rewrite -mulr_sumr; rewrite -mulr_sumr.
have := scaled _ (normr_ge0 (of_Z a)) (moment_on_a_square m L L_gt0 lines t i j known i_inside j_inside).
rewrite -normrM formula_by_levels => /(le_trans (ler_norm _)) near; apply: (rearranged near).
set cells := \sum_(0 <= _ < L) _.
by rewrite (fun_if of_Z) of_Z_0 of_Z_mul of_Z_abs (of_Z_nat 2); case: (is_slanted t); ring.
Qed.

Lemma one_square w i j : (i < m)%N -> (j < m)%N ->
  2%:R * (of_Z (weight_of w true) * held true i j + of_Z (weight_of w false) * held false i j) <=
  L%:R ^+ 2 * (2%:R * of_Z (h w (q i j)) + \sum_(0 <= t < 9) of_Z (nth Z0 (q i j) t) * term_form (term_of m t i j)) +
  2%:R * L%:R * of_Z (error_of (q i j)).
Proof.
move=> i_inside j_inside.
have cells : of_Z (weight_of w true) * held true i j + of_Z (weight_of w false) * held false i j <=
    L%:R * (L%:R * of_Z (h w (q i j))) + \sum_(0 <= t < 9) \sum_(0 <= u < L) \sum_(0 <= v < L)
      of_Z (nth Z0 (q i j) t) * of_Z (at_cell m L lines (moment t) i j u v).
  rewrite -!sum_const [X in _ <= _ + X]exchange_big !mulr_sumr -!big_split; apply: sum_le => u _ /=.
  by rewrite exchange_big !mulr_sumr -!big_split; apply: sum_le => v _; apply: one_cell.
have := sum_le 9 _ _ (fun t known => one_moment (nth Z0 (q i j) t) t i j known i_inside j_inside).
rewrite big_split -!mulr_sumr -of_Z_sum -/(error_of _) => moments.
by apply: (rearranged (ler_add (scaled 2%:R (ler0n _ _) cells) moments)); rewrite /=; ring.
Qed.

Theorem armies_below_the_form w value : (0 <= w <= unit)%Z -> reaches (m * L) lines value ->
  2%:R * of_Z unit * value <= L%:R ^+ 2 * (2%:R * of_Z (total_h w) + twice_Q) + 2%:R * L%:R * of_Z error.
Proof.
move=> is_weight both.
have weighted colour : of_Z (weight_of w colour) * value <= of_Z (weight_of w colour) * queens (m * L) lines colour.
  by apply: scaled (both colour); apply: of_Z_ge0; rewrite /weight_of; case: colour; lia.
apply: le_trans (_ : 2%:R * (of_Z (weight_of w true) * queens (m * L) lines true +
                             of_Z (weight_of w false) * queens (m * L) lines false) <= _).
  apply: (rearranged (scaled 2%:R (ler0n _ _) (ler_add (weighted true) (weighted false)))).
  by rewrite /weight_of of_Z_sub; ring.
rewrite !queens_by_squares twice_Q_by_terms /terms [in X in _ <= X]big_allpairs_dep /total_h /error !of_Z_sum.
do 2 rewrite !(mulr_sumr squares) -!big_split.
rewrite big_seq [X in _ <= X]big_seq.
apply: ler_sum => _ /allpairsP[[i j] [+ + ->]]; rewrite !mem_index_iota => i_inside j_inside.
exact: (one_square w i j i_inside j_inside).
Qed.

End Form.
