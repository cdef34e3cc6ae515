package nsnetsat.internal.data;

/** How the attempt to label a formula ended. */
sealed interface Verdict permits Label, Verdict.Unsatisfiable, Verdict.Unfinished {
  record Unsatisfiable() implements Verdict {}

  /** Counting did not end within the limit; a longer one is worth a new attempt. */
  record Unfinished(double seconds) implements Verdict {}
}
