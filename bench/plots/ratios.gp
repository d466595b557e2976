# Drawn by bench/run plot ratios, from the table of bench/compare. Rows: name, ratio, peer.
rows = '< awk -F "\t" -v OFS="\t" ''$5 + 0 > 0 { print $1, $5, $3 }'' plot.tsv'
set datafile separator "\t"
stats rows using 2 nooutput
set terminal svg size 900,(110 + 22 * STATS_records) font "sans-serif,12" background "white" noenhanced
set logscale x 2
set xrange [0.125:(STATS_max > 16 ? 2 * STATS_max : 32)]
set yrange [STATS_records - 0.4:-0.6]
set xlabel "the peer's time over polyeval's, on one core: right of 1, polyeval is faster"
set grid xtics
set ytics scale 0
set y2range [STATS_records - 0.4:-0.6]
set y2tics scale 0
unset key
set arrow from 1, graph 0 to 1, graph 1 nohead front
plot rows using 2:0:(1):2:($0 - 0.35):($0 + 0.35):ytic(1):y2tic(sprintf("%.2f  %s", $2, strcol(3))) with boxxyerror \
       fill solid noborder linecolor "#7fb2dd"
