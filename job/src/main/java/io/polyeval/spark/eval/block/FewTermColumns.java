package io.polyeval.spark.eval.block;

import io.polyeval.multipoint.CheckedEvaluator;
import io.polyeval.multipoint.check.ExactCheck;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.source.NumberBlock;
import io.polyeval.spark.source.PolynomialSource;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The columns of values that belong to polynomials of few terms. They need no tree and no route:
 * every task has the terms, and the routes see a zero polynomial in their place.
 */
public record FewTermColumns(List<Entry> entries) implements Serializable {
  static final FewTermColumns NONE = new FewTermColumns(List.of());

  /** One product and its check, for each squared word of an element. */
  private static final double PRODUCT_SECONDS = 3e-9;

  /** The polynomial of a column of values, and the index of its domain. */
  record Entry(int column, int domainIndex, Domain domain, FewTerms terms)
      implements Serializable {}

  /** Takes a list of polynomials for each domain. */
  public static FewTermColumns of(List<List<PolynomialSource>> polynomials) {
    List<Entry> entries = new ArrayList<>();
    for (int domain = 0; domain < polynomials.size(); domain++) {
      for (int i = 0; i < polynomials.get(domain).size(); i++) {
        PolynomialSource g = polynomials.get(domain).get(i);
        if (g.fewTerms().isPresent()) {
          int column = i * polynomials.size() + domain;
          entries.add(new Entry(column, domain, g.domain(), g.fewTerms().get()));
        }
      }
    }
    return new FewTermColumns(List.copyOf(entries));
  }

  public double secondsPerPoint() {
    double seconds = 0;
    for (Entry entry : entries) {
      double words = (double) Rings.kind(entry.domain).elementBytes() / Long.BYTES;
      seconds += PRODUCT_SECONDS * words * words * entry.terms.products();
    }
    return seconds;
  }

  /** Cuts a block of exact points into pieces whose values fit, or refuses it. */
  List<NumberBlock> cut(NumberBlock block, long taskBytes) {
    if (entries.isEmpty()) {
      return List.of(block);
    }
    double degrees = entries.stream().mapToDouble(e -> e.terms.degree().doubleValue()).sum();
    double bytes = entries.stream().mapToDouble(e -> (double) e.terms.coefficients().bytes()).sum();
    return new ExactValueSizes(degrees, bytes, taskBytes)
        .cut(block, ExactCheck.height(block.in(0)));
  }

  /** Puts the checked values at a block into their columns. */
  void fill(Elements[] columns, NumberBlock block) {
    for (Entry entry : entries) {
      columns[entry.column] =
          CheckedEvaluator.evaluate(entry.domain, entry.terms, block.in(entry.domainIndex));
    }
  }
}
