package nsnetsat.internal.cnf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CnfTest {
  @Test
  void normalizingKeepsTheModelsAndLeavesNoVariableTwiceInAClause() {
    for (int seed = 0; seed < 100; seed++) {
      Cnf cnf = Formulas.untidy(seed);
      Cnf normal = cnf.normalized();
      assertThat(Formulas.models(normal).toArray()).isEqualTo(Formulas.models(cnf).toArray());
      for (int[] clause : Formulas.clauses(normal)) {
        assertThat(Arrays.stream(clause).map(Math::abs).toArray()).doesNotHaveDuplicates();
      }
      assertThat(normal.normalized()).isSameAs(normal);
    }
  }

  @Test
  void occurrencesListEachLiteralsClauses() {
    Cnf cnf = Formulas.uniform(3, 20, 4, 1);
    Occurrences occurrences = Occurrences.of(cnf);
    for (int literal = 0; literal < 2 * cnf.variables(); literal++) {
      int signed = Literals.toDimacs(literal);
      int[] expected =
          IntStream.range(0, cnf.clauses())
              .filter(c -> Arrays.stream(Formulas.clauses(cnf).get(c)).anyMatch(l -> l == signed))
              .toArray();
      int[] starts = occurrences.starts();
      assertThat(Arrays.copyOfRange(occurrences.clauses(), starts[literal], starts[literal + 1]))
          .isEqualTo(expected);
    }
  }
}
