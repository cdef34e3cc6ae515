package nsnetsat.internal.marginals;

import java.nio.file.Path;
import nsnetsat.internal.control.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Which network to load, and where to run it.
 *
 * @param model an exported network, or null for the shipped one
 * @param device {@code auto}, {@code cpu}, {@code cuda} or {@code cuda:N}
 * @param threads for inference on the CPU
 */
public record NetworkRequest(@Nullable Path model, String device, int threads, Mode inference) {
  /** How messages travel between a network's steps. */
  public enum Mode {
    /** Resident on a GPU, and blocks on the CPU. */
    AUTO,
    /** Java carries them between small blocks of the formula. */
    BLOCKS,
    /** They stay inside the runtime, for the whole formula and many rounds. */
    RESIDENT
  }

  public static final NetworkRequest DEFAULT = new NetworkRequest(null, "auto", 1);

  public NetworkRequest {
    if (!device.equals("auto") && !device.equals("cpu") && !device.matches("cuda(:[0-9]{1,4})?")) {
      throw new BadInputException("the device is auto, cpu, cuda or cuda:N, not '" + device + "'");
    }
  }

  public NetworkRequest(@Nullable Path model, String device, int threads) {
    this(model, device, threads, Mode.AUTO);
  }

  /** The number of the GPU that a valid device names; 0 if it names none. */
  public static int gpuOf(String device) {
    return device.startsWith("cuda:") ? Integer.parseInt(device.substring("cuda:".length())) : 0;
  }

  /** Whether the user named a model or a GPU, which must then not be passed over in silence. */
  public boolean isChosen() {
    return model != null || device.startsWith("cuda");
  }
}
