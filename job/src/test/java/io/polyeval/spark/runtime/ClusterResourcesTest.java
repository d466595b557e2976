package io.polyeval.spark.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.input.fault.InputException;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class ClusterResourcesTest {
  private static int slots(String master, String cpus) {
    SparkConf conf = new SparkConf().setMaster(master).set("spark.task.cpus", cpus);
    return ClusterResources.ofLocal(conf).map(ClusterResources::slots).orElse(-1);
  }

  @Test
  void aLocalMasterNamesItsSlots() {
    assertThat(slots("local", "1")).isOne();
    assertThat(slots("local[6]", "2")).isEqualTo(3);
    assertThat(slots("local[4, 3]", "1")).isEqualTo(4);
    assertThat(slots("local[*]", "1")).isEqualTo(Runtime.getRuntime().availableProcessors());
    assertThat(slots("local-cluster[2,1,1024]", "1")).isEqualTo(-1);
  }

  @Test
  void whatCannotFitIsRefusedWithTheSettingToChange() {
    ClusterResources cluster = new ClusterResources(8, 4, 1L << 30, 1L << 30, false);
    assertThat(cluster.taskBytes(1L << 29)).isEqualTo(1L << 27);
    cluster.requireOnExecutor("A", 1L << 29, 1L << 27);
    assertThatThrownBy(() -> cluster.requireOnExecutor("A", 1L << 30, 1L << 29))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("A needs about 3072 MB", "1024 MB", "--executor-memory 5g");
  }
}
