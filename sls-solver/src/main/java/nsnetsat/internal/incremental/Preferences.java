package nsnetsat.internal.incremental;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import nsnetsat.internal.cdcl.Cdcl;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;

/** The values that the user wants wherever the search is free. Immutable. */
final class Preferences {
  static final Preferences NONE = new Preferences(new BitSet(), false);

  /** The least conflicts that {@link #improve} may spend. */
  private static final long CONFLICTS = 1000;

  /** The preferred literals, at most one of a variable. */
  private final BitSet named;

  private final boolean othersFalse;

  private Preferences(BitSet named, boolean othersFalse) {
    this.named = named;
    this.othersFalse = othersFalse;
  }

  /** Replaces the named literals. Of two opposite ones the later counts. */
  Preferences naming(int[] literals) {
    BitSet chosen = new BitSet();
    for (int literal : literals) {
      chosen.clear(Literals.negate(literal));
      chosen.set(literal);
    }
    return new Preferences(chosen, othersFalse);
  }

  Preferences withOthersFalse() {
    return new Preferences(named, true);
  }

  boolean isEmpty() {
    return named.isEmpty() && !othersFalse;
  }

  /** The preferred literals among this many variables. */
  int[] literals(int variables) {
    return othersFalse
        ? IntStream.range(0, variables).map(v -> Literals.of(v, named.get(2 * v))).toArray()
        : named.stream().toArray();
  }

  /** Replaces a search's preferred phases. */
  void applyTo(EncodedFormula formula) {
    formula.cdcl.clearPreferredPhases();
    for (int literal : literals(formula.variables())) {
      formula.cdcl.preferPhase(formula.inner(literal));
    }
  }

  /** Extends them to the variables from this one on, which are new. */
  void applyFrom(int first, EncodedFormula formula) {
    for (int variable = first; othersFalse && variable < formula.variables(); variable++) {
      formula.cdcl.preferPhase(formula.inner(Literals.of(variable, false)));
    }
  }

  /**
   * A decision on a helper can force a variable against its preference. This repairs that: it keeps
   * the preferred literals that hold, and adds others until no model has them all and one more, or
   * until it has spent as many conflicts as the call before it.
   *
   * @param assumptions inner literals that hold in the model
   */
  boolean[] improve(EncodedFormula formula, int[] assumptions, boolean[] start, CallBudget whole) {
    CallBudget budget = whole.part(CONFLICTS + whole.conflicts());
    int[] wanted = literals(formula.variables());
    BitSet impossible = new BitSet();
    boolean[] model = start;
    while (!budget.isSpent()) {
      IntList chosen = new IntList();
      IntList missing = new IntList();
      Arrays.stream(assumptions).forEach(chosen::add);
      for (int literal : wanted) {
        (Literals.isTrue(literal, model) ? chosen : missing).add(formula.inner(literal));
      }
      int holding = chosen.size();
      addWhatPropagationAllows(formula, chosen, missing, impossible);
      if (chosen.size() == holding) {
        break;
      }
      if (formula.solve(chosen.toArray(), Cdcl.UNLIMITED, budget) == Cdcl.Status.SATISFIABLE) {
        return formula.model();
      }
      chosen.truncate(holding + 1);
      if (formula.solve(chosen.toArray(), Cdcl.UNLIMITED, budget) == Cdcl.Status.SATISFIABLE) {
        model = formula.model();
      } else {
        impossible.set(chosen.last());
      }
    }
    return model;
  }

  private static void addWhatPropagationAllows(
      EncodedFormula formula, IntList chosen, IntList missing, BitSet impossible) {
    if (missing.isEmpty()) {
      return;
    }
    chosen.stream().map(Literals::variable).forEach(formula.cdcl::freeze);
    Cdcl.Probe probe = formula.probe();
    chosen.stream().forEach(probe::assume);
    for (int i = 0; i < missing.size(); i++) {
      if (!impossible.get(missing.get(i)) && probe.assume(missing.get(i))) {
        chosen.add(missing.get(i));
      }
    }
  }
}
