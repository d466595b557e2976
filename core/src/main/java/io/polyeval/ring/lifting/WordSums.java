package io.polyeval.ring.lifting;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.plain.Words;
import io.polyeval.ring.residues.Limbs;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.WordKernels;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.List;

/**
 * Sums of rows times long, fixed integers, as the words of their remainders modulo an M of several
 * words. The lanes form the sum under each limb of the weights, and only the carries go singly.
 * Terms are below 2^50, and a sum is at most 2^20 M in size.
 */
final class WordSums {
  private static final long HALF = (1L << Integer.SIZE) - 1;

  private final int width;
  private final int terms;
  private final int limbs;
  private final int limbBits;

  /** Sums come in units of 2^(limbBits + headroom), which keeps them below 2^51 units. */
  private final int headroom;

  /** A row for each limb, of at most half its base, and the first weight that reaches the limb. */
  private final Grid table;

  private final int[] firstTerms;

  /** M, and a zero word above it for the sign. */
  private final long[] modulus;

  private final double overModulus;

  WordSums(IntegersMod domain, List<BigInteger> weights) {
    width = domain.width();
    terms = weights.size();
    headroom = Math.max(0, Counts.ceilLog(terms) - 2);
    limbBits = 51 - headroom - Counts.ceilLog(terms);
    int bits = weights.stream().mapToInt(BigInteger::bitLength).max().orElseThrow();
    limbs = Counts.ceilDiv(Math.max(bits, domain.modulus().bitLength()) + 2, limbBits);
    table = Limbs.table(weights.toArray(BigInteger[]::new), limbs, limbBits);
    firstTerms = new int[limbs];
    for (int limb = 0; limb < limbs; limb++) {
      centre(limb);
      while (firstTerms[limb] < terms - 1 && table.data[limb * terms + firstTerms[limb]] == 0) {
        firstTerms[limb]++;
      }
    }
    modulus = Limbs.words(domain.modulus(), width + 1);
    overModulus = 1 / top(modulus, 0);
  }

  /** The top limb has two bits to spare, and carries nothing. */
  private void centre(int limb) {
    double base = Math.scalb(1.0, limbBits);
    for (int at = limb * terms; at < (limb + 1) * terms && limb + 1 < limbs; at++) {
      double carry = Math.rint(table.data[at] / base);
      table.data[at] -= carry * base;
      table.data[at + terms] += carry;
    }
  }

  /** Returns about value/2^(64 (width - 2)), of which M has at least 64 bits. */
  private double top(long[] values, int at) {
    int last = at + width;
    long upper = values[last] << Integer.SIZE | values[last - 1] >>> Integer.SIZE;
    return ((double) upper * 0x1p32 + (double) (values[last - 1] & HALF)) * 0x1p64
        + (double) (values[last - 2] >>> 1) * 2;
  }

  /** Writes the remainders of a run of sums, from an element's index on. */
  void store(long[] words, int from, Grid rows, int run) {
    double unit = Math.scalb(1.0, limbBits + headroom);
    try (Scope scope = Scope.open()) {
      Grid sums = Strips.scratch(2 * limbs, run);
      for (int limb = 0; limb < limbs; limb++) {
        int first = firstTerms[limb];
        Grid weights = table.from(limb, first);
        WordKernels.get()
            .exactDot(
                sums.from(2 * limb, 0), rows.from(first, 0), weights, terms - first, run, unit);
      }
      // Three loops, so that neighbours overlap, and no element waits on its own long chain.
      int room = Math.max(width, limbs * limbBits / Long.SIZE) + 2;
      long[] values = new long[run * room];
      long[] quotients = new long[run];
      for (int j = 0; j < run; j++) {
        carry(values, j * room, sums.data, sums.offset + j, sums.stride);
      }
      for (int j = 0; j < run; j++) {
        quotients[j] = Modulus.toLong(top(values, j * room) * overModulus - 0.5);
      }
      for (int j = 0; j < run; j++) {
        reduce(values, j * room, quotients[j]);
        for (int i = 0; i < width; i++) {
          words[(from + j) * width + i] = values[j * room + i];
        }
      }
    }
  }

  /** Joins one column of rests and units into words of two's complement. */
  private void carry(long[] values, int to, double[] sums, int at, int stride) {
    long mask = (1L << limbBits) - 1;
    long carry = 0;
    long units = 0;
    long word = 0;
    int filled = 0;
    for (int limb = 0; limb < limbs; limb++, at += 2 * stride) {
      long sum = carry + Modulus.toLong(sums[at]) + (units << headroom & mask);
      carry = (sum >> limbBits) + (units >> limbBits - headroom);
      units = Modulus.toLong(sums[at + stride]);
      word |= (sum & mask) << filled;
      filled += limbBits;
      if (filled >= Long.SIZE) {
        values[to++] = word;
        filled -= Long.SIZE;
        word = (sum & mask) >>> limbBits - filled;
      }
    }
    carry += units << headroom;
    values[to] = word | carry << filled;
    values[to + 1] = carry >> 63 - filled >> 1;
  }

  /** The estimate of the quotient is off only where the remainder is very near 0 or M. */
  private void reduce(long[] values, int at, long quotient) {
    subtract(values, at, quotient);
    while (values[at + width] < 0) {
      subtract(values, at, -1);
    }
    while (!isBelowModulus(values, at)) {
      subtract(values, at, 1);
    }
  }

  private boolean isBelowModulus(long[] values, int at) {
    int i = width;
    while (i > 0 && values[at + i] == modulus[i]) {
      i--;
    }
    return Words.below(values[at + i], modulus[i]) != 0;
  }

  /** Subtracts a small multiple of M, half a word at a time, so that no sum overflows. */
  private void subtract(long[] values, int at, long multiple) {
    long carry = 0;
    for (int i = 0; i <= width; i++) {
      long word = values[at + i];
      long low = (word & HALF) - multiple * (modulus[i] & HALF) + carry;
      long high = (word >>> 32) - multiple * (modulus[i] >>> 32) + (low >> 32);
      values[at + i] = high << 32 | low & HALF;
      carry = high >> 32;
    }
  }
}
