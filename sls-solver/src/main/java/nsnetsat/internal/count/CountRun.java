package nsnetsat.internal.count;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.control.StoppedException;
import nsnetsat.internal.count.CountResult.Interval;
import nsnetsat.internal.count.CountResult.Source;
import nsnetsat.internal.count.exact.Counts;
import nsnetsat.internal.count.exact.Product;
import nsnetsat.internal.count.simplify.Components;
import nsnetsat.internal.count.simplify.Reduction;

/** One count of a simplified formula: the order in which each method works on its components. */
final class CountRun {
  // When auto's first attempt at an exact count ends, as a share of the time.
  private static final double EXACT_NARROW_UNTIL = 0.9;
  private static final double EXACT_UNTIL = 0.7;
  private static final double EXACT_WIDE_UNTIL = 0.3;
  private static final double EXACT_PROJECTED_UNTIL = 0.2;
  // Of the time that is left then. Where elimination has no chance, it stops long before.
  private static final double ELIMINATION_SHARE = 0.6;
  // When the estimators' search for a model or a refutation ends.
  private static final double CHECK_UNTIL = 0.2;

  // Parities over more variables, or enough of them to split more models, are too hard to solve.
  private static final int MOST_HASHED_VARIABLES = 2000;
  private static final double MOST_HASHED_MODELS = 50 * Counts.LN_2;

  // Samples are skewed: their mean is mostly a little low, and their variance then too. These held
  // the count in about 95 % of short runs on training formulas, where 2.5 on each side held 87 %.
  private static final double ERRORS_BELOW = 2;
  private static final double ERRORS_ABOVE = 5;

  private final Budget budget;
  private final OpenComponent.Tools tools;
  private final EliminationTurns elimination;
  private final List<OpenComponent> open = new ArrayList<>();
  private Product settled = new Product();

  CountRun(Reduction original, Reduction problem, OpenComponent.Tools tools, Budget budget) {
    elimination = new EliminationTurns(original);
    this.budget = budget;
    this.tools = tools;
    settled.multiply(problem.settledFactor());
    if (!problem.isSettled()) {
      Stop stop = budget.limit();
      for (Reduction part : Components.of(problem, stop)) {
        stop.checkAt(open.size());
        open.add(new OpenComponent(part, tools));
      }
    }
  }

  CountResult.Exact exact() {
    insist(this::countExactly);
    return new CountResult.Exact(settled.value());
  }

  /** Message passing alone, but for the estimates that a cheap count must correct. */
  CountResult estimate(Source source) {
    attempt(_ -> true, OpenComponent::findModel, () -> budget.until(CHECK_UNTIL));
    insist(OpenComponent::boundFromAbove);
    insist((part, stop) -> part.passMessages(source, stop));
    return conclude(false);
  }

  /**
   * The guarantee is for one formula, so the components that are not counted at once are joined.
   */
  CountResult hashing() {
    OpenComponent largest = open.isEmpty() ? null : open.getLast();
    attempt(
        part -> !part.equals(largest) || part.projectedVariables() > MOST_HASHED_VARIABLES / 4,
        OpenComponent::countQuickly,
        budget::limit);
    if (open.size() > 1) {
      Reduction joined =
          Components.join(open.stream().map(OpenComponent::problem).toList(), budget.limit());
      open.forEach(OpenComponent::release);
      open.clear();
      open.add(new OpenComponent(joined, tools));
    }
    attempt(_ -> true, OpenComponent::sampleForAStart, () -> budget.next(0.03));
    insist((part, stop) -> part.hash(true, stop));
    return conclude(true);
  }

  /** Exact while that is cheap; then by hashing where it works, and else by sampling. */
  CountResult auto(Consumer<String> warnings) {
    attempt(_ -> true, OpenComponent::countQuickly, () -> budget.until(EXACT_NARROW_UNTIL));
    attempt(
        _ -> true, (part, _) -> countExactly(part, budget.until(exactUntil(part))), budget::limit);
    if (!open.isEmpty()) {
      Stop alone = budget.next(ELIMINATION_SHARE * (1 - budget.spent()));
      attempt(open.getFirst()::equals, (_, stop) -> elimination.runAlone(stop), () -> alone);
    }
    attempt(_ -> true, OpenComponent::boundFromAbove, budget::limit);
    share(0.2, _ -> true, OpenComponent::findModel);
    share(0.5, _ -> true, (part, stop) -> part.passMessages(Source.BETHE, stop));
    if (!open.stream().allMatch(OpenComponent::isProjected)
        && !budget.until(1).requested()
        && tools.estimator().hasNetwork(warnings)) {
      share(0.5, _ -> true, (part, stop) -> part.passMessages(Source.NSNET, stop));
    }
    share(0.6, CountRun::isWorthHashing, (part, stop) -> part.hash(false, stop));
    share(
        0.4,
        part -> part.isHashed() && isBelow(part, Math.log(ExactCount.LISTABLE)),
        this::countExactly);
    share(
        open.stream().allMatch(OpenComponent::isHashed) ? 1 : 0.5,
        OpenComponent::isHashed,
        (part, stop) -> part.hash(true, stop));
    Stop end = budget.limit();
    Predicate<OpenComponent> needsSamples = part -> !part.isHashed() && !part.ranOutOfMemory();
    while (open.stream().anyMatch(needsSamples) && !end.requested()) {
      attempt(needsSamples, OpenComponent::sample, () -> end);
    }
    attempt(OpenComponent::isHashed, this::countExactly, () -> end);
    return conclude(true);
  }

  private void countExactly(OpenComponent part, Stop stop) {
    part.countExactly(elimination, stop);
  }

  private static double exactUntil(OpenComponent part) {
    if (part.isProjected()) {
      return part.projectedVariables() <= MOST_HASHED_VARIABLES
          ? EXACT_PROJECTED_UNTIL
          : EXACT_UNTIL;
    }
    return part.isNarrow() ? EXACT_NARROW_UNTIL : part.isWide() ? EXACT_WIDE_UNTIL : EXACT_UNTIL;
  }

  private static boolean isWorthHashing(OpenComponent part) {
    return part.projectedVariables() <= MOST_HASHED_VARIABLES
        && (part.estimate().isEmpty() || isBelow(part, MOST_HASHED_MODELS));
  }

  private static boolean isBelow(OpenComponent part, double lnCount) {
    return part.estimate().filter(estimate -> estimate.lnCount() <= lnCount).isPresent();
  }

  /** The chosen parts divide this share of the time that is left. */
  private void share(
      double share, Predicate<OpenComponent> chosen, BiConsumer<OpenComponent, Stop> step) {
    double end = budget.spent() + share * (1 - budget.spent());
    AtomicLong waiting = new AtomicLong(open.stream().filter(chosen).count());
    attempt(chosen, step, () -> budget.next((end - budget.spent()) / waiting.getAndDecrement()));
  }

  /** Takes a step on the chosen parts. One that runs out of time or memory stays as it is. */
  private void attempt(
      Predicate<OpenComponent> chosen, BiConsumer<OpenComponent, Stop> step, Supplier<Stop> stops) {
    forEachPart(
        budget.limit(),
        part -> {
          try {
            if (chosen.test(part)) {
              Stop stop = stops.get();
              stop.check();
              step.accept(part, stop);
            }
          } catch (StoppedException _) {
            // What the part has learned by now serves the next step.
          } catch (OutOfMemoryError _) {
            part.dropAfterOutOfMemory();
          }
        });
  }

  /** Takes a step without which there is no answer. */
  private void insist(BiConsumer<OpenComponent, Stop> step) {
    forEachPart(Stop.NEVER, part -> step.accept(part, budget.limit()));
  }

  /** Smallest first. A part whose count is then known leaves; if that is 0, they all do. */
  private void forEachPart(Stop end, Consumer<OpenComponent> step) {
    for (int i = 0; i < open.size() && !settled.isZero() && !end.requested(); i++) {
      OpenComponent part = open.get(i);
      step.accept(part);
      if (elimination.count().isPresent()) {
        settled = new Product();
        settled.multiply(elimination.count().get());
        open.forEach(OpenComponent::release);
        open.clear();
      } else if (part.count().isPresent()) {
        settled.multiply(part.count().get());
        part.release();
      }
    }
    open.removeIf(part -> settled.isZero() || part.count().isPresent());
  }

  private CountResult conclude(boolean withInterval) {
    if (open.isEmpty()) {
      return new CountResult.Exact(settled.value());
    }
    Optional<BigInteger> guaranteed = open.getFirst().guaranteed();
    if (open.size() == 1 && guaranteed.isPresent()) {
      return new CountResult.Approximate(
          guaranteed.get().multiply(settled.value()), tools.guarantee());
    }
    double known = Counts.ln(settled.value());
    double low = known + open.stream().mapToDouble(OpenComponent::lnLower).sum();
    double high = known + open.stream().mapToDouble(OpenComponent::lnUpper).sum();
    List<OpenComponent.Estimate> estimates =
        open.stream().flatMap(part -> part.estimate().stream()).toList();
    if (estimates.size() < open.size()) {
      return new CountResult.Withheld(new Interval(low, high, 1));
    }
    double lnCount = known + estimates.stream().mapToDouble(OpenComponent.Estimate::lnCount).sum();
    Source source =
        estimates.stream()
            .map(OpenComponent.Estimate::source)
            .max(Comparator.naturalOrder())
            .orElseThrow();
    double error = Math.sqrt(estimates.stream().mapToDouble(f -> f.error() * f.error()).sum());
    double above = source == Source.HASHING ? ERRORS_BELOW : ERRORS_ABOVE;
    Interval interval =
        Double.isFinite(error)
            ? new Interval(
                Math.max(low, lnCount - ERRORS_BELOW * error),
                Math.min(high, lnCount + above * error),
                0.95)
            : new Interval(low, high, 1);
    return new CountResult.Estimate(
        lnCount, source, Optional.of(interval).filter(_ -> withInterval), low >= 0);
  }
}
