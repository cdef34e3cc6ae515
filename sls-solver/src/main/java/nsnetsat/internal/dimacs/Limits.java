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
    return "over the limit of %s variables; raise it, up to %s, with JAVA_OPTS=-D%s=N"
        .formatted(maxVariables(), VARIABLES_CEILING, VARIABLES);
  }

  static long maxBytes() {
    return Long.getLong(BYTES, 32L << 30);
  }

  static String tooManyBytes() {
    return "over the limit of %s bytes after decompression; raise it with JAVA_OPTS=-D%s=N"
        .formatted(maxBytes(), BYTES);
  }
}
