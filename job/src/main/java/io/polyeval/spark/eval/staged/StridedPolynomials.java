package io.polyeval.spark.eval.staged;

import io.polyeval.poly.Polynomials;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.modular.StridedProduct;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.ParcelShuffle;
import io.polyeval.spark.runtime.ParcelShuffle.Parcel;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.storage.StorageLevel;

/**
 * Polynomials spread over tasks, the same number in each tree of a {@link StageForest}. With P
 * classes, partition tP + c holds the coefficients c, c + P, c + 2P, ... of those of tree t, with a
 * column for each. So only products move data, and lengths are multiples of P. Operations are lazy.
 */
record StridedPolynomials(Shape shape, JavaRDD<Elements> pieces) {
  /** So many polynomials of this length in each tree. */
  record Shape(IntegersMod domain, StageForest forest, int nodes, long length)
      implements Serializable {
    int classes() {
      return forest.classes();
    }

    int rows() {
      return Math.toIntExact(length / classes());
    }

    Shape with(int newNodes, long newLength) {
      return new Shape(domain, forest, newNodes, newLength);
    }

    StridedProduct product() {
      return new StridedProduct(domain, length, classes(), nodes);
    }

    /** Addresses item i to the i-th task of the sender's tree. */
    <T> List<Parcel<T>> across(int sender, List<T> items) {
      return Parcel.toEach(sender / classes() * classes(), items.size(), sender, items::get);
    }
  }

  /** Spreads polynomials that have a partition each, tree after tree. */
  static StridedPolynomials scatter(Shape shape, JavaRDD<Elements> polynomials) {
    int classes = shape.classes();
    int rows = shape.rows();
    int nodes = shape.nodes();
    ParcelShuffle.Sender<Elements, Elements> sender =
        (node, whole) ->
            Parcel.toEach(
                node / nodes * classes,
                classes,
                node,
                c -> every(whole, c, classes).slice(0, rows));
    return new StridedPolynomials(
        shape,
        ParcelShuffle.shuffle(polynomials, shape.forest().tasks(), sender)
            .map(StridedPolynomials::interleave));
  }

  /** Undoes {@link #scatter}. */
  JavaRDD<Elements> gather() {
    int classes = shape.classes();
    int nodes = shape.nodes();
    ParcelShuffle.Sender<Elements, Elements> sender =
        (task, piece) ->
            Parcel.toEach(task / classes * nodes, nodes, task, node -> every(piece, node, nodes));
    return ParcelShuffle.shuffle(pieces, shape.forest().trees() * nodes, sender)
        .map(StridedPolynomials::interleave);
  }

  /** Consecutive coefficients of one polynomial; both numbers are multiples of the classes. */
  record Stretch(int node, long from, int length) {}

  /** Gives each of so many tasks in each tree the stretches that it wants, one after the other. */
  JavaRDD<Elements> stretches(int tasks, BroadcastValue.Maker<Integer, List<Stretch>> wanted) {
    int classes = shape.classes();
    int nodes = shape.nodes();
    ParcelShuffle.Sender<Elements, Elements> sender =
        (task, piece) ->
            Parcel.toEach(
                task / classes * tasks,
                tasks,
                task,
                to ->
                    concat(
                        wanted.apply(to).stream()
                            .map(s -> share(piece, s, classes, nodes))
                            .toList()));
    return ParcelShuffle.shuffle(pieces, shape.forest().trees() * tasks, sender)
        .map(StridedPolynomials::interleave);
  }

  private static Elements share(Elements piece, Stretch stretch, int classes, int nodes) {
    int first = Math.toIntExact(stretch.from() / classes * nodes + stretch.node());
    return piece.gather(stretch.length() / classes, row -> first + row * nodes);
  }

  /** Returns the elements first, first + step, first + 2 step, and so on. */
  static Elements every(Elements all, int first, int step) {
    return all.gather(Math.max(0, all.size() - first + step - 1) / step, i -> first + i * step);
  }

  private static Elements interleave(List<Elements> columns) {
    int count = columns.size();
    int rows = columns.get(0).size();
    return concat(columns).gather(count * rows, i -> i % count * rows + i / count);
  }

  static Elements concat(List<Elements> parts) {
    return parts.get(0).concat(parts.subList(1, parts.size()));
  }

  /** Returns the coefficients from {@code from} to {@code to}, exclusive; zeros past the end. */
  StridedPolynomials window(long from, long to) {
    int start = Math.toIntExact(from / shape.classes() * shape.nodes());
    int end = Math.toIntExact(to / shape.classes() * shape.nodes());
    return map(shape.with(shape.nodes(), to - from), piece -> piece.slice(start, end));
  }

  /** Returns the first (0) or second (1) half of the polynomials. */
  StridedPolynomials half(int which) {
    int half = shape.nodes() / 2;
    return map(
        shape.with(half, shape.length()),
        piece -> piece.gather(piece.size() / 2, i -> i + (i / half + which) * half));
  }

  /** Undoes {@link #half}. */
  StridedPolynomials beside(StridedPolynomials second) {
    int half = shape.nodes();
    return zip(
        shape.with(2 * half, shape.length()),
        second,
        (a, b) ->
            a.concat(List.of(b))
                .gather(
                    2 * a.size(), i -> i / half % 2 * a.size() + i / half / 2 * half + i % half));
  }

  /** Returns these plus z^length times {@code high}. */
  StridedPolynomials followedBy(StridedPolynomials high) {
    Shape longer = shape.with(shape.nodes(), shape.length() + high.shape.length());
    return zip(longer, high, (a, b) -> a.concat(List.of(b)));
  }

  StridedPolynomials minus(StridedPolynomials other) {
    IntegersMod domain = shape.domain();
    return zip(shape, other, (a, b) -> Polynomials.subtract(domain, a, b).slice(0, a.size()));
  }

  StridedPolynomials negated() {
    IntegersMod domain = shape.domain();
    return map(shape, a -> Polynomials.subtract(domain, domain.elements(), a).slice(0, a.size()));
  }

  /** Takes 1 + ... + t z^length modulo z^length - 1, and returns it whole at twice the length. */
  StridedPolynomials unwrapped() {
    Shape wrapped = shape;
    return new StridedPolynomials(
        shape.with(shape.nodes(), 2 * shape.length()),
        pieces.mapPartitionsWithIndex(
            (task, held) -> {
              Elements piece = ParcelShuffle.only(held);
              Elements whole = task % wrapped.classes() == 0 ? unwrap(wrapped, piece) : piece;
              return List.of(whole.slice(0, 2 * piece.size())).iterator();
            },
            false));
  }

  private static Elements unwrap(Shape shape, Elements piece) {
    Elements.Builder ones = shape.domain().builder();
    Elements.Builder tops = shape.domain().builder();
    for (int node = 0; node < shape.nodes(); node++) {
      ones.add(1);
      tops.add(((WordArray) piece).get(node).subtract(BigInteger.ONE));
    }
    return ones.build().concat(List.of(piece.slice(shape.nodes(), piece.size()), tops.build()));
  }

  /** Keeps these polynomials once they are computed, for more than one use. */
  StridedPolynomials stored() {
    return new StridedPolynomials(shape, pieces.persist(StorageLevel.DISK_ONLY()));
  }

  private StridedPolynomials map(Shape result, Function<Elements, Elements> function) {
    return new StridedPolynomials(result, pieces.map(function));
  }

  private StridedPolynomials zip(
      Shape result, StridedPolynomials other, Function2<Elements, Elements, Elements> join) {
    return new StridedPolynomials(
        result, pieces.zip(other.pieces).map(two -> join.call(two._1(), two._2())));
  }

  /** Transforms the low coefficients for products modulo z^length - 1, at the cost of a shuffle. */
  Transform transform(long length) {
    Shape padded = shape.with(shape.nodes(), length);
    return new Transform(
        padded,
        ParcelShuffle.shuffle(
            pieces,
            shape.forest().tasks(),
            (task, piece) -> padded.across(task, padded.product().forward(piece))));
  }

  /** Transformed polynomials. Spark keeps a shuffle's files, so a second use costs only reading. */
  record Transform(Shape shape, JavaRDD<List<double[]>> slices) {
    /** Returns the products modulo z^length - 1, at the cost of a shuffle. */
    StridedPolynomials times(Transform other) {
      Shape same = shape;
      JavaRDD<List<double[]>> products =
          ParcelShuffle.shuffle(
              slices.zip(other.slices).map(two -> two),
              same.forest().tasks(),
              (task, two) ->
                  same.across(
                      task, same.product().multiply(task % same.classes(), two._1(), two._2())));
      return new StridedPolynomials(
          same, products.map(cut -> FaultSite.SPREAD_PRODUCT.pass(same.product().inverse(cut))));
    }
  }
}
