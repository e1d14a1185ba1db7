(* Step 5, a diagonal above the form: if it pays for levels 0 to 3, with 5 in place of 7, it pays for all. *)
From Peaceable Require Import Numbers.

Section Diagonal.

(* A level is a number for each bin. Bin 0 is the constant, which is 0 beyond level 0. *)
Variable on_means : (nat -> R) -> R.
Variable link : (nat -> R) -> (nat -> R) -> R.
Variable diagonal : (nat -> R) -> R.

Definition times (a : R) (x : nat -> R) (bin : nat) : R := a * x bin.

Hypothesis on_means_zero : forall x, on_means (times 0 x) = 0.
Hypothesis link_times : forall a b x y, link (times a x) (times b y) = a * b * link x y.
Hypothesis diagonal_times : forall a x, diagonal (times a x) = a ^+ 2 * diagonal x.
Hypothesis diagonal_ge0 : forall x, x 0%N = 0 -> 0 <= diagonal x.

Definition link_at (c : nat -> nat -> R) (k : nat) : R :=
  if odd k then - link (c k.+1) (c k) else link (c k) (c k.+1).

Definition pays_for_four_levels := forall c : nat -> nat -> R, (forall k, c k.+1 0%N = 0) ->
  on_means (c 0%N) + link_at c 0 + link_at c 1 + link_at c 2 <=
  diagonal (c 0%N) + 3%:R * diagonal (c 1%N) + 5%:R * diagonal (c 2%N) + 5%:R * diagonal (c 3%N).

Hypothesis pays : pays_for_four_levels.

(* This stands for the manual's bound on the singular values. It takes levels 1 to 3 as multiples of x and y. *)
Lemma link_bound a b x y : x 0%N = 0 -> y 0%N = 0 ->
  8%:R * a * b * link x y <= 5%:R * a ^+ 2 * diagonal x + 120%:R * b ^+ 2 * diagonal y.
Proof.
move=> x0 y0.
pose c k := match k with 0 => times 0 x | 1 => times (- 5%:R * b) y | 2 => times a x | _ => times (3%:R * b) y end.
have beyond k : c k.+1 0%N = 0 by case: k => [|[|k]]; rewrite /= /times ?x0 ?y0 mulr0.
apply: (rearranged (pays c beyond)).
by rewrite /link_at /= on_means_zero !link_times !diagonal_times; ring.
Qed.

Variable c : nat -> nat -> R.
Hypothesis beyond : forall k, c k.+1 0%N = 0.

Let paid (n k : nat) : 0 <= n%:R * diagonal (c k.+1).
Proof. by rewrite mulr_ge0 ?ler0n ?diagonal_ge0 ?beyond. Qed.

Lemma third_link : link_at c 3 <= 2%:R * diagonal (c 3%N) + 5%:R * diagonal (c 4%N).
Proof.
rewrite -(@ler_pmul2l _ 64%:R) ?ltr0n //.
apply: (rearranged (ler_add (link_bound 8%:R (-1) _ _ (beyond 3) (beyond 2)) (paid 8 2))).
by rewrite /link_at /=; ring.
Qed.

Lemma later_link k : link_at c k.+1 <= 4%:R * diagonal (c k.+1) + 4%:R * diagonal (c k.+2).
Proof.
rewrite -(@ler_pmul2l _ 40%:R) ?ltr0n // /link_at; case: odd.
  apply: (rearranged (ler_add (link_bound 5%:R (-1) _ _ (beyond k.+1) (beyond k))
                              (ler_add (paid 35 k.+1) (paid 40 k)))); ring.
apply: (rearranged (ler_add (link_bound 5%:R 1 _ _ (beyond k) (beyond k.+1))
                            (ler_add (paid 35 k) (paid 40 k.+1)))); ring.
Qed.

Theorem pays_for_all_levels n :
  on_means (c 0%N) + \sum_(0 <= k < n.+4) link_at c k <=
  \sum_(0 <= k < n.+4.+1) (2%:R * k%:R + 1) * diagonal (c k).
Proof.
(* The last level has 4 to spare, for the next link. *)
rewrite -[X in X <= _]addr0; apply: le_trans (ler_add (lexx _) (paid 4 n.+3)) _.
elim: n => [|n IH].
  by apply: (rearranged (ler_add (pays c beyond) third_link)); rewrite !big_nat_recr //= !big_geq //; ring.
apply: (rearranged (ler_add (ler_add IH (later_link n.+3)) (paid (2 * n + 3) n.+4))).
rewrite (big_nat_recr n.+4) // (big_nat_recr n.+4.+1) //= -[n.+4.+1%:R]/((5 + n)%:R) !natrD; ring.
Qed.

End Diagonal.
