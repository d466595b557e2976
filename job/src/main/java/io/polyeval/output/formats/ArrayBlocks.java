package io.polyeval.output.formats;

import io.polyeval.input.arrays.NpyHeader;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.numbers.BinaryType;
import io.polyeval.input.numbers.BinaryType.Meaning;
import io.polyeval.output.notation.Formula;
import io.polyeval.output.notation.TextBuffer;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.registry.Rings;
import io.polyeval.ring.residues.Limbs;
import io.polyeval.support.Counts;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes the formats raw and npy: the numbers that text would show, row after row. */
final class ArrayBlocks implements ResultEncoding.BlockWriter {
  private final ResultEncoding encoding;
  private final OutputFormat format;
  private final OutputStream out;
  private byte[] buffer = new byte[0];

  ArrayBlocks(ResultEncoding encoding, boolean withHeader, OutputStream out) throws IOException {
    this.encoding = encoding;
    this.out = out;
    format = encoding.format();
    List<ResultColumn> columns = encoding.columns();
    if (withHeader && format == OutputFormat.NPY && !format.listsCoefficients(columns)) {
      writeHeader(columns, encoding.starts()[encoding.starts().length - 1]);
    }
  }

  private static List<ResultColumn> shown(List<ResultColumn> columns) {
    return columns.stream().filter(ArrayBlocks::isShown).toList();
  }

  private static boolean isShown(ResultColumn column) {
    return column.kind() == ResultColumn.Kind.NUMBER || column.kind() == ResultColumn.Kind.VECTOR;
  }

  /** Returns the type that holds every element of the columns' rings, or refuses them. */
  static BinaryType type(
      OutputFormat format, List<ResultColumn> columns, @Nullable BinaryType rawType) {
    List<Notation> rings = shown(columns).stream().map(c -> Rings.notation(c.domain())).toList();
    int bits = rings.stream().mapToInt(ArrayBlocks::bits).max().orElse(0);
    boolean isDouble = rings.stream().anyMatch(Notation::isDouble);
    if (format == OutputFormat.RAW) {
      BinaryType type = Objects.requireNonNull(rawType);
      if (isDouble) {
        throw new InputException("--format raw holds unsigned integers: use --format npy");
      }
      if (bits > Byte.SIZE * type.bytes()) {
        throw new InputException(
            ("--format raw: an element has up to " + bits + " bits, too many for --raw ")
                + (type.bytes() + "; give a larger width, or another format"));
      }
      return type;
    }
    if (rings.stream().anyMatch(Notation::isPolynomial)) {
      throw new InputException(
          "--format npy cannot hold polynomials in t: use --format raw, or --gf for integers");
    }
    if (bits > Long.SIZE) {
      throw new InputException(
          "--format npy holds at most 64 bits, and an element has " + bits + ": use --format raw");
    }
    if (rings.stream().allMatch(ring -> ring.field().isPresent())) {
      return new BinaryType(
          Meaning.UNSIGNED, Counts.powerOfTwo(Counts.ceilDiv(bits, Byte.SIZE)), false);
    }
    Meaning meaning = bits == Long.SIZE ? Meaning.UNSIGNED : Meaning.SIGNED;
    return new BinaryType(isDouble ? Meaning.FLOAT : meaning, Long.BYTES, false);
  }

  /** Returns the bits of the largest residue, or 0 if the ring sets no bound. */
  private static int bits(Notation ring) {
    return ring.residues().map(r -> r.modulus().subtract(BigInteger.ONE).bitLength()).orElse(0);
  }

  private void writeHeader(List<ResultColumn> columns, long rows) throws IOException {
    List<ResultColumn> shown = shown(columns);
    long width = shown.stream().mapToLong(ResultColumn::length).sum();
    boolean isList = shown.size() == 1 && shown.get(0).kind() == ResultColumn.Kind.NUMBER;
    BinaryType type = type(format, columns, null);
    out.write(NpyHeader.write(type, isList ? List.of(rows) : List.of(rows, width)));
  }

  @Override
  public void write(RowBlock rows, long firstIndex) throws IOException {
    if (rows.count() == 0) {
      return;
    }
    if (!format.listsCoefficients(encoding.columns())) {
      writeNumbers(encoding.columns(), rows);
      return;
    }
    Formula.Listed listed = rows.formula(0, 0).listed(format.toString());
    List<ResultColumn> column = List.of(ResultColumn.number("coefficient", listed.domain()));
    int count = listed.coefficients().size();
    if (format == OutputFormat.NPY) {
      writeHeader(column, count);
    }
    writeNumbers(column, RowBlock.of(count, listed.coefficients()));
  }

  private void writeNumbers(List<ResultColumn> columns, RowBlock rows) throws IOException {
    BinaryType type = type(format, columns, encoding.rawType());
    List<WordArray> parts = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      if (isShown(columns.get(i))) {
        parts.add(words(Rings.notation(columns.get(i).domain()).toScalars(rows.numbers(i)), type));
      }
    }
    Optional<byte[]> bytes = parts.get(0).asBytes();
    if (parts.size() == 1 && type.bytes() == 1 && bytes.isPresent()) {
      out.write(bytes.get());
      return;
    }
    // A lone column is one run of numbers, however long its rows are.
    int lines = parts.size() == 1 ? parts.get(0).size() : rows.count();
    if (lines == 0) {
      return;
    }
    int lineBytes = parts.stream().mapToInt(part -> part.size() / lines * type.bytes()).sum();
    int step = Math.min(lines, Math.max(1, TextBuffer.STREAM_BYTES / lineBytes));
    buffer = buffer.length < step * lineBytes ? new byte[step * lineBytes] : buffer;
    for (int line = 0; line < lines; line += step) {
      int count = Math.min(step, lines - line);
      int to = 0;
      for (WordArray part : parts) {
        int apart = part.words().length / lines;
        for (int from = 0; from < apart; from += part.width(), to += type.bytes()) {
          type.encode(part, line * apart + from, apart, buffer, to, lineBytes, count);
        }
      }
      out.write(buffer, 0, count * lineBytes);
    }
  }

  private WordArray words(Elements numbers, BinaryType type) {
    if (numbers instanceof DoubleArray doubles) {
      return new WordArray(
          Arrays.stream(doubles.values()).mapToLong(Double::doubleToLongBits).toArray(), 1);
    }
    if (!(numbers instanceof FractionArray exact)) {
      return (WordArray) numbers;
    }
    boolean isSigned = type.meaning() == Meaning.SIGNED;
    int bits = Byte.SIZE * type.bytes() - (isSigned ? 1 : 0);
    int width = type.words();
    long[] words = new long[Math.multiplyExact(exact.size(), width)];
    for (int i = 0; i < exact.size(); i++) {
      BigInteger value = exact.numerator(i);
      if (!exact.denominator(i).equals(BigInteger.ONE)) {
        throw unfit("a fraction");
      } else if (value.signum() < 0 && !isSigned) {
        throw unfit("a negative number");
      } else if (value.bitLength() > bits) {
        throw unfit("an integer of more than " + bits + " bits");
      } else if (width == 1) {
        words[i] = value.longValue();
      } else {
        System.arraycopy(Limbs.words(value, width), 0, words, i * width, width);
      }
    }
    return new WordArray(words, width);
  }

  private InputException unfit(String what) {
    return new InputException(
        "--format " + format + " cannot hold " + what + " of the result: use --format text");
  }

  @Override
  public void finish() {}
}
