package io.polyeval.output.print;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** A bounded queue of numbered chunks, which also carries its producer's failure. */
final class ChunkPipe {
  private final Queue<byte[]> chunks = new ArrayDeque<>();
  private final int capacity;
  private long received;
  private boolean abandoned;
  private boolean ended;
  private @Nullable Throwable failure;

  ChunkPipe(int capacity) {
    this.capacity = capacity;
  }

  /** Runs the producer. Whatever it throws is thrown to the reader. */
  void fillBy(Runnable producer) {
    Throwable thrown = null;
    try {
      producer.run();
    } catch (Throwable e) {
      thrown = e;
    }
    synchronized (this) {
      failure = thrown;
      ended = true;
      notifyAll();
    }
  }

  /** Waits for room. A task that is run again repeats chunks, which are dropped. */
  synchronized void put(long index, byte[] chunk) {
    try {
      while (chunks.size() >= capacity && !abandoned) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (abandoned || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("printing has stopped");
    }
    if (index == received) {
      received++;
      chunks.add(chunk);
      notifyAll();
    }
  }

  synchronized byte[] take() throws InterruptedException {
    while (chunks.isEmpty() && !ended) {
      wait();
    }
    if (chunks.isEmpty()) {
      throw new CompletionException(failure);
    }
    notifyAll();
    return chunks.remove();
  }

  synchronized void awaitEnd() throws InterruptedException {
    while (!ended) {
      wait();
    }
  }

  synchronized void abandon() {
    abandoned = true;
    notifyAll();
  }
}
