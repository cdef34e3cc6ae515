import java.util.StringJoiner;
import org.sat4j.reader.LecteurDimacs;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;

/**
 * Decides a DIMACS file through Sat4j's API, with Sat4j's own solver or with the plug-in. From the
 * folder of the unpacked package, run {@code java -cp "lib/*" examples/Sat4jProgram.java plug-in
 * examples/queens-8.cnf}.
 */
public final class Sat4jProgram {
  private Sat4jProgram() {}

  public static void main(String[] words) throws Exception {
    ISolver solver =
        switch (words.length == 2 ? words[0] : "") {
          case "sat4j" -> org.sat4j.minisat.SolverFactory.newDefault();
          case "plug-in" -> nsnetsat.sat4j.SolverFactory.newDefault();
          default -> throw new IllegalArgumentException("give sat4j or plug-in, and then a file");
        };
    try {
      boolean satisfiable = new LecteurDimacs(solver).parseInstance(words[1]).isSatisfiable();
      IO.println(satisfiable ? "s SATISFIABLE\n" + model(solver) : "s UNSATISFIABLE");
    } catch (ContradictionException _) {
      // Sat4j refuted the formula while it read the clauses.
      IO.println("s UNSATISFIABLE");
    }
  }

  private static String model(ISolver solver) {
    StringJoiner line = new StringJoiner(" ", "v ", " 0");
    for (int variable = 1; variable <= solver.nVars(); variable++) {
      line.add(String.valueOf(solver.model(variable) ? variable : -variable));
    }
    return line.toString();
  }
}
