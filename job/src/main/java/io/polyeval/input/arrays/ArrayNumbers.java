package io.polyeval.input.arrays;

import io.polyeval.input.elements.ElementSink;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.numbers.BinaryType;
import io.polyeval.input.numbers.BinaryType.Meaning;
import io.polyeval.input.numbers.Cell;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.plain.Words;
import io.polyeval.ring.registry.Rings;
import io.polyeval.ring.residues.Limbs;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Decoded numbers on their way into a ring. Those that are elements already keep their array; any
 * others pass through the rules that text and Parquet have.
 */
final class ArrayNumbers {
  private final BinaryType type;
  private final WordArray numbers;
  private final IntFunction<String> place;

  /** Takes what {@link BinaryType#decode} gave, and the name of each number's place. */
  ArrayNumbers(BinaryType type, long[] words, IntFunction<String> place) {
    this.type = type;
    this.place = place;
    numbers = new WordArray(words, type.words());
  }

  /** Tells unsigned bytes in GF(2^8), which need neither a test nor words. */
  static boolean areElements(BinaryType type, List<? extends Domain> domains) {
    return type.bytes() == 1
        && type.meaning() != Meaning.SIGNED
        && domains.size() == 1
        && Rings.notation(domains.get(0))
            .field()
            .filter(field -> field.order().equals(BigInteger.ONE.shiftLeft(Byte.SIZE)))
            .isPresent();
  }

  Elements in(Domain domain) {
    Notation notation = Rings.notation(domain);
    boolean isRaw = type.meaning() == Meaning.RAW;
    if (type.meaning() == Meaning.FLOAT) {
      return notation.isDouble() ? doubles(domain) : converted(domain);
    }
    if (notation.residues().isEmpty() || (notation.isPolynomial() && !isRaw)) {
      return numbers.width() == 1 ? converted(domain) : longIntegers(domain);
    }
    IntegersMod ring = notation.residues().get();
    int unreduced = firstUnreduced(ring.modulus());
    if (unreduced < 0) {
      return notation.fromScalars(numbers.resized(ring.width()));
    }
    if (isRaw) {
      throw new InputException(
          place.apply(unreduced),
          0,
          ("the element " + numbers.get(unreduced) + " is not reduced: it must be below ")
              + (ring.modulus() + "; check the width and the byte order of --raw")
              + (notation.isPolynomial() ? ", or give --gf if it is a whole field element" : ""));
    }
    return converted(domain);
  }

  /** Returns the index of the first number outside 0..M-1, or -1. */
  private int firstUnreduced(BigInteger modulus) {
    boolean isSigned = type.meaning() == Meaning.SIGNED;
    if (!isSigned && modulus.bitLength() > Byte.SIZE * type.bytes()) {
      return -1;
    }
    int width = numbers.width();
    long[] words = numbers.words();
    long[] bound =
        Limbs.words(isSigned ? modulus.min(BigInteger.TWO.pow(Long.SIZE - 1)) : modulus, width);
    if (width == 1 && areBelow(words, bound[0])) {
      return -1;
    }
    for (int at = 0; at < words.length; at += width) {
      int word = width - 1;
      while (word > 0 && words[at + word] == bound[word]) {
        word--;
      }
      if (Long.compareUnsigned(words[at + word], bound[word]) >= 0) {
        return at / width;
      }
    }
    return -1;
  }

  private static boolean areBelow(long[] words, long bound) {
    long all = -1;
    for (long word : words) {
      all &= Words.below(word, bound);
    }
    return all != 0;
  }

  private Elements doubles(Domain domain) {
    double[] values = new double[numbers.size()];
    Arrays.setAll(values, i -> Double.longBitsToDouble(numbers.words()[i]));
    return Arrays.stream(values).allMatch(Double::isFinite)
        ? new DoubleArray(values)
        : converted(domain);
  }

  private Elements longIntegers(Domain domain) {
    Elements.Builder integers = domain.builder();
    for (int i = 0; i < numbers.size(); i++) {
      integers.add(numbers.get(i));
    }
    return integers.build();
  }

  private Elements converted(Domain domain) {
    ElementSink sink = new ElementSink(List.of(domain));
    Cell cell = new Cell();
    long[] words = numbers.words();
    for (int i = 0; i < words.length; i++) {
      cell.clear(i);
      if (type.meaning() == Meaning.FLOAT) {
        cell.setReal(Double.longBitsToDouble(words[i]), type.bytes() == Float.BYTES);
      } else if (words[i] >= 0 || type.meaning() == Meaning.SIGNED) {
        cell.set(words[i]);
      } else {
        cell.set(Long.toUnsignedString(words[i]));
      }
      try {
        sink.add(cell);
      } catch (BadValueException e) {
        throw new InputException(place.apply(i), 0, e.reason());
      }
    }
    return sink.build().get(0);
  }
}
