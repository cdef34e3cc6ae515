package nsnetsat.sat4j;

import nsnetsat.internal.plugin.GuidedSolver;
import org.sat4j.core.ASolverFactory;
import org.sat4j.specs.ISolver;

/**
 * Makes Sat4j solvers that gain NSNet and local search. Import this class in place of {@code
 * org.sat4j.minisat.SolverFactory}:
 *
 * <pre>{@code
 * ISolver solver = SolverFactory.newDefault();
 * solver.addClause(new VecInt(new int[] {1, -2}));
 * boolean satisfiable = solver.isSatisfiable();
 * }</pre>
 *
 * <p>The solver is Sat4j's default one and keeps its whole contract. When a call turns out to be
 * hard, local search takes turns with it, and hands over any model that it finds. While there are
 * cardinality or parity constraints, Sat4j works alone.
 */
public final class SolverFactory extends ASolverFactory<ISolver> {
  private static final long serialVersionUID = 1L;
  private static final SolverFactory INSTANCE = new SolverFactory();

  private SolverFactory() {}

  /** {@return the factory, for programs that choose a solver by name} */
  public static SolverFactory instance() {
    return INSTANCE;
  }

  /**
   * {@return a solver whose local search starts from NSNet's marginals} Where nsnet-bridge is not
   * on the class path or cannot run, it starts from those of belief propagation.
   */
  public static ISolver newDefault() {
    return GuidedSolver.create(true);
  }

  /** {@return a solver that starts from belief propagation, and so loads no native code} */
  public static ISolver newLight() {
    return GuidedSolver.create(false);
  }

  @Override
  public ISolver defaultSolver() {
    return newDefault();
  }

  @Override
  public ISolver lightSolver() {
    return newLight();
  }
}
