package io.polyeval.input.arrays;

import io.polyeval.ring.Domain;
import java.io.Serializable;
import java.util.ArrayList;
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

  /** Returns the rows from {@code from} to {@code to}, exclusive. */
  public ArraySplit rows(long from, long to) {
    List<ArrayPiece> some = new ArrayList<>();
    long start = 0;
    for (ArrayPiece piece : pieces) {
      long first = piece.from() + Math.max(0, from - start);
      long last = Math.min(piece.to(), piece.from() + to - start);
      if (first < last) {
        some.add(new ArrayPiece(piece.view(), first, last));
      }
      start += piece.to() - piece.from();
    }
    return new ArraySplit(some);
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

  /** Tells whether a reader can start at any row without decoding those before it. */
  public boolean isSeekable() {
    return pieces.stream().allMatch(piece -> piece.view().file().compression() == null);
  }

  /** Starts reading. */
  public ArrayReader open(List<? extends Domain> domains, Configuration conf) {
    return new ArrayReader(pieces, domains, conf);
  }
}
