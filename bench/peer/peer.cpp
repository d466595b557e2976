// usage: peer BUDGET_SECONDS HEAP_MB TASK RING SIZE...
// Times each method of FLINT, NTL and OpenBLAS that may be best on a shape, which is spelled out.
#ifdef WITH_NTL
#include <NTL/GF2EX.h>
#include <NTL/lzz_pXFactoring.h>
#include <NTL/version.h>
#endif
#ifdef WITH_OPENBLAS
#include <cblas.h>
#endif
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_poly.h>
#include <flint/fq_nmod_vec.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

#include <set>
#include <sstream>
#include <vector>

#include "harness.h"
#include "encode.h"
#include "rows.h"
#include "ntt.h"

static const std::string FLINT = std::string("FLINT ") + flint_version;
static std::string task;
static long a, b, c;  // the sizes

[[noreturn]] static void unsupported() { fputs("no peer is installed for this task in this ring\n", stderr), exit(3); }

// Horner's rule, up to a length at which trees are sure to win or at few points; and trees, with the
// points in blocks of the polynomial's length, which is FLINT's best case.
static void evaluate(long hornerLength, std::function<void()> horner, std::function<void(long, long)> tree, std::function<std::string()> digest) {
  if (a <= hornerLength || b <= 64) report(FLINT + " Horner", horner, digest);
  if (a > 32) report(FLINT, [&] { for (long i = 0; i < b; i += a) tree(i, std::min(a, b - i)); }, digest);
}

static void randomPoly(nmod_poly_t g, long length) {
  nmod_poly_zero(g);
  for (long i = 0; i < length; i++) nmod_poly_set_coeff_ui(g, i, randomWord() % g->mod.n);
}

static Word hashOf(const nmod_poly_t g) { return hash(g->length, [&](long i) { return g->coeffs[i]; }); }

static void factorOverWord(const nmod_poly_t g) {
  Word sum;
  report(FLINT, [&] {
    nmod_poly_factor_t f;
    nmod_poly_factor_init(f), nmod_poly_factor(f, g), sum = 0;
    for (long i = 0; i < f->num; i++) sum += f->exp[i] * hashOf(f->p + i);
    nmod_poly_factor_clear(f);
  }, [&] { return hex(sum); });
#ifdef WITH_NTL
  if (g->mod.n >= NTL_SP_BOUND) return;
  NTL::zz_p::init(g->mod.n);
  NTL::zz_pX same;
  for (long i = 0; i <= a; i++) NTL::SetCoeff(same, i, g->coeffs[i]);
  report("NTL " NTL_VERSION, [&] {
    sum = 0;
    for (auto &f : NTL::CanZass(same)) sum += f.b * hash(deg(f.a) + 1, [&](long i) { return (Word)rep(f.a[i]); });
  }, [&] { return hex(sum); });
#endif
}

// a terms in b variables, with exponents from 0 to 15, at c points.
static void multivariateOverWord(Word p) {
  nmod_mpoly_ctx_t ring;
  nmod_mpoly_t g;
  nmod_mpoly_ctx_init(ring, b, ORD_LEX, p), nmod_mpoly_init(g, ring);
  std::vector<Word> exponents(a * b), x(b * c), y(c);
  for (auto &e : exponents) e = randomWord() & 15;
  for (long i = 0; i < a; i++) nmod_mpoly_push_term_ui_ui(g, randomWord() % p, &exponents[i * b], ring);
  nmod_mpoly_sort_terms(g, ring), nmod_mpoly_combine_like_terms(g, ring);
  for (auto &coordinate : x) coordinate = randomWord() % p;
  report(FLINT, [&] { for (long i = 0; i < c; i++) y[i] = nmod_mpoly_evaluate_all_ui(g, &x[i * b], ring); },
         [&] { return hex(hash(c, [&](long i) { return y[i]; })); });
}

static void overWord(Word p) {
  nmod_poly_t g, h, r;
  nmod_poly_init(g, p), nmod_poly_init(h, p), nmod_poly_init(r, p);
  auto polynomial = [&] { return hex(hashOf(r)); };
  std::vector<Word> x, y;
  nmod_mat_t m, gm, v, out;
  if (task == "minpoly" || task == "charpoly" || task == "matrix") {
    nmod_mat_init(m, a, a, p);
    for (long i = 0; i < a * a; i++) nmod_mat_entry(m, i / a, i % a) = randomWord() % p;
  }
  if (task == "eval") {
    randomPoly(g, a), y.resize(b);
    for (long i = 0; i < b; i++) x.push_back(randomWord() % p);
    evaluate(1024, [&] { nmod_poly_evaluate_nmod_vec_iter(y.data(), g, x.data(), b); },
             [&](long i, long n) { nmod_poly_evaluate_nmod_vec_fast(&y[i], g, &x[i], n); },
             [&] { return hex(hash(b, [&](long i) { return y[i]; })); });
  } else if (task == "multivariate") {
    multivariateOverWord(p);
  } else if (task == "mul") {
    randomPoly(g, a), randomPoly(h, b);
    report(FLINT, [&] { nmod_poly_mul(r, g, h); }, polynomial);
  } else if (task == "encode") {
    if (p != 256 || !encodeBytes(a, b, c)) unsupported();
  } else if (task == "rows") {
    evaluateRows(FLINT, p, a, b, c);
  } else if (task == "extend") {
    if (!extendRows(FLINT, p, a, b, c)) unsupported();
  } else if (task == "interpolate" && (Word)a <= p) {
    for (std::set<Word> seen; (long)x.size() < a;)
      if (Word point = randomWord() % p; seen.insert(point).second) x.push_back(point);
    for (long i = 0; i < a; i++) y.push_back(randomWord() % p);
    report(FLINT, [&] { nmod_poly_interpolate_nmod_vec_fast(r, x.data(), y.data(), a); }, polynomial);
  } else if (task == "ntt") {
    if (!transform(FLINT, p, a)) unsupported();
  } else if (task == "factor") {
    randomPoly(g, a), nmod_poly_set_coeff_ui(g, a, 1), factorOverWord(g);
  } else if (task == "charpoly") {
    report(FLINT, [&] { nmod_mat_charpoly(r, m); }, polynomial);
  } else if (task == "minpoly") {
    report(FLINT, [&] { nmod_mat_minpoly(r, m); }, polynomial);
  } else if (task == "matrix") {  // g(A) by Paterson and Stockmeyer, then one product with the vectors
    randomPoly(g, b + 1), nmod_mat_init(gm, a, a, p), nmod_mat_init(v, a, c, p), nmod_mat_init(out, a, c, p);
    for (long i = 0; i < a * c; i++) nmod_mat_entry(v, i % a, i / a) = randomWord() % p;
    report(FLINT, [&] { nmod_poly_evaluate_mat_paterson_stockmeyer(gm, g, m), nmod_mat_mul(out, gm, v); },
           [&] { return hex(hash(a * c, [&](long i) { return nmod_mat_entry(out, i % a, i / a); })); });
  } else {
    unsupported();
  }
}

static Word hashOf(const fmpz *x, long count) { return hash(count, [&](long i) { return x + i; }); }

static void overBig(const fmpz_t p) {
  fmpz_mod_ctx_t ring;
  fmpz_mod_ctx_init(ring, p);
  fmpz_mod_poly_t g, h, r;
  auto random = [&](fmpz_mod_poly_t f, long length) {
    fmpz *x = randomIntegers(length, fmpz_bits(p), p);
    fmpz_mod_poly_init(f, ring);
    for (long i = 0; i < length; i++) fmpz_mod_poly_set_coeff_fmpz(f, i, x + i, ring);
  };
  random(g, a);
  if (task == "eval") {
    fmpz *x = randomIntegers(b, fmpz_bits(p), p), *y = _fmpz_vec_init(b);
    evaluate(256, [&] { fmpz_mod_poly_evaluate_fmpz_vec_iter(y, g, x, b, ring); },
             [&](long i, long n) { fmpz_mod_poly_evaluate_fmpz_vec_fast(y + i, g, x + i, n, ring); },
             [&] { return hex(hashOf(y, b)); });
  } else if (task == "mul") {
    random(h, b), fmpz_mod_poly_init(r, ring);
    report(FLINT, [&] { fmpz_mod_poly_mul(r, g, h, ring); }, [&] { return hex(hashOf(r->coeffs, r->length)); });
  } else if (task == "factor") {
    Word sum;
    fmpz_mod_poly_set_coeff_ui(g, a, 1, ring);
    report(FLINT, [&] {
      fmpz_mod_poly_factor_t f;
      fmpz_mod_poly_factor_init(f, ring), fmpz_mod_poly_factor(f, g, ring), sum = 0;
      for (long i = 0; i < f->num; i++) sum += f->exp[i] * hashOf(f->poly[i].coeffs, f->poly[i].length);
      fmpz_mod_poly_factor_clear(f, ring);
    }, [&] { return hex(sum); });
  } else {
    unsupported();
  }
}

// g(A)V by the split Horner rule, at the power of two from the root of the degree up.
static void matrixOverIntegers(const fmpz_mat_t m, long bits) {
  fmpz *g = randomIntegers(b + 1, bits), *entries = randomIntegers(a * c, bits);
  fmpz_mat_t v, sum;
  fmpz_mat_init(v, a, c), fmpz_mat_init(sum, a, c);
  for (long i = 0; i < a * c; i++) fmpz_set(fmpz_mat_entry(v, i % a, i / a), entries + i);
  long d = 1L << (int)std::ceil(std::log2(b) / 2);
  report(FLINT, [&] {
    std::vector<fmpz_mat_struct> baby(d);
    fmpz_mat_t giant;
    fmpz_mat_init(giant, a, a), fmpz_mat_pow(giant, m, d), fmpz_mat_zero(sum);
    for (long i = 0; i < d; i++) {
      fmpz_mat_init_set(&baby[i], v);
      if (i) fmpz_mat_mul(&baby[i], m, &baby[i - 1]);
    }
    for (long k = b; k >= 0; k--) {
      fmpz_mat_scalar_addmul_fmpz(sum, &baby[k % d], g + k);
      if (k && k % d == 0) fmpz_mat_mul(sum, giant, sum);
    }
    for (auto &step : baby) fmpz_mat_clear(&step);
    fmpz_mat_clear(giant);
  }, [&] { return hex(hash(a * c, [&](long i) { return fmpz_mat_entry(sum, i % a, i / a); })); });
}

// Factors a product of three random polynomials, or Swinnerton-Dyer's. The constant does not count.
static void factorOverIntegers(long bits) {
  fmpz_poly_t g, part;
  fmpz_poly_init(g), fmpz_poly_init(part), fmpz_poly_one(g);
  if (task == "swinnerton-dyer") fmpz_poly_swinnerton_dyer(g, std::lround(std::log2(a)));
  else for (long degree : {a, b, c}) {
    fmpz *terms = randomIntegers(degree + 1, bits);
    fmpz_poly_zero(part);
    for (long i = 0; i <= degree; i++) fmpz_poly_set_coeff_fmpz(part, i, terms + i);
    fmpz_poly_mul(g, g, part);
  }
  Word sum;
  report(FLINT, [&] {
    fmpz_poly_factor_t f;
    fmpz_poly_factor_init(f), fmpz_poly_factor(f, g), sum = 0;
    for (long i = 0; i < f->num; i++) sum += f->exp[i] * hashOf(f->p[i].coeffs, f->p[i].length);
    fmpz_poly_factor_clear(f);
  }, [&] { return hex(sum); });
}

static void overIntegers(long bits) {
  if (task == "factors" || task == "swinnerton-dyer") return factorOverIntegers(bits);
  fmpz_poly_t g;
  fmpz_poly_init(g);
  if (task == "eval") {
    fmpz *terms = randomIntegers(a, bits), *x = randomIntegers(b, bits), *y = _fmpz_vec_init(b);
    for (long i = 0; i < a; i++) fmpz_poly_set_coeff_fmpz(g, i, terms + i);
    return report(FLINT, [&] { fmpz_poly_evaluate_fmpz_vec(y, g, x, b); }, [&] { return hex(hashOf(y, b)); });
  }
  if (task != "minpoly" && task != "charpoly" && task != "matrix") unsupported();
  fmpz_mat_t m;
  fmpz_mat_init(m, a, a);
  fmpz *entries = randomIntegers(a * a, bits);
  for (long i = 0; i < a * a; i++) fmpz_set(fmpz_mat_entry(m, i / a, i % a), entries + i);
  if (task == "matrix") return matrixOverIntegers(m, bits);
  report(FLINT, [&] { task == "charpoly" ? fmpz_mat_charpoly(g, m) : fmpz_mat_minpoly(g, m); }, [&] { return hex(hashOf(g->coeffs, g->length)); });
}

// The split Horner rule over dgemm, in columns, at the power of two from the root of the degree down.
static void overDoubles() {
#ifdef WITH_OPENBLAS
  if (task != "matrix") unsupported();
  using Matrix = std::vector<double>;
  Matrix m(a * a), g(b + 1), v(a * c), sum;
  for (long i = 0; i < a * a; i++) m[i % a * a + i / a] = unit(randomWord()) * std::sqrt(3.0 / a);
  for (auto &x : g) x = unit(randomWord());
  for (auto &x : v) x = unit(randomWord());
  auto times = [](const Matrix &x, const Matrix &y) {
    Matrix z(y.size());
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, a, y.size() / a, a, 1, x.data(), a, y.data(), a, 0, z.data(), a);
    return z;
  };
  long d = 1L << (int)(std::log2(b) / 2);
  std::string name, version;
  std::istringstream(openblas_get_config()) >> name >> version;
  report(name + " " + version + " " + openblas_get_corename(), [&] {
    Matrix giant = m;
    for (long i = 1; i < d; i *= 2) giant = times(giant, giant);
    std::vector<Matrix> baby{v};
    for (long i = 1; i < d; i++) baby.push_back(times(m, baby.back()));
    sum.assign(a * c, 0);
    for (long k = b; k >= 0; k--) {
      cblas_daxpy(a * c, g[k], baby[k % d].data(), 1, sum.data(), 1);
      if (k && k % d == 0) sum = times(giant, sum);
    }
  }, [&] {
    double total = 0;
    for (long i = 0; i < a * c; i++) total += sum[i] * unit(mix((i + 1) * GAMMA));
    return text("~%.17g", total);
  });
#else
  unsupported();
#endif
}

// The field is written p:f0,f1,...,1.
static void overField(std::istringstream field) {
  if (task != "eval") unsupported();
  Word p, term;
  long k = -1;
  field >> p;
  nmod_poly_t f;
  nmod_poly_init(f, p);
  while (field.ignore() >> term) nmod_poly_set_coeff_ui(f, ++k, term);
#ifdef WITH_NTL
  if (p == 2) {
    auto binary = [&] {
      NTL::GF2X bits;
      for (long i = 0; i < f->length; i++) NTL::SetCoeff(bits, i, f->coeffs[i]);
      return bits;
    };
    NTL::GF2E::init(binary());
    NTL::GF2EX g;
    NTL::vec_GF2E x, y;
    for (long i = 0; i < a; i++) randomPoly(f, k), NTL::SetCoeff(g, i, NTL::to_GF2E(binary()));
    for (long i = 0; i < b; i++) randomPoly(f, k), x.append(NTL::to_GF2E(binary()));
    return report("NTL " NTL_VERSION, [&] { NTL::eval(y, g, x); },
                  [&] { return hex(hash(b * k, [&](long i) { return (Word)rep(coeff(rep(y[i / k]), i % k)); })); });
  }
#endif
  fq_nmod_ctx_t ring;
  fq_nmod_ctx_init_modulus(ring, f, "t");
  fq_nmod_poly_t g;
  fq_nmod_poly_init(g, ring);
  fq_nmod_struct *x = _fq_nmod_vec_init(b, ring), *y = _fq_nmod_vec_init(b, ring);
  for (long i = 0; i < a; i++) randomPoly(f, k), fq_nmod_poly_set_coeff(g, i, f, ring);
  for (long i = 0; i < b; i++) randomPoly(f, k), fq_nmod_set(x + i, f, ring);
  evaluate(256, [&] { fq_nmod_poly_evaluate_fq_nmod_vec_iter(y, g, x, b, ring); },
           [&](long i, long n) { fq_nmod_poly_evaluate_fq_nmod_vec_fast(y + i, g, x + i, n, ring); },
           [&] { return hex(hash(b * k, [&](long i) { return nmod_poly_get_coeff_ui(y + i / k, i % k); })); });
}

int main(int argc, char **argv) {
  if (argc < 6) return fputs("usage: peer BUDGET_SECONDS HEAP_MB TASK RING SIZE...\n", stderr), 2;
  budget = atof(argv[1]), touchHeap(atol(argv[2]) << 20), task = argv[3];
  a = atol(argv[5]), b = argc > 6 ? atol(argv[6]) : 0, c = argc > 7 ? atol(argv[7]) : 0;
  const char *ring = argv[4];
  fmpz_t modulus;
  fmpz_init(modulus);
  if (ring[0] == 'G') overField(std::istringstream(ring + 2));
  else if (ring[0] == 'Z') overIntegers(atol(ring + 1));
  else if (ring[0] == 'd') overDoubles();
  else if (fmpz_set_str(modulus, ring, 10), fmpz_abs_fits_ui(modulus)) overWord(fmpz_get_ui(modulus));
  else overBig(modulus);
}
