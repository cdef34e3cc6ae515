package nsnetsat.internal.bench.process;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.SynchronousQueue;
import nsnetsat.internal.bench.process.ProcessTree.PortableTree;
import nsnetsat.internal.bench.process.Supervisor.Ending;
import nsnetsat.internal.bench.process.Supervisor.Launch;

/**
 * The far side of {@link Supervisor}. It answers each {@link Launch} on standard input with an
 * {@link Ending}, or with a string that says what failed. When its input ends, the runner is gone,
 * and it takes the solver down with it.
 */
final class SupervisorMain {
  private static volatile boolean leaving;

  private SupervisorMain() {}

  static void main() throws InterruptedException {
    try (ObjectOutputStream replies =
        new ObjectOutputStream(
            new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)))) {
      try {
        serve(Supervisor.measuresMemory() ? new LinuxTree() : new PortableTree(), replies);
      } catch (IOException | LinkageError e) {
        replies.writeObject(String.valueOf(e.getMessage()));
      }
    } catch (IOException runnerGone) {
      System.exit(1);
    }
    System.exit(0);
  }

  private static void serve(ProcessTree tree, ObjectOutputStream replies)
      throws IOException, InterruptedException {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> leave(tree)));
    BlockingQueue<Launch> launches = new SynchronousQueue<>();
    new Thread(() -> listen(launches), "requests").start();
    while (true) {
      Ending ending = new Execution(launches.take(), tree).run();
      if (leaving) {
        // The solver did not end by itself, so its ending is no result.
        return;
      }
      replies.writeObject(ending);
      replies.reset();
      replies.flush();
    }
  }

  private static void listen(BlockingQueue<Launch> launches) {
    try (ObjectInputStream requests = new ObjectInputStream(System.in)) {
      while (true) {
        launches.put((Launch) requests.readObject());
      }
    } catch (IOException | ClassNotFoundException | InterruptedException runnerGone) {
      System.exit(0);
    }
  }

  private static void leave(ProcessTree tree) {
    leaving = true;
    try {
      tree.kill();
      tree.clear();
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
  }
}
