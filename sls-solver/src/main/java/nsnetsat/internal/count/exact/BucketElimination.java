package nsnetsat.internal.count.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.LongConsumer;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;

/**
 * Counts a narrow formula under a projection, by dynamic programming. A search cannot: it must
 * branch on the projected variables first, and those seldom cut the formula.
 *
 * <p>Variables are eliminated one at a time, as in Dechter's bucket elimination. A table stands for
 * some of the clauses. It holds each {@link ResidualFormula} that an assignment of their eliminated
 * projected variables leaves, with the weight of all that leave it. A projected variable splits
 * each row in two, any other is resolved away, and equal rows merge. The rows can be doubly
 * exponential in the width (Fichte, Hecher, Morak and Woltran, SAT 2018), but behind a counter or
 * an automaton there is one for each of its states. Where they are many, a step soon takes too
 * long.
 */
public final class BucketElimination {
  private static final int WIDEST = 400;

  // A step's cost is ln(neighbours) plus these, which were chosen on encoded cardinalities.
  private static final double COST_OF_LN_ROWS = 0.1;
  // Resolving a variable away before the projected ones that bear on it are split breeds clauses,
  // so the order spreads outwards from the projection.
  private static final double COST_OF_PROJECTED_NEIGHBOUR = 2;
  private static final double COST_OF_DISTANCE = 0.7;
  private static final double COST_UNTIL_REACHED = 10;

  private static final class Table {
    final int[] variables;
    Map<ResidualFormula, BigInteger> rows;
    boolean isJoined;

    Table(int[] variables, Map<ResidualFormula, BigInteger> rows) {
      this.variables = variables;
      this.rows = rows;
    }
  }

  private record Candidate(double cost, int variable) {}

  private final Measure measure;
  private final List<List<Table>> buckets = new ArrayList<>();
  private final PriorityQueue<Candidate> queue =
      new PriorityQueue<>(
          Comparator.comparingDouble(Candidate::cost).thenComparingInt(Candidate::variable));
  // Not a number once the variable is eliminated.
  private final double[] costs;
  // Whether a variable has been the neighbour of an eliminated one.
  private final boolean[] reached;
  private final int[] distances;
  private final int[] marks;
  private final Product settled = new Product();
  private int mark;
  private long work;
  // The work in which the next step has failed to finish.
  private long tooLittle;

  /** Prepares to count a normalized formula. */
  public BucketElimination(Cnf cnf, Measure measure, Stop stop) {
    this.measure = measure;
    costs = new double[cnf.variables()];
    reached = new boolean[cnf.variables()];
    marks = new int[cnf.variables()];
    for (int v = 0; v < cnf.variables(); v++) {
      buckets.add(new ArrayList<>());
    }
    for (int c = 0; c < cnf.clauses(); c++) {
      stop.checkAt(c);
      int[] variables = cnf.clause(c);
      ResidualFormula clause = ResidualFormula.of(variables);
      Arrays.setAll(variables, k -> Literals.variable(variables[k]));
      file(new Table(variables, Map.of(clause, BigInteger.ONE)));
    }
    distances = distancesFromProjection(stop);
    for (int v = 0; v < cnf.variables(); v++) {
      stop.checkAt(v);
      enqueue(v);
    }
  }

  /**
   * Goes on until it has done so much {@link #work} in all, and returns the count once it is known.
   * A stop abandons only the step under way.
   *
   * @param workOfAStep a step that takes more is put off, until twice as much is allowed
   */
  public Optional<BigInteger> advance(long workInAll, long workOfAStep, Stop stop) {
    while (!queue.isEmpty() && !settled.isZero()) {
      Candidate next = queue.element();
      if (work > workInAll || workOfAStep / 2 < tooLittle) {
        return Optional.empty();
      } else if (next.cost() == costs[next.variable()]) {
        eliminate(next.variable(), workOfAStep, stop);
      } else {
        queue.remove();
      }
    }
    return Optional.of(settled.value());
  }

  /** Clauses visited so far. */
  public long work() {
    return work;
  }

  /** In clauses; 0 also for a variable that no path joins to a projected one. */
  private int[] distancesFromProjection(Stop stop) {
    int[] found = new int[costs.length];
    IntList order = new IntList();
    Arrays.stream(measure.projectedVariables()).forEach(order::add);
    for (int i = 0; i < order.size(); i++) {
      stop.checkAt(i);
      IntList neighbours = neighbours(order.get(i));
      while (!neighbours.isEmpty()) {
        int next = neighbours.removeLast();
        if (found[next] == 0 && !measure.projected()[next]) {
          found[next] = found[order.get(i)] + 1;
          order.add(next);
        }
      }
    }
    return found;
  }

  private void eliminate(int variable, long workAllowed, Stop stop) {
    int[] neighbours = neighbours(variable).toArray();
    long end = work + workAllowed;
    Map<ResidualFormula, BigInteger> rows;
    try {
      Stop either = stop.or(() -> work > end || neighbours.length > WIDEST);
      either.check();
      LongConsumer meter = visits -> charge(visits, either);
      rows = forget(variable, join(buckets.get(variable), meter), meter);
    } catch (StoppedException _) {
      stop.check();
      tooLittle = workAllowed;
      return;
    }
    tooLittle = 0;
    for (Table table : buckets.set(variable, List.of())) {
      table.isJoined = true;
      table.rows = Map.of();
    }
    costs[variable] = Double.NaN;
    file(new Table(neighbours, rows));
    for (int neighbour : neighbours) {
      reached[neighbour] = true;
      enqueue(neighbour);
    }
  }

  private void charge(long visits, Stop stop) {
    long before = work;
    work += visits;
    if (before >> 16 != work >> 16) {
      stop.check();
    }
  }

  /** Smallest first, so that plain clauses are put together only once. */
  private static Map<ResidualFormula, BigInteger> join(List<Table> tables, LongConsumer meter) {
    tables.sort(Comparator.comparingInt(table -> table.rows.size()));
    Map<ResidualFormula, BigInteger> rows = Map.of(ResidualFormula.TRUE, BigInteger.ONE);
    for (Table table : tables) {
      Map<ResidualFormula, BigInteger> joined = new LinkedHashMap<>();
      rows.forEach((one, weight) ->
          table.rows.forEach(
              (other, factor) -> add(joined, one.and(other, meter), weight.multiply(factor))));
      rows = joined;
    }
    return rows;
  }

  private Map<ResidualFormula, BigInteger> forget(
      int variable, Map<ResidualFormula, BigInteger> rows, LongConsumer meter) {
    Map<ResidualFormula, BigInteger> rest = new LinkedHashMap<>();
    rows.forEach((residual, weight) -> {
      if (!measure.projected()[variable]) {
        add(rest, residual.exists(variable, meter), weight);
        return;
      }
      for (int literal : new int[] {Literals.of(variable, true), Literals.of(variable, false)}) {
        add(rest, residual.given(literal, meter), weight.multiply(measure.weight(literal)));
      }
    });
    return rest;
  }

  private static void add(
      Map<ResidualFormula, BigInteger> rows, ResidualFormula residual, BigInteger weight) {
    if (!residual.isFalse()) {
      rows.merge(residual, weight, BigInteger::add);
    }
  }

  private void file(Table table) {
    if (table.variables.length == 0 || table.rows.isEmpty()) {
      settled.multiply(table.rows.getOrDefault(ResidualFormula.TRUE, BigInteger.ZERO));
    }
    for (int variable : table.variables) {
      buckets.get(variable).add(table);
    }
  }

  private void enqueue(int variable) {
    IntList neighbours = neighbours(variable);
    double cost = Math.log(1.0 + neighbours.size());
    for (Table table : buckets.get(variable)) {
      cost += COST_OF_LN_ROWS * Math.log(Math.max(1, table.rows.size()));
    }
    if (!measure.projected()[variable]) {
      cost += COST_OF_DISTANCE * distances[variable] + (reached[variable] ? 0 : COST_UNTIL_REACHED);
      for (int i = 0; i < neighbours.size(); i++) {
        cost += measure.projected()[neighbours.get(i)] ? COST_OF_PROJECTED_NEIGHBOUR : 0;
      }
    }
    costs[variable] = cost;
    queue.add(new Candidate(cost, variable));
  }

  /** The other variables of the tables in a variable's bucket. */
  private IntList neighbours(int variable) {
    IntList neighbours = new IntList();
    marks[variable] = ++mark;
    buckets.get(variable).removeIf(table -> table.isJoined);
    for (Table table : buckets.get(variable)) {
      work += table.variables.length;
      for (int other : table.variables) {
        if (marks[other] != mark) {
          marks[other] = mark;
          neighbours.add(other);
        }
      }
    }
    return neighbours;
  }
}
