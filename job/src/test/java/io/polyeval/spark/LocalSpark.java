package io.polyeval.spark;

import com.holdenkarau.spark.testing.SharedJavaSparkContext;
import io.polyeval.spark.runtime.JobSession;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DecimalType;

/** The one local Spark of all tests. Kryo must know every class, as on a strict cluster. */
public final class LocalSpark extends SharedJavaSparkContext {
  private static final LocalSpark INSTANCE = new LocalSpark();

  private LocalSpark() {
    runBefore();
  }

  /** Returns the context, which no test may stop. */
  public static JavaSparkContext context() {
    return INSTANCE.jsc();
  }

  /** Returns a session on the context that drops warnings. */
  public static JobSession session() {
    return JobSession.borrow(context(), warning -> {});
  }

  @Override
  public SparkConf conf() {
    return new SparkConf()
        .setMaster("local[2]")
        .setAppName("polyeval tests")
        .set("spark.ui.enabled", "false")
        .set("spark.driver.host", "127.0.0.1")
        .set("spark.sql.shuffle.partitions", "2")
        .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .set("spark.kryo.registrator", Registrator.class.getName())
        // Spark SQL forgets these when it reads the schema of a Parquet file.
        .set(
            "spark.kryo.classesToRegister",
            ArrayType.class.getName() + "," + DecimalType.class.getName())
        .set("spark.kryo.registrationRequired", "true");
  }
}
