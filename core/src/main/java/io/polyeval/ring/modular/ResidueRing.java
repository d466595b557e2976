package io.polyeval.ring.modular;

import io.polyeval.ntt.Ntt;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Entrywise;
import io.polyeval.ring.batch.Spectrum;
import io.polyeval.ring.batch.TreeFoot;
import io.polyeval.ring.modular.SingleProduct.Operand;
import io.polyeval.ring.schoolbook.SchoolbookFoot;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.support.Counts;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Z/M with a plane for each of some word-size moduli. Every residue is loose. */
abstract sealed class ResidueRing implements BatchRing permits DirectRing, LiftedRing {
  static final Kernels KERNELS = Kernels.get();

  final List<Ntt> transforms;
  final Modulus[] moduli;
  private final IntegersMod domain;
  private @Nullable TreeFoot foot;

  ResidueRing(IntegersMod domain, List<Ntt> transforms) {
    this.domain = domain;
    this.transforms = transforms;
    moduli = transforms.stream().map(Ntt::prime).toArray(Modulus[]::new);
  }

  /** Divides a packed batch by a transform's size in place, and makes it fit to be multiplied. */
  abstract Batch normalize(Batch batch, int size);

  /** Fills one packed row with as many elements. */
  abstract void load(Batch row, long[] words, int from);

  /**
   * Fills a packed batch of one plane with the residues of single words under that plane's prime.
   */
  abstract void loadPlane(Batch target, int plane, long[] words, int from);

  /** Writes what {@link #normalize} would leave, from an element on, and destroys the batch. */
  abstract void storeNormalized(long[] words, int from, Batch batch, int size);

  @Override
  public final Batch load(Elements elements, int from, int rows, int columns) {
    return fill(Batch.allocate(planes(), rows, columns), elements, from);
  }

  /** Fills a packed batch with the elements from any index on, and zeros outside them. */
  final Batch fill(Batch batch, Elements elements, int from) {
    Batch row = batch.reshaped(1, batch.size());
    int start = Math.max(0, -from);
    int end = Math.max(start, Math.min(batch.size(), elements.size() - from));
    row.columns(0, start).clear();
    load(row.columns(start, end), ((WordArray) elements).words(), from + start);
    row.columns(end, batch.size()).clear();
    return batch;
  }

  @Override
  public final IntegersMod domain() {
    return domain;
  }

  @Override
  public final int planes() {
    return moduli.length;
  }

  /** Made on first use, as most rings build no tree. Threads that race make equal ones. */
  @Override
  public final Optional<TreeFoot> treeFoot() {
    TreeFoot known = foot;
    if (known == null) {
      known = SchoolbookFoot.of(domain, moduli).orElse(null);
      foot = known;
    }
    return Optional.ofNullable(known);
  }

  @Override
  public final Batch add(Batch a, Batch b) {
    return normalize(Entrywise.ADD.apply(a, b, moduli), 1);
  }

  @Override
  public final Batch subtract(Batch a, Batch b) {
    return normalize(Entrywise.SUBTRACT.apply(a, b, moduli), 1);
  }

  @Override
  public final Batch multiply(Batch a, Batch b) {
    return normalize(Entrywise.MULTIPLY.apply(a, b, moduli), 1);
  }

  @Override
  public final Batch negate(Batch a) {
    Batch source = a.packed();
    Batch result = Batch.allocate(planes(), a.rows(), a.columns());
    for (int plane = 0; plane < planes(); plane++) {
      KERNELS.scale(result.plane(plane), source.plane(plane), -1, 1, a.size(), moduli[plane]);
    }
    return result;
  }

  @Override
  public final Batch hornerStep(Batch sum, Batch powers, Batch weights) {
    Batch column = weights.packed();
    int run = sum.columns();
    Batch result = Batch.allocate(planes(), 1, run);
    for (int i = 0; i < planes(); i++) {
      Grid target = result.plane(i);
      KERNELS.dot(target, powers.plane(i), column.plane(i), column.rows(), run, moduli[i]);
      Grid last = powers.plane(i).from(powers.rows() - 1, 0);
      KERNELS.multiplyAdd(target, sum.plane(i), last, 1, run, moduli[i]);
    }
    return normalize(result, 1);
  }

  @Override
  public final Batch addUnit(Batch batch, int sign) {
    for (int plane = 0; plane < planes(); plane++) {
      addToRow(batch.plane(plane), batch.columns(), sign);
    }
    return batch;
  }

  /** The slack between the kernels' bounds and a loose residue absorbs the small amount. */
  static void addToRow(Grid row, int columns, double amount) {
    double[] data = row.data;
    for (int i = row.offset; i < row.offset + columns; i++) {
      data[i] += amount;
    }
  }

  @Override
  public final Spectrum forward(Batch polynomials, int size) {
    return forward(polynomials, size, 0);
  }

  /** Adds {@code middle} z^(size/2). With an empty upper half, the first stage is two copies. */
  private Spectrum forward(Batch polynomials, int size, int middle) {
    int rows = polynomials.rows();
    int columns = polynomials.columns();
    assert rows <= size && Integer.bitCount(size) == 1 && Integer.bitCount(columns) == 1;
    int blocks = size > 1 && rows <= size / 2 ? 2 : 1;
    int length = size / blocks;
    Batch values = Batch.allocate(planes(), size, columns);
    Operand operand = operand(polynomials);
    for (int plane = 0; plane < planes(); plane++) {
      for (int block = 0; block < blocks; block++) {
        Batch part = values.everyPlane(plane, planes()).rows(block * length, (block + 1) * length);
        Grid start = operand.fill(part, plane);
        if (middle != 0) {
          addToRow(start, columns, block == 0 ? middle : -middle);
        }
        transforms.get(plane).forward(start.data, start.offset, length, columns, block);
      }
    }
    return new Spectrum(values, size, moduli);
  }

  @Override
  public final Spectrum forwardMonic(Batch low) {
    return forward(low, 2 * low.rows(), 1);
  }

  @Override
  public final Batch inverse(Spectrum spectrum, int from, int to) {
    Batch values = spectrum.values().packed();
    for (int plane = 0; plane < planes(); plane++) {
      Grid start = values.plane(plane);
      transforms.get(plane).inverse(start.data, start.offset, values.rows(), values.columns(), 0);
    }
    return normalize(values.rows(from, to), values.rows());
  }

  @Override
  public final Batch cyclicProduct(Batch a, Batch b, int size, int length) {
    if (!SingleProduct.suits(this, size) || a.columns() > 1 || b.columns() > 1) {
      return BatchRing.super.cyclicProduct(a, b, size, length);
    }
    Operand left = operand(a);
    SingleProduct.Scaled product =
        SingleProduct.of(this, left, a == b ? left : operand(b), size, length);
    return normalize(product.column(), product.factor());
  }

  @Override
  public final boolean truncates(Batch a, Batch b) {
    return a.columns() == 1 && b.columns() == 1;
  }

  /** Multiplies two polynomials that are not empty. */
  final Elements product(Elements a, Elements b) {
    int length = a.size() + b.size() - 1;
    int size = Counts.powerOfTwo(length);
    long[] words = new long[Math.multiplyExact(length, domain.width())];
    Operand left = operand(a);
    SingleProduct.Scaled product =
        SingleProduct.of(this, left, a == b ? left : operand(b), size, length);
    storeNormalized(words, 0, product.column(), product.factor());
    return new WordArray(words, domain.width());
  }

  private Operand operand(Batch batch) {
    return new Operand(
        batch.rows(),
        (target, i, from) ->
            target.set(batch.everyPlane(i, planes()).rows(from, from + target.rows())));
  }

  /** One word is cheaper to convert again for each plane than to keep in all of them. */
  private Operand operand(Elements elements) {
    if (domain.width() > 1) {
      return operand(load(elements, 0, elements.size(), 1));
    }
    long[] words = ((WordArray) elements).words();
    return new Operand(elements.size(), (target, i, from) -> loadPlane(target, i, words, from));
  }
}
