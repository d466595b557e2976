package io.polyeval.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spark.sql.PolyEvalFunction;
import java.math.BigDecimal;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlFunctionsTest {
  private final PolyEvalFunction function = new PolyEvalFunction();

  @Test
  void aQueryCallsEachFunction() {
    SparkSession spark =
        SparkSession.builder().sparkContext(LocalSpark.context().sc()).getOrCreate();
    SqlFunctions.register(spark);
    String query =
        """
        select poly_eval('x^2+2*x+3', x, '101'), poly_eval_long(array(1, id), x, 7),
          poly_eval('b - a/2', array(x, 1), 'exact'), poly_eval_double('x/2', x + 0.5)
        from (select id, if(id = 1, null, id + 9) x from range(0, 2, 1, 1))
        """;
    assertThat(spark.sql(query).collectAsList())
        .containsExactly(
            RowFactory.create("1", 1L, "-7/2", 4.75), RowFactory.create(null, null, null, null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x+1              | -2   | goldilocks              | 18446744069414584320
          x^1000000006     | 5    | --mod 10^9+7            | 1
          x^2              | 1/3  | EXACT                   | 1/9
          0                | 4    | 5                       | 0
          x^2              | t    | --mod 2 --ext t^2+t+1   | t + 1
          0x53*x           | 0xca | --ext=0x11b --gf=2^8    | 1
          x/4              | 1    | --float                 | 0.25
          """)
  void readsEveryRing(String g, String point, String ring, String value) {
    assertThat(function.asText(g, point, ring)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x+           | 1   | 7                | the polynomial
          x*y          | 1   | 7                | variables [x, y]
          x            | one | 7                | the point
          x            | 1   | 1                | at least 2
          x            | 1   | 5,7              | --mod
          x            | 1   | --mod 5 --mod 7  | is no ring
          x            | 1   | --modulus 7      | is no ring
          x            | 1   | --mod 7 --float  | give one ring
          x            | 1   | --ext t^2+1      | give --mod
          x            | 256 | --gf 256         | 256
          x^2000000000 | 3   | exact            | use --mod
          """)
  void refuses(String g, String point, String ring, String cause) {
    assertThatThrownBy(() -> function.asText(g, point, ring)).hasMessageContaining(cause);
  }

  @Test
  void neverRounds() {
    assertThatThrownBy(() -> function.asText("x", 0.5, "7")).hasMessageContaining("cast it");
    assertThatThrownBy(() -> function.asText("x", new BigDecimal("0.5"), "7"))
        .hasMessageContaining("cast it");
    assertThatThrownBy(() -> function.asLong("x", 1, "goldilocks"))
        .hasMessageContaining("use poly_eval");
  }

  @Test
  void oneWrongValueFailsTheQuery() {
    FaultSite.VALUES.inject(
        values -> values.gather(values.size(), i -> -1),
        () ->
            assertThatThrownBy(() -> function.asText("x+1", 2, "101"))
                .isInstanceOf(CheckFailedException.class));
  }
}
