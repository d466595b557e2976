package io.polyeval.ring.batch;

/** A stretch of an array that backs batches. Buffers are compared by identity. */
final class Buffer {
  /**
   * G1 starts a large array at a region's border and never moves it, so after its 16-byte header
   * this index lies on a cache line. Vectors that straddle two lines cost half as much again.
   */
  static final int ALIGNED = 6;

  final double[] data;
  final int offset;
  final int length;

  Buffer(double[] data, int offset, int length) {
    this.data = data;
    this.offset = offset;
    this.length = length;
  }

  /** Returns a buffer with an array of its own. */
  static Buffer of(int length) {
    return new Buffer(new double[Math.addExact(ALIGNED, length)], ALIGNED, length);
  }
}
