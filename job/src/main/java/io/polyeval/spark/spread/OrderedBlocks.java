package io.polyeval.spark.spread;

import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.ResultColumn;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.ring.Elements;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/**
 * A checked sequence in the order of its output.
 *
 * @param sizes the numbers in each partition
 */
public record OrderedBlocks(JavaRDD<Elements> blocks, long[] sizes) {
  /** Returns the result with a number to a row. */
  public JobResult result(ResultColumn column) {
    return JobResult.of(
        List.of(column), blocks.map(block -> RowBlock.of(block.size(), block)), () -> sizes);
  }
}
