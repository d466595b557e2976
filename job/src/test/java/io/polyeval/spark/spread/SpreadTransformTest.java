package io.polyeval.spark.spread;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.poly.Polynomials;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.spark.LocalSpark;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Test;

class SpreadTransformTest {
  private static final IntegersMod RING = IntegersMod.of((1L << 61) - 1);
  private static final int LENGTH = 16;

  private final JavaSparkContext spark = LocalSpark.context();

  @Test
  void multipliesAndFreesOnlyItsOwnFiles() {
    Random random = new Random(1);
    List<Elements> given = new ArrayList<>();
    IntStream.range(0, 2)
        .forEach(i -> given.add(RING.elements(random.longs(LENGTH / 2).toArray())));
    LongAccumulator reads = spark.sc().longAccumulator();
    JavaRDD<Elements> counted =
        spark
            .parallelize(given, 2)
            .map(
                each -> {
                  reads.add(1);
                  return each;
                });
    SpreadPolynomials factors =
        SpreadPolynomials.scatter(new SpreadShape(RING, 1, 2, 2, LENGTH), counted);
    Elements expected = Polynomials.multiply(RING, given.get(0), given.get(1)).slice(0, LENGTH);
    SpreadPolynomials product;
    try (SpreadTransform both = new SpreadTransform(factors, LENGTH, 2)) {
      product = both.productOfParts().stored();
    }
    assertThat(product.gather().collect()).containsExactly(expected);
    assertThat(factors.pieces().count()).isEqualTo(2);
    assertThat(reads.value()).isEqualTo(2);

    // What was released is made again from the start when it is needed after all.
    factors.release();
    product.release();
    assertThat(product.gather().collect()).containsExactly(expected);
    assertThat(reads.value()).isEqualTo(4);
  }
}
