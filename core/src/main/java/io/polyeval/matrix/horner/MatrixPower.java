package io.polyeval.matrix.horner;

import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.registry.Rings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the kernels claim to be A^exponent. It shortens a check, which first has to confirm it. */
public record MatrixPower(StoredMatrix matrix, int exponent) {
  /** The kernels take about this many products of one plane in the time of one plain product. */
  private static final double KERNEL_SPEEDUP = 6;

  /** Converting one plane of an entry for a squaring and back, in plain products. */
  private static final double CONVERSION = 12;

  /** A plain product whose factors pass 32 bits costs this many of those that do not, a word. */
  private static final double WIDE_COST = 3;

  /** Beside its planes, a squaring holds this many matrices: the factor, parts, and their join. */
  private static final int SQUARING_COPIES = 4;

  /** So many sums of rows may be held even if they take more memory than the matrix. */
  private static final int MIN_SUMS = 1 << 12;

  /**
   * Returns the power with which rows r g(A) cost the least, or null if they need none.
   *
   * @param known a power that costs nothing
   * @param length the most coefficients in one of the {@code count} polynomials g
   */
  public static @Nullable MatrixPower cheapest(
      StoredMatrix a, @Nullable MatrixPower known, int length, int count, int packs) {
    ModularKind ring = Rings.modular(a.domain());
    double cells = (double) a.size() * a.size();
    double plain =
        packs
            * Math.pow(ring.width(), 2)
            * (ring.base().modulus().bitLength() > 32 ? WIDE_COST : 1);
    double step = plain * (a.entries().size() + (double) a.size());
    double planes = a.cost().planes();
    double squaring = cells * planes * (a.size() / KERNEL_SPEEDUP + CONVERSION);
    long memoryBytes = Runtime.getRuntime().maxMemory() / 8;
    boolean maySquare =
        cells * Long.BYTES * (planes + SQUARING_COPIES * ring.width()) <= memoryBytes;
    List<MatrixPower> starts = new ArrayList<>(List.of(new MatrixPower(a, 1)));
    if (known != null) {
      starts.add(known);
    }
    MatrixPower best = null;
    int bestSquarings = 0;
    double least = step * length;
    for (MatrixPower start : starts) {
      for (int s = 0; (s == 0 || maySquare) && (long) start.exponent << s < length; s++) {
        int d = start.exponent << s;
        double sums = (double) count * length / d;
        double cost = s * squaring + step * d + plain * cells * sums;
        if (d > 1 && sums <= Math.max(MIN_SUMS, a.size()) && cost < least) {
          best = start;
          bestSquarings = s;
          least = cost;
        }
      }
    }
    return best == null ? null : best.squared(bestSquarings, memoryBytes);
  }

  private MatrixPower squared(int times, long memoryBytes) {
    StoredMatrix power = matrix.densified();
    for (int i = 0; i < times; i++) {
      power =
          power.with(
              power.domain(), HornerSetup.product(power, memoryBytes).apply(power.entries()));
    }
    return new MatrixPower(power, exponent << times);
  }
}
