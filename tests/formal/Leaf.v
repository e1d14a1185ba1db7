(* The checker of one leaf, and what it proves of the boards that meet the leaf's cuts. *)
From Peaceable Require Import Numbers Chebyshev Means Colouring OneCell CellsToBins Diagonal Form Cuts.
From Peaceable Require Import Matrix Semidefinite.

Record leaf := Leaf {
  black_weight : Z;
  multipliers : nat -> nat -> seq Z;
  d : seq Z;                         (* by bin *)
  products : seq (seq (nat * Z))     (* by cut: its partners, and their weights *)
}.

(* The matrix has 2Q times `half`, and the products times `product_scale`. *)
Definition half : Z := Eval compute in (2 ^ 35)%Z.
Definition product_scale : Z := Eval compute in (2 ^ 20)%Z.

Section Leaf.
Variables (m : nat) (cuts : seq cut) (given : leaf).

Notation q := (multipliers given).
Notation d_of := (nth Z0 (d given)).
Let size : nat := (bin_count m * 4)%N.

(* 512 (1 ± a bin's mean), and then the cuts. *)
Definition box (b : nat) (black : bool) : cut := 512%Z :: ncons b Z0 [:: 512 * sign_of black]%Z.
Definition partners : seq cut := [seq box b black | b <- iota 0 (6 * m), black <- [:: true; false]] ++ cuts.

Definition combination (known : seq cut) (weights : seq (nat * Z)) : cut :=
  multiple product_scale (foldr (fun t => plus (multiple (Z.abs t.2) (nth [::] known t.1))) [::] weights).
Definition factors : seq (cut * cut) := zip cuts (map (combination partners) (products given)).

(* The number of bin b at level k is variable 4b + k. *)
Definition first_variable (b : nat) : Z := (4 * Z.of_nat b)%Z.

Fixpoint on_level_0 (first : Z) (u : cut) : seq (Z * Z) :=
  if u is a :: rest then (first, a) :: on_level_0 (first + 4) rest else [::].

Section Building.
Variable n : word.

Definition subtract_products : matrix -> matrix :=
  each factors (fun t => subtract_product n (on_level_0 0 t.1) (on_level_0 0 t.2)).

(* Level k of the straight bin, times level l of the upper bin by a, and of the lower bin by b. *)
Definition subtract_crossing (f upper lower : Z) (k l : nat) (a b : Z) (A : matrix) : matrix :=
  if (f =? 0)%Z && (0 < k)%N then A
  else subtract_product n [:: (f + Z.of_nat k, half)]%Z [:: (upper + Z.of_nat l, a); (lower + Z.of_nat l, b)]%Z A.

Definition subtract_term (t : term * Z) (A : matrix) : matrix :=
  let crossing :=
    subtract_crossing (first_variable (straight t.1)) (first_variable (upper t.1)) (first_variable (lower t.1)) in
  let turned := if backwards t.1 then (- t.2)%Z else t.2 in
  let links k l a b A := crossing l k b (- b)%Z (crossing k l a (- a)%Z A) in
  let A := crossing 0%N 0%N t.2 t.2 A in
  let A := links 1%N 0%N turned (- t.2)%Z A in
  let A := links 1%N 2%N (- turned)%Z t.2 A in
  links 3%N 2%N turned (- t.2)%Z A.

(* Beyond level 0 the constant is 0, so there its entry is free, and need only pass the margin. *)
Definition add_diagonal (b : nat) : matrix -> matrix :=
  let beyond := if b is 0%N then unit else d_of b in
  each [:: (0%N, d_of b); (1%N, 3 * beyond); (2%N, 5 * beyond); (3%N, 5 * beyond)]%Z (fun t =>
    let x := (first_variable b + Z.of_nat t.1)%Z in subtract_product n [:: (x, half)] [:: (x, - (2 * t.2))]%Z).

Definition build (A : matrix) : matrix :=
  subtract_products (each (terms m q) subtract_term (each (index_iota 0 (bin_count m)) add_diagonal A)).

End Building.

(* From level 3 down, which keeps most entries 0, and with the constant last. *)
Definition pivots : seq word :=
  [seq word_of (first_variable b + k) | k <- [:: 3; 2; 1; 0]%Z, b <- rev (iota 0 (bin_count m))].

Definition check_leaf (total most_error : Z) : bool :=
  [&& size <= 1024, (0 <=? black_weight given)%Z, (black_weight given <=? unit)%Z,
      all (Z.leb 0) (behead (d given)),
      (total_h m q (black_weight given) + sum_Z (index_iota 0 (bin_count m)) d_of <=? total)%Z,
      (error m q <=? most_error)%Z & is_semidefinite size pivots (build (word_of (Z.of_nat size)))]%N.

(* ---- The matrix is the form ---- *)

Definition of_products (x : nat -> R) : R := (\sum_(t <- factors) value t.1 x * value t.2 x) / of_Z half.
Definition with_products (x : nat -> R) : R := on_means m q x + of_products x.
Definition diagonal (x : nat -> R) : R := \sum_(0 <= b < bin_count m) 2%:R * of_Z (d_of b) * x b ^+ 2.

Lemma half_gt0 : 0 < of_Z half.
Proof. by apply: lt_le_trans ltr01 _; rewrite -of_Z_1; apply/of_Z_le. Qed.

Section Meaning.
Variable c : nat -> nat -> R.
Hypothesis beyond : forall k, c k.+1 0%N = 0.
Hypothesis size_fits : (0 < size <= 1024)%N.

Let X (p : nat) : R := c (p %% 4) (p %/ 4).
Let n := word_of (Z.of_nat size).
Let by_product := subtract_product_lowers size X size_fits.
Notation lowers := (lowers size X).

Lemma variable_is b k : (k < 4)%N -> X (Z.to_nat (first_variable b + Z.of_nat k)) = c k b.
Proof. by move=> ?; rewrite /first_variable; congr c; lia. Qed.

Lemma products_lower : lowers (subtract_products n) (of_Z half * of_products (c 0%N)).
Proof.
have same u b : linear_Z X (on_level_0 (first_variable b) u) = value_from b u (c 0%N).
  elim: u b => [|a u IH] b; rewrite /linear_Z ?big_nil // big_cons.
  rewrite [value_from _ _ _]/= -IH -(variable_is b 0) // Z.add_0_r.
  by congr (_ + linear_Z _ (on_level_0 _ _)); rewrite /first_variable; lia.
rewrite mulrC divfK ?gt_eqF ?half_gt0 //; apply: lowers_each => t.
by rewrite -!same; apply: by_product.
Qed.

Lemma crossing_lowers f g g' k l a b : (k < 4)%N -> (l < 4)%N ->
  lowers (subtract_crossing n (first_variable f) (first_variable g) (first_variable g') k l a b)
         (of_Z half * c k f * (of_Z a * c l g + of_Z b * c l g')).
Proof.
move=> ? ?; rewrite /subtract_crossing; case: andP => [[constant]|_].
  have -> : f = 0%N by move: constant; rewrite /first_variable; lia.
  by case: (k) => // k' _; rewrite beyond mulr0 mul0r; apply: lowers_nothing.
by apply: lowers_by (by_product _ _) _; rewrite /linear_Z !big_cons !big_nil ![(_, _).1]/= !variable_is //=; ring.
Qed.

Let four_levels on_means link : R := on_means (c 0%N) + link_at link c 0 + link_at link c 1 + link_at link c 2.

Lemma term_lowers t :
  lowers (subtract_term n t) (of_Z half * (of_Z t.2 * four_levels (term_on_means t.1) (term_link t.1))).
Proof.
apply: lowers_by.
  rewrite /subtract_term.
  do 6 (apply: (lowers_then _ _ _ (subtract_crossing _ _ _ _ _ _ _ _)); last exact: crossing_lowers).
  exact: crossing_lowers.
by rewrite /four_levels /link_at /term_on_means /term_link /=; case: backwards; rewrite !of_Z_opp /=; ring.
Qed.

Lemma diagonal_lowers b : lowers (add_diagonal n b) (of_Z half * - (2%:R * of_Z (d_of b) *
  (c 0%N b ^+ 2 + 3%:R * c 1%N b ^+ 2 + 5%:R * c 2%N b ^+ 2 + 5%:R * c 3%N b ^+ 2))).
Proof.
apply: lowers_by; first by apply: lowers_each => t; apply: by_product.
rewrite /linear_Z !big_cons !big_nil; cbn [fst snd]; rewrite !variable_is //.
rewrite !of_Z_opp !of_Z_mul (of_Z_nat 2) (of_Z_nat 3) (of_Z_nat 5).
by case: b => [|b]; rewrite ?beyond; ring.
Qed.

Lemma matrix_pays : is_semidefinite size pivots (build n) ->
  four_levels with_products (link m q) <=
  diagonal (c 0%N) + 3%:R * diagonal (c 1%N) + 5%:R * diagonal (c 2%N) + 5%:R * diagonal (c 3%N).
Proof.
have bins := lowers_each _ _ _ (index_iota 0 (bin_count m)) _ _ diagonal_lowers.
have squares := lowers_each _ _ _ (terms m q) _ _ term_lowers.
have built := lowers_then _ _ _ _ _ _ (lowers_then _ _ _ _ _ _ bins squares) products_lower.
move=> /(semidefinite_sound size X size_fits _ _ _ built).
rewrite -!mulr_sumr -!mulrDr pmulr_rle0 ?half_gt0 // => /rearranged; apply.
have -> : \sum_(t <- terms m q) of_Z t.2 * four_levels (term_on_means t.1) (term_link t.1) =
          four_levels (on_means m q) (link m q).
  by rewrite /four_levels /link_at /= -sumrN -!big_split; apply: eq_bigr => t _ /=; ring.
rewrite /diagonal !mulr_sumr -!big_split sumrN /=; set left := \sum_(0 <= _ < _) _; set right := \sum_(0 <= _ < _) _.
have -> : left = right by apply: sum_eq => b _; ring.
by rewrite /four_levels /with_products; ring.
Qed.

End Meaning.

(* ---- A real board ---- *)

Lemma d_ge0 b : all (Z.leb 0) (behead (d given)) -> 0 <= of_Z (d_of b.+1).
Proof.
move=> /(all_nthP Z0)/(_ b) listed; apply: of_Z_ge0; rewrite -nth_behead.
by case: (ltnP b (seq.size (behead (d given)))) => [/listed|/(nth_default Z0) ->]; lia.
Qed.

Section Board.
Variables (L : nat) (lines : colouring).
Hypothesis L_gt0 : (0 < L)%N.

Notation x := (means m L lines).
Notation c := (numbers m L lines).

Lemma constant_numbers k : c k 0 = (k == 0%N)%:R.
Proof. exact: number_one. Qed.

Lemma mean_size b : `|x b| <= 1.
Proof.
rewrite /means /numbers number_0 normrM normfV normr_nat ler_pdivr_mulr ?ltr0n // mulrC -sum_const.
by apply: le_trans (ler_norm_sum _ _ _) _; apply: sum_le => u _; apply: bin_size.
Qed.

Lemma partners_ge0 : meets x cuts -> meets x partners.
Proof.
rewrite /meets all_cat => ->; rewrite andbT; apply/allP => _ /allpairsP[[b black] [_ _ ->]].
have last_entry a k first : value_from first (ncons k Z0 [:: a]) x = of_Z a * x (first + k)%N.
  by elim: k first => [|k IH] first /=; rewrite ?IH ?of_Z_0 ?addn0 ?addnS ?addSn; ring.
rewrite /box [value _ _]/value_from -/value_from last_entry of_Z_mul -mulrA -mulrDr mulr_ge0 ?of_Z_ge0 //.
rewrite [x 0%N]constant_numbers -ler_subl_addl sub0r.
by have := mean_size (1 + b); rewrite -[`|_|]mul1r -{1}(colour_of_size black) -normrM ler_norml => /andP[].
Qed.

Lemma products_ge0 : meets x cuts -> 0 <= of_products x.
Proof.
move=> met; rewrite divr_ge0 ?(ltW half_gt0) // /factors; have /(all_nthP [::]) known := partners_ge0 met.
have combined weights : 0 <= value (combination partners weights) x.
  rewrite value_multiple mulr_ge0 ?of_Z_ge0 //; elim: weights => [|t rest IH] //=.
  rewrite value_plus value_multiple addr_ge0 // mulr_ge0 // ?of_Z_abs //.
  by case: (ltnP t.1 (seq.size partners)) => [/known|/(nth_default [::]) ->].
move: (combination _) combined => combine combined.
elim: (cuts) (products given) met => [|u rest IH] [|weights others] /=; rewrite ?big_nil // => /andP[? ?].
by rewrite big_cons addr_ge0 ?IH ?mulr_ge0 ?combined.
Qed.

Lemma diagonal_of_a_board : all (Z.leb 0) (behead (d given)) ->
  \sum_(0 <= k < L.+4.+1) (2%:R * k%:R + 1) * diagonal (c k) <= 2%:R * of_Z (sum_Z (index_iota 0 (bin_count m)) d_of).
Proof.
move=> d_checked; under eq_bigr do rewrite mulr_sumr; rewrite exchange_big of_Z_sum mulr_sumr; apply: sum_le => b _ /=.
under eq_bigr do rewrite mulrCA; rewrite -mulr_sumr -[X in _ <= X]mulr1; case: b => [|b].
  rewrite big_nat_recl // big1 => [|k _]; rewrite constant_numbers /=; last by ring.
  by apply: (rearranged (lexx 0)); ring.
apply: scaled; first by rewrite mulr_ge0 ?ler0n ?d_ge0.
by apply: bessel => //; [lia | apply: bin_size].
Qed.

End Board.

(* What a leaf proves of every board of side m L that meets its cuts. *)
Definition bounded (total most_error : Z) : Prop :=
  forall L lines v, (0 < L)%N -> reaches (m * L) lines v -> meets (means m L lines) cuts ->
  of_Z unit * v <= L%:R ^+ 2 * of_Z total + L%:R * of_Z most_error.

Theorem check_leaf_sound total most_error : check_leaf total most_error -> bounded total most_error.
Proof.
move=> /and5P[fits /Z.leb_le w_low /Z.leb_le w_high d_checked /and3P[]].
move=> /Z.leb_le/of_Z_le within_total /Z.leb_le/of_Z_le within_error semidefinite L lines v L_gt0 reached met.
have size_fits : (0 < size <= 1024)%N by rewrite fits.
have paid : with_products (numbers m L lines 0) + \sum_(0 <= k < L.+4) link_at (link m q) (numbers m L lines) k <=
            2%:R * of_Z (sum_Z (index_iota 0 (bin_count m)) d_of).
  apply: le_trans (diagonal_of_a_board L lines L_gt0 d_checked); apply: pays_for_all_levels.
  - move=> y; have zero u b : value_from b u (times 0 y) = 0 by elim: u b => //= a u IH b; rewrite IH /times; ring.
    by rewrite /with_products /on_means /of_products !big1 => [|t _|t _]; rewrite ?zero /term_on_means /times; ring.
  - by move=> a b y z; rewrite mulr_sumr; apply: eq_bigr => t _; rewrite /term_link /times; ring.
  - by move=> a y; rewrite mulr_sumr; apply: sum_eq => b _; rewrite /times; ring.
  - move=> y y0; apply: sumr_ge0 => -[|b] _; first by rewrite y0 expr0n mulr0.
    by rewrite mulr_ge0 ?sqr_ge0 // mulr_ge0 ?ler0n ?d_ge0.
  - by move=> c beyond; apply: matrix_pays.
  - by move=> k; apply: constant_numbers.
have form := armies_below_the_form m q L lines L_gt0 _ _ (conj w_low w_high) reached.
have density := ler_add (ler_add paid (products_ge0 L lines L_gt0 met)) (scaled 2%:R (ler0n _ _) within_total).
rewrite -(@ler_pmul2l _ 2%:R) ?ltr0n //.
apply: (rearranged (ler_add (ler_add form (scaled _ (sqr_ge0 L%:R) density))
                            (scaled (2 * L)%:R (ler0n _ _) within_error))).
by rewrite of_Z_add natrM /twice_Q /with_products /means; ring.
Qed.

End Leaf.
