package nsnetsat.internal.dimacs;

import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;

/** Seeded edits to a text, of the kinds that a reader is most likely to trip over. */
final class Damage {
  private static final String[] PIECES =
      "| |\n|\r|\t|0|-|+|7|c|c |p|%|v|w 1|x|\0|\032|\377|2147483648|99999999999999999999|p cnf 1 1\n"
          .split("\\|");

  private Damage() {}

  static byte[] to(String text, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder damaged = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int start = random.nextInt(damaged.length() + 1);
      int length = random.nextInt(10) == 0 ? text.length() : random.nextInt(3);
      damaged.replace(start, start + length, PIECES[random.nextInt(PIECES.length)]);
    }
    return damaged.toString().getBytes(StandardCharsets.ISO_8859_1);
  }
}
