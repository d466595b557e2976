package io.polyeval.spark.rings;

import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the values of --mod, --gf, --ext and --float. Every fault is an {@link InputException}. */
public final class RingText {
  /** The fields of proof systems; for the two curves, their scalar fields. */
  private static final Map<String, String> NAMED =
      Map.of(
          "goldilocks", "2^64 - 2^32 + 1",
          "babybear", "2^31 - 2^27 + 1",
          "koalabear", "2^31 - 2^24 + 1",
          "bn254", "0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001",
          "bls12-381", "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001");

  private static final Pattern OPTION = Pattern.compile("--(?:float|(mod|gf|ext)[ =](.+))");

  private RingText() {}

  /** Reads a modulus, or "exact", or options such as "--gf 256 --ext 0x11b". */
  public static Domain read(String text) {
    String ring = text.strip();
    if (!ring.startsWith("--")) {
      return ring.equalsIgnoreCase("exact") ? Rationals.INSTANCE : residues(ring);
    }
    Map<String, String> given = new HashMap<>();
    for (String word : ring.split("\\s+(?=--[a-z])", -1)) {
      Matcher option = OPTION.matcher(word);
      if (!option.matches()
          || given.put(
                  option.group(1) == null ? "float" : option.group(1),
                  String.valueOf(option.group(2)))
              != null) {
        throw new InputException(
            BadValueException.quote(text)
                + " is no ring; give a modulus, exact, or --mod, --gf, --ext and --float");
      }
    }
    return of(given.get("mod"), given.get("gf"), given.get("ext"), given.containsKey("float"));
  }

  /** Returns the one ring that these options name. */
  public static Domain of(
      @Nullable String modulus, @Nullable String order, @Nullable String ext, boolean isFloat) {
    requireOne(modulus != null, order != null, ext != null, isFloat);
    if (order != null) {
      return field(order, ext).field();
    }
    if (modulus == null) {
      return isFloat ? Doubles.INSTANCE : withoutModulus(ext);
    }
    return extended(residues(modulus), ext);
  }

  /** Refuses options that name two rings. */
  public static void requireOne(boolean mod, boolean gf, boolean ext, boolean isFloat) {
    if (gf && (isFloat || mod)) {
      throw new InputException("--gf cannot go with --mod or --float; give one ring");
    }
    if (isFloat && (mod || ext)) {
      throw new InputException("--float cannot go with --mod or --ext; give one ring");
    }
  }

  /** Returns the rationals, which have no extension. */
  public static Domain withoutModulus(@Nullable String ext) {
    if (ext != null) {
      throw new InputException("--ext needs the modulus of its coefficients; give --mod or --gf");
    }
    return Rationals.INSTANCE;
  }

  public static Domain extended(IntegersMod ring, @Nullable String ext) {
    return ext == null ? ring : ValueExpressions.extension("--ext", ext, ring);
  }

  /** Takes an order such as 2^8, whose prime may be given by its name. */
  public static FieldOption field(String order, @Nullable String ext) {
    String[] power = order.strip().split("\\^", 2);
    String prime = NAMED.get(name(power[0]));
    String size = prime == null ? order : "(" + prime + ")^" + (power.length > 1 ? power[1] : 1);
    return FieldOption.read(size, ext);
  }

  private static String name(String text) {
    return text.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Takes one modulus of --mod. */
  public static IntegersMod residues(String modulus) {
    String text = modulus.strip();
    if (!NAMED.containsKey(name(text)) && (text.isEmpty() || Character.isLetter(text.charAt(0)))) {
      throw new InputException(
          "--mod: \""
              + text
              + "\" is no modulus; give a number, or goldilocks, babybear, koalabear, bn254 or bls12-381");
    }
    return residues(
        "--mod", ValueExpressions.integer("--mod", NAMED.getOrDefault(name(text), text)));
  }

  /** Takes a modulus, and the option or file that states it. */
  public static IntegersMod residues(String source, BigInteger modulus) {
    if (modulus.bitLength() > InputLimits.MAX_MODULUS_BITS) {
      throw new InputException(
          source, 0, "the modulus is past the limit of " + InputLimits.MAX_MODULUS_BITS + " bits");
    }
    if (modulus.compareTo(BigInteger.TWO) < 0) {
      throw new InputException(source, 0, "the modulus must be at least 2, not " + modulus);
    }
    return new IntegersMod(modulus);
  }
}
