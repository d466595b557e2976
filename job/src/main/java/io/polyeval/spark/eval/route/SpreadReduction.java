package io.polyeval.spark.eval.route;

import io.polyeval.multipoint.Interpolation;
import io.polyeval.poly.check.Fingerprints;
import io.polyeval.poly.check.ProductFingerprints;
import io.polyeval.poly.quotient.AuditedQuotientRing;
import io.polyeval.poly.quotient.AuditedQuotientRing.Proved;
import io.polyeval.poly.quotient.QuotientRing;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.LazyIterators;
import io.polyeval.spark.runtime.ParcelShuffle;
import io.polyeval.spark.source.NumberStream;
import io.polyeval.spark.source.PolynomialSource;
import io.polyeval.support.Counts;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a long g modulo Γ = ∏(z - h) in one pass, with no task holding more than a piece of it
 * (Murao, section 5). If g = a + z^k b with k coefficients in a, then g's remainder follows from
 * those of a, b and z^k. Every step is proved by an {@link AuditedQuotientRing}.
 */
public final class SpreadReduction implements AutoCloseable {
  /** A fold costs two products modulo Γ: little beside reducing a piece this many times as long. */
  private static final int PIECE_FACTOR = 32;

  private static final int MIN_PIECE = 1 << 16;

  /** The segments that one task folds. Each is twice as large as Γ. */
  private static final int FAN_IN = 8;

  private final JobSession session;
  private final int degree;
  private final int pieceLength;
  private final Fingerprints.Key key;
  private final BroadcastValue<Folder> folder;

  /** Takes at least one point, and the length of the longest piece that a task can reduce. */
  public SpreadReduction(JobSession session, Domain domain, Elements points, int capacity) {
    this.session = session;
    degree = points.size();
    pieceLength = pieceLength(degree, capacity);
    int length = pieceLength;
    Fingerprints.Key drawn = AuditedQuotientRing.key(domain, degree, length);
    key = drawn;
    long[][] gamma = new ProductFingerprints(new Fingerprints(key)).vanishing(points, false);
    folder =
        session
            .share(FaultSite.PRODUCT_OVER_POINTS.pass(Interpolation.vanishing(domain, points)))
            .map(vanishing -> new Folder(vanishing, drawn, gamma, length));
  }

  public static int pieceLength(int points, int capacity) {
    return (int) Math.min(capacity, Math.max(MIN_PIECE, (long) PIECE_FACTOR * points));
  }

  /** Returns the segments that are left after a round of folding. */
  public static int groups(int segments) {
    return Counts.ceilDiv(segments, FAN_IN);
  }

  /** Returns g mod Γ, checked against g. */
  public Elements remainder(PolynomialSource g) {
    return remainder(g.stream(session, pieceLength));
  }

  public Elements remainder(PolynomialSource.Stream g) {
    BroadcastValue<Folder> shared = folder;
    NumberStream sequence = g.sequence();
    boolean descending = g.descending();
    JavaRDD<Segment> segments =
        sequence
            .partNumbers(session.spark())
            .map(part -> shared.value().read(sequence, part, descending));
    while (segments.getNumPartitions() > 1) {
      int groups = groups(segments.getNumPartitions());
      segments =
          ParcelShuffle.<Segment, Segment>shuffle(
                  segments,
                  groups,
                  (part, segment) ->
                      List.of(new ParcelShuffle.Parcel<>(part / FAN_IN, part, segment)))
              .received()
              .map(group -> shared.value().fold(group.iterator(), descending));
    }
    segments.persist(StorageLevel.DISK_ONLY());
    try {
      long[][] proved = segments.map(whole -> whole.remainder().fingerprint()).collect().get(0);
      Elements remainder =
          ParcelShuffle.fetch(
              segments.map(whole -> FaultSite.REMAINDER.pass(whole.remainder().remainder())),
              degree,
              Rings.kind(key.domain()).elementBytes());
      Fingerprints.require(new Fingerprints(key).of(remainder), proved, "the remainder of g");
      return remainder;
    } finally {
      segments.unpersist(false);
    }
  }

  @Override
  public void close() {
    folder.close();
  }

  /**
   * What is kept of k consecutive coefficients, as a polynomial a.
   *
   * @param remainder a mod Γ
   * @param shift z^k mod Γ
   */
  public record Segment(Proved remainder, Proved shift) implements Serializable {}

  private static final class Folder {
    private final QuotientRing ring;
    private final Fingerprints.Key key;
    private final long[][] gamma;
    private final int pieceLength;
    private @Nullable Proved fullShift;

    Folder(Elements vanishing, Fingerprints.Key key, long[][] gamma, int pieceLength) {
      ring = QuotientRing.of(key.domain(), vanishing);
      this.key = key;
      this.gamma = gamma;
      this.pieceLength = pieceLength;
    }

    private synchronized Proved fullShift(AuditedQuotientRing audited) {
      if (fullShift == null) {
        fullShift = audited.powerOfZ(pieceLength);
      }
      return fullShift;
    }

    Segment read(NumberStream sequence, int part, boolean descending) {
      AuditedQuotientRing audited = new AuditedQuotientRing(ring, key, gamma);
      Iterator<Elements> pieces =
          LazyIterators.map(
              sequence.blocks(part, pieceLength),
              block -> descending ? PolynomialSource.reversed(block.in(0)) : block.in(0));
      return fold(LazyIterators.map(pieces, piece -> segment(audited, piece)), descending);
    }

    private Segment segment(AuditedQuotientRing audited, Elements piece) {
      return new Segment(
          audited.reduce(piece),
          piece.size() == pieceLength ? fullShift(audited) : audited.powerOfZ(piece.size()));
    }

    Segment fold(Iterator<Segment> segments, boolean descending) {
      AuditedQuotientRing audited = new AuditedQuotientRing(ring, key, gamma);
      Segment sum =
          segments.hasNext() ? segments.next() : segment(audited, key.domain().elements());
      while (segments.hasNext()) {
        Segment low = descending ? segments.next() : sum;
        Segment high = descending ? sum : segments.next();
        sum =
            new Segment(
                audited.multiplyAdd(low.shift(), high.remainder(), low.remainder()),
                audited.multiply(low.shift(), high.shift()));
      }
      return sum;
    }
  }
}
