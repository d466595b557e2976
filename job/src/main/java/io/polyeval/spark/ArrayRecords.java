package io.polyeval.spark;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.spark.runtime.ArrayFunction;
import io.polyeval.spark.runtime.LazyIterators;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/** Applies an {@link ArrayFunction} to records of one array or several, a block at a time. */
record ArrayRecords(ArrayFunction function, Domain domain, String noun) implements Serializable {
  JavaRDD<Elements> apply(JavaRDD<Elements> records) {
    long entries = function.block() * (long) function.size();
    return records.mapPartitions(
        each ->
            LazyIterators.flatMap(
                LazyIterators.batches(each, entries, Elements::size), this::applyToEach));
  }

  private List<Elements> applyToEach(List<Elements> records) {
    for (Elements record : records) {
      PolyEval.requireIn(domain, record, noun + "s");
      if (record.size() % function.size() != 0) {
        throw new IllegalArgumentException(
            "a record has "
                + record.size()
                + " entries, but a "
                + noun
                + " has "
                + function.size());
      }
    }
    Elements all = function.apply(domain.elements().concat(records));
    List<Elements> results = new ArrayList<>();
    int from = 0;
    for (Elements record : records) {
      int to = from + record.size() / function.size() * function.resultSize();
      results.add(all.slice(from, to));
      from = to;
    }
    return results;
  }
}
