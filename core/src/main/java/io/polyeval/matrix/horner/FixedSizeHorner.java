package io.polyeval.matrix.horner;

import io.polyeval.matrix.product.BlockSizes;
import io.polyeval.matrix.product.MatrixOperator;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.Elements;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.registry.Rings;
import io.polyeval.support.Counts;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Split Horner over doubles or a finite ring, where the size of an entry is fixed. */
public final class FixedSizeHorner implements HornerSetup.Engine {
  private final HornerSetup stage;
  private final Supplier<MatrixRing> rings;

  private final MatrixOperator matrix;
  private final MatrixOperator giant;
  private final MatrixPlanes coefficients;

  public FixedSizeHorner(HornerSetup stage) {
    this.stage = stage;
    rings =
        Rings.kind(stage.matrix.domain()).matrices((long) stage.matrix.size() + stage.chunks.width);
    MatrixRing ring = rings.get();
    matrix = MatrixOperator.load(stage.matrix, ring);
    giant = stage.giant == stage.matrix ? matrix : MatrixOperator.load(stage.giant, ring);
    coefficients = ring.load(stage.chunks.coefficients);
  }

  @Override
  public Elements apply(Elements vectors) {
    MatrixRing ring = rings.get();
    long doubles = ring.planes() * SplitHorner.blocks(stage.chunks.width, stage.chunks.count());
    int most = BlockSizes.vectors(stage.matrix, doubles * Double.BYTES, stage.memoryBytes / 2);
    Workspace workspace = new Workspace(ring);
    if (stage.matrix.isSparse()) {
      return stage.inBlocks(vectors, most, workspace);
    }
    // Copies of the blocks would take as long as the products with a small matrix.
    Elements images = vectors.slice(0, 0).slice(0, vectors.size());
    int count = vectors.size() / stage.matrix.size();
    int step = Counts.ceilDiv(count, Counts.ceilDiv(count, most));
    for (int first = 0; first < count; first += step) {
      int from = first * stage.matrix.size();
      int entries = Math.min(step, count - first) * stage.matrix.size();
      ring.store(workspace.sums(vectors, from, entries), entries, images, from);
    }
    return images;
  }

  /** Returns the columns of g(A) for a dense A, from a stage that has no giant step yet. */
  public Elements applyToIdentity() {
    MatrixRing ring = rings.get();
    int size = stage.matrix.size();
    SplitHorner horner = new SplitHorner(stage.chunks, ring.planes(), size, size);
    ring.load(Vectors.units(stage.matrix.domain(), size, 0, size), horner.input());
    ring.load(stage.matrix.entries(), horner.input().skip(size * size));
    return ring.store(horner.applyToIdentity(ring, matrix, coefficients), size * size);
  }

  /** Keeps its arrays from one block to the next. */
  private final class Workspace implements HornerSetup.Engine {
    private final MatrixRing ring;
    private @Nullable SplitHorner horner;

    Workspace(MatrixRing ring) {
      this.ring = ring;
    }

    @Override
    public Elements apply(Elements block) {
      return ring.store(sums(block, 0, block.size()), block.size());
    }

    MatrixPlanes sums(Elements vectors, int from, int entries) {
      int size = stage.matrix.size();
      if (horner != null && horner.count() * size != entries) {
        horner = null;
      }
      if (horner == null) {
        horner = new SplitHorner(stage.chunks, ring.planes(), size, entries / size);
      }
      ring.load(vectors, from, entries, horner.input());
      return horner.apply(ring, matrix, giant, coefficients);
    }
  }
}
