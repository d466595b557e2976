package io.polyeval.ring;

import io.polyeval.poly.GaloisFields;
import io.polyeval.ring.residues.TransformPrimes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Schoolbook arithmetic on BigIntegers in a modular domain: the oracle of the fast paths. */
public final class Naive {
  private final Domain domain;
  private final IntegersMod base;
  private final int degree;
  private final @Nullable GaloisField field;

  /** Takes Z/M, an extension of it, or a Galois field. */
  public Naive(Domain given) {
    field = given instanceof GaloisField f ? f : null;
    domain = field == null ? given : field.extension();
    base = domain instanceof Extension e ? e.base() : (IntegersMod) domain;
    degree = domain instanceof Extension e ? e.degree() : 1;
  }

  /** Returns moduli at the edges of every representation, and some extensions. */
  public static List<Domain> domains() {
    List<Domain> domains = new ArrayList<>();
    for (long small : new long[] {2, 3, 4, 17, 65537, 1_000_000_007, 998_244_353}) {
      domains.add(IntegersMod.of(small));
    }
    domains.add(IntegersMod.of(TransformPrimes.get(0)));
    int[][] powers = {
      {45, 0},
      {46, -1},
      {48, 0},
      {49, -1},
      {49, 0},
      {61, -1},
      {63, 0},
      {64, -1},
      {64, 0},
      {96, -17},
      {128, -1},
      {255, -19},
      {521, -1}
    };
    for (int[] power : powers) {
      domains.add(near(power[0], power[1]));
    }
    domains.add(extension(IntegersMod.of(2), 1, 1, 0, 1, 1, 0, 0, 0, 1));
    domains.add(binary(3, 0));
    domains.add(extension(IntegersMod.of(998_244_353), 5, 0, 7, 1));
    domains.add(extension(IntegersMod.of(10), 3, 1));
    domains.add(extension(near(127, -1), 1, 0, 1));
    domains.add(GaloisFields.of(1 << 8));
    domains.add(GaloisFields.of(5 * 5));
    return domains;
  }

  /** Returns Z/(2^bits + offset). */
  public static IntegersMod near(int bits, int offset) {
    return new IntegersMod(BigInteger.ONE.shiftLeft(bits).add(BigInteger.valueOf(offset)));
  }

  /** Takes F constant first. */
  public static Extension extension(IntegersMod base, long... polynomial) {
    return new Extension(base, base.elements(polynomial));
  }

  /** Returns Z/2 modulo t^degree plus these powers of t. */
  public static Extension binary(int degree, int... powers) {
    long[] f = new long[degree + 1];
    f[degree] = 1;
    Arrays.stream(powers).forEach(power -> f[power] = 1);
    return extension(IntegersMod.of(2), f);
  }

  /** Returns elements whose residues are often 0 or M - 1. */
  public Elements random(Random random, int count) {
    Elements.Builder residues = base.builder();
    for (int i = 0; i < count * degree; i++) {
      int kind = random.nextInt(8);
      residues.add(
          kind < 2
              ? BigInteger.valueOf(-kind)
              : new BigInteger(base.modulus().bitLength() + 8, random));
    }
    return wrap(residues);
  }

  /** Returns elements whose every residue is M - 1. */
  public Elements largest(int count) {
    Elements.Builder residues = base.builder();
    for (int i = 0; i < count * degree; i++) {
      residues.add(-1);
    }
    return wrap(residues);
  }

  private Elements wrap(Elements.Builder residues) {
    WordArray digits = (WordArray) residues.build();
    if (field == null) {
      return digits.withWidth(degree * base.width());
    }
    Elements.Builder integers = field.builder();
    for (int first = 0; first < digits.size(); first += degree) {
      BigInteger value = BigInteger.ZERO;
      for (int i = 0; i < degree; i++) {
        value = value.add(digits.get(first + i).multiply(base.modulus().pow(i)));
      }
      integers.add(value);
    }
    return integers.build();
  }

  private BigInteger[] get(Elements elements, int index) {
    WordArray one = (WordArray) elements.slice(index, index + 1);
    BigInteger[] element = new BigInteger[degree];
    if (field == null) {
      Arrays.setAll(element, one.withWidth(base.width())::get);
    } else {
      BigInteger value = one.get(0);
      Arrays.setAll(element, i -> value.divide(base.modulus().pow(i)).mod(base.modulus()));
    }
    return element;
  }

  /** Returns ab + c. */
  private BigInteger[] multiplyAdd(BigInteger[] a, BigInteger[] b, BigInteger[] c) {
    BigInteger[] sum = new BigInteger[2 * degree - 1];
    Arrays.setAll(sum, i -> i < degree ? c[i] : BigInteger.ZERO);
    for (int i = 0; i < degree; i++) {
      for (int j = 0; j < degree; j++) {
        sum[i + j] = sum[i + j].add(a[i].multiply(b[j]));
      }
    }
    for (int top = sum.length - 1; top >= degree; top--) {
      for (int i = 0; i < degree; i++) {
        BigInteger term = sum[top].multiply(((Extension) domain).polynomial().get(i));
        sum[top - degree + i] = sum[top - degree + i].subtract(term);
      }
    }
    return Arrays.stream(sum, 0, degree).map(r -> r.mod(base.modulus())).toArray(BigInteger[]::new);
  }

  /** Returns the values of g. */
  public Elements evaluate(Elements g, Elements points) {
    BigInteger[][] coefficients = new BigInteger[g.size()][];
    Arrays.setAll(coefficients, i -> get(g, i));
    Elements.Builder values = base.builder();
    for (int point = 0; point < points.size(); point++) {
      BigInteger[] x = get(points, point);
      BigInteger[] sum = get(g, g.size());
      for (int i = g.size() - 1; i >= 0; i--) {
        sum = multiplyAdd(sum, x, coefficients[i]);
      }
      Arrays.stream(sum).forEach(values::add);
    }
    return wrap(values);
  }

  /** Returns the matrix product ab, where a has {@code depth} columns. */
  public Elements product(Elements a, Elements b, int depth) {
    int columns = b.size() / depth;
    Elements.Builder result = base.builder();
    for (int i = 0; i < a.size() / depth * columns; i++) {
      BigInteger[] sum = get(a, a.size());
      for (int j = 0; j < depth; j++) {
        sum = multiplyAdd(get(a, i / columns * depth + j), get(b, j * columns + i % columns), sum);
      }
      Arrays.stream(sum).forEach(result::add);
    }
    return wrap(result);
  }

  /** Returns the polynomial ab + c, trimmed. */
  public Elements multiplyAdd(Elements a, Elements b, Elements c) {
    Elements.Builder result = base.builder();
    for (int k = 0; k < Math.max(c.size(), a.size() + b.size() - 1); k++) {
      BigInteger[] sum = get(c, k);
      for (int i = Math.max(0, k - b.size() + 1); i <= Math.min(k, a.size() - 1); i++) {
        sum = multiplyAdd(get(a, i), get(b, k - i), sum);
      }
      Arrays.stream(sum).forEach(result::add);
    }
    return wrap(result).trimmed();
  }
}
