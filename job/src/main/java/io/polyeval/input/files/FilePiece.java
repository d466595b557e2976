package io.polyeval.input.files;

import java.io.Serializable;

/** What starts within a range of a file: offsets of its text, or rows of a Parquet file. */
public record FilePiece(SourceFile source, long start, long end) implements Serializable {
  public static FilePiece whole(SourceFile source) {
    return new FilePiece(source, 0, Long.MAX_VALUE);
  }
}
