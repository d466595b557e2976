package io.polyeval.matrix.minpoly;

import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The shortest recurrences of a sequence of s by m matrices, by Coppersmith's form of Berlekamp and
 * Massey, in plain arithmetic. A relation of degree d has d + 1 rows g_k of s entries, and claims
 * that the sum of g_k S_(i + k) is zero for every i. Beside the s relations that hold so far, it
 * keeps m that have failed, whose errors cancel new ones.
 */
final class BlockRecurrence {
  private final PlainRing field;
  private final int height;
  private final int width;
  private final List<Relation> relations = new ArrayList<>();

  /** For each column, its entries in all the terms. */
  private final long[][] columns;

  private int terms;

  private final class Relation {
    long[] words;
    int degree;
    boolean failed;
    final long[] error = new long[width * field.width];

    /** Where its error is the first that is not zero, and minus the inverse of that. */
    int pivot;

    long[] scale = {};

    /** What the scale was made from. A relation often fails again with the same error. */
    long[] inverted = {};

    Relation(int degree) {
      this.degree = degree;
      words = new long[(degree + 1) * height * field.width];
    }

    int length() {
      return (degree + 1) * height;
    }

    void cancel(Relation other) {
      if (!isZero(error, other.pivot)) {
        long[] factor = field.multiply(field.get(error, other.pivot), other.scale);
        field.addMultiple(error, 0, other.error, width, factor, 0);
        field.addMultiple(
            words, (degree - other.degree) * height, other.words, other.length(), factor, 0);
      }
    }

    void fail(int column) {
      pivot = column;
      long[] leading = field.get(error, column);
      if (!Arrays.equals(leading, inverted)) {
        inverted = leading;
        scale = field.negatedInverse(leading);
      }
    }
  }

  BlockRecurrence(PlainRing field, int height, int width) {
    this.field = field;
    this.height = height;
    this.width = width;
    columns = new long[width][height * field.width];
    for (int i = 0; i < height + width; i++) {
      Relation relation = new Relation(i < height ? 0 : 1);
      relation.failed = i >= height;
      if (relation.failed) {
        relation.error[(i - height) * field.width] = 1;
      } else {
        relation.words[i * field.width] = 1;
      }
      relations.add(relation);
    }
  }

  private boolean isZero(long[] words, int at) {
    return new WordArray(words, field.width).isZero(at);
  }

  /** Takes the next term, row after row, and tells whether the relations had predicted it. */
  boolean add(WordArray term) {
    for (int c = 0; c < width; c++) {
      if (columns[c].length == terms * height * field.width) {
        columns[c] = Arrays.copyOf(columns[c], 2 * columns[c].length);
      }
      for (int row = 0; row < height; row++) {
        System.arraycopy(
            term.words(),
            (row * width + c) * field.width,
            columns[c],
            (terms * height + row) * field.width,
            field.width);
      }
    }
    boolean predicted = true;
    for (Relation relation : holding()) {
      for (int c = 0; c < width; c++) {
        field.dot(
            relation.error,
            c,
            relation.words,
            0,
            columns[c],
            (terms - relation.degree) * height,
            relation.length());
        predicted &= isZero(relation.error, c);
      }
    }
    terms++;
    eliminate();
    return predicted;
  }

  /** The m relations of least degree with independent errors fail, and mend the others. */
  private void eliminate() {
    relations.sort(Comparator.comparingInt(relation -> relation.degree));
    List<Relation> failed = new ArrayList<>();
    for (Relation relation : relations) {
      failed.forEach(relation::cancel);
      int column = 0;
      while (column < width && isZero(relation.error, column)) {
        column++;
      }
      relation.failed = column < width;
      if (relation.failed) {
        relation.fail(column);
        failed.add(relation);
      }
    }
    for (Relation relation : failed) {
      relation.degree++;
      if (relation.words.length < relation.length() * field.width) {
        relation.words = Arrays.copyOf(relation.words, 2 * relation.words.length);
      }
    }
  }

  private List<Relation> holding() {
    return relations.stream().filter(relation -> !relation.failed).toList();
  }

  /**
   * Returns the sum of the relations' degrees. If they always hold, no entry needs a higher one.
   */
  int order() {
    return holding().stream().mapToInt(relation -> relation.degree).sum();
  }

  /**
   * Returns s relations of one degree, whose last rows make minus the identity. Each thus gives one
   * row of a term from the terms before. The last rows are independent, since the errors of the
   * failed relations are.
   */
  long[][] solved() {
    List<Relation> holding = holding();
    int last = holding.stream().mapToInt(relation -> relation.degree).max().orElseThrow() * height;
    int length = last + height;
    long[][] rows = new long[height][length * field.width];
    for (int i = 0; i < height; i++) {
      int words = holding.get(i).length() * field.width;
      System.arraycopy(holding.get(i).words, 0, rows[i], rows[i].length - words, words);
    }
    for (int j = 0; j < height; j++) {
      int found = j;
      while (isZero(rows[found], last + j)) {
        found++;
      }
      long[] pivot = new long[length * field.width];
      field.addMultiple(
          pivot, 0, rows[found], length, field.negatedInverse(field.get(rows[found], last + j)), 0);
      rows[found] = rows[j];
      rows[j] = pivot;
      for (int i = 0; i < height; i++) {
        if (i != j) {
          field.addMultiple(rows[i], 0, pivot, length, field.get(rows[i], last + j), 0);
        }
      }
    }
    return rows;
  }

  /** Returns the sequences of one column's entries, continued by what {@link #solved} returned. */
  List<WordArray> continued(long[][] solved, int column, int count) {
    int last = solved[0].length / field.width - height;
    long[] entries = Arrays.copyOf(columns[column], Math.max(count, terms) * height * field.width);
    for (int at = terms * height; at < count * height; at++) {
      field.dot(entries, at, solved[at % height], 0, entries, at - at % height - last, last);
    }
    WordArray all = new WordArray(entries, field.width);
    return IntStream.range(0, height)
        .mapToObj(row -> all.gather(count, i -> i * height + row))
        .toList();
  }
}
