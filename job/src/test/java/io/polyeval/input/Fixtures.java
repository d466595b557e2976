package io.polyeval.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.input.columns.TableSettings;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.table.BlockReader;
import io.polyeval.input.table.TableSplit;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.Rationals;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.Arguments;

/** Writes input files and reads them. */
public abstract class Fixtures {
  public static final Configuration CONF = new Configuration();
  public static final Domain Q = Rationals.INSTANCE;

  @TempDir public Path directory;
  final List<String> notes = new ArrayList<>();

  /** Cuts lines of "input => expected"; in the input, $ ends a line and ~~ is a tab. */
  static Stream<Arguments> cases(String lines) {
    return lines
        .lines()
        .map(line -> line.split(" => ", 2))
        .map(pair -> Arguments.of(pair[0].replace("$", "\n").replace("~~", "\t"), pair[1]));
  }

  public String write(String name, byte[] content) {
    try {
      Files.createDirectories(directory.resolve(name).getParent());
      return Files.write(directory.resolve(name), content).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String write(String text) {
    return write("in", text.getBytes(UTF_8));
  }

  public static byte[] gzip(byte[] content) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  public TableInput open(String path, String... columns) {
    return TableInput.open(
        path, new TableSettings(List.of(columns), false, false), CONF, notes::add);
  }

  public TableInput table(String text, String... columns) {
    return open(write(text), columns);
  }

  public PolynomialInput polynomial(String path, Domain domain) {
    boolean extension = domain instanceof Extension;
    return PolynomialInput.open(path, TableSettings.DEFAULT, false, extension, CONF, notes::add);
  }

  /** Reads splits in small blocks, and checks each one's count of rows of {@code width}. */
  public static Elements read(List<TableSplit> splits, Domain domain, int width) {
    List<Elements> blocks = new ArrayList<>();
    for (TableSplit split : splits) {
      long numbers = 0;
      try (BlockReader reader = split.open(CONF)) {
        for (Elements next = reader.next(97).get(0);
            next.size() > 0;
            next = reader.next(97).get(0)) {
          blocks.add(next);
          numbers += next.size();
        }
      }
      assertThat(split.count(CONF) * width).isEqualTo(numbers);
    }
    return domain.elements().concat(blocks);
  }

  /** Asserts a refusal whose message has each of the parts that " & " separates. */
  public static void assertRefused(ThrowingCallable reading, String parts) {
    assertThatThrownBy(reading)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts.split(" & "));
  }
}
