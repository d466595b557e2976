package io.polyeval.matrix.chebyshev;

import io.polyeval.matrix.product.BlockSizes;
import io.polyeval.matrix.product.MatrixOperator;
import io.polyeval.matrix.storage.SparsePattern;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.registry.Rings;
import io.polyeval.simd.Grid;
import io.polyeval.simd.matrix.SparseClenshaw;
import io.polyeval.simd.matrix.SparseProduct;
import io.polyeval.support.Counts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Clenshaw's recurrence for the sum of c_k T_k(X) v, where X = (A - centre I)/radius. From the top,
 * b_k = c_k v + 2X b_(k+1) - b_(k+2), and the last step, with X for 2X, gives the sum. Every pair
 * of a vector and a series is one <em>track</em>, and a step takes all tracks through A together.
 * Thread-safe.
 */
public final class MatrixClenshaw implements Serializable {
  /** A track has its vector and two iterates, and a dense one a product as well. */
  public static final int ARRAYS = 4;

  /** With so many steps in a pass, fetching A costs little, and their bands still fit the cache. */
  private static final int WAVE_STEPS = 8;

  /** Shorter bands spend their time on calls. */
  private static final int MIN_BAND = 256;

  private static final long serialVersionUID = 1;

  private final StoredMatrix matrix;
  private final double centre;
  private final double radius;

  /** No entry of a sparse matrix is further from the diagonal. */
  private final int band;

  private transient @Nullable MatrixOperator packed;

  /** Takes a matrix of doubles, and the interval. */
  public MatrixClenshaw(StoredMatrix matrix, double centre, double radius) {
    this.matrix = matrix;
    this.centre = centre;
    this.radius = radius;
    band = matrix.pattern() == null ? 0 : Math.max(MIN_BAND, matrix.pattern().bandwidth());
  }

  /** Returns the image of each vector under each series: all those of the first vector first. */
  public double[] apply(List<double[]> series, double[] vectors, long memoryBytes) {
    int size = matrix.size();
    int tracks = Math.multiplyExact(vectors.length / size, series.size());
    double[] images = new double[Math.multiplyExact(tracks, size)];
    int most = BlockSizes.vectors(matrix, (long) ARRAYS * Double.BYTES, memoryBytes);
    for (int first = 0; first < tracks; first += most) {
      Block block = new Block(series, first, Math.min(most, tracks - first));
      if (matrix.pattern() == null) {
        applyDense(block, vectors, images);
      } else {
        applySparse(block, matrix.pattern(), vectors, images);
      }
    }
    return images;
  }

  private record Block(List<double[]> series, int first, int count) {
    int length() {
      return series.stream().mapToInt(c -> c.length).max().orElse(0);
    }

    int vector(int track) {
      return (first + track) / series.size();
    }

    double coefficient(int track, int k) {
      double[] c = series.get((first + track) % series.size());
      return track < count && k < c.length ? c[k] : 0;
    }

    double[] coefficients(int k, int width) {
      return IntStream.range(0, width).mapToDouble(track -> coefficient(track, k)).toArray();
    }
  }

  private double scale(int k) {
    return (k == 0 ? 1 : 2) / radius;
  }

  /** The tracks are columns, so one cache line serves several. */
  private void applySparse(Block block, SparsePattern pattern, double[] vectors, double[] images) {
    int size = matrix.size();
    int width = SparseClenshaw.get().padded(block.count);
    double[] start = new double[Math.multiplyExact(size, width)];
    int[] sources = new int[block.count];
    Arrays.setAll(sources, track -> block.vector(track) * size);
    for (int i = 0; i < size; i++) {
      for (int track = 0; track < sources.length; track++) {
        start[i * width + track] = vectors[sources[track] + i];
      }
    }
    // Step k writes to the array k % 2, so the sum ends in the first.
    double[][] iterates = new double[2][start.length];
    for (int top = block.length() - 1; top >= 0; top -= WAVE_STEPS) {
      List<SparseClenshaw.Step> steps = new ArrayList<>();
      for (int k = top; k > Math.max(-1, top - WAVE_STEPS); k--) {
        double[] coefficients = block.coefficients(k, width);
        steps.add(
            new SparseClenshaw.Step(
                iterates[k % 2], iterates[1 - k % 2], start, coefficients, scale(k), centre));
      }
      wave(steps, pattern);
    }
    for (int i = 0; i < size; i++) {
      for (int track = 0; track < block.count; track++) {
        images[(block.first + track) * size + i] = iterates[0][i * width + track];
      }
    }
  }

  /**
   * Takes several steps in one pass. A band of rows needs only the bands beside it, so each step
   * can follow one band behind the step before, whose rows are still in the cache.
   */
  private void wave(List<SparseClenshaw.Step> steps, SparsePattern pattern) {
    double[] entries = ((DoubleArray) matrix.entries()).values();
    SparseProduct.Rows rows =
        new SparseProduct.Rows(pattern.starts, pattern.columns, new Grid(entries, 0, 0));
    int bands = Counts.ceilDiv(matrix.size(), band);
    for (int front = 0; front < bands + steps.size() - 1; front++) {
      for (int i = Math.max(0, front - bands + 1); i <= Math.min(front, steps.size() - 1); i++) {
        int from = (front - i) * band;
        int count = Math.min(band, matrix.size() - from);
        SparseClenshaw.get().take(steps.get(i), rows, from, from + count);
      }
    }
  }

  /** The tracks are rows, and a step is one matrix product. */
  private void applyDense(Block block, double[] vectors, double[] images) {
    int size = matrix.size();
    MatrixRing ring = Rings.kind(matrix.domain()).matrices(size).get();
    MatrixOperator operator = packed(ring);
    MatrixPlanes product = MatrixPlanes.allocate(1, (long) block.count * size);
    double[] newer = new double[block.count * size];
    double[] older = new double[newer.length];
    for (int k = block.length() - 1; k >= 0; k--) {
      operator.apply(ring, product, new MatrixPlanes(newer, 0, 0), block.count, false);
      double scale = scale(k);
      for (int track = 0; track < block.count; track++) {
        double c = block.coefficient(track, k);
        int from = (block.vector(track) - track) * size;
        for (int at = track * size; at < (track + 1) * size; at++) {
          double shifted = product.data[product.offset + at] - centre * newer[at];
          older[at] = scale * shifted + (c * vectors[from + at] - older[at]);
        }
      }
      double[] spare = newer;
      newer = older;
      older = spare;
    }
    System.arraycopy(newer, 0, images, block.first * size, newer.length);
  }

  private synchronized MatrixOperator packed(MatrixRing ring) {
    if (packed == null) {
      packed = MatrixOperator.load(matrix, ring);
    }
    return packed;
  }
}
