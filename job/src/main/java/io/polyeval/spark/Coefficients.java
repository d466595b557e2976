package io.polyeval.spark;

import io.polyeval.input.PolynomialInput;
import io.polyeval.input.Table;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A polynomial in one domain, on the driver. A list of coefficients is read only on demand. */
final class Coefficients {
  /** Up to this degree, a tree may beat few terms at many points. */
  private static final long MAX_DENSE_DEGREE = 1 << 24;

  /** What a tree takes for a coefficient or a point, in products of few terms. */
  private static final int TREE_PRODUCTS = 100;

  private final PolynomialInput input;
  private final Domain domain;
  private final Optional<Table> list;
  private final long length;
  private final Optional<FewTerms> fewTerms;
  private @Nullable Elements whole;

  /** Takes also the number of points, which decides whether few terms are written out. */
  Coefficients(PolynomialInput input, Domain domain, long points) {
    this.input = input;
    this.domain = domain;
    list = input.coefficientList();
    fewTerms = input.fewTerms(domain).filter(terms -> beatsTree(terms, points));
    if (fewTerms.isPresent()) {
      whole = domain.elements();
      length = 0;
    } else if (list.isPresent()) {
      length = Points.estimate(list.get(), domain);
    } else {
      whole = input.dense(domain);
      length = whole.size();
    }
  }

  private static boolean beatsTree(FewTerms terms, long points) {
    double degree = terms.degree().doubleValue();
    return degree > MAX_DENSE_DEGREE
        || (double) points * terms.products() < TREE_PRODUCTS * (degree + (double) points);
  }

  /** Returns the terms, if they are evaluated one by one; all else then describes zero. */
  Optional<FewTerms> fewTerms() {
    return fewTerms;
  }

  Domain domain() {
    return domain;
  }

  /** Returns the number of coefficients; for a large file, an estimate. */
  long length() {
    return length;
  }

  /** Returns all coefficients, constant first. */
  Elements whole() {
    if (whole == null) {
      whole = input.dense(domain);
    }
    return whole;
  }

  /** Returns the heap that each executor needs to read {@link #stream}. */
  long sharedBytes() {
    return list.isPresent() ? 0 : 2 * whole().bytes();
  }

  /** Returns the parts that {@link #stream} makes: a huge file has more than are asked for. */
  int parts(int wanted) {
    return list.map(table -> table.listSplits(List.of(domain), wanted).size()).orElse(wanted);
  }

  /** Returns the coefficients for tasks to read, in about so many parts. */
  Stream stream(Session session, int parts) {
    if (list.isEmpty()) {
      return new Stream(Sequence.Indexed.of(session.share(List.of(whole())), parts), false);
    }
    return new Stream(
        new Sequence.Files(list.get().listSplits(List.of(domain), parts), EvalJob.hadoop(session)),
        input.descending());
  }

  /** Coefficients in the order in which they are stored. */
  record Stream(Sequence sequence, boolean descending) {}

  static Elements reversed(Elements elements) {
    return elements.gather(elements.size(), i -> elements.size() - 1 - i);
  }
}
