(* Step 2, from cells to bins. The board has side N = m L, so a square has L × L cells and a bin has L lines.
   The manual's integrals become sums, and each slanted moment's sum over a square is off by at most 2 L. *)
From Peaceable Require Import Numbers Chebyshev Colouring OneCell.

Definition colour_of (black : bool) : R := of_Z (sign_of black).

Lemma colour_ofE black : colour_of black = if black then 1 else -1.
Proof. by case: black; rewrite -of_Z_1 // -of_Z_opp. Qed.
Lemma colour_of_negb a : colour_of (~~ a) = - colour_of a.
Proof. by rewrite !colour_ofE; case: a; rewrite ?opprK. Qed.
Lemma colour_of_eq a b : colour_of (a == b) = colour_of a * colour_of b.
Proof. by rewrite !colour_ofE; case: a b => [] [] /=; ring. Qed.
Lemma colour_of_size a : `|colour_of a| = 1.
Proof. by rewrite colour_ofE; case: a; rewrite ?normrN normr1. Qed.

(* A moment on a square: a bin of rows or columns, or the constant, times a family that crosses the square with
   an upper and a lower bin. Bin 0 is the constant. Then come m of rows, m of columns, 2m of diagonals and 2m of
   skew-diagonals. *)
Record term := Term { straight : nat; upper : nat; lower : nat; backwards : bool }.

Section Bins.
Variable m : nat.

Definition row_bin (i : nat) : nat := (1 + i)%N.
Definition column_bin (j : nat) : nat := (1 + m + j)%N.
Definition diag_bin (k : nat) : nat := (1 + 2 * m + k)%N.
Definition skew_bin (k : nat) : nat := (1 + 4 * m + k)%N.
Definition bin_count : nat := (1 + 6 * m)%N.

Definition is_slanted (t : nat) : bool := t \notin [:: 0; 1; 4]%N.

Definition term_of (t i j : nat) : term :=
  let plain f g := Term f g g false in
  let by_diag f := Term f (diag_bin (m + i - j.+1).+1) (diag_bin (m + i - j.+1)) in
  let by_skew f := Term f (skew_bin (i + j).+1) (skew_bin (i + j)) false in
  match t with
  | 0 => plain 0 (row_bin i)
  | 1 => plain 0 (column_bin j)
  | 2 => by_diag 0 false
  | 3 => by_skew 0
  | 4 => plain (row_bin i) (column_bin j)
  | 5 => by_diag (row_bin i) false
  | 6 => by_diag (column_bin j) true
  | 7 => by_skew (row_bin i)
  | _ => by_skew (column_bin j)
  end%N.

Variable L : nat.
Hypothesis L_gt0 : (0 < L)%N.

Definition straight_bin (family : nat -> bool) (i u : nat) : R := colour_of (family (i * L + u)%N).

(* The line between two slanted bins counts in neither, so that the board's symmetries take bins to bins. *)
Definition slanted_bin (family : nat -> bool) (k u : nat) : R := (u != 0%N)%:R * straight_bin family k u.

Variable lines : colouring.

Definition bin (b : nat) : nat -> R :=
  if (b < row_bin 0)%N then one
  else if (b < column_bin 0)%N then straight_bin (row lines) (b - row_bin 0)
  else if (b < diag_bin 0)%N then straight_bin (column lines) (b - column_bin 0)
  else if (b < skew_bin 0)%N then slanted_bin (diag lines) (b - diag_bin 0)
  else slanted_bin (skew lines) (b - skew_bin 0).

Ltac by_ranges :=
  rewrite /bin /row_bin /column_bin /diag_bin /skew_bin; do ![case: ifP => ?]; try lia; f_equal; lia.

Lemma bin_of_row i : (i < m)%N -> bin (row_bin i) = straight_bin (row lines) i.
Proof. by move=> ?; by_ranges. Qed.
Lemma bin_of_column j : (j < m)%N -> bin (column_bin j) = straight_bin (column lines) j.
Proof. by move=> ?; by_ranges. Qed.
Lemma bin_of_diag k : (k < 2 * m)%N -> bin (diag_bin k) = slanted_bin (diag lines) k.
Proof. by move=> ?; by_ranges. Qed.
Lemma bin_of_skew k : bin (skew_bin k) = slanted_bin (skew lines) k.
Proof. by by_ranges. Qed.

Lemma slanted_bin_size family k u : `|slanted_bin family k u| <= 1.
Proof. by rewrite normrM colour_of_size mulr1 normr_nat lern1 leq_b1. Qed.

Lemma bin_size b u : `|bin b u| <= 1.
Proof. by rewrite /bin; do ![case: ifP => _]; rewrite ?slanted_bin_size ?colour_of_size ?normr1. Qed.

(* Twice a moment's sum over a square, as the manual's formula gives it. *)
Definition formula (f g g' : nat -> R) : R :=
  \sum_(0 <= u < L) f u * \sum_(0 <= t < L) ((1 + sign u t) * g t + (1 - sign u t) * g' t).

Lemma plain_sum f g (cell : nat -> nat -> R) : (forall u v, cell u v = f u * g v) ->
  2%:R * (\sum_(0 <= u < L) \sum_(0 <= v < L) cell u v) = formula f g g.
Proof.
move=> same; rewrite mulr_sumr; apply: sum_eq => u _.
by rewrite !mulr_sumr; apply: sum_eq => v _; rewrite same; ring.
Qed.

(* A line of the square meets the upper bin's lines up to its own place, and the lower bin's after it. *)
Lemma one_line family k u : (u < L)%N ->
  `|2%:R * (\sum_(0 <= v < L) colour_of (family (k.+1 * L + u - v)%N)) -
    \sum_(0 <= t < L) ((1 + sign u t) * slanted_bin family k.+1 t + (1 - sign u t) * slanted_bin family k t)|
  <= 4%:R.
Proof.
move=> inside.
have -> : \sum_(0 <= v < L) colour_of (family (k.+1 * L + u - v)%N) =
          \sum_(0 <= t < L) straight_bin family (if (t <= u)%N then k.+1 else k) t.
  rewrite !(big_cat_nat _ _ _ (leq0n u.+1) inside) /=; congr (_ + _); rewrite big_nat_rev;
    by apply: eq_big_nat => t ?; congr (colour_of (family _)); case: ifP; lia.
have -> : 4%:R = \sum_(0 <= t < L) ((t == 0%N)%:R * 2%:R + (t == u)%:R * 2%:R) :> R.
  by rewrite big_split /= !sum_at //; ring.
rewrite mulr_sumr -sumrB; apply: le_trans (ler_norm_sum _ _ _) _; apply: sum_le => t _.
rewrite /slanted_bin /straight_bin /sign (fun_if (fun k => family (k * L + t)%N)) /colour_of.
rewrite -!of_Z_nat -of_Z_1 -!(of_Z_sub, of_Z_add, of_Z_mul) -of_Z_abs; apply/of_Z_le.
by case: (ltngtP t u); case: (t == 0%N); case: (family (k * L + t)%N); case: (family (k.+1 * L + t)%N).
Qed.

Lemma slanted_sum f family k (cell : nat -> nat -> R) : (forall u, `|f u| <= 1) ->
  (forall u v, (u < L)%N -> (v < L)%N -> cell u v = f u * colour_of (family (k.+1 * L + u - v)%N)) ->
  `|2%:R * (\sum_(0 <= u < L) \sum_(0 <= v < L) cell u v) -
    formula f (slanted_bin family k.+1) (slanted_bin family k)| <= L%:R * 4%:R.
Proof.
move=> small same; rewrite mulr_sumr -sumrB -sum_const.
apply: le_trans (ler_norm_sum _ _ _) _; apply: sum_le => u inside.
rewrite (sum_eq L _ _ (fun v => same u v inside)) -mulr_sumr mulrCA -mulrBr normrM.
by apply: le_trans (one_line family k u inside); apply: ler_pimull.
Qed.

Definition read (t : term) : nat -> R :=
  if backwards t then fun u => bin (straight t) (L - u.+1)%N else bin (straight t).

Definition formula_of (t : term) : R := formula (read t) (bin (upper t)) (bin (lower t)).

(* Any function of a cell's four colours, at cell (u, v) of square (i, j). *)
Definition at_cell {A} (f : bool -> bool -> bool -> bool -> A) (i j u v : nat) : A :=
  let y := (i * L + u)%N in let x := (j * L + v)%N in
  f (row lines y) (column lines x) (diag lines (y + m * L - x)%N) (skew lines (y + x + 1)%N).

Theorem moment_on_a_square t i j : (t < 9)%N -> (i < m)%N -> (j < m)%N ->
  `|2%:R * (\sum_(0 <= u < L) \sum_(0 <= v < L) of_Z (at_cell (moment t) i j u v)) - formula_of (term_of t i j)|
  <= if is_slanted t then L%:R * 4%:R else 0.
Proof.
move=> known i_inside j_inside; rewrite /formula_of /term_of; set k := (m + i - j.+1)%N.
have place_of_k : (k.+1 * L + j * L = m * L + i * L)%N by rewrite -!mulnDl; congr muln; lia.
have k_inside : (k.+1 < 2 * m)%N by lia.
have exact_if (a b : R) : a = b -> `|a - b| <= 0 by move=> ->; rewrite subrr normr0.
have size_1 (a : bool) : `|colour_of a| <= 1 by rewrite colour_of_size.
have one_1 u : `|one u| <= 1 by rewrite normr1.
(* Each case turns the square so that the slanted line's number rises with u and falls with v. *)
case: t known => [|[|[|[|[|[|[|[|[|//]]]]]]]]] _;
  rewrite /read /= ?(bin_of_row i) ?(bin_of_column j) ?bin_of_skew ?bin_of_diag ?(ltnW k_inside) // /at_cell /moment /=.
- by apply: exact_if; rewrite exchange_big; apply: plain_sum => u v; rewrite mul1r.
- by apply: exact_if; apply: plain_sum => u v; rewrite mul1r.
- by apply: slanted_sum => // u v ? ?; rewrite mul1r; congr (colour_of (diag _ _)); lia.
- under eq_bigr do rewrite -sum_reversed.
  by apply: slanted_sum => // u v ? ?; rewrite mul1r; congr (colour_of (skew _ _)); lia.
- by apply: exact_if; apply: plain_sum => u v; apply: colour_of_eq.
- apply: slanted_sum => [u|u v ? ?]; first exact: size_1.
  by rewrite [LHS]colour_of_eq; congr (_ * colour_of (diag _ _)); lia.
- rewrite exchange_big -sum_reversed /=; under eq_bigr do rewrite -sum_reversed.
  apply: slanted_sum => [u|u v ? ?]; first exact: size_1.
  by rewrite [LHS]colour_of_eq; congr (_ * colour_of (diag _ _)); lia.
- under eq_bigr do rewrite -sum_reversed.
  apply: slanted_sum => [u|u v ? ?]; first exact: size_1.
  by rewrite [LHS]colour_of_eq; congr (_ * colour_of (skew _ _)); lia.
- rewrite exchange_big /=; under eq_bigr do rewrite -sum_reversed.
  apply: slanted_sum => [u|u v ? ?]; first exact: size_1.
  by rewrite [LHS]colour_of_eq; congr (_ * colour_of (skew _ _)); lia.
Qed.

End Bins.
