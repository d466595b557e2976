package io.polyeval.input.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.input.MockFileSystem;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.text.TextFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which files a PATH stands for, in which order, and which PATHs are refused. */
class ListingTest {
  private static final Configuration CONF = MockFileSystem.register(new Configuration());

  @TempDir Path folder;

  private void create(String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), "1\n");
    }
  }

  private FileListing list(String path) {
    return InputPaths.list(folder + "/" + path, CONF);
  }

  private List<String> names(String path) {
    return list(path).sources().stream()
        .map(source -> source.name().substring(folder.toString().length() + 1))
        .toList();
  }

  private void assertRefused(String path, String... words) {
    assertThatThrownBy(() -> list(path))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-10 -2 -1.5 0 0.25 0.5 2 10 1.0E2",
        "9007199254740992 9007199254740993 10000000000000000 10000000000000001",
        "__HIVE_DEFAULT_PARTITION__ -Infinity -1 9 10 Infinity NaN",
        "10 2 x",
        "a0 a%3Ab"
      })
  void foldersSortAsSparkTypesThem(String values) throws IOException {
    String[] files =
        Stream.of(values.split(" ")).map(value -> "d/k=" + value + "/p").toArray(String[]::new);
    create(files);
    for (String path : List.of("d", "d/*", "d/k=*/p", "*/*/*")) {
      assertThat(names(path)).as(path).containsExactly(files);
    }
  }

  @Test
  void nestedFoldersSortLevelByLevel() throws IOException {
    List<BigDecimal> values =
        new Random(1)
            .ints(-3000, 3000)
            .distinct()
            .limit(8)
            .sorted()
            .mapToObj(n -> BigDecimal.valueOf(n, 2))
            .toList();
    String[] files =
        values.stream()
            .flatMap(a -> values.stream().map(b -> "d/a=" + a + "/b=" + b + "/p"))
            .toArray(String[]::new);
    create(files);
    assertThat(names("d")).containsExactly(files);
    assertThat(names("d/*/b=*")).containsExactly(files);
    assertThat(list("d").warnings()).isEmpty();
  }

  @Test
  void folderColumnsLieBelowThePath() throws IOException {
    create("top=0/a%3Db=x%2Fy%25%zz$/plain/k=2/file=3");
    for (String path : List.of("top=0", "top=0/*/plain/k=2/*")) {
      assertThat(SerializationUtils.clone(list(path).sources().get(0)).folderColumns())
          .containsExactly(Map.entry("a=b", "x/y%%zz$"), Map.entry("k", "2"));
    }
  }

  @Test
  void plainNumbersKeepNameOrderWithAWarning() throws IOException {
    create("d/part-1", "d/part-2", "d/part-10", "e/part-99999", "e/part-100000");
    create("f/part-00000-1234abcd-0000-4000-8000-000000000000-c000", "f/part-00001");
    create("f/part-00000-5abcdef0-0000-4000-8000-000000000000-c000");

    assertThat(names("d")).containsExactly("d/part-1", "d/part-10", "d/part-2");
    assertThat(list("d/*").warnings())
        .singleElement()
        .asString()
        .contains("part-10 is read before");
    assertThat(list("e").warnings()).hasSize(1);
    assertThat(list("f").warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "*/x",
        "?/[xy]",
        "{b/x,a/y}",
        "a{,-b}/*",
        "a\\-b/x",
        "*/[^x]",
        "{a,b}/x",
        "b/../a/*"
      })
  void aGlobMatchesAndSortsAsInHadoop(String glob) throws IOException {
    create("a/x", "a/y", "a-b/x", "b/x", "c");
    org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(folder + "/" + glob);
    List<String> expected =
        Arrays.stream(path.getFileSystem(CONF).globStatus(path))
            .map(status -> status.getPath().toUri().getPath())
            .sorted()
            .toList();
    for (String scheme : List.of("", "file:", "mock:")) {
      assertThat(InputPaths.resolve(scheme + folder + "/" + glob, CONF))
          .map(source -> source.uri().getPath())
          .isNotEmpty()
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/0.json, Delta",
    ".hoodie/hoodie.properties, Hudi",
    "metadata/v1.metadata.json, Iceberg",
    "_spark_metadata/0, stream"
  })
  void tablesWithALogAreRefusedFromEverySide(String log, String kind) throws IOException {
    create("d/t/" + log, "d/t/data/k=1/part-0", "d/plain/x", "links/x");
    Files.createSymbolicLink(folder.resolve("links/in"), folder.resolve("d/t/data"));
    for (String path :
        List.of("d", "d/t", "d/t/data/k=1", "d/t/data/*/part-*", "d/*/data", "links", "links/in")) {
      assertRefused(path, kind, "spark.read.format");
    }
    assertThat(names("d/*/x")).containsExactly("d/plain/x");
  }

  @Test
  void aFolderNamedMetadataIsNoTable() throws IOException {
    create("metadata/x", "d/x");
    assertThat(names("d")).hasSize(1);
  }

  @Test
  void anUnfinishedJobIsRefusedFromEverySide() throws IOException {
    create("r/a/k=1/p", "r/a/_temporary/0/p", "s/a/p", "s/b/_temporary/0/p", "c/p._COPYING_");
    for (String path : List.of("r", "r/a/k=1", "r/a/*/p", "r/a/k=1/*", "s/*/p")) {
      assertRefused(path, "has not finished");
    }
    assertRefused("c", "being copied");
  }

  @Test
  void hiddenDataIsNeverAnEmptyInput() throws IOException {
    create("a/_points", "b/_k=1/p", "b/p", "c/.gitkeep", "d/x/.p", "d/y", "e/_SUCCESS", "e/_p");
    create("done/_SUCCESS", "done/._SUCCESS.crc", "g/_old/p", "g/new/p");

    assertRefused("a", "_points");
    assertRefused("b", "_k=1");
    assertRefused("b/*", "_k=1");
    assertRefused("c", "no data");
    assertRefused("d", "d/x", ".p");
    assertRefused("e", "_p");
    assertRefused("a/*", "no such file");
    assertThat(names("done")).isEmpty();
    assertThat(names("g/*/p")).containsExactly("g/new/p");
    assertThat(names("g/_o*/p")).containsExactly("g/_old/p");
  }

  @Test
  void aColonIsAnOrdinaryCharacter() throws IOException {
    create("d/12:30.log", "d/a.txt", "d/t=1:2/x:y");
    assertThat(names("d")).containsExactly("d/12:30.log", "d/a.txt", "d/t=1:2/x:y");
    assertThat(names("d/*.txt")).containsExactly("d/a.txt");
    assertThat(names("d/12:*")).containsExactly("d/12:30.log");
    assertThat(names("d/t=1:2/*")).containsExactly("d/t=1:2/x:y");
    for (SourceFile source : list("d").sources()) {
      assertThat(new TextFile(source, CONF).head(9)).asString().isEqualTo("1\n");
    }
  }

  @Test
  void linksAreFollowedUnlessBrokenOrCircular() throws IOException {
    create("d/a", "d/c", "e/a", "f/a", "g/a");
    Files.createSymbolicLink(folder.resolve("d/b"), Path.of("gone"));
    Files.createSymbolicLink(folder.resolve("e/up"), Path.of("."));
    Files.createSymbolicLink(folder.resolve("f/self"), Path.of("self"));
    Files.createSymbolicLink(folder.resolve("g/.lock"), Path.of("gone"));
    Files.createSymbolicLink(folder.resolve("g/b"), Path.of("../d/c"));

    for (String path : List.of("d", "d/*", "d/b", "*/b", "d/*/x")) {
      assertRefused(path, "d/b", "broken symbolic link");
    }
    assertRefused("e", "e/up", "loop");
    assertRefused("f", "f/self", "broken");
    assertThat(names("d/[ac]")).hasSize(2);
    assertThat(names("g")).containsExactly("g/a", "g/b");
  }

  @Test
  void aFileThatALinkRepeatsIsWarnedOf() throws IOException {
    create("d/v2/a", "d/v2/b");
    Files.createSymbolicLink(folder.resolve("d/latest"), Path.of("v2"));
    assertThat(list("d").warnings()).singleElement().asString().contains("d/latest/a", "twice");
  }

  @Test
  void aFolderThatCannotBeListedIsRefused() throws IOException {
    create("d/closed/p", "d/open/p");
    for (String path : List.of("/d", "/d/*/p")) {
      assertThatThrownBy(() -> InputPaths.list("mock:" + folder + path, CONF))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("d/closed: cannot be read");
    }
  }

  @Test
  void aGlobAnswersOnlyForThePartsThatItNames() throws IOException {
    create("d/part-0", "d/part-2", "d/notes.md");
    Files.writeString(
        folder.resolve("d/_run.json"),
        """
        {"program": "polyeval", "formatVersion": 1, "parts": [{"name": "part-0", "bytes": 2},
          {"name": "part-1", "bytes": 2}, {"name": "part-2", "bytes": 2}]}
        """);
    assertRefused("d/part-*", "part-1 is missing");
    assertThat(names("d/part-[02]")).hasSize(2);
    assertThat(names("d/*.md")).hasSize(1);

    Files.writeString(folder.resolve("d/_run.json"), "{\"program\": \"another\"}");
    assertThat(names("d")).hasSize(3);
  }

  @Test
  void badPathsAreNamed() {
    assertRefused("none", "no such file");
    assertRefused("none/*", "no such file");
    assertRefused("[a", "not a usable path");
    assertRefused("{a/b", "not a usable path");
    assertThatThrownBy(() -> InputPaths.list("", CONF)).hasMessageContaining("not a usable path");
  }

  @Test
  void aFileOfTheSameSizeAndTimeIsStillAnother() throws IOException {
    create("d/a", "b");
    Files.setLastModifiedTime(folder.resolve("d/a"), FileTime.fromMillis(5000));
    Files.setLastModifiedTime(folder.resolve("b"), FileTime.fromMillis(5000));
    FileListing before = list("d");
    assertThat(list("d").changeSince(before)).isEmpty();

    Files.delete(folder.resolve("d/a"));
    Files.move(folder.resolve("b"), folder.resolve("d/a"));
    assertThat(list("d").changeSince(before).orElseThrow()).endsWith("d/a was changed");
  }
}
