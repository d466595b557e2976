package io.polyeval.bench.job;

import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** The least that a Spark job can do, as the yardstick for start-up. */
public final class BareJob {
  private BareJob() {}

  /** Runs one task. */
  public static void main(String[] args) {
    try (JavaSparkContext spark = new JavaSparkContext(new SparkConf())) {
      System.out.println(spark.parallelize(List.of(1), 1).map(one -> one + 1).collect());
    }
  }
}
