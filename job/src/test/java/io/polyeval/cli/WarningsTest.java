package io.polyeval.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input that may be meant otherwise keeps its meaning, and gets one warning. */
class WarningsTest {
  @TempDir Path directory;

  private static Cli inField(String command, Object... words) {
    Stream<String> ring = Stream.of(command, "--mod", "2", "--ext", "t^8+t^4+t^3+t+1");
    Cli run = Cli.run(Stream.concat(ring, Stream.of(words)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private Path file(String text) throws IOException {
    return Files.writeString(directory.resolve("in"), text);
  }

  @Test
  void aByteSaysHowToWriteItsElement() throws IOException {
    Cli run = inField("eval", "--expr", "x^2", "--points", file("0x53\n"));
    assertThat(run.lines()).containsExactly("1");
    assertThat(run.err()).containsOnlyOnce("--gf").contains("83 is 1", "t^6 + t^4 + t + 1");
  }

  @Test
  void aByteIsNoticedWhereverItIsRead() throws IOException {
    for (Cli run :
        new Cli[] {
          inField("eval", "--expr", "x", "--points", file("1\n".repeat(150_000) + "2\n1\n")),
          inField("eval", "--expr", "x", "--points", file("t\n3*t\n")),
          inField("eval", "--expr", "2*x + 3", "--points", file("4\n5\n")),
          inField("eval", "--poly", file("[1, 7]"), "--range", "0..1"),
          inField("eval", "--expr", "x", "--range", "0..2"),
          inField("eval", "--expr", "x", "--geometric", "1,2,1"),
          inField("interpolate", "--samples", file("0,9\n1,1\n"))
        }) {
      assertThat(run.err()).containsOnlyOnce("--gf");
    }
  }

  @Test
  void exponentsCountsAndModuliAreNoBytes() throws IOException {
    assertThat(inField("eval", "--expr", "Mod(1, 2)*x^9 - 1", "--geometric", "1,t^7,5").err())
        .doesNotContain("warning");
    assertThat(inField("eval", "--expr", "x", "--points", file("index,x\n5,t^3\n6,1\n")).err())
        .doesNotContain("--gf");
  }

  @Test
  void theShortFormIsNamedOnce() {
    Cli run = Cli.run("eval", "--expr", "x3+2", "--range", "2..2", "--mod", "7,11");
    assertThat(run.lines()).containsExactly("4\t4");
    assertThat(run.err()).containsOnlyOnce("write x^3");
  }
}
