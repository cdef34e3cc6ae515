package nsnetsat.internal.dimacs;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** Turns a file as it was saved into ASCII-compatible bytes, judging by its first bytes alone. */
final class Decoding {
  private static final int HEAD = 6;

  private Decoding() {}

  static InputStream decode(InputStream raw) throws IOException {
    return toBytes(decompress(raw));
  }

  private static InputStream decompress(InputStream raw) throws IOException {
    PushbackInputStream in = new PushbackInputStream(raw, HEAD);
    byte[] head = peek(in);
    if (startsWith(head, 0x1f, 0x8b)) {
      return Archives.gzip(in);
    }
    if (startsWith(head, 'B', 'Z', 'h')) {
      return Archives.bzip2(in);
    }
    if (startsWith(head, 0xfd, '7', 'z', 'X', 'Z', 0)) {
      return Archives.xz(in);
    }
    if (startsWith(head, 'P', 'K', 3, 4) || startsWith(head, 0x28, 0xb5, 0x2f, 0xfd)) {
      throw new IOException("zip and zstd archives are not read; unpack it, or use gzip or xz");
    }
    return in;
  }

  private static InputStream toBytes(InputStream text) throws IOException {
    PushbackInputStream in = new PushbackInputStream(text, HEAD);
    byte[] head = peek(in);
    if (startsWith(head, 0xef, 0xbb, 0xbf)) {
      in.skipNBytes(3);
      return in;
    }
    if (startsWith(head, 0xff, 0xfe, 0, 0) || startsWith(head, 0, 0, 0xfe, 0xff)) {
      return new Narrowed(in, Charset.forName("UTF-32"));
    }
    if (startsWith(head, 0xff, 0xfe) || startsWith(head, 0xfe, 0xff)) {
      return new Narrowed(in, StandardCharsets.UTF_16);
    }
    if (head.length >= 2 && (head[0] == 0) != (head[1] == 0)) {
      return new Narrowed(in, head[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
    return in;
  }

  private static byte[] peek(PushbackInputStream in) throws IOException {
    byte[] head = new byte[HEAD];
    int length = in.readNBytes(head, 0, HEAD);
    in.unread(head, 0, length);
    return Arrays.copyOf(head, length);
  }

  private static boolean startsWith(byte[] head, int... magic) {
    for (int i = 0; i < magic.length; i++) {
      if (i == head.length || head[i] != (byte) magic[i]) {
        return false;
      }
    }
    return true;
  }

  /** A class of its own, so that reading a plain file loads no decompressor. */
  private static final class Archives {
    static InputStream gzip(InputStream in) throws IOException {
      // The JDK's gzip reader can stop silently between the members of a piped archive.
      return GzipCompressorInputStream.builder()
          .setInputStream(in)
          .setDecompressConcatenated(true)
          .get();
    }

    static InputStream bzip2(InputStream in) throws IOException {
      return new BZip2CompressorInputStream(new BufferedInputStream(in), true);
    }

    static InputStream xz(InputStream in) throws IOException {
      return new XZInputStream(new BufferedInputStream(in));
    }
  }

  /** Wide text as one byte a character. Only comments may hold anything beyond ASCII. */
  private static final class Narrowed extends InputStream {
    private final Reader reader;
    private final char[] chars = new char[8192];

    Narrowed(InputStream in, Charset charset) {
      reader = new InputStreamReader(in, charset);
    }

    @Override
    public int read() throws IOException {
      return narrow(reader.read());
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = reader.read(chars, 0, Math.min(length, chars.length));
      for (int i = 0; i < count; i++) {
        bytes[offset + i] = (byte) narrow(chars[i]);
      }
      return count;
    }

    private static int narrow(int character) {
      return character < 128 ? character : '?';
    }
  }
}
