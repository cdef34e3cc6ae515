package nsnetsat.app;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import nsnetsat.internal.cli.Arguments;
import nsnetsat.internal.cli.Command;
import nsnetsat.internal.cli.CommonFlags;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.cli.Flag;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.marginals.Network;
import nsnetsat.internal.marginals.Network.Usage;
import nsnetsat.internal.marginals.NetworkLoader;
import nsnetsat.internal.marginals.NetworkLoader.Finding;
import nsnetsat.internal.marginals.NetworkRequest;
import nsnetsat.internal.marginals.NetworkRequest.Mode;
import nsnetsat.internal.marginals.PlantingPriors;
import nsnetsat.internal.marginals.Rounding;

/** {@code nsnet-sat doctor}: what is installed, and whether every way to run the network agrees. */
final class DoctorCommand implements Command {
  private static final int SMALL = 200;
  private static final int ROUNDS = 10;
  private static final int CLAUSES_PER_VARIABLE = 4;
  private static final double TOLERANCE = 0.001;

  /**
   * Enough to carry every state from one round to the next. Later on, round-off alone moves single
   * marginals by more than the tolerance, so there only the mean difference counts.
   */
  private static final int EXACT_ROUNDS = 2;

  private static final Flag VARIABLES =
      Flag.value("variables", "N", "100000", "of the large formula");
  private static final Flag DEVICE =
      CommonFlags.DEVICE.withHelp(
          "the GPU to try beside the CPU: auto, cpu for none, or cuda[:N], which must work");

  @Override
  public Help help() {
    return new Help(
        "doctor",
        "Says what is installed, and tries the network on each device.",
        "[options]",
        "nsnet-sat doctor",
        "nsnet-sat doctor --device cuda:1 --variables 1000000");
  }

  @Override
  public List<Flag> flags() {
    return List.of(DEVICE, CommonFlags.MODEL, CommonFlags.THREADS, VARIABLES);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    if (!arguments.operands().isEmpty()) {
      throw new BadInputException("doctor takes no file");
    }
    NetworkRequest request = SolverFlags.network(arguments, true);
    int large = arguments.integer(VARIABLES, SMALL, 100_000_000);
    show(java(), console);
    NetworkLoader loader = NetworkLoader.require();
    loader.inspect().forEach(finding -> show(finding, console));

    Trials trials = new Trials(loader, request, List.of(formula(SMALL), formula(large)), console);
    boolean isHealthy = trials.run();
    console.line("");
    console.line(isHealthy ? "The runs agree." : "Some runs failed or differ.");
    return isHealthy ? 0 : 1;
  }

  private static Finding java() {
    Runtime runtime = Runtime.getRuntime();
    String text =
        String.format(
            Locale.ROOT,
            "%s by %s, %d cores, a heap of up to %d MB",
            Runtime.version(),
            System.getProperty("java.vendor"),
            runtime.availableProcessors(),
            runtime.maxMemory() >> 20);
    return new Finding("java", true, text);
  }

  private static void show(Finding finding, Console console) {
    String state = finding.isPresent() ? "ok" : "missing";
    String text = Console.oneLine(finding.text());
    console.line(String.format(Locale.ROOT, "%-16s %-8s %s", finding.topic(), state, text));
  }

  /** Random 3-SAT, the same on every machine. */
  static Cnf formula(int variables) {
    SplittableRandom random = new SplittableRandom(variables);
    CnfBuilder builder = new CnfBuilder();
    for (int c = 0; c < CLAUSES_PER_VARIABLE * variables; c++) {
      for (int place = 0; place < 3; place++) {
        builder.add(Literals.of(random.nextInt(variables), random.nextBoolean()));
      }
      builder.endClause();
    }
    return builder.build(variables).normalized();
  }

  /** The table of runs. The first way to run the network is the measure for the others. */
  static final class Trials {
    /** The beliefs after {@code EXACT_ROUNDS} and after all, and the time of the latter. */
    private record Run(double[] early, double[] late, double seconds) {}

    private final NetworkLoader loader;
    private final NetworkRequest request;
    private final List<Cnf> formulas;
    private final Console console;
    private final Map<String, Run> references = new HashMap<>();
    private boolean isHealthy = true;

    Trials(NetworkLoader loader, NetworkRequest request, List<Cnf> formulas, Console console) {
      this.loader = loader;
      this.request = request;
      this.formulas = formulas;
      this.console = console;
    }

    /** Whether all runs work and agree. */
    boolean run() {
      runOn("cpu");
      if (request.device().equals("auto")) {
        runOnChosenGpu();
      } else if (!request.device().equals("cpu")) {
        runOn(request.device());
      }
      return isHealthy;
    }

    /** Asks for it by name, since under auto the CPU would stand in for it at the first failure. */
    private void runOnChosenGpu() {
      String device;
      try (Network chosen = load("auto", Mode.BLOCKS)) {
        if (!chosen.runsBesideCpu()) {
          skip("cuda", "not tried: " + chosen.deviceReason());
          return;
        }
        device = chosen.device();
      }
      runOn(device);
    }

    private Network load(String device, Mode mode) {
      return loader.load(new NetworkRequest(request.model(), device, request.threads(), mode));
    }

    private void runOn(String device) {
      for (Mode mode : List.of(Mode.BLOCKS, Mode.RESIDENT)) {
        try (Network network = load(device, mode)) {
          if (references.isEmpty()) {
            showHeading();
          }
          for (Cnf formula : formulas) {
            tryMarginals(network, mode, formula);
          }
          if (network.hasPriors()) {
            formulas.forEach(formula -> tryPriors(network, mode, formula));
          }
        } catch (BadInputException | OutOfMemoryError e) {
          if (references.isEmpty()) {
            throw e;
          }
          isHealthy = false;
          skip(device, Arguments.word(mode) + " failed: " + e.getMessage());
          return;
        }
      }
    }

    private void showHeading() {
      console.line("");
      String timing = timing("seconds", "speed-up", "in Java", "MB moved");
      row("device", "inference", "variables", timing, "difference", "");
    }

    private void tryMarginals(Network network, Mode mode, Cnf formula) {
      // This call also loads kernels, which is no part of the time that a run takes.
      double[] early = network.marginals(formula, EXACT_ROUNDS, Stop.NEVER);
      Usage before = network.usage();
      long start = System.nanoTime();
      double[] late = network.marginals(formula, ROUNDS, Stop.NEVER);
      Run run = new Run(early, late, (System.nanoTime() - start) / 1e9);
      double inRuntime = (network.usage().nanos() - before.nanos()) / 1e9;
      Run reference = references.computeIfAbsent("marginals " + late.length, _ -> run);
      String timing =
          String.format(
              Locale.ROOT,
              "%9.3f %9.2f %6.1f %% %9.1f",
              run.seconds(),
              reference.seconds() / run.seconds(),
              100 * (1 - inRuntime / run.seconds()),
              (network.usage().bytes() - before.bytes()) / 1e6);
      judge(network, mode, run, reference, timing);
    }

    /** The second graph, which a solve opens only in mid-search. Each round is a call, as there. */
    private void tryPriors(Network network, Mode mode, Cnf formula) {
      PlantingPriors priors = network.priors(formula, Stop.NEVER);
      float[] noise = new float[formula.variables()];
      SplittableRandom random = new SplittableRandom(0);
      for (int v = 0; v < noise.length; v++) {
        noise[v] = (float) random.nextDouble(-1, 1);
      }
      priors.start(new PlantingPriors.Start(0, noise));
      double[] beliefs = {};
      for (int round = 0; round < EXACT_ROUNDS; round++) {
        priors.advance(1);
        beliefs = Rounding.marginals(priors.read().logOdds());
      }
      Run run = new Run(beliefs, beliefs, 0);
      Run reference = references.computeIfAbsent("priors " + beliefs.length, _ -> run);
      judge(network, mode, run, reference, timing("-", "-", "-", "-"), "hypotheses");
    }

    /** Shows the run's row, with a remark if it is too far from the reference. */
    private void judge(
        Network network, Mode mode, Run run, Run reference, String timing, String... labels) {
      List<String> remarks = new ArrayList<>(List.of(labels));
      remarks.addAll(network.takeWarnings());
      double difference =
          Math.max(
              differences(run.early(), reference.early()).max().orElse(0),
              differences(run.late(), reference.late()).average().orElse(0));
      if (Double.isNaN(difference) || difference > TOLERANCE) {
        isHealthy = false;
        remarks.add("differs by more than " + TOLERANCE);
      }
      row(
          network.device(),
          Arguments.word(mode),
          run.late().length,
          timing,
          String.format(Locale.ROOT, "%.6f", difference),
          String.join("; ", remarks));
    }

    private void skip(String device, String remark) {
      console.line(String.format(Locale.ROOT, "%-8s %s", device, Console.oneLine(remark)));
    }

    private void row(Object... cells) {
      console.line("%-8s %-10s %10s %s %11s  %s".formatted(cells).stripTrailing());
    }

    private static String timing(Object... cells) {
      return "%9s %9s %8s %9s".formatted(cells);
    }

    private static DoubleStream differences(double[] one, double[] other) {
      return IntStream.range(0, one.length).mapToDouble(v -> Math.abs(one[v] - other[v]));
    }
  }
}
