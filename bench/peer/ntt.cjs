// usage: node ntt.cjs BUDGET_SECONDS HEAP_MB ntt MODULUS SIZE
// Times the transform of ffjavascript on one thread, on the inputs and with the digest of harness.h.
// Its numbers stay in Montgomery form while the clock runs.
// @ts-check
"use strict";

const GAMMA = 0x9e3779b97f4a7c15n;
const REDUCER = 3141592653589793239n;
const BN254 = 0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001n;
const WORDS = 4;

/** @param {bigint} word @returns {bigint} */
function mix(word) {
  let z = BigInt.asUintN(64, word);
  z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
  z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
  return z ^ (z >> 31n);
}

/** @param {number} size @returns {Uint8Array} residues of four words, low byte first */
function randomResidues(size) {
  const words = new BigUint64Array(size * WORDS);
  let state = 1n;
  for (let i = 0; i < size; i++) {
    let value = 0n;
    for (let k = 0; k <= WORDS; k++) value = (value << 64n) | mix((state += GAMMA));
    value %= BN254;
    for (let k = 0; k < WORDS; k++, value >>= 64n) words[i * WORDS + k] = value;
  }
  return new Uint8Array(words.buffer);
}

/** @param {Uint8Array} residues @returns {string} */
function digest(residues) {
  const words = new BigUint64Array(residues.slice().buffer);
  let sum = 0n;
  for (let i = 0; i < words.length; i += WORDS) {
    const value = words.subarray(i, i + WORDS).reduceRight((high, word) => (high << 64n) | word);
    sum = mix(sum + GAMMA + (value % REDUCER));
  }
  return sum.toString(16);
}

/** @param {string} reason @returns {never} */
function unsupported(reason) {
  console.error(reason);
  process.exit(3);
}

/** @returns {string} the path of the package's entry */
function findPackage() {
  try {
    return require.resolve("ffjavascript");
  } catch {
    return unsupported("ffjavascript is not installed: run npm install ffjavascript in a folder, and set NODE_PATH to its node_modules");
  }
}

/** @param {number} budget @param {bigint} modulus @param {number} size @returns {Promise<void>} */
async function main(budget, modulus, size) {
  if (modulus !== BN254 || size & (size - 1)) unsupported("past one word, only powers of two modulo bn254 have a peer");
  const entry = findPackage();
  const { version } = require(require("path").join(entry, "..", "..", "package.json"));
  const { Fr } = await require(entry).buildBn128(true);
  const g = await Fr.batchToMontgomery(randomResidues(size));
  const end = performance.now() + 1000 * budget;
  let best = Infinity;
  let values;
  do {
    const copy = g.slice();
    const start = performance.now();
    values = await Fr.fft(copy);
    best = Math.min(best, (performance.now() - start) / 1000);
  } while (performance.now() < end);
  console.log([`ffjavascript ${version}`, best.toPrecision(4), digest(await Fr.batchFromMontgomery(values))].join("\t"));
}

main(Number(process.argv[2]), BigInt(process.argv[5]), Number(process.argv[6]));
