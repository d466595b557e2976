package io.polyeval.spark.source;

import io.polyeval.input.TableInput;
import io.polyeval.multipoint.CheckedEvaluator;
import io.polyeval.multipoint.Progression;
import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.multipoint.check.ExactCheck;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.runtime.FileAccess;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** Where {@code eval} evaluates. */
public abstract class PointSource {
  /** Shorter lists are counted in full, as a rule. */
  private static final int SAMPLED_COUNT = 1 << 14;

  /** An estimate from thousands of random numbers is right to one part in this many. */
  private static final int ERROR_SHARE = 256;

  private PointSource() {}

  /** Returns the points of a file. */
  public static PointSource listed(TableInput table) {
    return new Listed(table);
  }

  /** Returns {@code count} consecutive integers. */
  public static PointSource range(BigInteger first, long count) {
    int bits = Math.max(first.bitLength(), first.add(BigInteger.valueOf(count)).bitLength());
    return new Made(domain -> Progression.range(domain, first), count, bits, true);
  }

  /** Returns {@code count} terms of a geometric progression, given as elements of any domain. */
  public static PointSource geometric(
      Function<Domain, Elements> first, Function<Domain, Elements> ratio, long count, Domain main) {
    double bits = 0;
    if (Rings.kind(main).family() == RingKind.Family.EXACT) {
      bits = NumberBlock.largestBits(first.apply(main));
      bits += Math.max(0, count - 1) * ExactCheck.height(ratio.apply(main));
    }
    return new Made(
        domain -> Progression.geometric(domain, first.apply(domain), ratio.apply(domain)),
        count,
        bits,
        false);
  }

  /** Returns roots of unity, as many in each domain. */
  public static PointSource roots(Map<Domain, RootsOfUnity> sets) {
    return new Roots(sets);
  }

  /** Estimates the length of a list. */
  static long estimate(TableInput table, Domain domain) {
    return rounded(table.estimatedCount(domain));
  }

  /**
   * Rounds an estimate. Lengths are often powers of two, where plans change, so a long one that is
   * within the sampling error above such a power is taken for it.
   */
  public static long rounded(long count) {
    long power = Long.highestOneBit(count);
    return count >= SAMPLED_COUNT && count - power < power / ERROR_SHARE ? power : count;
  }

  /** Returns the number of points; for a large file, an estimate. */
  public abstract long estimate(Domain domain);

  public abstract NumberStream stream(List<Domain> domains, int parts, FileAccess access);

  public Optional<Progression> progression(Domain domain) {
    return Optional.empty();
  }

  /** Returns the points if they are roots of unity, or a coset of them. */
  public Optional<RootsOfUnity> roots(Domain domain) {
    return Optional.empty();
  }

  /** Returns FILE:LINE of a point, from 0, if it is in a file. That is read again. */
  public Optional<String> place(Domain domain, long index) {
    return Optional.empty();
  }

  /** Returns a bound on the bits of an exact point, or 0 if only reading them would tell. */
  public double largestBits() {
    return 0;
  }

  /** Tells whether the points can be shown unreduced; powers of a ratio grow too fast. */
  public boolean hasExactForm() {
    return true;
  }

  private static final class Listed extends PointSource {
    private final TableInput table;

    Listed(TableInput table) {
      this.table = table;
    }

    @Override
    public long estimate(Domain domain) {
      return estimate(table, domain);
    }

    @Override
    public NumberStream stream(List<Domain> domains, int parts, FileAccess access) {
      return new NumberStream.Files(table.listSplits(domains, parts), access);
    }

    @Override
    public Optional<String> place(Domain domain, long index) {
      return Optional.of(table.listPlace(domain, index));
    }
  }

  private static class Made extends PointSource {
    private final Function<Domain, Progression> maker;
    private final long count;
    private final double largestBits;
    private final boolean exactForm;

    Made(Function<Domain, Progression> maker, long count, double largestBits, boolean exactForm) {
      this.maker = maker;
      this.count = count;
      this.largestBits = largestBits;
      this.exactForm = exactForm;
    }

    @Override
    public long estimate(Domain domain) {
      return count;
    }

    @Override
    public NumberStream stream(List<Domain> domains, int parts, FileAccess access) {
      List<Progression> progressions = domains.stream().map(maker).toList();
      double bits = largestBits;
      return new NumberStream.Indexed(
          (from, size) -> new Terms(progressions, from, size, bits), count, parts);
    }

    @Override
    public Optional<Progression> progression(Domain domain) {
      return Optional.of(maker.apply(domain));
    }

    @Override
    public double largestBits() {
      return largestBits;
    }

    @Override
    public boolean hasExactForm() {
      return exactForm;
    }
  }

  private static final class Roots extends Made {
    private final Map<Domain, RootsOfUnity> sets;

    Roots(Map<Domain, RootsOfUnity> sets) {
      super(
          domain -> Objects.requireNonNull(sets.get(domain)).progression(),
          sets.values().iterator().next().size(),
          0,
          false);
      this.sets = sets;
    }

    @Override
    public Optional<RootsOfUnity> roots(Domain domain) {
      return Optional.ofNullable(sets.get(domain));
    }
  }

  /** Terms of a progression, which are only written out when they are asked for. */
  private record Terms(List<Progression> progressions, long start, int size, double largestBits)
      implements NumberBlock {
    @Override
    public Elements in(int domain) {
      return CheckedEvaluator.points(progressions.get(domain), start, size);
    }

    @Override
    public int domains() {
      return progressions.size();
    }

    @Override
    public NumberBlock slice(int from, int to) {
      return new Terms(progressions, start + from, to - from, largestBits);
    }

    @Override
    public List<Elements> values(CheckedEvaluator evaluator, int domain) {
      return evaluator.evaluate(progressions.get(domain), start, size);
    }
  }
}
