(* The theorem, for any tree whose leaves all pass the checker. *)
From Coq Require Import QArith Qround Lqa.
From Peaceable Require Import Statement Numbers Colouring OneCell Cuts Leaf.
Delimit Scope Q_scope with Q.

(* On a board whose side N is a multiple of m, each leaf must prove c N² + slope N. *)
Record claim := Claim { m : nat; c : Q; slope : Q; e : Q; shape : tree }.

Lemma rounding_up (c slope e m n side v : Q) :
  (0 <= c -> 0 <= slope -> 0 <= m -> 0 <= n -> 0 <= side -> 2 * c * m + slope <= e ->
   (2 * c * m + slope) * e + (c * m + slope) * m <= e * (e + 8) ->
   side <= n + m -> v <= c * side * side + slope * side -> v <= n * n -> v <= c * n * n + e * (n + 8))%Q.
Proof.
move=> *; have ? : (0 <= c * m /\ 0 <= c * (n * n))%Q by split; nra.
have ? : (side * side <= (n + m) * (n + m))%Q by nra.
have ? : (v <= c * (n + m) * (n + m) + slope * (n + m))%Q by nra.
by case: (Qlt_le_dec n e) => ?; nra.
Qed.

Section Ceiling.
Variable claimed : claim.

Let m := m claimed.
Let c := c claimed.
Let slope := slope claimed.
Let e := e claimed.

Definition most_total : Z := Qfloor (c * inject_Z unit * rational m * rational m).
Definition most_error : Z := Qfloor (slope * inject_Z unit * rational m).
Definition leaves_cuts : seq (seq cut) := regions (shape claimed) (root_cuts m).

(* Rounding n up to a multiple of m costs at most e (n + 8) once n >= e. Below that, so do all n² cells. *)
Definition error_term_suffices : bool :=
  let rate := (2 * c * rational m + slope)%Q in
  [&& (0 < m)%N, Qle_bool 0 c, Qle_bool 0 slope, Qle_bool rate e &
      Qle_bool (rate * e + (c * rational m + slope) * rational m) (e * (e + 8))].

Definition proved_from (first : Z) : Prop :=
  forall cuts, cuts \in drop (Z.to_nat first) leaves_cuts -> bounded m cuts most_total most_error.

(* The leaves are checked in parts. Each is read only when its turn comes. *)
Definition check_part {T} (read : T -> leaf) (stored : seq T) (first next : Z) : bool :=
  let part := take (size stored) (drop (Z.to_nat first) leaves_cuts) in
  (Z.to_nat next == size stored + Z.to_nat first)%N &&
  all2 (fun cuts one => check_leaf m cuts (read one) most_total most_error) part stored.

Theorem check_part_sound {T} (read : T -> leaf) stored first next :
  check_part read stored first next = true -> proved_from next -> proved_from first.
Proof.
rewrite /proved_from => /andP[/eqP -> checked] later cuts.
rewrite -(cat_take_drop (size stored) (drop _ _)) drop_drop mem_cat => /orP[|/later //].
move: checked; set part := take _ _.
elim: part (stored) => [//|other part IH] [//|one rest] /andP[/check_leaf_sound ? /IH ?].
by rewrite inE => /predU1P[->|].
Qed.

Theorem no_leaf_is_left next : (size leaves_cuts <= Z.to_nat next)%N = true -> proved_from next.
Proof. by move=> done_all cuts; rewrite drop_oversize. Qed.

Lemma on_a_multiple n v black white L : proved_from 0 -> at_peace n v black white -> (0 < L)%N -> (n <= m * L)%N ->
  (unit * Z.of_nat v <= Z.of_nat L * Z.of_nat L * most_total + Z.of_nat L * most_error)%Z.
Proof.
move=> proved peace L_gt0 larger; have [lines reached] := armies_give_a_colouring _ _ _ _ _ larger peace.
have [image reached' /(regions_cover _ (shape claimed))/hasP[cuts is_leaf met]] :=
  some_image_meets_the_root m L L_gt0 _ _ reached.
by apply/of_Z_le; rewrite of_Z_add !of_Z_mul !of_Z_nat -expr2; apply: (proved cuts _ L image) => //; rewrite drop0.
Qed.

Lemma at_most_every_cell n v black white : at_peace n v black white -> (v <= n * n)%N.
Proof.
move=> /(armies_give_a_colouring n _ _ _ _ (leqnn n))[lines /(_ true) held].
rewrite -(ler_nat R); apply: le_trans held _.
rewrite natrM -[X in _ * X]mulr1 -!sum_const; do 2 apply: sum_le => ? _.
by rewrite lern1 leq_b1.
Qed.

Lemma rational_le a b : (a <= b)%N -> (rational a <= rational b)%Q.
Proof. by move=> ?; rewrite -Zle_Qle; lia. Qed.

Lemma rational_mul a b : (rational (a * b) == rational a * rational b)%Q.
Proof. by rewrite /Qeq /=; lia. Qed.

Theorem tree_gives_ceiling : error_term_suffices = true -> proved_from 0 -> ceiling c e.
Proof.
move=> /and5P[m_gt0 /Qle_bool_iff ? /Qle_bool_iff ? /Qle_bool_iff ? /Qle_bool_iff ?] proved n v black white peace.
pose L := (n %/ m).+1.
have /rational_le : (v <= n * n)%N by apply: at_most_every_cell peace.
have side : (rational m * rational L <= rational n + rational m)%Q by rewrite /Qle /L /=; nia.
have on_side : (rational v <= c * (rational m * rational L) * (rational m * rational L) +
                              slope * (rational m * rational L))%Q.
  have /(on_a_multiple _ _ _ _ L proved peace isT) : (n <= m * L)%N by rewrite /L; nia.
  rewrite Zle_Qle inject_Z_plus !inject_Z_mult -!/(rational _).
  have := Qfloor_le (c * inject_Z unit * rational m * rational m).
  have := Qfloor_le (slope * inject_Z unit * rational m).
  rewrite -/most_total -/most_error; change (inject_Z unit) with 32768%Q.
  by have := rational_le 0 L isT; change (rational 0) with 0%Q; nra.
have := rational_le 0 n isT; have := rational_le 0 m isT; have := rational_le 0 L isT; change (rational 0) with 0%Q.
move=> ? ? ?; rewrite rational_mul.
by apply: (rounding_up c slope e (rational m) _ (rational m * rational L)) => //; nra.
Qed.

End Ceiling.
