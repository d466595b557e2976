package io.polyeval.input.elements;

import io.polyeval.input.numbers.LongDigits;
import io.polyeval.input.numbers.PlainDigits;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.plain.Words;
import io.polyeval.ring.residues.Limbs;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Collects residues, or polynomials in t over them, in the array that becomes the block. A number
 * in 0..M-1 goes from its digits to its words, and any other through the ring's own builder.
 */
final class ResidueCollector implements Elements.Builder {
  private static final long[] NONE = {};

  /** Up to here, converting in place beats halving and then copying. */
  private static final int MAX_DIRECT_DIGITS = 2048;

  /** A longer exponent is past every degree, and past an int. */
  private static final int EXPONENT_DIGITS = 9;

  private final IntegersMod.ResidueBuilder reducer;
  private final long[] modulus;
  private final int width;
  private final int stride;
  private final boolean isPolynomial;

  /** Zeros from {@code end} on. */
  private long[] words = NONE;

  private int end;

  /** The words of the block before, which the next one most likely has too. */
  private int expected;

  ResidueCollector(Notation notation) {
    IntegersMod ring = notation.residues().orElseThrow();
    reducer = ring.builder();
    width = ring.width();
    modulus = Limbs.words(ring.modulus(), width);
    stride = notation.terms() * width;
    isPolynomial = notation.isPolynomial();
  }

  private void reserve(int elements) {
    int needed = Math.addExact(end, Math.multiplyExact(elements, stride));
    if (needed > words.length) {
      words = Arrays.copyOf(words, Math.max(Math.max(needed, expected), 2 * words.length));
    }
  }

  void addUnsigned(long[] values, int count) {
    reserve(count);
    if (stride == 1) {
      System.arraycopy(values, 0, words, end, count);
    } else {
      for (int i = 0; i < count; i++) {
        words[end + i * stride] = values[i];
      }
    }
    if (width == 1 && !areReduced(values, count)) {
      for (int i = 0; i < count; i++) {
        words[end + i * stride] = Long.remainderUnsigned(values[i], modulus[0]);
      }
    }
    end += count * stride;
  }

  private boolean areReduced(long[] values, int count) {
    long bound = modulus[0];
    long all = -1;
    for (int i = 0; i < count; i++) {
      all &= Words.below(values[i], bound);
    }
    return all != 0;
  }

  @Override
  public ResidueCollector add(long value) {
    reserve(1);
    long magnitude = Math.abs(value);
    words[end] = magnitude;
    if (!isReduced(end)) {
      words[end] = Long.remainderUnsigned(magnitude, modulus[0]);
    }
    if (value < 0) {
      negate(end);
    }
    end += stride;
    return this;
  }

  @Override
  public ResidueCollector add(BigInteger value) {
    return add(reducer.add(value).build());
  }

  @Override
  public ResidueCollector add(Fraction value) {
    return add(reducer.add(value).build());
  }

  /** Appends one element, or one residue as a constant. */
  ResidueCollector add(WordArray element) {
    reserve(1);
    System.arraycopy(element.words(), 0, words, end, element.words().length);
    end += stride;
    return this;
  }

  /**
   * Appends an element as this program prints it, or an integer between -M and M. Returns false for
   * any other text.
   */
  boolean addPlain(byte[] text, int from, int to) {
    reserve(1);
    int start = LongDigits.start(text, from, to);
    if (start < 0 ? !isPolynomial || !readTerms(text, from, to) : !read(text, start, to, end)) {
      Arrays.fill(words, end, end + stride, 0);
      return false;
    }
    if (start > from) {
      negate(end);
    }
    end += stride;
    return true;
  }

  private boolean read(byte[] text, int from, int to, int offset) {
    return to - from <= MAX_DIRECT_DIGITS
        && LongDigits.toWords(text, from, to, words, offset, width)
        && isReduced(offset);
  }

  /** Reads a sum such as {@code 5*t^2 + t + 3}, whose powers are distinct and need no reduction. */
  private boolean readTerms(byte[] text, int from, int to) {
    for (int at = from; at < to; ) {
      int start = at;
      int stop = PlainDigits.end(text, start, to);
      boolean hasFactor = stop > start;
      long power = 0;
      at = stop;
      if (!hasFactor || is('*', text, at, to)) {
        at += hasFactor ? 1 : 0;
        if (!is('t', text, at++, to)) {
          return false;
        }
        power = 1;
        if (is('^', text, at, to)) {
          int digits = PlainDigits.end(text, ++at, to) - at;
          power =
              digits > 0 && digits <= EXPONENT_DIGITS
                  ? PlainDigits.chunk(text, at, digits)
                  : stride;
          at += digits;
        }
      }
      int offset = end + (int) power * width;
      if (power * width >= stride
          || !isZero(offset)
          || (hasFactor && !read(text, start, stop, offset))) {
        return false;
      }
      words[offset] |= hasFactor ? 0 : 1;
      if (at == to) {
        return true;
      }
      at += is(' ', text, at, to) ? 1 : 0;
      if (!is('+', text, at++, to)) {
        return false;
      }
      at += is(' ', text, at, to) ? 1 : 0;
    }
    return false;
  }

  private static boolean is(char wanted, byte[] text, int at, int to) {
    return at < to && text[at] == wanted;
  }

  private boolean isReduced(int offset) {
    int word = width - 1;
    while (word > 0 && words[offset + word] == modulus[word]) {
      word--;
    }
    return Long.compareUnsigned(words[offset + word], modulus[word]) < 0;
  }

  private boolean isZero(int offset) {
    long any = 0;
    for (int word = 0; word < width; word++) {
      any |= words[offset + word];
    }
    return any == 0;
  }

  private void negate(int offset) {
    if (isZero(offset)) {
      return;
    }
    long borrow = 0;
    for (int word = 0; word < width; word++) {
      long difference = modulus[word] - words[offset + word];
      long next =
          Words.below(modulus[word], words[offset + word]) | Words.below(difference, -borrow);
      words[offset + word] = difference + borrow;
      borrow = next;
    }
  }

  @Override
  public int size() {
    return end / stride;
  }

  @Override
  public WordArray build() {
    WordArray built =
        new WordArray(end == words.length ? words : Arrays.copyOf(words, end), stride);
    expected = end;
    words = NONE;
    end = 0;
    return built;
  }
}
