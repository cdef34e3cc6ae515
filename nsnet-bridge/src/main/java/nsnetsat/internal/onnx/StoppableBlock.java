package nsnetsat.internal.onnx;

import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.onnxruntime.engine.OrtNDArray;
import ai.djl.onnxruntime.engine.OrtNDManager;
import ai.djl.onnxruntime.engine.OrtSymbolBlock;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import nsnetsat.internal.control.Stop;

/**
 * DJL's block for ONNX Runtime, with two things that a long call needs and DJL does not pass on. A
 * {@link Stop} ends the call between any two nodes. And only the outputs that were asked for leave
 * the device, straight into the caller's arrays.
 *
 * <p>Without them a timeout could be heard only by cutting the rounds into short calls, and each
 * call would send the indices again and carry every edge's state out and back in.
 */
final class StoppableBlock extends OrtSymbolBlock {
  private static final long POLL = TimeUnit.MILLISECONDS.toNanos(10);

  private final OrtSession session;

  StoppableBlock(OrtSession session, OrtNDManager manager) {
    super(session, manager);
    this.session = session;
  }

  /** Runs the graph into these named arrays, and returns them. */
  NDList fill(NDList inputs, NDList outputs, Stop stop) {
    try (Watch watch = new Watch(stop)) {
      session.run(tensors(inputs), Set.of(), tensors(outputs), watch.options).close();
      return outputs;
    } catch (OrtException e) {
      stop.check();
      throw new EngineException(e);
    }
  }

  private static Map<String, OnnxTensor> tensors(NDList arrays) {
    Map<String, OnnxTensor> tensors = new HashMap<>();
    for (NDArray array : arrays) {
      tensors.put(array.getName(), ((OrtNDArray) array).getTensor());
    }
    return tensors;
  }

  /** Asks the stop, while the calling thread is in native code. */
  private static final class Watch implements AutoCloseable {
    private final OrtSession.RunOptions options = new OrtSession.RunOptions();
    private final Thread thread;
    private boolean isOver;

    Watch(Stop stop) throws OrtException {
      thread = Thread.ofPlatform().name("nsnet-stop").daemon().start(() -> poll(stop));
    }

    private void poll(Stop stop) {
      do {
        LockSupport.parkNanos(POLL);
      } while (isRunning(stop));
    }

    private synchronized boolean isRunning(Stop stop) {
      try {
        if (!isOver && stop.requested()) {
          options.setTerminate(true);
          return false;
        }
        return !isOver;
      } catch (OrtException e) {
        throw new EngineException(e);
      }
    }

    @Override
    public synchronized void close() {
      isOver = true;
      options.close();
      LockSupport.unpark(thread);
    }
  }
}
