package io.polyeval.multipoint.roots;

import static java.math.BigInteger.ONE;

import io.polyeval.multipoint.roots.panel.FourierSum;
import io.polyeval.multipoint.roots.panel.PanelTransform;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.support.Strides;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;

/**
 * A transform too long for one machine: entry k of its result, for k below the size N, is factor
 * after^k times the sum of a_j (before root^k)^j. With N = PC for P classes, it takes two steps
 * with one exchange between them.
 *
 * <ol>
 *   <li>{@link #across} takes, for some i below C, the entries a_i, a_(i + C), a_(i + 2C), ... and
 *       transforms them at size P. Its value c is entry i of the remainder modulo z^C - (before
 *       root^c)^C.
 *   <li>{@link #within} takes that whole remainder, and finds the entries c, c + P, c + 2P, ... of
 *       the result by a transform of size C.
 * </ol>
 *
 * <p>{@link FoldingCheck} confirms the result.
 */
public record LongFourierSum(
    IntegersMod field,
    long size,
    BigInteger root,
    BigInteger before,
    BigInteger after,
    BigInteger factor)
    implements Serializable {
  /** Words that are transposed and transformed at a time, to stay in the second-level cache. */
  private static final int STRIP_WORDS = 1 << 14;

  /** Fewer rows than this would neither fill the lanes nor read whole cache lines. */
  private static final int MIN_STRIP = 16;

  /** Tells whether a set has such transforms: a power of two of points in a prime field. */
  public static boolean exists(RootSet set) {
    return set.kind().asIntegersMod().isPresent() && RadixTwoTransform.exists(set);
  }

  /** Returns the transform from coefficients to the values on a set, in natural order. */
  public static LongFourierSum evaluation(RootSet set) {
    return new LongFourierSum(
        set.kind().base(), set.size(), number(set.root()), number(set.shift()), ONE, ONE);
  }

  /** Returns the transform from the values on a set, in natural order, to the coefficients. */
  public static LongFourierSum interpolation(RootSet set) {
    BigInteger p = set.kind().base().modulus();
    return new LongFourierSum(
        set.kind().base(),
        set.size(),
        number(set.root()).modInverse(p),
        ONE,
        number(set.shift()).modInverse(p),
        BigInteger.valueOf(set.size()).modInverse(p));
  }

  private static BigInteger number(Elements element) {
    return ((WordArray) element).get(0);
  }

  /** Returns first base^exponent, for an exponent of either sign. */
  BigInteger term(BigInteger first, BigInteger base, long exponent) {
    BigInteger p = field.modulus();
    return base.modPow(BigInteger.valueOf(exponent), p).multiply(first).mod(p);
  }

  private Elements element(BigInteger base, long exponent) {
    return field.builder().add(term(ONE, base, exponent)).build();
  }

  /**
   * Takes a table with a column for each of C/P values of i, and a_(i + qC) in row q. Returns a
   * list for each class, with an entry for each column.
   */
  public List<Elements> across(int classes, Elements table) {
    long stride = size / classes;
    int columns = Math.toIntExact(stride / classes);
    int rows = table.size() / columns;
    int width = field.width();
    RootTransform transform =
        RootTransform.of(
            new RootSet(field, classes, element(root, stride), element(before, stride), false));
    int cached = Integer.highestOneBit(STRIP_WORDS / width / Math.max(rows, classes));
    int strip = Math.min(columns, Math.max(MIN_STRIP, cached));
    long[] source = ((WordArray) table).words();
    long[] gathered = new long[strip * rows * width];
    long[][] lists = new long[classes][columns * width];
    for (int from = 0; from < columns; from += strip) {
      for (int row = 0; row < rows; row++) {
        Strides.copy(source, row * columns + from, 1, gathered, row, rows, strip, width);
      }
      Elements values = transform.forward(new WordArray(gathered, width), rows);
      for (int c = 0; c < classes; c++) {
        Strides.copy(((WordArray) values).words(), c, classes, lists[c], from, 1, strip, width);
      }
    }
    return Stream.of(lists).<Elements>map(words -> new WordArray(words, width)).toList();
  }

  /** Takes the C entries that {@link #across} gave a class, in order, and returns the class. */
  public Elements within(int classes, int c, Elements remainder) {
    FourierSum local =
        new FourierSum(
            field,
            remainder.size(),
            term(ONE, root, classes),
            term(before, root, c),
            term(ONE, after, classes),
            term(factor, after, c),
            false,
            false);
    return new PanelTransform(local).apply((WordArray) remainder, remainder.size());
  }
}
