package io.polyeval.spark.runtime;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Turns serializable values into bytes, which every Spark serializer carries without settings. */
public final class SerialBytes {
  private SerialBytes() {}

  public static byte[] pack(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    write(value, bytes);
    return bytes.toByteArray();
  }

  public static <T> T unpack(byte[] bytes, Class<T> type) {
    return type.cast(read(new ByteArrayInputStream(bytes)));
  }

  /** Writes the value and closes the stream. */
  static void write(Object value, OutputStream target) {
    try (ObjectOutputStream out = new ObjectOutputStream(target)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Object read(InputStream source) {
    try (ObjectInputStream in = new ObjectInputStream(source)) {
      return in.readObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("the driver and an executor run different jars", e);
    }
  }
}
