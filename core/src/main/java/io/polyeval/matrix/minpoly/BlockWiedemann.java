package io.polyeval.matrix.minpoly;

import io.polyeval.matrix.product.MatrixOperator;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.plain.CheckRandom;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.Probe;
import io.polyeval.ring.plain.RowPack;
import io.polyeval.ring.registry.Rings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * A candidate for the minimal polynomial of a dense matrix over a prime field, in the work of under
 * two matrix products. For s random vectors U and m random rows V, n/s + n/m terms V A^i U show the
 * linear relations among the vectors A^i U. Once those are confirmed, they continue the terms at no
 * further cost in A, and the candidate is the recurrence of the long sequences.
 *
 * @param polynomial a divisor of the minimal polynomial
 * @param vector the first of U; the first sequence is one of its own
 * @param sequences confirmed sequences whose shortest common recurrence is the polynomial
 */
record BlockWiedemann(WordArray polynomial, WordArray vector, List<WordArray> sequences) {
  /** The rows of a tile. More would save no product, and make the relations dearer. */
  static final int VECTORS = 6;

  /** A small field gets spare rows V, so that they see all of U but for a chance of 2^-this. */
  private static final int SPARE_BITS = 6;

  /** For each entry of a vector, a row V costs the relations this many of the kernels' products. */
  private static final int PLAIN_COST = 50;

  /** Relations are tried once they have predicted this many bits of terms. */
  private static final int PREDICTED_BITS = 24;

  /** Returns the recurrence of all sequences or of the first, unless the rows V were unlucky. */
  static Optional<BlockWiedemann> find(
      StoredMatrix matrix, boolean firstOnly, SplittableRandom random) {
    IntegersMod domain = Rings.modular(matrix.domain()).base();
    PlainRing field = PlainRing.of(domain);
    int size = matrix.size();
    int bits = domain.modulus().bitLength() - 1;
    int needed = VECTORS + SPARE_BITS / bits;
    int width = Math.max(needed, cheapestRows(matrix));
    MatrixRing ring = Rings.kind(domain).matrices(size).get();
    WordArray start = WiedemannCandidates.randomRow(domain, VECTORS * size, random);
    ConfirmedRows steps =
        new ConfirmedRows(
            matrix,
            ring,
            MatrixOperator.load(matrix, ring),
            start,
            WiedemannCandidates.randomRow(domain, width * size, random));
    BlockRecurrence recurrence = new BlockRecurrence(field, VECTORS, width);
    List<WordArray> blocks = new ArrayList<>();
    for (int predicted = 0; predicted < PREDICTED_BITS; ) {
      blocks.add(steps.rows());
      predicted = recurrence.add(steps.advance()) ? predicted + width * bits : 0;
    }
    long[][] relations = recurrence.solved();
    if (!hold(relations, blocks, matrix)) {
      return Optional.empty();
    }
    int order = recurrence.order();
    WordArray found = domain.elements(1);
    List<WordArray> used = new ArrayList<>();
    for (int column = 0; column < (firstOnly ? 1 : needed) && found.size() <= order; column++) {
      for (WordArray sequence :
          recurrence.continued(relations, column, 2 * order).subList(0, firstOnly ? 1 : VECTORS)) {
        WordArray larger = Recurrences.common(field, found, List.of(sequence), order);
        if (larger.size() > found.size()) {
          used.add(sequence);
        }
        found = larger;
      }
    }
    return Optional.of(new BlockWiedemann(found, start.slice(0, size), used));
  }

  /** The steps (n/s + n/m) times their price (passes n + PLAIN_COST m) s n are least at this m. */
  private static int cheapestRows(StoredMatrix matrix) {
    return (int) Math.sqrt((double) VECTORS * matrix.cost().passes() * matrix.size() / PLAIN_COST);
  }

  /** Tests the relations on the vectors themselves, against fresh random rows. */
  private static boolean hold(long[][] relations, List<WordArray> blocks, StoredMatrix matrix) {
    RowPack arithmetic = RowPack.of(Rings.modular(matrix.domain()).components().get(0));
    Random random = new CheckRandom(new SplittableRandom());
    int size = matrix.size();
    int length = relations[0].length / arithmetic.width;
    for (int p = 0; p < arithmetic.packsFor(Probe.BITS); p++) {
      long[] rows = arithmetic.random(size, random);
      long[] images = new long[length * arithmetic.width];
      for (int k = 0; k < length; k++) {
        arithmetic.dot(
            images, k, blocks.get(k / VECTORS).words(), k % VECTORS * size, rows, 0, null, size);
      }
      for (long[] relation : relations) {
        if (Arrays.stream(arithmetic.dot(relation, 0, images, length))
            .anyMatch(word -> word != 0)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Tells whether a polynomial of the candidate's degree annihilates the sequences. */
  boolean annihilates(PlainRing field, WordArray f) {
    return sequences.stream()
        .allMatch(sequence -> Recurrences.apply(field, f, sequence).trimmed().size() == 0);
  }
}
