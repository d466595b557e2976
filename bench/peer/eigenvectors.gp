\\ The peer of the task "eigenvectors": matker over Q[t]/(f) for each factor f. It prints what
\\ peer.cpp does, and draws and hashes as harness.h does.
GAMMA = 0x9E3779B97F4A7C15;
REDUCER = 3141592653589793239;
state = 1;

mix(z) =
{
  z = bitxor(z, z >> 30) * 0xBF58476D1CE4E5B9 % 2^64;
  z = bitxor(z, z >> 27) * 0x94D049BB133111EB % 2^64;
  bitxor(z, z >> 31);
}

randomInteger(bits) =
{
  my(words = ceil(bits / 64), x = 0);
  for (i = 1, words, state = (state + GAMMA) % 2^64; x = x << 64 + mix(state));
  (x - bittest(x, 64 * words - 1) << (64 * words)) \ 2^(64 * words - bits);
}

\\ As SpectralWork.digest: the first vector, divided by its first entry, modulo 2^61 - 1.
hash(f, basis) =
{
  my(one = Mod(1, 2^61 - 1), v = Mod(liftpol(basis[, 1]) * one, f * one), total = 0);
  foreach(liftall(v / v[1]), entry,
    foreach(Vecrev(entry, poldegree(f)), c, total = mix((total + GAMMA + c % REDUCER) % 2^64)));
  total;
}

compare(budget, bits, n) =
{
  my(entries = vector(n^2, i, randomInteger(bits)), a = matrix(n, n, i, j, entries[n * (i - 1) + j]));
  my(best = oo, end = getwalltime() + 1000 * budget, factors, bases, start);
  until (getwalltime() >= end,
    start = getwalltime();
    factors = factor(charpoly(a, 't))[, 1];
    bases = [matker(a - Mod('t, f)) | f <- factors];
    best = min(best, getwalltime() - start));
  printf("PARI %s\t%.3f\t%x\n", strjoin(version()[1..3], "."), max(best, 1) / 1000,
    sum(i = 1, #factors, hash(factors[i], bases[i])) % 2^64);
}
