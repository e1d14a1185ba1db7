(* The numbers of the argument, and a few facts about their sums. *)
From Coq Require Export ZArith.
From mathcomp Require Export all_ssreflect ssralg ssrnum ssrint rat zify ssrZ ring.
Export Order.TTheory GRing.Theory Num.Theory.
Open Scope ring_scope.
Delimit Scope Z_scope with Z.
Arguments Z.add : simpl never.
Arguments Z.sub : simpl never.
Arguments Z.mul : simpl never.

(* The rationals, and the integers within them. Both are opaque, so that no tactic tries to compute with them. *)
Definition R : realFieldType. Proof. exact [realFieldType of rat]. Qed.

Lemma embedding : {f : Z -> R | forall z, f z = (int_of_Z z)%:~R}. Proof. by eexists. Qed.
Definition of_Z : Z -> R := sval embedding.
Lemma of_ZE z : of_Z z = (int_of_Z z)%:~R. Proof. exact: (svalP embedding). Qed.

Lemma of_Z_add a b : of_Z (a + b)%Z = of_Z a + of_Z b.
Proof. by rewrite !of_ZE -rmorphD /=; congr (_%:~R); lia. Qed.
Lemma of_Z_mul a b : of_Z (a * b)%Z = of_Z a * of_Z b.
Proof. by rewrite !of_ZE -rmorphM /=; congr (_%:~R); lia. Qed.
Lemma of_Z_opp a : of_Z (- a)%Z = - of_Z a.
Proof. by rewrite !of_ZE -rmorphN /=; congr (_%:~R); lia. Qed.
Lemma of_Z_sub a b : of_Z (a - b)%Z = of_Z a - of_Z b.
Proof. by rewrite -of_Z_opp -of_Z_add. Qed.
Lemma of_Z_nat n : of_Z (Z.of_nat n) = n%:R.
Proof. by rewrite !of_ZE (_ : int_of_Z _ = n) //; lia. Qed.
Lemma of_Z_0 : of_Z Z0 = 0. Proof. exact: (of_Z_nat 0). Qed.
Lemma of_Z_1 : of_Z (Zpos 1) = 1. Proof. exact: (of_Z_nat 1). Qed.
Lemma of_Z_le a b : (of_Z a <= of_Z b) <-> (a <= b)%Z.
Proof. by rewrite !of_ZE ler_int; lia. Qed.
Lemma of_Z_ge0 a : (0 <= a)%Z -> 0 <= of_Z a.
Proof. by rewrite -of_Z_0 of_Z_le. Qed.
Lemma of_Z_abs a : of_Z (Z.abs a) = `|of_Z a|.
Proof. by rewrite !of_ZE -intr_norm; congr (_%:~R); lia. Qed.

Definition sum_Z T (items : seq T) (term : T -> Z) : Z := foldr (fun x => Z.add (term x)) Z0 items.
Arguments sum_Z {T}.

Lemma of_Z_sum T (items : seq T) term : of_Z (sum_Z items term) = \sum_(x <- items) of_Z (term x).
Proof. by elim: items => [|x items IH] /=; rewrite ?big_nil ?of_Z_0 // big_cons of_Z_add IH. Qed.

(* Most inequalities here are a sum of known ones, rearranged. *)
Lemma rearranged (a b a' b' : R) : a' <= b' -> b - a = b' - a' -> a <= b.
Proof. by move=> known same; rewrite -subr_ge0 same subr_ge0. Qed.
Arguments rearranged {a b a' b'}.

Lemma scaled (s : R) {a b : R} : 0 <= s -> a <= b -> s * a <= s * b.
Proof. by move=> /ler_wpmul2l; apply. Qed.

Lemma sum_reversed n (F : nat -> R) : \sum_(0 <= i < n) F (n - i.+1)%N = \sum_(0 <= i < n) F i.
Proof. by rewrite [RHS]big_nat_rev. Qed.

Lemma sum_in_blocks n k (F : nat -> R) :
  \sum_(0 <= p < n * k) F p = \sum_(0 <= i < n) \sum_(0 <= u < k) F (i * k + u)%N.
Proof.
rewrite big_nat_mul; apply: eq_bigr => i _.
by rewrite -{1}[(i * k)%N]add0n big_addn mulSn addnK; apply: eq_bigr => u _; rewrite addnC.
Qed.

Lemma sum_at n u (F : nat -> R) : (u < n)%N -> \sum_(0 <= t < n) (t == u)%:R * F t = F u.
Proof.
move=> inside; rewrite (bigD1_seq u) ?mem_index_iota ?iota_uniq //= eqxx mul1r big1 ?addr0 //.
by move=> t /negbTE ->; rewrite mul0r.
Qed.

Lemma sum_const n (x : R) : \sum_(0 <= i < n) x = n%:R * x.
Proof. by rewrite sumr_const_nat subn0 mulr_natl. Qed.

Lemma sum_le n (F G : nat -> R) :
  (forall i, (i < n)%N -> F i <= G i) -> \sum_(0 <= i < n) F i <= \sum_(0 <= i < n) G i.
Proof. by move=> each; apply: ler_sum_nat => i /andP[_ /each]. Qed.

Lemma sum_eq n (F G : nat -> R) :
  (forall i, (i < n)%N -> F i = G i) -> \sum_(0 <= i < n) F i = \sum_(0 <= i < n) G i.
Proof. by move=> each; apply: eq_big_nat => i /andP[_ /each]. Qed.

Lemma sum_extended n k (F : nat -> R) :
  (n <= k)%N -> (forall i, (n <= i)%N -> F i = 0) -> \sum_(0 <= i < k) F i = \sum_(0 <= i < n) F i.
Proof.
move=> longer zero; rewrite (big_cat_nat _ _ _ _ longer) //= [X in _ + X]big_nat [X in _ + X]big1 ?addr0 //.
by move=> i /andP[/zero].
Qed.
