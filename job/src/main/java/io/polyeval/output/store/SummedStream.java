package io.polyeval.output.store;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.zip.CRC32C;

/** Counts the bytes that pass and takes their CRC-32C, which processors compute in hardware. */
public final class SummedStream extends FilterOutputStream {
  private final CRC32C sum = new CRC32C();
  private long bytes;

  public SummedStream(OutputStream out) {
    super(out);
  }

  @Override
  public void write(int value) throws IOException {
    out.write(value);
    sum.update(value);
    bytes++;
  }

  @Override
  public void write(byte[] buffer, int offset, int length) throws IOException {
    out.write(buffer, offset, length);
    sum.update(buffer, offset, length);
    bytes += length;
  }

  public long bytes() {
    return bytes;
  }

  /** Returns eight hexadecimal digits. */
  public String crc32c() {
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }
}
