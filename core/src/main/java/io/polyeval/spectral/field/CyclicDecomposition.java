package io.polyeval.spectral.field;

import io.polyeval.matrix.check.PlainMatrix;
import io.polyeval.matrix.horner.HornerSetup;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.CheckRandom;
import io.polyeval.ring.plain.Component;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.Probe;
import io.polyeval.ring.plain.RowPack;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spectral.work.Labour;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Cuts the space, modulo a prime, into chains v, Av, A^2 v, ... of random vectors. Chain j ends at
 * a relation g_j(A) v_j + h_1(A) v_1 + ... + h_(j-1)(A) v_(j-1) = 0. In the basis of all chains A
 * is block triangular, so its characteristic polynomial is the product of the g_j.
 *
 * <p>If each g_j divides every earlier g_i and h_i, the chains can be made a direct sum, and the
 * g_j are the invariant factors. Where that fails, the last such v_i had less than the largest
 * possible order, which is common in a small field, and the search goes back to it.
 *
 * <p>The basis and its relations are confirmed on random rows, so chance affects only the time.
 */
public final class CyclicDecomposition {
  /** The basis, and the two triangles and the relations of its elimination. */
  private static final int SQUARES = 3;

  /**
   * Modulo 2 a vector has the largest order with a chance of about 1/log n. So many are a fault.
   */
  private static final int MAX_DRAWS_PER_ROW = 1000;

  private final StoredMatrix matrix;
  private final IntegersMod domain;
  private final PlainRing field;
  private final HornerSetup step;
  private final Echelon echelon;
  private final List<long[]> basis = new ArrayList<>();
  private final List<Chain> chains = new ArrayList<>();
  private final Random random = new CheckRandom(new SplittableRandom());

  /**
   * The vectors from {@code start} on, with the weights of all so far in the next one's relation.
   */
  private record Chain(int start, WordArray relation, WordArray polynomial) {}

  private CyclicDecomposition(StoredMatrix matrix, Labour labour) {
    this.matrix = matrix;
    domain = Rings.modular(matrix.domain()).base();
    field = PlainRing.of(domain);
    int size = matrix.size();
    double loaded = 2.0 * matrix.cost().planes() * matrix.entries().size();
    labour.require(
        "the elimination of a block of " + size + " rows",
        Long.BYTES * (loaded + (double) SQUARES * size * size * field.width));
    step = HornerSetup.product(matrix, labour.memoryBytes());
    echelon = new Echelon(field, size, size);
  }

  /** Returns monic polynomials whose product is the characteristic polynomial. */
  public static List<WordArray> characteristicFactors(StoredMatrix matrix, Labour labour) {
    return new CyclicDecomposition(matrix, labour).run(false);
  }

  /** Returns the invariant factors other than 1, the minimal polynomial first. */
  public static List<WordArray> invariantFactors(StoredMatrix matrix, Labour labour) {
    return new CyclicDecomposition(matrix, labour).run(true);
  }

  private List<WordArray> run(boolean direct) {
    for (long draws = 0; basis.size() < matrix.size(); draws++) {
      if (draws > (long) MAX_DRAWS_PER_ROW * matrix.size()) {
        throw new CheckFailedException("no chains of vectors span the space");
      }
      Chain chain = nextChain();
      int faulty = direct ? lastUndivided(chain) : -1;
      if (faulty >= 0) {
        int start = chains.get(faulty).start;
        chains.subList(faulty, chains.size()).clear();
        basis.subList(start, basis.size()).clear();
        echelon.truncate(start);
      } else if (basis.size() > chain.start) {
        chains.add(chain);
      }
    }
    confirm();
    return chains.stream().map(Chain::polynomial).toList();
  }

  private Chain nextChain() {
    int start = basis.size();
    long[] entries = new long[matrix.size() * field.width];
    for (int at = 0; at < entries.length; at += field.width) {
      System.arraycopy(field.random(random), 0, entries, at, field.width);
    }
    WordArray vector = new WordArray(entries, field.width);
    while (echelon.add(vector.words())) {
      basis.add(vector.words());
      vector = (WordArray) step.apply(vector);
    }
    WordArray relation =
        (WordArray) FaultSite.SPECTRUM.pass(new WordArray(echelon.relation(), field.width));
    WordArray own = relation.slice(start, basis.size());
    return new Chain(start, relation, own.concat(List.of(domain.elements(1))));
  }

  /** Returns the last i for which the chain's g does not divide both g_i and h_i, or -1. */
  private int lastUndivided(Chain chain) {
    WordArray g = chain.polynomial;
    for (int i = chains.size() - 1; i >= 0 && g.size() > 1; i--) {
      Chain earlier = chains.get(i);
      WordArray h = chain.relation.slice(earlier.start, earlier.relation.size());
      if (ShortPolynomials.quotient(field, earlier.polynomial, g).isEmpty()
          || ShortPolynomials.quotient(field, h, g).isEmpty()) {
        return i;
      }
    }
    return -1;
  }

  /** For random rows r, (rA)v must be r times the successor of v, or cancel its relation. */
  private void confirm() {
    Component component = Rings.modular(domain).components().get(0);
    RowPack arithmetic = RowPack.of(component);
    PlainMatrix plain = new PlainMatrix(matrix, component);
    int size = matrix.size();
    for (int pack = 0; pack < arithmetic.packsFor(Probe.BITS); pack++) {
      echelon.confirm(basis, arithmetic, random);
      long[] rows = arithmetic.random(size, random);
      long[] images = plain.timesRows(new long[][] {rows})[0];
      long[] before = new long[size * field.width];
      long[] after = new long[before.length];
      for (int i = 0; i < size; i++) {
        arithmetic.dot(before, i, basis.get(i), 0, rows, 0, null, size);
        arithmetic.dot(after, i, basis.get(i), 0, images, 0, null, size);
      }
      WordArray given = new WordArray(before, field.width);
      WordArray moved = new WordArray(after, field.width);
      for (Chain chain : chains) {
        int end = chain.relation.size();
        long[] sum = arithmetic.dot(chain.relation.words(), 0, before, end);
        arithmetic.add(sum, field.get(after, end - 1));
        if (!new WordArray(sum, field.width).isZero(0)
            || !moved.slice(chain.start, end - 1).equals(given.slice(chain.start + 1, end))) {
          throw new CheckFailedException("a chain v, Av, ... is wrong on a random row");
        }
      }
    }
  }
}
