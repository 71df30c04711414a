(* The scripts of tactics.proust, tactic for tactic. *)
Fixpoint total (m n : nat) : nat := match m with O => n | S m => S (total m n) end.
Fixpoint product (m n : nat) : nat := match m with O => 0 | S m => total n (product m n) end.
Fixpoint join (xs ys : list nat) : list nat :=
  match xs with nil => ys | cons x xs => cons x (join xs ys) end.
Fixpoint backward (xs : list nat) : list nat :=
  match xs with nil => nil | cons x xs => join (backward xs) (cons x nil) end.

Theorem total_zero : forall n, total n 0 = n.
Proof. intros n. induction n as [| k ih]. reflexivity. simpl. rewrite ih. reflexivity. Qed.
Theorem total_next : forall m n, total m (S n) = S (total m n).
Proof. intros m n. induction m as [| k ih]. reflexivity. simpl. rewrite ih. reflexivity. Qed.
Theorem total_order : forall m n, total m n = total n m.
Proof. intros m n. induction n as [| k ih]. apply total_zero. rewrite total_next. rewrite ih. reflexivity. Qed.
Theorem total_group : forall a b c, total (total a b) c = total a (total b c).
Proof. intros a b c. induction a as [| k ih]. reflexivity. simpl. rewrite ih. reflexivity. Qed.
Theorem total_swap : forall a b c, total a (total b c) = total b (total a c).
Proof. intros a b c. rewrite <- total_group. rewrite (total_order a b). apply total_group. Qed.
Theorem product_next : forall m n, product m (S n) = total m (product m n).
Proof.
  intros m n. induction m as [| k ih]. reflexivity. simpl. rewrite ih. rewrite total_swap. reflexivity.
Qed.
Theorem product_order : forall m n, product m n = product n m.
Proof.
  intros m n. induction n as [| k ih].
  induction m as [| j ih]. reflexivity. exact ih.
  rewrite product_next. rewrite ih. reflexivity.
Qed.
Theorem product_spreads : forall a b c, product (total a b) c = total (product a c) (product b c).
Proof. intros a b c. induction a as [| k ih]. reflexivity. simpl. rewrite ih. symmetry. apply total_group. Qed.
Theorem join_nil : forall xs, join xs nil = xs.
Proof. intros xs. induction xs as [| x l ih]. reflexivity. simpl. rewrite ih. reflexivity. Qed.
Theorem join_group : forall xs ys zs, join (join xs ys) zs = join xs (join ys zs).
Proof. intros xs ys zs. induction xs as [| x l ih]. reflexivity. simpl. rewrite ih. reflexivity. Qed.
Theorem backward_join : forall xs ys, backward (join xs ys) = join (backward ys) (backward xs).
Proof.
  intros xs ys. induction xs as [| x l ih].
  simpl. rewrite join_nil. reflexivity.
  simpl. rewrite ih. apply join_group.
Qed.
Theorem backward_twice : forall xs, backward (backward xs) = xs.
Proof.
  intros xs. induction xs as [| x l ih]. reflexivity. simpl. rewrite backward_join. rewrite ih. reflexivity.
Qed.
