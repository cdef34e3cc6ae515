package nsnetsat.internal.torch;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.pytorch.jni.JniUtils;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.marginals.NetworkRequest;
import nsnetsat.internal.onnx.Offline;
import nsnetsat.internal.tensor.Weights;

/**
 * DJL's PyTorch engine on one device.
 *
 * @param precision single, except where finite differences check a gradient
 */
public record Torch(Engine engine, Device placement, DataType precision) {
  /**
   * Starts the engine.
   *
   * @param device {@code auto} (the GPU when there is one), {@code cpu}, or {@code cuda[:N]}
   */
  public static Torch start(String device, int threads) {
    Offline.enforce();
    NetworkRequest request = new NetworkRequest(null, device, threads);
    Engine engine;
    try {
      engine = Engine.getEngine("PyTorch");
    } catch (EngineException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new BadInputException("PyTorch's native library does not load: " + cause.getMessage());
    }
    JniUtils.setNumThreads(threads);
    return new Torch(engine, choose(request.device(), engine.getGpuCount()), DataType.FLOAT32);
  }

  private static Device choose(String device, int gpus) {
    if (device.equals("cpu") || (device.equals("auto") && gpus == 0)) {
      return Device.cpu();
    }
    int index = NetworkRequest.gpuOf(device);
    if (index >= gpus) {
      throw new BadInputException(
          "--device " + device + ": PyTorch finds " + gpus + " GPUs; see docs/gpu.md");
    }
    return Device.gpu(index);
  }

  /** {@code cpu} or {@code cuda:N}. */
  public String device() {
    return placement.isGpu() ? "cuda:" + placement.getDeviceId() : "cpu";
  }

  /** Opens a computation whose gradient will be asked for. Only one may be open at a time. */
  public Tape record(Weights weights) {
    return new Tape(newManager(), precision, weights, engine.newGradientCollector());
  }

  /** Opens a computation without a gradient. */
  public Tape evaluate(Weights weights) {
    return new Tape(newManager(), precision, weights, null);
  }

  private NDManager newManager() {
    return engine.newBaseManager(placement);
  }
}
