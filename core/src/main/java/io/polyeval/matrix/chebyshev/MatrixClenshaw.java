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
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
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

  private static final long serialVersionUID = 1;

  private final StoredMatrix matrix;
  private final double centre;
  private final double radius;
  private transient @Nullable MatrixOperator packed;

  /** Takes a matrix of doubles, and the interval. */
  public MatrixClenshaw(StoredMatrix matrix, double centre, double radius) {
    this.matrix = matrix;
    this.centre = centre;
    this.radius = radius;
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
    double[] entries = ((DoubleArray) matrix.entries()).values();
    SparseProduct.Rows rows =
        new SparseProduct.Rows(pattern.starts, pattern.columns, new Grid(entries, 0, 0));
    double[] newer = new double[start.length];
    double[] older = new double[start.length];
    double[] coefficients = new double[width];
    for (int k = block.length() - 1; k >= 0; k--) {
      for (int track = 0; track < width; track++) {
        coefficients[track] = block.coefficient(track, k);
      }
      SparseClenshaw.get().step(older, rows, newer, start, coefficients, scale(k), centre);
      double[] spare = newer;
      newer = older;
      older = spare;
    }
    for (int i = 0; i < size; i++) {
      for (int track = 0; track < block.count; track++) {
        images[(block.first + track) * size + i] = newer[i * width + track];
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
