# Drawn by bench/run plot sweep. A shape without a ratio is marked on the lower edge.
set terminal svg size 900,460 font "sans-serif,12" background "white" noenhanced
set datafile separator "\t"
set logscale xy
set format x "%.0s %cB"
set grid
set key outside right
set xlabel "size of the input in memory"
set ylabel "the peer's time over ours"
set arrow from graph 0, first 1 to graph 1, first 1 nohead
set for [x in system("awk -F '\t' 'NR > 1 && $5 ~ /[a-z]/ { print ($6 + 0 > 0 ? $6 : 1000) }' plot.tsv")] \
  label "failed" at first x + 0, graph 0.03 center textcolor "#b2182b"
rows(task) = sprintf("< awk -F '\t' '/^%s / && $5 !~ /[a-z]/' plot.tsv", task)
plot for [task in "eval mul interpolate factor minpoly matrix"] rows(task) using 6:($4 / $2) with points linewidth 2 title task
