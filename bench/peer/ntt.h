// The yardstick of a transform modulo a word. FLINT offers none in the field itself, but a product takes three.
#pragma once
#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

#include <vector>

#include "harness.h"

// The values at the powers of a root whose order is the length, by Cooley and Tukey. This is not timed.
inline std::vector<Word> valuesAtRoots(const std::vector<Word> &g, Word root, nmod_t mod) {
  size_t half = g.size() / 2;
  if (!half) return g;
  std::vector<Word> even, odd, values(g.size());
  for (size_t i = 0; i < half; i++) even.push_back(g[2 * i]), odd.push_back(g[2 * i + 1]);
  Word square = nmod_mul(root, root, mod), power = 1;
  even = valuesAtRoots(even, square, mod), odd = valuesAtRoots(odd, square, mod);
  for (size_t i = 0; i < half; i++, power = nmod_mul(power, root, mod)) {
    Word term = nmod_mul(odd[i], power, mod);
    values[i] = nmod_add(even[i], term, mod), values[half + i] = nmod_sub(even[i], term, mod);
  }
  return values;
}

// Times a third of a product of two polynomials of that length modulo 998244353. Returns false without such roots.
inline bool transform(const std::string &peer, Word p, long size) {
  if (!n_is_prime(p) || (p - 1) % size || (size & (size - 1))) return false;
  nmod_t mod;
  nmod_init(&mod, p);
  std::vector<Word> g(size);
  for (auto &word : g) word = randomWord() % p;
  std::vector<Word> values = valuesAtRoots(g, nmod_pow_ui(n_primitive_root_prime(p), (p - 1) / size, mod), mod);
  nmod_poly_t a, b, product;
  for (auto f : {a, b, product}) nmod_poly_init(f, 998244353);
  for (long i = 0; i < size; i++)
    for (auto f : {a, b}) nmod_poly_set_coeff_ui(f, i, 1 + randomWord() % (f->mod.n - 1));
  report(peer + ", a third of a product", [&] { nmod_poly_mul(product, a, b); },
         [&] { return hex(hash(size, [&](long i) { return values[i]; })); }, 3);
  return true;
}
