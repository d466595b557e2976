package io.polyeval.ring.binary.field;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.binary.bits.PackedBits;

/**
 * (Z/2)[t]/(F) on elements of {@link #words} words, with the coefficient of t^i in bit i. Nothing
 * divides, so F may be reducible. Positions count elements. An instance serves one thread.
 */
public abstract sealed class PackedField permits OneWordField, ManyWordField {
  /** The degree of F. */
  public final int degree;

  /** The words of an element. */
  public final int words;

  /** F without its leading 1. */
  final long[] tail;

  PackedField(int degree, long[] tail) {
    this.tail = tail;
    this.degree = degree;
    words = PackedBits.words(degree);
  }

  /** Takes F constant first, with its leading 1. */
  public static PackedField of(WordArray polynomial) {
    int degree = polynomial.size() - 1;
    long[] tail = PackedBits.pack(polynomial.slice(0, degree).words());
    return switch (tail.length) {
      case 1 -> new OneWordField(degree, tail[0]);
      case 2 -> new TwoWordField(degree, tail);
      default -> new ManyWordField(degree, tail);
    };
  }

  /** Estimates {@link #scaleAdd} on so many elements. */
  public static double nanos(int degree, double uses) {
    return switch (PackedBits.words(degree)) {
      case 1 -> OneWordField.scalingNanos(degree, uses);
      case 2 -> TwoWordField.scalingNanos(uses);
      default -> ManyWordField.scalingNanos(PackedBits.words(degree), uses);
    };
  }

  /** Returns a packed copy of elements of the domain. */
  public final long[] pack(Elements elements) {
    return ((WordArray) elements).width() == words ? view(elements).clone() : view(elements);
  }

  /**
   * Returns elements of the domain packed, for reading only. A Galois field has them so, and an
   * extension has a word for each bit.
   */
  public final long[] view(Elements elements) {
    if (((WordArray) elements).width() == words) {
      return ((WordArray) elements).words();
    }
    long[] bits = PackedBits.pack(((WordArray) elements).words());
    return PackedBits.respace(bits, elements.size(), degree, degree, words * Long.SIZE);
  }

  /** Undoes {@link #pack}, for a domain whose elements have so many words. */
  public final WordArray unpack(long[] elements, int width) {
    if (width == words) {
      return new WordArray(elements, words);
    }
    int count = count(elements);
    long[] bits = PackedBits.respace(elements, count, degree, words * Long.SIZE, degree);
    return new WordArray(PackedBits.unpack(bits, Math.multiplyExact(count, degree)), degree);
  }

  public final int count(long[] elements) {
    return elements.length / words;
  }

  /** Returns so many zeros. */
  public final long[] zeros(int count) {
    return new long[Math.multiplyExact(count, words)];
  }

  /** Sets {@code target[to]} to {@code a[from] b[at]}. */
  public abstract void multiply(long[] target, int to, long[] a, int from, long[] b, int at);

  /** Sets {@code target[to]} to the remainder of the 2 degree - 1 bits from a position on. */
  abstract void reduce(long[] target, int to, long[] bits, long position);

  /**
   * Sets {@code target[i] = x[at] a[i] + c[i]} for each i below count in turn, so a step may read
   * what the one before has written. The factor gets tables if the count repays them.
   */
  public abstract void scaleAdd(Stride target, long[] x, int at, Stride a, Stride c, int count);

  /** Takes the values at a range of points through so many steps of Horner's rule. */
  void hornerSteps(long[] values, long[] points, int from, int to, Stride terms, int count) {
    for (int p = from; p < to; p++) {
      Stride sum = Stride.same(values, p);
      scaleAdd(sum, points, p, sum, terms, count);
    }
  }
}
