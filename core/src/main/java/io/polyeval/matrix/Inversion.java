package io.polyeval.matrix;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Inverts a matrix over Z/M by halves, in the work of one matrix product. With N(X) = -1/X,
 *
 * <pre>
 * N [P Q] = [N(P) + TZU  TZ]    T = N(P) Q,   U = R N(P),   Z = N(S + RT),
 *   [R S]   [ZU          Z ]
 * </pre>
 *
 * so nothing is ever subtracted. An instance serves one thread.
 */
final class Inversion {
  private final IntegersMod domain;
  private final MatrixRing ring;
  private final PlainRing scalars;

  Inversion(IntegersMod domain, int largestSize) {
    this.domain = domain;
    ring = MatrixRing.maker(domain, largestSize).get();
    scalars = PlainRing.of(domain);
  }

  /** Takes and gives rows. Returns nothing unless every leading principal minor is a unit. */
  Optional<Elements> negatedInverse(Elements entries, int size) {
    Planes negated = negatedInverse(ring.load(entries), size);
    return Optional.ofNullable(negated).map(planes -> ring.store(planes, size * size));
  }

  private @Nullable Planes negatedInverse(Planes x, int size) {
    if (size == 1) {
      WordArray pivot = (WordArray) ring.store(x, 1);
      return pivot.get(0).gcd(domain.modulus()).equals(BigInteger.ONE)
          ? ring.load(new WordArray(scalars.negatedInverse(pivot.words()), pivot.width()))
          : null;
    }
    int upper = size / 2;
    int lower = size - upper;
    Block p = new Block(0, 0, upper, upper, size);
    Block q = new Block(0, upper, upper, lower, size);
    Block r = new Block(upper, 0, lower, upper, size);
    Block s = new Block(upper, upper, lower, lower, size);
    Planes first = negatedInverse(read(x, p), upper);
    if (first == null) {
      return null;
    }
    Planes below = read(x, r);
    Planes t = product(null, first, read(x, q), q, upper);
    Planes z = negatedInverse(product(read(x, s), below, t, s, upper), lower);
    if (z == null) {
      return null;
    }
    Planes zu = product(null, z, product(null, below, first, r, upper), r, lower);
    write(x, p, product(first, t, zu, p, lower));
    write(x, q, product(null, t, z, q, lower));
    write(x, r, zu);
    write(x, s, z);
    return x;
  }

  /** Returns ab in the shape of a block, added to {@code sum} in place if that is given. */
  private Planes product(@Nullable Planes sum, Planes a, Planes b, Block like, int depth) {
    Planes c = sum != null ? sum : Planes.allocate(ring.planes(), like.cells());
    ring.multiply(c, a, b, new Shape(like.rows, depth, like.columns), sum != null);
    ring.normalise(c, like.cells());
    return c;
  }

  private Planes read(Planes whole, Block block) {
    Planes part = Planes.allocate(ring.planes(), block.cells());
    for (int row = 0; row < block.rows; row++) {
      part.skip(row * block.columns).copyFrom(block.row(whole, row), ring.planes(), block.columns);
    }
    return part;
  }

  private void write(Planes whole, Block block, Planes part) {
    for (int row = 0; row < block.rows; row++) {
      block.row(whole, row).copyFrom(part.skip(row * block.columns), ring.planes(), block.columns);
    }
  }

  /** A rectangle in a square matrix of the given size. */
  private record Block(int top, int left, int rows, int columns, int size) {
    int cells() {
      return rows * columns;
    }

    Planes row(Planes whole, int row) {
      return whole.skip((top + row) * size + left);
    }
  }
}
