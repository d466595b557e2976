# shellcheck shell=bash disable=SC2016,SC2154 # awk programs; variables of bench/run
# Kernels, the papers' experiments, and plots.

run_kernels() {
  seconds 1 1
  timed_jvm io.polyeval.bench.kernel.KernelSpeed
}

run_reading() {
  seconds 1 1
  timed_jvm io.polyeval.bench.kernel.ReadingSpeed "$target/reading.txt" $((10000000 >> shrink)) "${1:-.*}"
}

# Prints a row for each shape that time_shapes reports: its words, and the seconds of each choice.
side_by_side() {
  table '$1 != shape { if (NR > 1) print line; line = shape = $1; gsub(" ", OFS, line) }
    { line = line OFS $4 } END { print line }'
}

# A tree that is cut into subtrees takes other paths, so the JIT sees three sizes beforehand;
# their rows are marked +0 and dropped. Horner's rule stops three sizes early, at about a second.
run_algorithms() {
  local ring bits step n choices largest=$((19 - shrink))
  seconds 0.7 0.15
  row prime size moenck montgomery scr transposed horner
  for ring in 998244353 2^120-119; do
    for step in warm:{4,$((largest < 13 ? largest : 13)),10} $(seq -f cold:%g 4 "$largest"); do
      bits=${step#*:} && n=$((1 << bits))
      choices=$(echo {moenck,montgomery,scr,transposed}/$n)
      ((bits > largest - 3)) || choices+=" horner"
      row "${step%:*}" "eval $ring $n $n$([[ $step == cold* ]] || echo +0)" "$choices"
    done | time_shapes | side_by_side | grep -vF +0 | cut -f 2,3,5-
    largest=$((largest - 2))
  done
}

run_progressions() {
  seconds 3 2
  row points "progression, s" "list, s" "list over progression"
  printf "warm\t%s 998244353 $((1 << 16 >> shrink)) $((1 << 22 >> shrink))\tauto list\n" range geometric |
    time_shapes | side_by_side | table '{ print $1, $5, $6, sprintf("%.2f", $6 / $5) }'
}

# Both methods are quasi-linear in the degree, so intervals at a small one show where they cross.
run_factor() {
  local prime bits
  seconds 1 0.3
  row work prime degree "classic, s" "multipoint, s"
  for prime in 998244353:12 2:12 2^61-1:10 2^120-119:10; do
    bits=$((${prime#*:} - shrink))
    printf "%s\tfactor ${prime%:*} 2^%d\tclassic multipoint\n" warm $((bits - 4)) cold $((bits - 2)) cold $bits
  done | time_shapes | side_by_side
  row work prime degree "baby steps" "classic, s" "multipoint, s"
  seq -f $'cold\tintervals 998244353 128 2^%g\tclassic multipoint' 5 $((10 - shrink)) |
    cat <(row warm "intervals 998244353 128 2^4" "classic multipoint") - | time_shapes | side_by_side
}

run_split-degrees() {
  local name shape degrees times megabytes experiments=$root/bench/split-degrees.tsv
  seconds 2.5 0.5
  for name; do
    cut -f 1 "$experiments" | grep -xF -- "$name" >/dev/null || die "no experiment is called $name"
  done
  row experiment d seconds MB "paper s" "paper MB" chosen
  grep -v '^#' "$experiments" | while IFS=$'\t' read -r name shape degrees times megabytes; do
    (($# == 0)) || [[ " $* " == *" $name "* ]] || continue
    printf "%s\tmatrix $shape\t%s\n" warm split cold "split/${degrees// / split/}" | time_shapes |
      table -v name="$name" -v times="$times" -v megabytes="$megabytes" '
        function paper(list,  n, all, i) {
          for (n = split(list, all, " "); ++i <= n;) if (d == 2 ^ (i - 1)) return all[i]
          return "-"
        }
        { d = substr($3, 7) + 0; if (NR == 1) chosen = d }
        { rows[d] = name OFS d OFS $4 OFS $5 / 1e6 OFS paper(times) OFS paper(megabytes) }
        END { for (d in rows) print rows[d], d == chosen ? "yes" : "no" }' | sort -k2,2n
  done
}

# One JVM times the single modulus and one the passes, so that the code is compiled for that case
# alone. Without -Xbatch a short figure could end before its code is compiled.
run_moduli() {
  local name passes=(timed_jvm -Xbatch io.polyeval.bench.kernel.ModuliPasses)
  seconds 0.1 0.3
  (($#)) || set -- dense-1 dense-4 sparse-4 sparse-4-large
  row operands operation moduli "one at a time, ns" "one pass, ns" ratio
  for name; do
    { "${passes[@]}" "$name" 1 1 1 && "${passes[@]}" "$name" 10 5 15 20 25 30; } | table -v name="$name" '
      $2 == 1 { if (!($1 in single) || $3 < single[$1]) single[$1] = $3; next }
      { apart = $2 * single[$1]; print name, $1, $2, sprintf("%.0f\t%.0f\t%.1f", apart, $3, apart / $3) }' |
      sort -s -k2,2 -k3,3n
  done
}

run_plot() {
  [[ -f $root/bench/plots/${1:-}.gp ]] || die "name a plot; see plot --help"
  command -v gnuplot >/dev/null || die "install gnuplot to draw the plot"
  tee "$target/plot.tsv"
  [[ -s $target/plot.tsv ]] || die "no table on standard input"
  (cd "$target" && gnuplot "../plots/$1.gp" >plot.svg)
  mv "$target/plot.svg" "$root/docs/plots/$1.svg"
  echo "drew docs/plots/$1.svg" >&2
}
