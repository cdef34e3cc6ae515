package nsnetsat.internal.onnx;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import nsnetsat.internal.control.Stop;

/**
 * The indices with which a graph of fixed form sums edges into groups of any sizes, by gathers
 * alone. Scatters would race on the CPU, and add in a different order each time on a GPU.
 *
 * <p>The first tier is a table with a column for each group, which lists the group's first edges.
 * Each later tier lists some more, and has columns only for the groups that still have any, so one
 * long clause does not pad all the others. A tier's sums are added to those of the tier before it,
 * and it ends in a column of gaps for the groups that have nothing in it. Gaps in a table hold the
 * index one past the last edge, where the graph appends a zero.
 */
public final class SumPlan {
  /** With four, the literals of random 3-SAT are padded by about a fifth. */
  public static final int TIERS = 4;

  /**
   * One table.
   *
   * @param edges {@code depth} rows of {@code columns} each
   * @param links for each column of the tier before, its column here; a single one stands for all
   */
  record Tier(int depth, int columns, IntBuffer edges, IntBuffer links) {}

  private final List<Tier> tiers = new ArrayList<>();

  /** Plans the sums of the first {@code edges} edges. */
  SumPlan(int[] groupOfEdge, int edges, int groups, Stop stop) {
    int[] sizes = new int[groups];
    for (int edge = 0; edge < edges; edge++) {
      sizes[groupOfEdge[edge]]++;
    }
    stop.check();
    int[] cuts = cuts(sizes);
    int[][] columnOf = new int[TIERS][];
    int[] columns = new int[TIERS];
    int[][] tables = new int[TIERS][];
    for (int t = 0; t < TIERS; t++) {
      columnOf[t] = new int[t == 0 || cuts[t] < cuts[TIERS] ? groups : 0];
      columns[t] = number(sizes, t == 0 ? -1 : cuts[t], columnOf[t]) + (t == 0 ? 0 : 1);
      long depth = Math.max(1, cuts[t + 1] - cuts[t]);
      tables[t] = new int[DirectBuffers.length(depth * columns[t])];
      Arrays.fill(tables[t], edges);
    }
    stop.check();
    int[] placed = new int[groups];
    for (int edge = 0; edge < edges; edge++) {
      int group = groupOfEdge[edge];
      int rank = placed[group]++;
      int t = 0;
      while (rank >= cuts[t + 1]) {
        t++;
      }
      tables[t][(rank - cuts[t]) * columns[t] + columnOf[t][group]] = edge;
    }
    for (int t = 0; t < TIERS; t++) {
      int[] links = new int[t == 0 || columns[t] == 1 ? 1 : columns[t - 1]];
      Arrays.fill(links, columns[t] - 1);
      for (int group = 0; t > 0 && group < columnOf[t].length; group++) {
        if (sizes[group] > cuts[t]) {
          links[columnOf[t - 1][group]] = columnOf[t][group];
        }
      }
      int depth = tables[t].length / columns[t];
      tiers.add(new Tier(depth, columns[t], DirectBuffers.of(tables[t]), DirectBuffers.of(links)));
    }
  }

  /** Numbers the groups with more than so many edges, and returns how many they are. */
  private static int number(int[] sizes, int moreThan, int[] numbers) {
    int count = 0;
    for (int group = 0; group < numbers.length; group++) {
      if (sizes[group] > moreThan) {
        numbers[group] = count++;
      }
    }
    return count;
  }

  /** The name of the input that holds a tier's table. */
  public static String edges(String plan, int tier) {
    return plan + "_edges_" + tier;
  }

  /** The name of the input that holds a row of ones, as long as the tier is deep. */
  public static String ones(String plan, int tier) {
    return plan + "_ones_" + tier;
  }

  /** The name of the input that holds the links into a tier after the first. */
  public static String links(String plan, int tier) {
    return plan + "_links_" + tier;
  }

  /** The entries of all tables, gaps included. */
  long entries() {
    return tiers.stream().mapToLong(tier -> tier.edges().capacity()).sum();
  }

  void feed(String plan, Session.Call call) {
    for (int t = 0; t < TIERS; t++) {
      Tier tier = tiers.get(t);
      float[] ones = new float[tier.depth()];
      Arrays.fill(ones, 1);
      call.indices(edges(plan, t), tier.edges(), tier.depth(), tier.columns());
      call.floats(ones(plan, t), ones, 1, tier.depth());
      if (t > 0) {
        call.indices(links(plan, t), tier.links(), tier.links().capacity());
      }
    }
  }

  /**
   * How many of a group's edges come before each tier, and then the largest size, chosen for the
   * fewest entries. That is quadratic in the number of different sizes, and so linear in the edges.
   */
  private static int[] cuts(int[] sizes) {
    int[] count = new int[Arrays.stream(sizes).max().orElse(0) + 1];
    for (int size : sizes) {
      count[size]++;
    }
    int[] steps = IntStream.range(0, count.length).filter(s -> s == 0 || count[s] > 0).toArray();
    int last = steps.length - 1;
    long[] columns = new long[steps.length];
    for (int i = last - 1; i >= 0; i--) {
      columns[i] = i == 0 ? sizes.length : columns[i + 1] + count[steps[i + 1]];
    }
    // cost[t][i] is the fewest entries of tiers t and later, if tier t starts at step i.
    long[][] cost = new long[TIERS + 1][steps.length];
    int[][] end = new int[TIERS][steps.length];
    Arrays.fill(cost[TIERS], 0, last, Long.MAX_VALUE / 2);
    for (int t = TIERS - 1; t >= 0; t--) {
      for (int i = 0; i <= last; i++) {
        cost[t][i] = Long.MAX_VALUE;
        for (int j = last; j >= Math.min(i + 1, last); j--) {
          long entries = (steps[j] - steps[i]) * columns[i] + cost[t + 1][j];
          if (entries < cost[t][i]) {
            cost[t][i] = entries;
            end[t][i] = j;
          }
        }
      }
    }
    int[] cuts = new int[TIERS + 1];
    for (int t = 0, step = 0; t < TIERS; t++) {
      step = end[t][step];
      cuts[t + 1] = steps[step];
    }
    return cuts;
  }
}
