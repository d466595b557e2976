package io.polyeval.rows.problem;

import io.polyeval.multipoint.CheckedEvaluator;
import io.polyeval.multipoint.Progression;
import io.polyeval.multipoint.check.ValueCheck;
import io.polyeval.multipoint.engine.SampleClash;
import io.polyeval.multipoint.modular.Lagrange;
import io.polyeval.multipoint.tree.PowerSums;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.registry.Rings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Points that are written out. It keeps what is computed from them alone. */
public final class ListedPoints implements RowPoints {
  private static final long serialVersionUID = 1;

  private final Domain domain;
  private final Elements list;
  private final @Nullable Progression rule;
  private @Nullable Elements weights;
  private transient @Nullable Elements powerSums;

  /** Takes points that the domain has made. */
  public ListedPoints(Domain domain, Elements list) {
    this(domain, list, null);
  }

  /** Writes out the first points of a progression. */
  public ListedPoints(Progression rule, int count) {
    this(rule.domain(), CheckedEvaluator.points(rule, 0, count), rule);
  }

  private ListedPoints(Domain domain, Elements list, @Nullable Progression rule) {
    this.domain = domain;
    this.list = list;
    this.rule = rule;
  }

  @Override
  public Optional<Progression> progression() {
    return Optional.ofNullable(rule);
  }

  @Override
  public int size() {
    return list.size();
  }

  @Override
  public Elements list() {
    return list;
  }

  @Override
  public void requireDistinct() {
    if (Rings.kind(domain).family() == RingKind.Family.MODULAR) {
      weights();
    } else {
      refuseRepeats();
    }
  }

  private void refuseRepeats() {
    Map<Elements, Integer> seen = new HashMap<>();
    for (int i = 0; i < list.size(); i++) {
      Integer earlier = seen.putIfAbsent(list.slice(i, i + 1), i);
      if (earlier != null) {
        throw new SampleClash(earlier, i, "two points are equal in " + domain);
      }
    }
  }

  @Override
  public synchronized Elements weights() {
    if (weights == null) {
      try {
        weights = Lagrange.weights(Rings.modular(domain), list);
      } catch (SampleClash clash) {
        refuseRepeats(); // the likelier cause, and the plainer message
        throw clash;
      }
    }
    return weights;
  }

  @Override
  public void verify(Elements coefficients, int length, Elements values) {
    ModularKind kind = Rings.modular(domain);
    List<Elements> polynomials =
        FlatRows.split(coefficients, length).stream().map(Elements::trimmed).toList();
    ValueCheck check = new ValueCheck(kind, polynomials);
    check.verify(
        list,
        FlatRows.split(values, size()),
        check.wantsPowerSums(size()) ? powerSums(kind, length) : null);
  }

  private synchronized Elements powerSums(ModularKind kind, int length) {
    if (powerSums == null || powerSums.size() < length) {
      powerSums = PowerSums.of(kind, list, length).slice(0, length);
    }
    return powerSums;
  }
}
