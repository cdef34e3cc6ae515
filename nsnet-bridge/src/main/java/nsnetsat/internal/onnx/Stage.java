package nsnetsat.internal.onnx;

/**
 * The four things that an exported graph can compute. Two boolean inputs choose among them, so that
 * a network is one ONNX file and one session.
 */
public enum Stage {
  UPDATE_CLAUSES,
  UPDATE_VARIABLES,
  READ_CLAUSES,
  READ_VARIABLES;

  /** Boolean scalar: whether the members are edges, or literals. */
  public static final String ON_CLAUSES = "on_clauses";

  /** Boolean scalar: whether the output is a result, or the next state. */
  public static final String READOUT = "readout";

  /** Floats of shape (1, 1, 1): the round, counted from 1. */
  public static final String ROUND = "round";

  /** Floats of shape (1, priors, 1), all zero but one. Only for a network of priors. */
  public static final String PRIOR = "hypothesis";

  /** Floats of shape (members of a group, features, groups), like the next two. */
  public static final String STATE = "state";

  public static final String INCOMING = "incoming";
  public static final String OUTPUT = "output";

  public boolean onClauses() {
    return this == UPDATE_CLAUSES || this == READ_CLAUSES;
  }

  public boolean readout() {
    return this == READ_CLAUSES || this == READ_VARIABLES;
  }
}
