package nsnetsat.internal.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import nsnetsat.internal.control.BadInputException;

/** Says in words what an {@link IOException} means; several of them carry only a path. */
public final class IoErrors {
  private IoErrors() {}

  /** The cause, with the file where the exception names one. */
  public static String describe(IOException e) {
    return e instanceof FileSystemException failure && failure.getFile() != null
        ? failure.getFile() + ": " + reason(e)
        : reason(e);
  }

  /** The cause alone. */
  public static String reason(IOException e) {
    String reason =
        switch (e) {
          case NoSuchFileException _ -> "no such file or folder";
          case AccessDeniedException _ -> "permission denied";
          case FileAlreadyExistsException _ -> "a file of that name is in the way";
          case NotDirectoryException _ -> "not a folder";
          case FileSystemException failure -> failure.getReason();
          default -> e.getMessage();
        };
    return reason != null ? reason : e.getClass().getSimpleName();
  }

  public static BadInputException unreadable(Path file, IOException e) {
    return new BadInputException("cannot read " + file + ": " + reason(e), e);
  }
}
