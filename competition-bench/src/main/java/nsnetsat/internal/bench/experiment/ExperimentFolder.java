package nsnetsat.internal.bench.experiment;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import nsnetsat.internal.control.BadInputException;
import nsnetsat.internal.corpus.DelimitedText;
import nsnetsat.internal.io.AtomicFile;

/** Where things are in an experiment's folder, and how its description is stored. */
public record ExperimentFolder(Path path) {
  private static final String SCRATCH = ".nsnet-scratch";
  static final String DESCRIPTION = "experiment.json";

  /** Format 2 had no limit on CPU time, and 1 no proof checker either. The rest is the same. */
  private static final int FORMAT = 3;

  private static final Gson JSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  public Path results() {
    return path.resolve("results.csv");
  }

  /** Holds the clean copies of the formulas that are being solved. */
  public Path scratch() {
    return path.resolve(SCRATCH);
  }

  /** The experiment that the folder holds, if any. */
  public Optional<Experiment> experiment() {
    Path file = path.resolve(DESCRIPTION);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    String text = new String(DelimitedText.bytes(file), StandardCharsets.UTF_8);
    int format;
    try {
      JsonObject json = JSON.fromJson(text, JsonObject.class);
      format = json.get("format").getAsInt();
      if (format <= FORMAT) {
        return Optional.of(JSON.fromJson(json, Experiment.class));
      }
    } catch (RuntimeException _) {
      // Gson has no one exception for a missing field, a wrong type and a refusing constructor.
      throw new BadInputException(file + " is damaged, or was not written by nsnet-bench");
    }
    throw new BadInputException(
        file + ": format " + format + " is newer than this nsnet-bench reads (" + FORMAT + ")");
  }

  void describe(Experiment experiment) throws IOException {
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    JSON.toJsonTree(experiment).getAsJsonObject().asMap().forEach(json::add);
    write(path.resolve(DESCRIPTION), JSON.toJson(json));
  }

  /** Notes that runs are made on this machine, and in what {@code manner}. */
  public void noteMachine(String manner) throws IOException {
    String line = Machine.description() + "; " + manner;
    Path folder = Files.createDirectories(path.resolve("machines"));
    write(folder.resolve(Integer.toHexString(line.hashCode()) + ".txt"), line);
  }

  /** One line for each machine and manner that has contributed. */
  public List<String> machines() throws IOException {
    List<String> lines = new ArrayList<>();
    for (Path file : files(path.resolve("machines"), ".txt")) {
      lines.add(new String(DelimitedText.bytes(file), StandardCharsets.UTF_8).strip());
    }
    return lines.stream().sorted().toList();
  }

  /** The files in {@code folder} with that ending, by name; none if there is no such folder. */
  public static List<Path> files(Path folder, String ending) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  /** Writes one text, ended by a line break, by rename. */
  public static void write(Path file, String text) throws IOException {
    AtomicFile.write(file, out -> out.write((text + "\n").getBytes(StandardCharsets.UTF_8)));
  }
}
