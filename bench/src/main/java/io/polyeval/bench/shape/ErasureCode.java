package io.polyeval.bench.shape;

import io.polyeval.multipoint.Progression;
import io.polyeval.poly.GaloisFields;
import io.polyeval.ring.Elements;
import io.polyeval.ring.GaloisField;
import io.polyeval.ring.WordArray;
import io.polyeval.rows.PointSet;
import io.polyeval.rows.RowMap;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The task {@code encode}: rows of bytes evaluated at 1, 2, 3, ... in GF(2^8). They come in blocks,
 * as a job reads them. The choice {@code checked} adds the check.
 */
final class ErasureCode {
  private static final GaloisField FIELD = GaloisFields.of(256);

  private ErasureCode() {}

  private static RowMap map(WorkShape shape) {
    if (!shape.ring().equals(FIELD.order().toString()) || shape.size(1) > 255) {
      throw new IllegalArgumentException("needs the ring 256, and at most 255 points");
    }
    PointSet points = PointSet.of(Progression.range(FIELD, BigInteger.ONE), shape.size(1));
    return RowMap.evaluation(points, shape.size(0)).withExpectedRows(shape.size(2));
  }

  /** Takes a stream of residues modulo 256. */
  static List<Elements> blocks(WorkShape shape, RandomInputs random) {
    int step = map(shape).plan().rowsPerBlock();
    List<Elements> blocks = new ArrayList<>();
    for (int row = 0; row < shape.size(2); row += step) {
      int count = Math.min(step, shape.size(2) - row) * shape.size(0);
      long[] drawn = ((WordArray) random.next(count)).words();
      byte[] bytes = new byte[count];
      for (int i = 0; i < count; i++) {
        bytes[i] = (byte) drawn[i];
      }
      blocks.add(WordArray.ofBytes(bytes));
    }
    return blocks;
  }

  static Workload.Attempt attempt(WorkShape shape, List<Elements> blocks, String choice) {
    Supplier<List<Elements>> run =
        () -> {
          RowMap map = map(shape);
          return blocks.stream()
              .map(rows -> choice.equals("checked") ? map.apply(rows) : map.applyUnchecked(rows))
              .toList();
        };
    return new Workload.Attempt(map(shape).plan().route().name(), 0, run);
  }

  /** Hashes the blocks as one list, as {@link ResultDigest} would. */
  static String digest(List<Elements> blocks) {
    long hash = 0;
    for (Elements block : blocks) {
      for (long value : ((WordArray) block).words()) {
        hash = RandomInputs.mix(hash + RandomInputs.GAMMA + value);
      }
    }
    return Long.toHexString(hash);
  }
}
