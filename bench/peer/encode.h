// Rows of bytes evaluated at 1, 2, 3, ... in GF(2^8) modulo 0x11d, by ISA-L.
#pragma once
#ifdef WITH_ISAL
#include <isa-l.h>
#endif

#include <vector>

#include "harness.h"

// ISA-L gets its own layout, an array for each column, without being timed for it. Returns false if it is missing.
inline bool encodeBytes(long length, long points, long rows) {
#ifdef WITH_ISAL
  using Bytes = std::vector<unsigned char>;
  std::vector<Bytes> columns(length + points, Bytes(rows));
  std::vector<unsigned char *> starts;
  for (auto &column : columns) starts.push_back(column.data());
  for (long i = 0; i < rows * length; i++) columns[i % length][i / length] = randomWord() % 256;
  std::string peer = "ISA-L " + std::to_string(ISAL_MAJOR_VERSION) + "." + std::to_string(ISAL_MINOR_VERSION);
  report(peer, [&] {
    Bytes powers(points * length, 1), tables(32 * points * length);
    for (long i = 0; i < points * length; i++) {
      if (i % length) powers[i] = gf_mul(powers[i - 1], i / length + 1);
    }
    ec_init_tables(length, points, powers.data(), tables.data());
    ec_encode_data(rows, length, points, tables.data(), &starts[0], &starts[length]);
  }, [&] { return hex(hash(rows * points, [&](long i) { return (Word)columns[length + i % points][i / points]; })); });
  return true;
#else
  return false;
#endif
}
