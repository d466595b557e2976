package io.polyeval.spectral.work;

import io.polyeval.matrix.storage.Denominators;
import io.polyeval.matrix.storage.StoredMatrix;

/** Rough seconds of one core. They only decide how work is dealt out. */
public final class SpectralCosts {
  /** An entry in a product with a few vectors, which waits for the cache. */
  private static final double VECTOR_SECONDS = 4e-10;

  /** A term in a product of whole matrices. */
  private static final double MATRIX_SECONDS = 6e-11;

  /** Setting up the arithmetic of a prime, however small the matrix. */
  private static final double PRIME_SECONDS = 2e-4;

  /** The size of the primes under which exact work runs. */
  private static final int PRIME_BITS = 23;

  private SpectralCosts() {}

  /** Returns the time of a chain of products with a vector, under one prime. */
  public static double steps(StoredMatrix matrix, double count) {
    double entries = (double) matrix.entries().size() + matrix.size();
    return PRIME_SECONDS + VECTOR_SECONDS * count * entries * matrix.cost().planes();
  }

  /** Returns the time of so many products of dense matrices, under one prime. */
  public static double products(StoredMatrix matrix, double count) {
    return PRIME_SECONDS
        + MATRIX_SECONDS * count * Math.pow(matrix.size(), 3) * matrix.cost().planes();
  }

  /** Returns the time of n products with a vector, under all the primes of a determinant. */
  public static double whole(StoredMatrix matrix) {
    double bits = matrix.isExact() ? matrix.size() * Math.max(1, Denominators.growth(matrix)) : 0;
    return steps(matrix, matrix.size()) * (1 + bits / PRIME_BITS);
  }
}
