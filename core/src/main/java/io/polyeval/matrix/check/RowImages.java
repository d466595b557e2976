package io.polyeval.matrix.check;

import io.polyeval.matrix.horner.MatrixPower;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.Component;
import io.polyeval.ring.plain.RowPack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows r g(A) in plain arithmetic. The rows r A^i for i below d serve every chunk of d
 * coefficients of every g, and Horner's rule in A^d joins the chunks.
 */
final class RowImages {
  private RowImages() {}

  /**
   * Returns, for each polynomial, the image of each pack of rows.
   *
   * @param power A^d, or null to take each polynomial as one chunk
   * @throws CheckFailedException if the rows show that the power is wrong
   */
  static List<long[][]> of(
      StoredMatrix matrix,
      @Nullable MatrixPower power,
      List<Elements> polynomials,
      Component component,
      long[][] rows) {
    RowPack arithmetic = RowPack.of(component);
    PlainMatrix a = new PlainMatrix(matrix, component);
    int length = polynomials.stream().mapToInt(Elements::size).max().orElse(0);
    int d = power == null ? Math.max(1, length) : power.exponent();
    int chunks = Math.max(0, length - 1) / d + 1;
    List<long[]> coefficients = polynomials.stream().map(component::load).toList();
    long[][][][] sums = new long[polynomials.size()][chunks][rows.length][rows[0].length];
    long[][] step = rows;
    for (int i = 0; i < d; i++) {
      step = i == 0 ? step : a.timesRows(step);
      for (int which = 0; which < sums.length; which++) {
        Elements g = polynomials.get(which);
        for (int at = i; at < g.size(); at += d) {
          for (int p = 0; p < rows.length && !g.isZero(at); p++) {
            arithmetic.addMultiple(sums[which][at / d][p], step[p], coefficients.get(which), at);
          }
        }
      }
    }
    if (power != null) {
      PlainMatrix giant = new PlainMatrix(power.matrix(), component);
      if (!Arrays.deepEquals(giant.timesRows(rows), a.timesRows(step))) {
        throw new CheckFailedException("A^" + d + " is wrong on a random row");
      }
      for (long[][][] own : sums) {
        for (int chunk = chunks - 1; chunk > 0; chunk--) {
          long[][] carried = giant.timesRows(own[chunk]);
          for (int p = 0; p < rows.length; p++) {
            arithmetic.add(own[chunk - 1][p], carried[p]);
          }
        }
      }
    }
    List<long[][]> images = new ArrayList<>();
    Arrays.stream(sums).forEach(own -> images.add(own[0]));
    return images;
  }
}
