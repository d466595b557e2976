package io.polyeval.spark.rings;

import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.fault.InputException;
import io.polyeval.output.notation.Formula;
import io.polyeval.poly.GaloisFields;
import io.polyeval.ring.Extension;
import io.polyeval.ring.GaloisField;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.kind.Notation;
import java.math.BigInteger;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The field that {@code --gf} and {@code --ext} give.
 *
 * @param isChosen whether its polynomial was left to this program
 */
public record FieldOption(GaloisField field, boolean isChosen) {
  /** The fields whose usual polynomial, 0x11d or 0x1002d, needs no mention. */
  private static final Set<BigInteger> USUAL_ORDERS =
      Set.of(BigInteger.valueOf(1 << 8), BigInteger.valueOf(1 << 16));

  /** Takes Q, and perhaps F: in t, or as the integer with its digits. */
  static FieldOption read(String order, @Nullable String polynomial) {
    BigInteger size = ValueExpressions.integer("--gf", order);
    String option = "--gf " + order;
    try {
      if (polynomial == null) {
        return new FieldOption(GaloisFields.of(size), true);
      }
      IntegersMod base = GaloisFields.primeField(size);
      option = "--ext " + polynomial;
      return new FieldOption(given(size, base, polynomial), false);
    } catch (IllegalArgumentException e) {
      throw new InputException(option, 0, String.valueOf(e.getMessage()));
    }
  }

  private static GaloisField given(BigInteger size, IntegersMod base, String polynomial) {
    if (!polynomial.contains(Notation.GENERATOR)) {
      return GaloisFields.of(size, ValueExpressions.integer("--ext", polynomial));
    }
    Extension extension = ValueExpressions.extension("--ext", polynomial, base);
    int degree = extension.degree();
    if (degree > size.bitLength() || !base.modulus().pow(degree).equals(size)) {
      throw new IllegalArgumentException(
          "the degree " + degree + " gives no field of " + size + " elements, as --gf asks");
    }
    return GaloisFields.of(extension);
  }

  /** Returns what to say if the polynomial is neither given nor the one that everybody uses. */
  public Optional<String> note() {
    return isChosen && field.extension().degree() > 1 && !USUAL_ORDERS.contains(field.order())
        ? Optional.of("the field is " + description() + "; --ext gives another polynomial")
        : Optional.empty();
  }

  /** Names the field and its polynomial, in both forms that {@code --ext} takes. */
  public String description() {
    Extension extension = field.extension();
    if (extension.degree() == 1) {
      return field.toString();
    }
    BigInteger prime = extension.base().modulus();
    BigInteger digits = BigInteger.ZERO;
    for (int i = extension.degree(); i >= 0; i--) {
      digits = digits.multiply(prime).add(extension.polynomial().get(i));
    }
    Formula f = Formula.dense(extension.base(), Notation.GENERATOR, extension.polynomial());
    String number = prime.equals(BigInteger.TWO) ? "0x" + digits.toString(16) : digits.toString();
    return field + " modulo " + f + " (" + number + ")";
  }
}
