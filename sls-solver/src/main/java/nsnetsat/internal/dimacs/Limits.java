package nsnetsat.internal.dimacs;

/** The sizes past which input is refused. A system property raises each. */
public final class Limits {
  private static final String VARIABLES = "nsnetsat.maxVariables";
  private static final String BYTES = "nsnetsat.maxBytes";

  /** Keeps arrays with a few entries for each literal within reach of an int index. */
  private static final int VARIABLES_CEILING = 500_000_000;

  private Limits() {}

  public static int maxVariables() {
    return (int) Math.min(Long.getLong(VARIABLES, 100_000_000), VARIABLES_CEILING);
  }

  public static String tooManyVariables() {
    return "over the limit of "
        + maxVariables()
        + " variables; raise it, up to "
        + VARIABLES_CEILING
        + ", with JAVA_OPTS=-D"
        + VARIABLES
        + "=N";
  }

  static long maxBytes() {
    return Long.getLong(BYTES, 32L << 30);
  }

  static String tooManyBytes() {
    return "over the limit of "
        + maxBytes()
        + " bytes after decompression; raise it with JAVA_OPTS=-D"
        + BYTES
        + "=N";
  }
}
