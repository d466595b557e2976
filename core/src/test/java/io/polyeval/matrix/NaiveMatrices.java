package io.polyeval.matrix;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import io.polyeval.support.Workers;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Oracles on one fraction at a time, and inputs for them. */
public record NaiveMatrices(Domain domain) {
  static final long MEMORY = 1L << 28;

  /** Three workers that, like a cluster's, get copies of what they are sent. */
  public static final Workers REMOTE =
      new Workers() {
        @Override
        public int count() {
          return 3;
        }

        @Override
        public <S extends Serializable, T extends Serializable> List<T> map(
            S shared, int tasks, Task<S, T> task) {
          return LOCAL.map(copy(shared), tasks, copy(task));
        }
      };

  /** Takes "Q", a decimal modulus, or "2^a-b". */
  public static NaiveMatrices over(String name) {
    if (name.equals("Q")) {
      return new NaiveMatrices(Rationals.INSTANCE);
    }
    String[] parts = name.split("[-^]", -1);
    return new NaiveMatrices(
        new IntegersMod(
            parts.length == 1
                ? new BigInteger(name)
                : BigInteger.TWO
                    .pow(Integer.parseInt(parts[1]))
                    .subtract(new BigInteger(parts[2]))));
  }

  @SuppressWarnings("unchecked")
  static <T extends Serializable> T copy(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
      out.flush();
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  public Elements random(Random random, int count) {
    int bits = domain instanceof IntegersMod ring ? ring.modulus().bitLength() + 8 : 64;
    Elements.Builder builder = domain.builder();
    for (int i = 0; i < count; i++) {
      builder.add(new BigInteger(bits, random).subtract(BigInteger.ONE.shiftLeft(bits - 1)));
    }
    return builder.build();
  }

  static Elements fractions(Random random, int count) {
    Elements.Builder builder = Rationals.INSTANCE.builder();
    for (int i = 0; i < count; i++) {
      builder.add(
          new Fraction(
              BigInteger.valueOf(random.nextInt(19) - 9),
              BigInteger.valueOf(1 + random.nextInt(6))));
    }
    return builder.build();
  }

  Elements repeated(BigInteger value, int count) {
    return domain.builder().add(value).build().gather(count, i -> 0);
  }

  /** Returns the matrix with only its nonzero entries stored. */
  SquareMatrix sparse(int size, Elements entries) {
    int[] places = IntStream.range(0, size * size).filter(i -> !entries.isZero(i)).toArray();
    return SquareMatrix.sparse(
        domain,
        size,
        Arrays.stream(places).map(i -> i / size).toArray(),
        Arrays.stream(places).map(i -> i % size).toArray(),
        entries.gather(places.length, i -> places[i]));
  }

  /** Returns g(A)v for each vector, by Horner's rule. */
  Elements apply(int size, Elements matrix, Elements polynomial, Elements vectors) {
    Fraction[] a = unpack(matrix);
    Fraction[] g = unpack(polynomial);
    Elements.Builder results = domain.builder();
    for (int at = 0; at < vectors.size(); at += size) {
      Fraction[] v = unpack(vectors.slice(at, at + size));
      Fraction[] sum = zeros(size);
      for (int k = g.length - 1; k >= 0; k--) {
        sum = plus(times(a, sum), g[k], v);
      }
      Arrays.stream(sum).forEach(results::add);
    }
    return results.build();
  }

  /** Returns the least monic f with f(A)v = 0 for all the vectors, by Gaussian elimination. */
  Elements annihilator(int size, Elements matrix, Elements vectors) {
    Fraction[] a = unpack(matrix);
    Fraction[] power = unpack(vectors);
    int length = power.length;
    List<Fraction[]> basis = new ArrayList<>();
    for (int degree = 0; ; degree++) {
      Fraction[] row = zeros(length + size + 1);
      System.arraycopy(power, 0, row, 0, length);
      row[length + degree] = Fraction.ONE;
      for (Fraction[] other : basis) {
        int pivot = pivot(other);
        row = plus(row, reduce(row[pivot].divide(other[pivot]).negate()), other);
      }
      if (pivot(row) >= length) {
        Elements.Builder f = domain.builder();
        Arrays.stream(row, length, length + degree + 1).forEach(f::add);
        return f.build();
      }
      basis.add(row);
      for (int at = 0; at < length; at += size) {
        System.arraycopy(times(a, Arrays.copyOfRange(power, at, at + size)), 0, power, at, size);
      }
    }
  }

  private static int pivot(Fraction[] row) {
    return IntStream.range(0, row.length)
        .filter(i -> !row[i].equals(Fraction.ZERO))
        .findFirst()
        .orElseThrow();
  }

  private static Fraction[] zeros(int count) {
    Fraction[] zeros = new Fraction[count];
    Arrays.fill(zeros, Fraction.ZERO);
    return zeros;
  }

  private Fraction[] times(Fraction[] a, Fraction[] v) {
    Fraction[] image = zeros(v.length);
    for (int i = 0; i < a.length; i++) {
      image[i / v.length] = image[i / v.length].add(a[i].multiply(v[i % v.length]));
    }
    return image;
  }

  private Fraction[] plus(Fraction[] x, Fraction factor, Fraction[] y) {
    Fraction[] sum = new Fraction[x.length];
    Arrays.setAll(sum, i -> reduce(x[i].add(factor.multiply(y[i]))));
    return sum;
  }

  private Fraction reduce(Fraction x) {
    return domain instanceof IntegersMod ? unpack(domain.builder().add(x).build())[0] : x;
  }

  private static Fraction[] unpack(Elements elements) {
    Fraction[] values = new Fraction[elements.size()];
    Arrays.setAll(
        values,
        i ->
            elements instanceof WordArray words
                ? Fraction.of(words.get(i))
                : ((FractionArray) elements).get(i));
    return values;
  }
}
