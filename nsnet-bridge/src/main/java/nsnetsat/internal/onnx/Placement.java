package nsnetsat.internal.onnx;

import ai.onnxruntime.OrtException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.marginals.NetworkRequest;

/**
 * Something that was opened on the device a user asked for, or on the CPU in its stead.
 *
 * @param gpu the CUDA device's number, or {@link #CPU}
 * @param reason why it is there, in a few words
 */
record Placement<T>(T opened, int gpu, String reason) {
  static final int CPU = -1;

  static final String NO_CUDA_BUILD =
      "this build has no CUDA support; use the GPU package, or build with mvn -Pgpu";

  /** Opens something on a CUDA device or on the {@link #CPU}, and on no other. */
  interface Opener<T> {
    T open(int gpu) throws OrtException;
  }

  /**
   * Follows a request: {@code cpu}, {@code cuda[:N]}, which never falls back, or {@code auto}.
   *
   * @throws OrtException if it does not open on the CPU either
   */
  static <T> Placement<T> choose(String device, Opener<T> opener) throws OrtException {
    if (device.equals("cpu")) {
      return new Placement<>(opener.open(CPU), CPU, "as requested");
    }
    boolean auto = device.equals("auto");
    int gpu = NetworkRequest.gpuOf(device);
    try {
      return new Placement<>(opener.open(gpu), gpu, auto ? "CUDA loaded" : "as requested");
    } catch (OrtException e) {
      String missing = explain(String.valueOf(e.getMessage()));
      if (!auto) {
        throw new BadInputException("--device " + device + " is not available: " + missing, e);
      }
      return new Placement<>(opener.open(CPU), CPU, missing);
    }
  }

  /** {@code cpu} or {@code cuda:N}. */
  String device() {
    return gpu == CPU ? "cpu" : "cuda:" + gpu;
  }

  /** ONNX Runtime's messages run to several lines of its own source paths. */
  static String explain(String message) {
    if (message.equals(NO_CUDA_BUILD)) {
      return message;
    }
    if (message.contains("Failed to load")) {
      Pattern absent = Pattern.compile("(\\S+): cannot open shared object file");
      Matcher library =
          absent.matcher(
              absent.matcher(message).find()
                  ? message
                  : OnnxEngine.whyCudaDoesNotLoad().orElse(""));
      String cause = library.find() ? library.group(1) + " is missing" : "CUDA does not load";
      return cause + "; CUDA 12 and cuDNN 9 must be on the library path";
    }
    if (message.contains("no kernel image")) {
      return "ONNX Runtime has no kernels for this card; see docs/gpu.md";
    }
    Matcher failure = Pattern.compile("CUDA failure \\d+: [^;\\n]*").matcher(message);
    return failure.find() ? failure.group().strip() : message.replaceAll("\\s+", " ").strip();
  }
}
