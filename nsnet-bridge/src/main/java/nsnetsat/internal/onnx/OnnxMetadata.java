package nsnetsat.internal.onnx;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the key-value metadata of an ONNX file by skipping over the rest. A file can so be refused
 * before native code parses it, and the solver starts without loading a Protocol Buffers library.
 */
final class OnnxMetadata {
  private static final int VARINT = 0;
  private static final int LENGTH_PREFIXED = 2;

  /** {@code ModelProto.metadata_props}, whose entries have a key (1) and a value (2). */
  private static final int METADATA_FIELD = 14;

  private OnnxMetadata() {}

  /** The metadata, or nothing if the bytes do not have the outline of an ONNX model. */
  static Optional<Map<String, String>> of(byte[] model) {
    Map<String, String> metadata = new HashMap<>();
    ByteBuffer in = ByteBuffer.wrap(model);
    try {
      while (in.hasRemaining()) {
        long tag = varint(in);
        ByteBuffer value = value(in, tag);
        if (tag >>> 3 == METADATA_FIELD) {
          String key = text(value, StandardCharsets.UTF_8);
          // A part is long and in Base64. As Latin-1 it is only copied, which keeps the start
          // quick.
          boolean isPart = key.startsWith(NetworkFile.PART_KEY);
          Charset charset = isPart ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8;
          metadata.put(key, value.hasRemaining() ? text(value, charset) : "");
        }
      }
    } catch (BufferUnderflowException _) {
      return Optional.empty();
    }
    return model.length == 0 ? Optional.empty() : Optional.of(metadata);
  }

  private static String text(ByteBuffer in, Charset charset) {
    ByteBuffer value = value(in, varint(in));
    byte[] bytes = new byte[value.remaining()];
    value.get(bytes);
    return new String(bytes, charset);
  }

  /** Steps over a field's value, and returns it unless it is a number. */
  private static ByteBuffer value(ByteBuffer in, long tag) {
    long number = varint(in);
    if ((tag & 7) == VARINT) {
      return ByteBuffer.allocate(0);
    }
    if ((tag & 7) != LENGTH_PREFIXED || number < 0 || number > in.remaining()) {
      throw new BufferUnderflowException();
    }
    ByteBuffer value = in.slice(in.position(), (int) number);
    in.position(in.position() + (int) number);
    return value;
  }

  private static long varint(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (long) (next & 0x7f) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
