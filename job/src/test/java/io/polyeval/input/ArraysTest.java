package io.polyeval.input;

import static io.polyeval.input.BinaryArrays.integers;
import static io.polyeval.input.BinaryArrays.npy;
import static io.polyeval.input.BinaryArrays.raw;
import static java.lang.Double.doubleToLongBits;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.input.columns.TableSettings;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.formats.MatrixData;
import io.polyeval.input.numbers.BinaryType;
import io.polyeval.input.table.TableSplit;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArraysTest extends Fixtures {
  private static final IntegersMod Z101 = IntegersMod.of(101);

  private final Random random = new Random(1);

  private TableInput openRaw(String path, String type, int rowLength, String... columns) {
    TableSettings settings =
        new TableSettings(List.of(columns), false, false, BinaryType.raw(type), rowLength);
    return TableInput.open(path, settings, CONF, notes::add);
  }

  private static Elements in(Domain domain, List<BigInteger> values) {
    Elements.Builder builder = domain.builder();
    values.forEach(builder::add);
    return builder.build();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7, 8, 9, 12, 16, 31, 32, 33})
  void rawElementsOfEveryWidthAndOrder(int width) {
    for (int bits : new int[] {2, 8 * width - 1, 8 * width, 8 * width + 70}) {
      BigInteger modulus = BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.valueOf(bits % 2));
      BigInteger bound = modulus.min(BigInteger.ONE.shiftLeft(8 * width));
      List<BigInteger> values = new ArrayList<>(List.of(bound.subtract(BigInteger.ONE)));
      Stream.generate(() -> new BigInteger(8 * width, random).mod(bound))
          .limit(70_000 / width)
          .forEach(values::add);
      boolean isBigEndian = bits % 4 == 0 || bits % 8 == 6;
      String type = width + (isBigEndian ? "be" : "");
      TableInput table = openRaw(write("a.bin", raw(width, isBigEndian, values)), type, 0);
      for (Domain domain : List.of(new IntegersMod(modulus), Q)) {
        assertThat(table.estimatedCount(domain)).isEqualTo(values.size());
        assertThat(table.list(domain)).isEqualTo(in(domain, values));
        assertThat(read(table.listSplits(List.of(domain), 3), domain, 1))
            .isEqualTo(in(domain, values));
      }
      if (modulus.bitLength() <= 8 * width) {
        values.set(2000, modulus);
        TableInput bad = openRaw(write("a.bin", raw(width, isBigEndian, values)), type, 0);
        IntegersMod ring = new IntegersMod(modulus);
        assertRefused(
            () -> read(bad.listSplits(List.of(ring), 7), ring, 1),
            "a.bin: byte offset " + 2000 * width + ": & " + modulus + " is not reduced");
      }
    }
  }

  @Test
  void rawRowsMatricesAndSamples() {
    String path = write("a.bin", raw(2, false, integers(1, 2, 3, 4, 5, 6)));
    Elements all = Z101.elements(1, 2, 3, 4, 5, 6);
    assertThat(read(openRaw(path, "2", 0).rowSplits(Z101, 3, 5), Z101, 3)).isEqualTo(all);
    assertThat(openRaw(path, "2", 2).matrix(Z101)).isEqualTo(new MatrixData.Dense(3, 2, all));
    assertThat(openRaw(path, "2", 2).rowLength(Z101)).isEqualTo(2);
    assertThat(openRaw(path, "2", 3).list(Z101)).isEqualTo(all);
    assertThat(openRaw(path, "2", 3, "2").list(Z101)).isEqualTo(Z101.elements(2, 5));
    assertThat(openRaw(path, "2", 0).samples(Z101).y()).isEqualTo(Z101.elements(2, 4, 6));
    assertThat(openRaw(path, "2", 3, "3", "1").samples(Z101).x()).isEqualTo(Z101.elements(3, 6));
    assertThat(openRaw(path, "3", 0).squareMatrix(Q).rows()).isEqualTo(2);
    Extension field = new Extension(Z101, Z101.elements(2, 0, 1));
    assertThat(openRaw(path, "2", 0).list(field))
        .isEqualTo(Z101.elements(1, 2, 3, 4, 5, 6).withWidth(2));

    assertRefused(() -> openRaw(path, "5", 0).list(Q), "byte offset 10: & cut short");
    assertRefused(() -> openRaw(path, "2", 0).rowSplits(Q, 4, 1), "byte offset 8: & row of 4");
    assertRefused(() -> openRaw(path, "2", 2).rowSplits(Q, 3, 1), "--row-length is 2, but 3");
    assertRefused(() -> openRaw(path, "2", 0).matrix(Q), "give --row-length");
    assertRefused(() -> openRaw(path, "2", 0).squareMatrix(Q), "byte offset 12: & square");
    assertRefused(() -> openRaw(path, "2", 0).list(Doubles.INSTANCE), ".npy");
    assertRefused(() -> open(path), "give --raw");
  }

  @Test
  void onlyANameSaysThatRawBytesAreCompressed() {
    byte[] bytes = new byte[1000];
    random.nextBytes(bytes);
    byte[] packed = gzip(bytes);
    assertThat(openRaw(write("a.bin", packed), "1", 0).list(Q).size()).isEqualTo(packed.length);
    List<TableSplit> splits = openRaw(write("a.bin.gz", packed), "1", 0).rowSplits(Q, 10, 50);
    assertThat(splits).hasSize(4);
    assertThat(read(splits, Q, 10)).isEqualTo(openRaw(write("b.bin", bytes), "1", 0).list(Q));
    String cut = write("c.bin.gz", Arrays.copyOf(packed, packed.length - 1));
    assertRefused(() -> openRaw(cut, "1", 0), "cut short");
  }

  @Test
  void filesOfOneInputFollowOneAnother() {
    write("d/1.bin", raw(1, false, integers(1, 2, 3, 4)));
    write("d/2.bin", new byte[0]);
    write("d/3.npy", npy(">i2", true, "2, 2", integers(5, 7, 6, -93)));
    String folder = directory.resolve("d").toString();
    for (int parts = 1; parts < 6; parts++) {
      assertThat(read(openRaw(folder, "1", 0).rowSplits(Z101, 2, parts), Z101, 2))
          .isEqualTo(Z101.elements(1, 2, 3, 4, 5, 6, 7, 8));
    }
    write("d/0.txt", "1 2\n".getBytes(UTF_8));
    assertRefused(() -> openRaw(folder, "1", 0), "0.txt & glob");
  }

  @ParameterizedTest
  @ValueSource(strings = {"|i1", "|u1", "<i2", ">u2", ">i4", "<u4", "<i8", ">i8", "<u8", ">u8"})
  void npyIntegersAreReducedAsTextIs(String type) {
    int bits = 8 * (type.charAt(2) - '0');
    BigInteger least =
        type.charAt(1) == 'i' ? BigInteger.ONE.shiftLeft(bits - 1).negate() : BigInteger.ZERO;
    BigInteger most = least.add(BigInteger.ONE.shiftLeft(bits)).subtract(BigInteger.ONE);
    List<BigInteger> values =
        List.of(BigInteger.ONE, most, least, least.signum() < 0 ? BigInteger.TWO.negate() : most);
    String path = write("a", npy(type, false, "4,", values));
    BigInteger word = BigInteger.ONE.shiftLeft(64);
    for (Domain domain :
        List.of(
            Q,
            Z101,
            Doubles.INSTANCE,
            new IntegersMod(word.subtract(BigInteger.ONE)),
            new IntegersMod(word.pow(2)),
            new Extension(Z101, Z101.elements(2, 0, 1)))) {
      assertThat(open(path).list(domain)).as("%s", domain).isEqualTo(in(domain, values));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void npyTablesInEitherOrder(boolean isByColumn) {
    int rows = 2700;
    int columns = 400; // more than one buffer of gathered rows
    List<BigInteger> stored =
        IntStream.range(0, rows * columns)
            .mapToObj(i -> BigInteger.valueOf(isByColumn ? i % rows * columns + i / rows : i))
            .toList();
    String path = write("a.npy", npy("<i8", isByColumn, rows + ", " + columns, stored));
    IntegersMod ring = IntegersMod.of(rows * columns);
    Elements all = ring.elements(IntStream.range(0, rows * columns).asLongStream().toArray());
    assertThat(open(path).matrix(ring)).isEqualTo(new MatrixData.Dense(rows, columns, all));
    assertThat(read(open(path).rowSplits(ring, columns, 7), ring, columns)).isEqualTo(all);
    assertThat(open(path, "3").list(ring)).isEqualTo(all.gather(rows, i -> i * columns + 2));
    assertThat(read(open(path, "9", "2").rowSplits(ring, 2, 2), ring, 2))
        .isEqualTo(all.gather(2 * rows, i -> i / 2 * columns + (i % 2 == 0 ? 8 : 1)));
    assertRefused(() -> open(path).list(ring), "2700 by 400, but a list & --column");
    assertRefused(() -> open(path).rowSplits(ring, 5, 1), "5 numbers are needed");
    assertRefused(() -> open(path).squareMatrix(ring), "must be square");
  }

  @Test
  void npyShapesThatAreOneListOrOneVector() {
    for (String shape : List.of("3,", "1, 3", "3, 1", "3L,")) {
      String path = write("a.npy.gz", gzip(npy("<i2", true, shape, integers(1, 2, 3))));
      assertThat(polynomial(path, Q).dense(Q)).isEqualTo(Q.elements(1, 2, 3));
    }
    String vector = write("v.npy", npy("<i2", false, "3,", integers(1, 2, 3)));
    assertThat(read(open(vector).rowSplits(Q, 3, 2), Q, 3)).isEqualTo(Q.elements(1, 2, 3));
    assertThat(open(vector).matrix(Q).rows()).isEqualTo(3);
    assertThat(open(write("s.npy", npy("<i2", false, "", integers(7)))).list(Q))
        .isEqualTo(Q.elements(7));
    for (String shape : List.of("0,", "0, 3", "3, 0")) {
      TableInput empty = open(write("e.npy", npy("<i2", false, shape, List.of())));
      assertThat(read(empty.listSplits(List.of(Q), 2), Q, 1).size()).isZero();
    }
  }

  @Test
  void npyDoublesAreExactOnlyIfWhole() {
    List<BigInteger> bits =
        integers(doubleToLongBits(-3), doubleToLongBits(0), doubleToLongBits(0.1));
    String path = write("a.npy", npy(">f8", false, "3,", bits));
    assertThat(open(path).list(Doubles.INSTANCE)).isEqualTo(new DoubleArray(-3, 0, 0.1));
    assertRefused(() -> open(path).list(Z101), "a.npy: byte offset 144: & 0.1");
    assertThat(open(write("b", npy("<f8", false, "2,", bits.subList(0, 2)))).list(Z101))
        .isEqualTo(Z101.elements(-3, 0));
    String floats = write("c", npy("<f4", false, "1,", integers(Float.floatToIntBits(0x1p24f))));
    assertThat(open(floats).list(Doubles.INSTANCE)).isEqualTo(new DoubleArray(0x1p24));
    assertRefused(() -> open(floats).list(Q), "byte offset 128:");
    String missing = write("d", npy("<f8", false, "1,", integers(doubleToLongBits(Double.NaN))));
    assertRefused(() -> open(missing).list(Doubles.INSTANCE), "byte offset 128: & NaN");
  }

  @Test
  void npyFilesThatAreRefused() {
    byte[] whole = npy("<i4", false, "2, 2", integers(1, 2, 3, 4));
    for (int length = 6; length < whole.length; length++) {
      String path = write("a.npy", Arrays.copyOf(whole, length));
      assertRefused(() -> open(path), "a.npy: byte offset " + length + ":");
    }
    assertRefused(() -> open(write("a.npy", new byte[0])), "cut short");
    assertRefused(() -> open(write("a", Arrays.copyOf(whole, 145))), "offset 144: & follow");
    assertRefused(() -> open(write("a", npy("<c16", false, "0,", List.of()))), "<c16");
    assertRefused(() -> open(write("a", npy("<i4", false, "1, 1, 1", integers(1)))), "3 dim");
    String huge = "4611686018427387904, 4";
    assertRefused(() -> open(write("a", npy("<i4", false, huge, List.of()))), "damaged");
  }

  @Test
  void aDamagedHeaderIsReadOrRefusedButNeverCrashes() {
    byte[] whole = npy("<i4", true, "2, 2", integers(1, 2, 3, 4));
    int refused = 0;
    for (int trial = 0; trial < 600; trial++) {
      byte[] damaged = whole.clone();
      damaged[6 + random.nextInt(66)] = (byte) " 09(),'<|uf[\377\0".charAt(random.nextInt(14));
      try {
        assertThat(open(write("a.npy", damaged)).matrix(Q).dense().size()).isEqualTo(4);
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(300, 599);
  }
}
