/** Benchmarks, run by bench/run. Nothing here is API. */
@NullMarked
package io.polyeval.bench;

import org.jspecify.annotations.NullMarked;
