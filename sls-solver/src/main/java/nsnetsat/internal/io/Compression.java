package nsnetsat.internal.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.Deflater;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** The archive formats: known by their first bytes when read, and by a file's name when written. */
public final class Compression {
  private static final List<String> SUFFIXES = List.of(".gz", ".bz2", ".xz");

  private Compression() {}

  /** Unpacks a stream that starts with these bytes, if it is an archive. Six bytes are enough. */
  public static InputStream byContent(byte[] head, InputStream in) throws IOException {
    if (startsWith(head, 0x1f, 0x8b)) {
      return Codecs.unpack(".gz", in);
    } else if (startsWith(head, 'B', 'Z', 'h')) {
      return Codecs.unpack(".bz2", in);
    } else if (startsWith(head, 0xfd, '7', 'z', 'X', 'Z', 0)) {
      return Codecs.unpack(".xz", in);
    } else if (startsWith(head, 0x5d, 0, 0)) {
      return Codecs.unpack(".lzma", in);
    } else if (startsWith(head, 'P', 'K', 3, 4)
        || startsWith(head, 0x28, 0xb5, 0x2f, 0xfd)
        || startsWith(head, '7', 'z', 0xbc, 0xaf)) {
      throw new IOException("7z, zip and zstd archives are not read; unpack it, or use gzip or xz");
    }
    return in;
  }

  /** Packs what is written, if the name ends in {@code .gz}, {@code .bz2} or {@code .xz}. */
  public static OutputStream byName(Path file, OutputStream out) throws IOException {
    String suffix = suffix(file.toString());
    return suffix.isEmpty() ? out : Codecs.pack(suffix, out);
  }

  /** The name of what a file of this name holds when it is unpacked. */
  public static String withoutSuffix(String name) {
    return name.substring(0, name.length() - suffix(name).length());
  }

  private static String suffix(String name) {
    String last = name.substring(Math.max(name.lastIndexOf('.'), 0)).toLowerCase(Locale.ROOT);
    return SUFFIXES.contains(last) ? last : "";
  }

  public static boolean startsWith(byte[] head, int... magic) {
    for (int i = 0; i < magic.length; i++) {
      if (i == head.length || head[i] != (byte) magic[i]) {
        return false;
      }
    }
    return true;
  }

  /**
   * A class of its own, so that a plain file loads none of them. They pack at their fastest levels,
   * since the search waits for them.
   */
  private static final class Codecs {
    @SuppressWarnings("deprecation") // A program may bring a version that lacks the builder.
    static InputStream unpack(String suffix, InputStream in) throws IOException {
      return switch (suffix) {
        // The JDK's gzip reader can stop silently between the members of a piped archive.
        case ".gz" -> new GzipCompressorInputStream(in, true);
        case ".bz2" -> new BZip2CompressorInputStream(new BufferedInputStream(in), true);
        case ".xz" -> new XZInputStream(new BufferedInputStream(in));
        default -> new LZMAInputStream(new BufferedInputStream(in));
      };
    }

    static OutputStream pack(String suffix, OutputStream out) throws IOException {
      return switch (suffix) {
        case ".gz" -> {
          GzipParameters fast = new GzipParameters();
          fast.setCompressionLevel(Deflater.BEST_SPEED);
          fast.setBufferSize(1 << 16);
          yield new GzipCompressorOutputStream(out, fast);
        }
        case ".bz2" ->
            new BZip2CompressorOutputStream(out, BZip2CompressorOutputStream.MIN_BLOCKSIZE);
        default -> new XZOutputStream(out, new LZMA2Options(1));
      };
    }
  }
}
