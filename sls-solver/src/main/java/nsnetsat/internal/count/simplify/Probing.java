package nsnetsat.internal.count.simplify;

import java.math.BigInteger;
import java.util.Arrays;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.cnf.Equivalences;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.count.exact.Measure;
import nsnetsat.internal.count.exact.Product;
import nsnetsat.internal.count.exact.Propagator;

/**
 * Finds units and equivalences by propagating both values of each variable. A value that fails, and
 * a literal that both imply, give a unit; a literal that follows the variable is replaced by it.
 *
 * <p>The complete search's probing tries one value and only learns units. Its substitution sees
 * only binary clauses, and with those two some formulas stay larger and take longer to count.
 */
final class Probing {
  private final Propagator propagator;
  private final Equivalences classes;
  private final int[] impliedBy;
  private final IntList units = new IntList();
  private boolean merged;

  private Probing(Cnf cnf, Stop stop) {
    propagator = new Propagator(cnf, stop);
    classes = new Equivalences(cnf.variables());
    impliedBy = new int[2 * cnf.variables()];
    Arrays.fill(impliedBy, -1);
  }

  static Reduction apply(Reduction problem, long workAllowed, Stop stop) {
    Probing probing = new Probing(problem.cnf(), stop);
    for (int v = 0; v < problem.cnf().variables() && probing.goesOn(workAllowed); v++) {
      stop.check();
      probing.probe(Literals.of(v, true));
    }
    boolean found = probing.merged || probing.propagator.assigned() > 0;
    return found ? probing.substitute(problem, stop) : problem;
  }

  private boolean goesOn(long workAllowed) {
    return propagator.work() < workAllowed && !propagator.refuted();
  }

  private void probe(int literal) {
    if (propagator.isAssigned(Literals.variable(literal)) || classes.find(literal) != literal) {
      return;
    }
    int start = propagator.assigned();
    if (holds(literal)) {
      for (int i = start; i < propagator.assigned(); i++) {
        impliedBy[propagator.trail(i)] = literal;
      }
    }
    if (holds(Literals.negate(literal))) {
      for (int i = start + 1; i < propagator.assigned(); i++) {
        int implied = propagator.trail(i);
        if (impliedBy[implied] == literal) {
          units.add(implied);
        } else if (impliedBy[Literals.negate(implied)] == literal) {
          merge(Literals.negate(implied), literal);
        }
      }
    }
    propagator.backtrack(0);
    while (!units.isEmpty() && !propagator.refuted()) {
      propagator.assume(units.removeLast());
    }
  }

  private boolean holds(int literal) {
    propagator.backtrack(0);
    propagator.openLevel();
    boolean consistent = propagator.assume(literal);
    if (!consistent) {
      units.add(Literals.negate(literal));
    }
    return consistent;
  }

  private void merge(int literal, int into) {
    int from = classes.find(literal);
    int to = classes.find(into);
    if (Literals.variable(from) != Literals.variable(to)) {
      merged = true;
      classes.absorb(to, from);
    }
  }

  private Reduction substitute(Reduction problem, Stop stop) {
    Cnf cnf = problem.cnf();
    CnfBuilder clauses = new CnfBuilder();
    for (int c = 0; c < cnf.clauses(); c++) {
      stop.checkAt(c);
      for (int k = cnf.starts()[c]; k < cnf.starts()[c + 1]; k++) {
        clauses.add(classes.find(cnf.literals()[k]));
      }
      clauses.endClause();
    }
    for (int i = 0; i < propagator.assigned(); i++) {
      clauses.addClause(classes.find(propagator.trail(i)));
    }
    if (propagator.refuted()) {
      clauses.endClause();
    }
    return problem.with(clauses, measureOfClasses(problem.measure()), stop);
  }

  /** A class of equivalent variables counts once, if any member is projected, with all weights. */
  private Measure measureOfClasses(Measure measure) {
    boolean[] counted = new boolean[measure.projected().length];
    for (int v = 0; v < counted.length; v++) {
      counted[Literals.variable(classes.find(Literals.of(v, true)))] |= measure.projected()[v];
    }
    Product[] products = new Product[measure.weights().length];
    Arrays.setAll(products, _ -> new Product());
    for (int literal = 0; literal < products.length; literal++) {
      products[classes.find(literal)].multiply(measure.weight(literal));
    }
    return new Measure(
        counted, Arrays.stream(products).map(Product::value).toArray(BigInteger[]::new));
  }
}
