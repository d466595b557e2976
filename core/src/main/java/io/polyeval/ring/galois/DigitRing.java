package io.polyeval.ring.galois;

import io.polyeval.ring.GaloisField;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Plain arithmetic in GF(p^k) for an odd p: that of the extension, on the integers' digits. */
final class DigitRing extends PlainRing {
  private final GaloisField field;
  private final PlainRing digits;

  DigitRing(GaloisField field, PlainRing digits) {
    super(field.extension().base(), field.width());
    this.field = field;
    this.digits = digits;
  }

  private long[] split(long[] elements) {
    return field.toExtension(new WordArray(elements, width)).words();
  }

  private long[] split(Run run, int i) {
    return split(get(run.words(), run.first() + i * run.step()));
  }

  private long[] join(long[] coefficients) {
    return field.fromExtension(new WordArray(coefficients, digits.width)).words();
  }

  private void put(long[] target, int to, long[] coefficients) {
    System.arraycopy(join(coefficients), 0, target, to * width, width);
  }

  @Override
  public void dot(
      long[] target,
      int to,
      long[] a,
      int from,
      long[] b,
      int at,
      int @Nullable [] index,
      int count) {
    WordArray left = new WordArray(a, width).slice(from, from + count);
    WordArray right =
        new WordArray(b, width).gather(count, i -> index == null ? at + i : index[at + i]);
    long[] sum = digits.zero();
    digits.dot(sum, 0, split(left.words()), 0, split(right.words()), 0, count);
    put(target, to, sum);
  }

  @Override
  public void multiplyAdd(long[] target, int to, Run a, Run b, Run c, int count) {
    for (int i = 0; i < count; i++) {
      put(target, to + i, digits.multiplyAdd(split(a, i), split(b, i), split(c, i)));
    }
  }

  @Override
  public void subtract(long[] target, Run a, Run b, int count) {
    for (int i = 0; i < count; i++) {
      put(target, i, digits.subtract(split(a, i), split(b, i)));
    }
  }

  @Override
  public long[] valuesAt(long[] coefficients, long[] points) {
    return join(digits.valuesAt(split(coefficients), split(points)));
  }

  @Override
  public long[] random(Random random) {
    return join(digits.random(random));
  }
}
