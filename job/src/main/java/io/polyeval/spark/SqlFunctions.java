package io.polyeval.spark;

import io.polyeval.spark.sql.PolyEvalFunction;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.sql.types.DataTypes;

/**
 * Functions for Spark SQL, which check every value. They take one row at a time, so {@link
 * PolyEval} is much faster for many rows.
 *
 * <p>In each, g is an expression, or an array of coefficients with the constant first. The point is
 * a number or, for several variables, an array with a number for each in alphabetical order. The
 * ring is a modulus, or {@code 'exact'}, or options of the command line such as {@code '--gf 256'}.
 */
public final class SqlFunctions {
  private SqlFunctions() {}

  /**
   * Adds {@code poly_eval(g, point, ring)}, which gives a string; {@code poly_eval_long(g, point,
   * ring)}, which gives a long, in a ring whose elements fit one; and {@code poly_eval_double(g,
   * point)}, which computes in doubles. A null gives a null.
   */
  public static void register(SparkSession spark) {
    PolyEvalFunction function = new PolyEvalFunction();
    UDF3<Object, Object, Object, String> asText = function::asText;
    UDF3<Object, Object, Object, Long> asLong = function::asLong;
    UDF2<Object, Object, Double> asDouble = function::asDouble;
    spark.udf().register("poly_eval", asText, DataTypes.StringType);
    spark.udf().register("poly_eval_long", asLong, DataTypes.LongType);
    spark.udf().register("poly_eval_double", asDouble, DataTypes.DoubleType);
  }
}
