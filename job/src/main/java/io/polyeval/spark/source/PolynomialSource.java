package io.polyeval.spark.source;

import io.polyeval.input.PolynomialInput;
import io.polyeval.input.TableInput;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.runtime.JobSession;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A polynomial in one domain, on the driver. A list of coefficients is read only on demand. */
public final class PolynomialSource {
  /** Up to this degree, a tree may beat few terms at many points. */
  private static final long MAX_DENSE_DEGREE = 1 << 24;

  /** What a tree takes for a coefficient or a point, in products of few terms. */
  private static final int TREE_PRODUCTS = 100;

  /** Fewer coefficients than this are not worth a task of their own. */
  private static final int MIN_PART = 1 << 16;

  private static final int MAX_WAVES = 4;

  private final PolynomialInput input;
  private final Domain domain;
  private final Optional<TableInput> list;
  private final long length;
  private final Optional<FewTerms> fewTerms;
  private @Nullable Elements whole;

  /** Takes also the number of points, which decides whether few terms are written out. */
  public PolynomialSource(PolynomialInput input, Domain domain, long points) {
    this.input = input;
    this.domain = domain;
    list = input.coefficientList();
    fewTerms = input.fewTerms(domain).filter(terms -> beatsTree(terms, points));
    if (fewTerms.isPresent()) {
      whole = domain.elements();
      length = 0;
    } else if (list.isPresent()) {
      length = PointSource.estimate(list.get(), domain);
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
  public Optional<FewTerms> fewTerms() {
    return fewTerms;
  }

  public Domain domain() {
    return domain;
  }

  /** Returns the number of coefficients; for a large file, an estimate. */
  public long length() {
    return length;
  }

  /** Returns the size of all coefficients; for a large file, an estimate. */
  public long bytes() {
    return length * Rings.kind(domain).elementBytes();
  }

  /** Returns all coefficients, constant first. */
  public Elements whole() {
    if (whole == null) {
      whole = input.dense(domain);
    }
    return whole;
  }

  /** Returns the heap that each executor needs to read {@link #stream}. */
  public long sharedBytes() {
    return list.isPresent() ? 0 : 2 * whole().bytes();
  }

  /** Tells whether a task can read any run of {@link #stream}, and gets it constant first. */
  public boolean isReadAnywhere() {
    return list.isEmpty() || (!input.descending() && list.get().seekableList(domain).isPresent());
  }

  /** Returns the parts that {@link #stream} makes: a huge file has more than are asked for. */
  public int parts(int pieceLength, int slots) {
    int wanted = wantedParts(pieceLength, slots);
    return list.map(table -> table.listSplits(List.of(domain), wanted).size()).orElse(wanted);
  }

  /** Parts are few, since each ends with its own power of z. */
  private int wantedParts(int pieceLength, int slots) {
    long waves = Math.max(1, Math.min(MAX_WAVES, length / pieceLength / slots / 4));
    return (int) Math.max(1, Math.min(waves * slots, length / Math.min(pieceLength, MIN_PART)));
  }

  /** Returns the coefficients for tasks that read them in pieces of this length. */
  public Stream stream(JobSession session, int pieceLength) {
    int parts = wantedParts(pieceLength, session.resources().slots());
    if (list.isEmpty()) {
      return new Stream(NumberStream.Indexed.of(session.share(List.of(whole())), parts), false);
    }
    return new Stream(
        NumberStream.ofList(list.get(), domain, parts, session.taskAccess()), input.descending());
  }

  /** Coefficients in the order in which they are stored. */
  public record Stream(NumberStream sequence, boolean descending) {}

  public static Elements reversed(Elements elements) {
    return elements.gather(elements.size(), i -> elements.size() - 1 - i);
  }
}
