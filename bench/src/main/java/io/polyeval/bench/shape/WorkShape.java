package io.polyeval.bench.shape;

import io.polyeval.bench.Tsv;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A piece of work, written as in {@code eval 2^61-1 300 10^5}.
 *
 * @param ring as {@link RandomInputs} reads it
 */
public record WorkShape(String text, String task, String ring, List<Integer> sizes) {
  private static final Map<String, String> NAMED_MODULI =
      Map.of(
          "babybear",
          "2^31-2^27+1",
          "goldilocks",
          "2^64-2^32+1",
          "bn254",
          "21888242871839275222246405745257275088548364400416034343698204186575808495617");

  /** The sizes of each task. Range, geometric and intervals have no peer. */
  private static final Map<String, String> SIZES =
      Map.ofEntries(
          Map.entry("eval", "COEFFICIENTS POINTS"),
          Map.entry("range", "COEFFICIENTS POINTS"),
          Map.entry("geometric", "COEFFICIENTS POINTS"),
          Map.entry("encode", "COEFFICIENTS POINTS ROWS"),
          Map.entry("rows", "COEFFICIENTS POINTS ROWS"),
          Map.entry("extend", "ROOTS NEW_ROOTS ROWS"),
          Map.entry("multivariate", "TERMS VARIABLES POINTS"),
          Map.entry("mul", "LENGTH LENGTH"),
          Map.entry("interpolate", "SAMPLES"),
          Map.entry("ntt", "ROOTS"),
          Map.entry("factor", "DEGREE"),
          Map.entry("factors", "DEGREE DEGREE DEGREE"),
          Map.entry("swinnerton-dyer", "DEGREE"),
          Map.entry("chebyshev", "SIDE DEGREE VECTORS SERIES"),
          Map.entry("intervals", "DEGREE STEPS"),
          Map.entry("minpoly", "N"),
          Map.entry("charpoly", "N"),
          Map.entry("eigenvectors", "N"),
          Map.entry("matrix", "N DEGREE VECTORS"));

  static WorkShape parse(String text) {
    List<String> words = List.of(text.strip().split("\\s+"));
    String needed = SIZES.get(words.get(0));
    if (needed == null || words.size() != 2 + needed.split(" ").length) {
      throw new IllegalArgumentException(needed == null ? "unknown task" : "needs RING " + needed);
    }
    List<Integer> sizes = words.stream().skip(2).map(WorkShape::parseSize).toList();
    return new WorkShape(String.join(" ", words), words.get(0), words.get(1), sizes);
  }

  private static int parseSize(String word) {
    BigInteger size = number(word);
    if (size.signum() <= 0 || size.bitLength() >= Integer.SIZE) {
      throw new IllegalArgumentException("the size " + word + " is not in 1..2^31-1");
    }
    return size.intValue();
  }

  /** Reads the name of a modulus, or a sum of powers such as 2^61-1. */
  public static BigInteger number(String word) {
    String sum = NAMED_MODULI.getOrDefault(word, word);
    BigInteger total = BigInteger.ZERO;
    for (String term : sum.split("(?=[+-])")) {
      if (!term.matches("[+-]?\\d+(\\^\\d{1,6})?")) {
        throw new IllegalArgumentException("'" + word + "' is no number such as 2^61-1");
      }
      String[] parts = term.split("\\^");
      BigInteger power =
          new BigInteger(parts[0]).abs().pow(parts.length > 1 ? Integer.parseInt(parts[1]) : 1);
      total = term.startsWith("-") ? total.subtract(power) : total.add(power);
    }
    return total;
  }

  int size(int index) {
    return sizes.get(index);
  }

  /** Prints each shape of standard input, a tab, and the same in decimal with its ring in full. */
  public static void main(String[] args) {
    eachLine(
        line -> {
          WorkShape shape = parse(line);
          String sizes = shape.sizes.stream().map(String::valueOf).collect(Collectors.joining(" "));
          Tsv.row(shape.text, shape.task + " " + RandomInputs.spellOut(shape.ring) + " " + sizes);
        });
  }

  /** Acts on the lines of standard input, and exits with status 2 at a bad one. */
  static void eachLine(Consumer<String> action) {
    for (String line :
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
            .lines()
            .toList()) {
      try {
        action.accept(line);
      } catch (IllegalArgumentException e) {
        System.err.println(
            "bench/run: '" + line.replaceAll("^\\w+\t|\t.*", "") + "': " + e.getMessage());
        System.exit(2);
      }
    }
  }
}
