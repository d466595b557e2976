package io.polyeval.spark.spread;

import io.polyeval.ring.Elements;
import io.polyeval.ring.modular.StridedProduct;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spark.runtime.ParcelShuffle;
import io.polyeval.spark.runtime.ParcelShuffle.Delivery;
import io.polyeval.spark.runtime.ParcelShuffle.Parcel;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;

/**
 * The transform of spread polynomials, for products modulo z^N - 1. With N = N1 N2 for N2 classes,
 * each task transforms its N1 coefficients, and one shuffle transposes: a task receives all classes
 * of some frequencies. A product is formed there, and a second shuffle takes it back. {@link
 * StridedProduct} is the arithmetic of the three steps.
 *
 * <p>The columns may be cut into parts, which travel together and are factors by themselves.
 */
public final class SpreadTransform implements AutoCloseable {
  /** That of one part. */
  private final SpreadShape shape;

  private final int parts;

  /** From each class, a slice of each part. */
  private final Delivery<long[][]> slices;

  /**
   * Transforms the low coefficients at a length that is a power of two, at least twice the classes.
   */
  public SpreadTransform(SpreadPolynomials polynomials, long length, int parts) {
    this.parts = parts;
    SpreadShape part = polynomials.shape().with(polynomials.shape().columns() / parts, length);
    shape = part;
    slices =
        ParcelShuffle.shuffle(
            polynomials.pieces(),
            part.tasks(),
            (task, piece) ->
                parcels(
                    part,
                    task,
                    parts,
                    i -> part.product().forward(columns(piece, part.columns(), i, parts))));
  }

  /** Transforms polynomials in one part. */
  public SpreadTransform(SpreadPolynomials polynomials, long length) {
    this(polynomials, length, 1);
  }

  private static Elements columns(Elements piece, int width, int part, int parts) {
    return parts == 1
        ? piece
        : piece.gather(piece.size() / parts, i -> (i / width * parts + part) * width + i % width);
  }

  /** Addresses slice i of every part to task i of the sender's group. */
  private static List<Parcel<long[][]>> parcels(
      SpreadShape shape, int sender, int parts, IntFunction<List<long[]>> ofPart) {
    List<List<long[]>> cut = IntStream.range(0, parts).mapToObj(ofPart).toList();
    return Parcel.toEach(
        sender / shape.classes() * shape.classes(),
        cut.get(0).size(),
        sender,
        i -> cut.stream().map(part -> part.get(i)).toArray(long[][]::new));
  }

  private static List<long[]> part(List<long[][]> received, int index) {
    return received.stream().map(parts -> parts[index]).toList();
  }

  /** Returns N. */
  public long length() {
    return shape.length();
  }

  /** Returns the products of the first of two parts with the second. */
  public SpreadPolynomials productOfParts() {
    SpreadShape same = shape;
    return inverse(
        slices.received(),
        1,
        (task, own) ->
            parcels(
                same,
                task,
                1,
                any -> same.product().multiply(task % same.classes(), part(own, 0), part(own, 1))));
  }

  /** Returns the products of this one part with each part of the other, side by side. */
  public SpreadPolynomials times(SpreadTransform other) {
    SpreadShape same = shape;
    int count = other.parts;
    return inverse(
        slices.received().zip(other.slices.received()).map(two -> two),
        count,
        (task, two) ->
            parcels(
                same,
                task,
                count,
                i ->
                    same.product()
                        .multiply(task % same.classes(), part(two._1(), 0), part(two._2(), i))));
  }

  /** Returns the first of two parts times the other's second, plus the second times its first. */
  public SpreadPolynomials crosswise(SpreadTransform other) {
    SpreadShape same = shape;
    return inverse(
        slices.received().zip(other.slices.received()).map(two -> two),
        1,
        (task, two) -> {
          List<List<long[]>> own = List.of(part(two._1(), 0), part(two._1(), 1));
          List<List<long[]>> crossed = List.of(part(two._2(), 1), part(two._2(), 0));
          return parcels(
              same,
              task,
              1,
              any -> same.product().sumOfProducts(task % same.classes(), own, crossed));
        });
  }

  private <T> SpreadPolynomials inverse(
      JavaRDD<T> factors, int count, ParcelShuffle.Sender<T, long[][]> products) {
    SpreadShape same = shape;
    return SpreadPolynomials.of(
        same.with(count * same.columns(), same.length()),
        ParcelShuffle.shuffle(factors, same.tasks(), products),
        received ->
            SpreadPolynomials.sideBySide(
                IntStream.range(0, count)
                    .mapToObj(
                        i ->
                            FaultSite.SPREAD_PRODUCT.pass(
                                same.product().inverse(part(received, i))))
                    .toList(),
                same.columns()));
  }

  /** Frees the shuffle files, once the products are stored. */
  @Override
  public void close() {
    slices.release();
  }
}
