package io.polyeval.matrix.horner;

import io.polyeval.matrix.product.BlockSizes;
import io.polyeval.matrix.product.MatrixOperator;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.Elements;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.modular.StackedMatrices;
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
    if (stage.matrix.isSparse()) {
      return stage.inBlocks(vectors, most, new Workspace(ring, 1));
    }
    int count = vectors.size() / stage.matrix.size();
    Workspace workspace = denseWorkspace(ring, count);
    // Copies of the blocks would take as long as the products with a small matrix.
    Elements images = vectors.slice(0, 0).slice(0, vectors.size());
    int step = Counts.ceilDiv(count, Counts.ceilDiv(count, most * workspace.digits));
    for (int first = 0; first < count; first += step) {
      int from = first * stage.matrix.size();
      int entries = Math.min(step, count - first) * stage.matrix.size();
      workspace.ring.store(workspace.sums(vectors, from, entries), entries, images, from);
    }
    return images;
  }

  /** Returns the columns of g(A) for a dense A, from a stage that has no giant step yet. */
  public Elements applyToIdentity() {
    MatrixRing ring = rings.get();
    int size = stage.matrix.size();
    Workspace workspace = denseWorkspace(ring, size);
    SplitHorner horner = workspace.horner(size);
    workspace.ring.load(Vectors.units(stage.matrix.domain(), size, 0, size), horner.input());
    workspace.ring.load(stage.matrix.entries(), horner.input().skip(horner.count() * size));
    MatrixPlanes sums =
        horner.applyToIdentity(
            workspace.ring, matrix, coefficients, power -> operator(ring, workspace, power));
    return workspace.ring.store(sums, size * size);
  }

  /** The giant steps overwrite the block, and a ring that packs nothing would go on reading it. */
  private MatrixOperator operator(MatrixRing ring, Workspace workspace, MatrixPlanes block) {
    int size = stage.matrix.size();
    MatrixPlanes entries = block;
    if (workspace.digits > 1) {
      entries = ring.load(workspace.ring.store(block, size * size));
    } else if (ring.operandPlanes() == 0) {
      entries = MatrixPlanes.allocate(ring.planes(), (long) size * size);
      entries.copyFrom(block, ring.planes(), size * size);
    }
    return MatrixOperator.dense(size, entries, ring.operandPlanes());
  }

  private Workspace denseWorkspace(MatrixRing ring, int count) {
    return stage
        .matrix
        .integersMod()
        .flatMap(own -> StackedMatrices.of(own, stage.matrix.size(), count))
        .map(stacked -> new Workspace(stacked, stacked.digits()))
        .orElseGet(() -> new Workspace(ring, 1));
  }

  /** Keeps its arrays from one block to the next. */
  private final class Workspace implements HornerSetup.Engine {
    private final MatrixRing ring;

    /** The ring makes one vector of so many. */
    private final int digits;

    private @Nullable SplitHorner horner;

    Workspace(MatrixRing ring, int digits) {
      this.ring = ring;
      this.digits = digits;
    }

    @Override
    public Elements apply(Elements block) {
      return ring.store(sums(block, 0, block.size()), block.size());
    }

    SplitHorner horner(int vectors) {
      int count = Counts.ceilDiv(vectors, digits);
      if (horner != null && horner.count() != count) {
        horner = null;
      }
      if (horner == null) {
        horner = new SplitHorner(stage.chunks, ring.planes(), stage.matrix.size(), count);
      }
      return horner;
    }

    MatrixPlanes sums(Elements vectors, int from, int entries) {
      SplitHorner steps = horner(entries / stage.matrix.size());
      ring.load(vectors, from, entries, steps.input());
      return steps.apply(ring, matrix, giant, coefficients);
    }
  }
}
