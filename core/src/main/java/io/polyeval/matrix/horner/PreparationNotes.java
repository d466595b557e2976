package io.polyeval.matrix.horner;

import org.jspecify.annotations.Nullable;

/** What happened while a function g(A) was prepared. */
public final class PreparationNotes {
  /** A^d, if it was formed modulo M. */
  public @Nullable MatrixPower power;

  /** Whether no Krylov basis was found, so that another plan ran. */
  public boolean fellBack;

  /** Notes the giant step of a stage, and returns the stage. */
  public HornerSetup noting(HornerSetup stage) {
    if (stage.giant != stage.matrix && stage.matrix.isModular()) {
      power = new MatrixPower(stage.giant, stage.chunks.splitDegree);
    }
    return stage;
  }
}
