package nsnetsat.internal.data;

import static java.util.stream.Collectors.joining;

import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import nsnetsat.internal.cnf.Cnf;

/**
 * One line of a label file: the formula's name, its checksum, and the verdict.
 *
 * <pre>
 * NAME  CHECKSUM  counted  LN_COUNT  MODEL_AS_BITS  MARGINALS_WITH_SPACES
 * NAME  CHECKSUM  solved  MODEL_AS_BITS                     (from format 2)
 * NAME  CHECKSUM  unsatisfiable
 * NAME  CHECKSUM  unfinished  SECONDS
 * </pre>
 */
record LabelLine(String name, long checksum, Verdict verdict) {
  /** Ties a label to the clauses, so that an edited file does not keep it. */
  static long checksum(Cnf cnf) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * (1 + cnf.size() + cnf.clauses()));
    bytes
        .asIntBuffer()
        .put(cnf.variables())
        .put(cnf.literals(), 0, cnf.size())
        .put(cnf.starts(), 0, cnf.clauses());
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return crc.getValue();
  }

  String format() {
    StringJoiner line = new StringJoiner("\t");
    line.add(
        name.replace("%", "%25")
            .replace("+", "%2B")
            .replace("\t", "%09")
            .replace("\n", "%0A")
            .replace("\r", "%0D"));
    line.add(Long.toHexString(checksum));
    line.add(
        switch (verdict) {
          case Label label when label.isCounted() ->
              "counted\t" + label.lnCount() + "\t" + bits(label.model()) + "\t" + shares(label);
          case Label label -> "solved\t" + bits(label.model());
          case Verdict.Unfinished(double seconds) -> "unfinished\t" + seconds;
          case Verdict.Unsatisfiable() -> "unsatisfiable";
        });
    return line.toString();
  }

  private static String bits(boolean[] model) {
    return IntStream.range(0, model.length).mapToObj(v -> model[v] ? "1" : "0").collect(joining());
  }

  private static String shares(Label label) {
    return Arrays.stream(label.marginals())
        .mapToObj(share -> Float.toString((float) share))
        .collect(joining(" "));
  }

  /** Throws {@link IllegalArgumentException} for a line that {@link #format} does not write. */
  static LabelLine parse(String line) {
    String[] fields = line.split("\t", -1);
    require(fields.length >= 3, "too few fields");
    Verdict verdict =
        switch (fields[2] + "/" + fields.length) {
          case "counted/6" -> parseLabel(fields[3], fields[4], fields[5]);
          case "solved/4" -> Label.of(parseModel(fields[3]));
          case "unfinished/4" -> new Verdict.Unfinished(Double.parseDouble(fields[3]));
          case "unsatisfiable/3" -> new Verdict.Unsatisfiable();
          default -> throw new IllegalArgumentException("unknown verdict, or wrong fields for it");
        };
    return new LabelLine(
        URLDecoder.decode(fields[0], StandardCharsets.UTF_8),
        Long.parseLong(fields[1], 16),
        verdict);
  }

  private static Label parseLabel(String count, String bits, String shares) {
    double lnCount = Double.parseDouble(count);
    require(lnCount >= 0 && Double.isFinite(lnCount), "impossible count");
    double[] marginals =
        shares.isEmpty()
            ? new double[0]
            : Arrays.stream(shares.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    require(marginals.length == bits.length(), "the model and the marginals differ in length");
    require(
        Arrays.stream(marginals).allMatch(share -> share >= 0 && share <= 1),
        "a marginal is not between 0 and 1");
    return new Label(lnCount, marginals, parseModel(bits));
  }

  private static boolean[] parseModel(String bits) {
    boolean[] model = new boolean[bits.length()];
    for (int v = 0; v < model.length; v++) {
      require(bits.charAt(v) == '0' || bits.charAt(v) == '1', "the model is not made of bits");
      model[v] = bits.charAt(v) == '1';
    }
    return model;
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalArgumentException(fault);
    }
  }
}
