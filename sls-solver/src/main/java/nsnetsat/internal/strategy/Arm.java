package nsnetsat.internal.strategy;

import java.util.Optional;

/** An incomplete search that goes on for ever, a short turn at a time. */
interface Arm {
  /** Searches for about {@link Task#SLICE}, and returns a model if it found one. */
  Optional<Outcome.Satisfiable> turn();

  /** The work of all turns so far. */
  long work();
}
