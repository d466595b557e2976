package io.polyeval.spectral.lift;

import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.residues.ResidueSystem;
import io.polyeval.simd.Grid;
import io.polyeval.spectral.work.Labour;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds exact numbers from their images under more and more primes, so that the work follows
 * their true size: a bound would often ask for a hundred times as many. A random scout prime goes
 * first. Primes that make other choices than the scout are unlucky and left out, and fractions are
 * accepted once they have the scout's residues too. The caller checks them.
 */
public final class PrimeLifting {
  /** Enough for small integers and fractions beside the spare bits of their reconstruction. */
  private static final int FIRST_PRIMES = 3;

  /** So many primes in a row that contradict the scout suggest that the scout was unlucky. */
  private static final int MAX_DISSENT = 8;

  /** Each scout tries further primes. So many failures mean a fault. */
  private static final int MAX_SCOUTS = 40;

  /** A residue as it arrives and as a double, and its share of the number that is rebuilt. */
  private static final int RESIDUE_BYTES = 20;

  /** A BigInteger and a fraction's references, beside the digits. */
  private static final int NUMBER_BYTES = 80;

  /** So many entries tell at little cost that the primes are still too few. */
  private static final int SAMPLE = 16;

  private final Computation computation;
  private final PrimitiveIterator.OfLong supply;
  private final double secondsPerPrime;
  private final Labour labour;

  /** The work under one prime. It gives nothing if the prime proves unlucky. */
  public interface Computation extends Serializable {
    Optional<PrimeImage> under(IntegersMod field, Labour labour);
  }

  private record Errand(Computation computation, long prime) implements Serializable {
    List<PrimeImage> run(Labour labour) {
      return computation.under(IntegersMod.of(prime), labour).stream().toList();
    }
  }

  public PrimeLifting(
      Computation computation, LongStream primes, double secondsPerPrime, Labour labour) {
    this.computation = computation;
    supply = primes.iterator();
    this.secondsPerPrime = secondsPerPrime;
    this.labour = labour;
  }

  /** Returns each piece of the result. */
  public List<ScaledIntegers> run() {
    for (int attempt = 0; attempt < MAX_SCOUTS; attempt++) {
      IntegersMod field = labour.scouts().get();
      Optional<List<ScaledIntegers>> found =
          computation.under(field, labour).flatMap(scout -> follow(scout, field));
      if (found.isPresent()) {
        return found.get();
      }
    }
    throw new CheckFailedException("no primes agree on an exact result");
  }

  private Optional<List<ScaledIntegers>> follow(PrimeImage scout, IntegersMod field) {
    List<Piece> pieces = scout.pieces().stream().map(Piece::new).toList();
    List<Long> lucky = new ArrayList<>();
    int dissent = 0;
    while (pieces.stream().anyMatch(Piece::isOpen)) {
      // Half as many again: the primes too many are then a sixth on average.
      int wanted = Math.max(FIRST_PRIMES, lucky.size() / 2);
      double primes = (double) lucky.size() + wanted;
      labour.require(
          "the exact result, which may grow further,",
          pieces.stream().mapToDouble(piece -> piece.bytes(primes)).sum());
      List<Errand> errands =
          IntStream.range(0, wanted).mapToObj(i -> new Errand(computation, nextPrime())).toList();
      List<List<PrimeImage>> images = labour.deal(errands, any -> secondsPerPrime, Errand::run);
      int before = lucky.size();
      for (int i = 0; i < wanted; i++) {
        List<PrimeImage> image = images.get(i);
        if (image.isEmpty() || !image.get(0).choices().equals(scout.choices())) {
          dissent++;
          continue;
        }
        dissent = 0;
        lucky.add(errands.get(i).prime);
        for (int j = 0; j < pieces.size(); j++) {
          pieces.get(j).add(image.get(0).pieces().get(j));
        }
      }
      if (lucky.size() > before) {
        ResidueSystem system = ResidueSystem.of(lucky.stream().mapToLong(p -> p).toArray());
        pieces.stream().filter(Piece::isOpen).forEach(piece -> piece.rebuild(system, field));
      } else if (dissent >= MAX_DISSENT) {
        return Optional.empty();
      }
    }
    return Optional.of(pieces.stream().map(Piece::result).toList());
  }

  private long nextPrime() {
    if (!supply.hasNext()) {
      throw new CheckFailedException("the primes ran out before an exact result was found");
    }
    return supply.nextLong();
  }

  /** The images of one piece, until it is rebuilt. */
  private static final class Piece {
    private final WordArray scouted;
    private final List<WordArray> images = new ArrayList<>();
    private @Nullable ScaledIntegers result;
    private int primesUsed;

    Piece(WordArray scouted) {
      this.scouted = scouted;
    }

    boolean isOpen() {
      return result == null;
    }

    ScaledIntegers result() {
      return Optional.ofNullable(result).orElseThrow();
    }

    double bytes(double primes) {
      return scouted.size() * (NUMBER_BYTES + RESIDUE_BYTES * (isOpen() ? primes : primesUsed));
    }

    void add(WordArray image) {
      if (isOpen()) {
        images.add(image);
      }
    }

    void rebuild(ResidueSystem system, IntegersMod field) {
      if (rebuild(system, Math.min(scouted.size(), SAMPLE), field).isPresent()) {
        result = rebuild(system, scouted.size(), field).orElse(null);
      }
      if (!isOpen()) {
        primesUsed = images.size();
        images.clear();
      }
    }

    /** Takes {@code count} entries, evenly spaced. */
    private Optional<ScaledIntegers> rebuild(ResidueSystem system, int count, IntegersMod field) {
      int stride = scouted.size() / count;
      int last = scouted.size() - 1 - (count - 1) * stride;
      double[] residues = new double[Math.multiplyExact(count, images.size())];
      for (int row = 0; row < images.size(); row++) {
        long[] words = images.get(row).words();
        for (int i = 0; i < count; i++) {
          residues[row * count + i] = (double) words[last + i * stride];
        }
      }
      return ScaledIntegers.rebuild(
              system.fromResidues(new Grid(residues, 0, count), count), system.product())
          .filter(found -> found.matches(scouted.gather(count, i -> last + i * stride), field));
    }
  }
}
