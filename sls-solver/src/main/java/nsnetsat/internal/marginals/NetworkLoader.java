package nsnetsat.internal.marginals;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import nsnetsat.internal.branching.BranchingHead;
import nsnetsat.internal.control.BadInputException;

/** The plug-in point for inference, which keeps native code out of this module. */
public interface NetworkLoader {
  /** One thing that a network needs, and how it stands on this machine. */
  record Finding(String topic, boolean isPresent, String text) {}

  /**
   * Loads a network.
   *
   * @throws BadInputException if the model is missing, damaged or foreign, or the device is absent
   */
  Network load(NetworkRequest request);

  /**
   * Reads the branching head of a network, without loading the runtime.
   *
   * @throws BadInputException if the model is missing, damaged or foreign
   */
  Optional<BranchingHead> branchingHead(NetworkRequest request);

  /** What is installed and what is missing. It loads the runtime, and does not fail with it. */
  List<Finding> inspect();

  /** The loader on the class path, if there is one. */
  static Optional<NetworkLoader> find() {
    return ServiceLoader.load(NetworkLoader.class, NetworkLoader.class.getClassLoader())
        .findFirst();
  }

  /**
   * Whether {@link #find} finds one. That opens the jars of the class path, which takes longer than
   * solving a small formula, whereas the shipped loader's class is in the launcher's archive.
   */
  static boolean isPresent() {
    try {
      Class.forName(
          "nsnetsat.internal.onnx.OnnxLoader", false, NetworkLoader.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException _) {
      return find().isPresent();
    }
  }

  static NetworkLoader require() {
    return find()
        .orElseThrow(() ->
            new BadInputException(
                "NSNet needs nsnet-bridge on the class path; add it, or start from bp"));
  }
}
