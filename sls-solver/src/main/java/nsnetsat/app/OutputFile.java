package nsnetsat.app;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import nsnetsat.internal.cli.BlockedOutput;
import nsnetsat.internal.cli.Console;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.io.AtomicFile;
import nsnetsat.internal.io.Compression;
import nsnetsat.internal.io.Destination;
import nsnetsat.internal.io.IoErrors;
import org.jspecify.annotations.Nullable;

/**
 * A place that the user named for a proof or a result, compressed as its name asks. A file gets its
 * content only once that is whole. Until then it grows in a file without a name, which not even a
 * kill can leave behind. A descriptor, a pipe or a device is written as the content comes.
 */
final class OutputFile {
  private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");
  private static final Path STANDARD_ERROR = Path.of("/dev/stderr");

  private final Path target;
  private final String content;
  private final Destination destination;
  private final BlockedOutput blocked;

  /** One of the process's own streams, if that is where the target leads. */
  private final @Nullable OutputStream own;

  private final boolean isStandardOutput;

  /**
   * Checks that the target can be written, and neither opens nor changes it.
   *
   * @param content what messages call it, such as "proof"
   */
  OutputFile(Path target, String content, OutputStream out, Console console) {
    blocked = console.blocked();
    OutputStream err = blocked.watch("standard error", console.err());
    this.target = target;
    this.content = content;
    try {
      // Opened anew, these would have a position of their own, and overwrite our other lines.
      isStandardOutput = target.toString().equals("-") || isSame(target, STANDARD_OUTPUT);
      own = isStandardOutput ? out : isSame(target, STANDARD_ERROR) ? err : null;
      destination = own != null ? new Destination(target, true) : Destination.of(target);
      if (own == null) {
        requireWritable();
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  boolean isStandardOutput() {
    return isStandardOutput;
  }

  boolean isStream() {
    return destination.isStream();
  }

  /** Refuses to replace a file that the run needs for something else. */
  void spare(Path other, String what) {
    try {
      if (!isStream() && (isSame(target, other) || place(target).equals(place(other)))) {
        throw refusal(what);
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Refuses to replace what looks like a formula, as {@code nsnet-sat *.cnf} would ask. */
  void spareFormulas() {
    if (Files.isRegularFile(target) && SolverFlags.namesFormula(target)) {
      throw refusal("a formula; solve one file at a time, or give --force");
    }
  }

  void write(AtomicFile.Body body) {
    try (Draft draft = new Draft()) {
      body.writeTo(draft.stream);
      draft.publish();
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Opens the place, which for a FIFO waits until it has a reader. */
  Draft begin() {
    try {
      return new Draft();
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Content on its way. Closed before it is published, it leaves a file as it was. */
  final class Draft implements Closeable {
    private final @Nullable FileChannel nameless;
    private final OutputStream stream;
    private boolean finished;

    private Draft() throws IOException {
      nameless = isStream() ? null : openNameless();
      OutputStream raw;
      if (nameless != null) {
        raw = new LeftOpen(Channels.newOutputStream(nameless));
      } else {
        raw = own != null ? new LeftOpen(own) : openStream();
      }
      stream = isStandardOutput ? raw : Compression.byName(target, new BufferedOutputStream(raw));
    }

    OutputStream stream() {
      return stream;
    }

    void publish() {
      finished = true;
      try {
        stream.close();
        if (nameless != null) {
          putInPlace(out -> Channels.newInputStream(nameless.position(0)).transferTo(out));
        }
      } catch (IOException e) {
        throw unwritable(e);
      }
    }

    @Override
    public void close() throws IOException {
      if (nameless != null) {
        nameless.close();
      } else if (!finished) {
        stream.close();
      }
    }
  }

  private OutputStream openStream() throws IOException {
    String name = "the " + content + " in " + target;
    blocked.enter(name);
    try {
      return blocked.watch(name, destination.append());
    } finally {
      blocked.leave();
    }
  }

  private FileChannel openNameless() throws IOException {
    Path beside =
        Files.isWritable(folder())
            ? destination.path()
            : Path.of(System.getProperty("java.io.tmpdir"), content);
    return FileChannel.open(
        AtomicFile.partialName(beside),
        StandardOpenOption.CREATE_NEW,
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** A rename would part a linked file from its other names, and needs a folder that allows it. */
  private void putInPlace(AtomicFile.Body body) throws IOException {
    if (Files.isSymbolicLink(target) || hasOtherNames() || !Files.isWritable(folder())) {
      try (OutputStream out = Files.newOutputStream(target)) {
        body.writeTo(out);
      }
    } else {
      AtomicFile.write(target, body);
    }
  }

  private boolean hasOtherNames() throws IOException {
    return Files.exists(target)
        && target.getFileSystem().supportedFileAttributeViews().contains("unix")
        && (Integer) Files.getAttribute(target, "unix:nlink") > 1;
  }

  private void requireWritable() throws IOException {
    if (!Files.isDirectory(folder())) {
      throw new NoSuchFileException(target.toString());
    }
    if (!Files.isWritable(Files.exists(target) ? target : folder())) {
      throw new AccessDeniedException(target.toString());
    }
  }

  private Path folder() {
    return Objects.requireNonNull(destination.path().toAbsolutePath().getParent());
  }

  private BadInputException refusal(String victim) {
    return new BadInputException(target + ": refusing to write the " + content + " over " + victim);
  }

  private BadInputException unwritable(IOException e) {
    return new BadInputException(
        target + ": cannot write the " + content + ": " + IoErrors.reason(e), e);
  }

  private static Path place(Path path) {
    return path.toAbsolutePath().normalize();
  }

  private static boolean isSame(Path one, Path other) throws IOException {
    return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
  }

  /** Lets a compressor finish without closing the stream below it. */
  private static final class LeftOpen extends FilterOutputStream {
    LeftOpen(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }
}
