package io.polyeval.spark.runtime;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import io.polyeval.ring.Domain;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.registry.Rings;
import io.polyeval.support.BitFields;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;

/** Writes residues for Kryo with as many bits for each word as the largest needs. */
public final class PackedWords extends Serializer<WordArray> {
  /** Words that are turned into bytes at a time, within the first-level cache. */
  private static final int RUN_WORDS = 1 << 10;

  /** Returns the bytes that a random element of a finite ring takes. */
  public static double elementBytes(Domain domain) {
    BigInteger bound = Rings.notation(domain).residues().orElseThrow().modulus();
    return Rings.modular(domain).width()
        * (double) Math.min(Long.SIZE, bound.subtract(BigInteger.ONE).bitLength())
        / Byte.SIZE;
  }

  @Override
  public void write(Kryo kryo, Output output, WordArray elements) {
    long[] words = elements.words();
    long all = 1;
    for (long word : words) {
      all |= word;
    }
    BitFields fields = new BitFields(Long.SIZE - Long.numberOfLeadingZeros(all));
    output.writeInt(elements.width());
    output.writeInt(words.length);
    output.writeInt(fields.bits());
    if (fields.bits() == Long.SIZE) {
      writeWords(output, words);
      return;
    }
    long[] packed = fields.allocate(words.length);
    for (int i = 0; i < words.length; i++) {
      fields.put(packed, i, words[i]);
    }
    writeWords(output, packed);
  }

  @Override
  public WordArray read(Kryo kryo, Input input, Class<WordArray> type) {
    int width = input.readInt();
    int length = input.readInt();
    BitFields fields = new BitFields(input.readInt());
    long[] packed = readWords(input);
    if (fields.bits() == Long.SIZE) {
      return new WordArray(packed, width);
    }
    long[] words = new long[length];
    for (int i = 0; i < length; i++) {
      words[i] = fields.get(packed, i);
    }
    return new WordArray(words, width);
  }

  /** Kryo's own method moves a byte at a time. */
  private static void writeWords(Output output, long[] words) {
    output.writeInt(words.length);
    byte[] bytes = new byte[Math.min(RUN_WORDS, words.length) * Long.BYTES];
    for (int from = 0; from < words.length; from += RUN_WORDS) {
      int count = Math.min(RUN_WORDS, words.length - from);
      asWords(bytes).put(words, from, count);
      output.writeBytes(bytes, 0, count * Long.BYTES);
    }
  }

  private static long[] readWords(Input input) {
    long[] words = new long[input.readInt()];
    byte[] bytes = new byte[Math.min(RUN_WORDS, words.length) * Long.BYTES];
    for (int from = 0; from < words.length; from += RUN_WORDS) {
      int count = Math.min(RUN_WORDS, words.length - from);
      input.readBytes(bytes, 0, count * Long.BYTES);
      asWords(bytes).get(words, from, count);
    }
    return words;
  }

  private static LongBuffer asWords(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  }

  /** Writes words at their full length: Kryo's own form takes nine bytes for most. */
  public static final class OfLongs extends Serializer<long[]> {
    @Override
    public void write(Kryo kryo, Output output, long[] words) {
      writeWords(output, words);
    }

    @Override
    public long[] read(Kryo kryo, Input input, Class<long[]> type) {
      return readWords(input);
    }
  }
}
