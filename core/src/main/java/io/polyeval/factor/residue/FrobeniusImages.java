package io.polyeval.factor.residue;

import io.polyeval.ring.WordArray;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The steps z^(P^e) that a search has confirmed, and what they prove. Each holds modulo what was
 * left of the polynomial at the time, which divides the modulus of every lower exponent.
 */
public final class FrobeniusImages {
  private final NavigableMap<Integer, Image> known = new TreeMap<>();

  private final Set<Claim> proved = new HashSet<>();

  private record Claim(WordArray g, int d) {}

  private record Image(WordArray value, WordArray modulus) {}

  /** Takes z^(P^e) from an audit's arithmetic, unless it is known under a larger modulus. */
  public void add(int e, WordArray image, ResidueAudit audit) {
    known.putIfAbsent(e, new Image(image, audit.residues.modulus));
  }

  /** Returns z^P modulo a divisor of the polynomial that was searched. */
  public WordArray first(ResidueAudit divisor) {
    Image image = known.get(1);
    return image == null ? divisor.frobeniusOfZ() : divisor.reduce(image.value);
  }

  /** Tells whether g has passed {@link #hasOnlyDegree} before. */
  public boolean hasProved(WordArray g, int d) {
    return proved.contains(new Claim(g, d));
  }

  /**
   * Rabin's test, of the audit's modulus g: it is a product of distinct irreducibles of degree d
   * exactly if it is square-free, divides a power of z^(P^d) - z, and is coprime to z^(P^(d/q)) - z
   * for each prime q that divides d. For d = 1 that power is the first, which is square-free
   * itself.
   */
  public boolean hasOnlyDegree(ResidueAudit audit, int d) {
    WordArray g = audit.residues.modulus;
    Modulo steps = modulo(audit, d).orElse(null);
    boolean holds =
        steps != null
            && steps.difference(d).size() == 0
            && (d == 1
                || audit.isUnit(
                    primeFactors(d)
                        .mapToObj(q -> steps.difference(d / q))
                        .reduce(audit.residues.field.derivative(g), audit::multiply)));
    if (holds) {
      proved.add(new Claim(g, d));
    }
    return holds;
  }

  private static IntStream primeFactors(int n) {
    IntStream.Builder primes = IntStream.builder();
    for (int q = 2, rest = n; rest > 1; q++) {
      if (rest % q == 0) {
        primes.add(q);
      }
      while (rest % q == 0) {
        rest /= q;
      }
    }
    return primes.build();
  }

  /** Returns the steps that a factor with parts of degree d needs, if it divides their modulus. */
  private Optional<Modulo> modulo(ResidueAudit factor, int d) {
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
  private static final class Modulo {
    private final ResidueAudit audit;
    private final NavigableMap<Integer, WordArray> images;
    private final Map<Integer, UnaryOperator<WordArray>> maps = new HashMap<>();

    private Modulo(ResidueAudit audit, NavigableMap<Integer, WordArray> images) {
      this.audit = audit;
      this.images = images;
    }

    /** Returns a power of z^(P^e) - z. */
    WordArray difference(int e) {
      List<WordArray> pair = apart(e);
      return audit.residues.field.subtract(pair.get(0), pair.get(1));
    }

    /** Returns z^(P^(e + i)) and z^(P^i) for some i. They differ by a power of z^(P^e) - z. */
    private List<WordArray> apart(int e) {
      Integer above = images.ceilingKey(e);
      if (above != null && images.containsKey(above - e)) {
        return List.of(image(above), image(above - e));
      }
      int step = Objects.requireNonNull(images.floorKey(e));
      for (; e / step > FactorCostModel.MAX_USES; step *= 2) {
        images.put(2 * step, map(step, 1).apply(image(step)));
      }
      UnaryOperator<WordArray> map = map(step, e / step);
      List<WordArray> lower = apart(e - step);
      return List.of(map.apply(lower.get(0)), lower.get(1));
    }

    private WordArray image(int e) {
      return audit.reduce(Objects.requireNonNull(images.get(e)));
    }

    private UnaryOperator<WordArray> map(int k, int uses) {
      return maps.computeIfAbsent(k, key -> Frobenius.of(audit, k, image(k), uses));
    }
  }
}
