package io.polyeval.spectral.check;

import io.polyeval.matrix.check.FreivaldsCheck;
import io.polyeval.matrix.check.PlainMatrix;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.Component;
import io.polyeval.ring.plain.Probe;
import io.polyeval.ring.plain.RowPack;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spectral.field.PrimaryFactor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Confirms on random columns that projectors P are idempotent, add up to I, and have f(A)^e P = 0
 * for the largest Jordan block e of their factor. Only the true projectors do all that.
 */
public final class ProjectorCheck {
  private ProjectorCheck() {}

  /** Takes a projector for each factor, row after row. */
  public static void verify(
      StoredMatrix matrix, List<PrimaryFactor> factors, List<Elements> projectors) {
    int size = matrix.size();
    require(projectors.stream().allMatch(p -> p.size() == (long) size * size), "are not square");
    Random random = CheckFields.random();
    CheckFields.underEach(
        matrix.domain(),
        CheckFields.ANY_ERROR_BITS,
        field -> {
          Component component = Rings.modular(field).components().get(0);
          RowPack arithmetic = RowPack.of(component);
          long[][] columns = new long[arithmetic.packsFor(Probe.BITS)][];
          Arrays.setAll(columns, pack -> arithmetic.random(size, random));
          long[][] sums = new long[columns.length][columns[0].length];
          // A row times the transpose is the matrix times that column.
          PlainMatrix a =
              new PlainMatrix(CheckFields.reduce(matrix, field).transposed(), component);
          List<PrimaryFactor> reduced = PrimaryFactor.reduce(factors, field);
          for (int i = 0; i < factors.size(); i++) {
            WordArray rows = FreivaldsCheck.reduce(projectors.get(i), field);
            PlainMatrix p = new PlainMatrix(StoredMatrix.ofColumns(field, size, rows), component);
            long[][] images = p.timesRows(columns);
            require(Arrays.deepEquals(p.timesRows(images), images), "are not idempotent");
            for (int pack = 0; pack < sums.length; pack++) {
              arithmetic.add(sums[pack], images[pack]);
            }
            for (int k = 0; k < factors.get(i).exponent(); k++) {
              images = apply(arithmetic, a, reduced.get(i).residues(), images);
            }
            require(
                Arrays.stream(images).flatMapToLong(Arrays::stream).allMatch(word -> word == 0),
                "leave the kernels of their factors");
          }
          require(Arrays.deepEquals(sums, columns), "do not add up to I");
        });
  }

  /** Returns f(A) times the columns, for a monic f. */
  private static long[][] apply(RowPack arithmetic, PlainMatrix a, WordArray f, long[][] columns) {
    long[][] sums = columns;
    for (int k = f.size() - 2; k >= 0; k--) {
      sums = a.timesRows(sums);
      for (int pack = 0; pack < sums.length; pack++) {
        arithmetic.addMultiple(sums[pack], columns[pack], f.words(), k);
      }
    }
    return sums;
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new CheckFailedException("the projectors " + fault);
    }
  }
}
