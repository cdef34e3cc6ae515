package nsnetsat.internal.onnx;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.onnxruntime.engine.OrtNDManager;
import ai.djl.training.ParameterStore;
import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtProvider;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.TensorInfo;
import ai.onnxruntime.providers.OrtCUDAProviderOptions;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.control.Stop;
import nsnetsat.internal.marginals.Network.Usage;
import nsnetsat.internal.marginals.NetworkRequest.Mode;
import org.jspecify.annotations.Nullable;

/**
 * One of a network's two graphs, loaded on a device and called through DJL. Several threads may
 * call it at once.
 *
 * <p>The session is handed to DJL ready-made: DJL's own loader needs a file or makes a temporary
 * folder, and runs on the CPU without a word when it is given no options.
 */
public final class Session implements AutoCloseable {
  /** A block whose tensors stay in a core's cache, and still outweighs the cost of a call. */
  private static final int CPU_BLOCK = 6000;

  /** Each call copies to the GPU and back, so there should be few. */
  private static final int GPU_BLOCK = 1_000_000;

  /**
   * TF32, on by default, keeps ten bits of each factor in a product of matrices, which moves
   * marginals by up to 0.007. The arena would by default double, and so fail while memory is free.
   */
  static final Map<String, String> CUDA_OPTIONS =
      Map.of("use_tf32", "0", "arena_extend_strategy", "kSameAsRequested");

  /** How ONNX Runtime's arena, C++, CUDA, cuBLAS and cuDNN each say that memory ran out. */
  private static final List<String> NO_MEMORY =
      List.of(
          "Failed to allocate",
          "Available memory of",
          "bad_alloc",
          "bad allocation",
          "out of memory",
          "ALLOC_FAILED",
          "ALLOCATION_FAILED");

  private final NetworkFile file;
  private final int threads;
  private final Placement<OrtSession> placement;
  private final NDManager manager;
  private final StoppableBlock block;
  private final ParameterStore noParameters;
  private final AtomicLong bytesMoved = new AtomicLong();
  private final AtomicLong nanosInside = new AtomicLong();

  /** Closing a session under a running call would crash the process. */
  private final ReadWriteLock use = new ReentrantReadWriteLock();

  /** Opened when it is first needed, which on an easy formula is never. */
  private @Nullable Session priors;

  private Session(
      NetworkFile file, int threads, Placement<OrtSession> placement, NDManager manager) {
    this.file = file;
    this.threads = threads;
    this.placement = placement;
    this.manager = manager;
    block = new StoppableBlock(placement.opened(), (OrtNDManager) manager);
    noParameters = new ParameterStore(manager, false);
  }

  /** Loads a network to run in blocks. */
  public static Session open(NetworkFile file, String device, int threads) {
    return open(file, Mode.BLOCKS, device, threads);
  }

  /**
   * Loads a network's graph for blocks or its resident one, as the mode and the device decide.
   *
   * @param device {@code auto}, {@code cpu} or {@code cuda[:N]}
   */
  static Session open(NetworkFile file, Mode mode, String device, int threads) {
    Engine engine = OnnxEngine.get();
    try {
      Placement<OrtSession> placement =
          Placement.choose(device, gpu -> load(file, mode, gpu, threads));
      return new Session(file, threads, placement, engine.newBaseManager(Device.cpu()));
    } catch (OrtException e) {
      throw refused(file, e);
    }
  }

  private static BadInputException refused(NetworkFile file, OrtException cause) {
    return new BadInputException(
        file.name() + ": ONNX Runtime refuses it: " + cause.getMessage(), cause);
  }

  /** Without a request, a file that has no resident graph runs in blocks even on a GPU. */
  static boolean isResident(NetworkFile file, Mode mode, boolean isOnGpu) {
    return mode == Mode.AUTO ? isOnGpu && file.hasPart(ResidentGraph.PART) : mode == Mode.RESIDENT;
  }

  private static byte[] residentModel(NetworkFile file) {
    return file.part(ResidentGraph.PART)
        .orElseThrow(() ->
            file.fault(
                "has no graph for resident inference, since an older version exported it; use"
                    + " --inference blocks, or renew it with 'nsnet-train export --out NEW.onnx"
                    + " OLD.onnx'"));
  }

  private static OrtSession load(NetworkFile file, Mode mode, int gpu, int threads)
      throws OrtException {
    OrtEnvironment environment = OrtEnvironment.getEnvironment();
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      if (gpu != Placement.CPU) {
        addCuda(options, gpu);
      }
      // More than the cores gain nothing, and the runtime hangs if it cannot start one.
      options.setIntraOpNumThreads(Math.min(threads, Runtime.getRuntime().availableProcessors()));
      // Idle workers would spin on the cores that the search is about to use.
      options.addConfigEntry("session.intra_op.allow_spinning", "0");
      // The graph is written as it should run; looking for rewrites only delays the start.
      options.setOptimizationLevel(OrtSession.SessionOptions.OptLevel.NO_OPT);
      // A plan for each shape would pile up over many formulas.
      options.setMemoryPatternOptimization(false);
      options.setSessionLogLevel(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
      boolean resident = isResident(file, mode, gpu != Placement.CPU);
      return environment.createSession(resident ? residentModel(file) : file.bytes(), options);
    }
  }

  private static void addCuda(OrtSession.SessionOptions options, int gpu) throws OrtException {
    if (!OrtEnvironment.getAvailableProviders().contains(OrtProvider.CUDA)) {
      throw new OrtException(Placement.NO_CUDA_BUILD);
    }
    try (OrtCUDAProviderOptions cuda = new OrtCUDAProviderOptions(gpu)) {
      for (Map.Entry<String, String> option : CUDA_OPTIONS.entrySet()) {
        cuda.add(option.getKey(), option.getValue());
      }
      options.addCUDA(cuda);
    }
  }

  /** The session of the file's planting priors, on the same device. It closes with this one. */
  synchronized Session priors(Mode mode, int priorThreads) {
    if (!manager.isOpen() || !file.hasPart(NetworkFile.PRIORS)) {
      throw new IllegalStateException("the network is closed, or has no planting priors");
    }
    if (priors == null) {
      priors = open(file.priors().orElseThrow(), mode, device(), priorThreads);
    }
    return priors;
  }

  NetworkFile file() {
    return file;
  }

  int threads() {
    return threads;
  }

  /** How many edges one call on a block should take. */
  int blockSize() {
    return isOnGpu() ? GPU_BLOCK : CPU_BLOCK;
  }

  /** {@code cpu} or {@code cuda:N}. */
  String device() {
    return placement.device();
  }

  /** Why it runs there, in a few words. */
  String deviceReason() {
    return placement.reason();
  }

  boolean isOnGpu() {
    return placement.gpu() != Placement.CPU;
  }

  /** The size that the graph declares for one axis of an output. */
  int declaredSize(String output, int axis) {
    try {
      NodeInfo node = placement.opened().getOutputInfo().get(output);
      if (node != null && node.getInfo() instanceof TensorInfo tensor) {
        long[] shape = tensor.getShape();
        if (axis < shape.length && shape[axis] > 0) {
          return Math.toIntExact(shape[axis]);
        }
      }
      throw file.fault("does not declare its output " + output);
    } catch (OrtException e) {
      throw refused(file, e);
    }
  }

  Usage usage() {
    return new Usage(bytesMoved.get(), nanosInside.get());
  }

  Call call() {
    use.readLock().lock();
    try {
      if (!manager.isOpen()) {
        throw new IllegalStateException("the network is closed");
      }
      return new Call(manager.newSubManager());
    } catch (RuntimeException | Error e) {
      use.readLock().unlock();
      throw e;
    }
  }

  @Override
  public synchronized void close() {
    if (priors != null) {
      priors.close();
    }
    use.writeLock().lock();
    try {
      manager.close();
    } finally {
      use.writeLock().unlock();
    }
  }

  static boolean tellsOfNoMemory(String message) {
    return NO_MEMORY.stream().anyMatch(message::contains);
  }

  private static long bytes(NDList arrays) {
    long bytes = 0;
    for (NDArray array : arrays) {
      bytes += array.size() * array.getDataType().getNumOfBytes();
    }
    return bytes;
  }

  /** One run of the graph. A direct buffer is used where it is; anything else is copied. */
  final class Call implements AutoCloseable {
    private final NDManager arrays;
    private final NDList inputs = new NDList();
    private final NDList expected = new NDList();

    private Call(NDManager arrays) {
      this.arrays = arrays;
    }

    void flag(String input, boolean value) {
      ByteBuffer data = arrays.allocateDirect(1).put(0, (byte) (value ? 1 : 0));
      add(input, data, DataType.BOOLEAN);
    }

    void floats(String input, float[] values, long... shape) {
      FloatBuffer data = arrays.allocateDirect(values.length * Float.BYTES).asFloatBuffer();
      floats(input, data.put(0, values), shape);
    }

    void floats(String input, FloatBuffer values, long... shape) {
      add(input, values, DataType.FLOAT32, shape);
    }

    void indices(String input, IntBuffer values, long... shape) {
      add(input, values, DataType.INT32, shape);
    }

    void number(String input, long value) {
      add(input, arrays.allocateDirect(Long.BYTES).putLong(0, value), DataType.INT64);
    }

    /**
     * The outputs, which last until this call is closed.
     *
     * @throws OutOfMemoryError if the device's memory is too small
     */
    NDList run() {
      return measured(() -> block.forward(noParameters, inputs, false));
    }

    /** Names an output for {@link #fill}, and the direct buffer that takes it. */
    void expect(String output, FloatBuffer target, long... shape) {
      expected.add(named(output, target, DataType.FLOAT32, shape));
    }

    /** Like {@link #run}, but brings back only what is expected, and hears a stop as it runs. */
    void fill(Stop stop) {
      stop.check();
      measured(() -> block.fill(inputs, expected, stop));
    }

    private NDList measured(Supplier<NDList> pass) {
      long start = System.nanoTime();
      try {
        NDList outputs = pass.get();
        bytesMoved.addAndGet(bytes(inputs) + bytes(outputs));
        return outputs;
      } catch (EngineException | IllegalArgumentException e) {
        String message = String.valueOf(e.getMessage());
        if (tellsOfNoMemory(message)) {
          throw new OutOfMemoryError("no memory for the network on " + device());
        }
        throw new BadInputException(file.name() + ": does not run: " + message, e);
      } finally {
        nanosInside.addAndGet(System.nanoTime() - start);
      }
    }

    @Override
    public void close() {
      try {
        arrays.close();
      } finally {
        use.readLock().unlock();
      }
    }

    private void add(String input, Buffer data, DataType type, long... shape) {
      inputs.add(named(input, data, type, shape));
    }

    private NDArray named(String arrayName, Buffer data, DataType type, long... shape) {
      NDArray array = arrays.create(data, new Shape(shape), type);
      array.setName(arrayName);
      return array;
    }
  }
}
