package io.polyeval.output.commit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.cli.Cli;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.InputPaths;
import io.polyeval.input.files.RunRecord;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.OutputFormat;
import io.polyeval.output.formats.ResultColumn;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.output.formats.WriteProgress;
import io.polyeval.output.store.LocalStore;
import io.polyeval.output.store.OutputStore;
import io.polyeval.output.store.PartChecker;
import io.polyeval.ring.Rationals;
import io.polyeval.spark.LocalSpark;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stops a run, or starts another, before each of its file operations in turn. */
class CommitTest {
  @TempDir Path folder;

  private interface Step {
    void before(int operation) throws Exception;
  }

  private static OutputStore store(boolean atomic, Step step) {
    AtomicInteger operations = new AtomicInteger();
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getName().equals("movesAtomically")) {
            return atomic;
          }
          if (method.getExceptionTypes().length > 0) {
            step.before(operations.getAndIncrement());
          }
          try {
            return method.invoke(new LocalStore(), arguments);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    return (OutputStore)
        Proxy.newProxyInstance(
            OutputStore.class.getClassLoader(), new Class<?>[] {OutputStore.class}, handler);
  }

  private static OutputDirectory directory(
      OutputStore store, Path target, IfExists ifExists, long value) throws IOException {
    org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(target.toUri());
    PartChecker checker = new PartChecker(new Configuration(false), LocalSpark::context);
    return new OutputDirectory(
        "out", store, path, ifExists, new RunRequest("write " + value), checker);
  }

  /** Writes one value, and tells whether that succeeded. */
  private static boolean run(OutputStore store, Path target, IfExists ifExists, long value)
      throws InterruptedException {
    JobResult result =
        JobResult.of(
            List.of(ResultColumn.number("value", Rationals.INSTANCE)),
            List.of(RowBlock.of(1, Rationals.INSTANCE.elements(value))));
    try {
      OutputDirectory directory = directory(store, target, ifExists, value);
      if (directory.prepare()) {
        directory.write(result, OutputFormat.TEXT, Map::of, new WriteProgress());
      }
      return true;
    } catch (IOException | InputException e) {
      return false;
    }
  }

  /** Asserts that the manifest belongs to the parts, and returns their text. */
  private static String finished(Path target) throws IOException {
    assertThat(target.resolve("_SUCCESS")).exists();
    String text = Cli.parts(target);
    assertThat(Files.readString(target.resolve("_run.json"))).contains("write " + text.strip());
    return text;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theNextRunFindsAWholeOutputWhereverThisOneDies(boolean atomic) throws Exception {
    OutputStore sound = store(atomic, operation -> {});
    AtomicInteger refused = new AtomicInteger(1);
    int last = 0;
    for (; refused.getAndSet(0) > 0; last++) {
      Path target = folder.resolve("try" + last).resolve("out");
      assertThat(run(sound, target, IfExists.ERROR, 1)).isTrue();
      boolean succeeded = run(store(atomic, dyingAt(last, refused)), target, IfExists.REPLACE, 2);
      if (Files.exists(target.resolve("_SUCCESS"))) {
        assertThat(finished(target)).isIn("1\n", "2\n");
      }
      abandon(target);

      assertThatThrownBy(() -> directory(sound, target, IfExists.ERROR, 3).prepare())
          .hasMessageContaining("already exists");
      assertThat(finished(target)).isIn(succeeded ? "2\n" : "1\n", "2\n");
      assertThat(target.getParent().toFile().list()).containsExactly("out");
    }
    assertThat(last).isGreaterThan(20);
  }

  private static void abandon(Path target) throws IOException {
    try (Stream<Path> left = Files.walk(target.getParent())) {
      for (Path path : left.toList()) {
        Files.setLastModifiedTime(path, FileTime.fromMillis(1000));
      }
    }
  }

  /** The dead run's process lives on here, as it seems to from another machine. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anObjectStoreNeverShowsAPartForTheWholeAndARetryMendsIt(boolean replaces) throws Exception {
    OutputStore sound = store(false, operation -> {});
    AtomicInteger refused = new AtomicInteger(1);
    int guarded = 0;
    for (int last = 0; refused.getAndSet(0) > 0; last++) {
      Path target = folder.resolve("try" + last).resolve("out");
      Files.createDirectories(target.getParent());
      assertThat(!replaces || run(sound, target, IfExists.ERROR, 1)).isTrue();
      run(store(false, dyingAt(last, refused)), target, IfExists.REPLACE, 2);

      if (Files.exists(target.resolve(RunRecord.UNFINISHED))) {
        guarded++;
        assertThat(target.resolve("_SUCCESS")).doesNotExist();
        assertThatThrownBy(() -> InputPaths.list(target.toString(), new Configuration(false)))
            .hasMessageContaining("has not finished");
      } else if (replaces || Files.exists(target)) {
        assertThat(Cli.parts(target)).isIn("1\n", "2\n");
      }
      boolean untouched =
          Files.exists(target.resolve("_SUCCESS")) && finished(target).equals("1\n");
      assertThat(run(sound, target, untouched ? IfExists.REPLACE : IfExists.SKIP, 2)).isTrue();
      abandon(target);
      assertThat(directory(sound, target, IfExists.SKIP, 2).prepare()).isFalse();
      assertThat(finished(target)).isEqualTo("2\n");
      assertThat(target.getParent().toFile().list()).containsExactly("out");
    }
    assertThat(guarded).isGreaterThan(5);
  }

  private static Step dyingAt(int fatal, AtomicInteger refused) {
    return operation -> {
      if (operation >= fatal) {
        refused.incrementAndGet();
        throw new IOException("dead");
      }
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"ERROR", "SKIP", "REPLACE"})
  void twoRunsNeverMixWhereverTheyMeet(IfExists ifExists) throws Exception {
    AtomicInteger rivals = new AtomicInteger(1);
    for (int meeting = 0; rivals.getAndSet(0) > 0; meeting++) {
      Path target = folder.resolve("try" + meeting).resolve("out");
      if (ifExists == IfExists.REPLACE) {
        run(new LocalStore(), target, ifExists, 1);
      }
      int at = meeting;
      AtomicInteger winners = new AtomicInteger();
      Step rival =
          operation -> {
            if (operation == at) {
              rivals.incrementAndGet();
              winners.addAndGet(run(new LocalStore(), target, ifExists, 3) ? 1 : 0);
            }
          };
      boolean won = run(store(true, rival), target, ifExists, 2);

      assertThat(finished(target)).isIn(won ? "2\n" : "3\n", "3\n");
      if (ifExists != IfExists.REPLACE) {
        assertThat(winners.get() + (won ? 1 : 0)).isOne();
      }
      assertThat(target.getParent().toFile().list()).containsExactly("out");
    }
  }
}
