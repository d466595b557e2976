package io.polyeval.matrix.minpoly;

import io.polyeval.matrix.product.RowCombinations;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.CheckRandom;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.Probe;
import io.polyeval.ring.plain.RowPack;
import io.polyeval.ring.registry.Rings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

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
    // More vectors would save no product, and make the relations dearer.
    int height = RowCombinations.fewest(domain);
    int needed = height + SPARE_BITS / bits;
    int width = Math.max(needed, cheapestRows(matrix, height));
    WordArray start = WiedemannCandidates.randomRow(domain, height * size, random);
    WordArray projections = WiedemannCandidates.randomRow(domain, width * size, random);
    BlockRecurrence recurrence = new BlockRecurrence(field, height, width);
    List<WordArray> blocks = steps(matrix, start, projections, recurrence);
    long[][] relations = recurrence.solved();
    if (!hold(relations, blocks, matrix)) {
      return Optional.empty();
    }
    int order = recurrence.order();
    WordArray found = domain.elements(1);
    List<WordArray> used = new ArrayList<>();
    for (int column = 0; column < (firstOnly ? 1 : needed) && found.size() <= order; column++) {
      for (WordArray sequence :
          recurrence.continued(relations, column, 2 * order).subList(0, firstOnly ? 1 : height)) {
        WordArray larger = Recurrences.common(field, found, List.of(sequence), order);
        if (larger.size() > found.size()) {
          used.add(sequence);
        }
        found = larger;
      }
    }
    return Optional.of(new BlockWiedemann(found, start.slice(0, size), used));
  }

  /** Feeds the recurrence confirmed terms until it predicts them, and returns each A^i U. */
  private static List<WordArray> steps(
      StoredMatrix matrix, WordArray start, WordArray projections, BlockRecurrence recurrence) {
    IntegersMod domain = Rings.modular(matrix.domain()).base();
    int size = matrix.size();
    int height = start.size() / size;
    int width = projections.size() / size;
    WordArray entries = (WordArray) matrix.entries();
    // One product gives a vector's image and, after it, its terms.
    Iterator<WordArray> rows =
        IntStream.range(0, size)
            .mapToObj(
                i ->
                    entries
                        .slice(i * size, (i + 1) * size)
                        .concat(List.of(projections.gather(width, j -> j * size + i))))
            .iterator();
    UnaryOperator<WordArray> step = RowCombinations.of(domain, size, size + width, rows::next);
    SequenceCheck check =
        new SequenceCheck(matrix, projections, new CheckRandom(new SplittableRandom()));
    List<WordArray> blocks = new ArrayList<>();
    WordArray block = start;
    for (int predicted = 0; predicted < PREDICTED_BITS; ) {
      blocks.add(block);
      WordArray both = step.apply(block);
      WordArray images = columns(both, height, 0, size);
      WordArray terms = (WordArray) FaultSite.IMAGES.pass(columns(both, height, size, width));
      check.verify(block, images, terms);
      block = images;
      predicted =
          recurrence.add(terms) ? predicted + width * (domain.modulus().bitLength() - 1) : 0;
    }
    return blocks;
  }

  private static WordArray columns(WordArray rows, int height, int first, int count) {
    int width = rows.width();
    long[] words = new long[height * count * width];
    for (int row = 0; row < height; row++) {
      int from = row * (rows.size() / height) + first;
      System.arraycopy(rows.words(), from * width, words, row * count * width, count * width);
    }
    return new WordArray(words, width);
  }

  /** The steps (n/s + n/m) times their price (passes n + PLAIN_COST m) s n are least at this m. */
  private static int cheapestRows(StoredMatrix matrix, int height) {
    return (int) Math.sqrt((double) height * matrix.cost().passes() * matrix.size() / PLAIN_COST);
  }

  /** Tests the relations on the vectors themselves, against fresh random rows. */
  private static boolean hold(long[][] relations, List<WordArray> blocks, StoredMatrix matrix) {
    RowPack arithmetic = RowPack.of(Rings.modular(matrix.domain()).components().get(0));
    Random random = new CheckRandom(new SplittableRandom());
    int size = matrix.size();
    int height = relations.length;
    int length = relations[0].length / arithmetic.width;
    for (int p = 0; p < arithmetic.packsFor(Probe.BITS); p++) {
      long[] rows = arithmetic.random(size, random);
      long[] images = new long[length * arithmetic.width];
      for (int k = 0; k < length; k++) {
        arithmetic.dot(
            images, k, blocks.get(k / height).words(), k % height * size, rows, 0, null, size);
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
