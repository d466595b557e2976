package io.polyeval.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import io.polyeval.input.table.TableSplit;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.WordArray;
import io.polyeval.spark.algebra.InterpolateJob;
import io.polyeval.spark.eval.route.SpreadReduction;
import io.polyeval.spark.runtime.PackedWords;
import io.polyeval.spark.runtime.SerialBytes;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.serializer.KryoRegistrator;

/** Registers all that the jobs shuffle, cache or collect, for {@code spark.kryo.registrator}. */
public final class Registrator implements KryoRegistrator {
  /** Classes that Kryo writes itself. */
  private static final List<Class<?>> PLAIN =
      List.of(
          ArrayList.class,
          BigInteger.class,
          BigInteger[].class,
          Object[].class,
          String[].class,
          byte[][].class,
          double[].class,
          double[][].class,
          int[].class,
          int[][].class,
          long[][].class);

  /**
   * Classes that Java serializes, with all they hold: Kryo 4 can write neither records nor
   * immutable lists. A record is a block of primitives, so the cost for each does not matter.
   */
  private static final List<Class<? extends Serializable>> PACKED =
      List.of(
          DoubleArray.class,
          Fraction.class,
          FractionArray.class,
          InterpolateJob.Outcome.class,
          SpreadReduction.Segment.class,
          RowBlock.class,
          TableSplit.class);

  @Override
  public void registerClasses(Kryo kryo) {
    PLAIN.forEach(kryo::register);
    kryo.register(long[].class, new PackedWords.OfLongs());
    kryo.register(WordArray.class, new PackedWords());
    PACKED.forEach(type -> kryo.register(type, new PackingSerializer()));
    for (List<?> immutable : List.of(List.of(), List.of(0))) {
      kryo.register(immutable.getClass(), new PackingSerializer());
    }
  }

  private static final class PackingSerializer extends Serializer<Object> {
    @Override
    public void write(Kryo kryo, Output output, Object value) {
      byte[] bytes = SerialBytes.pack(value);
      output.writeInt(bytes.length);
      output.writeBytes(bytes);
    }

    @Override
    public Object read(Kryo kryo, Input input, Class<Object> type) {
      return SerialBytes.unpack(input.readBytes(input.readInt()), Object.class);
    }
  }
}
