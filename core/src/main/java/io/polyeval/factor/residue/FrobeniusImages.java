package io.polyeval.factor.residue;

import io.polyeval.ring.WordArray;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * The steps z^(P^e) that a search has confirmed, kept for the proof. Each holds modulo what was
 * left of the polynomial at the time, which divides the modulus of every lower exponent.
 */
public final class FrobeniusImages {
  private final NavigableMap<Integer, Image> known = new TreeMap<>();

  private record Image(WordArray value, WordArray modulus) {}

  /** Takes z^(P^e) from an audit's arithmetic, unless it is known under a larger modulus. */
  public void add(int e, WordArray image, ResidueAudit audit) {
    known.putIfAbsent(e, new Image(image, audit.residues.modulus));
  }

  /**
   * Returns the steps that a factor with irreducible parts of degree d needs, if it divides them.
   */
  public Optional<Modulo> modulo(ResidueAudit factor, int d) {
    Map.Entry<Integer, Image> last =
        known.ceilingKey(d) == null ? known.lastEntry() : known.ceilingEntry(d);
    NavigableMap<Integer, WordArray> images = new TreeMap<>();
    images.put(0, factor.residues.field.variable());
    if (last == null) {
      images.put(1, factor.frobeniusOfZ());
    } else if (factor.reduce(last.getValue().modulus).size() > 0) {
      return Optional.empty();
    } else {
      known.headMap(last.getKey(), true).forEach((e, image) -> images.put(e, image.value));
    }
    return Optional.of(new Modulo(factor, images));
  }

  /** The steps modulo one factor. Those that are missing are composed from the others. */
  public static final class Modulo {
    /** A table of powers costs about as much as this many compositions with it. */
    private static final int MAX_USES = 3;

    private final ResidueAudit audit;
    private final NavigableMap<Integer, WordArray> images;
    private final Map<Integer, UnaryOperator<WordArray>> maps = new HashMap<>();

    private Modulo(ResidueAudit audit, NavigableMap<Integer, WordArray> images) {
      this.audit = audit;
      this.images = images;
    }

    /** Returns z^(P^(e + i)) and z^(P^i) for some i. They differ by a power of z^(P^e) - z. */
    public List<WordArray> apart(int e) {
      Integer above = images.ceilingKey(e);
      if (above != null && images.containsKey(above - e)) {
        return List.of(image(above), image(above - e));
      }
      int step = Objects.requireNonNull(images.floorKey(e));
      for (; e / step > MAX_USES; step *= 2) {
        images.put(2 * step, map(step).apply(image(step)));
      }
      List<WordArray> lower = apart(e - step);
      return List.of(map(step).apply(lower.get(0)), lower.get(1));
    }

    private WordArray image(int e) {
      return audit.reduce(Objects.requireNonNull(images.get(e)));
    }

    private UnaryOperator<WordArray> map(int k) {
      return maps.computeIfAbsent(k, key -> Frobenius.of(audit, k, image(k), 1));
    }
  }
}
