package nsnetsat.internal.data;

import java.util.random.RandomGenerator;
import nsnetsat.internal.cnf.Cnf;

/** Community Attachment (Giráldez-Cru and Levy, IJCAI 2015), with the paper's parameters. */
final class CommunityFormulas {
  private static final int LENGTH = 3;

  private CommunityFormulas() {}

  static Cnf draw(int variables, RandomGenerator random) {
    RandomClauses clauses = new RandomClauses(random);
    int wanted = random.nextInt(3 * variables, 4 * variables + 1);
    int communities = random.nextInt(3, Math.min(10, variables / LENGTH) + 1);
    double modularity = random.nextDouble(0.7, 0.9);
    // Three communities are never connected at this modularity, and a tiny formula has no more.
    double inside = variables < 4 * LENGTH ? modularity : modularity + 1.0 / communities;
    for (int c = 0; c < wanted; c++) {
      int[] chosen;
      if (random.nextDouble() < inside) {
        int community = random.nextInt(communities);
        int first = first(community, communities, variables);
        chosen = clauses.distinct(LENGTH, first(community + 1, communities, variables) - first);
        for (int k = 0; k < LENGTH; k++) {
          chosen[k] += first;
        }
      } else {
        chosen = clauses.distinct(LENGTH, communities);
        for (int k = 0; k < LENGTH; k++) {
          int community = chosen[k];
          chosen[k] =
              random.nextInt(
                  first(community, communities, variables),
                  first(community + 1, communities, variables));
        }
      }
      clauses.add(clauses.signed(chosen));
    }
    return clauses.build(variables);
  }

  private static int first(int community, int communities, int variables) {
    return (int) ((long) community * variables / communities);
  }
}
