package io.polyeval.spectral.check;

import io.polyeval.matrix.check.FreivaldsCheck;
import io.polyeval.matrix.check.PlainMatrix;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.Component;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.Probe;
import io.polyeval.ring.plain.RowPack;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spectral.field.Echelon;
import io.polyeval.spectral.field.PrimaryFactor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Confirms bases of eigenspaces: there is a vector for each Jordan block, they are independent, and
 * Av = tv modulo f on random rows. A vector has n entries of deg f coefficients each.
 */
public final class EigenvectorCheck {
  private EigenvectorCheck() {}

  /** Takes a basis for each factor, which is to be in reduced row echelon form if normalized. */
  public static void verify(
      StoredMatrix matrix, List<PrimaryFactor> factors, List<Elements> bases, boolean normalized) {
    int size = matrix.size();
    for (int i = 0; i < factors.size(); i++) {
      PrimaryFactor f = factors.get(i);
      require(
          bases.get(i).size() == (long) f.blocks().size() * size * f.degree(),
          "are not one for each Jordan block");
      if (normalized) {
        requireReduced(matrix.domain(), bases.get(i), size, f.degree());
      }
    }
    Random random = CheckFields.random();
    CheckFields.underEach(
        matrix.domain(),
        CheckFields.ANY_ERROR_BITS,
        field -> {
          Component component = Rings.modular(field).components().get(0);
          RowPack arithmetic = RowPack.of(component);
          long[][] rows = new long[arithmetic.packsFor(Probe.BITS)][];
          Arrays.setAll(rows, pack -> arithmetic.random(size, random));
          long[][] images =
              new PlainMatrix(CheckFields.reduce(matrix, field), component).timesRows(rows);
          List<PrimaryFactor> reduced = PrimaryFactor.reduce(factors, field);
          for (int i = 0; i < factors.size(); i++) {
            int degree = factors.get(i).degree();
            WordArray byPowers = byPowers(FreivaldsCheck.reduce(bases.get(i), field), size, degree);
            for (int pack = 0; pack < rows.length; pack++) {
              requireEigenvectors(
                  arithmetic, reduced.get(i).residues(), byPowers, rows[pack], images[pack]);
            }
            if (!normalized) {
              requireIndependent(PlainRing.of(field), byPowers, size, degree);
            }
          }
        });
  }

  /** Returns for each vector the n coefficients of 1, then those of t, and so on. */
  private static WordArray byPowers(WordArray basis, int size, int degree) {
    int length = size * degree;
    return basis.gather(basis.size(), i -> i - i % length + i % size * degree + i % length / size);
  }

  /** With v the sum of v_k t^k, the equation says that A v_k + f_k v_(d-1) = v_(k-1). */
  private static void requireEigenvectors(
      RowPack arithmetic, WordArray f, WordArray byPowers, long[] rows, long[] images) {
    int size = rows.length / arithmetic.width;
    int degree = f.size() - 1;
    long[] words = byPowers.words();
    for (int first = 0; first < byPowers.size(); first += size * degree) {
      long[] top = arithmetic.dot(words, first + (degree - 1) * size, rows, size);
      long[] below = new long[arithmetic.width];
      for (int k = 0; k < degree; k++) {
        long[] sum = arithmetic.dot(words, first + k * size, images, size);
        arithmetic.addMultiple(sum, top, f.words(), k);
        require(Arrays.equals(sum, below), "do not satisfy Av = tv modulo f");
        below = arithmetic.dot(words, first + k * size, rows, size);
      }
    }
  }

  /** Eigenvectors are independent exactly if all their v_k are, over the field of the entries. */
  private static void requireIndependent(
      PlainRing field, WordArray byPowers, int size, int degree) {
    int count = byPowers.size() / size;
    if (count == degree) {
      require(byPowers.trimmed().size() > 0, "include zero");
      return;
    }
    Echelon echelon = new Echelon(field, size, count);
    for (int i = 0; i < count; i++) {
      require(echelon.add(byPowers.slice(i * size, (i + 1) * size).words()), "are dependent");
    }
  }

  /** This form also shows that the vectors are independent. */
  private static void requireReduced(Domain domain, Elements basis, int size, int degree) {
    int length = size * degree;
    Elements one = domain.elements(1).slice(0, degree);
    for (int row = 0, previous = -1; row < basis.size(); row += length) {
      int first = 0;
      while (first < length && basis.isZero(row + first)) {
        first++;
      }
      boolean holds =
          first > previous
              && first < length
              && first % degree == 0
              && basis.slice(row + first, row + first + degree).equals(one);
      for (int above = 0; holds && above < row; above += length) {
        holds = basis.slice(above + first, above + first + degree).trimmed().size() == 0;
      }
      require(holds, "are not in reduced row echelon form");
      previous = first;
    }
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new CheckFailedException("the eigenvectors of a factor " + fault);
    }
  }
}
