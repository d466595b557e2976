package io.polyeval.ring.binary;

import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** (Z/2)[t]/(F) by shifts of BigIntegers: quicker than {@link Naive}, and as simple. */
public record BitOracle(Extension domain, BigInteger modulus) {
  /** Returns rings at the edges of words and tables: with a random F, a sparse one, and t^k. */
  public static List<BitOracle> rings() {
    List<BitOracle> rings = new ArrayList<>();
    for (int k : new int[] {2, 3, 8, 9, 16, 17, 32, 33, 63, 64, 65, 127, 128, 129, 192, 257}) {
      rings.add(random(k));
    }
    rings.add(of(Naive.binary(8, 0, 2, 3, 4)));
    rings.add(of(Naive.binary(128, 0, 1, 2, 7)));
    rings.add(of(Naive.binary(163, 0, 3, 6, 7)));
    rings.add(of(Naive.binary(256, 0, 63, 64, 127, 128, 192)));
    rings.add(of(Naive.binary(256, 0, 193)));
    rings.add(of(Naive.binary(130, 0, 1, 2, 3, 4, 5, 6)));
    rings.add(of(Naive.binary(5)));
    rings.add(of(Naive.binary(70)));
    return rings;
  }

  static BitOracle random(int degree) {
    long[] f = new Random(degree).longs(degree + 1L, 0, 2).toArray();
    f[degree] = 1;
    return of(Naive.extension(IntegersMod.of(2), f));
  }

  static BitOracle of(Extension domain) {
    return new BitOracle(domain, number(domain.polynomial().words()));
  }

  private static BigInteger number(long[] bits) {
    BigInteger number = BigInteger.ZERO;
    for (int i = 0; i < bits.length; i++) {
      number = bits[i] == 0 ? number : number.setBit(i);
    }
    return number;
  }

  /** Returns random elements; the first has every bit set, and the second none. */
  public WordArray random(Random random, int count) {
    int k = domain.degree();
    long[] bits =
        IntStream.range(0, count * k)
            .mapToLong(i -> i < 2 * k ? 1 - i / k : random.nextInt(2))
            .toArray();
    return new WordArray(bits, k);
  }

  List<BigInteger> numbers(Elements elements) {
    return IntStream.range(0, elements.size())
        .mapToObj(i -> number(((WordArray) elements).slice(i, i + 1).words()))
        .toList();
  }

  BigInteger multiply(BigInteger a, BigInteger b) {
    BigInteger product = BigInteger.ZERO;
    for (int i = a.bitLength() - 1; i >= 0; i--) {
      product = product.shiftLeft(1);
      product = product.testBit(domain.degree()) ? product.xor(modulus) : product;
      product = a.testBit(i) ? product.xor(b) : product;
    }
    return product;
  }

  /** Returns the values of g. */
  public WordArray evaluate(Elements g, Elements points) {
    List<BigInteger> coefficients = numbers(g);
    int k = domain.degree();
    long[] bits = new long[points.size() * k];
    int at = 0;
    for (BigInteger x : numbers(points)) {
      BigInteger sum = BigInteger.ZERO;
      for (int i = g.size() - 1; i >= 0; i--) {
        sum = multiply(sum, x).xor(coefficients.get(i));
      }
      for (int bit = 0; bit < k; bit++) {
        bits[at++] = sum.testBit(bit) ? 1 : 0;
      }
    }
    return new WordArray(bits, k);
  }

  @Override
  public String toString() {
    return modulus.toString(16);
  }
}
