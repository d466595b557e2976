package io.polyeval.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.LongStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;

class ParquetTest extends Fixtures {
  private static final String ARRAY =
      "optional group v (LIST) { repeated group list { optional int64 element; } }";

  private String parquet(String fields, int rows, ObjIntConsumer<Group> fill) throws IOException {
    return parquet("in.parquet", fields, rows, fill);
  }

  private String parquet(String name, String fields, int rows, ObjIntConsumer<Group> fill)
      throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message m {" + fields + "}");
    String path = directory + "/" + name;
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(path))
            .withConf(CONF)
            .withType(schema)
            .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(2048L)
            .build()) {
      for (int row = 0; row < rows; row++) {
        Group group = new SimpleGroup(schema);
        fill.accept(group, row);
        writer.write(group);
      }
    }
    return path;
  }

  @Test
  void readsEveryNumericType() throws IOException {
    BigInteger large = BigInteger.TEN.pow(30);
    String path =
        parquet(
            "required int32 i (INT_8); required int32 u (UINT_32); required int64 w (UINT_64);"
                + " required binary d (DECIMAL(38,2)); required int32 e (DECIMAL(5,1));"
                + " required binary s (UTF8); required double x; required double y;"
                + " required float f; required int32 day (DATE); optional int64 n;",
            1,
            (row, i) ->
                row.append("i", -3)
                    .append("u", -1)
                    .append("w", -1L)
                    .append("d", Binary.fromConstantByteArray(large.toByteArray()))
                    .append("e", 25)
                    .append("s", "-1/3")
                    .append("x", 0x1p53 - 1)
                    .append("y", 0x1p53)
                    .append("f", 0x1p25f)
                    .append("day", 5));
    assertThat(List.of("I", "u", "w", "d", "s", "x").stream().map(c -> "" + open(path, c).list(Q)))
        .containsExactly(
            "[-3]",
            "[4294967295]",
            "[18446744073709551615]",
            "[" + BigInteger.TEN.pow(28) + "]",
            "[-1/3]",
            "[9007199254740991]");
    assertThat(open(path, "e").list(Doubles.INSTANCE)).isEqualTo(new DoubleArray(2.5));
    assertThat(open(path, "y").list(Doubles.INSTANCE)).isEqualTo(new DoubleArray(0x1p53));
    assertRefused(() -> open(path, "e").list(Q), "row 1 & --float");
    assertRefused(() -> open(path, "y").list(Q), "rounded");
    assertRefused(() -> open(path, "f").list(Q), "rounded");
    assertRefused(() -> open(path, "day").list(Q), "\"day\" & type");
    assertRefused(() -> open(path, "n").list(Q), "row 1 & null");
    assertRefused(() -> open(path).list(Q), "--column");
  }

  @Test
  void matchesColumnsByName() throws IOException {
    ObjIntConsumer<Group> fill = (row, i) -> row.append("a", 1).append("b", 2);
    parquet("d/1", "required int32 a; required int32 b;", 1, fill);
    parquet("d/2", "required int32 b; required int32 a;", 1, fill);
    write("d/3", "B,A\n2,1\n".getBytes(UTF_8));
    String path = directory + "/d";
    assertThat(read(open(path).rowSplits(Q, 2, 5), Q, 2)).isEqualTo(Q.elements(1, 2, 1, 2, 1, 2));
    assertThat(open(path, "b", "a").matrix(Q).dense()).isEqualTo(Q.elements(2, 1, 2, 1, 2, 1));
    assertThat(open(path).samples(Q).y()).isEqualTo(Q.elements(2, 2, 2));
    parquet(
        "d/4", "required int32 a; required int32 c;", 1, (r, i) -> r.append("a", 1).append("c", 2));
    assertRefused(() -> open(path).matrix(Q), "d/4 & \"c\" & \"b\"");
  }

  @Test
  void readsFoldersAsColumns() throws IOException {
    parquet("d/x=2/p", "required int32 y;", 3, (row, i) -> row.append("y", i));
    parquet("d/x=10/p", "required int32 y;", 1, (row, i) -> row.append("y", 7));
    String path = directory + "/d";
    assertThat(open(path).samples(Q).x()).isEqualTo(Q.elements(2, 2, 2, 10));
    assertThat(read(open(path, "x").listSplits(List.of(Q), 7), Q, 1))
        .isEqualTo(Q.elements(2, 2, 2, 10));
    assertThat(read(open(path, "x", "y").rowSplits(Q, 2, 7), Q, 2))
        .isEqualTo(Q.elements(2, 0, 2, 1, 2, 2, 10, 7));

    parquet(
        "e/batch=9/p",
        ARRAY,
        1,
        (row, i) -> {
          Group array = row.addGroup("v");
          LongStream.of(4, 5).forEach(value -> array.addGroup(0).add(0, value));
        });
    assertThat(read(open(directory + "/e").rowSplits(Q, 2, 1), Q, 2)).isEqualTo(Q.elements(4, 5));
  }

  @Test
  void refusesHexadecimalStrings() throws IOException {
    String path =
        parquet(
            "required binary s (UTF8);", 900, (r, i) -> r.append("s", i < 899 ? "0017" : "1e10"));
    assertRefused(() -> read(open(path).listSplits(List.of(Q), 3), Q, 1), "row 900 & hexadecimal");
  }

  @Test
  void splitsArraysWithinAndAcrossRowGroups() throws IOException {
    ObjIntConsumer<Group> fill =
        (row, i) -> {
          Group array = row.append("index", (long) i).addGroup("v");
          LongStream.range(3L * i, 3L * i + 3).forEach(value -> array.addGroup(0).add(0, value));
        };
    TableInput table = open(parquet("required int64 index; " + ARRAY, 1000, fill));
    for (int wanted : new int[] {1, 2, 13}) {
      assertThat(read(table.rowSplits(Q, 3, wanted), Q, 3))
          .isEqualTo(Q.elements(LongStream.range(0, 3000).toArray()));
    }
    assertThat(table.matrix(Q).columns()).isEqualTo(3);
    assertRefused(() -> table.list(Q), "not a matrix");
  }

  @Test
  void namesTheRowOfANullAndRefusesADamagedFile() throws IOException {
    String path =
        parquet(
            ARRAY,
            700,
            (row, i) -> {
              Group element = row.addGroup("v").addGroup(0);
              if (i != 650) {
                element.add(0, (long) i);
              }
            });
    assertRefused(() -> read(open(path).rowSplits(Q, 1, 3), Q, 1), "row 651 & null");
    byte[] bytes = Files.readAllBytes(Path.of(path));
    assertRefused(() -> open(write("cut", Arrays.copyOf(bytes, 500))).list(Q), "damaged");
    bytes[100] ^= 1;
    assertRefused(() -> open(write("flipped", bytes)).list(Q), "damaged");
  }
}
