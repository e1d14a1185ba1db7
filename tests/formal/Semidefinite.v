(* The test of step 5. A form is at least 0 if, once a margin and some squares have been taken from it, all its
   coefficients are small. Cholesky's method chooses the squares, and nothing need be proved about that. *)
From Coq Require Import Uint63 Sint63 PArray.
From Peaceable Require Import Numbers Matrix.

(* 2^28 *)
Definition small : Z := 268435456%Z.

Definition cholesky_column (n pivot : word) (later : seq word) (A : matrix) : seq (word * word) :=
  let root := Uint63.sqrt (get A (place_of n pivot pivot)) in
  let with_entry j rest :=
    let l := (get A (place_of n pivot j) / (2 * root)%uint63)%sint63 in
    if (l =? 0)%uint63 then rest else (j, l) :: rest in
  (pivot, root) :: foldr with_entry [::] later.

Fixpoint eliminate (n : word) (order : seq word) (A : matrix) : matrix :=
  if order is pivot :: later then eliminate n later (subtract_square n (cholesky_column n pivot later A) A) else A.

Definition subtract_margin (size : nat) : matrix -> matrix :=
  each (index_iota 0 size) (fun i =>
    subtract_product (word_of (Z.of_nat size)) [:: (Z.of_nat i, Z.of_nat size)] [:: (Z.of_nat i, small)]).

Fixpoint are_small (low high : word) (A : matrix) (p : word) (count : nat) : bool :=
  if count is rest.+1 then
    if between low high (get A p) then are_small low high A (p + 1)%uint63 rest else false
  else true.

(* `build` makes the form out of 0. `order` is that of the pivots, which only affects the speed and the rounding. *)
Definition is_semidefinite (size : nat) (order : seq word) (build : matrix -> matrix) : bool :=
  let places := (Z.of_nat size * Z.of_nat size)%Z in
  let A := eliminate (word_of (Z.of_nat size)) order (subtract_margin size (build (make (word_of places) 0%uint63))) in
  (signed (PArray.length A) =? places)%Z && are_small (word_of (- small)) (word_of small) A 0%uint63 (size * size).

Lemma are_smallP low high A count first q : are_small low high A (word_of (Z.of_nat first)) count ->
  (first <= q < first + count)%N -> (Z.of_nat (first + count) < 2 ^ 62)%Z -> (signed low <= entry A q <= signed high)%Z.
Proof.
elim: count first => [|count IH] first /=; first by lia.
case: ifP => // /betweenP here; case: (eqVneq first q) => [<- //|?] + ? ?.
have -> : (word_of (Z.of_nat first) + 1)%uint63 = word_of (Z.of_nat first.+1).
  by rewrite Sint63.add_of_Z signed_word; [congr word_of; change (signed 1) with 1%Z|]; lia.
by move=> /IH; apply; lia.
Qed.

Lemma small_product (a s x y : R) : `|a| <= s -> 0 <= 2%:R * (a * (x * y)) + s * (x ^+ 2 + y ^+ 2).
Proof.
rewrite ler_norml -subr_ge0 -[a <= s]subr_ge0 => /andP[above below]; rewrite -(@ler_pmul2l _ 2%:R) ?ltr0n //.
by apply: (rearranged (addr_ge0 (mulr_ge0 above (sqr_ge0 (x + y))) (mulr_ge0 below (sqr_ge0 (x - y))))); ring.
Qed.

Section Soundness.
Variables (size : nat) (X : nat -> R).
Hypothesis size_fits : (0 < size <= 1024)%N.

Let margin : R := size%:R * of_Z small * (\sum_(0 <= i < size) X i ^+ 2).

Lemma eliminate_lowers order : lowers size X (eliminate (word_of (Z.of_nat size)) order) 0.
Proof.
elim: order => [|pivot later IH]; first exact: lowers_nothing.
move=> A /IH[after rest]; have [intact square] := subtract_square_lowers size X size_fits _ _ after; split=> //.
by apply: le_trans rest (le_trans _ square); rewrite ler_addl sqr_ge0.
Qed.

Lemma subtract_margin_lowers : lowers size X (subtract_margin size) margin.
Proof.
rewrite /margin mulr_sumr; apply: lowers_each => i; apply: lowers_by (subtract_product_lowers _ _ size_fits _ _) _.
by rewrite /linear_Z !big_seq1 /= Nat2Z.id of_Z_nat; ring.
Qed.

Lemma margin_pays A : (forall p, (p < size * size)%N -> (Z.abs (entry A p) <= small)%Z) -> 0 <= form size X A + margin.
Proof.
move=> bounded; rewrite -(@ler_pmul2l _ 2%:R) ?ltr0n //.
have : 0 <= \sum_(0 <= p < size * size) (2%:R * (of_Z (entry A p) * (X (p %/ size) * X (p %% size))) +
                                        of_Z small * (X (p %/ size) ^+ 2 + X (p %% size) ^+ 2)).
  by rewrite big_nat sumr_ge0 // => p /bounded/of_Z_le; rewrite of_Z_abs; apply: small_product.
rewrite big_split /= -!mulr_sumr -/(form size X A) sum_in_blocks.
rewrite (sum_eq _ _ (fun i => size%:R * X i ^+ 2 + \sum_(0 <= j < size) X j ^+ 2)) => [|i _].
  rewrite big_split /= -mulr_sumr sum_const => /rearranged; apply.
  by rewrite /margin; set squares := \sum_(0 <= _ < size) _; ring.
rewrite -sum_const -big_split; apply: sum_eq => j ?.
by rewrite divnMDl ?modnMDl ?divn_small ?modn_small ?addn0 //; lia.
Qed.

Theorem semidefinite_sound order build y : lowers size X build y -> is_semidefinite size order build -> y <= 0.
Proof.
move=> built /andP[/Z.eqb_eq intact all_small].
have whole := lowers_then _ _ _ _ _ _ (lowers_then _ _ _ _ _ _ built subtract_margin_lowers) (eliminate_lowers order).
move: intact all_small; set zero := make _ _; have := whole zero; move: (eliminate _ _ _) => A lowered intact all_small.
have [|_] := lowered; first by rewrite /is_intact intact; lia.
have -> : form size X zero = 0 by apply: big1 => p _; rewrite /entry get_make of_Z_0 mul0r.
have paid : 0 <= form size X A + margin.
  apply: margin_pays => p ?; have := are_smallP _ _ _ _ 0 p all_small.
  by rewrite !signed_word /small; nia.
by move=> /(ler_add paid)/rearranged; apply; ring.
Qed.

End Soundness.
