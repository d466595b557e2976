package io.polyeval.cli.option;

import io.polyeval.input.PolynomialInput;
import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.fault.InputException;
import io.polyeval.poly.ChebyshevSeries;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what the coefficients of a polynomial multiply. */
public final class BasisOptions {
  /** The values of {@code --basis}. */
  enum Basis {
    MONOMIAL,
    CHEBYSHEV
  }

  @Option(
      names = "--basis",
      paramLabel = "NAME",
      description =
          "monomial (the default), or chebyshev: with --float, the coefficients are those of T_0,"
              + " T_1, ..., as in NumPy, and x^k in an expression stands for T_k.")
  private Basis basis = Basis.MONOMIAL;

  @Option(
      names = "--interval",
      paramLabel = "A..B",
      description = "The interval of --basis chebyshev. Default: -1..1.")
  private @Nullable String interval;

  public boolean isChebyshev() {
    return basis == Basis.CHEBYSHEV;
  }

  /** Refuses what is wrong whatever the input. */
  public void validate(RingOptions ring) {
    if (interval != null && !isChebyshev()) {
      throw new InputException("--interval belongs to --basis chebyshev; give that as well");
    }
    if (isChebyshev() && !ring.isFloat()) {
      throw new InputException("--basis chebyshev computes with doubles; give --float");
    }
    zero();
  }

  /** Refuses an option of the monomial basis, if it is given with the other. */
  public void refuse(boolean given, String option) {
    if (given && isChebyshev()) {
      throw new InputException("--basis chebyshev uses Clenshaw's recurrence; drop " + option);
    }
  }

  /** Reads the polynomials as Chebyshev series. */
  public List<ChebyshevSeries> series(CommandInputs inputs) {
    ChebyshevSeries zero = zero();
    List<ChebyshevSeries> series = new ArrayList<>();
    for (PolynomialInput input : inputs.polynomials()) {
      DoubleArray coefficients = (DoubleArray) input.dense(Doubles.INSTANCE);
      series.add(new ChebyshevSeries(coefficients, zero.low(), zero.high()));
    }
    return series;
  }

  /** Returns the empty series on the interval. */
  private ChebyshevSeries zero() {
    if (interval == null) {
      return ChebyshevSeries.on(-1, 1);
    }
    String[] ends = interval.split("\\.\\.", -1);
    if (ends.length != 2 || ends[0].isBlank() || ends[1].isBlank() || interval.contains("...")) {
      throw new InputException("--interval " + interval + ": give A..B, as in 0..4 or -0.5..0.5");
    }
    double low = end(ends[0]);
    double high = end(ends[1]);
    try {
      return ChebyshevSeries.on(low, high);
    } catch (IllegalArgumentException empty) {
      throw new InputException("--interval " + interval + ": " + empty.getMessage());
    }
  }

  private static double end(String text) {
    return ((DoubleArray) ValueExpressions.number("--interval", text, Doubles.INSTANCE))
        .values()[0];
  }
}
