package io.polyeval.factor.split;

import static io.polyeval.factor.residue.FieldPolynomials.degree;

import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.ring.WordArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Square-free decomposition. In characteristic P, Yun's algorithm sorts the factors by multiplicity
 * modulo P. What it leaves is a P-th power, whose root gives the higher digits.
 */
public final class SquareFree {
  private SquareFree() {}

  /** Returns, for each multiplicity, the product of the factors of a monic f that have it. */
  public static SortedMap<Integer, WordArray> decompose(FieldPolynomials field, WordArray f) {
    SortedMap<Integer, WordArray> low = yun(field, f);
    int explained = 0;
    for (Map.Entry<Integer, WordArray> part : low.entrySet()) {
      explained += part.getKey() * degree(part.getValue());
    }
    if (explained == degree(f)) {
      return low;
    }
    List<WordArray> powers = new ArrayList<>();
    low.forEach((multiplicity, part) -> powers.add(field.power(part, multiplicity)));
    WordArray power = field.quotient(f, field.product(powers));
    int p = field.prime().intValueExact();
    WordArray root = power.gather(degree(power) / p + 1, i -> i * p);
    return merge(field, low, decompose(field, root), p);
  }

  private static SortedMap<Integer, WordArray> yun(FieldPolynomials field, WordArray f) {
    SortedMap<Integer, WordArray> parts = new TreeMap<>();
    WordArray derivative = field.derivative(f);
    WordArray common = field.gcd(f, derivative);
    WordArray rest = field.quotient(f, common);
    WordArray weighted = field.quotient(derivative, common);
    for (int multiplicity = 1; degree(rest) > 0; multiplicity++) {
      WordArray difference = field.subtract(weighted, field.derivative(rest));
      WordArray part = field.gcd(rest, difference);
      put(parts, multiplicity, part);
      rest = field.quotient(rest, part);
      weighted = field.quotient(difference, part);
    }
    return parts;
  }

  /** A factor of low part i and high part j has the multiplicity i + pj. */
  private static SortedMap<Integer, WordArray> merge(
      FieldPolynomials field,
      SortedMap<Integer, WordArray> low,
      SortedMap<Integer, WordArray> high,
      int p) {
    SortedMap<Integer, WordArray> parts = new TreeMap<>();
    for (Map.Entry<Integer, WordArray> upper : high.entrySet()) {
      WordArray rest = upper.getValue();
      for (Map.Entry<Integer, WordArray> lower : low.entrySet()) {
        WordArray common = field.gcd(rest, lower.getValue());
        put(parts, lower.getKey() + p * upper.getKey(), common);
        lower.setValue(field.quotient(lower.getValue(), common));
        rest = field.quotient(rest, common);
      }
      put(parts, p * upper.getKey(), rest);
    }
    low.forEach((multiplicity, part) -> put(parts, multiplicity, part));
    return parts;
  }

  private static void put(Map<Integer, WordArray> parts, int multiplicity, WordArray part) {
    if (degree(part) > 0) {
      parts.put(multiplicity, part);
    }
  }
}
