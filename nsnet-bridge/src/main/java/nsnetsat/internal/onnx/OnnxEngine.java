package nsnetsat.internal.onnx;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.onnxruntime.OrtEnvironment;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.Set;
import nsnetsat.internal.marginals.NetworkUnavailableException;
import nsnetsat.internal.onnx.NativeCache.Library;
import org.jspecify.annotations.Nullable;

/**
 * Starts DJL's ONNX Runtime engine: offline, from cached libraries, and with no temporary files.
 *
 * <p>Neither library has settings for all of that, so three private fields are reached by
 * reflection. If a later version changes one, the start is slower or untidier, and still correct.
 */
@SuppressWarnings("restricted") // Loading native libraries is this class's job.
final class OnnxEngine {
  /** ONNX Runtime's property for a folder that holds its libraries. */
  static final String NATIVE_PATH = "onnxruntime.native.path";

  static final String CORE = "onnxruntime";
  static final String JNI = "onnxruntime4j_jni";
  static final String SHARED_PROVIDER = "onnxruntime_providers_shared";
  static final String CUDA_PROVIDER = "onnxruntime_providers_cuda";
  private static final String LOADER = "ai.onnxruntime.OnnxRuntime";

  /** The user's own folder, as it was before the cache could take its place. */
  static final @Nullable String CHOSEN_FOLDER = System.getProperty(NATIVE_PATH);

  private static @Nullable Engine engine;

  /** A class that failed to initialise does not tell why a second time. */
  private static @Nullable Throwable failure;

  /** Finds the private fields. Tests stand in for a version that has changed them. */
  static class Fields {
    Field find(Class<?> owner, String name) throws NoSuchFieldException {
      Field field = owner.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    }
  }

  private OnnxEngine() {}

  /** The engine, or a {@link NetworkUnavailableException}. */
  static Engine get() {
    return get(new Fields());
  }

  @SuppressWarnings("StaticAssignmentOfThrowable")
  static synchronized Engine get(Fields fields) {
    if (engine == null && failure == null) {
      // DJL finds its engines through the context's loader, which in a plug-in host is another.
      Thread thread = Thread.currentThread();
      ClassLoader context = thread.getContextClassLoader();
      try {
        thread.setContextClassLoader(OnnxEngine.class.getClassLoader());
        engine = start(fields);
      } catch (LinkageError | AssertionError | RuntimeException | ServiceConfigurationError e) {
        failure = e;
      } finally {
        thread.setContextClassLoader(context);
      }
    }
    if (failure != null) {
      String cause = Platform.current().explain(failure, CHOSEN_FOLDER);
      throw new NetworkUnavailableException("ONNX Runtime does not load: " + cause, failure);
    }
    return Objects.requireNonNull(engine);
  }

  /**
   * The system's reason why the CUDA provider does not load, which ONNX Runtime only logs. Call it
   * only after ONNX Runtime has tried: the provider would crash if it were loaded first.
   */
  static Optional<String> whyCudaDoesNotLoad() {
    String folder = System.getProperty(NATIVE_PATH);
    try {
      if (folder != null) {
        Path provider = Path.of(folder, System.mapLibraryName(CUDA_PROVIDER)).toAbsolutePath();
        if (!Files.exists(provider)) {
          return Optional.of(provider + ": cannot open shared object file");
        }
        System.load(provider.toString());
      }
      return Optional.empty();
    } catch (UnsatisfiedLinkError e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  private static Engine start(Fields fields) {
    Offline.enforce();
    // Sessions have their own threads; by default a global pool would idle beside them.
    System.getProperties().putIfAbsent("ai.djl.onnxruntime.num_threads", "1");
    System.getProperties().putIfAbsent("ai.djl.onnxruntime.num_interop_threads", "1");
    Platform platform = Platform.current();
    boolean unpacked = CHOSEN_FOLDER != null || useCache(platform);
    boolean needsTemporaryFolder =
        !unpacked
            || (platform.library(CUDA_PROVIDER).isPresent() && !markProvidersUnpacked(fields));
    OrtEnvironment.getAvailableProviders();
    if (!needsTemporaryFolder) {
      removeTemporaryFolder(fields);
    }
    Engine started = Engine.getEngine("OnnxRuntime");
    // DJL's root manager would try CUDA to find its default device, even for a run on the CPU.
    setDefaultDevice(fields, started, Device.cpu());
    started.newBaseManager(Device.cpu()).close();
    setDefaultDevice(fields, started, null);
    return started;
  }

  private static boolean useCache(Platform platform) {
    List<Library> libraries = new ArrayList<>();
    for (String name : List.of(CORE, JNI, SHARED_PROVIDER, CUDA_PROVIDER)) {
      Optional<Library> library = platform.library(name);
      if (library.isPresent()) {
        libraries.add(library.get());
      } else if (name.equals(CORE) || name.equals(JNI)) {
        return false;
      }
    }
    Optional<Path> folder = NativeCache.provide(libraries, NativeCache.places());
    if (folder.isEmpty()) {
      return false;
    }
    System.setProperty(NATIVE_PATH, folder.get().toString());
    // The slow part of loading, done before ONNX Runtime makes the folder that it will not need.
    System.load(folder.get().resolve(System.mapLibraryName(CORE)).toString());
    return true;
  }

  /**
   * Without this the CUDA provider, hundreds of megabytes, is unpacked again at every start, and in
   * vain: the runtime looks for it only beside its own library.
   */
  @SuppressWarnings("unchecked")
  private static boolean markProvidersUnpacked(Fields fields) {
    try {
      Object unpacked = fields.find(Class.forName(LOADER), "extractedSharedProviders").get(null);
      ((Set<String>) unpacked).addAll(List.of(SHARED_PROVIDER, CUDA_PROVIDER));
      return true;
    } catch (ReflectiveOperationException | RuntimeException _) {
      return false;
    }
  }

  private static void removeTemporaryFolder(Fields fields) {
    try {
      if (fields.find(Class.forName(LOADER), "tempDirectory").get(null) instanceof Path path) {
        Files.deleteIfExists(path);
      }
    } catch (IOException | ReflectiveOperationException | RuntimeException expected) {
      // See the class comment.
    }
  }

  private static void setDefaultDevice(Fields fields, Engine target, @Nullable Device device) {
    try {
      fields.find(Engine.class, "defaultDevice").set(target, device);
    } catch (ReflectiveOperationException | RuntimeException expected) {
      // See the class comment.
    }
  }
}
