package io.polyeval.ring.batch;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Recycles the arrays of the batches that this thread makes while it is open. A fresh array misses
 * every cache and costs several times the arithmetic on it; a recycled one is warm. Outside any
 * scope, batches are ordinary garbage-collected objects.
 */
public final class Scope implements AutoCloseable {
  private static final ThreadLocal<PerThread> THREAD = ThreadLocal.withInitial(PerThread::new);

  private static final class PerThread {
    final BufferPool pool = new BufferPool();
    @Nullable Scope innermost;
  }

  private final PerThread thread = THREAD.get();
  private final @Nullable Scope parent = thread.innermost;
  private final List<Buffer> owned = new ArrayList<>();

  private Scope() {}

  /** Opens a scope inside the current one. */
  public static Scope open() {
    Scope scope = new Scope();
    scope.thread.innermost = scope;
    return scope;
  }

  /** Returns a buffer of at least this length, with any contents. */
  static Buffer allocate(int length) {
    Scope scope = THREAD.get().innermost;
    if (scope == null) {
      return Buffer.of(length);
    }
    Buffer buffer = scope.thread.pool.take(length);
    scope.owned.add(buffer);
    return buffer;
  }

  /** Lets the batch outlive this scope, by handing it to the enclosing one. */
  public Batch keep(Batch batch) {
    if (owned.remove(batch.buffer) && parent != null) {
      parent.owned.add(batch.buffer);
    }
    return batch;
  }

  /** Lets the spectrum outlive this scope. */
  public Spectrum keep(Spectrum spectrum) {
    keep(spectrum.values());
    return spectrum;
  }

  /** Recycles everything that this scope holds but the given batches. */
  public void retain(Batch... batches) {
    for (int i = owned.size() - 1; i >= 0; i--) {
      boolean needed = false;
      for (Batch batch : batches) {
        needed |= batch.buffer == owned.get(i);
      }
      if (!needed) {
        thread.pool.give(owned.remove(i));
      }
    }
  }

  @Override
  public void close() {
    thread.innermost = parent;
    retain();
  }
}
