package io.polyeval.spark.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.factor.Factoring;
import io.polyeval.factor.Method;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.spark.LocalSpark;
import io.polyeval.spark.runtime.SerialBytes;
import io.polyeval.spark.runtime.SparkWorkers;
import io.polyeval.support.Workers;
import java.io.Serializable;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FactorJobTest {
  /** A local master shares values without copying them; a cluster serializes them. */
  private record Copying(Workers spark) implements Workers {
    @Override
    public int count() {
      return spark.count();
    }

    @Override
    @SuppressWarnings("unchecked") // a copy has the type of its original
    public <S extends Serializable, T extends Serializable> List<T> map(
        S shared, int tasks, Task<S, T> task) {
      assertThat(tasks).isEqualTo(2);
      return spark.map(
          (S) SerialBytes.unpack(SerialBytes.pack(shared), Serializable.class), tasks, task);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CLASSIC", "MULTIPOINT"})
  void tasksAgreeWithOneThread(Method method) {
    IntegersMod field = IntegersMod.of(998_244_353);
    WordArray f = field.elements(new Random(1).longs(300).toArray());
    Factoring factoring = Factoring.over(field, method);
    Workers workers = new Copying(new SparkWorkers(LocalSpark.session()));
    assertThat(factoring.on(seconds -> workers).factor(f)).isEqualTo(factoring.factor(f));
  }
}
