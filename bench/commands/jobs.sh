# shellcheck shell=bash disable=SC2016,SC2034,SC2154 # awk programs; variables of bench/run
# Whole jobs through submit.sh, from files to files, with start-up.

# each_job KIND NAME... runs the functions KIND_NAME in a scratch directory. A failure gets a row.
each_job() {
  local name
  for name in "${@:2}"; do
    declare -F "$1_$name" >/dev/null || die "no job is called $name"
  done
  work=$(mktemp -d)
  trap 'rm -rf -- "$work"' EXIT
  cd "$work" || exit
  best "$root/submit.sh" eval --expr x --range 1..1 >/dev/null # builds the jar and fetches Spark
  for name in "${@:2}"; do
    set +e # a subshell in a condition would not stop at its first failure
    (set -e && "$1_$name")
    case $? in 0) ;; *) row "$name" failed && status=1 ;; esac
    set -e
  done
}

# best COMMAND... prints the shortest time of --runs runs.
best() {
  local run TIMEFORMAT=%R LC_NUMERIC=C
  for ((run = 0; run == 0 || run < ${option[runs]:-1}; run++)); do
    rm -rf values
    { time "$@" >/dev/null 2>log; } 2>&1 || die "$(cat log)"
  done | sort -n | sed -n 1p
}

# inputs MODULUS COEFFICIENTS POINTS writes the files of the next evaluations.
inputs() {
  sizes=("$@")
  jvm io.polyeval.bench.job.EvalFiles write . "$@"
}

# evaluate [spark-submit options] prints the seconds, and checks the output.
evaluate() {
  best "$root/submit.sh" "$@" eval --mod "${sizes[0]}" --poly g.txt --points points.txt \
    --output values --check "${check:-all}"
  jvm io.polyeval.bench.job.EvalFiles check . "${sizes[@]}"
}

# report NAME SECONDS YARDSTICK SECONDS TARGET
report() {
  row "$@" | table '{ print $1, $2, $3, $4, sprintf("%.2f", $5 ~ /least/ ? $4 / $2 : $2 / $4), $5 }'
}

job_start() {
  local ours bare home=${POLYEVAL_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/polyeval}
  : "${option[runs]:=5}"
  ours=$(best "$root/submit.sh" eval --mod 998244353 --expr 'x^3 + 7' --range 1..3)
  home+=/spark-$(cksum <"$root/conf/embedded/pom.xml" | cut -d ' ' -f 1)
  bare=$(best env SPARK_HOME="$home" SPARK_SCALA_VERSION=2.13 SPARK_LOCAL_IP=127.0.0.1 \
    "$root/conf/embedded/bin/spark-submit" --class io.polyeval.bench.job.BareJob "${BENCH_CLASSPATH%%:*}")
  report start "$ours" "a bare Spark job" "$bare" "at most 0.75"
}

# against_peer NAME TARGET MODULUS COEFFICIENTS POINTS [spark-submit options]
# The peer works block by block, so its time for a sixteenth of many points scales with their number.
against_peer() {
  local ours theirs check share=$(($5 > 16 * $4 ? 16 : 1))
  seconds 0 2
  build_peer
  theirs=$(time_peer "$(spell_out <<<"eval $3 $4 $(($5 / share))" | cut -f 2)")
  theirs=$(table -v share=$share 'NR == 1 { print $1 ", arithmetic alone", $2 * share }' <<<"$theirs")
  inputs "${@:3:3}"
  for check in ${option[check]:-all sample}; do
    ours=$(evaluate "${@:6}")
    report "$1$([[ $check == all ]] || echo " --check $check")" "$ours" "$theirs" "$2"
  done
}

job_file() { against_peer file "at most 0.75" 998244353 4096 $((1 << 24 >> shrink)); }
job_bn254() { against_peer bn254 "at least 6" bn254 4096 $((1 << 21 >> shrink)); }
job_short() { against_peer short "at least 0.2" 2^61-1 16 $((1 << 25 >> shrink)); }
job_square() { against_peer square "at least 1.5" 2^61-1 $((3 << 20 >> shrink)){,}; }
job_square-1g() { against_peer square-1g "at least 1" 2^61-1 $((3 << 20 >> shrink)){,} --driver-memory 1g; }

job_tenfold() {
  local once tenfold
  inputs 998244353 4096 $((1 << 24 >> shrink))
  once=$(evaluate --driver-memory 1g)
  inputs 998244353 4096 $((10 << 24 >> shrink))
  tenfold=$(evaluate --driver-memory 1g)
  report tenfold "$tenfold" "a tenth of the points" "$once" "at most 11"
}

# A larger ring and degree make this last over a minute on two cores without filling the disk.
# The two masters take turns, so that a slow spell of a shared host meets both.
job_cores() {
  local pair pairs=${option[runs]:-1} cores
  option[runs]=1
  inputs 2^61-1 65536 $((1 << 27 >> shrink))
  for ((pair = 0; pair == 0 || pair < pairs; pair++)); do
    for cores in 2 1; do evaluate --master "local[$cores]" >>"seconds-$cores"; done
  done
  paste seconds-2 seconds-1 | sed 's/^/cores, one pair\t/' >&2
  report cores "$(sort -n seconds-2 | sed -n 1p)" "local[1]" "$(sort -n seconds-1 | sed -n 1p)" "at least 1.7"
}

run_jobs() {
  unset SPARK_HOME
  ! command -v spark-submit >/dev/null || die "take spark-submit off the PATH to time the embedded Spark"
  [[ ${option[check]:-all} =~ ^(all|sample)$ ]] || die "--check takes all or sample"
  (($#)) || set -- start file tenfold cores square square-1g bn254 short
  each_job job "$@"
}

planned() {
  sed -n "s/^ *\"$1\" *: *\"*\([^\",]*\).*/\1/p" values/_run.json
}

# logged EVENTS KEY prints the numbers that follow a key, in the events that match a pattern.
logged() {
  grep -hE "$1" events/* | grep -oE "\"$2\":[0-9]+" | cut -d: -f2 || true
}

total() {
  awk -v unit="${1:-1}" '{ sum += $1 } END { printf "%.0f", sum / unit }'
}

# with_log sets logging to the options of a job in 1 GB whose events are kept.
with_log() {
  rm -rf events && mkdir events
  logging=(--driver-memory 1g --conf "spark.local.dir=$work"
    --conf spark.eventLog.enabled=true --conf "spark.eventLog.dir=$work/events"
    --conf spark.eventLog.compress=false --conf spark.eventLog.rolling.enabled=false
    --conf spark.eventLog.logBlockUpdates.enabled=true --conf spark.executor.metrics.pollingInterval=200ms)
}

# logged_eval MODULUS COEFFICIENTS POINTS [spark-submit options] sets elapsed.
logged_eval() {
  with_log
  inputs "${option[mod]:-$1}" "$2" "$3"
  elapsed=$(evaluate "${@:4}" "${logging[@]}")
  echo "$2 coefficients at $3 points mod ${sizes[0]}, $(planned route): $elapsed s"
  printf '  %s\tplanned %s\tSpark %s\n' \
    'core seconds' "$(planned 'core seconds')" "$(logged TaskEnd 'Executor CPU Time' | total 1e9)" \
    'bytes shuffled' "$(planned 'bytes shuffled')" "$(logged TaskEnd 'Shuffle Bytes Written' | total)" \
    'bytes broadcast (Spark: with task code)' "$(planned 'bytes broadcast')" \
    "$(logged '"Executor ID":"driver".*broadcast_[0-9]+_piece' 'Memory Size' | total)" \
    'memory per task (Spark: peak heap with garbage)' "$(planned 'memory per task')" \
    "$(logged TaskEnd JVMHeapMemory | sort -n | tail -n 1 | total 1048576) MB"
}

# matrix HEAP N ENTRIES_PER_ROW DEGREE VECTORS
matrix() {
  jvm io.polyeval.bench.job.MatrixFiles write . "${@:2}"
  elapsed=$(best "$root/submit.sh" --master 'local[2]' --driver-memory "$1" matrix --mod 998244353 \
    --poly g.txt --matrix a.mtx --vectors vectors.txt --output values)
  jvm io.polyeval.bench.job.MatrixFiles check . "${@:2}"
  echo "n = $2, $3 entries a row, degree $4, $5 vectors, heap $1: $elapsed s"
}

cluster=(--master 'local-cluster[2,1,1024]' --executor-memory 1g)
scale_stream() { logged_eval 998244353 4096 $((100000000 >> shrink)) --master 'local[2]'; }
scale_long() { logged_eval 2^61-1 $((1 << 27 >> shrink)) 65536 "${cluster[@]}"; }
scale_dense() { matrix 1g 128 128 128 $((1000000 >> shrink)); }
scale_sparse() { matrix 4g $((1000000 >> shrink)) 10 50 64; }

scale_square() {
  logged_eval 2^61-1 $((1 << 21 >> shrink)) $((1 << 21 >> shrink)) "${cluster[@]}"
  local small=$elapsed
  logged_eval 2^61-1 $((1 << 24 >> shrink)) $((1 << 24 >> shrink)) "${cluster[@]}"
  row "$elapsed" "$small" | table '{ printf "8 times the size: %.2f times the time\n", $1 / $2 }'
}

# spread_job TITLE BYTES COMMAND... runs on two executors, and prints the costs beside the data's size.
spread_job() {
  local shuffled
  with_log
  elapsed=$(best "$root/submit.sh" "${cluster[@]}" "${logging[@]}" "${@:3}" --output values)
  shuffled=$(logged TaskEnd 'Shuffle Bytes Written' | total)
  echo "$1, $(planned route), $(planned partitions) tasks: $elapsed s"
  printf '  %s\t%s\n' \
    'bytes of data' "$2" \
    'bytes shuffled' "$shuffled, $(row "$shuffled" "$2" | table '{ printf "%.2f", $1 / $2 }') times the data; planned $(planned 'bytes shuffled')" \
    'CPU seconds of the tasks' "$(logged TaskEnd 'Executor CPU Time' | total 1e9)" \
    'peak heap with garbage' "$(logged TaskEnd JVMHeapMemory | sort -n | tail -n 1 | total 1048576) MB; planned $(planned 'memory per task') a task"
}

# on_roots MODULUS GENERATOR WIDTH N [--bit-reversed] evaluates the powers of a ratio, from the
# directory g to the directory values.
on_roots() {
  local ratio=1234567891011
  binary=(--mod "$1" --raw "$3" --format raw)
  known=("$1" "$2" "$ratio" "$4")
  rm -rf g given
  best "$root/submit.sh" eval "${binary[@]}" --expr x --geometric "1,$ratio,$4" --output g >/dev/null
  spread_job "eval of $4 coefficients at as many roots mod $1${5:+, bit-reversed}" $(($3 * $4)) \
    eval "${binary[@]}" --poly g --roots "${@:4}"
  jvm io.polyeval.bench.job.RootFiles values "${known[@]}" "$4" 1 "${5:-natural}"
  mv values given
}

there_and_back() {
  on_roots "$@"
  spread_job "interpolate back" $(($3 * $4)) interpolate "${binary[@]}" --values given --roots "$4"
  cmp <(cat g/part-*) <(cat values/part-*)
}

scale_transform() { there_and_back goldilocks 7 8 $((1 << 28 >> shrink)); }
scale_transform-bn254() { there_and_back bn254 5 32 $((1 << 25 >> shrink)); }

scale_extend() {
  local n=$((1 << 27 >> shrink))
  on_roots goldilocks 7 8 $n --bit-reversed
  spread_job "extend to a coset of $((2 * n)), data in and out" $((8 * 3 * n)) extend "${binary[@]}" \
    --values given --roots $n --bit-reversed --to-roots $((2 * n)) --to-coset 7 --to-bit-reversed
  jvm io.polyeval.bench.job.RootFiles values "${known[@]}" $((2 * n)) 7 --bit-reversed
}

scale_samples() {
  local n=$((1 << 23 >> shrink))
  inputs 2^61-1 $n $n
  paste -d , points.txt g.txt >samples.csv
  spread_job "interpolate $n samples mod 2^61-1" $((16 * n)) \
    interpolate --mod 2^61-1 --samples samples.csv --format coeffs
  jvm io.polyeval.bench.job.EvalFiles check-interpolant . "${sizes[@]}"
}

scale_product() {
  local n=$((1 << 24 >> shrink))
  inputs 2^61-1 $n $n
  spread_job "multiply two polynomials of $n coefficients mod 2^61-1" $((16 * n)) \
    arith mul --mod 2^61-1 --poly g.txt --poly points.txt --format coeffs
  jvm io.polyeval.bench.job.EvalFiles check-product . "${sizes[@]}"
}

run_scale() {
  (($#)) || die "name a job; see scale --help"
  each_job scale "$@"
}
