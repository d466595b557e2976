# shellcheck shell=bash disable=SC2016,SC2034,SC2154 # awk programs; variables of bench/run
# The peer of eigenvectors, and the spectral jobs of scale.

# pari_peer BUDGET HEAP_MB TASK RING N prints what peer.cpp would.
pari_peer() {
  command -v gp >/dev/null || die "eigenvectors needs PARI's gp on the PATH; install it, or use --no-peer"
  [[ $4 =~ ^Z[0-9]+$ ]] || die "the peer of eigenvectors takes integers, such as Z10"
  timeout --foreground "${option[timeout]:-0}" gp -q -f -s "$2M" -D nbthreads=1 -D recover=0 \
    "$root/bench/peer/eigenvectors.gp" <<<"compare($1, ${4#Z}, $5)"
}

# spectral_matrix N BLOCK COPIES writes a.txt, with entries from -9 to 9. Along its diagonal each
# random block of BLOCK rows stands COPIES times, with random entries above the copies. The rows and
# columns are then shuffled alike.
spectral_matrix() {
  table -v n="$1" -v block="$2" -v copies="$3" '
    function draw(bound) { return (seed = seed * 16807 % 2147483647) % bound }
    BEGIN {
      seed = 1
      for (i = 0; i < n; i++) { j = draw(i + 1); place[i] = place[j]; place[j] = i }
      for (i = 0; i < n; i++) {
        last = (int(i / block / copies) + 1) * block * copies
        for (j = i - i % block; j < last; j++) {
          repeated = int(i / block) % copies && int(i / block) == int(j / block)
          a[place[i], place[j]] = repeated ? a[place[i - block], place[j - block]] : draw(19) - 9
        }
      }
      for (i = 0; i < n; i++) for (j = 0; j < n; j++) printf "%d%s", a[i, j], j < n - 1 ? " " : "\n"
    }' >a.txt
}

# spectral LINES COMMAND... runs a job on a.txt, which checks its own numbers, and counts its lines.
spectral() {
  local elapsed lines
  elapsed=$(best "$root/submit.sh" --master 'local[2]' --driver-memory 2g "${@:2}" --matrix a.txt --output values)
  lines=$(cat values/part-* | wc -l)
  ((lines == $1)) || die "${*:2} gave $lines lines, not $1"
  echo "n = $(wc -l <a.txt), ${*:2}: $elapsed s, $(cat values/part-* | wc -c) bytes"
}

scale_eigen() {
  spectral_matrix 200 200 1
  spectral 1 charpoly
  spectral 1 eigen --eigenvectors
}

scale_eigen-blocks() {
  spectral_matrix 1000 25 2
  spectral 1 charpoly
  spectral 20 eigen --eigenvectors
  spectral 20000 eigen --projectors
}
