// Many polynomials at one set of points, modulo a word. What depends on the points is made once in each run.
#pragma once
#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

#include <vector>

#include "harness.h"

inline std::vector<Word> randomWords(long count, Word p) {
  std::vector<Word> words(count);
  for (auto &word : words) word = randomWord() % p;
  return words;
}

inline std::string digestOf(const std::vector<Word> &words) {
  return hex(hash(words.size(), [&](long i) { return words[i]; }));
}

inline void evaluateRows(const std::string &peer, Word p, long length, long points, long rows) {
  nmod_t mod;
  nmod_init(&mod, p);
  std::vector<Word> g = randomWords(rows * length, p), x = randomWords(points, p), y(rows * points);
  report(peer, [&] {
    auto tree = _nmod_poly_tree_alloc(points);
    _nmod_poly_tree_build(tree, x.data(), points, mod);
    for (long i = 0; i < rows; i++) _nmod_poly_evaluate_nmod_vec_fast_precomp(&y[i * points], &g[i * length], length, tree, points, mod);
    _nmod_poly_tree_free(tree, points);
  }, [&] { return digestOf(y); });
}

// From the roots of one order to the coset 7 w^i of a multiple of it. FLINT takes the square root of a ratio.
// Returns false if this FLINT or this prime cannot do it.
inline bool extendRows(const std::string &peer, Word p, long given, long wanted, long rows) {
#if __FLINT_RELEASE >= 30600
  if (!n_is_prime(p) || wanted % given || (p - 1) % (2 * wanted)) return false;
  nmod_t mod;
  nmod_init(&mod, p);
  Word generator = n_primitive_root_prime(p);
  auto root = [&](long order) { return nmod_pow_ui(generator, (p - 1) / order, mod); };
  std::vector<Word> y = randomWords(rows * given, p), out(rows * wanted), g(given), scaled(given), part(wanted);
  // The new points at once, or as several cosets of the given ones.
  for (long cosets : {1L, wanted / given}) {
    long size = wanted / cosets;
    report(peer + (cosets > 1 ? " by cosets" : ""), [&] {
      nmod_geometric_progression_t from, to;
      nmod_geometric_progression_init(from, root(2 * given), given, mod);
      nmod_geometric_progression_init(to, root(2 * size), size, mod);
      std::vector<Word> powers(cosets * given, 1);
      for (long k = 0; k < cosets; k++) {
        Word shift = nmod_mul(7 % p, nmod_pow_ui(root(wanted), k, mod), mod);
        for (long j = k * given + 1; j < (k + 1) * given; j++) powers[j] = nmod_mul(powers[j - 1], shift, mod);
      }
      for (long i = 0; i < rows; i++) {
        _nmod_poly_interpolate_geometric_nmod_vec_fast_precomp(g.data(), &y[i * given], from, given, mod);
        for (long k = 0; k < cosets; k++) {
          for (long j = 0; j < given; j++) scaled[j] = nmod_mul(g[j], powers[k * given + j], mod);
          _nmod_poly_evaluate_geometric_nmod_vec_fast_precomp(part.data(), scaled.data(), given, to, size, mod);
          for (long j = 0; j < size; j++) out[i * wanted + j * cosets + k] = part[j];
        }
      }
      nmod_geometric_progression_clear(from), nmod_geometric_progression_clear(to);
    }, [&] { return digestOf(out); });
  }
  return true;
#else
  return false;
#endif
}
