package nsnetsat.internal.plugin;

import nsnetsat.internal.cdcl.Cdcl;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.cnf.Occurrences;
import nsnetsat.internal.cnf.Support;
import nsnetsat.internal.control.Stop;

/**
 * Moves a model towards preferred values, and never takes away one that it has.
 *
 * <p>Single flips come first, since they are cheap and always end. What must change together, such
 * as a feature and its mandatory part, is left to a complete search over the variables that still
 * disagree. That search only decides preferred values, so each value that is not preferred is
 * implied by some that are: no model has them all and one more.
 */
final class ModelMinimizer {
  /** The search's work: about 20 ms, and for each literal what a few passes over it cost. */
  private static final long WORK = 20_000_000;

  private static final long WORK_PER_LITERAL = 1000;

  private final Cnf cnf;
  private final boolean[] model;
  private final boolean[] preferred;

  private ModelMinimizer(Cnf cnf, boolean[] model, boolean[] preferred) {
    this.cnf = cnf;
    this.model = model;
    this.preferred = preferred;
  }

  /** Returns a new model of a normalized formula. */
  static boolean[] improve(Cnf cnf, boolean[] model, boolean[] preferred, Stop stop) {
    ModelMinimizer minimizer = new ModelMinimizer(cnf, model.clone(), preferred);
    minimizer.flipSingly(stop);
    minimizer.flipTogether(stop);
    return minimizer.model;
  }

  /** Flips each variable that disagrees as soon as no clause rests on it alone. */
  private void flipSingly(Stop stop) {
    Occurrences index = Occurrences.of(cnf);
    Support support = new Support(cnf, model);
    IntList candidates = new IntList();
    for (int v = model.length - 1; v >= 0; v--) {
      candidates.add(v);
    }
    while (!candidates.isEmpty()) {
      int v = candidates.removeLast();
      stop.checkAt(v);
      if (model[v] != preferred[v] && !support.isNeeded(v)) {
        model[v] = preferred[v];
        support.add(Literals.of(v, model[v]), index, candidates);
        support.drop(Literals.of(v, !model[v]), index);
      }
    }
  }

  private void flipTogether(Stop stop) {
    Cnf rest = clausesWithoutPreferredSupport();
    Cdcl search = new Cdcl(rest, Cdcl.Setup.PLAIN);
    for (int v = 0; v < model.length; v++) {
      search.preferPhase(Literals.of(v, preferred[v]));
    }
    if (search.solve(WORK + WORK_PER_LITERAL * rest.size(), stop) == Cdcl.Status.SATISFIABLE) {
      boolean[] better = search.model();
      for (int v = 0; v < model.length; v++) {
        model[v] = model[v] == preferred[v] ? model[v] : better[v];
      }
    }
  }

  /** The formula with every variable that agrees fixed. */
  private Cnf clausesWithoutPreferredSupport() {
    CnfBuilder rest = new CnfBuilder();
    for (int c = 0; c < cnf.clauses(); c++) {
      boolean satisfied = false;
      for (int e = cnf.starts()[c]; e < cnf.starts()[c + 1] && !satisfied; e++) {
        int literal = cnf.literals()[e];
        int v = Literals.variable(literal);
        if (model[v] != preferred[v]) {
          rest.add(literal);
        } else {
          satisfied = Literals.isTrue(literal, model);
        }
      }
      if (satisfied) {
        rest.discardClause();
      } else {
        rest.endClause();
      }
    }
    return rest.build(model.length);
  }
}
