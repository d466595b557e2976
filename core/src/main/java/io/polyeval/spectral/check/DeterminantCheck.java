package io.polyeval.spectral.check;

import io.polyeval.matrix.storage.Denominators;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import io.polyeval.ring.plain.SparePrimes;
import io.polyeval.spectral.field.Echelon;
import java.util.Arrays;
import java.util.List;

/**
 * Confirms an exact characteristic polynomial by its definition: at a random z, modulo a random
 * prime, it must equal det(zI - A), which Gaussian elimination finds in n^3/3 plain products.
 */
public final class DeterminantCheck {
  /** The bytes for each entry of a block: as residues, as a dense matrix, and as two triangles. */
  public static final int ENTRY_BYTES = 4 * Long.BYTES;

  private DeterminantCheck() {}

  /** Takes the diagonal blocks of a block triangular A. */
  public static void verify(List<StoredMatrix> blocks, Elements polynomial) {
    int size = blocks.stream().mapToInt(StoredMatrix::size).sum();
    double bits = CheckFields.bits(List.of(polynomial));
    for (StoredMatrix block : blocks) {
      bits += 2.0 * block.size() * (Math.max(0, Denominators.growth(block)) + 1);
    }
    CheckFields.underEach(
        Rationals.INSTANCE,
        bits,
        spare -> {
          PlainRing field = PlainRing.of(spare);
          long[] z = field.random(CheckFields.random());
          long[] product = field.one();
          for (StoredMatrix block : blocks) {
            product = field.multiply(product, determinant(block, spare, z));
          }
          long[] value = field.valueAt(SparePrimes.reduce(polynomial, spare).words(), z);
          if (polynomial.size() != size + 1 || !Arrays.equals(value, product)) {
            throw new CheckFailedException(
                "the characteristic polynomial is not det(zI - A) at a random z");
          }
        });
  }

  private static long[] determinant(StoredMatrix block, IntegersMod spare, long[] z) {
    PlainRing field = PlainRing.of(spare);
    int size = block.size();
    long[] columns = ((WordArray) CheckFields.reduce(block, spare).densified().entries()).words();
    Echelon echelon = new Echelon(field, size, size);
    long[] column = new long[size];
    for (int j = 0; j < size; j++) {
      field.subtract(column, Run.same(field.zero(), 0), Run.of(columns, j * size), size);
      column[j] = field.add(field.get(column, j), z)[0];
      echelon.add(column);
    }
    return echelon.determinant();
  }
}
