package io.polyeval.spark.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polyeval.input.PolynomialInput;
import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.fault.InputException;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.multipoint.Progression;
import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.registry.Rings;
import io.polyeval.rows.PointSet;
import io.polyeval.rows.RowMap;
import io.polyeval.spark.MatrixPolynomial;
import io.polyeval.spark.MultivariateEval;
import io.polyeval.spark.PolyEval;
import io.polyeval.spark.PolyRows;
import io.polyeval.spark.rings.RingText;
import io.polyeval.spark.sql.ArrayDataset;
import io.polyeval.spark.sql.SqlCells;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Makes the public classes of one ring from text and big-endian bytes. Py4J would send a list one
 * number at a time, and cannot send a long integer at all.
 */
public final class PythonBridge {
  private static final String POLYNOMIAL = "the polynomial";

  private final Domain domain;

  /** Takes the values of --mod, --gf, --ext and --float. */
  public PythonBridge(
      @Nullable String modulus, @Nullable String order, @Nullable String ext, boolean isFloat) {
    domain = RingText.of(modulus, order, ext, isFloat);
  }

  /** Reads signed words; {@code what} names them in messages. */
  public Elements longs(String what, byte[] bytes) {
    LongBuffer buffer = ByteBuffer.wrap(bytes).asLongBuffer();
    long[] words = new long[buffer.remaining()];
    buffer.get(words);
    try {
      return domain.elements(words);
    } catch (ArithmeticException outsideTheField) {
      throw new InputException(what, 0, String.valueOf(outsideTheField.getMessage()));
    }
  }

  /** Reads doubles, for the ring of doubles. */
  public Elements doubles(String what, byte[] bytes) {
    DoubleBuffer buffer = ByteBuffer.wrap(bytes).asDoubleBuffer();
    double[] values = new double[buffer.remaining()];
    buffer.get(values);
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new InputException(what, 0, "an entry is not a finite number");
    }
    return new DoubleArray(values);
  }

  /** Reads a number from each line, as from a column of strings. */
  public Elements lines(String what, byte[] text) {
    List<String> lines = Arrays.asList(new String(text, UTF_8).split("\n", -1));
    return SqlCells.ofText(domain, what).read(lines.subList(0, lines.size() - 1));
  }

  /** Reads an expression in one variable. */
  public Elements coefficients(String expression) {
    return PolynomialInput.ofText(POLYNOMIAL, expression).dense(domain);
  }

  /** A polynomial that takes a column for each of its variables. */
  public static final class OnColumns {
    private final List<String> variables;
    private final Evaluation evaluation;

    private OnColumns(List<String> variables, Evaluation evaluation) {
      this.variables = variables;
      this.evaluation = evaluation;
    }

    public String[] variables() {
      return variables.toArray(String[]::new);
    }

    public Dataset<Row> evaluate(Dataset<?> data, List<String> columns, String value) {
      if (columns.size() != variables.size()) {
        throw new InputException(
            ("a column is needed for each of the variables " + String.join(", ", variables))
                + (", but " + columns + " is given"));
      }
      return evaluation.append(data, columns, value);
    }
  }

  private interface Evaluation {
    Dataset<Row> append(Dataset<?> data, List<String> columns, String value);
  }

  /** Reads an expression. Few terms of a high degree are evaluated as several variables are. */
  public OnColumns polynomial(String expression) {
    PolynomialInput input = PolynomialInput.ofText(POLYNOMIAL, expression);
    if (input.hasSeveralVariables(domain) || input.fewTerms(domain).isPresent()) {
      MultivariateEval g = MultivariateEval.parse(domain, expression);
      return new OnColumns(g.variables(), g::evaluate);
    }
    Elements coefficients = input.dense(domain);
    return univariate(input.variable(), coefficients);
  }

  public OnColumns polynomial(Elements coefficients) {
    return univariate("x", coefficients);
  }

  private OnColumns univariate(String variable, Elements coefficients) {
    PolyEval g = PolyEval.of(domain, coefficients);
    return new OnColumns(
        List.of(variable), (data, columns, value) -> g.evaluate(data, columns.get(0), value));
  }

  public SquareMatrix dense(int size, Elements entries) {
    return SquareMatrix.dense(domain, size, entries);
  }

  public SquareMatrix sparse(int size, byte[] rows, byte[] columns, Elements entries) {
    return SquareMatrix.sparse(domain, size, ints(rows), ints(columns), entries);
  }

  private static int[] ints(byte[] bytes) {
    IntBuffer buffer = ByteBuffer.wrap(bytes).asIntBuffer();
    int[] values = new int[buffer.remaining()];
    buffer.get(values);
    return values;
  }

  public MatrixPolynomial function(SquareMatrix matrix, Elements coefficients) {
    return MatrixPolynomial.of(matrix, coefficients);
  }

  public PointSet listed(Elements points) {
    return PointSet.of(domain, points);
  }

  /** Takes the first integer as text. */
  public PointSet range(String first, int count) {
    BigInteger start = ValueExpressions.integer("the points", first);
    return PointSet.of(Progression.range(domain, start), count);
  }

  public PointSet geometric(Elements first, Elements ratio, int count) {
    return PointSet.of(Progression.geometric(domain, first, ratio), count);
  }

  public PointSet roots(
      int count, @Nullable Elements generator, @Nullable Elements coset, boolean bitReversed) {
    if (Rings.kind(domain).family() != RingKind.Family.MODULAR) {
      throw new InputException("roots of unity need a prime modulus; give mod");
    }
    RootsOfUnity roots = RootsOfUnity.of(domain, count);
    roots = generator == null ? roots : roots.withGenerator(generator);
    roots = coset == null ? roots : roots.withCoset(coset);
    try {
      roots.root();
    } catch (IllegalStateException unknown) {
      throw new InputException(unknown.getMessage() + "; give a generator");
    }
    return PointSet.of(bitReversed ? roots.bitReversed() : roots);
  }

  /** Returns the length of a column's first array, or 1 if it has none or that is empty. */
  public int firstLength(Dataset<?> data, String column) {
    return Math.max(1, ArrayDataset.firstLength(data, column));
  }

  public PolyRows evaluation(PointSet points, int length) {
    return PolyRows.of(RowMap.evaluation(points, length));
  }

  public PolyRows interpolation(PointSet points) {
    return PolyRows.of(RowMap.interpolation(points));
  }

  public PolyRows extension(PointSet from, PointSet to) {
    return PolyRows.of(RowMap.extension(from, to));
  }
}
