package io.polyeval.cli.option;

import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.numbers.ReducedIntegers;
import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.rows.HeldPoints;
import io.polyeval.spark.rows.LongValuesJob;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.source.PointSource;
import io.polyeval.spark.source.ValueList;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the options of one point set say. A command with two sets declares the options twice, as
 * {@link PointOptions} does, under two prefixes.
 *
 * @param prefix what the names of the options start with, dashes included
 */
public record PointChoice(
    String prefix,
    InputPath.@Nullable OfList path,
    @Nullable String range,
    @Nullable String geometric,
    @Nullable String roots,
    @Nullable String generator,
    @Nullable String coset,
    boolean bitReversed) {
  private static final BigInteger MAX_COUNT = BigInteger.ONE.shiftLeft(62);

  /** Commas outside brackets, since {@code Mod(3, 7)} has one of its own. */
  private static final String SEPARATOR = ",(?![^()]*\\))";

  /** Tells whether any of the options is given. */
  public boolean isGiven() {
    return bitReversed
        || Stream.of(path, range, geometric, roots, generator, coset).anyMatch(Objects::nonNull);
  }

  /** Refuses what is wrong whatever the ring. */
  public void validate() {
    if (Stream.of(path, range, geometric, roots).filter(Objects::nonNull).count() != 1) {
      throw new InputException(
          "give exactly one of --points, --range, --geometric and --roots".replace("--", prefix));
    }
    if (roots != null) {
      rootCount(roots);
    } else if (generator != null || coset != null || bitReversed) {
      String name = generator != null ? "generator" : coset != null ? "coset" : "bit-reversed";
      throw new InputException(prefix + name + " goes only with " + prefix + "roots");
    } else if (range != null) {
      counting(range);
    } else if (geometric != null) {
      geometricCount(geometricParts(geometric));
    }
  }

  /** Returns the points of whichever option is given. */
  public PointSource source(CommandInputs inputs) {
    if (path != null) {
      return PointSource.listed(inputs.table(path));
    }
    if (roots != null) {
      Map<Domain, RootsOfUnity> sets = new HashMap<>();
      inputs.domains().forEach(domain -> sets.put(domain, rootsIn(domain, roots)));
      return PointSource.roots(sets);
    }
    Domain main = inputs.domains().get(0);
    if (range != null) {
      for (String end : range.split("\\.\\.", -1)) {
        BigInteger integer = ValueExpressions.integer(prefix + "range", end);
        ReducedIntegers.warn(integer, main);
        try {
          main.builder().add(integer);
        } catch (ArithmeticException outside) {
          throw new InputException(prefix + "range " + range + ": " + outside.getMessage());
        }
      }
      return counting(range);
    }
    String[] parts = geometricParts(Objects.requireNonNull(geometric));
    String option = prefix + "geometric";
    return PointSource.geometric(
        domain -> ValueExpressions.number(option, parts[0], domain),
        domain -> ValueExpressions.number(option, parts[1], domain),
        geometricCount(parts),
        main);
  }

  /** Returns the points whole, as the rows of a job share them. */
  public HeldPoints held(JobSession session, CommandInputs inputs) {
    return HeldPoints.of(session, inputs.domain(), name(), source(inputs));
  }

  /** Returns the job for a list of values on these points, in case no one task holds it. */
  public LongValuesJob withLongList(JobSession session, CommandInputs inputs, InputPath values) {
    return new LongValuesJob(
        session, new ValueList(inputs.table(values), inputs.domain(), name()), source(inputs));
  }

  private String name() {
    String option =
        path != null ? "points" : range != null ? "range" : roots != null ? "roots" : "geometric";
    return prefix + option;
  }

  private RootsOfUnity rootsIn(Domain domain, String count) {
    if (Rings.kind(domain).family() != RingKind.Family.MODULAR) {
      throw new InputException(prefix + "roots needs a prime modulus; give --mod");
    }
    RootsOfUnity all = refusing("roots " + count, () -> RootsOfUnity.of(domain, rootCount(count)));
    RootsOfUnity shifted = coset == null ? all : withCoset(all, coset);
    RootsOfUnity set = generator == null ? shifted : withGenerator(shifted, generator);
    try {
      set.root();
    } catch (IllegalStateException e) {
      throw new InputException(
          prefix + "roots " + count + ": " + e.getMessage() + "; give " + prefix + "generator");
    }
    return bitReversed ? set.bitReversed() : set;
  }

  private RootsOfUnity withCoset(RootsOfUnity set, String text) {
    Elements shift = ValueExpressions.number(prefix + "coset", text, set.domain());
    return refusing("coset " + text, () -> set.withCoset(shift));
  }

  private RootsOfUnity withGenerator(RootsOfUnity set, String text) {
    Elements element = ValueExpressions.number(prefix + "generator", text, set.domain());
    return refusing("generator " + text, () -> set.withGenerator(element));
  }

  private RootsOfUnity refusing(String option, Supplier<RootsOfUnity> maker) {
    try {
      return maker.get();
    } catch (IllegalArgumentException e) {
      throw new InputException(prefix + option + ": " + e.getMessage());
    }
  }

  private long rootCount(String text) {
    BigInteger count = ValueExpressions.integer(prefix + "roots", text);
    if (count.signum() <= 0) {
      throw new InputException(prefix + "roots " + text + ": give at least 1");
    }
    if (bitReversed && count.bitCount() != 1) {
      throw new InputException(
          prefix + "bit-reversed needs a power of two, but " + prefix + "roots is " + count);
    }
    return limited("roots", count);
  }

  private PointSource counting(String text) {
    String option = prefix + "range";
    String[] ends = text.split("\\.\\.", -1);
    if (ends.length != 2 || ends[0].isBlank() || ends[1].isBlank() || ends[1].startsWith(".")) {
      throw new InputException(
          option + " " + text + ": give the first and last integer, as in 1..10");
    }
    BigInteger first = ValueExpressions.integer(option, ends[0]);
    BigInteger last = ValueExpressions.integer(option, ends[1]);
    BigInteger count = last.subtract(first).add(BigInteger.ONE);
    if (count.signum() <= 0) {
      throw new InputException(option + " " + text + ": the end lies before the start; swap them");
    }
    return PointSource.range(first, limited("range", count));
  }

  private String[] geometricParts(String text) {
    String[] parts = text.split(SEPARATOR, -1);
    if (parts.length != 3) {
      throw new InputException(
          prefix + "geometric " + text + ": give FIRST,RATIO,COUNT, as in 1,3,16");
    }
    return parts;
  }

  private long geometricCount(String[] parts) {
    BigInteger count = ValueExpressions.integer(prefix + "geometric", parts[2]);
    if (count.signum() < 0) {
      throw new InputException(
          prefix + "geometric: COUNT is " + count + ", but must not be negative");
    }
    return limited("geometric", count);
  }

  private long limited(String name, BigInteger count) {
    if (count.compareTo(MAX_COUNT) > 0) {
      throw new InputException(prefix + name + ": more points than the limit of 2^62");
    }
    return count.longValueExact();
  }
}
