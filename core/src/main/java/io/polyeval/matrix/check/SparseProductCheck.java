package io.polyeval.matrix.check;

import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.plain.CheckRandom;
import io.polyeval.ring.plain.Component;
import io.polyeval.ring.plain.Probe;
import io.polyeval.ring.plain.RowPack;
import io.polyeval.ring.plain.SparePrimes;
import io.polyeval.ring.registry.Rings;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Freivalds' check of h(A)B = C that never writes the columns of B or C out. */
public final class SparseProductCheck {
  private SparseProductCheck() {}

  /** Throws {@link CheckFailedException} unless r h(A) B = rC for random rows r. */
  public static void verify(StoredMatrix a, Elements h, StoredMatrix b, StoredMatrix c) {
    Random random = new CheckRandom(new SplittableRandom());
    if (a.isExact()) {
      SparePrimes.underEach(
          FreivaldsCheck.MAX_ERROR_BITS, random, spare -> verify(a, h, b, c, spare, random));
    } else {
      verify(a, h, b, c, Rings.modular(a.domain()).base(), random);
    }
  }

  private static void verify(
      StoredMatrix a, Elements h, StoredMatrix b, StoredMatrix c, IntegersMod ring, Random random) {
    for (Component component : Rings.modular(ring).components()) {
      RowPack arithmetic = RowPack.of(component);
      long[][] rows = new long[arithmetic.packsFor(Probe.BITS)][];
      Arrays.setAll(rows, p -> arithmetic.random(a.size(), random));
      List<Elements> reduced = List.of(FreivaldsCheck.reduce(h, ring));
      long[][] images = RowImages.of(in(ring, a), null, reduced, component, rows).get(0);
      if (!Arrays.deepEquals(
          new PlainMatrix(in(ring, b), component).timesRows(images),
          new PlainMatrix(in(ring, c), component).timesRows(rows))) {
        throw new CheckFailedException("a product of powers of A is wrong on a random row");
      }
    }
  }

  private static StoredMatrix in(IntegersMod ring, StoredMatrix matrix) {
    return matrix.with(ring, FreivaldsCheck.reduce(matrix.entries(), ring));
  }
}
