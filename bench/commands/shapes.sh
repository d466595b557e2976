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
  if has_header isa-l/erasure_code.h; then flags+=(-DWITH_ISAL -lisal); fi
  if has_header openblas_config.h; then flags+=(-DWITH_OPENBLAS -lopenblas); fi
  peer_program=$target/peer-$(cat "$root"/bench/peer/* - <<<"${flags[*]}" | cksum | cut -d' ' -f1)
  [[ -x $peer_program ]] ||
    "${CXX:-g++}" -std=c++17 -O2 -o "$peer_program" "$root/bench/peer/peer.cpp" "${flags[@]}" -lgmp
}

# time_peer SPELLED_SHAPE prints peer, seconds and digest for each of its methods, fastest first.
time_peer() (
  local shape cached
  if [[ $1 == chebyshev* ]]; then
    read -ra shape <<<"${option[budget]} $1"
    OPENBLAS_NUM_THREADS=1 exec "${PYTHON:-python3}" "$root/bench/peer/chebyshev.py" "${shape[@]}"
  fi
  read -ra shape <<<"${option[budget]} $BENCH_HEAP_MB $1"
  cached=$peer_program-$(sha256sum <<<"${shape[*]}" | cut -c 1-16).tsv
  [[ -z ${option[cache]:-} || ! -s $cached ]] || exec sed 's/\t/ (cached)\t/' "$cached"
  export OPENBLAS_NUM_THREADS=1
  [[ $1 != *doubles* ]] || unset OPENBLAS_CORETYPE OPENBLAS_L2_SIZE # so that it picks its best kernel
  local launch=(timeout --foreground "${option[timeout]:-0}" "$peer_program")
  [[ $1 != eigenvectors* ]] || launch=(pari_peer)
  if [[ ${shape[2]} == ntt && ${#shape[3]} -gt 20 ]]; then # a modulus of several words
    command -v node >/dev/null || die "this peer is npm's ffjavascript, and needs node; install both, or use --no-peer"
    launch[-1]=node
    launch+=("$root/bench/peer/ntt.cjs")
  fi
  times=$("${launch[@]}" "${shape[@]}" | LC_ALL=C sort -t $'\t' -k2,2g) || exit
  [[ -z ${option[cache]:-} ]] || echo "$times" >"$cached"
  echo "$times"
)

# Puts a tab and the shape in decimal, with its field's polynomial, behind each shape that it reads.
spell_out() {
  jvm io.polyeval.bench.shape.WorkShape
}

# failure STATUS
failure() {
  if (($1 == 124)); then echo "timed out"; else echo "failed with status $1"; fi
}

# duel NAME SPELLED_SHAPE prints name, our seconds, peer, its seconds, the ratio and bytes of input.
# If a side fails or the results differ, words stand in the ratio's place.
duel() {
  local ours theirs='' fault=''
  ours=$(run_time "$2") || fault="ours $(failure $?)"
  [[ -n ${option[no-peer]:-} ]] || theirs=$(time_peer "$2") || fault+="${fault:+, }peer $(failure $?)"
  printf '%s\n' "$ours" "$theirs" | table -v name="$1" -v fault="$fault" '
    function abs(x) { return x < 0 ? -x : x }
    function agree(a, b) { # as ResultDigest.agree; the empty text keeps hashes from being read as numbers
      if (a !~ /^~/ || b !~ /^~[-0-9.e+]+$/) return a "" == b ""
      return a ~ /[0-9]/ && abs(substr(a, 2) - substr(b, 2)) < 1e-8 * (1 + abs(substr(a, 2) + 0))
    }
    NR == 1 { ours = NF ? $4 : "-"; bytes = NF ? $6 : "-"; digest = $7; peer = theirs = "-"; next }
    NF && NR == 2 { peer = $1; theirs = $2 }
    NF && NR > 2 { printf "%s: %s is slower still, %s s\n", name, $1, $2 > "/dev/stderr" }
    NF && !fault && !agree(digest, $3) { fault = "WRONG: our result differs from that of " $1 }
    END { print name, ours, peer, theirs, fault ? fault : peer == "-" ? "-" : sprintf("%.2f", theirs / ours), bytes }'
}

workloads() {
  grep -v '^#' "$root/bench/workloads.tsv"
}

# select_shapes WORD... prints the shapes that have all the words, spelled out.
select_shapes() {
  local shapes word
  if [[ -n ${option[seed]:-} ]]; then
    shapes=$(jvm io.polyeval.bench.shape.FreshShapes "${option[seed]}")
  elif [[ -n ${option[headline]:-} ]]; then
    shapes=$(workloads | cut -f 4)
  else
    shapes=$(awk 'NF && !/^#/ { $1 = $1; print }' <"${option[shapes]:-$root/bench/shapes.txt}") || exit 2
  fi
  for word; do
    shapes=$(awk -v word=" $word " 'index(" " $0 " ", word)' <<<"$shapes")
  done
  [[ -n $shapes ]] || die "no shape has the words: $*"
  spell_out <<<"$shapes"
}

run_compare() {
  local name names shape
  mapfile -t names < <(workloads | cut -f 1)
  [[ -z ${option[list]:-} ]] || exec printf '%s\n' "${names[@]}"
  (($#)) || set -- "${names[@]}"
  for name; do
    [[ " ${names[*]} " == *" $name "* ]] || die "unknown workload $name; see --list"
  done
  seconds 3 2
  [[ -n ${option[no-peer]:-} ]] || build_peer
  for name; do
    shape=$(workloads | table -v name="$name" '$1 == name { print $4 }' | spell_out | cut -f 2)
    duel "$name" "$shape" | table '
      function fixed(x) { return x == "-" ? x : sprintf("%.4f", x) }
      { print $1, fixed($2), $3, fixed($4), $5; exit ($5 ~ /[a-z]/) }' || status=1
  done
}

# A shape without a ratio counts as 0.
run_sweep() {
  local shapes shape spelled
  seconds 3 2
  : "${option[timeout]:=120}"
  shapes=$(select_shapes "$@")
  [[ -z ${option[list]:-} ]] || exec cut -f 1 <<<"$shapes"
  build_peer
  row shape "ours, s" peer "peer, s" ratio "bytes of input"
  while IFS=$'\t' read -r shape spelled; do duel "$shape" "$spelled"; done <<<"$shapes" | tee "$target/sweep.tsv"
  cut -f 5 "$target/sweep.tsv" | LC_ALL=C sort -g | table '
    { ratio[NR] = $1 + 0; under += $1 + 0 < 1; failed += $1 ~ /[a-z]/ }
    END {
      median = (ratio[int((NR + 1) / 2)] + ratio[int(NR / 2) + 1]) / 2
      printf "# %d shapes, %d under 1, %d failed: worst %.2f, median %.2f, best %.2f\n", NR, under, failed, ratio[1], median, ratio[NR]
      exit (failed > 0)
    }'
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

# The serial collector compacts, so that only live data counts.
run_memory() {
  local shapes shape spelled task plan planned input heap verdict
  shapes=$(select_shapes "$@")
  row shape plan "planned, MB" "heap, MB" verdict
  while IFS=$'\t' read -r shape spelled; do
    [[ $shape =~ ^(eval|matrix)\  ]] || continue
    task=(io.polyeval.bench.shape.PlannedTask $((${option[memory]:-1024} << 20)) "${option[algorithm]:-auto}" "$spelled")
    if IFS=$'\t' read -r plan planned input < <(jvm "${task[@]}" </dev/null); then
      heap=$((((planned + input) >> 20) + 32)) verdict=fits
      jvm -XX:+UseSerialGC -Xmn8m "-Xmx${heap}m" "${task[@]}" run </dev/null || verdict="DOES NOT FIT" status=1
      row "$shape" "$plan" $((planned >> 20)) "$heap" "$verdict"
    else
      row "$shape" "no plan" && status=1
    fi
  done <<<"$shapes"
}
