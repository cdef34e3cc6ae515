package nsnetsat.internal.onnx;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarEntry;
import org.jspecify.annotations.Nullable;

/**
 * Keeps native libraries unpacked between runs. ONNX Runtime would unpack them at every start, into
 * a temporary folder that a killed run leaves behind.
 *
 * <p>A folder is named for its libraries' checksums, so builds never mix. A library appears under
 * its name only when whole, and first runs take turns through a lock that dies with its process.
 */
final class NativeCache {
  /** A library in a jar. */
  record Library(String fileName, URL source, long size, long checksum) {
    /** Nothing unless the resource is there, and in a jar. */
    static Optional<Library> find(@Nullable URL source, String fileName) {
      try {
        if (source != null && source.openConnection() instanceof JarURLConnection jar) {
          JarEntry entry = jar.getJarEntry();
          return Optional.of(new Library(fileName, source, entry.getSize(), entry.getCrc()));
        }
        return Optional.empty();
      } catch (IOException _) {
        return Optional.empty();
      }
    }
  }

  /**
   * Somewhere to keep the cache.
   *
   * @param shared whether other users can write beside it, and so could have planted it
   */
  record Place(Path folder, boolean shared) {}

  private NativeCache() {}

  /** The user's choice, the usual cache folder, and then one for a read-only home. */
  static List<Place> places() {
    List<Place> places = new ArrayList<>();
    add(places, false, System.getenv("NSNET_CACHE"), "");
    add(places, false, System.getenv("XDG_CACHE_HOME"), "nsnet-sat");
    String home = System.getenv("HOME");
    add(places, false, home == null ? System.getProperty("user.home") : home, ".cache/nsnet-sat");
    String user = System.getProperty("user.name", "");
    add(places, true, System.getProperty("java.io.tmpdir"), "nsnet-sat-cache-".concat(user));
    return places;
  }

  /** A folder that holds the libraries, in the first place that works. */
  static synchronized Optional<Path> provide(List<Library> libraries, List<Place> places) {
    long key = 0;
    for (Library library : libraries) {
      key = key * 1_000_003 + library.checksum();
    }
    for (Place place : places) {
      Path folder = place.folder().resolve("onnxruntime-".concat(Long.toHexString(key)));
      if ((!place.shared() || isPrivate(place.folder())) && fill(folder, libraries)) {
        return Optional.of(folder);
      }
    }
    return Optional.empty();
  }

  private static void add(List<Place> places, boolean shared, @Nullable String base, String name) {
    try {
      if (base != null && Path.of(base).isAbsolute()) {
        places.add(new Place(Path.of(base, name), shared));
      }
    } catch (InvalidPathException expected) {
      // A name that this system cannot express is one place fewer.
    }
  }

  /** Creates the folder for this user alone, or checks that it is so. */
  private static boolean isPrivate(Path folder) {
    PosixFileAttributeView view =
        Files.getFileAttributeView(folder, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    if (view == null) {
      // Windows gives each user a temporary folder of their own.
      return true;
    }
    Set<PosixFilePermission> ownerOnly = PosixFilePermissions.fromString("rwx------");
    try {
      Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(ownerOnly));
      PosixFileAttributes attributes = view.readAttributes();
      return attributes.isDirectory()
          && attributes.permissions().equals(ownerOnly)
          && attributes.owner().equals(currentUser(folder));
    } catch (IOException _) {
      return false;
    }
  }

  /** A container's user often has no name to look up, but Linux shows whose process this is. */
  private static UserPrincipal currentUser(Path anywhere) throws IOException {
    Path process = Path.of("/proc/self");
    return Files.exists(process)
        ? Files.getOwner(process)
        : anywhere
            .getFileSystem()
            .getUserPrincipalLookupService()
            .lookupPrincipalByName(System.getProperty("user.name"));
  }

  private static boolean fill(Path folder, List<Library> libraries) {
    try {
      for (Library library : libraries) {
        if (!isWhole(folder, library)) {
          unpack(folder, library);
        }
        // False on a file system mounted noexec, from which nothing can be loaded.
        if (!Files.isExecutable(folder.resolve(library.fileName()))) {
          return false;
        }
      }
      return true;
    } catch (IOException _) {
      return false;
    }
  }

  private static boolean isWhole(Path folder, Library library) {
    return folder.resolve(library.fileName()).toFile().length() == library.size();
  }

  private static void unpack(Path folder, Library library) throws IOException {
    Files.createDirectories(folder);
    try (FileChannel turn = open(folder.resolve("lock"));
        FileLock lock = turn.lock()) {
      if (lock.isValid() && !isWhole(folder, library)) {
        // Always the same name, so the next run takes over what a killed one left.
        Path partial = folder.resolve("partial");
        try {
          copy(library.source(), partial);
          Files.move(partial, folder.resolve(library.fileName()), StandardCopyOption.ATOMIC_MOVE);
        } finally {
          Files.deleteIfExists(partial);
        }
      }
    }
  }

  private static void copy(URL source, Path target) throws IOException {
    try (InputStream in = source.openStream();
        FileChannel out = open(target)) {
      in.transferTo(Channels.newOutputStream(out.truncate(0)));
      out.force(true);
    }
    if (!target.toFile().setExecutable(true, false)) {
      throw new IOException("cannot make " + target + " executable");
    }
  }

  private static FileChannel open(Path file) throws IOException {
    return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }
}
