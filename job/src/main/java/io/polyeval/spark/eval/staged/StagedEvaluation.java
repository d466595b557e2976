package io.polyeval.spark.eval.staged;

import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.spark.eval.block.BlockEvaluator;
import io.polyeval.spark.eval.block.BlockPlan;
import io.polyeval.spark.eval.block.EvalColumns;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.LazyIterators;
import io.polyeval.spark.runtime.ParcelShuffle;
import io.polyeval.spark.runtime.ParcelShuffle.Parcel;
import io.polyeval.spark.source.NumberBlock;
import io.polyeval.spark.source.NumberStream;
import io.polyeval.spark.source.PolynomialSource;
import io.polyeval.spark.spread.SpreadPolynomials;
import io.polyeval.spark.spread.SpreadShape;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/**
 * Evaluates when neither g nor the points fit a task. The points are dealt into leaves, a {@link
 * TreeTop} brings each leaf its remainder of g, and the leaf evaluates that. A {@link StageAudit}
 * proves each remainder.
 */
public final class StagedEvaluation {
  private final JobSession session;
  private final BlockPlan plan;
  private final EvalColumns columns;
  private final int capacity;

  public StagedEvaluation(JobSession session, BlockPlan plan, EvalColumns columns, int capacity) {
    this.session = session;
    this.plan = plan;
    this.columns = columns;
    this.capacity = capacity;
  }

  /** A sequence with the index at which each part starts, and then its length. */
  private record Counted(NumberStream sequence, long[] starts) implements Serializable {
    long length() {
      return starts[starts.length - 1];
    }
  }

  private record Polynomial(PolynomialSource.Stream stream, Counted counted) {}

  private Counted count(NumberStream sequence) {
    long[] starts = new long[sequence.parts() + 1];
    long[] sizes = sequence.sizes(session.spark());
    for (int part = 0; part < sizes.length; part++) {
      starts[part + 1] = starts[part] + sizes[part];
    }
    return new Counted(sequence, starts);
  }

  private Polynomial count(PolynomialSource g) {
    PolynomialSource.Stream stream = g.stream(session, capacity);
    return new Polynomial(stream, count(stream.sequence()));
  }

  /** Takes a list of polynomials for each domain. */
  public JobResult run(List<List<PolynomialSource>> given, NumberStream sequence) {
    Counted points = count(sequence);
    List<List<Polynomial>> polynomials =
        given.stream().map(list -> list.stream().map(this::count).toList()).toList();
    long length =
        polynomials.get(0).stream().mapToLong(g -> g.counted().length()).max().orElseThrow();
    StageForest forest = StageForest.of(length, points.length(), capacity);
    JavaRDD<NumberBlock.Held> leaves = deal(points, forest);
    List<JavaRDD<Elements>> remainders = new ArrayList<>();
    for (int domain = 0; domain < polynomials.size(); domain++) {
      remainders.addAll(remainders(polynomials.get(domain), domain, leaves, forest));
    }
    long[] sizes = new long[forest.leaves()];
    for (int leaf = 0; leaf < sizes.length; leaf++) {
      sizes[leaf] = Math.max(0, Math.min(capacity, points.length() - (long) leaf * capacity));
    }
    return JobResult.of(columns.columns(), evaluate(leaves, remainders), () -> sizes);
  }

  /** Addresses the parcels of a block that starts at this index. */
  private interface Dealer<T> extends Serializable {
    List<Parcel<T>> deal(long start, NumberBlock block);
  }

  private <T> ParcelShuffle.Delivery<T> deal(Counted source, int partitions, Dealer<T> dealer) {
    int blockSize = capacity;
    JavaRDD<Parcel<T>> parcels =
        source
            .sequence()
            .partNumbers(session.spark())
            .flatMap(
                part -> {
                  long[] next = {source.starts()[part]};
                  return LazyIterators.flatMap(
                      source.sequence().blocks(part, blockSize),
                      block -> {
                        next[0] += block.size();
                        return dealer.deal(next[0] - block.size(), block);
                      });
                });
    return ParcelShuffle.deliver(parcels, partitions);
  }

  /** Returns a full leaf in each partition, as far as the points go. */
  private JavaRDD<NumberBlock.Held> deal(Counted points, StageForest forest) {
    List<Domain> domains = columns.read();
    Dealer<List<Elements>> dealer =
        (start, block) -> {
          List<Parcel<List<Elements>>> parcels = new ArrayList<>();
          for (int from = 0, to; from < block.size(); from = to) {
            long leaf = (start + from) / forest.capacity();
            to = (int) Math.min(block.size(), (leaf + 1) * forest.capacity() - start);
            NumberBlock.Held part = NumberBlock.Held.join(List.of(block.slice(from, to)));
            parcels.add(new Parcel<>((int) leaf, start + from, new ArrayList<>(part.numbers())));
          }
          return parcels;
        };
    return deal(points, forest.leaves(), dealer)
        .received()
        .map(
            parts -> {
              List<Elements> none = domains.stream().map(Domain::elements).toList();
              Stream<List<Elements>> all = Stream.concat(Stream.of(none), parts.stream());
              return NumberBlock.Held.join(all.map(NumberBlock.Held::new).toList());
            });
  }

  /** Returns the classes of x^(length - 1) g(1/x), once for each tree. */
  private SpreadPolynomials reversed(Polynomial g, IntegersMod domain, StageForest forest) {
    SpreadShape shape = forest.shape(domain, 1, forest.length());
    int classes = forest.classes();
    boolean descending = g.stream().descending();
    long zeros = forest.length() - g.counted().length();
    Dealer<Elements> dealer =
        (start, block) -> {
          long position = descending ? zeros + start : forest.length() - start - block.size();
          Elements run = descending ? block.in(0) : PolynomialSource.reversed(block.in(0));
          List<Elements> byClass =
              IntStream.range(0, classes)
                  .mapToObj(
                      c ->
                          SpreadPolynomials.every(
                              run, Math.floorMod(c - position, classes), classes))
                  .toList();
          return Parcel.toEach(0, shape.tasks(), position, task -> byClass.get(task % classes));
        };
    return SpreadPolynomials.of(
        shape,
        deal(g.counted(), shape.tasks(), dealer),
        runs -> {
          int missing = forest.capacity() - runs.stream().mapToInt(Elements::size).sum();
          return domain.elements().slice(0, missing).concat(runs);
        });
  }

  private List<JavaRDD<Elements>> remainders(
      List<Polynomial> polynomials,
      int index,
      JavaRDD<NumberBlock.Held> leaves,
      StageForest forest) {
    IntegersMod domain = (IntegersMod) plan.domains().get(index);
    JavaRDD<Elements> points = leaves.map(leaf -> leaf.in(index));
    try (TreeTop top = new TreeTop(domain, forest, points);
        StageAudit audit = new StageAudit(session, forest, points, top.nodes())) {
      return polynomials.stream()
          .map(
              g ->
                  audit.remainders(
                      g.stream(), g.counted().starts(), top.descend(reversed(g, domain, forest))))
          .toList();
    }
  }

  private JavaRDD<RowBlock> evaluate(
      JavaRDD<NumberBlock.Held> leaves, List<JavaRDD<Elements>> remainders) {
    JavaRDD<List<Elements>> together = remainders.get(0).map(List::of);
    for (JavaRDD<Elements> next : remainders.subList(1, remainders.size())) {
      together =
          together
              .zip(next)
              .map(two -> Stream.concat(two._1().stream(), Stream.of(two._2())).toList());
    }
    BlockPlan blocks = plan;
    EvalColumns shown = columns;
    return together.zip(leaves).flatMap(leaf -> rows(leaf._2(), leaf._1(), blocks, shown));
  }

  private static Iterator<RowBlock> rows(
      NumberBlock leaf, List<Elements> remainders, BlockPlan plan, EvalColumns columns) {
    int each = remainders.size() / plan.domains().size();
    List<List<Elements>> byDomain = new ArrayList<>();
    for (int from = 0; from < remainders.size(); from += each) {
      byDomain.add(remainders.subList(from, from + each));
    }
    NumberStream points =
        new NumberStream.Indexed(
            (from, count) -> leaf.slice((int) from, (int) from + count), leaf.size(), 1);
    return columns.rows(points.blocks(0, plan.pointsPerCall()), BlockEvaluator.of(plan, byDomain));
  }
}
