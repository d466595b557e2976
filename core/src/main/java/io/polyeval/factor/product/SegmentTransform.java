package io.polyeval.factor.product;

import static io.polyeval.simd.limbs.ComplexKernels.ROOT_ENTRIES;

import io.polyeval.ring.limbs.LimbLayout;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.limbs.ComplexKernels;
import io.polyeval.simd.limbs.FourierKernels;
import io.polyeval.support.Counts;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The floating-point transform of one real polynomial. With y = z^m and w = e^(i pi/3), the half
 * size works modulo y^c - w, and the whole size modulo y^c + w too. Conjugates come for free, so
 * these stand for the integer moduli y^2c - y^c + 1 and y^4c + y^2c + 1, and s = 2cm.
 *
 * <p>A small matrix takes the <em>segments</em> of m coefficients to the <em>nodes</em>, which are
 * the remainders modulo each y - t: m real parts, then m imaginary. Passes of radix 4 take a node
 * down to <em>leaves</em> of one vector, which are multiplied as polynomials, so nothing moves
 * between lanes. As c is any small number, sizes lie close together.
 */
final class SegmentTransform {
  private static final int LEAF = LimbLayout.LANES;

  /** One more node is as good as another pass of radix 4. */
  private static final int MAX_NODES = 7;

  private static final ComplexKernels PASSES = ComplexKernels.get();
  private static final FourierKernels KERNELS = FourierKernels.get();
  private static final Map<Integer, SegmentTransform> BY_STEP = new ConcurrentHashMap<>();

  /** The m, c and s above. */
  final int segment;

  final int nodes;
  final int step;

  /** The cosine and sine of each leaf's z^LEAF. */
  final double[] leafRoots;

  private final double[][] roots;
  private final Grid toNodes;
  private final Grid fromHalf;
  private final Grid fromWhole;

  /** Angles are counted in so many parts of a turn, which makes them all integers. */
  private final long turn;

  private SegmentTransform(int length) {
    segment = segment(length);
    nodes = Counts.ceilDiv(length, 2 * segment);
    step = 2 * nodes * segment;
    turn = 24L * nodes * segment;
    long[] angles = new long[2 * nodes];
    toNodes = new Grid(new double[4 * nodes * (2 * nodes + 1)], 0, 2 * nodes + 1);
    for (int node = 0; node < 2 * nodes; node++) {
      angles[node] = turn / (6L * nodes) * (1 + node / nodes * 3L + node % nodes * 6L);
      for (int j = 0; j <= 2 * nodes; j++) {
        toNodes.data[2 * node * toNodes.stride + j] = cosine(j * angles[node]);
        toNodes.data[(2 * node + 1) * toNodes.stride + j] = sine(j * angles[node]);
      }
    }
    fromHalf = toSegments(angles, nodes);
    fromWhole = toSegments(angles, 2 * nodes);
    roots = new double[passes(segment)][];
    for (int pass = 0; pass < roots.length; pass++) {
      roots[pass] = new double[angles.length * ROOT_ENTRIES];
      angles = split(angles, roots[pass]);
    }
    leafRoots = new double[2 * angles.length];
    for (int leaf = 0; leaf < angles.length; leaf++) {
      leafRoots[2 * leaf] = cosine(angles[leaf]);
      leafRoots[2 * leaf + 1] = sine(angles[leaf]);
    }
  }

  /** Returns the least transform whose s is at least the length. */
  static SegmentTransform of(int length) {
    return BY_STEP.computeIfAbsent(step(length), SegmentTransform::new);
  }

  static int step(int length) {
    int pair = 2 * segment(length);
    return Counts.ceilDiv(length, pair) * pair;
  }

  private static int segment(int length) {
    int segment = FourierKernels.RUN_VECTORS * LEAF;
    while (2L * MAX_NODES * segment < length) {
      segment *= 4;
    }
    return segment;
  }

  private static int passes(int segment) {
    return Counts.ceilLog(segment / LEAF) / 2;
  }

  /**
   * Bounds the error of a coefficient in a sum of {@code count} products ab, in units of 2^-53 sum
   * |a| |b| in 2-norms, by the argument in {@code LimbTransform}. A matrix with d columns adds d +
   * 4 to each entry's relative error, and so sqrt(d) times that to a transform's. A leaf's product
   * adds LEAF + 8. Folding by w lengthens each factor by at most sqrt(3/2), and reading a
   * coefficient off the real and imaginary parts multiplies its error by 2/sqrt(3).
   */
  static double error(int length, int count) {
    int segment = segment(length);
    int columns = step(length) / segment + 1;
    double matrices = 2 * (columns + 4) * Math.sqrt(columns) + 2 * (columns + 4);
    return 1.74 * (matrices + 21 * passes(segment) + 2 * (LEAF + 8) + count);
  }

  /** Writes the roots of a pass, and returns the angles of the moduli after it. */
  private long[] split(long[] angles, double[] table) {
    long[] children = new long[4 * angles.length];
    for (int i = 0; i < angles.length; i++) {
      long angle = angles[i] / 4;
      for (int power = 1; power <= 3; power++) {
        table[i * ROOT_ENTRIES + 2 * power - 2] = cosine(power * angle);
        table[i * ROOT_ENTRIES + 2 * power - 1] = sine(power * angle);
      }
      children[4 * i] = angle;
      children[4 * i + 1] = angle + turn / 2;
      children[4 * i + 2] = angle + turn / 4;
      children[4 * i + 3] = angle + 3 * turn / 4;
    }
    return children;
  }

  /**
   * The mean of the nodes times t^-j is r_j + v r_(j + count), for real segments r and v = t^count.
   * The matrix also divides by the radix of each pass.
   */
  private Grid toSegments(long[] angles, int count) {
    Grid matrix = new Grid(new double[4 * count * count], 0, 2 * count);
    long wrap = count * angles[0];
    double scale = LEAF / (sine(wrap) * count * segment);
    for (int j = 0; j < count; j++) {
      for (int node = 0; node < count; node++) {
        long angle = j * angles[node];
        int low = j * matrix.stride + 2 * node;
        int high = low + count * matrix.stride;
        matrix.data[low] = scale * sine(wrap + angle);
        matrix.data[low + 1] = -scale * cosine(wrap + angle);
        matrix.data[high] = -scale * sine(angle);
        matrix.data[high + 1] = scale * cosine(angle);
      }
    }
    return matrix;
  }

  private double sine(long angle) {
    return cosine(angle - turn / 4);
  }

  /** Whole right angles are taken out exactly, so that the rounded angle is at most pi/4. */
  private double cosine(long angle) {
    long right = turn / 4;
    long whole = Math.floorDiv(angle + right / 2, right);
    double rest = (double) (angle - whole * right) / (double) right * (Math.PI / 2);
    double value = whole % 2 == 0 ? Math.cos(rest) : -Math.sin(rest);
    return (whole & 2) == 0 ? value : -value;
  }

  /** Writes {@code count} nodes, which is c or 2c, from at most 2c + 1 segments. */
  void forward(Grid values, int count, Grid coefficients, int segments) {
    Grid source = inSegments(coefficients);
    for (int node = 0; node < count; node++) {
      Grid own = inSegments(values).from(2 * node, 0);
      KERNELS.combineRows(own, source, toNodes.from(2 * node, 0), 2, segments, 0);
      for (int pass = 0, blocks = 1; pass < roots.length; pass++, blocks *= 4) {
        PASSES.forward4(own, segment, segment / (4 * blocks), blocks, roots[pass], node * blocks);
      }
    }
  }

  /** Writes an even number of segments, rounded to integers, and spoils the nodes. */
  void inverse(Grid coefficients, int first, int segments, Grid values, int count) {
    for (int node = 0; node < count; node++) {
      Grid own = inSegments(values).from(2 * node, 0);
      for (int pass = roots.length - 1; pass >= 0; pass--) {
        int blocks = 1 << (2 * pass);
        PASSES.inverse4(own, segment, segment / (4 * blocks), blocks, roots[pass], node * blocks);
      }
    }
    Grid matrix = (count == nodes ? fromHalf : fromWhole).from(first, 0);
    KERNELS.combineRows(
        inSegments(coefficients), inSegments(values), matrix, segments, 2 * count, Modulus.ROUNDER);
  }

  private Grid inSegments(Grid run) {
    return new Grid(run.data, run.offset, segment);
  }
}
