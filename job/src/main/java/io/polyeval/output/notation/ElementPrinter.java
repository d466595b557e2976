package io.polyeval.output.notation;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.stream.IntStream;

/** Prints the elements of one array. */
public sealed interface ElementPrinter {
  /** Returns the printer of elements of a domain. */
  static ElementPrinter of(Domain domain, Elements elements) {
    if (elements instanceof FractionArray fractions) {
      return new Fractions(fractions);
    }
    if (elements instanceof DoubleArray doubles) {
      return new Reals(doubles.values());
    }
    WordArray words = (WordArray) elements;
    Notation notation = Rings.notation(domain);
    if (notation.isPolynomial()) {
      return new Quotients(notation, words);
    }
    return new Residues(words.words(), words.width());
  }

  /** Returns the text of an element. */
  default String text(int index) {
    return TextBuffer.capture(text -> print(text, index));
  }

  /** Prints the element without its sign. */
  void printMagnitude(TextBuffer text, int index);

  boolean hasMagnitudeOne(int index);

  default boolean isNegative(int index) {
    return false;
  }

  /** Tells whether the element needs brackets as a factor. */
  default boolean isSum(int index) {
    return false;
  }

  default void print(TextBuffer text, int index) {
    if (isNegative(index)) {
      text.put('-');
    }
    printMagnitude(text, index);
  }

  /** Elements of Z/M. */
  record Residues(long[] words, int width) implements ElementPrinter {
    @Override
    public void printMagnitude(TextBuffer text, int index) {
      if (width == 1) {
        text.putUnsigned(words[index]);
      } else {
        LongDecimals.print(text, words, index * width, width);
      }
    }

    @Override
    public boolean hasMagnitudeOne(int index) {
      int low = index * width;
      return words[low] == 1 && IntStream.range(1, width).allMatch(i -> words[low + i] == 0);
    }
  }

  /** Elements of (Z/M)[t]/(F), as expressions in t. */
  record Quotients(Notation notation, WordArray elements) implements ElementPrinter {
    @Override
    public void printMagnitude(TextBuffer text, int index) {
      Formula.dense(notation.scalars(), Notation.GENERATOR, terms(index)).print(text);
    }

    private Elements terms(int index) {
      return notation.toScalars(elements.slice(index, index + 1));
    }

    @Override
    public boolean hasMagnitudeOne(int index) {
      return new Residues(elements.words(), elements.width()).hasMagnitudeOne(index);
    }

    @Override
    public boolean isSum(int index) {
      Elements terms = terms(index);
      return IntStream.range(0, terms.size()).filter(i -> !terms.isZero(i)).limit(2).count() == 2;
    }
  }

  /** Integers and fractions. */
  record Fractions(FractionArray elements) implements ElementPrinter {
    @Override
    public void printMagnitude(TextBuffer text, int index) {
      if (!InputLimits.readsBack(elements.numerator(index), elements.denominator(index))) {
        throw new InputException(
            "a value is past the limit of digits that can be read back; compute it with --mod");
      }
      LongDecimals.print(text, elements.numerator(index).abs());
      if (!elements.denominator(index).equals(BigInteger.ONE)) {
        text.put('/');
        LongDecimals.print(text, elements.denominator(index));
      }
    }

    @Override
    public boolean hasMagnitudeOne(int index) {
      return elements.numerator(index).abs().equals(elements.denominator(index));
    }

    @Override
    public boolean isNegative(int index) {
      return elements.numerator(index).signum() < 0;
    }
  }

  /** Doubles, in the fewest digits that read back equal, which JDK 17 does not always find. */
  record Reals(double[] values) implements ElementPrinter {
    @Override
    public void printMagnitude(TextBuffer text, int index) {
      text.put(NumberOutput.toString(Math.abs(values[index]), true));
    }

    @Override
    public boolean hasMagnitudeOne(int index) {
      return Math.abs(values[index]) == 1;
    }

    @Override
    public boolean isNegative(int index) {
      return Double.compare(values[index], 0.0) < 0;
    }
  }
}
