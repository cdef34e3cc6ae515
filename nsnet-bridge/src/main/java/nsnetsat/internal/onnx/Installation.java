package nsnetsat.internal.onnx;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtProvider;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import nsnetsat.internal.marginals.NetworkLoader.Finding;
import nsnetsat.internal.marginals.NetworkUnavailableException;

/** Looks for everything that a network needs on this machine, to tell a user what is missing. */
final class Installation {
  /** Libraries that the CUDA provider of ONNX Runtime 1.23 links with, or loads. */
  private record Need(String topic, List<String> linux, List<String> windows) {}

  private static final List<Need> CUDA =
      List.of(
          new Need("nvidia driver", List.of("libcuda.so.1"), List.of("nvcuda.dll")),
          new Need(
              "cuda 12",
              List.of(
                  "libcudart.so.12",
                  "libcublas.so.12",
                  "libcublasLt.so.12",
                  "libcufft.so.11",
                  "libcurand.so.10"),
              List.of("cudart64_12.dll", "cublas64_12.dll", "cublasLt64_12.dll", "cufft64_11.dll")),
          new Need("cudnn 9", List.of("libcudnn.so.9"), List.of("cudnn64_9.dll")));

  private Installation() {}

  static List<Finding> inspect() {
    Platform platform = Platform.current();
    List<Finding> findings = new ArrayList<>();
    String system = System.getProperty("os.name") + " " + System.getProperty("os.version");
    findings.add(new Finding("platform", true, platform.name() + ", " + system));
    try {
      OnnxEngine.get();
      String version = OrtEnvironment.getEnvironment().getVersion();
      findings.add(new Finding("onnx runtime", true, version));
      findings.add(libraries());
      findings.add(cudaBuild(platform));
    } catch (NetworkUnavailableException e) {
      findings.add(new Finding("onnx runtime", false, String.valueOf(e.getMessage())));
    }
    if (platform.hasCudaBuild()) {
      CUDA.forEach(need -> findings.add(find(need, platform)));
    }
    return findings;
  }

  private static Finding libraries() {
    String folder = System.getProperty(OnnxEngine.NATIVE_PATH);
    if (folder == null) {
      return new Finding(
          "cache", false, "each start unpacks the libraries; set NSNET_CACHE to a writable folder");
    }
    return OnnxEngine.CHOSEN_FOLDER == null
        ? new Finding("cache", true, folder)
        : new Finding("cache", true, "not used, since " + OnnxEngine.NATIVE_PATH + " is " + folder);
  }

  private static Finding cudaBuild(Platform platform) {
    if (OrtEnvironment.getAvailableProviders().contains(OrtProvider.CUDA)) {
      return new Finding("cuda provider", true, "this is the GPU build");
    }
    return new Finding(
        "cuda provider",
        false,
        platform.hasCudaBuild()
            ? "this is the CPU build; only a GPU needs the other"
            : "there is none for " + platform.name());
  }

  private static Finding find(Need need, Platform platform) {
    List<String> files = platform.system().equals("win") ? need.windows() : need.linux();
    List<String> absent = files.stream().filter(file -> !isInstalled(file)).toList();
    return absent.isEmpty()
        ? new Finding(need.topic(), true, String.join(", ", files))
        : new Finding(need.topic(), false, "not on the library path: " + String.join(", ", absent));
  }

  /** Java's library path includes LD_LIBRARY_PATH on Linux, and PATH on Windows. */
  private static boolean isInstalled(String library) {
    String[] folders = System.getProperty("java.library.path", "").split(File.pathSeparator, -1);
    return Stream.of(folders).anyMatch(folder -> new File(folder, library).exists())
        || isKnownToLinker(library);
  }

  private static boolean isKnownToLinker(String library) {
    try {
      return Files.readString(Path.of("/etc/ld.so.cache"), StandardCharsets.ISO_8859_1)
          .contains("/" + library + "\0");
    } catch (IOException _) {
      return false;
    }
  }
}
