package nsnetsat.internal.cdcl;

import java.util.Arrays;
import nsnetsat.internal.cdcl.store.Reconstruction;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.proof.Proof;

/**
 * A smaller formula that is satisfiable exactly when a normalized original is. Variables keep their
 * numbers, so marginals and proofs carry over as they are. A refuted formula has an empty clause.
 *
 * @param variables the original's; the search may have added more
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Simplified(Cnf cnf, int variables, int[] units, Reconstruction reconstruction) {
  /** The formula as it is. */
  public static Simplified unchanged(Cnf original) {
    return new Simplified(original, original.variables(), new int[0], new Reconstruction());
  }

  /**
   * Removes units, equivalent literals and pure literals, in linear time. Unlike the rest of
   * simplification, that helps local search too. A formula with no clause shorter than three has
   * none of the first two and seldom many of the third, and is left as it is, for free.
   */
  public static Simplified cheaply(Cnf original, Proof proof, Stop stop) {
    if (original.shortestClause() > 2) {
      return unchanged(original);
    }
    Cdcl cdcl = new Cdcl(original, Cdcl.Setup.DEFAULT.withProof(proof).withSealed(true));
    cdcl.simplifyCheaply(stop);
    stop.check();
    return cdcl.simplified();
  }

  /** A model of the original, from one of {@link #cnf}. */
  public boolean[] restore(boolean[] model) {
    boolean[] extended = Arrays.copyOf(model, cnf.variables());
    for (int unit : units) {
      extended[Literals.variable(unit)] = Literals.isPositive(unit);
    }
    reconstruction.extend(extended);
    return Arrays.copyOf(extended, variables);
  }
}
