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
import java.util.Arrays;

/** Writes residues for Kryo with as many bits for each word as the largest needs. */
public final class PackedWords extends Serializer<WordArray> {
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
    long all = Arrays.stream(words).reduce(1, (a, b) -> a | b);
    BitFields fields = new BitFields(Long.SIZE - Long.numberOfLeadingZeros(all));
    long[] packed = fields.allocate(words.length);
    for (int i = 0; i < words.length; i++) {
      fields.put(packed, i, words[i]);
    }
    output.writeInt(elements.width());
    output.writeInt(words.length);
    output.writeInt(fields.bits());
    output.writeInt(packed.length);
    output.writeLongs(packed);
  }

  @Override
  public WordArray read(Kryo kryo, Input input, Class<WordArray> type) {
    int width = input.readInt();
    long[] words = new long[input.readInt()];
    BitFields fields = new BitFields(input.readInt());
    long[] packed = input.readLongs(input.readInt());
    Arrays.setAll(words, i -> fields.get(packed, i));
    return new WordArray(words, width);
  }

  /** Writes words at their full length: Kryo's own form takes nine bytes for most. */
  public static final class OfLongs extends Serializer<long[]> {
    @Override
    public void write(Kryo kryo, Output output, long[] words) {
      output.writeInt(words.length);
      output.writeLongs(words);
    }

    @Override
    public long[] read(Kryo kryo, Input input, Class<long[]> type) {
      return input.readLongs(input.readInt());
    }
  }
}
