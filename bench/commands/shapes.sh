# shellcheck shell=bash disable=SC2016,SC2034,SC2154 # awk programs; variables of bench/run
# The commands that time shapes, each shape in a JVM of its own: as in a job, the JIT then sees
# only that shape's rings.

has_header() {
  "${CXX:-g++}" -M -x c++ - <<<"#include <$1>" &>/dev/null
}

# Sets peer_program.
build_peer() {
  local flags
  read -ra flags <<<"${LDFLAGS:-} -lflint"
  if [[ -n ${FLINT_PREFIX:-} ]]; then
    [[ -f $FLINT_PREFIX/include/flint/flint.h ]] || die "no FLINT under FLINT_PREFIX=$FLINT_PREFIX"
    flags+=("-I$FLINT_PREFIX/include" "-L$FLINT_PREFIX/lib" "-Wl,-rpath,$FLINT_PREFIX/lib")
  else
    has_header flint/flint.h || die "install g++ and FLINT, set FLINT_PREFIX, or use --no-peer"
  fi
  if has_header NTL/version.h; then flags+=(-DWITH_NTL -lntl); fi
  if has_header openblas_config.h; then flags+=(-DWITH_OPENBLAS -lopenblas); fi
  peer_program=$target/peer-$(cat "$root"/bench/peer/* - <<<"${flags[*]}" | cksum | cut -d' ' -f1)
  [[ -x $peer_program ]] ||
    "${CXX:-g++}" -std=c++17 -O2 -o "$peer_program" "$root/bench/peer/peer.cpp" "${flags[@]}" -lgmp
}

# time_peer WORKLOAD prints peer and seconds, fastest first.
time_peer() (
  export OPENBLAS_NUM_THREADS=1
  [[ $1 != matrix-f64 ]] || unset OPENBLAS_CORETYPE OPENBLAS_L2_SIZE # to pick its best kernel
  "$peer_program" "$1" | cut -f 2- | LC_ALL=C sort -t $'\t' -k2,2g
)

# Puts a tab and the shape in decimal, with its field's polynomial, behind each shape that it reads.
spell_out() {
  jvm io.polyeval.bench.shape.WorkShape
}

# failure STATUS
failure() {
  if (($1 == 124)); then echo "timed out"; else echo "failed with status $1"; fi
}

workloads() {
  grep -v '^#' "$root/bench/workloads.tsv"
}

# select_shapes WORD... prints the shapes that have all the words, spelled out.
select_shapes() {
  local shapes word
  shapes=$(workloads | cut -f 4)
  for word; do
    shapes=$(awk -v word=" $word " 'index(" " $0 " ", word)' <<<"$shapes")
  done
  [[ -n $shapes ]] || die "no shape has the words: $*"
  spell_out <<<"$shapes"
}

run_compare() {
  local name names shape ours theirs=
  mapfile -t names < <(workloads | cut -f 1)
  [[ -z ${option[list]:-} ]] || exec printf '%s\n' "${names[@]}"
  (($#)) || set -- "${names[@]}"
  for name; do
    [[ " ${names[*]} " == *" $name "* ]] || die "unknown workload $name; see --list"
  done
  seconds 0 8
  [[ -n ${option[no-peer]:-} ]] || build_peer
  for name; do
    shape=$(workloads | table -v name="$name" '$1 == name { print $4 }' | spell_out | cut -f 2)
    ours=$(run_time "$shape" | cut -f 4)
    [[ -n ${option[no-peer]:-} ]] || theirs=$(time_peer "$name")
    table -v name="$name" -v ours="$ours" '
      NF == 0 { printf "%s\t%.4f\t-\t-\t-\n", name, ours; next }
      NR == 1 { printf "%s\t%.4f\t%s\t%.4f\t%.2f\n", name, ours, $1, $2, $2 / ours; next }
      { printf "%s: %s is slower still, %s s\n", name, $1, $2 > "/dev/stderr" }' <<<"$theirs"
  done
}

run_time() {
  seconds 3 2
  row warm "$*" "${option[algorithm]:-auto}" | time_shapes
}

run_auto() {
  local shapes shape spelled times
  seconds 1 0.5
  : "${option[timeout]:=300}"
  shapes=$(select_shapes "$@")
  row shape "auto over best" auto "its s" "best forced" "its s" "all forced"
  while IFS=$'\t' read -r shape spelled; do
    if [[ ! $shape =~ ^(eval|matrix|factor) ]]; then
      row "$shape" "nothing to force"
    elif times=$(row warm "$spelled" every | time_shapes); then
      table -v shape="$shape" '
        { time = $4 == "-" ? "hopeless" : $4 }
        $2 == "auto" { plan = $3; auto = $4; next }
        { all = all (all ? ", " : "") $3 " " time }
        $4 != "-" && (!best || $4 < least) { best = $3; least = $4 }
        END { print shape, sprintf("%.2f", auto / least), plan, auto, best, least, all }' <<<"$times"
    else
      row "$shape" "$(failure $?)"
    fi
  done <<<"$shapes" | tee "$target/auto.tsv"
  table '$2 + 0 > worst { worst = $2 } $2 ~ /^(failed|timed)/ { failed++ }
    END { printf "# worst %.2f; %d failed\n", worst, failed; exit (failed > 0) }' "$target/auto.tsv"
}
