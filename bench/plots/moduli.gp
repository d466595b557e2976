# Drawn by bench/run plot moduli.
set terminal svg size 1000,320 font "sans-serif,12" background "white"
set grid
set key top left reverse Left
set xlabel "moduli"
set xtics 5
set yrange [0:*]
set multiplot layout 1,4 title "One pass against one modulus at a time: times faster"
rows(table, operation) = sprintf("< awk '$1 == \"%s\" && $2 == \"%s\"' plot.tsv", table, operation)
do for [table in "dense-1 dense-4 sparse-4 sparse-4-large"] {
  set title table
  plot for [operation in "add sub mul div"] rows(table, operation) using 3:6 with linespoints title operation
}
unset multiplot
