package io.polyeval.spark.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.spark.LocalSpark;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.Test;

class BroadcastValueTest {
  @Test
  void tasksShareOneDerivedValueUntilItIsClosed() {
    BroadcastValue<long[]> shared = BroadcastValue.of(LocalSpark.context(), new long[] {4, 5});
    BroadcastValue<Object> derived = shared.map(any -> new Object());
    JavaRDD<Integer> tasks = LocalSpark.context().parallelize(List.of(0, 1), 2);

    assertThat(tasks.map(i -> shared.value()[i]).collect()).containsExactly(4L, 5L);
    assertThat(tasks.map(i -> System.identityHashCode(derived.value())).collect())
        .containsOnly(System.identityHashCode(derived.value()));
    shared.close();
    assertThatThrownBy(derived::value).hasMessageContaining("closed");
  }

  @Test
  void aValuePastKryosBufferArrivesWholeAndIsDestroyed() {
    long[] words = new Random(1).longs(5L * BroadcastValue.CHUNK_BYTES / Long.BYTES).toArray();
    BroadcastValue<long[]> shared = BroadcastValue.of(LocalSpark.context(), words, false);
    JavaRDD<Integer> task = LocalSpark.context().parallelize(List.of(0), 1);

    assertThat(task.map(i -> Arrays.hashCode(shared.value())).first())
        .isEqualTo(Arrays.hashCode(words));
    assertThat(shared.value() == words).isFalse();
    shared.close();
    assertThatThrownBy(shared::value).hasMessageContaining("destroyed");
  }

  @Test
  void elementsPassKryoWhenRegistrationIsRequired() {
    List<Elements> blocks =
        List.of(IntegersMod.of(7).elements(1, 9), Rationals.INSTANCE.elements(-3));

    assertThat(LocalSpark.context().parallelize(blocks, 2).repartition(1).collect())
        .containsExactlyInAnyOrderElementsOf(blocks);
  }
}
