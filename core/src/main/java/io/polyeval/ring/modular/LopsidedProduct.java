package io.polyeval.ring.modular;

import static io.polyeval.ring.modular.ResidueRings.planes;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.support.Counts;
import java.util.Optional;

/**
 * The product of a long polynomial with a short one. The long one goes through the cache a piece at
 * a time, and neighbouring pieces overlap by the short one's degree.
 */
final class LopsidedProduct {
  /** A piece is this many times the short factor, so an eighth is overlap. */
  private static final int PIECE_FACTOR = 8;

  /** Shorter pieces spend their time on calls. */
  static final int MIN_PIECE = 512;

  /**
   * So many terms under one modulus cost as much as the two transforms of a piece. Any longer
   * factors are {@link SingleProduct#suits suited} to one product.
   */
  static final int TERMS_PER_TRANSFORM = 32;

  /** So many products of words cost less than the way to several primes and back. */
  static final int TERMS_ON_WORDS = 6;

  /** Sums are formed for a multiple of this many coefficients, so that none goes singly. */
  private static final int WIDEST_RUN = 32;

  private static final Kernels KERNELS = Kernels.get();

  private final ResidueRing ring;
  private final WordArray longer;
  private final WordArray shorter;
  private final int overlap;
  private final int length;
  private final long[] words;

  private LopsidedProduct(ResidueRing ring, WordArray longer, WordArray shorter) {
    this.ring = ring;
    this.longer = longer;
    this.shorter = shorter;
    overlap = shorter.size() - 1;
    length = longer.size() + overlap;
    words = new long[Math.multiplyExact(length, longer.width())];
  }

  /** Multiplies in the current scope, unless one whole product is better. No factor is empty. */
  static Optional<Elements> of(IntegersMod domain, WordArray longer, WordArray shorter) {
    int terms = shorter.size();
    if (terms <= TERMS_ON_WORDS && longer.width() == 1 && planes(domain, 1, terms) > 1) {
      return Optional.of(onWords(PlainRing.of(domain), longer.words(), shorter.words()));
    }
    int size = Math.max(MIN_PIECE, Integer.highestOneBit(terms) * PIECE_FACTOR);
    boolean byTerms =
        terms <= MIN_PIECE
            && terms * planes(domain, 1, terms)
                <= TERMS_PER_TRANSFORM * planes(domain, size, terms);
    if (!byTerms && (terms > longer.size() / PIECE_FACTOR || size > longer.size())) {
      return Optional.empty();
    }
    ResidueRing ring = (ResidueRing) ResidueRings.of(domain, byTerms ? 1 : size, terms);
    LopsidedProduct product = new LopsidedProduct(ring, longer, shorter);
    if (byTerms) {
      product.termByTerm();
    } else {
      product.byTransforms(size);
    }
    return Optional.of(new WordArray(product.words, longer.width()));
  }

  private static Elements onWords(PlainRing ring, long[] longer, long[] shorter) {
    long[] sums = new long[longer.length + shorter.length - 1];
    for (int term = 0; term < shorter.length; term++) {
      ring.addMultiple(sums, term, longer, longer.length, shorter, term);
    }
    return new WordArray(sums, 1);
  }

  /** A sum of rows, each of which starts one coefficient after the one before. */
  private void termByTerm() {
    int run = Math.min(MIN_PIECE, Counts.ceilDiv(length, WIDEST_RUN) * WIDEST_RUN);
    Batch weights = ring.load(shorter, 0, shorter.size(), 1).reversed();
    Batch piece = Batch.allocate(ring.planes(), run + overlap, 1);
    Batch sums = Batch.allocate(ring.planes(), run, 1);
    for (int plane = 0; plane < ring.planes(); plane++) {
      Grid row = weights.plane(plane);
      KERNELS.reduce(row, row, 1, weights.rows(), ring.moduli[plane]);
    }
    for (int from = 0; from < length; from += run) {
      ring.fill(piece, longer, from - overlap);
      for (int plane = 0; plane < ring.planes(); plane++) {
        Modulus p = ring.moduli[plane];
        KERNELS.dot(
            sums.plane(plane), piece.plane(plane), weights.plane(plane), weights.rows(), run, p);
      }
      ring.storeNormalized(words, from, sums.rows(0, Math.min(run, length - from)), 1);
    }
  }

  /** The short factor is transformed once. The part of a product that wraps around is dropped. */
  private void byTransforms(int size) {
    Batch fixed = ring.load(shorter, 0, size, 1);
    Batch piece = Batch.allocate(ring.planes(), size, 1);
    for (int plane = 0; plane < ring.planes(); plane++) {
      ring.transforms.get(plane).prepare(fixed.plane(plane), size);
    }
    int factor = size / ring.transforms.get(0).leaf();
    for (int from = 0; from < length; from += size - overlap) {
      ring.fill(piece, longer, from - overlap);
      for (int plane = 0; plane < ring.planes(); plane++) {
        ring.transforms.get(plane).convolvePrepared(piece.plane(plane), fixed.plane(plane), size);
      }
      int end = Math.min(size, length - from + overlap);
      ring.storeNormalized(words, from, piece.rows(overlap, end), factor);
    }
  }
}
