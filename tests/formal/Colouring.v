(* Armies at peace give every line a colour. A larger board holds the same armies, so its side can be rounded up. *)
From Peaceable Require Import Statement Numbers.

(* Black is true. On a board of side N, the cell in row y and column x is on diagonal y + N - x and on
   skew-diagonal y + x + 1. Both run from 1 to 2N - 1. *)
Record colouring := Colouring { row : nat -> bool; column : nat -> bool; diag : nat -> bool; skew : nat -> bool }.

Definition all_are (colour r c d s : bool) : bool := [&& r == colour, c == colour, d == colour & s == colour].

Definition queens (N : nat) (lines : colouring) (colour : bool) : R :=
  \sum_(0 <= y < N) \sum_(0 <= x < N)
    (all_are colour (row lines y) (column lines x) (diag lines (y + N - x)) (skew lines (y + x + 1)))%:R.

Definition reaches (N : nat) (lines : colouring) (value : R) : Prop := forall colour, value <= queens N lines colour.

Lemma InP (T : eqType) (x : T) (s : seq T) : reflect (List.In x s) (x \in s).
Proof.
elim: s => [|y s IH]; first by constructor.
by rewrite inE; apply: (iffP predU1P) => /= -[|/IH]; auto.
Qed.

Lemma army_within N n m queens (holds : nat -> nat -> bool) : (n <= N)%N -> army n m queens ->
  (forall y x, (y, x) \in queens -> (x < N)%N -> holds y x) ->
  m%:R <= \sum_(0 <= y < N) \sum_(0 <= x < N) (holds y x)%:R :> R.
Proof.
move=> larger [<- [distinct inside]] held.
pose cells := [seq (y, x) | y <- index_iota 0 N, x <- index_iota 0 N].
rewrite -(big_allpairs (F := fun z => (holds z.1 z.2)%:R)) -/cells -natr_sum ler_nat.
have -> : (\sum_(z <- cells) holds z.1 z.2)%N = size [seq z <- cells | holds z.1 z.2].
  by rewrite size_filter -sum1_count [RHS]big_mkcond.
apply: uniq_leq_size; first by elim: distinct => //= z rest /InP -> _.
move=> [y x] member; have [? ?] := inside y x (elimT (InP _ _ _) member).
by rewrite mem_filter held ?allpairs_f ?mem_index_iota //=; lia.
Qed.

Theorem armies_give_a_colouring N n m black white :
  (n <= N)%N -> at_peace n m black white -> exists lines, reaches N lines m%:R.
Proof.
move=> larger [black_army [white_army peace]].
pose has_black (line_of : nat * nat -> nat) line := line \in map line_of black.
exists (Colouring (has_black fst) (has_black snd) (has_black (fun z => z.1 + N - z.2)%N)
                  (has_black (fun z => z.1 + z.2 + 1)%N)).
case; [apply: army_within larger black_army _ | apply: army_within larger white_army _] => y x member inside.
  by apply/and4P; split; rewrite eqb_id; apply/mapP; exists (y, x).
apply/and4P; split; rewrite eqbF_neg; apply/mapP => -[[y' x'] /InP other /= same].
all: have := black_army.2.2 _ _ other; have /= := peace _ _ other (elimT (InP _ _ _) member); lia.
Qed.

(* The symmetries. *)
Definition exchanged (lines : colouring) : colouring :=
  Colouring (negb \o row lines) (negb \o column lines) (negb \o diag lines) (negb \o skew lines).
Definition reflected (N : nat) (lines : colouring) : colouring :=
  Colouring (row lines) (fun x => column lines (N - x.+1)) (skew lines) (diag lines).
Definition transposed (N : nat) (lines : colouring) : colouring :=
  Colouring (column lines) (row lines) (fun d => diag lines (2 * N - d)) (skew lines).

Lemma exchanged_reaches N lines value : reaches N lines value -> reaches N (exchanged lines) value.
Proof.
move=> both colour; apply: le_trans (both (~~ colour)) _; do 2 apply: sum_le => ? _.
by rewrite /all_are /= !eqb_negLR.
Qed.

Lemma reflected_reaches N lines value : reaches N lines value -> reaches N (reflected N lines) value.
Proof.
move=> both colour; apply: le_trans (both colour) _; apply: sum_le => y _.
rewrite -sum_reversed; apply: sum_le => x inside /=.
have -> : (y + N - (N - x.+1) = y + x + 1)%N by lia.
have -> : (y + (N - x.+1) + 1 = y + N - x)%N by lia.
by rewrite /all_are [X in [&& _, _ & X]]andbC.
Qed.

Lemma transposed_reaches N lines value : reaches N lines value -> reaches N (transposed N lines) value.
Proof.
move=> both colour; apply: le_trans (both colour) _; rewrite /queens exchange_big.
apply: sum_le => x ?; apply: sum_le => y ? /=.
have -> : (2 * N - (x + N - y) = y + N - x)%N by lia.
by rewrite (addnC x) /all_are andbCA.
Qed.
