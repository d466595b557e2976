package io.polyeval.matrix.minpoly;

import io.polyeval.matrix.check.PlainMatrix;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.Component;
import io.polyeval.ring.plain.Probe;
import io.polyeval.ring.plain.RowPack;
import io.polyeval.ring.registry.Rings;
import java.util.Arrays;
import java.util.Random;

/**
 * Confirms in plain arithmetic the terms u A^i v that the kernels give a {@link
 * WiedemannCandidates}. For a random column z and random weights c, a row w, its successor wA and
 * its terms wV must have (wA)z + (wV)c = w(Az + Vc). That takes two sums of n products for each
 * row, and no product with A.
 */
final class SequenceCheck {
  private final RowPack arithmetic;
  private final int size;
  private final int count;
  private final long[][] columns;
  private final long[][] weights;
  private final long[][] images;

  /** Takes the transpose of A over a prime field, and the vectors V. */
  SequenceCheck(StoredMatrix transposed, Elements vectors, Random random) {
    Component field = Rings.modular(transposed.domain()).components().get(0);
    arithmetic = RowPack.of(field);
    size = transposed.size();
    count = vectors.size() / size;
    columns = new long[arithmetic.packsFor(Probe.BITS)][];
    weights = new long[columns.length][];
    Arrays.setAll(columns, p -> arithmetic.random(size, random));
    Arrays.setAll(weights, p -> arithmetic.random(count, random));
    images = new PlainMatrix(transposed, field).timesRows(columns);
    long[] entries = field.load(vectors.gather(vectors.size(), i -> i % count * size + i / count));
    for (int p = 0; p < columns.length; p++) {
      long[] combined = new long[images[p].length];
      for (int j = 0; j < size; j++) {
        arithmetic.dot(combined, j, entries, j * count, weights[p], 0, null, count);
      }
      arithmetic.add(images[p], combined);
    }
  }

  /** Takes some rows, their successors, and their products with each vector, row after row. */
  void verify(WordArray rows, WordArray successors, WordArray terms) {
    for (int row = 0; row < rows.size() / size; row++) {
      for (int p = 0; p < columns.length; p++) {
        long[] found = arithmetic.dot(successors.words(), row * size, columns[p], size);
        arithmetic.add(found, arithmetic.dot(terms.words(), row * count, weights[p], count));
        if (!Arrays.equals(found, arithmetic.dot(rows.words(), row * size, images[p], size))) {
          throw new CheckFailedException("a term u A^i v is wrong in plain arithmetic");
        }
      }
    }
  }
}
