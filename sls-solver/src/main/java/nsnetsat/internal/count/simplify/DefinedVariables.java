package nsnetsat.internal.count.simplify;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.count.exact.Measure;

/**
 * Resolves away variables whose value follows from their neighbours', such as the outputs of gates
 * (Lagniez, Lonca and Marquis, IJCAI 2016). Each model of the rest extends to them in one way only,
 * so the count stays. A variable outside the projection may go whether it is defined or not; one
 * with weights never goes.
 */
final class DefinedVariables {
  private static final int MOST_PAIRS = 1024;
  private static final int CASE_SPLITS = 6;

  private final List<int[]> clauses = new ArrayList<>();
  private final BitSet gone = new BitSet();
  private final IntList[] occurrences;
  private final Measure measure;
  private final boolean[] counted;
  private final int[] bitOfVariable;
  private final IntList neighbours = new IntList();
  private final int extraClausesAllowed;
  private long work;

  private DefinedVariables(Reduction problem, int extraClausesAllowed, Stop stop) {
    this.extraClausesAllowed = extraClausesAllowed;
    measure = problem.measure();
    counted = problem.projected().clone();
    occurrences = new IntList[2 * counted.length];
    Arrays.setAll(occurrences, _ -> new IntList());
    bitOfVariable = new int[counted.length];
    for (int c = 0; c < problem.cnf().clauses(); c++) {
      stop.checkAt(c);
      add(problem.cnf().clause(c));
    }
  }

  static Reduction apply(Reduction problem, int extraClausesAllowed, long workAllowed, Stop stop) {
    DefinedVariables formula = new DefinedVariables(problem, extraClausesAllowed, stop);
    formula.eliminateAll(workAllowed, stop);
    if (formula.gone.isEmpty()) {
      return problem;
    }
    CnfBuilder rest = new CnfBuilder();
    for (int c = 0; c < formula.clauses.size(); c++) {
      stop.checkAt(c);
      if (!formula.gone.get(c)) {
        rest.addClause(formula.clauses.get(c));
      }
    }
    return problem.with(rest, formula.measure.withProjection(formula.counted), stop);
  }

  private void eliminateAll(long workAllowed, Stop stop) {
    // First the gates that nothing reads, which leave no resolvent behind.
    for (boolean onlyUnread : new boolean[] {true, false}) {
      Deque<Integer> queue = new ArrayDeque<>();
      IntStream.range(0, counted.length)
          .filter(v -> !measure.isWeighted(v))
          .mapToLong(v -> Math.min(pairs(v), Integer.MAX_VALUE) << 32 | v)
          .sorted()
          .forEach(entry -> queue.add((int) entry));
      boolean[] examined = new boolean[counted.length];
      while (!queue.isEmpty() && work < workAllowed) {
        stop.check();
        int variable = queue.remove();
        examined[variable] = true;
        if (eliminate(variable, onlyUnread)) {
          for (int i = 0; i < neighbours.size(); i++) {
            if (examined[neighbours.get(i)]) {
              examined[neighbours.get(i)] = false;
              queue.add(neighbours.get(i));
            }
          }
        }
      }
    }
  }

  private long pairs(int variable) {
    return (long) occurrences[2 * variable].size() * occurrences[2 * variable + 1].size();
  }

  private boolean eliminate(int variable, boolean onlyUnread) {
    IntList positive = live(Literals.of(variable, true));
    IntList negative = live(Literals.of(variable, false));
    int removed = positive.size() + negative.size();
    neighbours.clear();
    if (removed == 0
        || pairs(variable) > MOST_PAIRS
        || !numberNeighbours(positive, variable)
        || !numberNeighbours(negative, variable)) {
      return false;
    }
    List<LocalClause> ifFalse = localize(positive, variable);
    List<LocalClause> ifTrue = localize(negative, variable);
    if (counted[variable] && !isDefined(ifFalse, ifTrue)) {
      return false;
    }
    int allowed = onlyUnread ? 0 : removed + extraClausesAllowed;
    List<LocalClause> resolvents = resolve(ifFalse, ifTrue, allowed);
    if (resolvents.size() > allowed) {
      return false;
    }
    positive.stream().forEach(gone::set);
    negative.stream().forEach(gone::set);
    resolvents.forEach(resolvent -> add(globalize(resolvent)));
    counted[variable] = false;
    return true;
  }

  /** A variable is defined when no values of its neighbours allow both of its own. */
  private boolean isDefined(List<LocalClause> ifFalse, List<LocalClause> ifTrue) {
    for (int i = 0; i < neighbours.size(); i++) {
      if (!counted[neighbours.get(i)]) {
        return false;
      }
    }
    List<LocalClause> both = new ArrayList<>(ifFalse);
    both.addAll(ifTrue);
    work += 8L * both.size();
    return LocalClause.contradict(both, CASE_SPLITS);
  }

  /** The resolvents, kept free of subsumed ones; it gives up when they are far too many. */
  private List<LocalClause> resolve(
      List<LocalClause> ifFalse, List<LocalClause> ifTrue, int allowed) {
    List<LocalClause> resolvents = new ArrayList<>();
    for (LocalClause one : ifFalse) {
      for (LocalClause other : ifTrue) {
        work++;
        LocalClause resolvent = one.or(other);
        if (!resolvent.isTautology()) {
          insert(resolvent, resolvents);
        }
      }
      if (resolvents.size() > 2 * allowed) {
        break;
      }
    }
    return resolvents;
  }

  private void insert(LocalClause resolvent, List<LocalClause> resolvents) {
    work += resolvents.size();
    LocalClause clause = resolvent;
    for (LocalClause known : resolvents) {
      if (known.subsumes(clause)) {
        return;
      }
      clause = clause.strengthenedBy(known);
    }
    resolvents.removeIf(clause::subsumes);
    resolvents.add(clause);
  }

  /** Gives each neighbour a bit; false if there are too many. */
  private boolean numberNeighbours(IntList side, int variable) {
    for (int i = 0; i < side.size(); i++) {
      for (int literal : clauses.get(side.get(i))) {
        work++;
        int other = Literals.variable(literal);
        int bit = bitOfVariable[other];
        if (other != variable && (bit >= neighbours.size() || neighbours.get(bit) != other)) {
          if (neighbours.size() == Long.SIZE) {
            return false;
          }
          bitOfVariable[other] = neighbours.size();
          neighbours.add(other);
        }
      }
    }
    return true;
  }

  private List<LocalClause> localize(IntList side, int variable) {
    List<LocalClause> local = new ArrayList<>(side.size());
    for (int i = 0; i < side.size(); i++) {
      long positive = 0;
      long negative = 0;
      for (int literal : clauses.get(side.get(i))) {
        if (Literals.variable(literal) != variable) {
          long bit = 1L << bitOfVariable[Literals.variable(literal)];
          positive |= Literals.isPositive(literal) ? bit : 0;
          negative |= Literals.isPositive(literal) ? 0 : bit;
        }
      }
      local.add(new LocalClause(positive, negative));
    }
    return local;
  }

  private int[] globalize(LocalClause clause) {
    int[] literals = new int[clause.length()];
    long rest = clause.positive() | clause.negative();
    for (int k = 0; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      literals[k++] = Literals.of(neighbours.get(bit), (clause.positive() >>> bit & 1) != 0);
    }
    return literals;
  }

  private void add(int[] clause) {
    for (int literal : clause) {
      occurrences[literal].add(clauses.size());
    }
    clauses.add(clause);
  }

  private IntList live(int literal) {
    IntList list = occurrences[literal];
    work += list.size();
    list.removeIf(gone::get);
    return list;
  }
}
