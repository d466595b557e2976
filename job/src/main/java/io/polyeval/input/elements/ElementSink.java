package io.polyeval.input.elements;

import ch.randelshofer.fastdoubleparser.JavaBigIntegerParser;
import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.polyeval.input.expression.Monomial;
import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputWarnings;
import io.polyeval.input.numbers.ByteCursor;
import io.polyeval.input.numbers.Cell;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.IntegersMod;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Parses each cell once, and appends it in every domain. With no domain it parses nothing. */
public final class ElementSink {
  private final List<? extends Domain> domains;
  private final Elements.Builder[] builders;

  /** Whether an integer that an extension reduces is still to be looked for. */
  private boolean watches;

  public ElementSink(List<? extends Domain> domains) {
    this.domains = domains;
    builders = domains.stream().map(Domain::builder).toArray(Elements.Builder[]::new);
    watches = domains.stream().anyMatch(Extension.class::isInstance);
  }

  private void watch(BigInteger value) {
    watches = domains.stream().noneMatch(domain -> ReducedIntegers.warn(value, domain));
  }

  public void addUnsigned(long[] words, int count) {
    for (int i = 0; watches && i < count; i++) {
      watch(Monomial.unsigned(words[i]));
    }
    for (Elements.Builder builder : builders) {
      if (builder instanceof IntegersMod.ResidueBuilder residues) {
        for (int i = 0; i < count; i++) {
          residues.addUnsigned(words[i]);
        }
      } else {
        for (int i = 0; i < count; i++) {
          if (words[i] >= 0) {
            builder.add(words[i]);
          } else {
            builder.add(new BigInteger(Long.toUnsignedString(words[i])));
          }
        }
      }
    }
  }

  public void add(Cell cell) {
    if (cell.isSmall) {
      if (watches) {
        watch(BigInteger.valueOf(cell.small));
      }
      for (Elements.Builder builder : builders) {
        builder.add(cell.small);
      }
    } else if (builders.length > 0) {
      addText(cell, false);
    }
  }

  public void addNegated(Cell cell) {
    if (cell.isSmall) {
      cell.set(cell.text());
    }
    addText(cell, true);
  }

  private void addText(Cell cell, boolean negated) {
    if (builders[0] instanceof Doubles.DoubleBuilder doubles) {
      double value = real(cell);
      doubles.addDouble(negated ? -value : value);
    } else if (cell.mayBeRounded) {
      throw NumberText.rounded(cell.text());
    } else if (builders[0] instanceof Extension.ExtensionBuilder && !isInteger(cell)) {
      for (int i = 0; i < builders.length; i++) {
        ((Extension.ExtensionBuilder) builders[i])
            .addPolynomial(ValueExpressions.element(cell, (Extension) domains.get(i), negated));
      }
    } else {
      Fraction value = exact(cell);
      if (watches) {
        watch(value.numerator());
      }
      for (Elements.Builder builder : builders) {
        add(builder, negated ? value.negate() : value);
      }
    }
  }

  /** Appends a fraction, or refuses one whose denominator has no inverse. */
  public static void add(Elements.Builder builder, Fraction value) {
    try {
      if (value.isInteger() && value.numerator().bitLength() < Long.SIZE) {
        builder.add(value.numerator().longValue());
      } else {
        builder.add(value);
      }
    } catch (ArithmeticException e) {
      throw new BadValueException(e.getMessage() + "; choose another modulus");
    }
  }

  private Fraction exact(Cell cell) {
    if (isInteger(cell)) {
      NumberText.requireDigits(cell.length);
      return Fraction.of(JavaBigIntegerParser.parseBigInteger(cell.bytes, 0, cell.length));
    }
    return NumberText.exact(
        cell.text(),
        stated -> domains.forEach(domain -> NumberText.requireModulus(stated, domain)));
  }

  private double real(Cell cell) {
    // The library would also take Java's suffixes and names, which end in a letter.
    if (ByteCursor.isDigit(cell.last())) {
      try {
        double value = JavaDoubleParser.parseDouble(cell.bytes, 0, cell.length);
        return Double.isFinite(value) ? value : NumberText.finite(value, cell.text());
      } catch (NumberFormatException e) {
        return unusualReal(cell);
      }
    }
    return unusualReal(cell);
  }

  private double unusualReal(Cell cell) {
    // Only as this program prints an overflow: NaN and inf are what others write for no value.
    if (cell.text().equals("Infinity") || cell.text().equals("-Infinity")) {
      InputWarnings.raise("Infinity", () -> "the input holds Infinity, the mark of an overflow");
      return Double.parseDouble(cell.text());
    }
    Optional<Double> decimal = NumberText.decimal(cell.text());
    return decimal.orElseGet(
        () ->
            NumberText.finite(
                Doubles.INSTANCE.builder().add(exact(cell)).build().values()[0], cell.text()));
  }

  private static boolean isInteger(Cell cell) {
    int from = cell.length > 1 && cell.bytes[0] == '-' ? 1 : 0;
    for (int i = from; i < cell.length; i++) {
      if (!ByteCursor.isDigit(cell.bytes[i])) {
        return false;
      }
    }
    return cell.length > 0;
  }

  /** Returns what was added, once for each domain, and starts anew. */
  public List<Elements> build() {
    return Arrays.stream(builders).map(Elements.Builder::build).toList();
  }
}
