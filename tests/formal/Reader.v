(* Reads the nodes of a tree's file (docs/formats.md). Nothing rests on this: the checker is sound for any leaf. *)
From Coq Require Import Uint63 PArray.
From Peaceable Require Import Numbers CellsToBins Cuts Matrix Leaf.

(* A node's bytes come seven to a word, from the lowest. *)
Definition packed := array word.

Fixpoint bytes_of (words : packed) (i : word) (count : nat) : seq word :=
  if count is rest.+1 then
    [seq PrimInt63.land (lsr (get words i) shift) 255 | shift <- [:: 0; 8; 16; 24; 32; 40; 48]]%uint63 ++
    bytes_of words (i + 1)%uint63 rest
  else [::].

Fixpoint numbers_in (bytes : seq word) (so_far shift : word) : seq Z :=
  if bytes is byte :: rest then
    let x := (so_far + lsl (PrimInt63.land byte 127) shift)%uint63 in
    if (byte <? 128)%uint63 then
      let size := to_Z_rec 26 (lsr x 1%uint63) in
      (if Uint63.is_even x then size else - size - 1)%Z :: numbers_in rest 0%uint63 0%uint63
    else numbers_in rest x (shift + 7)%uint63
  else [::].

(* Without the first, which says what kind of node it is. *)
Definition numbers_of (words : packed) : seq Z :=
  behead (numbers_in (bytes_of words 0%uint63 (Z.to_nat (Uint63.to_Z (PArray.length words)))) 0%uint63 0%uint63).

Definition read_cut (m : nat) (words : packed) : cut := take (bin_count m) (numbers_of words).

(* Each product's cut, its partner and its weight. *)
Fixpoint read_products (count : nat) (number : Z) (numbers : seq Z) : seq (nat * (nat * Z)) :=
  match count, numbers with
  | rest.+1, [:: step, weight & others] =>
    let next := (number + step)%Z in
    (Z.to_nat (Z.shiftr next 9), (Z.to_nat (Z.land next 511), weight)) :: read_products rest next others
  | _, _ => [::]
  end.

(* Each d is raised by the margin that Semidefinite.v takes off. *)
Definition read_leaf (m : nat) (words : packed) : leaf :=
  let numbers := numbers_of words in
  let grain := nth Z0 numbers 1 in
  let steps := take (9 * m * m) (drop 2 numbers) in
  let after_q := drop (2 + 9 * m * m) numbers in
  let after_d := drop (bin_count m) after_q in
  let q := map (reshape (nseq m m)) (reshape (nseq 9 (m * m)%N) (map (Z.mul grain) (scanl Z.add Z0 steps))) in
  let margin := (Z.of_nat (bin_count m) / 64 + 1)%Z in
  let products := read_products (Z.to_nat (head Z0 after_d)) Z0 (behead after_d) in
  Leaf (head Z0 numbers) (fun i j => [seq nth Z0 (nth [::] moment i) j | moment <- q])
       (map (Z.add margin) (take (bin_count m) after_q))
       (mkseq (fun cut => [seq t.2 | t <- products & t.1 == cut]) (last (0%N, (0%N, Z0)) products).1.+1).
