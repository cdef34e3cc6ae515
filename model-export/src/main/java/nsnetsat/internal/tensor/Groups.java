package nsnetsat.internal.tensor;

/**
 * How the columns of a tensor belong together: the edges of a clause, or the two literals of a
 * variable. These are the only operations that mix columns, and each is linear in their number.
 */
public interface Groups {
  /** One column for each group: the sum of its members. */
  Tensor total(Tensor members);

  /** Gives each member its group's column. */
  Tensor spread(Tensor groups);

  /** For each member, the sum over the rest of its group. */
  Tensor others(Tensor members);

  /** For each literal, the column of its negation. Only for the literals of variables. */
  Tensor opposite(Tensor literals);

  /** How far each literal is ahead of its negation. */
  default Tensor excess(Tensor literals) {
    return literals.minus(opposite(literals));
  }
}
