package io.polyeval.output.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.polyeval.input.kept.KeptColumns;
import io.polyeval.output.notation.TextBuffer;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.jspecify.annotations.Nullable;

/** Writes the cells of {@link KeptColumns}, which stand before a row's own columns. */
public final class KeptCells {
  /** A spreadsheet runs what starts with =, and a sign or @ before a call or a link. */
  private static final Pattern FORMULA = Pattern.compile("(?s)\\s*+(?:=|[-+@].*[(|!=]).*");

  private KeptCells() {}

  /** Tells whether a spreadsheet would run a text of a CSV file. */
  public static boolean isFormula(byte[] text) {
    return text.length > 0
        && (text[0] <= ' ' || "=-+@".indexOf(text[0]) >= 0)
        && FORMULA.matcher(new String(text, ISO_8859_1)).matches();
  }

  /** Prints the cells, after the index of CSV or at the start of a line. A null is empty. */
  static void print(@Nullable Object[] cells, boolean csv, TextBuffer text) {
    for (Object cell : cells) {
      text.put(csv ? "," : "");
      if (cell instanceof byte[] bytes) {
        boolean quoted = needsQuotes(bytes, csv);
        text.put(quoted ? "\"" : "");
        for (byte each : bytes) {
          text.put(quoted && each == '"' ? "\"" : "");
          text.put((char) each);
        }
        text.put(quoted ? "\"" : "");
      }
      text.put(csv ? "" : "\t");
    }
  }

  /** Tells a text that would not read back as the same cell without quotes. */
  private static boolean needsQuotes(byte[] text, boolean csv) {
    if (text.length == 0 || " \"%/\\`".indexOf(text[0]) >= 0 || text[text.length - 1] == ' ') {
      return true;
    }
    String special = csv ? "\t\n\r#,;\"(" : "\t\n\r#";
    for (byte each : text) {
      if (special.indexOf(each) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Writes the cells as the fields of a Parquet row, from the field {@code first} on. */
  static void write(@Nullable Object[] cells, List<String> names, int first, RecordConsumer out) {
    for (int i = 0; i < cells.length; i++) {
      if (cells[i] instanceof byte[] text) {
        out.startField(names.get(i), first + i);
        out.addBinary(Binary.fromConstantByteArray(text));
        out.endField(names.get(i), first + i);
      } else if (cells[i] instanceof Group value) {
        copy(value, 0, names.get(i), first + i, out);
      }
    }
  }

  private static void copy(Group group, int field, String name, int index, RecordConsumer out) {
    int count = group.getFieldRepetitionCount(field);
    if (count == 0) {
      return;
    }
    out.startField(name, index);
    for (int i = 0; i < count; i++) {
      if (group.getType().getType(field).isPrimitive()) {
        group.writeValue(field, i, out);
        continue;
      }
      Group inner = group.getGroup(field, i);
      out.startGroup();
      for (int member = 0; member < inner.getType().getFieldCount(); member++) {
        copy(inner, member, inner.getType().getFieldName(member), member, out);
      }
      out.endGroup();
    }
    out.endField(name, index);
  }
}
