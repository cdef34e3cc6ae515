package nsnetsat.internal.train;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.io.AtomicFile;
import nsnetsat.internal.onnx.SmallFile;
import nsnetsat.internal.tensor.Weights;

/**
 * A training run as far as it has come: enough to resume it, or to export its best weights.
 *
 * <p>The file is big-endian: the magic bytes, the format version, the architecture and the recipe
 * (each as its length and UTF-8), the step, the best validation error, the number of weights, the
 * four arrays, and a CRC-32 of all that.
 */
final class Checkpoint {
  private static final byte[] MAGIC = "nsnet-checkpoint".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION = 1;
  private static final int ARRAYS = 4;

  private final String architecture;
  private final float[] latest;
  private final float[] means;
  private final float[] squares;
  private final float[] best;
  private String recipe;
  private int step;
  private double bestError = Double.POSITIVE_INFINITY;

  private Checkpoint(String architecture, String recipe, int size) {
    this.architecture = architecture;
    this.recipe = recipe;
    latest = new float[size];
    means = new float[size];
    squares = new float[size];
    best = new float[size];
  }

  /** The start of a run. The recipe says how it trains, and ends up in the exported file. */
  static Checkpoint start(String architecture, String recipe, Weights weights) {
    Checkpoint checkpoint = new Checkpoint(architecture, recipe, weights.values().length);
    System.arraycopy(weights.values(), 0, checkpoint.latest, 0, checkpoint.latest.length);
    System.arraycopy(weights.values(), 0, checkpoint.best, 0, checkpoint.best.length);
    return checkpoint;
  }

  /** The run that a file holds, which must have this recipe, or a new one if there is no file. */
  static Checkpoint resume(Path file, String architecture, String recipe, Weights weights) {
    if (!Files.exists(file)) {
      return start(architecture, recipe, weights);
    }
    Checkpoint checkpoint = read(file);
    if (!checkpoint.recipe.startsWith(recipe + ";")) {
      throw new BadInputException(
          file + " holds another run (" + checkpoint.recipe + "); choose another --out");
    }
    return checkpoint;
  }

  static Checkpoint read(Path file) {
    return parse(SmallFile.read(file, "a checkpoint"), file.toString());
  }

  /** Reads a checkpoint's bytes; the name is for messages. */
  static Checkpoint parse(byte[] bytes, String name) {
    int body = bytes.length - Integer.BYTES;
    if (body < MAGIC.length + Integer.BYTES
        || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
      throw new BadInputException(name + ": not a checkpoint of nsnet-train");
    }
    int version = ByteBuffer.wrap(bytes).getInt(MAGIC.length);
    if (version > VERSION) {
      throw new BadInputException(
          name + ": checkpoint format " + version + " needs a newer nsnet-train");
    }
    try {
      require(version == VERSION && ByteBuffer.wrap(bytes).getInt(body) == checksum(bytes));
      return decode(ByteBuffer.wrap(bytes, 0, body).position(MAGIC.length + Integer.BYTES));
    } catch (BufferUnderflowException | IllegalArgumentException _) {
      throw new BadInputException(name + ": the checkpoint is damaged or cut off");
    }
  }

  private static Checkpoint decode(ByteBuffer in) {
    String architecture = readText(in);
    String recipe = readText(in);
    int step = in.getInt();
    double bestError = in.getDouble();
    int size = in.getInt();
    require(step >= 0 && (long) size * ARRAYS * Float.BYTES == in.remaining());
    Checkpoint checkpoint = new Checkpoint(architecture, recipe, size);
    checkpoint.step = step;
    checkpoint.bestError = bestError;
    checkpoint.arrays().forEach(in.asFloatBuffer()::get);
    return checkpoint;
  }

  void write(Path file) throws IOException {
    byte[] name = architecture.getBytes(StandardCharsets.UTF_8);
    byte[] text = recipe.getBytes(StandardCharsets.UTF_8);
    int numbers = 6 * Integer.BYTES + Double.BYTES + ARRAYS * latest.length * Float.BYTES;
    ByteBuffer out = ByteBuffer.allocate(MAGIC.length + name.length + text.length + numbers);
    out.put(MAGIC).putInt(VERSION).putInt(name.length).put(name).putInt(text.length).put(text);
    out.putInt(step).putDouble(bestError).putInt(latest.length);
    arrays().forEach(out.asFloatBuffer()::put);
    out.putInt(out.capacity() - Integer.BYTES, checksum(out.array()));
    AtomicFile.write(file, stream -> stream.write(out.array()));
  }

  String architecture() {
    return architecture;
  }

  String recipe() {
    return recipe;
  }

  /** The number of steps taken. */
  int step() {
    return step;
  }

  /** Gives a network of this architecture the weights that validated best. */
  void loadBest(Weights weights) {
    load(best, weights);
  }

  void loadLatest(Weights weights) {
    load(latest, weights);
  }

  /** The optimiser for the rest of the run. Its length goes into the recipe whenever it changes. */
  Adam optimiser(Schedule schedule) {
    String length = "; --steps " + schedule.steps();
    if (!recipe.endsWith(length)) {
      recipe += (step == 0 ? "" : "; from step " + step) + length;
    }
    return new Adam(schedule, means, squares);
  }

  /** Notes the state after a validation, and says whether it is the best so far. */
  boolean advance(int steps, Weights weights, double error) {
    step = steps;
    System.arraycopy(weights.values(), 0, latest, 0, latest.length);
    if (error <= bestError) {
      bestError = error;
      System.arraycopy(latest, 0, best, 0, best.length);
      return true;
    }
    return false;
  }

  private void load(float[] values, Weights weights) {
    if (values.length != weights.values().length) {
      throw new BadInputException(
          "the checkpoint's weights do not fit this version's '" + architecture + "' network");
    }
    weights.assign(values);
  }

  private List<float[]> arrays() {
    return List.of(latest, means, squares, best);
  }

  private static String readText(ByteBuffer in) {
    int length = in.getInt();
    require(length >= 0 && length <= in.remaining());
    byte[] text = new byte[length];
    in.get(text);
    return new String(text, StandardCharsets.UTF_8);
  }

  private static void require(boolean isSound) {
    if (!isSound) {
      throw new IllegalArgumentException("damaged");
    }
  }

  /** Of all but the last four bytes, which hold it. */
  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, bytes.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
