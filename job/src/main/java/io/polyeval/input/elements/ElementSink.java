package io.polyeval.input.elements;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.polyeval.input.expression.Monomial;
import io.polyeval.input.expression.StatedModulus;
import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputWarnings;
import io.polyeval.input.numbers.ByteCursor;
import io.polyeval.input.numbers.Cell;
import io.polyeval.input.numbers.LineSink;
import io.polyeval.input.numbers.LongDigits;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.input.numbers.PlainDigits;
import io.polyeval.input.numbers.ReducedIntegers;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Doubles.DoubleBuilder;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.GaloisField;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Parses each cell once, and appends it in every domain. With no domain it parses nothing. */
public final class ElementSink implements LineSink {
  private final List<? extends Domain> domains;
  private final Elements.Builder[] builders;
  private final boolean isPolynomial;

  /** The domain, if its elements are integers that are never reduced. There is then no other. */
  private final @Nullable GaloisField field;

  /** Whether an integer that an extension reduces is still to be looked for. */
  private boolean watches;

  /** Takes domains that are all written as polynomials in t, or none. */
  public ElementSink(List<? extends Domain> domains) {
    this.domains = domains;
    builders = domains.stream().map(ElementSink::builder).toArray(Elements.Builder[]::new);
    isPolynomial = !domains.isEmpty() && Rings.notation(domains.get(0)).isPolynomial();
    watches = isPolynomial;
    field = domains.isEmpty() ? null : Rings.notation(domains.get(0)).field().orElse(null);
  }

  private static Elements.Builder builder(Domain domain) {
    Notation notation = Rings.notation(domain);
    return notation.residues().isPresent() && notation.field().isEmpty()
        ? new ResidueCollector(notation)
        : domain.builder();
  }

  /** Tells whether no integer is refused, so that lines of them need no places for a message. */
  public boolean takesAnyInteger() {
    return field == null;
  }

  private void watch(BigInteger value) {
    watches = domains.stream().noneMatch(domain -> ReducedIntegers.warn(value, domain));
  }

  @Override
  public void addUnsigned(long[] words, int count) {
    for (int i = 0; watches && i < count; i++) {
      watch(Monomial.unsigned(words[i]));
    }
    for (Elements.Builder builder : builders) {
      if (builder instanceof ResidueCollector residues) {
        residues.addUnsigned(words, count);
        continue;
      }
      for (int i = 0; i < count; i++) {
        if (words[i] >= 0) {
          builder.add(words[i]);
        } else {
          builder.add(Monomial.unsigned(words[i]));
        }
      }
    }
  }

  @Override
  public boolean addPlain(byte[] text, int from, int to) {
    if (builders.length == 1
        && builders[0] instanceof ResidueCollector residues
        && residues.addPlain(text, from, to)) {
      return true;
    }
    if (builders.length == 1 && builders[0] instanceof DoubleBuilder doubles) {
      double value =
          isPlainDecimal(text, from, to)
              ? JavaDoubleParser.parseDouble(text, from, to - from)
              : Double.NaN;
      if (Double.isFinite(value)) {
        doubles.addDouble(value);
      }
      return Double.isFinite(value);
    }
    int start = LongDigits.start(text, from, to);
    if (start >= 0 && builders.length > 0) {
      BigInteger magnitude = LongDigits.toInteger(text, start, to);
      add(Fraction.of(start > from ? magnitude.negate() : magnitude));
    }
    return start >= 0;
  }

  /**
   * Tells digits with a point, and then perhaps an exponent. Without one they may be hexadecimal.
   */
  private static boolean isPlainDecimal(byte[] text, int from, int to) {
    int start = from < to && text[from] == '-' ? from + 1 : from;
    int point = PlainDigits.end(text, start, to);
    if (point == start || point == to || text[point] != '.') {
      return false;
    }
    int letter = PlainDigits.end(text, point + 1, to);
    if (letter + 1 >= to || (text[letter] != 'e' && text[letter] != 'E')) {
      return letter == to;
    }
    int exponent = letter + (text[letter + 1] == '+' || text[letter + 1] == '-' ? 2 : 1);
    return exponent < to && PlainDigits.end(text, exponent, to) == to;
  }

  /** Appends the number in a cell. */
  public void add(Cell cell) {
    if (field != null) {
      addInteger(cell, builders[0]);
    } else if (cell.isSmall) {
      if (watches) {
        watch(BigInteger.valueOf(cell.small));
      }
      for (Elements.Builder builder : builders) {
        builder.add(cell.small);
      }
    } else if (builders.length > 0
        && (cell.mayBeRounded || !addPlain(cell.bytes, 0, cell.length))) {
      addText(cell, false);
    }
  }

  private static void addInteger(Cell cell, Elements.Builder elements) {
    if (cell.mayBeRounded) {
      throw NumberText.rounded(cell.text());
    }
    try {
      if (cell.isSmall) {
        elements.add(cell.small);
      } else {
        elements.add(NumberText.fieldElement(cell.text()));
      }
    } catch (ArithmeticException outside) {
      throw new BadValueException(String.valueOf(outside.getMessage()));
    }
  }

  private void add(Fraction value) {
    if (watches) {
      watch(value.numerator());
    }
    for (Elements.Builder builder : builders) {
      NumberText.append(builder, value);
    }
  }

  /** Appends the negative of the number in a cell. */
  public void addNegated(Cell cell) {
    if (field != null) {
      Elements.Builder element = field.builder();
      addInteger(cell, element);
      PlainRing ring = Rings.modular(field).plain();
      long[] negated = ring.subtract(ring.zero(), ((WordArray) element.build()).words());
      builders[0].add(new WordArray(negated, ring.width).get(0));
      return;
    }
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
    } else if (isPolynomial && !cell.isInteger()) {
      for (int i = 0; i < builders.length; i++) {
        ((ResidueCollector) builders[i])
            .add((WordArray) ValueExpressions.element(cell, domains.get(i), negated));
      }
    } else {
      add(negated ? exact(cell).negate() : exact(cell));
    }
  }

  private Fraction exact(Cell cell) {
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
    return Arrays.stream(builders).map(Elements.Builder::build).toList();
  }
}
