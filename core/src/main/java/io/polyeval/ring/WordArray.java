package io.polyeval.ring;

import io.polyeval.support.Internal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Elements of {@link IntegersMod}, {@link Extension} or {@link GaloisField}, {@code width} unsigned
 * 64-bit words each. A residue lies in 0..M-1, low word first; an extension element is its
 * residues, constant first; a field element is one integer in 0..Q-1.
 */
public final class WordArray implements Elements {
  private static final long serialVersionUID = 1;

  /** Null while {@link #narrow} holds the elements. */
  private final long @Nullable [] wide;

  /** Elements of a byte each, which the kernels for bytes pass on in an eighth of the memory. */
  private final byte @Nullable [] narrow;

  private final int width;
  private transient volatile long @Nullable [] widened;

  /** Wraps {@code words}, which must already be reduced, without copying. */
  public WordArray(long[] words, int width) {
    if (width < 1 || words.length % width != 0) {
      throw new IllegalArgumentException(words.length + " words are no multiple of " + width);
    }
    this.width = width;
    wide = words;
    narrow = null;
  }

  private WordArray(byte[] values) {
    width = 1;
    wide = null;
    narrow = values;
  }

  /**
   * Wraps unsigned bytes without copying. They become words when those are first asked for.
   *
   * @hidden
   */
  @Internal
  public static WordArray ofBytes(byte[] values) {
    return new WordArray(values);
  }

  /**
   * Returns the bytes that the elements still are, for reading only. Once there are words, only
   * those count, so that what is written is what was checked.
   *
   * @hidden
   */
  @Internal
  public Optional<byte[]> asBytes() {
    return widened == null ? Optional.ofNullable(narrow) : Optional.empty();
  }

  /** Returns the backing array, for reading only. */
  public long[] words() {
    return wide != null ? wide : widen();
  }

  private long[] widen() {
    long[] words = widened;
    if (words == null) {
      byte[] values = Objects.requireNonNull(narrow);
      words = new long[values.length];
      for (int i = 0; i < values.length; i++) {
        words[i] = values[i] & 0xFF;
      }
      widened = words;
    }
    return words;
  }

  /** Returns the number of words in an element. */
  public int width() {
    return width;
  }

  /** Returns the same words cut into elements of another width. */
  public WordArray withWidth(int newWidth) {
    return newWidth == width ? this : new WordArray(words(), newWidth);
  }

  /**
   * Returns the same numbers in another number of words each, which must hold them.
   *
   * @hidden
   */
  @Internal
  public WordArray resized(int newWidth) {
    if (newWidth == width) {
      return this;
    }
    long[] words = words();
    long[] result = new long[Math.multiplyExact(size(), newWidth)];
    for (int word = 0; word < Math.min(width, newWidth); word++) {
      for (int i = 0; i < result.length / newWidth; i++) {
        result[i * newWidth + word] = words[i * width + word];
      }
    }
    return new WordArray(result, newWidth);
  }

  /** Returns the residue at {@code index}. */
  public BigInteger get(int index) {
    long[] words = words();
    if (width == 1 && words[index] >= 0) {
      return BigInteger.valueOf(words[index]);
    }
    ByteBuffer bytes = ByteBuffer.allocate(width * Long.BYTES);
    for (int word = width - 1; word >= 0; word--) {
      bytes.putLong(words[index * width + word]);
    }
    return new BigInteger(1, bytes.array());
  }

  /** Writes the low {@code width} words of a non-negative value at {@code offset}. */
  static void store(BigInteger value, long[] target, int offset, int width) {
    if (width == 1) {
      target[offset] = value.longValue();
      return;
    }
    Arrays.fill(target, offset, offset + width, 0);
    byte[] bytes = value.toByteArray();
    for (int i = 0; i < Math.min(bytes.length, width * Long.BYTES); i++) {
      target[offset + i / Long.BYTES] |= (bytes[bytes.length - 1 - i] & 0xFFL) << (i % 8 * 8);
    }
  }

  @Override
  public int size() {
    return narrow != null ? narrow.length : words().length / width;
  }

  @Override
  public boolean isZero(int index) {
    long[] words = words();
    for (int word = index * width; word < (index + 1) * width; word++) {
      if (words[word] != 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public WordArray gather(int count, IntUnaryOperator source) {
    long[] words = words();
    long[] result = new long[Math.multiplyExact(count, width)];
    for (int i = 0; i < count; i++) {
      int from = source.applyAsInt(i);
      if (from >= 0 && width == 1) {
        result[i] = words[from];
      } else if (from >= 0) {
        System.arraycopy(words, from * width, result, i * width, width);
      }
    }
    return new WordArray(result, width);
  }

  @Override
  public WordArray slice(int from, int to) {
    if (from == 0 && to == size()) {
      return this;
    }
    if (from == to) {
      return new WordArray(new long[0], width);
    }
    if (narrow != null && widened == null && from < to && to <= narrow.length) {
      return new WordArray(Arrays.copyOfRange(narrow, from, to));
    }
    int start = Math.min(from, size()) * width;
    int end = Math.addExact(start, Math.multiplyExact(to - from, width));
    return new WordArray(Arrays.copyOfRange(words(), start, end), width);
  }

  @Override
  public WordArray concat(List<? extends Elements> others) {
    long added = others.stream().mapToLong(Elements::size).sum() * width;
    if (added > 0
        && hasNoWords()
        && others.stream().allMatch(other -> ((WordArray) other).hasNoWords())) {
      ByteBuffer all = ByteBuffer.allocate(Math.toIntExact(size() + added));
      Stream.concat(Stream.of(this), others.stream().map(WordArray.class::cast))
          .filter(part -> part.narrow != null)
          .forEach(part -> all.put(part.narrow));
      return new WordArray(all.array());
    }
    long[] words = words();
    long[] result = Arrays.copyOf(words, Math.toIntExact(words.length + added));
    int end = words.length;
    for (Elements other : others) {
      long[] next = ((WordArray) other).words();
      System.arraycopy(next, 0, result, end, next.length);
      end += next.length;
    }
    return new WordArray(result, width);
  }

  private boolean hasNoWords() {
    return size() == 0 || asBytes().isPresent();
  }

  @Override
  public long bytes() {
    return (long) size() * width * Long.BYTES;
  }

  @Override
  public WordArray trimmed() {
    return (WordArray) Elements.super.trimmed();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof WordArray that
        && width == that.width
        && Arrays.equals(words(), that.words());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(words());
  }

  @Override
  public String toString() {
    Object[] values = new Object[size()];
    Arrays.setAll(values, this::get);
    return Arrays.toString(values);
  }
}
