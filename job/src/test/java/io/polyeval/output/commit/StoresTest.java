package io.polyeval.output.commit;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.input.MockFileSystem;
import io.polyeval.input.files.InputPaths;
import io.polyeval.input.files.StoredPart;
import io.polyeval.output.store.HadoopStore;
import io.polyeval.output.store.LocalStore;
import io.polyeval.output.store.OutputStore;
import io.polyeval.output.store.PartChecker;
import io.polyeval.spark.LocalSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Modes and checksums, on a local disk and through Hadoop. */
class StoresTest {
  @TempDir java.nio.file.Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void stagingIsAsPrivateAsTheOutputItReplaces(boolean local) throws IOException {
    java.nio.file.Path out = Files.createDirectory(folder.resolve("out"));
    Files.setPosixFilePermissions(out, PosixFilePermissions.fromString("rwx------"));
    OutputStore store = local ? new LocalStore() : new HadoopStore(new Configuration());
    StagingDirectory staging =
        StagingDirectory.create(store, new Path("file", null, out.toString()));

    for (Path directory : List.of(staging.root(), staging.work(), staging.fresh())) {
      assertThat(Files.getPosixFilePermissions(InputPaths.local(directory)))
          .isEqualTo(Files.getPosixFilePermissions(out));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {17, 18})
  void theDriverAndTasksFindTheSameChangedPart(long driverBytes) throws IOException {
    PartChecker checker =
        new PartChecker(
            MockFileSystem.register(new Configuration()), LocalSpark::context, driverBytes);
    StoredPart sound = part("a b", "123456789");
    StoredPart changed = part("c", "123456780");

    assertThat(checker.firstChanged(List.of(sound, sound))).isEmpty();
    assertThat(checker.firstChanged(List.of(sound, changed))).contains(changed);
  }

  /** Expects the check value of CRC-32C, which is that of the digits 1 to 9. */
  private StoredPart part(String name, String text) throws IOException {
    Path path = new Path("mock:" + Files.writeString(folder.resolve(name), text));
    return new StoredPart(name, path, text.length(), "e3069283");
  }
}
