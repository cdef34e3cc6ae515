package nsnetsat.internal.onnx;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import nsnetsat.internal.branching.BranchingHead;
import nsnetsat.internal.control.BadInputException;
import org.jspecify.annotations.Nullable;

/** An exported network: an ONNX model whose metadata has been checked. */
public final class NetworkFile {
  /** The newest format that this version reads, and the one that it writes. */
  public static final int VERSION = 2;

  /** The kind of a network that estimates marginals. */
  public static final String MARGINALS = "marginals";

  /**
   * The kind of a mixture of planting priors, and its name as a {@link #part} of one for marginals.
   */
  public static final String PRIORS = "hypotheses";

  /** The kind of a network that estimates counts. */
  public static final String COUNTS = "counts";

  public static final String FORMAT_KEY = "nsnet.format";
  public static final String KIND_KEY = "nsnet.kind";
  public static final String ARCHITECTURE_KEY = "nsnet.architecture";
  public static final String LAYOUT_KEY = "nsnet.layout";
  public static final String RECIPE_KEY = "nsnet.recipe";

  /** For each prior, the length of the clauses that it is for, or 0 if it is unused. */
  public static final String LENGTHS_KEY = "nsnet.lengths";

  /** A {@link BranchingHead}, which states its own format. Readers that know none pass over it. */
  public static final String BRANCHING_KEY = "nsnet.branching";

  /** With a part's name after it, the key of that part's bytes in Base64. From format 2. */
  public static final String PART_KEY = "nsnet.part.";

  /**
   * The last entry. Its value is the file's last bytes, and covers all before them: ONNX Runtime
   * would run a file with damaged weights without a word.
   */
  public static final String CHECKSUM_KEY = "nsnet.crc32";

  public static final int CHECKSUM_LENGTH = 8;

  static final String NOT_A_NUMBER = "its output is not a number";

  private final String name;
  private final byte[] bytes;
  private final Map<String, String> metadata;
  private final Layout layout;
  private final int[] lengths;

  private NetworkFile(String name, byte[] bytes, Map<String, String> metadata, Layout layout) {
    this.name = name;
    this.bytes = bytes;
    this.metadata = metadata;
    this.layout = layout;
    String text = metadata.getOrDefault(LENGTHS_KEY, "");
    if (!(text.isEmpty() || text.matches("[0-9]{1,4}( [0-9]{1,4}){0,999}"))
        || (PRIORS.equals(metadata.get(KIND_KEY)) && !text.matches(".*[1-9].*"))) {
      throw fault("its " + LENGTHS_KEY + " is not valid");
    }
    lengths =
        text.isEmpty()
            ? new int[0]
            : Arrays.stream(text.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
  }

  /** The user's file, or the shipped network if there is none. */
  public static NetworkFile of(@Nullable Path file, String kind) {
    return file == null ? shipped(kind) : read(file, kind);
  }

  /** Reads a user's file, which must be a network of the given kind. */
  public static NetworkFile read(Path file, String kind) {
    return parse(SmallFile.read(file, "a network"), file.toString(), kind);
  }

  /** The network of this kind that comes with the solver: the resource {@code KIND.onnx}. */
  public static NetworkFile shipped(String kind) {
    String resource = kind + ".onnx";
    try (InputStream in = NetworkFile.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new BadInputException("this build lacks its network " + resource);
      }
      return parse(in.readAllBytes(), "the shipped " + resource, kind);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Checks a network's bytes; the name is for messages. */
  public static NetworkFile parse(byte[] bytes, String name, String kind) {
    Map<String, String> metadata =
        OnnxMetadata.of(bytes)
            .orElseThrow(() -> new BadInputException(name + ": not an ONNX model, or cut off"));
    String format = metadata.get(FORMAT_KEY);
    if (format == null) {
      throw new BadInputException(name + ": not a network that 'nsnet-train export' wrote");
    }
    if (format.matches("\\d{1,9}") && Integer.parseInt(format) > VERSION) {
      throw new BadInputException(name + ": network format " + format + " needs a newer nsnet-sat");
    }
    if (!checksum(bytes).equals(metadata.get(CHECKSUM_KEY))) {
      throw new BadInputException(name + ": damaged, or changed since it was exported");
    }
    if (!kind.equals(metadata.get(KIND_KEY))) {
      throw new BadInputException(
          name + ": a network for " + metadata.get(KIND_KEY) + ", not for " + kind);
    }
    try {
      Layout layout = Layout.decode(metadata.getOrDefault(LAYOUT_KEY, ""));
      return new NetworkFile(name, bytes, metadata, layout);
    } catch (IllegalArgumentException _) {
      throw new BadInputException(name + ": its " + LAYOUT_KEY + " is not valid");
    }
  }

  /** What a file's last {@link #CHECKSUM_LENGTH} bytes must be. */
  public static String checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, Math.max(0, bytes.length - CHECKSUM_LENGTH));
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  public String name() {
    return name;
  }

  /** An error that names this file as its cause. */
  public BadInputException fault(String what) {
    return new BadInputException(name + ": " + what);
  }

  /** The ONNX model. Not a copy. */
  public byte[] bytes() {
    return bytes;
  }

  public Layout layout() {
    return layout;
  }

  public String architecture() {
    return metadata.getOrDefault(ARCHITECTURE_KEY, "");
  }

  boolean hasPart(String part) {
    return metadata.containsKey(PART_KEY + part);
  }

  /** Another ONNX model that travels inside this one. */
  public Optional<byte[]> part(String part) {
    try {
      return Optional.ofNullable(metadata.get(PART_KEY + part)).map(Base64.getDecoder()::decode);
    } catch (IllegalArgumentException _) {
      throw fault("its " + PART_KEY + part + " is not valid");
    }
  }

  /** The network of priors that goes with this one. */
  public Optional<NetworkFile> priors() {
    return part(PRIORS).map(part -> parse(part, "the planting priors of " + name, PRIORS));
  }

  /** The width of the input {@link Stage#PRIOR}; 0 if there is none. */
  int priorSlots() {
    return lengths.length;
  }

  /** The priors whose length of clauses is nearest to this one, the latest trained first. */
  List<Integer> priorsFor(int length) {
    int nearest =
        Arrays.stream(lengths)
            .filter(each -> each > 0)
            .map(each -> Math.abs(each - length))
            .min()
            .orElse(0);
    return IntStream.iterate(lengths.length - 1, slot -> slot >= 0, slot -> slot - 1)
        .filter(slot -> lengths[slot] > 0 && Math.abs(lengths[slot] - length) == nearest)
        .boxed()
        .toList();
  }

  public Optional<BranchingHead> branchingHead() {
    return Optional.ofNullable(metadata.get(BRANCHING_KEY))
        .map(text -> BranchingHead.parse(text, name));
  }

  /** How it was trained. */
  public String recipe() {
    return metadata.getOrDefault(RECIPE_KEY, "");
  }
}
