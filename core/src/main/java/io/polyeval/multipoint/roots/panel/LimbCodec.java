package io.polyeval.multipoint.roots.panel;

import static io.polyeval.multipoint.roots.panel.PanelField.BIAS;
import static io.polyeval.multipoint.roots.panel.PanelField.GROUP;
import static io.polyeval.simd.Modulus.ROUNDER;

import io.polyeval.simd.panel.GroupMoves;
import java.util.Arrays;

/**
 * Converts between words and the limbs of a {@link LimbField}. Only the step between integers and
 * doubles is scalar, so it takes a <em>digit</em> of two limbs at a time.
 */
final class LimbCodec {
  /** The top three limbs give a quotient by p far more exactly than this. */
  private static final double QUOTIENT_ERROR = 0x1p-20;

  private final int width;
  private final int digitBits;
  private final double base;
  private final double[] prime;
  private final double topInverse;

  /** Takes the limbs of p, and one over its top three. */
  LimbCodec(int width, int limbBits, double[] prime, double topInverse) {
    this.width = width;
    this.prime = prime;
    this.topInverse = topInverse;
    digitBits = 2 * limbBits;
    base = (double) (1L << limbBits);
  }

  void load(double[] data, int[] starts, WordTile tile, int groups) {
    for (int limb = 0; limb < prime.length; limb += 2) {
      cut(tile.lows, tile.words, limb / 2 * digitBits, groups * GROUP);
      halve(tile.lows, tile.highs, groups * GROUP);
      GroupMoves.get().deal(data, starts, groups, limb, tile.lows, 0, 1);
      if (limb + 1 < prime.length) {
        GroupMoves.get().deal(data, starts, groups, limb + 1, tile.highs, 0, 1);
      }
    }
  }

  /** Writes the digits at a position, each plus the rounder. */
  private void cut(double[] digits, long[] words, int position, int count) {
    int word = position / Long.SIZE;
    int shift = position % Long.SIZE;
    long mask = (1L << digitBits) - 1;
    if (word >= width) {
      Arrays.fill(digits, ROUNDER);
    } else if (word + 1 == width || shift + digitBits <= Long.SIZE) {
      for (int i = 0, at = word; i < count; i++, at += width) {
        digits[i] = Double.longBitsToDouble((words[at] >>> shift & mask) + BIAS);
      }
    } else {
      for (int i = 0, at = word; i < count; i++, at += width) {
        long bits = words[at] >>> shift | words[at + 1] << -shift;
        digits[i] = Double.longBitsToDouble((bits & mask) + BIAS);
      }
    }
  }

  private void halve(double[] lows, double[] highs, int count) {
    double unit = base;
    double inverse = 1 / base;
    for (int i = 0; i < count; i++) {
      double digit = lows[i] - ROUNDER;
      double high = digit * inverse + ROUNDER - ROUNDER;
      lows[i] = digit - high * unit;
      highs[i] = high;
    }
  }

  /** Subtracts a multiple of p that is never too small, and again if one was too large. */
  void store(WordTile tile, double[] data, int[] starts, int groups) {
    int count = groups * GROUP;
    GroupMoves moves = GroupMoves.get();
    moves.collect(tile.quotients, data, starts, groups, prime.length - 1);
    moves.collect(tile.highs, data, starts, groups, prime.length - 2);
    moves.collect(tile.lows, data, starts, groups, prime.length - 3);
    estimate(tile.quotients, tile.highs, tile.lows, count);
    do {
      Arrays.fill(tile.carries, 0, count, 0);
      for (int limb = 0; limb < prime.length; limb += 2) {
        double primeDigit = prime[limb];
        moves.collect(tile.lows, data, starts, groups, limb);
        if (limb + 1 < prime.length) {
          moves.collect(tile.highs, data, starts, groups, limb + 1);
          primeDigit += prime[limb + 1] * base;
        } else {
          Arrays.fill(tile.highs, 0, count, 0);
        }
        subtract(tile.lows, tile.highs, tile.quotients, primeDigit, count);
        carry(tile.lows, tile.carries, count);
        paste(tile.words, tile.lows, limb / 2 * digitBits, count);
      }
    } while (correct(tile.quotients, tile.carries, count));
  }

  private void estimate(double[] tops, double[] highs, double[] lows, int count) {
    double unit = base;
    double inverse = topInverse;
    for (int i = 0; i < count; i++) {
      double top = (tops[i] * unit + highs[i]) * unit + lows[i];
      tops[i] = top * inverse + (QUOTIENT_ERROR - 0.5) + ROUNDER - ROUNDER;
    }
  }

  /** A pass has at most 15 stages, so a quotient is at most 9 and a sum below 2^51. */
  private void subtract(
      double[] lows, double[] highs, double[] quotients, double primeDigit, int count) {
    double unit = base;
    for (int i = 0; i < count; i++) {
      lows[i] += highs[i] * unit - quotients[i] * primeDigit;
    }
  }

  /** Leaves digits that are not negative, plus the rounder. The floor never meets a tie. */
  private void carry(double[] sums, double[] carries, int count) {
    double unit = base * base;
    double inverse = 1 / unit;
    double middle = (unit - 1) / 2;
    for (int i = 0; i < count; i++) {
      double sum = sums[i] + carries[i];
      double carried = (sum - middle) * inverse + ROUNDER - ROUNDER;
      sums[i] = sum - carried * unit + ROUNDER;
      carries[i] = carried;
    }
  }

  /** Writes the digits at a position, above those that are written. */
  private void paste(long[] words, double[] digits, int position, int count) {
    int word = position / Long.SIZE;
    int shift = position % Long.SIZE;
    long kept = (1L << shift) - 1;
    if (word + 1 < width && shift + digitBits > Long.SIZE) {
      for (int i = 0, at = word; i < count; i++, at += width) {
        long digit = Double.doubleToRawLongBits(digits[i]) - BIAS;
        words[at] |= digit << shift;
        words[at + 1] = digit >>> -shift;
      }
    } else if (word < width) {
      for (int i = 0, at = word; i < count; i++, at += width) {
        words[at] = (words[at] & kept) | (Double.doubleToRawLongBits(digits[i]) - BIAS) << shift;
      }
    }
  }

  /** The last carry is -1 where a difference was negative. */
  private static boolean correct(double[] quotients, double[] carries, int count) {
    boolean any = false;
    for (int i = 0; i < count; i++) {
      if (carries[i] < 0) {
        quotients[i]--;
        any = true;
      }
    }
    return any;
  }
}
