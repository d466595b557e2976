package io.polyeval.input.layout;

import io.polyeval.input.text.FileHead;
import io.polyeval.input.text.FileHead.Line;
import io.polyeval.input.text.TextFile;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells Matrix Market that has lost its banner from a table, by a size line that fits the rest. */
public final class MissingBanner {
  /** With fewer entries, too many honest tables of small numbers fit by chance. */
  private static final int TELLING_ENTRIES = 3;

  private static final Pattern SIZE = Pattern.compile("[1-9]\\d{0,8}(?:\\s++[1-9]\\d{0,9}){1,2}");
  private static final Pattern INDEX = Pattern.compile("\\d{1,9}");
  private static final Pattern NAME = Pattern.compile("(?i)matrix ?market");
  private static final Pattern COMMENT = Pattern.compile("(?m)^\\s*+%");
  private static final String REMEDY =
      "; if so, put a line such as \"%%MatrixMarket matrix coordinate integer general\" first";

  private MissingBanner() {}

  /** Refuses what can be told, and notes what only might be. */
  public static void check(TextFile file, Consumer<String> notes) {
    FileHead head = new FileHead(file);
    List<Line> lines =
        head.lines.stream()
            .filter(line -> !line.isCut() && !NAME.matcher(line.text()).find())
            .toList();
    if (lines.size() < 2 || !SIZE.matcher(lines.get(0).text().strip()).matches()) {
      return;
    }
    List<String[]> all = lines.stream().map(line -> line.text().strip().split("\\s++")).toList();
    long[] size = Arrays.stream(all.get(0)).mapToLong(Long::parseLong).toArray();
    List<String[]> entries = all.subList(1, all.size());
    boolean isArray = size.length == 2;
    long declared = isArray ? size[0] * size[1] : size[2];
    if ((head.hasAllLines ? entries.size() != declared : entries.size() > declared)
        || !entries.stream().allMatch(entry -> isArray ? entry.length == 1 : fits(entry, size))) {
      return;
    }
    String name = file.source.path().getName();
    boolean isMarked =
        COMMENT.matcher(head.text()).find()
            || NAME.matcher(head.text()).find()
            || name.matches("(?i).*\\.(mtx|mm)\\b.*");
    boolean fromOne =
        !isArray
            && entries.stream().noneMatch(entry -> entry[0].equals("0") || entry[1].equals("0"));
    // Whatever this program wrote reads back.
    boolean isTelling =
        fromOne
            && entries.size() >= TELLING_ENTRIES
            && (!head.hasAllLines || !name.startsWith("part-"))
            && (ascends(entries, 0)
                || ascends(entries, 1)
                || (!head.hasAllLines && isDistinct(entries)));
    String cause = "looks like Matrix Market without its banner" + REMEDY;
    if (isMarked || isTelling) {
      throw file.fail(
          lines.get(0).start(), "the file " + cause + "; if not, put [ ] around each row");
    }
    if (fromOne && isDistinct(entries)) {
      notes.accept(file.source.name() + ": read as a dense table, though it " + cause);
    }
  }

  private static boolean fits(String[] entry, long[] size) {
    return (entry.length == 2 || entry.length == 3)
        && IntStream.range(0, 2)
            .allMatch(
                i -> INDEX.matcher(entry[i]).matches() && Long.parseLong(entry[i]) <= size[i]);
  }

  private static boolean isDistinct(List<String[]> entries) {
    return entries.stream().map(entry -> entry[0] + " " + entry[1]).distinct().count()
        == entries.size();
  }

  /** Tools list entries by row (0) or by column (1). */
  private static boolean ascends(List<String[]> entries, int major) {
    Comparator<String[]> order =
        Comparator.<String[]>comparingInt(entry -> Integer.parseInt(entry[major]))
            .thenComparingInt(entry -> Integer.parseInt(entry[1 - major]));
    return IntStream.range(1, entries.size())
        .allMatch(i -> order.compare(entries.get(i - 1), entries.get(i)) < 0);
  }
}
