package nsnetsat.internal.data;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.Literals;

/**
 * Colouring a random connected graph with three or four colours, one variable for each vertex and
 * colour. The size is rounded down to whole vertices.
 */
final class ColouringFormulas {
  private final RandomClauses clauses;
  private final int colours;

  private ColouringFormulas(int colours, RandomGenerator random) {
    this.colours = colours;
    clauses = new RandomClauses(random);
  }

  static Cnf draw(int variables, RandomGenerator random) {
    int colours = variables >= 32 && random.nextBoolean() ? 4 : 3;
    int vertices = variables / colours;
    // A large random graph stops being colourable at a mean degree of 4.69, or 8.4.
    double degree = (colours == 3 ? 4.69 : 8.4) * random.nextDouble(0.7, 0.95);
    long edges = Math.min((long) (degree * vertices / 2), (long) vertices * (vertices - 1) / 3);
    ColouringFormulas graph = new ColouringFormulas(colours, random);
    for (int vertex = 0; vertex < vertices; vertex++) {
      graph.addVertex(vertex);
      if (vertex > 0) {
        graph.addEdge(vertex, random.nextInt(vertex));
      }
    }
    for (long added = vertices - 1L; added < edges; ) {
      int[] ends = graph.clauses.distinct(2, vertices);
      added += graph.addEdge(ends[0], ends[1]) ? 1 : 0;
    }
    // With the colours interchangeable, every marginal would be the same.
    graph.clauses.add(graph.has(0, 0));
    graph.clauses.add(graph.has(1, 1));
    return graph.clauses.build(vertices * colours);
  }

  private void addVertex(int vertex) {
    clauses.add(IntStream.range(0, colours).map(colour -> has(vertex, colour)).toArray());
    for (int colour = 0; colour < colours; colour++) {
      for (int other = 0; other < colour; other++) {
        clauses.add(lacks(vertex, colour), lacks(vertex, other));
      }
    }
  }

  private boolean addEdge(int one, int other) {
    boolean isNew = false;
    for (int colour = 0; colour < colours; colour++) {
      isNew = clauses.addIfNew(lacks(one, colour), lacks(other, colour));
    }
    return isNew;
  }

  private int has(int vertex, int colour) {
    return Literals.of(vertex * colours + colour, true);
  }

  private int lacks(int vertex, int colour) {
    return Literals.negate(has(vertex, colour));
  }
}
