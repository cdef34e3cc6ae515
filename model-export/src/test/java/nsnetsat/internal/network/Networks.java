package nsnetsat.internal.network;

import ai.djl.ndarray.types.DataType;
import java.util.Random;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.cnf.CnfBuilder;
import nsnetsat.internal.cnf.Literals;
import nsnetsat.internal.torch.Torch;

/** Networks and formulas for tests. */
public final class Networks {
  private Networks() {}

  /**
   * A network with every weight disturbed, so that no layer is silent as residuals are at first.
   */
  public static MessagePassing shaken(Architecture architecture) {
    MessagePassing network = architecture.create(1);
    Random random = new Random(2);
    float[] values = network.weights().values();
    // Priors start silent, so they need more to say anything.
    double deviation = network.priors() > 0 ? 0.1 : 0.03;
    for (int i = 0; i < values.length; i++) {
      values[i] += (float) (deviation * random.nextGaussian());
    }
    return network;
  }

  /** Random clauses, mostly short, with a unit clause, a long one and an unused last variable. */
  public static Cnf awkward(int variables, long seed) {
    Random random = new Random(seed);
    CnfBuilder builder = new CnfBuilder();
    int used = variables - 1;
    for (int c = 0; c < 2 * variables; c++) {
      int length = Math.min(used, c == 0 ? 1 : c == 1 ? 60 : random.nextInt(2, 6));
      for (int variable : random.ints(0, used).distinct().limit(length).toArray()) {
        builder.add(Literals.of(variable, random.nextBoolean()));
      }
      builder.endClause();
    }
    return builder.build(variables);
  }

  /** PyTorch in double precision, which finite differences need. */
  public static Torch preciseTorch() {
    Torch single = Torch.start("cpu", 1);
    return new Torch(single.engine(), single.placement(), DataType.FLOAT64);
  }
}
