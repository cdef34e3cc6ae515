package nsnetsat.internal.onnx;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongPredicate;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.Stop;

/** Starts batches on a loaded {@link ResidentGraph}, and knows how much its device should get. */
final class ResidentBatches {
  /** The memory that a batch may take: on a GPU enough to keep it busy, on the CPU a cache. */
  private static final long GPU_BATCH_BYTES = 2L << 30;

  private static final long CPU_BATCH_BYTES = 16L << 20;

  /** Less than this fits anywhere, without the cost of asking the system. */
  private static final long SURELY_FITS = 64L << 20;

  private final Session session;
  private final LongPredicate hasRoom;
  private final AtomicInteger batchSize;

  /**
   * A GPU says when its memory is out. On the CPU the system would kill the process instead, so
   * there the need is estimated beforehand.
   */
  ResidentBatches(Session session) {
    this(session, session.isOnGpu() ? _ -> true : ResidentBatches::hostHasRoom);
  }

  ResidentBatches(Session session, LongPredicate hasRoom) {
    this.session = session;
    this.hasRoom = hasRoom;
    long bytes = session.isOnGpu() ? GPU_BATCH_BYTES : CPU_BATCH_BYTES;
    batchSize = new AtomicInteger((int) (bytes / peakBytes(1, 0)));
  }

  /** For another network on the same device. */
  ResidentBatches beside(Session other) {
    return new ResidentBatches(other, hasRoom);
  }

  Session session() {
    return session;
  }

  /** How many edges and variables one call should take, over all its runs or formulas. */
  int batchSize() {
    return batchSize.get();
  }

  void shrinkBatches(long tooLarge) {
    batchSize.accumulateAndGet((int) Math.min(Integer.MAX_VALUE, tooLarge / 2), Math::min);
  }

  /** The formula's index tables, or an {@link OutOfMemoryError} if not even one run would fit. */
  ResidentFormula index(Cnf normalized, Stop stop) {
    requireRoom(normalized.size(), 2L * normalized.variables());
    return new ResidentFormula(normalized, stop);
  }

  /** A batch of runs, or an {@link OutOfMemoryError}. */
  ResidentRuns start(ResidentFormula formula, int runs) {
    requireRoom(runs * formula.widest(), (long) runs * formula.literals());
    return new ResidentRuns(session, formula, runs);
  }

  private void requireRoom(long edges, long literals) {
    long bytes = peakBytes(edges, literals);
    // CUDA's kernels count a tensor's entries in 32 bits, and none holds a quarter of the peak.
    if (bytes / Float.BYTES / 4 > Integer.MAX_VALUE || !hasRoom.test(bytes)) {
      throw new OutOfMemoryError("resident inference needs about " + (bytes >> 20) + " MB");
    }
  }

  /** A round keeps about ten tensors as wide as a state alive, beside the hidden layers. */
  private long peakBytes(long edges, long literals) {
    Layout layout = session.file().layout();
    return Float.BYTES
        * (edges * (10L * layout.edgeState() + 30) + literals * (10L * layout.literalState() + 30));
  }

  /** Half of the memory that the heap has not taken; a container's limit counts as the memory. */
  private static boolean hostHasRoom(long bytes) {
    return bytes < SURELY_FITS
        || !(ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system)
        || bytes < (system.getTotalMemorySize() - Runtime.getRuntime().totalMemory()) / 2;
  }
}
