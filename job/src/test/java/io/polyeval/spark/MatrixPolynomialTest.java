package io.polyeval.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.matrix.SquareMatrix;
import io.polyeval.matrix.Strategy;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

class MatrixPolynomialTest {
  private static final Domain FIELD = IntegersMod.of(1_000_003);

  private static SquareMatrix shear(Domain domain) {
    return SquareMatrix.dense(domain, 2, domain.elements(1, 1, 0, 1));
  }

  /** The cube of the shear maps (x, y) to (x + 3y, y). */
  private static MatrixPolynomial cube(Domain domain) {
    return MatrixPolynomial.of(shear(domain), domain.elements(0, 0, 0, 1));
  }

  private static Dataset<Row> table(String vector) {
    SparkSession spark =
        SparkSession.builder().sparkContext(LocalSpark.context().sc()).getOrCreate();
    return spark.range(0, 3, 1, 2).selectExpr("id", vector + " as v");
  }

  @Test
  void mapsTheRecordsOfAnRdd() {
    List<Elements> records = new ArrayList<>();
    IntStream.range(0, 9000).forEach(i -> records.add(FIELD.elements(1, i)));
    records.add(FIELD.elements(0, 1, 1, 0));
    List<Elements> images =
        cube(FIELD)
            .withStrategy(Strategy.SPLIT)
            .withSplitDegree(2)
            .apply(LocalSpark.context().parallelize(records, 1))
            .collect();
    assertThat(images.subList(0, 9000))
        .isEqualTo(IntStream.range(0, 9000).mapToObj(i -> FIELD.elements(1 + 3L * i, i)).toList());
    assertThat(images.get(9000)).isEqualTo(FIELD.elements(3, 1, 1, 0));
  }

  @Test
  void appendsAnArrayColumnAndKeepsNulls() {
    Dataset<Row> data = table("if(id = 1, null, array(1, id))");
    assertThat(column(cube(FIELD).apply(data, "v", "w")))
        .isEqualTo(Arrays.asList(List.of(1L, 0L), null, List.of(7L, 2L)));
    assertThat(
            column(
                cube(Rationals.INSTANCE)
                    .withExpectedVectors(3)
                    .apply(table("array('1', '1/2')"), "v", "w")))
        .containsOnly(List.of("5/2", "1/2"));
  }

  private static List<List<Object>> column(Dataset<Row> data) {
    return data.collectAsList().stream()
        .map(row -> row.isNullAt(2) ? null : row.getList(2))
        .toList();
  }

  @Test
  void refusesWrongSchemasAtOnceAndWrongArraysWhenMet() {
    MatrixPolynomial g = cube(FIELD);
    assertThatThrownBy(() -> g.apply(table("id"), "v", "w")).hasMessageContaining("not arrays");
    assertThatThrownBy(() -> g.apply(table("array(1.5D)"), "v", "w"))
        .hasMessageContaining("double");
    assertThatThrownBy(() -> g.apply(table("array(1)"), "v", "id")).hasMessageContaining("already");
    Dataset<Row> tooShort = g.apply(table("array(1)"), "v", "w");
    assertThatThrownBy(tooShort::collectAsList).hasMessageContaining("length 1");
    assertThatThrownBy(g.apply(table("array(1, null)"), "v", "w")::collectAsList)
        .hasMessageContaining("holds a null");
  }
}
