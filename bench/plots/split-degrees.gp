# Drawn by bench/run plot split-degrees. Each curve is divided by its own least value, to compare shapes.
set terminal svg size 1000,620 font "sans-serif,11" background "white"
set datafile separator "\t"
set datafile missing "-"
table = "plot.tsv"
array names = ["1", "2", "3", "4", "p512", "p1024"]
array titles = ["1: integers, n = m = 64", "2: integers, n = m = 128", \
  "3: one integer vector, n = m = 64", "4: doubles, n = 64, m = 128", \
  "mod 998244353, n = m = 512", "mod 998244353, n = m = 1024"]
array columns = [3, 4, 5, 6]
array labels = ["time", "memory", "paper's time", "paper's memory"]
array least[24]
curves(i) = i <= 4 ? 4 : 2
rows(i) = sprintf("< awk '$1 == \"%s\"' %s", names[i], table)
do for [i=1:6] {
  do for [c=1:curves(i)] {
    stats rows(i) using columns[c] nooutput
    least[4 * i - 4 + c] = STATS_min
  }
}
set logscale xy 2
set grid
set yrange [0.9:*]
set xlabel "split degree d"
set ylabel "times the least"
set multiplot layout 2,3
do for [i=1:6] {
  set title titles[i]
  if (i == 1) { set key top right } else { unset key }
  plot for [c=1:curves(i)] rows(i) using 2:(column(columns[c]) / least[4 * i - 4 + c]) \
    with linespoints linecolor (c - 1) % 2 + 1 dashtype 1 + (c > 2) pointtype (c > 2 ? 6 : 7) \
    pointsize 0.5 title labels[c]
}
unset multiplot
