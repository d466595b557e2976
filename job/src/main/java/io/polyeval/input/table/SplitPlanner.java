package io.polyeval.input.table;

import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.files.FilePiece;
import io.polyeval.input.files.SourceFile;
import io.polyeval.input.formats.ParquetFile;
import io.polyeval.input.layout.LayoutFinder;
import io.polyeval.input.text.TextFile;
import io.polyeval.support.Counts;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** Cuts large files and joins small ones into groups of about equal size, in order. */
public final class SplitPlanner {
  /** A lost task costs a few seconds, and a terabyte makes some ten thousand tasks. */
  private static final long MAX_SPLIT_BYTES = 128L << 20;

  /** A piece that cannot seek passes over all text before it: more would waste more than gain. */
  private static final int MAX_SEQUENTIAL_PIECES = 4;

  private SplitPlanner() {}

  public static List<List<FilePiece>> plan(
      List<SourceFile> sources, TableRequest request, int wanted, Configuration conf) {
    long total = sources.stream().mapToLong(SourceFile::length).sum();
    long size = splitBytes(total, Math.max(1, wanted));
    List<List<FilePiece>> groups = new ArrayList<>();
    long room = 0;
    for (SourceFile source : sources) {
      if (source.length() > size) {
        cut(source, Counts.ceilDiv(source.length(), size), request, conf)
            .forEach(piece -> groups.add(List.of(piece)));
        room = 0;
        continue;
      }
      if (room <= 0 || source.length() > 2 * room) {
        groups.add(new ArrayList<>());
        room = size;
      }
      groups.get(groups.size() - 1).add(FilePiece.whole(source));
      room -= source.length();
    }
    return groups.isEmpty() ? List.of(List.of()) : groups;
  }

  /** Aims at a multiple of {@code wanted} splits, so that no core idles in the last wave. */
  public static long splitCount(long total, int wanted) {
    return wanted * Math.max(1, Counts.ceilDiv(total, wanted * MAX_SPLIT_BYTES));
  }

  static long splitBytes(long total, int wanted) {
    return Math.max(1, Counts.ceilDiv(total, splitCount(total, wanted)));
  }

  private static List<FilePiece> cut(
      SourceFile source, long wanted, TableRequest request, Configuration conf) {
    TextFile file = new TextFile(source, conf);
    long extent = file.isParquet() ? ParquetFile.rows(source, conf) : file.estimatedLength();
    boolean seeks =
        file.isParquet() || (file.isSeekable() && LayoutFinder.find(file, request).isSplitByLine());
    long count =
        Math.max(1, Math.min(extent, seeks ? wanted : Math.min(wanted, MAX_SEQUENTIAL_PIECES)));
    List<FilePiece> pieces = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      long end = i == count - 1 ? Long.MAX_VALUE : boundary(extent, i + 1, count);
      pieces.add(new FilePiece(source, boundary(extent, i, count), end));
    }
    return pieces;
  }

  private static long boundary(long extent, long index, long count) {
    return extent / count * index + Math.min(index, extent % count);
  }
}
