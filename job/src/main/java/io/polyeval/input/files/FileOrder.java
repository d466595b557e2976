package io.polyeval.input.files;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Orders files by name, and {@code key=value} folders by value, typed as Spark types them. */
final class FileOrder {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,4})?");
  private static final Pattern NOT_FINITE = Pattern.compile("[-+]?Infinity|NaN");
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  /** The random part of the names that Spark and others give, whose digits count nothing. */
  private static final Pattern RANDOM_ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|\\p{XDigit}{32,}");

  /**
   * How one name of a path sorts.
   *
   * @param head the name up to and with its first equals sign
   * @param rank the number, below all others for a null, 0 for text
   * @param exact tells apart the numbers that round to one double
   * @param value the rest of the name, unless that is a number
   */
  private record Step(String head, double rank, BigDecimal exact, String value, String name) {}

  private static final Comparator<Step> STEPS =
      Comparator.comparing(Step::head)
          .thenComparingDouble(Step::rank)
          .thenComparing(Step::exact)
          .thenComparing(Step::value)
          .thenComparing(Step::name);

  private record Keyed(FoundFile file, List<Step> steps) {}

  private record Fork(Step first, Step second) {}

  private final List<Keyed> sorted = new ArrayList<>();
  private final Set<String> textKeys = new HashSet<>();

  FileOrder(List<FoundFile> files) {
    for (FoundFile file : files) {
      for (Map.Entry<String, String> column : file.source().folderColumns()) {
        String value = column.getValue();
        if (!value.equals(FolderNames.NULL)
            && !DECIMAL.matcher(value).matches()
            && !NOT_FINITE.matcher(value).matches()) {
          textKeys.add(column.getKey());
        }
      }
    }
    for (FoundFile file : files) {
      List<Step> steps = new ArrayList<>();
      for (String name : file.steps()) {
        steps.add(step(name, steps.size() < file.steps().size() - 1));
      }
      sorted.add(new Keyed(file, steps));
    }
    sorted.sort(
        (a, b) -> parting(a, b).map(fork -> STEPS.compare(fork.first, fork.second)).orElse(0));
  }

  /** Returns the names at which the paths of two files part, unless they are one path. */
  private static Optional<Fork> parting(Keyed a, Keyed b) {
    for (int i = 0; i < Math.min(a.steps.size(), b.steps.size()); i++) {
      if (!a.steps.get(i).name.equals(b.steps.get(i).name)) {
        return Optional.of(new Fork(a.steps.get(i), b.steps.get(i)));
      }
    }
    return Optional.empty();
  }

  private Step step(String name, boolean isFolder) {
    String head = name.contains("=") ? name.substring(0, name.indexOf('=') + 1) : name;
    Optional<Map.Entry<String, String>> column = FolderNames.column(name.replace("/", ""));
    if (!isFolder || column.isEmpty()) {
      return new Step(head, 0, BigDecimal.ZERO, name.substring(head.length()), name);
    }
    String value = column.get().getValue();
    if (value.equals(FolderNames.NULL)) {
      return new Step(head, Double.NEGATIVE_INFINITY, BigDecimal.ONE.negate(), "", name);
    }
    if (textKeys.contains(column.get().getKey())) {
      return new Step(head, 0, BigDecimal.ZERO, value, name);
    }
    BigDecimal exact = DECIMAL.matcher(value).matches() ? new BigDecimal(value) : BigDecimal.ZERO;
    return new Step(head, Double.parseDouble(value), exact, "", name);
  }

  List<FoundFile> files() {
    return sorted.stream().map(Keyed::file).toList();
  }

  /** Describes the first two names that are read against the order of their numbers. */
  Optional<String> surprise() {
    for (int i = 1; i < sorted.size(); i++) {
      if (parting(sorted.get(i - 1), sorted.get(i))
          .filter(fork -> descend(fork.first, fork.second))
          .isPresent()) {
        return Optional.of(
            sorted.get(i - 1).file.source().name()
                + " is read before "
                + sorted.get(i).file.source().name()
                + ", in name order; pad the numbers with zeros to read them in theirs");
      }
    }
    return Optional.empty();
  }

  private static boolean descend(Step first, Step second) {
    String a = RANDOM_ID.matcher(first.head + first.value).replaceAll("");
    String b = RANDOM_ID.matcher(second.head + second.value).replaceAll("");
    Matcher inA = DIGITS.matcher(a);
    Matcher inB = DIGITS.matcher(b);
    while (inA.find() && inB.find()) {
      if (!a.substring(0, inA.start()).equals(b.substring(0, inB.start()))) {
        return false;
      }
      if (new BigInteger(inA.group()).compareTo(new BigInteger(inB.group())) > 0) {
        return true;
      }
    }
    return false;
  }
}
