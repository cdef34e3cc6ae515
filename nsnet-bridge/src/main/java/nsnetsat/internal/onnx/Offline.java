package nsnetsat.internal.onnx;

/** Keeps DJL off the network: left alone, it calls a cloud metadata address as it starts. */
public final class Offline {
  private Offline() {}

  /** Must be called before any class of DJL is initialised. */
  public static void enforce() {
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("OPT_OUT_TRACKING", "true");
    // Otherwise the ONNX engine starts PyTorch as well, whenever that is on the class path.
    System.setProperty("ai.djl.onnx.disable_alternative", "true");
  }
}
