(* A quadratic form in machine words, from which products of linear forms are subtracted. Any step that might
   overflow empties the array, and an empty array stays empty. *)
From Coq Require Import Uint63 Sint63 PArray.
From Peaceable Require Import Numbers.

Notation word := PrimInt63.int.
Notation signed := Sint63.to_Z.
Notation word_of := Uint63.of_Z.
Definition matrix := array word.

Definition between (low high x : word) : bool := if (low <=? x)%sint63 then (x <=? high)%sint63 else false.

Lemma betweenP {low high x} : between low high x -> (signed low <= signed x <= signed high)%Z.
Proof. by rewrite /between; case: Sint63.lebP => // ? /Sint63.lebP. Qed.

Lemma signed_range x : (- 2 ^ 62 <= signed x < 2 ^ 62)%Z.
Proof. by have := Sint63.to_Z_bounded x; rewrite to_Z_min to_Z_max; change (wB / 2)%Z with (2 ^ 62)%Z; lia. Qed.

Lemma no_wrap z : (Z.abs z < 2 ^ 62)%Z -> cmod z wB = z.
Proof. by move=> ?; apply: cmod_small; change (wB / 2)%Z with (2 ^ 62)%Z; lia. Qed.

Lemma signed_word z : (Z.abs z < 2 ^ 62)%Z -> signed (word_of z) = z.
Proof. by move=> ?; rewrite Sint63.of_Z_spec no_wrap. Qed.

Lemma unsigned_below p q : (0 <= signed p < signed q)%Z -> (p <? q)%uint63 = true.
Proof.
move=> ?; apply/Uint63.ltb_spec; rewrite -!to_Z_mod_Uint63to_Z; change wB with (2 ^ 63)%Z.
by have ? := signed_range q; rewrite !Z.mod_small; lia.
Qed.

(* 2^60 *)
Notation limit := 1152921504606846976%uint63.
Notation minus_limit := (-1152921504606846976)%sint63.

Lemma signed_limit : signed limit = (2 ^ 60)%Z. Proof. by []. Qed.
Lemma signed_minus_limit : signed minus_limit = (- 2 ^ 60)%Z. Proof. by []. Qed.

Definition overflowed : matrix := make 0%uint63 0%uint63.

Definition each {T} (items : seq T) (op : T -> matrix -> matrix) (A : matrix) : matrix :=
  foldl (fun A item => op item A) A items.

(* The form has n variables. The coefficient of x_i x_j, for i <= j, is at place i n + j. *)
Section Operations.
Variable n : word.

Definition place_of (i j : word) : word := (if (i <=? j)%sint63 then i * n + j else j * n + i)%uint63.
Definition is_variable (i : word) : bool := if (0 <=? i)%sint63 then (i <? n)%sint63 else false.

Definition subtract_at (p c : word) (A : matrix) : matrix :=
  let rest := (get A p - c)%uint63 in if between minus_limit limit rest then set A p rest else overflowed.

(* Subtracts a x_i times a linear form, which is a list of variables and their coefficients. *)
Definition subtract_row (i a : word) (v : seq (word * word)) (A : matrix) : matrix :=
  let high := (limit / (Sint63.abs a + 1)%uint63)%sint63 in let low := Uint63.opp high in
  if is_variable i && between minus_limit limit a then
    each v (fun '(j, b) A =>
      if is_variable j then if between low high b then subtract_at (place_of i j) (a * b)%uint63 A else overflowed
      else overflowed) A
  else overflowed.

Fixpoint subtract_square (v : seq (word * word)) (A : matrix) : matrix :=
  if v is (i, a) :: rest then
    if between minus_limit limit a
    then subtract_square rest (subtract_row i (a + a)%uint63 rest (subtract_row i a [:: (i, a)] A))
    else overflowed
  else A.

Definition fits_word (z : Z) : bool := (Z.abs z <? 1152921504606846976)%Z.
Definition fit (u : seq (Z * Z)) : bool := all (fun t => fits_word t.1 && fits_word t.2) u.
Definition words_of (u : seq (Z * Z)) : seq (word * word) := [seq (word_of t.1, word_of t.2) | t <- u].

Definition subtract_product (u v : seq (Z * Z)) (A : matrix) : matrix :=
  if fit u && fit v then let v' := words_of v in each (words_of u) (fun t => subtract_row t.1 t.2 v') A else overflowed.

End Operations.

Section Meaning.
Variables (size : nat) (X : nat -> R).
Hypothesis size_fits : (0 < size <= 1024)%N.

Let n := word_of (Z.of_nat size).
Let signed_n : signed n = Z.of_nat size. Proof. by apply: signed_word; lia. Qed.

Definition entry (A : matrix) (p : nat) : Z := signed (get A (word_of (Z.of_nat p))).
Definition form (A : matrix) : R := \sum_(0 <= p < size * size) of_Z (entry A p) * (X (p %/ size) * X (p %% size)).
Definition is_intact (A : matrix) : Prop := signed (PArray.length A) = Z.of_nat (size * size).

(* Unless it overflows, the operation lowers the form by at least y. *)
Definition lowers (op : matrix -> matrix) (y : R) : Prop :=
  forall A, is_intact (op A) -> is_intact A /\ form (op A) + y <= form A.

Lemma not_overflowed : ~ is_intact overflowed.
Proof. by rewrite /is_intact; change (signed _) with Z0; nia. Qed.

Lemma lowers_by op y y' : lowers op y -> y = y' -> lowers op y'.
Proof. by move=> ? <-. Qed.

Lemma lowers_nothing : lowers id 0.
Proof. by move=> A; rewrite addr0. Qed.

Lemma lowers_then first second y y' : lowers first y -> lowers second y' -> lowers (fun A => second (first A)) (y + y').
Proof.
move=> one other A /other[/one[intact ?] ?]; split=> //.
by rewrite (addrC y) addrA; apply: le_trans (_ : form (first A) + y <= _); rewrite ?ler_add2r.
Qed.

Lemma lowers_if (test : bool) op y : (test -> lowers op y) -> lowers (fun A => if test then op A else overflowed) y.
Proof. by case: test => [/(_ isT)|_ A /not_overflowed]. Qed.

Lemma lowers_each T (items : seq T) op y :
  (forall t, lowers (op t) (y t)) -> lowers (each items op) (\sum_(t <- items) y t).
Proof.
move=> one; elim: items => [|t items IH]; first by rewrite big_nil; apply: lowers_nothing.
by rewrite big_cons; apply: (lowers_then _ _ _ _ (one t) IH).
Qed.

Lemma subtract_at_lowers place p c :
  signed place = Z.of_nat p -> (p < size * size)%N -> (Z.abs (signed c) <= 2 ^ 60)%Z ->
  lowers (subtract_at place c) (of_Z (signed c) * (X (p %/ size) * X (p %% size))).
Proof.
move=> is_p inside small A; rewrite /subtract_at; case: ifP => [/betweenP|_ /not_overflowed //].
rewrite signed_limit signed_minus_limit /is_intact length_set => kept intact; split=> //.
have exact_rest : signed (get A place - c)%uint63 = (signed (get A place) - signed c)%Z.
  move: kept (signed_range (get A place)); rewrite Sint63.sub_spec /cmod; change wB with (2 ^ 63)%Z.
  by Z.to_euclidean_division_equations; lia.
rewrite -(sum_at (size * size) p (fun p => _ * (X (p %/ size) * X (p %% size)))) // -big_split.
apply: sum_le => q ? /=; rewrite [X in _ + X]mulrA -mulrDl le_eqVlt; apply/predU1P; left; congr (_ * _); rewrite /entry.
case: eqP => [->|other].
  by rewrite -is_p Sint63.of_to_Z get_set_same ?exact_rest ?of_Z_sub /=; [ring | apply: unsigned_below; lia].
rewrite get_set_other /=; first by ring.
by move=> /(congr1 signed); rewrite signed_word; nia.
Qed.

Definition variable (i : word) : R := X (Z.to_nat (signed i)).
Definition linear (v : seq (word * word)) : R := \sum_(t <- v) of_Z (signed t.2) * variable t.1.

Lemma is_variableP {i} : is_variable n i -> (0 <= signed i < Z.of_nat size)%Z.
Proof. by rewrite /is_variable -signed_n; case: Sint63.lebP => // ? /Sint63.ltbP. Qed.

Lemma monomial_lowers i j c : is_variable n i -> is_variable n j -> (Z.abs (signed c) <= 2 ^ 60)%Z ->
  lowers (subtract_at (place_of n i j) c) (of_Z (signed c) * (variable i * variable j)).
Proof.
have ordered k l : is_variable n k -> is_variable n l -> (Z.abs (signed c) <= 2 ^ 60)%Z ->
    lowers (subtract_at (k * n + l)%uint63 c) (of_Z (signed c) * (variable k * variable l)).
  move=> /is_variableP ? /is_variableP ? small.
  apply: lowers_by (subtract_at_lowers _ (Z.to_nat (signed k) * size + Z.to_nat (signed l)) _ _ _ small) _.
  - by rewrite Sint63.add_spec Sint63.mul_spec signed_n !no_wrap; nia.
  - by nia.
  - by rewrite divnMDl ?modnMDl ?divn_small ?modn_small ?addn0 //; lia.
by move=> *; rewrite /place_of; case: ifP => _; [|rewrite (mulrC (variable i))]; apply: ordered.
Qed.

Lemma safe_product a b (high := (limit / (Sint63.abs a + 1)%uint63)%sint63) :
  between minus_limit limit a -> between (Uint63.opp high) high b -> (Z.abs (signed a * signed b) <= 2 ^ 60)%Z.
Proof.
move=> /betweenP; rewrite signed_limit signed_minus_limit => small /betweenP.
have divisor : signed (Sint63.abs a + 1)%uint63 = (Z.abs (signed a) + 1)%Z.
  by rewrite Sint63.add_spec Sint63.abs_spec; change (signed 1) with 1%Z; rewrite !no_wrap; lia.
have : signed high = (2 ^ 60 / (Z.abs (signed a) + 1))%Z.
  by rewrite Sint63.div_spec ?divisor ?signed_limit ?Z.quot_div_nonneg //; [lia | left].
have := Z.mul_div_le (2 ^ 60) (Z.abs (signed a) + 1); have := Z.div_pos (2 ^ 60) (Z.abs (signed a) + 1).
by rewrite Sint63.opp_spec Z.abs_mul => + + same; rewrite -same => ? ?; rewrite no_wrap; nia.
Qed.

Lemma subtract_row_lowers i a v : lowers (subtract_row n i a v) (of_Z (signed a) * variable i * linear v).
Proof.
apply: lowers_if => /andP[i_ok a_ok]; rewrite mulr_sumr; apply: lowers_each => -[j b].
apply: lowers_if => j_ok; apply: lowers_if => /(safe_product _ _ a_ok) small.
have exact_product : signed (a * b)%uint63 = (signed a * signed b)%Z by rewrite Sint63.mul_spec no_wrap; lia.
by apply: lowers_by (monomial_lowers _ _ _ i_ok j_ok _) _; rewrite exact_product // of_Z_mul /=; ring.
Qed.

Lemma subtract_square_lowers v : lowers (subtract_square n v) (linear v ^+ 2).
Proof.
elim: v => [|[i a] v IH]; first by rewrite /linear big_nil expr0n; apply: lowers_nothing.
apply: lowers_if => /betweenP; rewrite signed_limit signed_minus_limit => small.
have own := subtract_row_lowers i a [:: (i, a)]; have others := subtract_row_lowers i (a + a)%uint63 v.
apply: lowers_by (lowers_then _ _ _ _ (lowers_then _ _ _ _ own others) IH) _.
by rewrite Sint63.add_spec no_wrap ?of_Z_add /linear ?big_cons ?big_nil /=; [ring | lia].
Qed.

Definition linear_Z (u : seq (Z * Z)) : R := \sum_(t <- u) of_Z t.2 * X (Z.to_nat t.1).

Lemma linear_words u : fit u -> linear (words_of u) = linear_Z u.
Proof.
rewrite /linear /linear_Z /fit /fits_word.
elim: u => [_|t u IH /andP[/andP[? ?] /IH same]]; first by rewrite !big_nil.
by rewrite !big_cons same /variable !signed_word //; lia.
Qed.

Theorem subtract_product_lowers u v : lowers (subtract_product n u v) (linear_Z u * linear_Z v).
Proof.
apply: lowers_if => /andP[/linear_words <- /linear_words <-]; rewrite mulr_suml.
by apply: lowers_each => t; apply: subtract_row_lowers.
Qed.

End Meaning.
