package nsnetsat.internal.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import nsnetsat.internal.cnf.Cnf;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.io.AtomicFile;

/**
 * A data set's labels: a line with the format's version, then a {@link LabelLine} for each attempt.
 * Lines are only ever appended and the last one for a name counts, so a killed run loses at most
 * the line that it was writing.
 */
final class LabelFile {
  static final String NAME = "nsnet-labels.tsv";

  private static final String FORMAT = "nsnet-labels ";
  private static final int VERSION = 2;

  private final Map<String, LabelLine> lines = new HashMap<>();

  private LabelFile() {}

  /** The labels of a folder, which may have none. */
  static LabelFile read(Path folder) throws IOException {
    Path file = folder.resolve(NAME);
    return parse(file, Files.exists(file) ? Files.readAllBytes(file) : new byte[0]);
  }

  /** What is known about a formula, unless it has changed since. */
  Optional<Verdict> verdict(String name, Cnf cnf) {
    return Optional.ofNullable(lines.get(name))
        .filter(line -> line.checksum() == LabelLine.checksum(cnf))
        .map(LabelLine::verdict)
        .filter(verdict ->
            !(verdict instanceof Label label) || label.model().length == cnf.variables());
  }

  boolean mentions(String name) {
    return lines.containsKey(name);
  }

  private static LabelFile parse(Path file, byte[] bytes) {
    String text = new String(bytes, 0, wholeLines(bytes), UTF_8);
    if (text.isEmpty() && !isCutOffHeader(new String(bytes, UTF_8))) {
      throw foreign(file);
    }
    List<String> rows = text.replaceFirst("^\uFEFF", "").lines().toList();
    LabelFile labels = new LabelFile();
    for (int i = 0; i < rows.size(); i++) {
      if (i == 0) {
        checkVersion(file, rows.get(0).strip());
      } else if (!rows.get(i).isBlank()) {
        try {
          LabelLine line = LabelLine.parse(rows.get(i));
          labels.lines.put(line.name(), line);
        } catch (IllegalArgumentException e) {
          throw new BadInputException(
              file + ":" + (i + 1) + ": damaged label (" + e.getMessage() + "); delete the line",
              e);
        }
      }
    }
    return labels;
  }

  private static boolean isCutOffHeader(String text) {
    return FORMAT.startsWith(text) || text.matches(FORMAT + "[1-" + VERSION + "]");
  }

  private static void checkVersion(Path file, String header) {
    if (!header.matches(FORMAT + "[1-9][0-9]{0,8}")) {
      throw foreign(file);
    }
    int version = Integer.parseInt(header.substring(FORMAT.length()));
    if (version > VERSION) {
      throw new BadInputException(
          file + " has format " + version + ", and this release reads " + VERSION + "; upgrade");
    }
  }

  private static BadInputException foreign(Path file) {
    return new BadInputException(
        file + " is no label file: it does not start with " + FORMAT + "N");
  }

  private static int wholeLines(byte[] bytes) {
    int end = bytes.length;
    while (end > 0 && bytes[end - 1] != '\n') {
      end--;
    }
    return end;
  }

  /** The right to add labels to a folder, which one process holds at a time. */
  static final class Appender implements Closeable {
    private final FileChannel channel;
    private final LabelFile earlier;

    /** Where the header has its version, in bytes. */
    private final int versionAt;

    Appender(Path folder) throws IOException {
      Path file = folder.resolve(NAME);
      channel =
          FileChannel.open(
              file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
      try {
        if (!AtomicFile.tryLock(channel)) {
          throw new BadInputException("another process is labelling " + folder);
        }
        // Through this channel: closing any other one on the file would release the lock.
        byte[] bytes = Channels.newInputStream(channel).readAllBytes();
        earlier = parse(file, bytes);
        channel.truncate(wholeLines(bytes));
        if (channel.size() == 0) {
          writeLine(FORMAT + 1);
        }
        int header = new String(bytes, 0, Math.min(bytes.length, 64), ISO_8859_1).indexOf(FORMAT);
        versionAt = Math.max(0, header) + FORMAT.length();
      } catch (IOException | RuntimeException e) {
        channel.close();
        throw e;
      }
    }

    LabelFile earlier() {
      return earlier;
    }

    void add(String name, Cnf cnf, Verdict verdict) throws IOException {
      if (verdict instanceof Label label && !label.isCounted()) {
        // A file stays in format 1, which earlier releases read, until a line needs format 2.
        channel.write(UTF_8.encode(String.valueOf(VERSION)), versionAt);
      }
      writeLine(new LabelLine(name, LabelLine.checksum(cnf), verdict).format());
    }

    private void writeLine(String line) throws IOException {
      ByteBuffer bytes = UTF_8.encode(line + "\n");
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }
  }
}
