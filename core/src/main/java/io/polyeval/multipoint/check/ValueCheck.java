package io.polyeval.multipoint.check;

import io.polyeval.multipoint.tree.PowerSums;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.plain.Component;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.Probe;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Checks every value of some polynomials over a modular domain: by computing it again where they
 * are short or the points few, and else by the {@link PoleIdentity}. Thread-safe.
 */
public final class ValueCheck {
  /** Sorting a point into its class, in products. */
  private static final int SORTING = 4;

  /** The power sums that a tree adds to its own work, in products for each point. */
  private static final int SHARED_TREE = 10;

  /** Those from a tree of their own, for each point and each coefficient. */
  private static final int OWN_TREE = 40;

  /** Less work than this, in products of words, is not worth the splitting of a modulus. */
  private static final long SMALL_WORK = 1 << 14;

  private final ModularKind kind;
  private final List<Elements> polynomials;
  private final int length;
  private @Nullable List<Part> parts;

  /** Takes polynomials without trailing zeros. */
  public ValueCheck(ModularKind kind, List<Elements> polynomials) {
    this.kind = kind;
    this.polynomials = polynomials;

    length = longest(polynomials);
  }

  private static int longest(List<Elements> polynomials) {
    return polynomials.stream().mapToInt(Elements::size).max().orElse(0);
  }

  /** Tells whether {@link #verify} would use power sums that came with so many values. */
  public boolean wantsPowerSums(int count) {
    return !isSmall(count) && parts().stream().anyMatch(part -> part.wantsPowerSums(count));
  }

  private boolean isSmall(int count) {
    double width = kind.width();
    return length <= 2 * SORTING
        || (double) count * length * polynomials.size() * width * width < SMALL_WORK;
  }

  /**
   * Takes the values of each polynomial, and perhaps as many power sums as the longest has terms.
   *
   * @throws CheckFailedException if a value is wrong
   */
  public void verify(Elements points, List<Elements> values, @Nullable Elements sums) {
    if (isSmall(points.size())) {
      recompute(points, values);
    } else {
      parts().forEach(part -> part.verify(points, values, sums));
    }
  }

  /** Checks each value by computing it again. */
  public void recompute(Elements points, List<Elements> values) {
    PlainRing ring = kind.plain();
    for (int i = 0; i < values.size(); i++) {
      long[] found = ring.valuesAt(words(polynomials.get(i)), words(points));
      require(Arrays.equals(found, words(values.get(i))));
    }
  }

  private static long[] words(Elements elements) {
    return ((WordArray) elements).words();
  }

  static void require(boolean agrees) {
    if (!agrees) {
      throw new CheckFailedException("a value of a block is not that of the polynomial");
    }
  }

  private synchronized List<Part> parts() {
    if (parts == null) {
      parts = kind.components().stream().map(Part::new).toList();
    }
    return parts;
  }

  /** The check in one component. */
  private final class Part {
    private final Component component;
    private final List<Elements> shortened;
    private final int terms;

    Part(Component component) {
      this.component = component;
      shortened = polynomials.stream().map(g -> shorten(component, g)).toList();
      terms = longest(shortened);
    }

    private static Elements shorten(Component component, Elements g) {
      int k = component.factor().exponent();
      if (component.fieldSize() * k >= g.size()) {
        return g;
      }
      int q = (int) component.fieldSize();
      return component.lift(NullPolynomials.shortened(component.ring(), component.load(g), q, k));
    }

    /** The p copies of a point would cancel their common error. */
    private boolean allowsRepeats(int count) {
      return component.factor().base().compareTo(BigInteger.valueOf(count)) > 0;
    }

    boolean wantsPowerSums(int count) {
      return allowsRepeats(count) && prefersIdentity(count, SHARED_TREE);
    }

    private boolean prefersIdentity(int count, int tree) {
      double size = (double) count + terms;
      double identity = PoleIdentity.PRODUCTS * component.probeCost(size) * shortened.size();
      return size * identity + size * tree + (double) count * SORTING
          < (double) count * terms * shortened.size();
    }

    void verify(Elements points, List<Elements> values, @Nullable Elements given) {
      int count = points.size();
      boolean shared = given != null && wantsPowerSums(count);
      if (!shared && component.fieldSize() > count && !prefersIdentity(count, OWN_TREE)) {
        recompute(points, values);
        return;
      }
      PointClasses classes = PointClasses.of(component, points, values);
      recompute(select(points, classes.strays()), select(values, classes.strays()));
      int[] leaders = classes.leaders();
      if (given != null && (shared || leaders.length == count)) {
        byIdentity(points, values, given);
      } else if (prefersIdentity(leaders.length, OWN_TREE)) {
        Elements distinct = select(points, leaders);
        byIdentity(distinct, select(values, leaders), PowerSums.of(kind, distinct, terms));
      } else {
        recompute(select(points, leaders), select(values, leaders));
      }
    }

    private void recompute(Elements points, List<Elements> values) {
      PlainRing ring = component.ring();
      long[] loaded = component.load(points);
      for (int i = 0; i < values.size() && points.size() > 0; i++) {
        long[] found = ring.valuesAt(component.load(shortened.get(i)), loaded);
        require(Arrays.equals(found, component.load(values.get(i))));
      }
    }

    private void byIdentity(Elements points, List<Elements> values, Elements sums) {
      double degree = (double) points.size() + terms;
      for (Probe probe : component.probes(degree, ThreadLocalRandom.current())) {
        for (int i = 0; i < values.size(); i++) {
          require(PoleIdentity.holds(probe, shortened.get(i), points, values.get(i), sums));
        }
      }
    }
  }

  private static Elements select(Elements all, int[] indices) {
    return all.gather(indices.length, i -> indices[i]);
  }

  private static List<Elements> select(List<Elements> columns, int[] indices) {
    return columns.stream().map(column -> select(column, indices)).toList();
  }
}
