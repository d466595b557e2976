package io.polyeval.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.cli.Cli;
import io.polyeval.support.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Programs and scripts that were written against the last release keep working. */
class PublicApiTest {
  /** Marks a line that binds the user: it may go, but not come. Any other may come, but not go. */
  static final String REQUIRES = ": requires ";

  private static final Path RELEASED = Path.of("src/test/resources/released-api.txt");

  /** Copy it over {@link #RELEASED} to record a release. */
  private static final Path CURRENT = Path.of("target/released-api.txt");

  /** A type that users implement. */
  public interface Sample {
    int size(List<String> names, long... more);

    @Internal
    default void hide(int level) {}

    default void leak(PublicApiTest secret) {}
  }

  @Test
  void theReleasedApiIsKept() throws Exception {
    Set<String> current = new TreeSet<>(ClassSignatures.of(ClassSignatures.listed(Path.of(".."))));
    current.addAll(CommandSignatures.all());
    Files.createDirectories(CURRENT.getParent());
    Files.write(CURRENT, current);
    assertThat(breaks(Files.readAllLines(RELEASED), current)).isEmpty();
  }

  @Test
  void theReleasedCommandsCanBeCalled() throws IOException {
    List<String> commands =
        Files.readAllLines(RELEASED).stream()
            .filter(line -> line.matches("submit.sh \\S+: command"))
            .map(line -> line.split("[ :]")[1])
            .toList();
    assertThat(commands).isNotEmpty();
    for (String command : commands) {
      assertThat(Cli.run(command, "--help").out()).contains("submit.sh " + command);
    }
  }

  @Test
  void removalsAndNewDutiesAreBreaks() {
    List<String> released = List.of("A: can be implemented", "A: f()", "A: requires f()", "B: g()");
    assertThat(breaks(released, List.of("A: can be implemented", "A: f()", "A: h()", "B: g()")))
        .isEmpty();
    assertThat(
            breaks(
                released,
                List.of("A: can be implemented", "A: f()", "A: requires h()", "C: requires h()")))
        .containsExactly("removed or changed: B: g()", "new: A: requires h()");
  }

  @Test
  void internalMembersAreLeftOut() {
    String size = "int size(java.util.List<java.lang.String>, long...)";
    assertThat(ClassSignatures.of(List.of(Sample.class)))
        .map(line -> line.substring(line.indexOf(": ") + 2))
        .containsExactly(
            "can be implemented",
            "interface",
            "not final " + size,
            "public " + size,
            "requires " + size);
  }

  private static List<String> breaks(List<String> released, Collection<String> current) {
    Stream<String> gone =
        released.stream().filter(line -> !line.contains(REQUIRES) && !current.contains(line));
    Stream<String> duties =
        current.stream()
            .filter(line -> line.contains(REQUIRES) && !released.contains(line))
            .filter(
                line -> {
                  String owner = line.substring(0, line.indexOf(REQUIRES));
                  return released.contains(owner + ": can be implemented")
                      || released.contains(owner + ": command");
                });
    return Stream.concat(
            gone.map(line -> "removed or changed: " + line), duties.map(line -> "new: " + line))
        .toList();
  }
}
