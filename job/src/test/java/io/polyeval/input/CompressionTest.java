package io.polyeval.input;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdOutputStream;
import io.polyeval.input.compression.Compression;
import io.polyeval.input.compression.DecompressedStream;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.files.InputPaths;
import io.polyeval.input.files.SourceFile;
import io.polyeval.input.text.FileHead;
import io.polyeval.ring.Elements;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import net.jpountz.lz4.LZ4FrameOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class CompressionTest extends Fixtures {
  private static final byte[] SKIPPABLE = HexFormat.of().parseHex("532a4d1803000000313233");

  /** Carries a fault past the heads that are read to find the layout. */
  private static final String PADDING = " ".repeat(3 * FileHead.BYTES) + "\n";

  private static byte[] pack(Compression format, String text) throws IOException {
    return pack(format, text.getBytes(UTF_8));
  }

  private static byte[] pack(Compression format, byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (format) {
          case GZIP -> new GZIPOutputStream(packed);
          case BZIP2 -> new BZip2CompressorOutputStream(packed, 1);
          case XZ -> new XZOutputStream(packed, new LZMA2Options(0));
          case ZSTD -> new ZstdOutputStream(packed).setChecksum(true);
          case LZ4 ->
              new LZ4FrameOutputStream(
                  packed,
                  LZ4FrameOutputStream.BLOCKSIZE.SIZE_64KB,
                  LZ4FrameOutputStream.FLG.Bits.BLOCK_INDEPENDENCE,
                  LZ4FrameOutputStream.FLG.Bits.CONTENT_CHECKSUM);
        }) {
      out.write(content);
    }
    return packed.toByteArray();
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  private static String lines(long[] numbers) {
    return Arrays.stream(numbers).mapToObj(n -> n + "\n").collect(Collectors.joining());
  }

  private Elements list(String name, byte[] content) {
    return open(write(name, content)).list(Q);
  }

  @ParameterizedTest
  @EnumSource
  void readsEveryMemberWholeAndInSplits(Compression format) throws IOException {
    long[] numbers = new Random(1).longs(12_000, 0, Long.MAX_VALUE).toArray();
    String text = lines(numbers);
    byte[] packed =
        join(
            pack(format, ""),
            pack(format, text.substring(0, 1001)),
            pack(format, ""),
            pack(format, text.substring(1001)));
    TableInput table = open(write("no-suffix", packed));
    assertThat(table.list(Q)).isEqualTo(Q.elements(numbers));
    assertThat(read(table.listSplits(List.of(Q), 3), Q, 1)).isEqualTo(Q.elements(numbers));
    assertThat(list("empty", pack(format, "")).size()).isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"ZSTD", "LZ4"})
  void passesSkippableFrames(Compression format) throws IOException {
    byte[] packed = join(SKIPPABLE, pack(format, "1\n"), SKIPPABLE, pack(format, "2"), SKIPPABLE);
    assertThat(list("a", packed)).isEqualTo(Q.elements(1, 2));
    for (int length : new int[] {5, 9, packed.length - 1}) {
      assertRefused(() -> list("cut", Arrays.copyOf(packed, length)), "cut: & damaged");
    }
  }

  @ParameterizedTest
  @EnumSource
  void refusesEveryCutAndTailAndMisreadsNoChangedByte(Compression format) throws IOException {
    byte[] first = pack(format, "1\n2\n");
    byte[] packed = join(first, pack(format, "3\n4\n"));
    String name = "p" + List.of(".gz", ".bz2", ".xz", ".zst", ".lz4").get(format.ordinal());
    for (int at = 0; at < packed.length; at++) {
      byte[] cut = Arrays.copyOf(packed, at);
      if (at != first.length) {
        assertRefused(() -> list(name, cut), name + ": & cut short");
      }
      byte[] changed = packed.clone();
      changed[at] ^= 1;
      try {
        assertThat(list(name, changed)).as("byte %d", at).isEqualTo(Q.elements(1, 2, 3, 4));
      } catch (InputException e) {
        assertThat(e).hasMessageContaining(name + ": ");
      }
    }
    for (String tail : List.of("\0", "5\n", "some more bytes than any header has\n")) {
      assertRefused(() -> list(name, join(packed, tail.getBytes(UTF_8))), name + ": & damaged");
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyReaderReachesTheEnd(Compression format) throws IOException {
    String numbers = lines(LongStream.range(0, 99).toArray());
    Consumer<String> splits = path -> read(open(path).listSplits(List.of(Q), 4), Q, 1);
    Consumer<String> matrix = path -> open(path).matrix(Q);
    Consumer<String> polynomial = path -> polynomial(path, Q).dense(Q);
    Map<String, Consumer<String>> readers =
        Map.of(
            numbers,
            splits,
            "[" + numbers + "]",
            splits,
            "[[1, 2], [3, 4]]",
            matrix,
            "%%MatrixMarket matrix array integer general\n1 1\n5\n",
            matrix,
            "1 1 M\n1 1 5\n0 0 0\n",
            matrix,
            "x^2 + 1;",
            polynomial,
            "2  1 5\n",
            polynomial,
            "x,y\n1,2\n",
            path -> open(path).samples(Q));
    for (Map.Entry<String, Consumer<String>> reader : readers.entrySet()) {
      byte[] packed = pack(format, reader.getKey() + PADDING);
      reader.getValue().accept(write("whole", packed));
      String cut = write("cut", Arrays.copyOf(packed, packed.length - 1));
      assertRefused(() -> reader.getValue().accept(cut), "cut: & damaged");
    }
  }

  @Test
  void anEarlyEndThatTheStorageReportsIsNotBadInput() {
    SourceFile file = InputPaths.resolve(write("1\n"), CONF).get(0);
    assertThat(file.failure(new EOFException("the connection closed")))
        .isInstanceOf(UncheckedIOException.class);
  }

  @ParameterizedTest
  @EnumSource
  void aFaultOfTheStorageIsNotBadInput(Compression format) throws IOException {
    IOException fault = new IOException("the disk is gone");
    InputStream broken =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw fault;
          }

          @Override
          public int read(byte[] target, int offset, int length) throws IOException {
            throw fault;
          }
        };
    byte[] packed = pack(format, lines(new Random(2).longs(12_000).toArray()));
    InputStream start = new ByteArrayInputStream(packed, 0, packed.length - 9);
    try (InputStream in =
        new DecompressedStream("a", format, new SequenceInputStream(start, broken))) {
      assertThatThrownBy(in::readAllBytes).isSameAs(fault);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "bzip2", "deflate", "snappy", "lz4"})
  void readsOrNamesWhatHadoopWrites(String name) throws IOException {
    CompressionCodec codec = new CompressionCodecFactory(CONF).getCodecByName(name);
    for (int count : new int[] {0, 1, 5, 3000}) {
      long[] numbers = LongStream.range(0, count).toArray();
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream out = codec.createOutputStream(packed)) {
        out.write(lines(numbers).getBytes(UTF_8));
      }
      String file = "part-0" + codec.getDefaultExtension();
      if (name.contains("zip")) {
        assertThat(list(file, packed.toByteArray())).isEqualTo(Q.elements(numbers));
      } else {
        assertRefused(() -> list(file, packed.toByteArray()), "compressed by & " + name);
        assertRefused(() -> list("renamed", packed.toByteArray()), "renamed: the file is");
      }
    }
  }

  @Test
  void namesWhatIsInsideIfItIsNotText() throws IOException {
    assertRefused(() -> list("a", pack(Compression.XZ, "PAR1\25\4")), "Parquet & xz & unpack");
    assertRefused(() -> list("b", gzip(pack(Compression.ZSTD, "1\n"))), "twice");
    String tar = "p.txt" + "\0".repeat(252) + "ustar" + "\0".repeat(250) + "1\n";
    assertRefused(() -> list("c", pack(Compression.GZIP, tar)), "tar archive");
    assertThat(list("plain.gz", "BZh\n1\n".getBytes(UTF_8))).isEqualTo(Q.elements(1));
  }

  @Test
  void refusesMalformedWideText() {
    byte[] start = ("\ufeff1\n" + PADDING + "# ").getBytes(UTF_16LE);
    byte[] end = "\n2\n".getBytes(UTF_16LE);
    assertThat(list("a", join(start, "\ud83d\ude00".getBytes(UTF_16LE), end)))
        .isEqualTo(Q.elements(1, 2));
    assertRefused(() -> list("b", join(start, new byte[] {0, (byte) 0xD8}, end)), "b: & UTF-16");
    assertRefused(() -> list("c", join(start, end, new byte[] {'3'})), "c: & UTF-16");
    byte[] unmarked = "1\n2\n#".getBytes(Charset.forName("UTF-32BE"));
    assertThat(list("d", unmarked)).isEqualTo(Q.elements(1, 2));
    assertRefused(
        () -> list("e", join(unmarked, new byte[] {0, 0, (byte) 0xD8, 0}, unmarked)), "UTF-32");
  }
}
