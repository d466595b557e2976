package io.polyeval.matrix.krylov;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.NotInvertibleException;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.registry.Rings;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Inverts a matrix over a finite ring by halves, in the work of one matrix product. With N(X) =
 * -1/X,
 *
 * <pre>
 * N [P Q] = [N(P) + TZU  TZ]    T = N(P) Q,   U = R N(P),   Z = N(S + RT),
 *   [R S]   [ZU          Z ]
 * </pre>
 *
 * so nothing is ever subtracted. An instance serves one thread.
 */
public final class MatrixInversion {
  private final ModularKind kind;
  private final MatrixRing ring;
  private final PlainRing scalars;

  public MatrixInversion(Domain domain, int largestSize) {
    kind = Rings.modular(domain);
    ring = kind.matrices(largestSize).get();
    scalars = kind.plain();
  }

  /** Takes and gives rows. Returns nothing unless every leading principal minor is a unit. */
  public Optional<Elements> negatedInverse(Elements entries, int size) {
    MatrixPlanes negated = negatedInverse(ring.load(entries), size);
    return Optional.ofNullable(negated).map(planes -> ring.store(planes, size * size));
  }

  private @Nullable MatrixPlanes negatedInverse(MatrixPlanes x, int size) {
    if (size == 1) {
      try {
        long[] inverse = ((WordArray) kind.inverse(ring.store(x, 1))).words();
        return ring.load(new WordArray(scalars.subtract(scalars.zero(), inverse), scalars.width));
      } catch (NotInvertibleException e) {
        return null;
      }
    }
    int upper = size / 2;
    int lower = size - upper;
    Block p = new Block(0, 0, upper, upper, size);
    Block q = new Block(0, upper, upper, lower, size);
    Block r = new Block(upper, 0, lower, upper, size);
    Block s = new Block(upper, upper, lower, lower, size);
    MatrixPlanes first = negatedInverse(read(x, p), upper);
    if (first == null) {
      return null;
    }
    MatrixPlanes below = read(x, r);
    MatrixPlanes t = product(null, first, read(x, q), q, upper);
    MatrixPlanes z = negatedInverse(product(read(x, s), below, t, s, upper), lower);
    if (z == null) {
      return null;
    }
    MatrixPlanes zu = product(null, z, product(null, below, first, r, upper), r, lower);
    write(x, p, product(first, t, zu, p, lower));
    write(x, q, product(null, t, z, q, lower));
    write(x, r, zu);
    write(x, s, z);
    return x;
  }

  /** Returns ab in the shape of a block, added to {@code sum} in place if that is given. */
  private MatrixPlanes product(
      @Nullable MatrixPlanes sum, MatrixPlanes a, MatrixPlanes b, Block like, int depth) {
    MatrixPlanes c = sum != null ? sum : MatrixPlanes.allocate(ring.planes(), like.cells());
    ring.multiply(c, a, b, new Shape(like.rows, depth, like.columns), sum != null);
    ring.normalise(c, like.cells());
    return c;
  }

  private MatrixPlanes read(MatrixPlanes whole, Block block) {
    MatrixPlanes part = MatrixPlanes.allocate(ring.planes(), block.cells());
    for (int row = 0; row < block.rows; row++) {
      part.skip(row * block.columns).copyFrom(block.row(whole, row), ring.planes(), block.columns);
    }
    return part;
  }

  private void write(MatrixPlanes whole, Block block, MatrixPlanes part) {
    for (int row = 0; row < block.rows; row++) {
      block.row(whole, row).copyFrom(part.skip(row * block.columns), ring.planes(), block.columns);
    }
  }

  /** A rectangle in a square matrix of the given size. */
  private record Block(int top, int left, int rows, int columns, int size) {
    int cells() {
      return rows * columns;
    }

    MatrixPlanes row(MatrixPlanes whole, int row) {
      return whole.skip((top + row) * size + left);
    }
  }
}
