package io.polyeval.matrix;

import io.polyeval.ring.IntegersMod;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What happened while a {@link MatrixFunction} was prepared. */
public final class Preparation {
  /** A^d, if it was formed modulo M. */
  @Nullable MatrixPower power;

  @Nullable MatrixPlan fallback;

  /** Returns the plan that ran instead, if no Krylov basis was found. */
  public Optional<MatrixPlan> fallback() {
    return Optional.ofNullable(fallback);
  }

  /** Notes the giant step of a stage, and returns the stage. */
  Stage noting(Stage stage) {
    if (stage.giant != stage.matrix && stage.matrix.domain() instanceof IntegersMod) {
      power = new MatrixPower(stage.giant, stage.chunks.splitDegree);
    }
    return stage;
  }
}
