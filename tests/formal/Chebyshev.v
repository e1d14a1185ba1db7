(* The discrete Chebyshev polynomials on the L lines of a bin. They are an orthogonal basis in which the kernel
   K(u, t) = sign(u - t) only links each degree to the next. *)
From mathcomp Require Import matrix.
From Peaceable Require Import Numbers.

Definition sign (u t : nat) : R := (t < u)%N%:R - (u < t)%N%:R.

Lemma sign_opp u t : sign u t = - sign t u.
Proof. by rewrite opprB. Qed.

Lemma sign_product u w t :
  sign u w * sign w t = sign u t * (sign u w - sign t w) - 1 + (w == u)%:R * (t == u)%:R.
Proof.
rewrite /sign; case: (ltngtP u w) => ?; case: (ltngtP w t) => ?; case: (ltngtP u t) => ? /=; first [lia | ring].
Qed.

Section Chebyshev.
Variable L : nat.

Definition dot (f g : nat -> R) : R := \sum_(0 <= u < L) f u * g u.
Definition K (f : nat -> R) (u : nat) : R := dot (sign u) f.
Definition one (u : nat) : R := 1.

Lemma dot_sym f g : dot f g = dot g f.
Proof. by apply: sum_eq => u _; rewrite mulrC. Qed.

Lemma dot_linear a b g h {f k} :
  (forall u, (u < L)%N -> k u = a * g u + b * h u) -> dot f k = a * dot f g + b * dot f h.
Proof. by move=> same; rewrite !mulr_sumr -big_split; apply: sum_eq => u /same -> /=; ring. Qed.

Lemma K_antisymmetric f g : dot f (K g) = - dot (K f) g.
Proof.
rewrite /dot -sumrN; under eq_bigr do rewrite mulr_sumr.
rewrite exchange_big; apply: sum_eq => t _; rewrite mulr_suml -sumrN.
by apply: sum_eq => u _; rewrite (sign_opp u); ring.
Qed.

(* A line's place, 2u + 1 - L. *)
Definition place : nat -> R := K one.
Definition placed (f : nat -> R) (u : nat) : R := place u * f u.

Lemma commutator f u : (u < L)%N -> K (K f) u = place u * K f u - K (placed f) u - L%:R * dot one f + f u.
Proof.
move=> inside; rewrite -(sum_at L u f) // {1}/K {1}/dot; under eq_bigr do rewrite mulr_sumr.
rewrite exchange_big /= !mulr_sumr -!sumrB -big_split; apply: sum_eq => t _ /=.
under eq_bigr do rewrite mulrA sign_product.
rewrite -mulr_suml big_split /= sum_at // sumrB sum_const -mulr_sumr sumrB /placed /place /K /dot /one.
by rewrite -!mulr_suml; ring.
Qed.

(* Multiplying by the place, and adding a times K, raises a degree or lowers it, as a is chosen. *)
Definition step (a : R) (f : nat -> R) (u : nat) : R := place u * f u + a * K f u.

Lemma step_adjoint a f g : dot f (step a g) = dot (step (- a) f) g.
Proof.
rewrite (dot_linear 1 a (placed g) (K g)) => [|u _]; last by rewrite mul1r.
rewrite [RHS]dot_sym [RHS](dot_linear 1 (- a) (placed f) (K f)) => [|u _]; last by rewrite mul1r.
rewrite K_antisymmetric (dot_sym g (K f)) mulrN mulNr; congr (_ * _ + _).
by apply: sum_eq => u _; rewrite /placed; ring.
Qed.

Lemma steps_commute a f u : (u < L)%N ->
  step (- a - 2%:R) (step a f) u =
  step (a - 1) (step (- a - 1) f) u + (2%:R * a + 1) * (L%:R * dot one f - f u).
Proof.
move=> inside; have inner b : K (step b f) u = 1 * K (placed f) u + b * K (K f) u.
  by apply: dot_linear => t _; rewrite mul1r.
by rewrite {1 3}/step !inner /step commutator //; ring.
Qed.

Fixpoint chebyshev (k : nat) : nat -> R := if k is j.+1 then step j%:R (chebyshev j) else one.
Notation T := chebyshev.

Definition gap (k : nat) : R := L%:R ^+ 2 - k%:R ^+ 2.
Definition below (k u : nat) : R := if k is j.+1 then gap k * T j u else 0.

Definition lowers k := forall u, (u < L)%N -> step (- k%:R - 1) (T k) u = below k u.

Lemma dot_below f k : dot f (below k) = if k is j.+1 then gap k * dot f (T j) else 0.
Proof.
case: k => [|j]; first by apply: big1 => u _; rewrite mulr0.
by rewrite mulr_sumr; apply: sum_eq => u _; rewrite mulrCA.
Qed.

Lemma odd_neq0 k : 2%:R * k%:R + 1 != 0 :> R.
Proof. by rewrite -natrM -mulrSr pnatr_eq0. Qed.

Lemma dot_step f a k : lowers k ->
  dot f (step a (T k)) = (k%:R + 1 + a) / (2%:R * k%:R + 1) * dot f (T k.+1) +
                         (k%:R - a) / (2%:R * k%:R + 1) * dot f (below k).
Proof. by move=> lowered; apply: dot_linear => u /lowered <- /=; rewrite /step; field; exact: odd_neq0. Qed.

Lemma dot_next f k : lowers k ->
  dot f (T k.+1) = (2%:R * k%:R + 1) * dot f (K (T k)) + 1 * dot f (below k).
Proof. by move=> lowered; apply: dot_linear => u /lowered <- /=; rewrite /step; ring. Qed.

Lemma dot_K_self f : dot f (K f) = 0.
Proof. by apply/eqP; rewrite -eqNr {1}K_antisymmetric opprK dot_sym. Qed.

Lemma orthogonal_so_far k :
  (forall j, (j < k)%N -> lowers j) -> forall j, (j < k)%N -> dot (T k) (T j) = 0.
Proof.
elim: k => [//|k IH] lowered j less.
have {}IH : forall i, (i < k)%N -> dot (T k) (T i) = 0 by apply: IH => i ?; apply: lowered; lia.
have none_below : dot (T k) (below j) = 0.
  by rewrite dot_below; case: j less => // j ?; rewrite IH ?mulr0.
have {}lowered := lowered j less; rewrite dot_sym; case: (ltnP j k) => [before|?].
  rewrite step_adjoint dot_sym dot_step // none_below.
  by case: (ltngtP j.+1 k) => [/IH ->|?|<-]; [ring | lia | rewrite mulrSr; ring].
have same : j = k by lia.
by subst j; rewrite dot_next // dot_K_self none_below; ring.
Qed.

Lemma every_degree_lowers k : lowers k.
Proof.
elim/ltn_ind: k => -[|k] IH u inside; first by rewrite /step /= /place /one; ring.
have -> : - k.+1%:R - 1 = - k%:R - 2%:R :> R by rewrite mulrSr; ring.
rewrite /= steps_commute // {1}/step IH // /gap.
have -> : K (step (- k%:R - 1) (T k)) u = dot (sign u) (below k) by apply: sum_eq => t /IH ->.
rewrite dot_below; case: k IH => [|k] IH; first by rewrite /= /dot /one sum_const; ring.
rewrite (dot_sym one) (orthogonal_so_far k.+1 _ 0) //; last by move=> j ?; apply: IH; lia.
by rewrite /= /step /gap /K !(mulrSr 1 k.+1) !(mulrSr 1 k); ring.
Qed.

Lemma orthogonal j k : j != k -> dot (T j) (T k) = 0.
Proof.
by case: ltngtP => // less _; [rewrite dot_sym|]; apply: orthogonal_so_far => // i _; apply: every_degree_lowers.
Qed.

(* 2k + 1 times the squared length of polynomial k. *)
Fixpoint mass (k : nat) : R := if k is j.+1 then gap k * mass j else L%:R.

Lemma squared_length k : dot (T k) (T k) = mass k / (2%:R * k%:R + 1).
Proof.
elim: k => [|k IH]; first by rewrite /= /dot /one sum_const mulr0 add0r divr1 !mulr1.
rewrite step_adjoint dot_sym dot_step; last exact: every_degree_lowers.
rewrite orthogonal ?dot_below ?IH; last by lia.
by have := odd_neq0 k.+1; rewrite /= (mulrSr 1 k) => nonzero; field; rewrite nonzero odd_neq0.
Qed.

Lemma gap_gt0 k : (k < L)%N -> 0 < gap k.
Proof. by move=> ?; rewrite subr_gt0 -!natrX ltr_nat ltn_sqr. Qed.

Lemma mass_gt0 k : (k < L)%N -> 0 < mass k.
Proof. by elim: k => [|k IH] ? /=; rewrite ?ltr0n // mulr_gt0 ?gap_gt0 ?IH //; lia. Qed.

(* L orthogonal vectors are a basis: a matrix's right inverse is its left inverse too. *)
Lemma complete u t : (u < L)%N -> (t < L)%N ->
  \sum_(0 <= k < L) T k u * (T k t * ((2%:R * k%:R + 1) / mass k)) = (t == u)%:R.
Proof.
move=> u_inside t_inside.
pose A := \matrix_(k < L, v < L) (T k v * ((2%:R * k%:R + 1) / mass k)).
pose B := \matrix_(v < L, k < L) T k v.
have /mulmx1C/matrixP/(_ (Ordinal u_inside) (Ordinal t_inside)) : A *m B = 1%:M.
  apply/matrixP => j k; rewrite !mxE; under eq_bigr do rewrite !mxE mulrAC.
  rewrite -mulr_suml -(big_mkord xpredT (fun v => T j v * T k v)) -/(dot _ _).
  case: eqP => [<-|/eqP ?]; last by rewrite orthogonal // mul0r.
  by rewrite squared_length /=; field; rewrite odd_neq0 gt_eqF ?mass_gt0.
by rewrite !mxE eq_sym big_mkord => <-; apply: eq_bigr => k _; rewrite !mxE.
Qed.

Theorem parseval f g :
  dot f g = \sum_(0 <= k < L) dot f (T k) * dot g (T k) * ((2%:R * k%:R + 1) / mass k).
Proof.
under [RHS]eq_bigr do rewrite -mulrA {1}/dot mulr_suml.
rewrite exchange_big; apply: sum_eq => u u_inside; rewrite -(sum_at L u g) //.
under [RHS]eq_bigr do rewrite mulr_suml mulr_sumr.
rewrite exchange_big mulr_sumr; apply: sum_eq => t t_inside.
by rewrite -complete // mulr_suml mulr_sumr; apply: sum_eq => k _; ring.
Qed.

Lemma no_higher_degree f k : (L <= k)%N -> dot f (T k) = 0.
Proof.
move=> high; rewrite parseval big_nat big1 // => j ?.
by rewrite (orthogonal k j) ?mulr0 ?mul0r //; lia.
Qed.

Lemma chebyshev_reversed k u : (u < L)%N -> T k (L - u.+1) = (-1) ^+ k * T k u.
Proof.
have K_reversed s f v : (forall t, (t < L)%N -> f (L - t.+1)%N = s * f t) -> (v < L)%N ->
    K f (L - v.+1) = - s * K f v.
  move=> parity ?; rewrite /K /dot -sum_reversed mulr_sumr; apply: sum_eq => t ?; rewrite parity // /sign.
  have -> : (L - t.+1 < L - v.+1)%N = (v < t)%N by lia.
  have -> : (L - v.+1 < L - t.+1)%N = (t < v)%N by lia.
  by ring.
elim: k u => [|k IH] u inside /=; first by rewrite mul1r.
rewrite /step /place (K_reversed _ _ _ IH) // (K_reversed 1) ?IH ?exprS //; first by ring.
by move=> t _; rewrite mul1r.
Qed.

End Chebyshev.
