package nsnetsat.internal.sat4j;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import nsnetsat.internal.control.Stop;
import org.sat4j.minisat.core.Solver;
import org.sat4j.specs.IVecInt;

/** Gives a backend the constraints of a solver whose formula only grows. */
public final class IncrementalSource {
  private final Solver<?> solver;
  private final BitSet unitsRead = new BitSet();
  private int constraintsRead;
  private int[] units = {};

  IncrementalSource(Solver<?> solver) {
    this.solver = solver;
  }

  /**
   * Notes the unit clauses, which Sat4j keeps on its trail. Those that it has learned are left out,
   * since under an order that skips variables they need not follow from the formula, unless Sat4j
   * may have dropped the constraints that they satisfy.
   *
   * @param given the length of the trail when the call began
   */
  void collectUnits(int given) {
    IVecInt trail = Strategies.trail(solver);
    units =
        IntStream.range(0, solver.isDBSimplificationAllowed() ? trail.size() : given)
            .map(trail::get)
            .takeWhile(literal -> solver.getVocabulary().getLevel(literal) == 0)
            .toArray();
  }

  /** Notes that Sat4j has dropped satisfied constraints, and moved the others up. */
  void dropped(int count) {
    constraintsRead = Math.max(constraintsRead - count, 0);
  }

  /** Copies them all. */
  public Constraints all(Stop stop) {
    return ConstraintReader.given(solver, 0, units, stop);
  }

  /** Copies at least those that it has not returned before. */
  public Constraints added(Stop stop) {
    int[] fresh = Arrays.stream(units).filter(unit -> !unitsRead.get(unit)).toArray();
    Constraints added = ConstraintReader.given(solver, constraintsRead, fresh, stop);
    constraintsRead = solver.nConstraints();
    Arrays.stream(fresh).forEach(unitsRead::set);
    return added;
  }
}
