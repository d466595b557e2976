package io.polyeval.input.elements;

import ch.randelshofer.fastdoubleparser.JavaBigIntegerParser;
import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.polyeval.input.expression.Monomial;
import io.polyeval.input.expression.StatedModulus;
import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.fault.InputWarnings;
import io.polyeval.input.numbers.ByteCursor;
import io.polyeval.input.numbers.Cell;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.input.numbers.ReducedIntegers;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Doubles.DoubleBuilder;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.IntegersMod.ResidueBuilder;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Parses each cell once, and appends it in every domain. With no domain it parses nothing. */
public final class ElementSink {
  private final List<? extends Domain> domains;
  private final List<Notation> notations;

  /** They take single numbers, several for an element that is a polynomial in t. */
  private final Elements.Builder[] builders;

  private final int[] terms;

  /** Whether an integer that an extension reduces is still to be looked for. */
  private boolean watches;

  public ElementSink(List<? extends Domain> domains) {
    this.domains = domains;
    notations = domains.stream().map(Rings::notation).toList();
    builders =
        notations.stream().map(each -> each.scalars().builder()).toArray(Elements.Builder[]::new);
    terms = notations.stream().mapToInt(Notation::terms).toArray();
    watches = notations.stream().anyMatch(Notation::isPolynomial);
  }

  private void watch(BigInteger value) {
    watches = domains.stream().noneMatch(domain -> ReducedIntegers.warn(value, domain));
  }

  public void addUnsigned(long[] words, int count) {
    for (int i = 0; watches && i < count; i++) {
      watch(Monomial.unsigned(words[i]));
    }
    for (int ring = 0; ring < builders.length; ring++) {
      Elements.Builder builder = builders[ring];
      for (int i = 0; i < count; i++) {
        if (builder instanceof ResidueBuilder residues) {
          residues.addUnsigned(words[i]);
        } else if (words[i] >= 0) {
          builder.add(words[i]);
        } else {
          builder.add(Monomial.unsigned(words[i]));
        }
        endConstant(ring);
      }
    }
  }

  private void endConstant(int ring) {
    for (int i = 1; i < terms[ring]; i++) {
      builders[ring].add(0);
    }
  }

  public void add(Cell cell) {
    if (cell.isSmall) {
      if (watches) {
        watch(BigInteger.valueOf(cell.small));
      }
      for (int ring = 0; ring < builders.length; ring++) {
        Elements.Builder builder = builders[ring];
        builder.add(cell.small);
        endConstant(ring);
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
    if (builders[0] instanceof DoubleBuilder doubles) {
      double value = real(cell);
      doubles.addDouble(negated ? -value : value);
    } else if (cell.mayBeRounded) {
      throw NumberText.rounded(cell.text());
    } else if (notations.get(0).isPolynomial() && !cell.isInteger()) {
      for (int i = 0; i < builders.length; i++) {
        WordArray residues =
            (WordArray)
                notations.get(i).toScalars(ValueExpressions.element(cell, domains.get(i), negated));
        for (int term = 0; term < terms[i]; term++) {
          builders[i].add(residues.get(term));
        }
      }
    } else {
      Fraction value = exact(cell);
      if (watches) {
        watch(value.numerator());
      }
      for (int ring = 0; ring < builders.length; ring++) {
        Elements.Builder builder = builders[ring];
        NumberText.append(builder, negated ? value.negate() : value);
        endConstant(ring);
      }
    }
  }

  private Fraction exact(Cell cell) {
    if (cell.isInteger()) {
      NumberText.requireDigits(cell.length);
      return Fraction.of(JavaBigIntegerParser.parseBigInteger(cell.bytes, 0, cell.length));
    }
    return NumberText.exact(cell.text(), this::requireModulus);
  }

  private void requireModulus(String text) {
    BigInteger stated = ValueExpressions.integer(text);
    domains.forEach(domain -> StatedModulus.require(stated, domain));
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

  /** Returns what was added, once for each domain, and starts anew. */
  public List<Elements> build() {
    return IntStream.range(0, builders.length)
        .mapToObj(i -> notations.get(i).fromScalars(builders[i].build()))
        .toList();
  }
}
