package io.polyeval.spark.sql;

import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.output.notation.Formula;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.registry.Rings;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;

/**
 * Converts between cells of Spark SQL and the elements of a domain.
 *
 * @param place what messages call the cells, such as "column x"
 */
public record SqlCells(Domain domain, String place, DataType source) implements Serializable {
  /** Refuses a column whose type may hold rounded numbers, unless the domain is doubles. */
  public SqlCells {
    boolean whole =
        source instanceof IntegralType
            || (source instanceof DecimalType decimal && decimal.scale() <= 0);
    boolean rounded = source instanceof NumericType && Rings.kind(domain).notation().isDouble();
    if (!whole && !rounded && !(source instanceof StringType)) {
      throw new IllegalArgumentException(
          ((place.startsWith("the ") ? "" : "the ")
                  + place
                  + " holds "
                  + source.simpleString()
                  + ", but "
                  + domain)
              + " needs an integer type, a decimal without a fraction, or a string: cast it");
    }
  }

  static SqlCells ofColumn(Domain domain, String column, DataType source) {
    return new SqlCells(domain, "column " + column, source);
  }

  public static SqlCells ofText(Domain domain, String place) {
    return new SqlCells(domain, place, DataTypes.StringType);
  }

  /** Reads cells of one type, which a function of SQL must tell from the cells themselves. */
  static Elements readAny(Domain domain, String place, List<?> cells) {
    Object first = cells.isEmpty() ? 0L : cells.get(0);
    DataType type;
    if (first instanceof String) {
      type = DataTypes.StringType;
    } else if (first instanceof BigDecimal decimal) {
      type = DataTypes.createDecimalType(DecimalType.MAX_PRECISION(), Math.max(0, decimal.scale()));
    } else if (first instanceof Number) {
      boolean rounded = first instanceof Double || first instanceof Float;
      type = rounded ? DataTypes.DoubleType : DataTypes.LongType;
    } else {
      throw new IllegalArgumentException(
          place + " must be a number, a string, or an array of these");
    }
    return new SqlCells(domain, place, type).read(cells);
  }

  /** Returns the elements that cells stand for. None may be null. */
  public Elements read(List<?> cells) {
    try {
      return convert(cells);
    } catch (ArithmeticException | BadValueException fault) {
      throw new IllegalArgumentException(place + ": " + fault.getMessage());
    }
  }

  private Elements convert(List<?> cells) {
    if (source instanceof StringType && Rings.notation(domain).field().isPresent()) {
      Elements.Builder integers = domain.builder();
      cells.forEach(cell -> integers.add(NumberText.fieldElement(cell.toString().strip())));
      return integers.build();
    }
    if (source instanceof StringType) {
      return domain.elements().concat(cells.stream().map(cell -> parse(cell.toString())).toList());
    }
    if (Rings.kind(domain).notation().isDouble()) {
      return new DoubleArray(
          cells.stream().mapToDouble(cell -> ((Number) cell).doubleValue()).toArray());
    }
    Elements.Builder elements = domain.builder();
    for (Object cell : cells) {
      if (cell instanceof BigDecimal decimal) {
        elements.add(decimal.toBigIntegerExact());
      } else {
        elements.add(((Number) cell).longValue());
      }
    }
    return elements.build();
  }

  private Elements parse(String text) {
    try {
      return ValueExpressions.number(place, text, domain);
    } catch (InputException fault) {
      throw new IllegalArgumentException(fault.getMessage());
    }
  }

  /** Returns the type that holds every element of a domain exactly. */
  static DataType type(Domain domain) {
    Notation notation = Rings.kind(domain).notation();
    if (notation.isDouble()) {
      return DataTypes.DoubleType;
    }
    return notation.fitsLong() ? DataTypes.LongType : DataTypes.StringType;
  }

  /** Returns what turns the index of an element into a cell of the domain's {@link #type}. */
  static IntFunction<Object> cells(Domain domain, Elements elements) {
    if (elements instanceof DoubleArray doubles) {
      return index -> doubles.values()[index];
    }
    if (elements instanceof FractionArray fractions) {
      return index -> fractions.get(index).toString();
    }
    WordArray words = (WordArray) elements;
    Notation notation = Rings.kind(domain).notation();
    if (notation.isPolynomial()) {
      return index ->
          Formula.dense(
                  notation.scalars(),
                  Notation.GENERATOR,
                  notation.toScalars(words.slice(index, index + 1)))
              .toString();
    }
    return notation.fitsLong()
        ? index -> words.words()[index]
        : index -> words.get(index).toString();
  }
}
