package io.polyeval.spark;

import static io.polyeval.spark.Oracle.P61;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.multipoint.Algorithm;
import io.polyeval.poly.GaloisFields;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.GaloisField;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import java.math.BigInteger;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

class PolyEvalTest {
  private static final IntegersMod RING = IntegersMod.of(101);
  private static final PolyEval G = PolyEval.of(RING, RING.elements(3, 2, 1));
  private static final PolyEval HALF =
      PolyEval.of(
          Rationals.INSTANCE,
          Rationals.INSTANCE
              .builder()
              .add(0)
              .add(new Fraction(BigInteger.ONE, BigInteger.TWO))
              .build());

  private static Dataset<Row> table(String rows) {
    SparkSession spark =
        SparkSession.builder().sparkContext(LocalSpark.context().sc()).getOrCreate();
    return spark.sql("SELECT * FROM VALUES " + rows + " AS t(id, x)");
  }

  private static Object value(PolyEval g, String point) {
    return g.evaluate(table("(0, " + point + ")"), "x", "y").collectAsList().get(0).get(2);
  }

  @Test
  void appendsOneColumnAndKeepsTheRest() {
    assertThat(G.evaluate(table("('a', 1), ('b', NULL), ('c', -91)"), "X", "y").collectAsList())
        .containsExactly(
            RowFactory.create("a", 1, 6L),
            RowFactory.create("b", null, null),
            RowFactory.create("c", -91, 22L));
  }

  @Test
  void convertsEachKindOfCell() {
    Extension field = new Extension(IntegersMod.of(2), IntegersMod.of(2).elements(1, 1, 1));
    assertThat(value(G, "101000000000000000000000002")).isEqualTo(11L);
    assertThat(value(HALF, "'2/3'")).isEqualTo("1/3");
    assertThat(value(PolyEval.of(field, field.elements(0, 0, 1)), "'t'")).isEqualTo("t + 1");
    assertThat(value(PolyEval.of(Doubles.INSTANCE, new DoubleArray(1, 0.5)), "0.5"))
        .isEqualTo(1.25);
  }

  @Test
  void takesTheIntegersOfAGaloisField() {
    GaloisField field = GaloisFields.of(256);
    PolyEval twice = PolyEval.of(field, field.elements(1, 2));
    assertThat(value(twice, "128")).isEqualTo(28L);
    assertThat(value(twice, "'0x80'")).isEqualTo(28L);
    assertThatThrownBy(() -> value(twice, "256"))
        .hasStackTraceContaining("column x: 256 is not in GF(2^8)");
  }

  @Test
  void checksTheSchemaAtOnceAndTheCellsLazily() {
    Dataset<Row> rounded = table("(1, 2.5D)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> G.evaluate(rounded, "x", "y"))
        .withMessageContaining("double");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> G.evaluate(rounded, "z", "y"))
        .withMessageContaining("[id, x]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> G.evaluate(rounded, "id", "X"))
        .withMessageContaining("already");
    Dataset<Row> lazy = G.evaluate(table("(1, '3o')"), "x", "y");
    assertThatThrownBy(lazy::collectAsList).hasMessageContaining("column x");
  }

  @Test
  void keepsTheOrderOfAnRdd() {
    List<BigInteger> g = Oracle.random(1, 50, P61);
    List<BigInteger> points = Oracle.random(2, 500, P61);
    IntegersMod ring = new IntegersMod(P61);
    Elements.Builder coefficients = ring.builder();
    g.forEach(coefficients::add);
    PolyEval scr =
        PolyEval.of(ring, coefficients.build()).withAlgorithm(Algorithm.SCR).withBlockSize(4);
    assertThat(scr.evaluate(LocalSpark.context().parallelize(points, 3)).collect())
        .isEqualTo(points.stream().map(x -> Oracle.value(g, x, P61)).toList());
  }

  @Test
  void evaluatesBlocks() {
    JavaRDD<Elements> blocks =
        LocalSpark.context().parallelize(List.of(RING.elements(1, 2), RING.elements()), 2);
    assertThat(G.evaluateBlocks(blocks).collect())
        .containsExactly(RING.elements(6, 11), RING.elements());
  }

  @Test
  void refusesWhatDoesNotBelongToTheDomain() {
    JavaRDD<BigInteger> none = LocalSpark.context().emptyRDD();
    assertThatIllegalArgumentException().isThrownBy(() -> HALF.evaluate(none));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PolyEval.of(IntegersMod.of(7), RING.elements(7)));
    assertThatIllegalArgumentException().isThrownBy(() -> PolyEval.of(RING, new DoubleArray(1)));
    assertThatIllegalArgumentException().isThrownBy(() -> G.withBlockSize(3));
  }
}
