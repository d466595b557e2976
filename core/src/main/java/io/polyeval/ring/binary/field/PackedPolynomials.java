package io.polyeval.ring.binary.field;

import io.polyeval.ring.binary.bits.BitPolynomials;
import io.polyeval.ring.binary.bits.PackedBits;
import java.util.Arrays;

/** Polynomials over a packed field, constant first unless said otherwise. */
public record PackedPolynomials(PackedField field) {
  /** Estimates a product of two polynomials of this length. */
  public static double productNanos(int degree, double length) {
    return BitPolynomials.nanos(Math.ceil(length * 2 * degree / Long.SIZE))
        + length * PackedField.nanos(degree, 1);
  }

  /** Returns the coefficients of ab in a range, by Kronecker's substitution into GF(2)[x]. */
  public long[] multiply(long[] a, long[] b, int from, int to) {
    int spacing = 2 * field.degree - 1;
    long[] left = spread(a, to, spacing);
    long[] bits = BitPolynomials.multiply(left, a == b ? left : spread(b, to, spacing));
    long[] product = field.zeros(to - from);
    for (int i = from; i < to; i++) {
      field.reduce(product, i - from, bits, (long) i * spacing);
    }
    return product;
  }

  private long[] spread(long[] a, int most, int spacing) {
    int count = Math.min(most, field.count(a));
    return PackedBits.respace(a, count, field.degree, field.words * Long.SIZE, spacing);
  }

  /**
   * Returns the first terms of 1/a, for a constant of 1. Modulo 2, Newton's step takes h to ah^2.
   */
  public long[] inverse(long[] a, int terms) {
    if (terms == 1) {
      return Arrays.copyOf(a, field.words);
    }
    long[] half = inverse(a, (terms + 1) / 2);
    long[] square = field.zeros(terms);
    for (int i = 0; 2 * i < terms; i++) {
      field.multiply(square, 2 * i, half, i, half, i);
    }
    return multiply(a, square, 0, terms);
  }

  public long[] reversed(long[] a) {
    long[] reversed = new long[a.length];
    for (int i = 0; i < a.length; i += field.words) {
      for (int j = 0; j < field.words; j++) {
        reversed[a.length - field.words - i + j] = a[i + j];
      }
    }
    return reversed;
  }

  /** Writes the values at a range of points by Horner's rule. The leading coefficient is first. */
  public void horner(long[] values, long[] reversed, long[] points, int from, int to) {
    for (int i = from * field.words; i < to * field.words; i += field.words) {
      System.arraycopy(reversed, 0, values, i, field.words);
    }
    field.hornerSteps(
        values, points, from, to, new Stride(reversed, 1, 1), field.count(reversed) - 1);
  }

  /** Returns the product of the 1 + xz over a range of points x, one factor at a time. */
  public long[] expand(long[] points, int from, int to) {
    long[] product = field.zeros(to - from + 1);
    product[0] = 1;
    for (int known = 1; known <= to - from; known++) {
      Stride terms = new Stride(product, known, -1);
      Stride lower = new Stride(product, known - 1, -1);
      field.scaleAdd(terms, points, from + known - 1, lower, terms, known);
    }
    return product;
  }
}
