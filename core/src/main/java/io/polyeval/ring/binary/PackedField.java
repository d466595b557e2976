package io.polyeval.ring.binary;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;

/**
 * (Z/2)[t]/(F) on elements of {@link #words} words, with the coefficient of t^i in bit i. Nothing
 * divides, so F may be reducible. Positions count elements. An instance serves one thread.
 */
abstract sealed class PackedField permits OneWordField, ManyWordField {
  /** The degree of F. */
  final int degree;

  /** The words of an element. */
  final int words;

  PackedField(int degree) {
    this.degree = degree;
    words = PackedBits.words(degree);
  }

  /** Takes F constant first, with its leading 1. */
  static PackedField of(WordArray polynomial) {
    int degree = polynomial.size() - 1;
    long[] tail = PackedBits.pack(polynomial.slice(0, degree).words());
    return degree <= Long.SIZE
        ? new OneWordField(degree, tail[0])
        : new ManyWordField(degree, tail);
  }

  /** Estimates {@link #fix} and so many uses of the factor. */
  static double nanos(int degree, double uses) {
    return degree <= Long.SIZE
        ? OneWordField.scalingNanos(degree, uses)
        : ManyWordField.scalingNanos(PackedBits.words(degree), uses);
  }

  /** Takes elements of the domain, which have a word for each bit. */
  final long[] pack(Elements elements) {
    long[] bits = PackedBits.pack(((WordArray) elements).words());
    return PackedBits.respace(bits, elements.size(), degree, degree, words * Long.SIZE);
  }

  /** Undoes {@link #pack}. */
  final WordArray unpack(long[] elements) {
    int count = count(elements);
    long[] bits = PackedBits.respace(elements, count, degree, words * Long.SIZE, degree);
    return new WordArray(PackedBits.unpack(bits, Math.multiplyExact(count, degree)), degree);
  }

  final int count(long[] elements) {
    return elements.length / words;
  }

  /** Returns so many zeros. */
  final long[] zeros(int count) {
    return new long[Math.multiplyExact(count, words)];
  }

  /** Sets {@code target[to]} to {@code a[from] b[at]}. */
  abstract void multiply(long[] target, int to, long[] a, int from, long[] b, int at);

  /** Sets {@code target[to]} to the remainder of the 2 degree - 1 bits from a position on. */
  abstract void reduce(long[] target, int to, long[] bits, long position);

  /** Makes {@code x[at]} the factor of {@link #scaleAdd}, with tables if the uses repay them. */
  abstract void fix(long[] x, int at, int uses);

  /** Sets {@code target[to]} to the fixed factor times {@code a[from]}, plus {@code c[at]}. */
  abstract void scaleAdd(long[] target, int to, long[] a, int from, long[] c, int at);
}
