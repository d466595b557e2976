package io.polyeval.spectral.work;

/** A step whose size shows only during the computation would not fit the memory. */
public final class OutOfRoomException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The step, as the subject of a sentence. */
  public final String what;

  public final long bytes;

  OutOfRoomException(String what, long bytes, long available) {
    super(what + " needs about " + bytes + " bytes of memory, but " + available + " are allowed");
    this.what = what;
    this.bytes = bytes;
  }
}
