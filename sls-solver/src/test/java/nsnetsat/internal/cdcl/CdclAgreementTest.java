package nsnetsat.internal.cdcl;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.function.LongPredicate;
import nsnetsat.internal.cdcl.Cdcl.Setup;
import nsnetsat.internal.cdcl.Cdcl.Status;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.cnf.Formulas;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.cnf.RupChecker;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.proof.Proof;
import org.junit.jupiter.api.Test;

/**
 * Compares the solver with Sat4j, with every technique forced to run often. The property {@code
 * nsnetsat.formulas} sets the number of formulas.
 */
class CdclAgreementTest {
  private static final int FORMULAS = Integer.getInteger("nsnetsat.formulas", 200);
  private static final Setup STRESS_TEST = new Setup(Proof.NONE, 0, 0, true, null, false, true);

  @Test
  void answersAgree() {
    forSeeds(
        FORMULAS,
        seed -> {
          Cnf cnf = MixedFormulas.of(seed);
          Cdcl cdcl =
              new Cdcl(cnf, STRESS_TEST.withVariant((int) seed % 5).withSealed(seed % 2 == 0));
          return check(cnf, cdcl, cdcl.solve(Cdcl.UNLIMITED, Stop.NEVER));
        });
  }

  @Test
  void theFormulasReachTheSearchAndTheSimplifications() {
    int searched = 0;
    int shrunk = 0;
    int factored = 0;
    for (long seed = 1; seed <= 100; seed++) {
      Cnf cnf = MixedFormulas.of(seed);
      Cdcl cdcl = new Cdcl(cnf, STRESS_TEST.withSealed(true));
      cdcl.solve(Cdcl.UNLIMITED, Stop.NEVER);
      searched += cdcl.statistics().conflicts() >= 10 ? 1 : 0;
      shrunk += cdcl.statistics().eliminated() > 0 ? 1 : 0;
      factored += cdcl.simplified().cnf().variables() > cnf.variables() ? 1 : 0;
      assertThat(Arrays.stream(cdcl.units()).allMatch(unit -> unit < 2 * cnf.variables())).isTrue();
    }
    assertThat(searched).isGreaterThan(40);
    assertThat(shrunk).isGreaterThan(40);
    assertThat(factored).isGreaterThan(8);
  }

  @Test
  void refutationsAreProvedAloneAndTogether() {
    forSeeds(
        FORMULAS / 5,
        seed -> {
          Cnf cnf = MixedFormulas.of(-seed);
          ByteArrayOutputStream text = new ByteArrayOutputStream();
          Setup setup =
              STRESS_TEST.withProof(new Proof(text, false, false)).withSealed(seed % 2 == 0);
          Cdcl[] team = new Cdcl[1 + (int) seed % 3];
          Setup shared = team.length == 1 ? setup : setup.withExchange(new ClauseExchange());
          Arrays.setAll(team, variant -> new Cdcl(cnf, shared.withVariant(variant)));
          for (int turn = 0; ; turn++) {
            Cdcl cdcl = team[turn % team.length];
            Status status = cdcl.solve(new int[0], Cdcl.UNLIMITED, 3, Stop.NEVER);
            if (status == Status.UNSATISFIABLE) {
              setup.proof().conclude();
              assertThat(RupChecker.refutes(cnf, text.toString(US_ASCII))).isTrue();
            }
            if (status != Status.UNKNOWN) {
              return check(cnf, cdcl, status);
            }
          }
        });
  }

  @Test
  void paritiesThatResolutionCannotAddUpAreRefutedWithAProof() {
    for (long seed = 0; seed < 6; seed++) {
      boolean satisfiable = seed % 2 == 0;
      Cnf cnf = MixedFormulas.tseitin(seed, 20, satisfiable);
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      Proof proof = new Proof(text, false, false);
      Cdcl cdcl = new Cdcl(cnf, STRESS_TEST.withProof(proof).withSealed(true));
      Status status = cdcl.solve(new int[0], Cdcl.UNLIMITED, 200, Stop.NEVER);
      assertThat(status).isEqualTo(satisfiable ? Status.SATISFIABLE : Status.UNSATISFIABLE);
      proof.conclude();
      assertThat(RupChecker.refutes(cnf, text.toString(US_ASCII))).isNotEqualTo(satisfiable);
    }
  }

  @Test
  void growingFormulasAgreeUnderAssumptions() {
    forSeeds(FORMULAS / 10, CdclAgreementTest::growAndAssume);
  }

  @Test
  void aModelOfTheSimplifiedFormulaExtendsAfterTheSolverHasGoneOn() {
    forSeeds(
        FORMULAS / 5,
        seed -> {
          Cnf cnf = MixedFormulas.of(seed);
          Cdcl cdcl = new Cdcl(cnf, STRESS_TEST.withSealed(seed % 2 == 0));
          cdcl.solve(new int[0], Cdcl.UNLIMITED, seed % 30, Stop.NEVER);
          Simplified simplified = cdcl.simplified();
          boolean satisfiable = cdcl.solve(Cdcl.UNLIMITED, Stop.NEVER) == Status.SATISFIABLE;
          Cdcl rest = new Cdcl(simplified.cnf(), Setup.PLAIN);
          assertThat(check(simplified.cnf(), rest, rest.solve(Cdcl.UNLIMITED, Stop.NEVER)))
              .isEqualTo(satisfiable);
          assertThat(!satisfiable || Formulas.satisfies(cnf, simplified.restore(rest.model())))
              .isTrue();
          return satisfiable;
        });
  }

  private static boolean growAndAssume(long seed) {
    Cnf whole = MixedFormulas.of(seed);
    Random random = new Random(seed);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    Proof proof = new Proof(text, false, false);
    Cdcl cdcl = new Cdcl(Cnf.of(0), STRESS_TEST.withProof(proof));
    cdcl.ensureVariables(whole.variables());
    CnfBuilder added = new CnfBuilder();
    while (added.clauses() < whole.clauses()) {
      int left = whole.clauses() - added.clauses();
      for (int count = 1 + random.nextInt(left); count > 0; count--) {
        int[] clause = whole.clause(added.clauses());
        cdcl.addClause(clause);
        Arrays.stream(clause).forEach(added::add);
        added.endClause();
      }
      int[] assumptions = random.ints(random.nextInt(8), 0, 2 * whole.variables()).toArray();
      cdcl.solve(assumptions, random.nextInt(50_000), Cdcl.UNLIMITED, Stop.NEVER);
      checkAssuming(added.build(whole.variables()), cdcl, assumptions);
      int[] prefix = Arrays.copyOf(assumptions, assumptions.length / 2);
      checkAssuming(added.build(whole.variables()), cdcl, prefix);
    }
    boolean satisfiable = check(whole, cdcl, cdcl.solve(Cdcl.UNLIMITED, Stop.NEVER));
    proof.conclude();
    assertThat(RupChecker.refutes(whole, text.toString(US_ASCII))).isNotEqualTo(satisfiable);
    return satisfiable;
  }

  private static void checkAssuming(Cnf cnf, Cdcl cdcl, int[] assumptions) {
    if (cdcl.solve(assumptions, Stop.NEVER) == Status.SATISFIABLE) {
      boolean[] model = cdcl.model();
      assertThat(Formulas.satisfies(cnf, model)).isTrue();
      assertThat(Arrays.stream(assumptions).allMatch(l -> Literals.isTrue(l, model))).isTrue();
    } else {
      assertThat(Arrays.stream(cdcl.core()).boxed().toList())
          .isSubsetOf(Arrays.stream(assumptions).boxed().toList());
      assertThat(Formulas.sat4jSatisfies(cnf, cdcl.core())).isFalse();
    }
  }

  private static boolean check(Cnf cnf, Cdcl cdcl, Status status) {
    boolean satisfiable = Formulas.sat4jSatisfies(cnf);
    assertThat(status).isEqualTo(satisfiable ? Status.SATISFIABLE : Status.UNSATISFIABLE);
    assertThat(!satisfiable || Formulas.satisfies(cnf, cdcl.model())).isTrue();
    return satisfiable;
  }

  /** Runs a check that says whether its formula was satisfiable. Both answers must be common. */
  private static void forSeeds(int count, LongPredicate check) {
    int satisfiable = 0;
    for (long seed = 1; seed <= count; seed++) {
      try {
        satisfiable += check.test(seed) ? 1 : 0;
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertThat(satisfiable).isBetween(count / 5, count - count / 5);
  }
}
