package io.polyeval.bench.shape;

import io.polyeval.bench.Stopwatch;
import io.polyeval.bench.Tsv;
import io.polyeval.factor.Method;
import io.polyeval.matrix.Strategy;
import io.polyeval.multipoint.Algorithm;
import io.polyeval.ring.Elements;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Times the lines of standard input: {@code warm} or {@code cold}, a shape, and rival choices,
 * which must give one result. {@code every} stands for auto and all that can be forced. Prints a
 * row for each choice: shape, choice, plan, seconds, bytes allocated, bytes of input, digest.
 */
final class ShapeTimer {
  /** A choice that the cost model puts this far behind, as Horner's on a long g, is not run. */
  private static final double HOPELESS = 10;

  /** Below this many seconds even a hopeless choice is run, since the model is on trial. */
  private static final double AFFORDABLE_SECONDS = 0.5;

  private ShapeTimer() {}

  public static void main(String[] args) {
    WorkShape.eachLine(line -> time(line.split("\t")));
  }

  private static void time(String[] cells) {
    WorkShape shape = WorkShape.parse(cells[1]);
    Workload workload = new Workload(shape);
    List<String> choices =
        cells[2].equals("every") ? every(shape, workload) : List.of(cells[2].split(" "));
    List<Workload.Attempt> attempts = choices.stream().map(workload::attempt).toList();
    List<Stopwatch.Lap<List<Elements>>> laps =
        Stopwatch.race(
            attempts.stream().map(Workload.Attempt::run).toList(), cells[0].equals("warm"));
    List<String> digests = laps.stream().map(lap -> workload.digest(lap.result())).toList();
    for (int i = 0; i < laps.size(); i++) {
      String choice = choices.get(i);
      String digest = digests.get(i);
      ResultDigest.require(
          ResultDigest.agree(digests.get(0), digest),
          choice + " and " + choices.get(0) + " disagree on " + shape.text());
      Stopwatch.Lap<?> lap = laps.get(i);
      String plan = attempts.get(i).plan();
      Tsv.row(
          shape.text(), choice, plan, lap.seconds(), lap.bytes(), workload.inputBytes(), digest);
    }
  }

  /** Auto's own algorithm is also tried at half and twice its size. Hopeless choices get a row. */
  private static List<String> every(WorkShape shape, Workload workload) {
    Enum<?>[] names =
        switch (shape.task()) {
          case "eval" -> Algorithm.values();
          case "matrix" -> Strategy.values();
          default -> Method.values();
        };
    List<String> choices = new ArrayList<>();
    Stream.of(names).forEach(name -> choices.add(name.name().toLowerCase(Locale.ROOT)));
    Workload.Attempt auto = workload.attempt("auto");
    String[] plan = auto.plan().split("/");
    if (!List.of("auto", "horner").contains(plan[0])) {
      int size = Integer.parseInt(plan[1]);
      Collections.addAll(choices, plan[0] + "/" + Math.max(1, size / 2), plan[0] + "/" + 2 * size);
    }
    for (String choice : List.copyOf(choices)) {
      Workload.Attempt forced = workload.attempt(choice);
      if (forced.estimate() > Math.max(AFFORDABLE_SECONDS, HOPELESS * auto.estimate())) {
        Tsv.row(shape.text(), choice, forced.plan(), "-");
        choices.remove(choice);
      }
    }
    return choices;
  }
}
