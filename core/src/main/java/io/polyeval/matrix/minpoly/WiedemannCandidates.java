package io.polyeval.matrix.minpoly;

import io.polyeval.matrix.product.BlockSizes;
import io.polyeval.matrix.product.MatrixOperator;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Candidates for annihilating polynomials over a prime field, by Wiedemann's method: the recurrence
 * of u A^i v for random rows u. The rows u A^i serve all vectors at once.
 *
 * <p>A candidate f comes from 2n terms, or from more than 2 deg f. So if it annihilates v, the true
 * polynomial has no higher degree, the terms were enough to determine it, and f is that polynomial.
 * That holds only if the terms are right, so a {@link SequenceCheck} confirms them.
 */
final class WiedemannCandidates {
  /** Terms of the first try; a low degree is found without running to 2n. */
  private static final int FIRST_TERMS = 64;

  /** Each try has this many times the terms of the last, so the wasted ones are at most a third. */
  private static final int GROWTH = 4;

  /** A recurrence must predict this many terms beyond the 2 deg f that determine it. */
  private static final int MARGIN = 20;

  /** Rows are drawn until a given factor is missed with a chance of about 2^-16. */
  private static final int PROJECTION_BITS = 16;

  private final StoredMatrix transposed;
  private final PlainRing field;
  private final MatrixRing ring;
  private final MatrixOperator operator;
  private final WordArray rows;
  private final int projections;
  private final long memoryBytes;

  /** Takes the transpose of A. Each {@code extra} row makes a miss less likely. */
  WiedemannCandidates(
      StoredMatrix transposed, int extra, SplittableRandom random, long memoryBytes) {
    this.transposed = transposed;
    this.memoryBytes = memoryBytes;
    IntegersMod domain = (IntegersMod) transposed.domain();
    field = PlainRing.of(domain);
    ring = Rings.kind(domain).matrices(transposed.size()).get();
    operator = MatrixOperator.load(transposed, ring);
    projections = (PROJECTION_BITS - 1) / (domain.modulus().bitLength() - 1) + 1 + extra;
    rows = randomRow(domain, projections * transposed.size(), random);
  }

  /** Returns uniform residues of at most a word. */
  static WordArray randomRow(IntegersMod ring, int size, SplittableRandom random) {
    BigInteger modulus = ring.modulus();
    long bound = modulus.bitLength() < Long.SIZE ? modulus.longValue() : Long.MAX_VALUE;
    return ring.elements(random.longs(size, 0, bound).toArray());
  }

  /** Returns the number of rows u, and of random vectors that stand for the whole space. */
  int projections() {
    return projections;
  }

  /** Returns a candidate for each {@code group} vectors together. */
  List<WordArray> candidates(Elements vectors, int group) {
    int size = transposed.size();
    WordArray[] found = new WordArray[vectors.size() / size / group];
    List<Integer> open = IntStream.range(0, found.length).boxed().toList();
    for (long wanted = FIRST_TERMS; !open.isEmpty(); wanted *= GROWTH) {
      int terms = (int) (2 * wanted > 2L * size ? 2L * size : wanted);
      long bytes = (long) terms * projections * group * 2 * field.width * Long.BYTES;
      int most = (int) Math.max(1, Math.min(memoryBytes / 4, BlockSizes.MAX_BYTES) / bytes);
      List<Integer> unsettled = new ArrayList<>();
      for (int first = 0; first < open.size(); first += most) {
        List<Integer> part = open.subList(first, Math.min(open.size(), first + most));
        WordArray all = sequences(Vectors.select(vectors, size * group, part), terms);
        for (int i = 0; i < part.size(); i++) {
          List<WordArray> own = sequencesOf(all, terms, i * group, group);
          WordArray candidate = Recurrences.common(field, field.domain().elements(1), own, size);
          found[part.get(i)] = candidate;
          if (terms < 2L * size && 2 * (candidate.size() - 1) + MARGIN > terms) {
            unsettled.add(part.get(i));
          }
        }
      }
      open = unsettled;
    }
    return List.of(found);
  }

  /** Returns, for each i in turn, the products of the rows u A^i with the vectors. */
  private WordArray sequences(Elements vectors, int terms) {
    ConfirmedRows steps = new ConfirmedRows(transposed, ring, operator, rows, vectors);
    return (WordArray)
        Vectors.join(Stream.<Elements>generate(steps::advance).limit(terms).toList());
  }

  private List<WordArray> sequencesOf(WordArray all, int terms, int firstVector, int group) {
    int step = all.size() / terms;
    List<WordArray> sequences = new ArrayList<>();
    for (int vector = firstVector; vector < firstVector + group; vector++) {
      for (int row = 0; row < projections; row++) {
        int at = row * (step / projections) + vector;
        sequences.add(all.gather(terms, i -> i * step + at));
      }
    }
    return sequences;
  }
}
