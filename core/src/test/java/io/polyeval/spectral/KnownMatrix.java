package io.polyeval.spectral;

import io.polyeval.matrix.SquareMatrix;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A matrix built from its Jordan form, and its projectors, by one fraction at a time. */
final class KnownMatrix {
  final Domain domain;
  final List<Eigenvalue> eigenvalues;
  final int size;
  final Fraction[][] entries;
  final List<Fraction[][]> projectors = new ArrayList<>();

  /** Puts the companion matrix of f^k on the diagonal for each block of size k. */
  KnownMatrix(Domain domain, List<Eigenvalue> eigenvalues) {
    this.domain = domain;
    this.eigenvalues = eigenvalues;
    size = eigenvalues.stream().mapToInt(value -> value.degree() * value.multiplicity()).sum();
    entries = zeros();
    int at = 0;
    for (Eigenvalue value : eigenvalues) {
      Fraction[][] projector = zeros();
      projectors.add(projector);
      for (int block : value.blockSizes()) {
        Fraction[] power = timesPower(new Fraction[] {Fraction.ONE}, value, block);
        int rows = power.length - 1;
        for (int i = 0; i < rows; i++) {
          projector[at + i][at + i] = Fraction.ONE;
          entries[at + i][at + rows - 1] = power[i].negate();
          if (i > 0) {
            entries[at + i][at + i - 1] = Fraction.ONE;
          }
        }
        at += rows;
      }
    }
  }

  static Fraction of(long value) {
    return Fraction.of(BigInteger.valueOf(value));
  }

  static Fraction[] unpack(Elements elements) {
    return IntStream.range(0, elements.size())
        .mapToObj(
            i ->
                elements instanceof WordArray words
                    ? Fraction.of(words.get(i))
                    : ((FractionArray) elements).get(i))
        .toArray(Fraction[]::new);
  }

  Elements pack(Fraction[]... rows) {
    Elements.Builder builder = domain.builder();
    Arrays.stream(rows).flatMap(Arrays::stream).forEach(builder::add);
    return builder.build();
  }

  private Fraction[][] zeros() {
    Fraction[][] rows = new Fraction[size][size];
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, Fraction.ZERO));
    return rows;
  }

  private Fraction[] timesPower(Fraction[] start, Eigenvalue value, int exponent) {
    Fraction[] f = unpack(value.polynomial());
    Fraction[] power = start;
    for (int k = 0; k < exponent; k++) {
      Fraction[] next = new Fraction[power.length + f.length - 1];
      Arrays.fill(next, Fraction.ZERO);
      for (int i = 0; i < power.length; i++) {
        for (int j = 0; j < f.length; j++) {
          next[i + j] = next[i + j].add(power[i].multiply(f[j]));
        }
      }
      power = unpack(pack(next));
    }
    return power;
  }

  /** Conjugates by so many random shears. With few the matrix still falls into blocks. */
  KnownMatrix sheared(int count, Random random) {
    for (int step = 0; step < count && size > 1; step++) {
      int i = random.nextInt(size);
      int j = (i + 1 + random.nextInt(size - 1)) % size;
      shear(i, j, of(random.nextBoolean() ? 1 : -1));
    }
    return this;
  }

  /** Adds a multiple of row j to row i, and undoes that on the columns. */
  KnownMatrix shear(int i, int j, Fraction factor) {
    List<Fraction[][]> all = new ArrayList<>(projectors);
    all.add(entries);
    for (Fraction[][] m : all) {
      for (int k = 0; k < size; k++) {
        m[i][k] = m[i][k].add(factor.multiply(m[j][k]));
      }
      for (int k = 0; k < size; k++) {
        m[k][j] = m[k][j].add(factor.multiply(m[k][i]).negate());
      }
    }
    return this;
  }

  SquareMatrix dense() {
    return SquareMatrix.dense(domain, size, pack(entries));
  }

  /** Stores the zeros too. */
  SquareMatrix sparse() {
    int[] rows = IntStream.range(0, size * size).map(i -> i / size).toArray();
    int[] columns = IntStream.range(0, size * size).map(i -> i % size).toArray();
    return SquareMatrix.sparse(domain, size, rows, columns, pack(entries));
  }

  Elements characteristicPolynomial() {
    Fraction[] product = {Fraction.ONE};
    for (Eigenvalue value : eigenvalues) {
      product = timesPower(product, value, value.multiplicity());
    }
    return pack(product);
  }

  /** Returns Av - tv modulo f. */
  Elements residual(Eigenvalue value, Elements vector) {
    int d = value.degree();
    Fraction[] f = unpack(value.polynomial());
    Fraction[] v = unpack(vector);
    Fraction[] rest = new Fraction[size * d];
    for (int at = 0; at < rest.length; at++) {
      int k = at % d;
      rest[at] = f[k].multiply(v[at - k + d - 1]).add(k == 0 ? Fraction.ZERO : v[at - 1].negate());
      for (int j = 0; j < size; j++) {
        rest[at] = rest[at].add(entries[at / d][j].multiply(v[j * d + k]));
      }
    }
    return pack(rest);
  }

  /** Returns the rank, over the field of the entries, of the coefficients of each power of t. */
  int rank(SpectralRows basis) {
    int d = basis.eigenvalue().degree();
    List<Fraction[]> kept = new ArrayList<>();
    for (int at = 0; at < basis.count() * d; at++) {
      int k = at % d;
      Fraction[] row = unpack(basis.row(at / d).gather(size, i -> i * d + k));
      for (Fraction[] earlier : kept) {
        int pivot = pack(earlier).trimmed().size() - 1;
        Fraction factor = row[pivot].divide(earlier[pivot]).negate();
        for (int i = 0; i < size; i++) {
          row[i] = row[i].add(factor.multiply(earlier[i]));
        }
        row = unpack(pack(row));
      }
      if (pack(row).trimmed().size() > 0) {
        kept.add(row);
      }
    }
    return kept.size();
  }
}
