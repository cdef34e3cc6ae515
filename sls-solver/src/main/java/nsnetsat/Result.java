package nsnetsat;

/** The answer to {@link Solver#solve}. */
public sealed interface Result {
  /**
   * The formula has a model.
   *
   * @param model one that Sat4j has verified against the formula
   */
  record Satisfiable(Model model) implements Result {}

  /** The formula has no model. */
  record Unsatisfiable() implements Result {}

  /** The call was cancelled or reached a limit, or an incomplete strategy gave up. */
  record Unknown() implements Result {}
}
