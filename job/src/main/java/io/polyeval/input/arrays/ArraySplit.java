package io.polyeval.input.arrays;

import io.polyeval.ring.Domain;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** Consecutive rows of binary files, all of one width, for one task. */
public final class ArraySplit implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<ArrayPiece> pieces;

  ArraySplit(List<ArrayPiece> pieces) {
    this.pieces = List.copyOf(pieces);
  }

  /** Returns the number of rows, which needs no reading. */
  public long rows() {
    return pieces.stream().mapToLong(piece -> piece.to() - piece.from()).sum();
  }

  /** Returns the numbers in a row, or 0 if there are no rows. */
  public int width() {
    return pieces.isEmpty() ? 0 : pieces.get(0).view().width();
  }

  /** Names the place of a row for people. */
  public String place(long row) {
    long rest = row;
    int at = 0;
    for (; rest >= pieces.get(at).to() - pieces.get(at).from(); at++) {
      rest -= pieces.get(at).to() - pieces.get(at).from();
    }
    ArrayView view = pieces.get(at).view();
    return view.file().place(view.offset((pieces.get(at).from() + rest) * view.width()));
  }

  /** Starts reading. */
  public ArrayReader open(List<? extends Domain> domains, Configuration conf) {
    return new ArrayReader(pieces, domains, conf);
  }
}
