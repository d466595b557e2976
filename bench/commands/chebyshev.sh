# shellcheck shell=bash disable=SC2016,SC2154 # an awk program; variables of bench/run
# Chebyshev series of a large sparse matrix, beside SciPy.

run_chebyshev() {
  local tracks shape python=${PYTHON:-python3} side=$((1000 >> shrink))
  "$python" -c 'import scipy' 2>/dev/null || die "install SciPy for $python, or set PYTHON"
  seconds 2 2
  row shape "ours, s" peer "peer, s" ratio
  for tracks in "1 1" "1 4" "8 1"; do
    shape="chebyshev doubles $side 50 $tracks"
    duel "$shape" "$shape" | cut -f 1-5
  done | table '{ print } $5 !~ /^[0-9]/ { failed = 1 } END { exit failed }'
}
