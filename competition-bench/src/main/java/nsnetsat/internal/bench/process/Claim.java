package nsnetsat.internal.bench.process;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a solver's standard output says.
 *
 * @param hasStatusLine false if the answer is a bare word, as MiniSat prints it
 * @param values for each variable 1 (true), -1 (false) or 0 (not named); null if no model was given
 * @param closed whether the model ends in 0
 * @param defect why the model is no assignment at all, if it is none
 */
public record Claim(
    Answer answer,
    boolean hasStatusLine,
    byte @Nullable [] values,
    boolean closed,
    @Nullable String defect,
    @Nullable Long flips)
    implements Serializable {

  /** The answer that the output gives. */
  public enum Answer {
    NONE,
    SAT,
    UNSAT,
    BOTH
  }
}
