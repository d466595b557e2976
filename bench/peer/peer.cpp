// Times FLINT, NTL and OpenBLAS on the workloads of bench/compare, which builds and runs this file.
// One thread, data in memory. Prints: workload, peer with its version, best seconds.
#ifdef WITH_NTL
#include <NTL/lzz_pXFactoring.h>
#include <NTL/version.h>
#endif
#ifdef WITH_OPENBLAS
#include <cblas.h>
#endif
#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_poly.h>
#include <flint/fq_nmod_vec.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

#include <chrono>
#include <cmath>
#include <functional>
#include <set>
#include <sstream>
#include <string>
#include <vector>

using Word = unsigned long;
static const Word P30 = 998244353, P61 = (1UL << 61) - 1, GOLDILOCKS = 0xFFFFFFFF00000001UL;
static const char *P120 = "1329227995784915872903807060280344457";
static const char *BN254 = "21888242871839275222246405745257275088548364400416034343698204186575808495617";
static Word state;
static Word rng() {  // SplitMix64, as in RandomInputs.java
  Word z = state += 0x9E3779B97F4A7C15UL;
  z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9UL, z = (z ^ z >> 27) * 0x94D049BB133111EBUL;
  return z ^ z >> 31;
}
static const std::string FLINT = std::string("FLINT ") + flint_version;
static std::string workload;

// Best of up to three runs; stops early once five seconds are spent.
static void report(const std::string &peer, const std::function<void()> &run) {
  double best = INFINITY, spent = 0;
  for (int i = 0; i < 3 && spent < 5; i++) {
    auto start = std::chrono::steady_clock::now();
    run();
    double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    best = std::min(best, seconds);
    spent += seconds;
  }
  printf("%s\t%s\t%.4f\n", workload.c_str(), peer.c_str(), best);
  fflush(stdout);
}

static void randomInteger(fmpz_t x, int words) {
  fmpz_zero(x);
  for (int i = 0; i < words; i++) fmpz_mul_2exp(x, x, 64), fmpz_add_ui(x, x, rng());
}

static void randomSigned(fmpz_t x) { fmpz_set_si(x, (long)rng()); }

static void randomPoly(nmod_poly_t g, Word p, long length) {
  nmod_poly_init(g, p);
  for (long i = 0; i < length; i++) nmod_poly_set_coeff_ui(g, i, rng() % p);
}

static std::vector<Word> randomWords(Word p, long count) {
  std::vector<Word> words(count);
  for (auto &w : words) w = rng() % p;
  return words;
}

// Points go in blocks of the polynomial's length, which is FLINT's best case.
static void evalWord(Word p, long length, long points) {
  nmod_poly_t g;
  randomPoly(g, p, length);
  auto x = randomWords(p, points), y = x;
  long block = std::min(length, points);
  report(FLINT, [&] {
    for (long i = 0; i < points; i += block) nmod_poly_evaluate_nmod_vec_fast(&y[i], g, &x[i], block);
  });
}

static void evalBig(const char *modulus, long n) {
  fmpz_t p, c;
  fmpz_init(p), fmpz_init(c), fmpz_set_str(p, modulus, 10);
  fmpz_mod_ctx_t ring;
  fmpz_mod_ctx_init(ring, p);
  fmpz_mod_poly_t g;
  fmpz_mod_poly_init(g, ring);
  fmpz *x = _fmpz_vec_init(n), *y = _fmpz_vec_init(n);
  for (long i = 0; i < n; i++) {
    randomInteger(c, 5), fmpz_mod(c, c, p), fmpz_mod_poly_set_coeff_fmpz(g, i, c, ring);
    randomInteger(c, 5), fmpz_mod(x + i, c, p);
  }
  report(FLINT, [&] { fmpz_mod_poly_evaluate_fmpz_vec_fast(y, g, x, n, ring); });
}

static void evalExtension(Word p, long degree, long n) {
  nmod_poly_t f;
  do randomPoly(f, p, degree), nmod_poly_set_coeff_ui(f, degree, 1);
  while (!nmod_poly_is_irreducible(f));
  fq_nmod_ctx_t ring;
  fq_nmod_ctx_init_modulus(ring, f, "t");
  fq_nmod_poly_t g;
  fq_nmod_poly_init(g, ring);
  fq_nmod_struct *x = _fq_nmod_vec_init(n, ring), *y = _fq_nmod_vec_init(n, ring);
  for (long i = 0; i < n; i++) {
    randomPoly(f, p, degree), fq_nmod_poly_set_coeff(g, i, f, ring);
    randomPoly(f, p, degree), fq_nmod_set(x + i, f, ring);
  }
  report(FLINT, [&] { fq_nmod_poly_evaluate_fq_nmod_vec_fast(y, g, x, n, ring); });
}

static void evalIntegers(long length, long points) {
  fmpz_poly_t g;
  fmpz_poly_init(g);
  for (long i = 0; i < length; i++) fmpz_poly_set_coeff_si(g, i, (long)rng());
  fmpz *x = _fmpz_vec_init(points), *y = _fmpz_vec_init(points);
  for (long i = 0; i < points; i++) randomSigned(x + i);
  report(FLINT, [&] { fmpz_poly_evaluate_fmpz_vec(y, g, x, points); });
}

static void multiply(Word p, long n) {
  nmod_poly_t a, b, c;
  randomPoly(a, p, n), randomPoly(b, p, n), nmod_poly_init(c, p);
  report(FLINT, [&] { nmod_poly_mul(c, a, b); });
}

static void interpolate(Word p, long n) {
  std::set<Word> distinct;
  while ((long)distinct.size() < n) distinct.insert(rng() % p);
  std::vector<Word> x(distinct.begin(), distinct.end()), y = randomWords(p, n);
  nmod_poly_t g;
  nmod_poly_init(g, p);
  report(FLINT, [&] { nmod_poly_interpolate_nmod_vec_fast(g, x.data(), y.data(), n); });
}

static void randomMatrix(fmpz_mat_t a, long rows, long columns) {
  fmpz_mat_init(a, rows, columns);
  for (long i = 0; i < rows; i++)
    for (long j = 0; j < columns; j++) randomSigned(fmpz_mat_entry(a, i, j));
}

// g(A)M by the split Horner rule over fmpz_mat_mul, with split degree d.
static void matrixIntegers(long n, long degree, long d) {
  fmpz_mat_t a, m;
  randomMatrix(a, n, n), randomMatrix(m, n, n);
  auto g = randomWords(~0UL, degree + 1);
  report(FLINT, [&] {
    std::vector<fmpz_mat_struct> baby(d);
    fmpz_mat_t giant, sum;
    fmpz_mat_init(giant, n, n), fmpz_mat_init(sum, n, n), fmpz_mat_pow(giant, a, d);
    for (long i = 0; i < d; i++) {
      fmpz_mat_init_set(&baby[i], m);
      if (i) fmpz_mat_mul(&baby[i], a, &baby[i - 1]);
    }
    for (long k = degree; k >= 0; k--) {
      fmpz_mat_scalar_addmul_si(sum, &baby[k % d], (long)g[k]);
      if (k && k % d == 0) fmpz_mat_mul(sum, giant, sum);
    }
    for (auto &b : baby) fmpz_mat_clear(&b);
    fmpz_mat_clear(giant), fmpz_mat_clear(sum);
  });
}

// g(A) by Paterson-Stockmeyer, then one product with the n x vectors block.
static void matrixWord(Word p, long n, long degree, long vectors) {
  nmod_poly_t g;
  randomPoly(g, p, degree + 1);
  nmod_mat_t a, ga, v, out;
  nmod_mat_init(a, n, n, p), nmod_mat_init(ga, n, n, p);
  nmod_mat_init(v, n, vectors, p), nmod_mat_init(out, n, vectors, p);
  for (long i = 0; i < n; i++) {
    for (long j = 0; j < n; j++) nmod_mat_entry(a, i, j) = rng() % p;
    for (long j = 0; j < vectors; j++) nmod_mat_entry(v, i, j) = rng() % p;
  }
  report(FLINT, [&] { nmod_poly_evaluate_mat(ga, g, a), nmod_mat_mul(out, ga, v); });
}

#ifdef WITH_OPENBLAS
// g(A)M in doubles by the split Horner rule over dgemm; d is a power of two.
static void matrixDoubles(int n, int degree, int d) {
  using Matrix = std::vector<double>;
  Matrix a(n * n), m(n * n), g(degree + 1);
  for (auto &x : a) x = (long)rng() * 0x1p-63 / std::sqrt(n);
  for (auto &x : m) x = (long)rng() * 0x1p-63;
  for (auto &x : g) x = (long)rng() * 0x1p-63;
  auto times = [n](const Matrix &x, const Matrix &y) {
    Matrix z(n * n);
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, n, n, n, 1, x.data(), n, y.data(), n, 0, z.data(), n);
    return z;
  };
  std::string name, version;
  std::istringstream(openblas_get_config()) >> name >> version;
  report(name + " " + version + " " + openblas_get_corename(), [&] {
    Matrix giant = a, sum(n * n);
    for (int i = 1; i < d; i *= 2) giant = times(giant, giant);
    std::vector<Matrix> baby{m};
    for (int i = 1; i < d; i++) baby.push_back(times(a, baby.back()));
    for (int k = degree; k >= 0; k--) {
      cblas_daxpy(n * n, g[k], baby[k % d].data(), 1, sum.data(), 1);
      if (k && k % d == 0) sum = times(giant, sum);
    }
  });
}
#endif

static void factor(Word p, long degree) {
  nmod_poly_t f;
  randomPoly(f, p, degree), nmod_poly_set_coeff_ui(f, degree, 1);
  report(FLINT, [&] {
    nmod_poly_factor_t factors;
    nmod_poly_factor_init(factors), nmod_poly_factor(factors, f), nmod_poly_factor_clear(factors);
  });
#ifdef WITH_NTL
  NTL::zz_p::init(p);
  NTL::zz_pX same;
  for (long i = 0; i <= degree; i++) NTL::SetCoeff(same, i, nmod_poly_get_coeff_ui(f, i));
  report("NTL " NTL_VERSION, [&] { NTL::CanZass(same); });
#endif
}

static void minimalPolynomial(long n) {
  fmpz_mat_t a;
  randomMatrix(a, n, n);
  fmpz_poly_t g;
  fmpz_poly_init(g);
  report(FLINT, [&] { fmpz_mat_minpoly(g, a); });
}

int main(int argc, char **argv) {
  const std::vector<std::pair<std::string, std::function<void()>>> workloads = {
      {"eval-p30", [] { evalWord(P30, 1 << 20, 1 << 20); }},
      {"eval-p30-many", [] { evalWord(P30, 1 << 12, 1 << 20); }},
      {"eval-p61", [] { evalWord(P61, 1 << 18, 1 << 18); }},
      {"eval-p64-many", [] { evalWord(GOLDILOCKS, 1 << 12, 1 << 20); }},
      {"eval-p61-long", [] { evalWord(P61, 1 << 22, 1 << 12); }},
      {"eval-p120", [] { evalBig(P120, 1 << 16); }},
      {"eval-bn254", [] { evalBig(BN254, 1 << 16); }},
      {"eval-ext", [] { evalExtension(P30, 16, 1 << 12); }},
      {"eval-z", [] { evalIntegers(1 << 10, 1 << 12); }},
      {"mul-p30", [] { multiply(P30, 1 << 20); }},
      {"mul-p61", [] { multiply(P61, 1 << 20); }},
      {"interpolate-p61", [] { interpolate(P61, 1 << 17); }},
      {"matrix-z64", [] { matrixIntegers(64, 64, 8); }},
      {"matrix-z128", [] { matrixIntegers(128, 128, 16); }},
      {"matrix-p30", [] { matrixWord(P30, 512, 512, 8192); }},
      {"matrix-p61", [] { matrixWord(P61, 512, 512, 8192); }},
#ifdef WITH_OPENBLAS
      {"matrix-f64", [] { matrixDoubles(1024, 128, 8); }},
#endif
      {"factor-p30", [] { factor(P30, 4096); }},
      {"minpoly-z", [] { minimalPolynomial(128); }},
  };
  const std::set<std::string> wanted(argv + 1, argv + argc);
  for (auto &[name, run] : workloads) {
    if (!wanted.empty() && !wanted.count(name)) continue;
    workload = name, state = 1, run();
  }
}
