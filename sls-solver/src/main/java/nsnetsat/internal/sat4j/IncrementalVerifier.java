package nsnetsat.internal.sat4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.encoding.Constraint;

/**
 * Keeps a changing formula as it was given, and has Sat4j check one model of it after another.
 * Literals are coded.
 *
 * <p>A clause that passes watches one of its true literals, and is checked again only when that
 * turns false. It picks the one that has been true the longest, which is the likeliest to stay so.
 */
public final class IncrementalVerifier {
  private static final int NONE = -1;

  private record Entry(Scope scope, Constraint constraint) {}

  private final Sat4jAssignment held = new Sat4jAssignment();
  private final List<Entry> constraints = new ArrayList<>();

  /** For each clause, its size, the next clause that watches the same literal, and its literals. */
  private final IntList words = new IntList();

  /** Where each clause starts in those words, and whose it is. */
  private final IntList starts = new IntList();

  private final List<Scope> scopes = new ArrayList<>();

  /** The clauses that watch nothing: new ones, and those that the last assignment left false. */
  private final IntList doubtful = new IntList();

  /** For each variable: its value, since when, and the first clause that watches its literal. */
  private boolean[] values = new boolean[0];

  private long[] since = new long[0];
  private int[] firstWatcher = new int[0];
  private int variables;
  private long time;
  private long size;
  private long garbage;

  public void addClause(Scope scope, int[] literals) {
    store(scope, literals);
    account(scope, literals);
  }

  public void add(Scope scope, Constraint constraint) {
    constraints.add(new Entry(scope, constraint));
    account(scope, constraint.literals());
  }

  public void remove(Scope scope) {
    scope.removed = true;
    garbage += scope.size;
    if (2 * garbage > size + variables) {
      collect();
    }
  }

  /** Hands over the clauses, and then the other constraints, that count at present. */
  public void forEach(BiConsumer<Scope, int[]> clauses, BiConsumer<Scope, Constraint> others) {
    for (int clause = 0; clause < starts.size(); clause++) {
      if (scopes.get(clause).counts()) {
        clauses.accept(scopes.get(clause), literals(clause));
      }
    }
    for (Entry entry : constraints) {
      if (entry.scope().counts()) {
        others.accept(entry.scope(), entry.constraint());
      }
    }
  }

  /**
   * Whether an assignment satisfies these literals and all constraints that count.
   *
   * @param assignment to all their variables, and to no fewer than the last one
   */
  public boolean isModel(boolean[] assignment, int[] assumptions) {
    adopt(assignment);
    boolean holds = checkDoubtful();
    constraints.removeIf(entry -> entry.scope().removed);
    for (Entry entry : constraints) {
      holds &= !entry.scope().counts() || held.satisfies(entry.constraint());
    }
    for (int literal : assumptions) {
      holds &= held.isTrue(literal);
    }
    return holds;
  }

  /** Gives Sat4j the values that are new, and doubts the clauses that relied on the old ones. */
  private void adopt(boolean[] assignment) {
    time++;
    for (int v = nextChange(assignment, 0); v < variables; v = nextChange(assignment, v + 1)) {
      for (int c = firstWatcher[v]; c != NONE; c = words.get(starts.get(c) + 1)) {
        doubtful.add(c);
      }
      set(v, assignment[v]);
    }
    if (assignment.length > values.length) {
      values = Arrays.copyOf(values, assignment.length + values.length / 2);
      since = Arrays.copyOf(since, values.length);
      firstWatcher = Arrays.copyOf(firstWatcher, values.length);
    }
    for (; variables < assignment.length; variables++) {
      set(variables, assignment[variables]);
    }
  }

  private int nextChange(boolean[] assignment, int from) {
    int offset = Arrays.mismatch(values, from, variables, assignment, from, variables);
    return offset < 0 ? variables : from + offset;
  }

  private void set(int variable, boolean value) {
    held.set(Literals.of(variable, value));
    values[variable] = value;
    since[variable] = time;
    firstWatcher[variable] = NONE;
  }

  private boolean checkDoubtful() {
    doubtful.removeIf(c -> scopes.get(c).removed || (scopes.get(c).counts() && passes(c)));
    return doubtful.stream().noneMatch(c -> scopes.get(c).counts());
  }

  /** Has Sat4j judge a clause, and watches it if it holds. */
  private boolean passes(int clause) {
    int start = starts.get(clause);
    int oldest = NONE;
    for (int at = start + 2, end = at + words.get(start); at < end; at++) {
      int literal = words.get(at);
      held.push(literal);
      int variable = Literals.variable(literal);
      if (Literals.isTrue(literal, values) && (oldest == NONE || since[variable] < since[oldest])) {
        oldest = variable;
      }
    }
    if (!held.satisfiesClause()) {
      return false;
    }
    words.set(start + 1, firstWatcher[oldest]);
    firstWatcher[oldest] = clause;
    return true;
  }

  private void store(Scope scope, int[] literals) {
    doubtful.add(starts.size());
    starts.add(words.size());
    scopes.add(scope);
    words.add(literals.length);
    words.add(NONE);
    for (int literal : literals) {
      words.add(literal);
    }
  }

  private void account(Scope scope, int[] literals) {
    scope.size += 1L + literals.length;
    size += 1L + literals.length;
  }

  private int[] literals(int clause) {
    int start = starts.get(clause);
    int[] literals = new int[words.get(start)];
    Arrays.setAll(literals, i -> words.get(start + 2 + i));
    return literals;
  }

  /** Frees the space of removed scopes. The clauses that stay will all be checked again. */
  private void collect() {
    constraints.removeIf(entry -> entry.scope().removed);
    Arrays.fill(firstWatcher, NONE);
    doubtful.clear();
    int kept = 0;
    int end = 0;
    for (int clause = 0; clause < starts.size(); clause++) {
      if (!scopes.get(clause).removed) {
        int start = starts.get(clause);
        scopes.set(kept, scopes.get(clause));
        starts.set(kept, end);
        doubtful.add(kept++);
        for (int at = start, limit = start + 2 + words.get(start); at < limit; at++) {
          words.set(end++, words.get(at));
        }
      }
    }
    scopes.subList(kept, scopes.size()).clear();
    starts.truncate(kept);
    words.truncate(end);
    size -= garbage;
    garbage = 0;
  }
}
