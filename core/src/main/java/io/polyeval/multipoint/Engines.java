package io.polyeval.multipoint;

import io.polyeval.multipoint.engine.EvalEngine;
import io.polyeval.multipoint.exact.ExactEngine;
import io.polyeval.multipoint.floating.FloatingEngine;
import io.polyeval.multipoint.modular.ModularEngine;
import io.polyeval.ring.Domain;
import io.polyeval.ring.registry.Rings;

/** Chooses the engine of a ring's family. */
final class Engines {
  private Engines() {}

  static EvalEngine of(Domain domain) {
    return switch (Rings.kind(domain).family()) {
      case MODULAR -> new ModularEngine(Rings.modular(domain));
      case EXACT -> new ExactEngine(domain);
      case FLOATING -> new FloatingEngine(domain);
    };
  }
}
