// The peers' counterparts of Stopwatch, RandomInputs and ResultDigest. Each must match its Java class.
#pragma once
#include <flint/fmpz.h>
#include <flint/fmpz_vec.h>
#include <malloc.h>
#include <sys/mman.h>

#include <chrono>
#include <cmath>
#include <cstdio>
#include <functional>
#include <string>

using Word = unsigned long;
constexpr Word GAMMA = 0x9E3779B97F4A7C15UL, REDUCER = 3141592653589793239UL;
constexpr double MIN_BATCH_SECONDS = 1e-4;
inline double budget;

// Gives malloc one heap of huge pages, touched beforehand and never handed back, as the JVM has.
inline void touchHeap(size_t bytes) {
  mallopt(M_MMAP_MAX, 0), mallopt(M_TRIM_THRESHOLD, -1);
  volatile char *heap = (char *)malloc(bytes);
  if (!heap) perror("peer"), exit(1);
  madvise((void *)((Word)heap & ~4095UL), bytes, MADV_HUGEPAGE);
  for (size_t i = 0; i < bytes; i += 4096) heap[i] = 0;
  free((void *)heap);
}

// Prints the peer, its best run within the budget over the share, and the digest of its result.
inline void report(const std::string &peer, const std::function<void()> &run, const std::function<std::string()> &digest, int share = 1) {
  auto now = [] { return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count(); };
  double best = INFINITY, end = now() + budget;
  long calls = 1;
  do {
    if (calls * best < MIN_BATCH_SECONDS) calls *= 2;
    double start = now();
    for (long i = 0; i < calls; i++) run();
    best = std::fmin(best, (now() - start) / calls);
  } while (now() < end);
  printf("%s\t%.4g\t%s\n", peer.c_str(), best / share, digest().c_str());
}

inline Word mix(Word z) {
  z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9UL, z = (z ^ z >> 27) * 0x94D049BB133111EBUL;
  return z ^ z >> 31;
}

inline Word randomWord() {
  static Word state = 1;
  return mix(state += GAMMA);
}

inline double unit(Word word) { return (long)word * 0x1p-63; }

// Residues of a modulus of more than a word, or without one, signed integers of so many bits.
inline fmpz *randomIntegers(long count, long bits, const fmpz *modulus = nullptr) {
  long words = modulus ? bits / 64 + 2 : (bits + 63) / 64;
  fmpz *all = _fmpz_vec_init(count);
  for (fmpz *x = all; x < all + count; x++) {
    modulus ? fmpz_set_ui(x, randomWord()) : fmpz_set_si(x, randomWord());
    for (long i = 1; i < words; i++) fmpz_mul_2exp(x, x, 64), fmpz_add_ui(x, x, randomWord());
    modulus ? fmpz_mod(x, x, modulus) : fmpz_fdiv_q_2exp(x, x, 64 * words - bits);
  }
  return all;
}

inline Word reduced(Word value) { return value % REDUCER; }
inline Word reduced(const fmpz *value) { return fmpz_fdiv_ui(value, REDUCER); }

template <class Entry> Word hash(long count, Entry entry) {
  Word sum = 0;
  for (long i = 0; i < count; i++) sum = mix(sum + GAMMA + reduced(entry(i)));
  return sum;
}

template <class T> std::string text(const char *format, T value) {
  char digits[32];
  snprintf(digits, sizeof digits, format, value);
  return digits;
}

inline std::string hex(Word word) { return text("%lx", word); }
