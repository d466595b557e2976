package io.polyeval.bench.shape;

import java.math.BigInteger;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Prints a shape of each kind in bench/shapes.txt, drawn from a seed, so that tuning to that list
 * shows. The ranges keep a run of the peer to a few seconds.
 */
final class FreshShapes {
  private final SplittableRandom random;

  private FreshShapes(long seed) {
    random = new SplittableRandom(seed);
  }

  public static void main(String[] args) {
    FreshShapes shapes = new FreshShapes(Long.parseLong(args[0]));
    shapes.evaluations();
    shapes.others();
  }

  private void evaluations() {
    print("eval", prime(20, 31), size(4, 64), size(3e5, 3e6));
    print("eval", prime(50, 64), size(4, 64), size(3e5, 3e6));
    print("eval", widePrime(100, 400), size(4, 100), size(2e4, 1e5));
    print("eval", prime(3, 16), size(50, 500), size(1e5, 1e6));
    print("eval", prime(20, 64), size(3e4, 2e5), size(3e4, 2e5));
    print("eval", oneOf("998244353", "babybear", "goldilocks"), pastPower(14), pastPower(14));
    print("eval", prime(20, 64), size(100, 1000), size(100, 1000));
    print("eval", prime(20, 64), size(2e5, 2e6), size(1, 40));
    print("eval", oneOf("2^32", "2^64", "10^18", "6^30"), size(1000, 8000), size(1e4, 6e4));
    print("eval", widePrime(200, 700), size(1000, 4000), size(1000, 4000));
    print("eval", "3^" + size(700, 2000) + "+2", size(50, 300), size(200, 1000));
    print("eval", "3^" + size(3000, 10000) + "+2", size(20, 100), size(4, 64));
    print("eval", "GF2^" + size(4, 16), size(8, 1000), size(2000, 10000));
    print("eval", "GF2^" + oneOf("32", "64", "128", "163"), size(50, 500), size(300, 2000));
    print("eval", "GF" + prime(3, 62) + "^" + size(2, 8), size(500, 4000), size(500, 4000));
    print("eval", "Z" + size(4, 32), size(5, 50), size(2e4, 2e5));
    print("eval", "Z" + size(32, 128), size(100, 500), size(500, 3000));
    print("eval", "Z" + size(300, 2000), size(30, 150), size(30, 150));
  }

  private void others() {
    print("mul", oneOf("998244353", "goldilocks"), pastPower(17), pastPower(17));
    print("mul", prime(20, 64), size(1e5, 1e6), size(1e5, 1e6));
    print("mul", prime(20, 64), size(2e5, 2e6), size(10, 1000));
    print("mul", oneOf("2", "3", "5"), size(2e5, 2e6), size(2e5, 2e6));
    print("mul", widePrime(100, 500), size(1e4, 1e5), size(1e4, 1e5));
    print("interpolate", prime(25, 64), size(2e4, 2e5));
    print("interpolate", prime(25, 64), size(200, 3000));
    print("factor", oneOf("2", "3", "5", "7"), size(1000, 4000));
    print("factor", prime(20, 64), size(500, 2000));
    print("factor", widePrime(100, 300), size(80, 250));
    print("minpoly", prime(2, 31), size(200, 700));
    print("minpoly", prime(50, 64), size(150, 500));
    print("minpoly", "Z" + size(2, 32), size(60, 160));
    print("matrix", prime(2, 8), size(200, 600), size(20, 100), size(600, 1000));
    print("matrix", prime(20, 64), size(8, 60), size(100, 2000), size(2e4, 1e5));
    print("matrix", "Z" + size(4, 64), size(20, 60), size(10, 60), size(40, 100));
  }

  private static void print(Object... words) {
    System.out.println(Stream.of(words).map(String::valueOf).collect(Collectors.joining(" ")));
  }

  /** The logarithm is uniform. */
  private int size(double least, double most) {
    return (int) Math.round(least * Math.pow(most / least, random.nextDouble()));
  }

  private String pastPower(int leastBits) {
    return "2^" + (leastBits + random.nextInt(3)) + "+" + size(1, 1000);
  }

  private String oneOf(String... words) {
    return words[random.nextInt(words.length)];
  }

  private BigInteger prime(int leastBits, int mostBits) {
    int bits = random.nextInt(leastBits, mostBits + 1);
    return BigInteger.valueOf(random.nextLong(1L << (bits - 2)))
        .setBit(bits - 1)
        .nextProbablePrime();
  }

  /** Past a power of 3, which is short to write and has no pattern in binary. */
  private String widePrime(int leastBits, int mostBits) {
    int exponent = (int) (size(leastBits, mostBits) * Math.log(2) / Math.log(3));
    BigInteger power = BigInteger.valueOf(3).pow(exponent);
    return "3^" + exponent + "+" + power.nextProbablePrime().subtract(power);
  }
}
