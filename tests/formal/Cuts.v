(* Step 4, cuts. Some image of every board meets the root's three cuts, and then it meets those of some leaf. *)
From Peaceable Require Import Numbers Chebyshev Means Colouring OneCell CellsToBins Form.

(* A linear function of the bins' means, by bin. Missing entries are 0. *)
Definition cut := seq Z.

Fixpoint value_from (b : nat) (u : cut) (x : nat -> R) : R :=
  if u is a :: rest then of_Z a * x b + value_from b.+1 rest x else 0.
Notation value := (value_from 0).

Definition multiple (a : Z) (u : cut) : cut := map (Z.mul a) u.
Fixpoint plus (u v : cut) : cut :=
  match u, v with a :: u', b :: v' => (a + b)%Z :: plus u' v' | [::], _ => v | _, [::] => u end.

Lemma value_multiple b a u x : value_from b (multiple a u) x = of_Z a * value_from b u x.
Proof. by elim: u b => [|c u IH] b /=; rewrite ?IH ?of_Z_mul; ring. Qed.

Lemma value_opposite u x : value (multiple (-1) u) x = - value u x.
Proof. by rewrite value_multiple (of_Z_opp 1) of_Z_1 mulN1r. Qed.

Lemma value_plus b u v x : value_from b (plus u v) x = value_from b u x + value_from b v x.
Proof. by elim: u v b => [|c u IH] [|d v] b /=; rewrite ?IH ?of_Z_add; ring. Qed.

Lemma value_mkseq b f n rest x : value_from b (mkseq f n ++ rest) x =
  \sum_(0 <= i < n) of_Z (f i) * x (b + i)%N + value_from (b + n) rest x.
Proof.
elim: n rest => [|n IH] rest; first by rewrite big_geq // add0r addn0.
by rewrite mkseqS cat_rcons IH big_nat_recr //= addnS addrA.
Qed.

Definition meets (x : nat -> R) (cuts : seq cut) : bool := all (fun u => 0 <= value u x) cuts.

(* A tree's shape, and the cuts of each of its leaves. *)
Inductive tree := Tip | Split of cut & tree & tree.

Fixpoint regions (t : tree) (cuts : seq cut) : seq (seq cut) :=
  if t is Split u first second then regions first (rcons cuts u) ++ regions second (rcons cuts (multiple (-1) u))
  else [:: cuts].

Lemma regions_cover x t cuts : meets x cuts -> has (meets x) (regions t cuts).
Proof.
elim: t cuts => [|u first IH1 second IH2] cuts met /=; first by rewrite met.
rewrite has_cat; apply/orP; case: (lerP 0 (value u x)) => [|/ltW] side; [left; apply: IH1 | right; apply: IH2].
  by rewrite /meets all_rcons side.
by rewrite /meets all_rcons value_opposite oppr_ge0 side.
Qed.

Section Symmetry.
Variable m : nat.

(* The weights of the manual's table. *)
Definition ramp (count i : nat) : Z := (2 * Z.of_nat i + 1 - Z.of_nat count)%Z.
Definition length_of (k : nat) : Z := (2 * Z.of_nat m - Z.abs (ramp (2 * m) k))%Z.
Definition tent (k : nat) : Z := Z.max (- length_of k) (Z.min (length_of k) (ramp (2 * m) k)).
Definition level (i : nat) : Z := (2 * Z.of_nat m)%Z.
Definition slope (i : nat) : Z := (2 * ramp m i)%Z.
Definition none (i : nat) : Z := Z0.

Definition by_family (r c d s : nat -> Z) : cut :=
  Z0 :: mkseq r m ++ mkseq c m ++ mkseq d (2 * m) ++ mkseq s (2 * m) ++ [::].

Definition total : cut := by_family level level length_of length_of.
Definition rightwards : cut := by_family none slope (fun k => - tent k)%Z tent.
Definition downwards : cut := by_family slope none tent tent.

Definition root_cuts : seq cut :=
  map (multiple (64 / Z.of_nat m)) [:: total; rightwards; plus downwards (multiple (-1) rightwards)].

Variable L : nat.
Hypothesis L_gt0 : (0 < L)%N.

Definition means (lines : colouring) : nat -> R := numbers m L lines 0.
Notation measure u lines := (value u (means lines)).

Definition weighed (bins : (nat -> bool) -> nat -> nat -> R) count (weight : nat -> Z) family : R :=
  \sum_(0 <= i < count) of_Z (weight i) * number L (bins family i) 0.
Notation straight_sum := (weighed (straight_bin L) m).
Notation slanted_sum := (weighed (slanted_bin L) (2 * m)).

Lemma by_families r c d s lines : measure (by_family r c d s) lines =
  straight_sum r (row lines) + straight_sum c (column lines) + slanted_sum d (diag lines) + slanted_sum s (skew lines).
Proof.
rewrite /= !value_mkseq of_Z_0 mul0r add0r addr0 !addrA; congr (_ + _ + _ + _); apply: sum_eq => i ?.
- by rewrite -(bin_of_row m).
- by rewrite -(bin_of_column m).
- by rewrite -(bin_of_diag m) //; congr (_ * means _ _); rewrite /diag_bin; lia.
- by rewrite -(bin_of_skew m) //; congr (_ * means _ _); rewrite /skew_bin; lia.
Qed.

Lemma weighed_like s bins count w w' family : (forall i, (i < count)%N -> w i = s * w' i)%Z ->
  weighed bins count w family = of_Z s * weighed bins count w' family.
Proof. by move=> same; rewrite mulr_sumr; apply: sum_eq => i /same ->; rewrite of_Z_mul mulrA. Qed.

Lemma straight_reversed w family :
  straight_sum w (fun x => family (m * L - x.+1)%N) = straight_sum (fun i => w (m - i.+1)%N) family.
Proof.
rewrite /weighed -sum_reversed; apply: sum_eq => i ?; rewrite !number_0 -sum_reversed; congr (_ * (_ / _)).
by apply: sum_eq => u ?; congr (colour_of (family _)); nia.
Qed.

Lemma slanted_reversed w family :
  slanted_sum w (fun d => family (2 * (m * L) - d)%N) = slanted_sum (fun k => w (2 * m - k.+1)%N) family.
Proof.
rewrite /weighed -sum_reversed; apply: sum_eq => k ?; rewrite !number_0 !(big_ltn L_gt0) big_nat_rev.
congr (_ * ((_ + _) / _)); first by rewrite /slanted_bin !mul0r.
by apply: eq_big_nat => u ?; congr (_%:R * colour_of (family _)); nia.
Qed.

Lemma exchanging r c d s lines : measure (by_family r c d s) (exchanged lines) = - measure (by_family r c d s) lines.
Proof.
rewrite !by_families !opprD -!sumrN; congr (_ + _ + _ + _); apply: sum_eq => i _;
  rewrite !number_0 -mulrN -mulNr -sumrN; congr (_ * (_ / _)); apply: sum_eq => u _;
  by rewrite /slanted_bin /straight_bin /= colour_of_negb ?mulrN.
Qed.

Ltac by_weights := move=> ? ?; rewrite /tent /length_of /slope /ramp /level /none; lia.
Ltac signs := rewrite ?(of_Z_opp 1) ?of_Z_1; ring.

Lemma opposite_tent family : slanted_sum (fun k => - tent k)%Z family = - slanted_sum tent family.
Proof. by rewrite (weighed_like (-1) _ _ _ tent); [signs | by_weights]. Qed.

Lemma reflecting lines (turned := reflected (m * L) lines) :
  measure total turned = measure total lines /\ measure rightwards turned = - measure rightwards lines /\
  measure downwards turned = measure downwards lines.
Proof.
rewrite !by_families /= !straight_reversed !opposite_tent.
rewrite (weighed_like (-1) _ _ (fun i => slope (m - i.+1)) slope); last by_weights.
rewrite !(weighed_like 0 _ _ none level) ?(weighed_like 0 _ _ (fun i => none (m - i.+1)) level) ?of_Z_0 //.
by rewrite -/level; split; [|split]; signs.
Qed.

Lemma transposing lines (turned := transposed (m * L) lines) :
  measure total turned = measure total lines /\ measure rightwards turned = measure downwards lines /\
  measure downwards turned = measure rightwards lines.
Proof.
rewrite !by_families /= !opposite_tent !slanted_reversed.
rewrite (weighed_like (-1) _ _ (fun k => tent (2 * m - k.+1)) tent); last by_weights.
rewrite (weighed_like 1 _ _ (fun k => length_of (2 * m - k.+1)) length_of); last by_weights.
by split; [|split]; signs.
Qed.

Theorem some_image_meets_the_root lines v : reaches (m * L) lines v ->
  exists2 turned, reaches (m * L) turned v & meets (means turned) root_cuts.
Proof.
pose good (P : R -> R -> R -> Prop) := exists2 turned, reaches (m * L) turned v &
  P (measure total turned) (measure rightwards turned) (measure downwards turned).
have reflect_if P : good P -> good (fun t x y => P t (- x) y).
  move=> [turned ? ?]; exists (reflected (m * L) turned); first exact: reflected_reaches.
  by have [-> [-> ->]] := reflecting turned; rewrite opprK.
have transpose_if P : good P -> good (fun t x y => P t y x).
  move=> [turned ? ?]; exists (transposed (m * L) turned); first exact: transposed_reaches.
  by have [-> [-> ->]] := transposing turned.
have either P : good (fun t x y => P t `|x| y) -> good (fun t x y => P t x y /\ 0 <= x).
  move=> [turned ?]; case: (lerP 0 (measure rightwards turned)) => [|/ltW] side.
    by rewrite ger0_norm // => ?; exists turned.
  rewrite ler0_norm // => ?; have /reflect_if[other ?] : good (fun t x y => P t (- x) y /\ 0 <= - x).
    by exists turned; rewrite ?oppr_ge0.
  by rewrite opprK; exists other.
move=> reached; have : good (fun t _ _ => 0 <= t).
  case: (lerP 0 (measure total lines)) => [|/ltW] side; first by exists lines.
  by exists (exchanged lines); [apply: exchanged_reaches | rewrite exchanging oppr_ge0].
move=> /(either (fun t _ _ => 0 <= t))/transpose_if/(either (fun t _ y => 0 <= t /\ 0 <= y)) [turned ? [[? ?] ?]].
have [best ? [? [? ?]]] : good (fun t x y => 0 <= t /\ 0 <= x /\ x <= y).
  case: (lerP (measure rightwards turned) (measure downwards turned)) => [|/ltW] ?; first by exists turned.
  by apply: (transpose_if (fun t y x => 0 <= t /\ 0 <= x /\ x <= y)); exists turned.
have factor : 0 <= of_Z (64 / Z.of_nat m) by apply/of_Z_ge0/Z_div_nonneg_nonneg; lia.
exists best => //; rewrite /meets all_map; apply/and4P; split=> //; rewrite /preim inE value_multiple mulr_ge0 //.
by rewrite value_plus value_opposite subr_ge0.
Qed.

End Symmetry.
