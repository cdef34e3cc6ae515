package nsnetsat.internal.count;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.count.exact.ComponentCounter;
import nsnetsat.internal.count.exact.Measure;
import nsnetsat.internal.count.simplify.Narrowing;
import nsnetsat.internal.marginals.ExactMarginals;
import nsnetsat.internal.marginals.MarginalSource;
import nsnetsat.internal.sat4j.AllSat;

/** Exact marginals: by Sat4j's enumeration while that is quick, and else by the counter. */
public final class ExactMarginalSource implements MarginalSource {
  // Enumeration looks at its stop once for each question, which costs about the formula's size.
  private static final long LITERALS_VISITED = 1_000_000;

  @Override
  public double[] marginals(Cnf formula, int rounds, Stop stop) {
    Cnf cnf = formula.normalized();
    ExactMarginals exact = enumerated(cnf, stop).orElseGet(() -> counted(cnf, stop));
    if (exact.count().signum() == 0) {
      throw new BadInputException("the formula is unsatisfiable, so it has no exact marginals");
    }
    return Arrays.copyOf(exact.marginals(), cnf.variables());
  }

  private static Optional<ExactMarginals> enumerated(Cnf cnf, Stop stop) {
    AtomicLong questions = new AtomicLong(LITERALS_VISITED / (100L + cnf.size() + cnf.variables()));
    try {
      return Optional.of(AllSat.enumerate(cnf, stop.or(() -> questions.decrementAndGet() < 0)));
    } catch (StoppedException _) {
      stop.check();
      return Optional.empty();
    }
  }

  private static ExactMarginals counted(Cnf cnf, Stop stop) {
    return ComponentCounter.exactMarginals(
        Narrowing.apply(cnf, Measure.plain(cnf.variables()), stop).cnf(), stop);
  }
}
