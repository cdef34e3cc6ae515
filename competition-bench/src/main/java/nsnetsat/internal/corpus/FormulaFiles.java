package nsnetsat.internal.corpus;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.io.Compression;

/** Finds the formulas that a path means. */
public final class FormulaFiles {
  private static final Pattern FORMULA = Pattern.compile("(?is)[^.].*\\.(cnf|dimacs)");

  private FormulaFiles() {}

  /**
   * A file itself, or all formulas below a folder, by name. Links are followed but not in circles,
   * and what is hidden is left out.
   */
  public static List<Path> of(Path path) {
    if (Files.isRegularFile(path)) {
      return List.of(path);
    } else if (!Files.isDirectory(path)) {
      throw new BadInputException(
          path + (Files.exists(path) ? " is not a file or a folder" : ": no such file or folder"));
    }
    FolderVisitor visitor = new FolderVisitor(path);
    try {
      Files.walkFileTree(path, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, visitor);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (visitor.files.isEmpty()) {
      throw new BadInputException(
          path + " holds no .cnf or .dimacs file, plain or with .gz, .bz2 or .xz");
    }
    return visitor.files.stream().sorted(Comparator.comparing(Path::toString)).toList();
  }

  private static final class FolderVisitor extends SimpleFileVisitor<Path> {
    private final Path root;
    private final List<Path> files = new ArrayList<>();

    FolderVisitor(Path root) {
      this.root = root;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      return isHidden(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      if (FORMULA.matcher(Compression.withoutSuffix(file.getFileName().toString())).matches()) {
        files.add(file);
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException cause) throws IOException {
      if (cause instanceof FileSystemLoopException || isHidden(file)) {
        return FileVisitResult.CONTINUE;
      }
      throw cause;
    }

    private boolean isHidden(Path path) {
      return !path.equals(root) && path.getFileName().toString().startsWith(".");
    }
  }
}
