# Drawn by bench/run plot algorithms.
set terminal svg size 900,440 font "sans-serif,12" background "white"
set datafile separator "\t"
set logscale x 2
set logscale y 10
set format x "2^{%L}"
set grid
set key below
set linetype 5 linecolor "#b2182b" linewidth 2
set xlabel "coefficients = points"
set ylabel "microseconds per point"
rows(ring) = sprintf("< awk 'NR == 1 || $1 == \"%s\"' plot.tsv", ring)
set multiplot layout 1,2
set title "modulo 998244353"
plot for [i=3:7] rows("998244353") using 2:(1e6 * column(i) / $2) with linespoints title columnhead(i)
set title "modulo a 120-bit prime"
plot for [i=3:7] rows("2^120-119") using 2:(1e6 * column(i) / $2) with linespoints title columnhead(i)
unset multiplot
