package nsnetsat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each Java example in the manual compiles, and prints what its "// prints" comments say. */
class ManualExamplesTest {
  private static final Pattern EXAMPLE = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);
  private static final Pattern PRINTS = Pattern.compile("// prints (.*)");

  @TempDir private Path folder;

  static Stream<String> examples() throws IOException {
    StringBuilder manual = new StringBuilder();
    for (String place : List.of("..", "../docs")) {
      try (DirectoryStream<Path> pages = Files.newDirectoryStream(Path.of(place), "*.md")) {
        for (Path page : pages) {
          manual.append(Files.readString(page));
        }
      }
    }
    return EXAMPLE.matcher(manual).results().map(match -> match.group(1));
  }

  @ParameterizedTest(name = "example {index}")
  @MethodSource("examples")
  void printsWhatItSays(String example) throws Exception {
    compile(example.replace("\"examples/", "\"../examples/"));

    assertThat(run("Example").lines()).isNotEmpty().containsExactlyElementsOf(promised(example));
  }

  @Test
  void theConfiguratorPrintsWhatItSays() throws Exception {
    Path file = Path.of("../examples/Configurator.java");
    compile(file);

    assertThat(run("Configurator").lines())
        .containsExactlyElementsOf(promised(Files.readString(file)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sat4j", "plug-in"})
  void theSat4jProgramDecidesFilesWithEitherSolver(String solver) throws Exception {
    compile(Path.of("../examples/Sat4jProgram.java"));

    assertThat(run("Sat4jProgram", solver, "../examples/queens-8.cnf"))
        .matches("s SATISFIABLE\\Rv( -?\\d+){64} 0\\R");
    assertThat(run("Sat4jProgram", solver, "../examples/pigeons-5-in-4.cnf").lines())
        .containsExactly("s UNSATISFIABLE");
  }

  private static List<String> promised(String source) {
    return PRINTS.matcher(source).results().map(match -> match.group(1)).toList();
  }

  private void compile(String example) throws IOException {
    String source =
        example.lines().filter(line -> line.startsWith("import ")).collect(joining("\n"))
            + "\npublic class Example { public static void main(String[] a) throws Exception {\n"
            + example.lines().filter(line -> !line.startsWith("import ")).collect(joining("\n"))
            + "\n}}";
    compile(Files.writeString(folder.resolve("Example.java"), source));
  }

  private void compile(Path file) {
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, "-d", folder.toString(), file.toString());
    assertThat(status).as(messages.toString(UTF_8)).isZero();
  }

  private String run(String program, String... words) throws Exception {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream original = System.out;
    System.setOut(new PrintStream(printed, true, UTF_8));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      loader.loadClass(program).getMethod("main", String[].class).invoke(null, (Object) words);
    } finally {
      System.setOut(original);
    }
    return printed.toString(UTF_8);
  }
}
