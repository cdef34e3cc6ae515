package nsnetsat.internal.evaluation;

import java.util.List;

/**
 * The rows of the paper's tables with the figures that Li and Si (NeurIPS 2022) published, for
 * display beside ours. A row that the paper lacks has none.
 *
 * @param initial SR, 3-SAT, CA and their mean, for the small sets and then the large
 * @param byRounds the mean over all six sets after 10, 20, 50, 100, 200 and 500 rounds
 * @param searchSolved SR, 3-SAT, CA and their mean, for the large sets
 * @param searchFlips the same, over the runs that solved their formula
 */
record Published(
    String name,
    List<Double> initial,
    List<Double> byRounds,
    List<Double> searchSolved,
    List<Double> searchFlips) {
  static final Published RANDOM =
      new Published(
          "random",
          List.of(),
          List.of(),
          List.of(8.77, 11.48, 54.25, 24.83),
          List.of(60.68, 58.59, 56.82, 57.55));
  static final Published BP =
      new Published(
          "BP",
          List.of(49.65, 51.43, 36.45, 45.84, 5.97, 7.18, 6.59, 6.58),
          List.of(26.21, 30.49, 32.90, 34.34, 30.95, 21.29),
          List.of(27.76, 35.30, 84.89, 49.32),
          List.of(19.32, 17.27, 18.76, 18.51));
  static final Published NEUROSAT_ASSIGNMENT =
      new Published(
          "NeuroSAT, assignment",
          List.of(44.16, 43.74, 35.37, 41.09, 1.60, 2.52, 1.64, 1.92),
          List.of(21.51, 25.66, 24.14, 23.10, 22.15, 22.43),
          List.of(),
          List.of());
  static final Published NSNET_ASSIGNMENT =
      new Published(
          "NSNet, assignment",
          List.of(39.62, 57.63, 47.20, 48.15, 3.37, 8.13, 3.61, 5.03),
          List.of(26.59, 20.75, 21.18, 21.40, 21.59, 21.78),
          List.of(),
          List.of());
  static final Published NEUROSAT_MARGINAL =
      new Published(
          "NeuroSAT, marginal",
          List.of(47.77, 48.60, 50.97, 49.11, 1.99, 3.18, 5.61, 3.59),
          List.of(26.35, 30.89, 28.41, 31.10, 33.35, 35.21),
          List.of(22.04, 29.03, 83.64, 44.90),
          List.of(26.45, 22.59, 18.87, 20.91));
  static final Published NSNET_MARGINAL =
      new Published(
          "NSNet, marginal",
          List.of(63.16, 63.52, 56.30, 60.99, 9.13, 12.07, 8.08, 9.76),
          List.of(35.38, 40.06, 41.43, 41.88, 42.66, 42.97),
          List.of(29.66, 37.24, 86.13, 51.01),
          List.of(16.28, 14.16, 15.86, 15.53));
  static final Published SHIPPED =
      new Published("shipped", List.of(), List.of(), List.of(), List.of());
}
