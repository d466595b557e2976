package io.polyeval.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.rows.PointSet;
import io.polyeval.rows.RowMap;
import io.polyeval.spark.runtime.SerialBytes;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

class PolyRowsTest {
  private static final IntegersMod RING = IntegersMod.of(101);

  private final RowMap map =
      RowMap.extension(
          PointSet.of(RING, RING.elements(1, 2)), PointSet.of(RING, RING.elements(0, 3, 4)));

  private static Dataset<Row> table(String arrays) {
    return SparkSession.builder()
        .sparkContext(LocalSpark.context().sc())
        .getOrCreate()
        .sql("select * from values " + arrays + " as t(id, y)");
  }

  @Test
  void anArrayColumnGetsItsResults() {
    List<Row> rows =
        PolyRows.of(map)
            .apply(table("(1, array(5, 7)), (2, null), (3, array(0, -1))"), "y", "z")
            .collectAsList();
    assertThat(rows.get(0).<Long>getList(2)).containsExactly(3L, 9L, 11L);
    assertThat(rows.get(1).isNullAt(2)).isTrue();
    assertThat(rows.get(2).<Long>getList(2)).containsExactly(1L, 99L, 98L);
    assertThatThrownBy(
            () -> PolyRows.of(map).apply(table("(1, array(5))"), "y", "z").collectAsList())
        .hasMessageContaining("a row has 2 numbers");
  }

  @Test
  void recordsKeepTheirRowsTogether() {
    List<Elements> records =
        List.of(RING.elements(5, 7, 1, 1), RING.elements(), RING.elements(1, 2));
    assertThat(
            PolyRows.of(map)
                .apply(LocalSpark.context().parallelize(new ArrayList<>(records), 2))
                .collect())
        .containsExactly(RING.elements(3, 9, 11, 1, 1, 1), RING.elements(), RING.elements(0, 3, 4));
  }

  @Test
  void aMapPreparesItselfAgainWhereItArrives() {
    RowMap onRoots = RowMap.interpolation(PointSet.of(RootsOfUnity.of(RING, 2)));
    for (RowMap each : List.of(map, onRoots)) {
      Elements expected = each.apply(RING.elements(5, 7));
      RowMap copy = SerialBytes.unpack(SerialBytes.pack(each), RowMap.class);
      assertThat(copy.apply(RING.elements(5, 7))).isEqualTo(expected);
    }
  }
}
