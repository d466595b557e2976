package io.polyeval.simd.elementwise;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.Simd;

/** The twin of {@link VectorKernels}, which also leaves it the entries that fill no vector. */
public final class ScalarKernels implements Kernels {
  /** Eight products of 0.96p and a tight residue stay below 2^52 + p. */
  static final int TERMS_PER_REDUCTION = 8;

  /** Below this a loop beats the call to System.arraycopy. */
  private static final int SHORT_RUN = 16;

  /** Holds the choice, so that it is made on first use. */
  static final class Best {
    static final Kernels INSTANCE = Simd.load(Kernels.class, "VectorKernels", new ScalarKernels());

    private Best() {}
  }

  @Override
  public String description() {
    return "scalar";
  }

  @Override
  public void copy(Grid target, Grid source, int rows, int run) {
    if (run < SHORT_RUN) {
      for (int i = 0; i < run; i++) {
        for (int row = 0; row < rows; row++) {
          target.data[at(target, row, i)] = source.data[at(source, row, i)];
        }
      }
      return;
    }
    for (int row = 0; row < rows; row++) {
      System.arraycopy(source.data, at(source, row, 0), target.data, at(target, row, 0), run);
    }
  }

  @Override
  public void multiply(Grid target, Grid a, Grid b, int rows, int run, Modulus p) {
    for (int row = 0, i = 0; row < rows && run > 0; ) {
      target.data[at(target, row, i)] = p.multiply(a.data[at(a, row, i)], b.data[at(b, row, i)]);
      if (++i == run) {
        i = 0;
        row++;
      }
    }
  }

  @Override
  public void multiplyCrosswise(Grid target, Grid a, Grid b, int rows, int run, Modulus p) {
    multiply(target, a, b.from(0, run), rows, run, p);
    multiply(target.from(0, run), a, b, rows, run, p);
  }

  @Override
  public void rotate(Grid target, Grid source, int rows, int period, int shift) {
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < target.stride; i++) {
        target.data[at(target, row, i)] = source.data[at(source, row, (i + shift) & (period - 1))];
      }
    }
  }

  @Override
  public void fromWords(Grid target, long[] words, int from, int run) {
    for (int i = 0; i < run; i++) {
      target.data[target.offset + i] = Modulus.toDouble(words[from + i]);
    }
  }

  @Override
  public void toWords(long[] words, int from, Grid source, int run, Modulus p) {
    for (int i = 0; i < run; i++) {
      words[from + i] = p.canonical(source.data[source.offset + i]);
    }
  }

  @Override
  public void multiplyAdd(Grid target, Grid a, Grid b, int rows, int run, Modulus p) {
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < run; i++) {
        double product = p.multiply(a.data[at(a, row, i)], b.data[at(b, row, i)]);
        target.data[at(target, row, i)] = p.reduce(target.data[at(target, row, i)]) + product;
      }
    }
  }

  @Override
  public void add(Grid target, Grid a, Grid b, double sign, int rows, int run, Modulus p) {
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < run; i++) {
        target.data[at(target, row, i)] =
            p.reduce(a.data[at(a, row, i)] + sign * b.data[at(b, row, i)]);
      }
    }
  }

  @Override
  public void scale(Grid target, Grid a, double factor, int rows, int run, Modulus p) {
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < run; i++) {
        target.data[at(target, row, i)] = p.multiply(a.data[at(a, row, i)], factor);
      }
    }
  }

  @Override
  public void combine(
      Grid target, Grid a, double alpha, Grid b, double beta, int rows, int run, Modulus p) {
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < run; i++) {
        target.data[at(target, row, i)] =
            p.multiply(a.data[at(a, row, i)], alpha) + p.multiply(b.data[at(b, row, i)], beta);
      }
    }
  }

  @Override
  public void reduce(Grid target, Grid a, int rows, int run, Modulus p) {
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < run; i++) {
        target.data[at(target, row, i)] = p.reduce(a.data[at(a, row, i)]);
      }
    }
  }

  @Override
  public void dot(Grid target, Grid terms, Grid weights, int count, int run, Modulus p) {
    for (int i = 0; i < run; i++) {
      double sum = 0;
      for (int term = 0; term < count; term++) {
        sum += p.multiply(terms.data[at(terms, term, i)], weights.data[weights.offset + term]);
        if ((term + 1) % TERMS_PER_REDUCTION == 0) {
          sum = p.reduce(sum);
        }
      }
      target.data[target.offset + i] = p.reduce(sum);
    }
  }

  @Override
  public void roundedDot(Grid target, Grid terms, Grid weights, int count, int run) {
    for (int i = 0; i < run; i++) {
      double sum = 0;
      for (int term = 0; term < count; term++) {
        sum += terms.data[at(terms, term, i)] * weights.data[weights.offset + term];
      }
      target.data[target.offset + i] = Math.rint(sum);
    }
  }

  @Override
  public void horner(Grid points, int run, double[] coefficients, int length, Modulus p) {
    for (int i = points.offset; i < points.offset + run; i++) {
      double sum = coefficients[length - 1];
      for (int k = length - 2; k >= 0; k--) {
        sum = p.multiply(sum, points.data[i]) + coefficients[k];
      }
      points.data[i] = sum;
    }
  }

  @Override
  public void horner(double[] values, double[] coefficients, double[] points) {
    horner(values, coefficients, points, 0);
  }

  void horner(double[] values, double[] coefficients, double[] points, int from) {
    // A start from zero would give NaN at an infinite point.
    double leading = coefficients.length == 0 ? 0 : coefficients[coefficients.length - 1];
    for (int i = from; i < points.length; i++) {
      double sum = leading;
      for (int k = coefficients.length - 2; k >= 0; k--) {
        sum = Simd.multiplyAdd(sum, points[i], coefficients[k]);
      }
      values[i] = sum;
    }
  }

  private static int at(Grid grid, int row, int column) {
    return grid.offset + row * grid.stride + column;
  }
}
