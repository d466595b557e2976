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

/** Prints the elements of one array. Not thread-safe. */
public sealed interface ElementPrinter {
  /** Returns the printer of elements of a domain. */
  static ElementPrinter of(Domain domain, Elements elements) {
    if (elements instanceof FractionArray fractions) {
      return new Fractions(fractions, new LongDecimals());
    }
    if (elements instanceof DoubleArray doubles) {
      return new Reals(doubles.values());
    }
    WordArray words = (WordArray) elements;
    Notation notation = Rings.notation(domain);
    Residues residues = new Residues((WordArray) notation.toScalars(words), new LongDecimals());
    return notation.isPolynomial() ? new Quotients(residues, notation.terms()) : residues;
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

  /** Prints the first {@code count} elements, each on a line. */
  default void printLines(TextBuffer text, int count) {
    for (int i = 0; i < count; i++) {
      print(text, i);
      text.put('\n');
    }
  }

  /** Elements of Z/M. */
  record Residues(WordArray elements, LongDecimals decimals) implements ElementPrinter {
    @Override
    public void printMagnitude(TextBuffer text, int index) {
      if (elements.width() == 1) {
        text.putUnsigned(elements.words()[index]);
      } else {
        decimals.print(text, elements, index);
      }
    }

    @Override
    public void printLines(TextBuffer text, int count) {
      if (elements.width() == 1) {
        text.putLines(elements.words(), count);
      } else {
        ElementPrinter.super.printLines(text, count);
      }
    }

    @Override
    public boolean hasMagnitudeOne(int index) {
      int low = index * elements.width();
      long other = elements.words()[low] ^ 1;
      for (int word = 1; word < elements.width(); word++) {
        other |= elements.words()[low + word];
      }
      return other == 0;
    }
  }

  /**
   * Elements of (Z/M)[t]/(F), as expressions in t whose {@code terms} coefficients lie in a row.
   */
  record Quotients(Residues residues, int terms) implements ElementPrinter {
    @Override
    public void printMagnitude(TextBuffer text, int index) {
      new TermPrinter(text, residues, residues.elements, false)
          .dense(Notation.GENERATOR, index * terms, terms);
    }

    @Override
    public boolean hasMagnitudeOne(int index) {
      return residues.hasMagnitudeOne(index * terms) && !isSum(index);
    }

    @Override
    public boolean isSum(int index) {
      return IntStream.range(index * terms, (index + 1) * terms)
              .filter(i -> !residues.elements.isZero(i))
              .limit(2)
              .count()
          == 2;
    }
  }

  /** Integers and fractions. */
  record Fractions(FractionArray elements, LongDecimals decimals) implements ElementPrinter {
    @Override
    public void printMagnitude(TextBuffer text, int index) {
      if (!InputLimits.readsBack(elements.numerator(index), elements.denominator(index))) {
        throw new InputException(
            "a value is past the limit of digits that can be read back; compute it with --mod");
      }
      decimals.print(text, elements.numerator(index).abs());
      if (!elements.denominator(index).equals(BigInteger.ONE)) {
        text.put('/');
        decimals.print(text, elements.denominator(index));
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
