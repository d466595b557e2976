package io.polyeval.spark.table;

import io.polyeval.multipoint.table.TableEvaluation;
import io.polyeval.multipoint.table.TermTable;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.spark.eval.block.ExactValueSizes;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.ClusterResources;
import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;

/** One broadcast polynomial in several variables, for the tasks of a caller's own job. */
public record BroadcastTerms(BroadcastValue<TableEvaluation> evaluation, long taskBytes)
    implements Serializable {
  public static BroadcastTerms of(JavaSparkContext spark, Domain domain, TermTable terms) {
    return new BroadcastTerms(
        BroadcastValue.of(spark, terms).map(shared -> TableEvaluation.of(domain, shared)),
        ClusterResources.of(spark).taskBytes(terms.bytes()));
  }

  /** Returns the checked values, and refuses an exact one that no task can hold. */
  public Elements evaluate(Elements points) {
    ExactValueSizes.valuesAtOnce(evaluation.value().valueBits(points), taskBytes);
    return evaluation.value().checkedValues(points);
  }
}
